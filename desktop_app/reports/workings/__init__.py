"""How each figure was reached: formula, inputs, rounding and article."""
