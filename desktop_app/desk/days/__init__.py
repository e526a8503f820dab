"""The book's days: importing, entries, clearing, and each day's versions."""
