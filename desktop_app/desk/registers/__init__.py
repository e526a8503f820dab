"""The mechanism of registers: short lists of dated facts that staff type or import. Each topic declares its own."""
