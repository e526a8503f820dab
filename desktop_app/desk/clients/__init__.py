"""Clearing the firm's own clients."""
