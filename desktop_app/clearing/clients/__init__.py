"""The firm's clearing of its own clients, by the same engine at other rates."""
