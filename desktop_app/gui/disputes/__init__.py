"""Objection letters."""
