"""Physical delivery, from the last trading day to the last invoice."""
