"""Work on files apart from the book's days: checks, previews, mappings and templates."""
