"""Bytes to tables, and tables to a day."""
