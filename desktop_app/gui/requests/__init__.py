"""Requests for cash and collateral, as Funds and Collateral both show them."""
