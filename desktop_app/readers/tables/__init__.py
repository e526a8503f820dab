"""A grid's columns as typed tables. Every layout is built from these."""
