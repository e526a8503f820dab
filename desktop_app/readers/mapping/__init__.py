"""Reads a table of any layout, as the user has described it."""
