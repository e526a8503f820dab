"""The journal: each movement of cash or collateral as one record, and what that adds to a day."""
