"""Settlement prices, recomputed from the market's data."""
