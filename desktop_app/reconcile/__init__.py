"""Our figures against the exchange's."""
