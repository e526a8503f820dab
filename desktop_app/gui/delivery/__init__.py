"""The Delivery screen."""
