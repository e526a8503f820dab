"""One module for each way in which a table can be saved."""
