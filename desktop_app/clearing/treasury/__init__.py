"""Cash and collateral between clearings: what is held, what may move, and when."""
