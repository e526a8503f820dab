"""What-if and intraday clearing. Nothing here is stored."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import Path

from desktop_app.clearing.engine import ClearedDay
from desktop_app.clearing.funds import LedgerFunds
from desktop_app.clearing.what_if import Supposition, next_morning, what_if
from desktop_app.domain import cells
from desktop_app.domain.codes import unify_codes
from desktop_app.domain.text import tr
from desktop_app.domain.typed import typed
from desktop_app.domain.validation import validate_day
from desktop_app.readers.day.assembling import Assembly
from desktop_app.readers.day.folder import read_day_folder
from desktop_app.readers.mapping.model import TableMapping
from desktop_app.readers.sources.files import read_folder
from desktop_app.reconcile.day import CheckedDay


@dataclass(frozen=True)
class Supposed:
    before: tuple[LedgerFunds, ...]
    after: ClearedDay


def at_other_prices(day: CheckedDay, supposition: Supposition) -> Supposed:
    return Supposed(day.cleared.ledgers, what_if(day.inputs, day.rules, supposition))


def intraday(
    day: CheckedDay, supposition: Supposition, folder: Path | None = None, mappings: Iterable[TableMapping] = ()
) -> Supposed:
    """The trading day after `day`, so far. The folder may hold its trades and cash, and newer prices and rates."""
    rules = day.rules.on(day.rules.calendar.shift(day.rules.day, 1))
    inputs = next_morning(day.cleared, day.inputs.ours, day.rules)
    if folder:
        so_far = Assembly(
            read_day_folder(read_folder(folder), mappings).for_exchange(rules.exchange.code, rules.reference).readings,
            rules,
        ).inputs(inputs.opening)
        known, new = inputs.ours, so_far.ours
        trades = so_far.theirs.trades if new.trades is None else new.trades
        tables = replace(
            known, trades=trades, cash=new.cash, prices=(*known.prices, *new.prices), rates=new.rates or known.rates
        )
        inputs = replace(inputs, ours=tables)
        inputs = unify_codes(inputs, rules)
        validate_day(inputs, rules)
    return Supposed(day.cleared.ledgers, what_if(inputs, rules, supposition, is_intraday=True))


def typed_supposition(move: str, prices: Mapping[str, str]) -> Supposition:
    """`move` is in percent, with or without the sign."""
    percentage = typed(cells.Number(4, 3, signed=True), cells.tidy(move).removesuffix("%"), tr("Price move"))
    entered = {code: typed(cells.PRICE, text, code) for code, text in prices.items()}
    return Supposition((percentage or Decimal(0)) / 100, {code: price for code, price in entered.items() if price})
