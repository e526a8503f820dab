"""What staff do. Each action is one transaction, and none needs a window."""
