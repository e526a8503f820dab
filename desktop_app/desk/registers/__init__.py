"""The registers: short lists of dated facts that staff type or import."""
