"""Documents of delivery, transfers, quotas and trade checks."""
