"""Keeping the book: verification, backups and the inspection export."""
