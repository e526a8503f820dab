"""The member's own statements."""
