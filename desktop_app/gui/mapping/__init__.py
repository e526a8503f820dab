"""The mapping wizard, and the saved mappings."""
