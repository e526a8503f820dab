"""The engine: opening state, the day's tables and the rules in; closing state and workings out."""
