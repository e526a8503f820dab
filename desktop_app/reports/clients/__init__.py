"""Documents for the firm's own clients."""
