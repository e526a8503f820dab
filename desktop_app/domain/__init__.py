"""Money, the calendar, contracts, rules and the day's tables."""
