"""Funds and collateral at the desk."""
