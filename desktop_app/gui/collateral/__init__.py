"""The Collateral screen."""
