"""The firm, its people, and the second person's check."""
