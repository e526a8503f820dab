"""Documents of funds and collateral."""
