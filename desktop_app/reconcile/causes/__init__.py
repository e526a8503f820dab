"""The few causes behind a day's breaks, each priced by clearing again."""
