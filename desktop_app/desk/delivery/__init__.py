"""Deliveries, transfers, quotas and trade checks at the desk."""
