"""What changed between two issues of the exchange's files. `ours` is the earlier and `theirs` the later."""

import polars as pl

from desktop_app.clearing.lots import split_closes
from desktop_app.domain.money import to_fen
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import DayInputs, ExchangeTables
from desktop_app.reconcile.breaks import BREAKS, break_table
from desktop_app.reconcile.positions import position_breaks
from desktop_app.reconcile.trades import trade_breaks


def _funds(tables: ExchangeTables) -> dict[tuple[str, str], int]:
    return {
        (funds.ledger, item): to_fen(amount) for funds in tables.funds or () for item, amount in funds.items.items()
    }


def exchange_changes(earlier: DayInputs, later: DayInputs, rules: DayRules) -> pl.DataFrame:
    old, new = earlier.theirs, later.theirs
    before, after = _funds(old), _funds(new)
    rows = [
        {
            "level": "funds",
            "ledger": key[0],
            "field": key[1],
            "unit": "money",
            "ours": before.get(key),
            "theirs": after.get(key),
        }
        for key in before | after
        if before.get(key) != after.get(key)
    ]
    parts = [pl.DataFrame(rows, schema=BREAKS)]
    if old.positions is not None and new.positions is not None:
        shared = [name for name in new.positions.columns if name in old.positions.columns]
        parts.append(position_breaks(old.positions.select(shared).drop("file", "row"), new.positions.select(shared)))
    if old.trades is not None and new.trades is not None:
        held, close_rule = later.opening.positions, rules.exchange.close_rule
        parts.append(trade_breaks(split_closes(old.trades, held, close_rule).trades, new.trades, held, close_rule))
    return break_table(*parts)
