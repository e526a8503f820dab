"""The afternoon's checklist."""
