"""Each ledger's funds and collateral."""
