"""One document model, the documents built on it, and its PDF and Excel renderers."""
