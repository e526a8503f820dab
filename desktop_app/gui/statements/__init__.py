"""Daily and monthly statements."""
