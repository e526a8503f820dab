"""Making, issuing and checking statements."""
