"""One module for each family of file layouts."""
