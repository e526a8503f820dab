"""The day's differences, trades and positions."""
