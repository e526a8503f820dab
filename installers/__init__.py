"""The launcher, and the packaging scripts."""
