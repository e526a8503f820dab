"""A made-up month at a made-up firm, brought into a book through the ordinary import."""
