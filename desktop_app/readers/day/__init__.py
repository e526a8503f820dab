"""Each file is recognised, and the readings become one exchange's day."""
