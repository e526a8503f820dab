"""How a day that is cleared again, by another engine, differs from the day as stored."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, fields
from decimal import Decimal

import polars as pl

from desktop_app.clearing.funds import LedgerFunds
from desktop_app.domain.money import money_text, to_fen
from desktop_app.domain.problems import Problem
from desktop_app.domain.tables import ACCOUNT_KEY, POSITION_FIGURES
from desktop_app.reconcile.day import CheckedDay

_ITEMS = [field.name for field in fields(LedgerFunds) if field.name not in ("ledger", "kind")]
_BREAK_PLACE = ["level", "ledger", "client", "contract", "trade_id", "field"]
_BREAK_FACTS = [*_BREAK_PLACE, "ours", "theirs"]


@dataclass(frozen=True)
class ItemChange:
    """An amount with two decimals, or a standing. None where the ledger is absent."""

    ledger: str
    item: str
    stored: str | None
    now: str | None


@dataclass(frozen=True)
class Findings:
    """With every field at its default, the day is the same."""

    items: tuple[ItemChange, ...] = ()
    # How many rows by client and contract differ.
    accounts: int = 0
    # Only if it is another.
    verdict: str | None = None
    has_other_breaks: bool = False
    has_other_causes: bool = False
    # Whether the next day would open otherwise: in its balances, positions or deliveries.
    has_other_close: bool = False
    # The corrections and acceptances, by entry number, that would now make breaks of their own.
    outlived: tuple[int, ...] = ()
    # Why the day cannot be cleared at all.
    refusal: Problem | None = None
    # Nothing is then known, since what differs may be the damage's doing.
    is_damaged: bool = False

    def __bool__(self) -> bool:
        return self != Findings() and not self.is_damaged


def _item_changes(stored: CheckedDay, again: CheckedDay) -> Iterator[ItemChange]:
    def text(funds: LedgerFunds | None, item: str) -> str | None:
        value = getattr(funds, item, None)
        return money_text(value) if isinstance(value, Decimal) else value

    old, new = ({funds.ledger: funds for funds in day.cleared.ledgers} for day in (stored, again))
    for ledger in sorted({*old, *new}):
        for item in _ITEMS:
            if (was := text(old.get(ledger), item)) != (now := text(new.get(ledger), item)):
                yield ItemChange(ledger, item, was, now)


def _unshared_rows(one: pl.DataFrame, other: pl.DataFrame, columns: list[str]) -> pl.DataFrame:
    sides = [frame.select(*columns, side=pl.lit(sign)) for frame, sign in ((one, 1), (other, -1))]
    return pl.concat(sides, how="vertical_relaxed").group_by(columns).agg(pl.sum("side")).filter(pl.col("side") != 0)


def _places_beyond(day: CheckedDay, other: CheckedDay) -> pl.DataFrame:
    """Where `day` differs from the exchange, and `other` does not."""
    places = day.comparison.breaks.select(_BREAK_PLACE)
    return places.join(other.comparison.breaks, on=_BREAK_PLACE, how="anti", nulls_equal=True)


def has_new_breaks(stored: CheckedDay, again: CheckedDay) -> bool:
    return not _places_beyond(again, stored).is_empty()


def only_mends_new_breaks(stored: CheckedDay, again: CheckedDay, other: CheckedDay) -> bool:
    """Whether `other` lacks some breaks of `again`, adds none, and leaves all that the stored day had."""
    mended = _places_beyond(again, other)
    old = mended.join(stored.comparison.breaks, on=_BREAK_PLACE, how="semi", nulls_equal=True)
    return not mended.is_empty() and old.is_empty() and not has_new_breaks(again, other)


def _cause_amounts(day: CheckedDay) -> Counter[tuple[str, str, int, int]]:
    """A cause's wording is no part of this."""
    return Counter(
        (item.kind, effect.ledger, to_fen(effect.reserve), to_fen(effect.cash))
        for item in day.explanation.items
        for effect in item.effects
    )


def findings_of(stored: CheckedDay, again: CheckedDay) -> Findings:
    old, new = stored.comparison, again.comparison
    accounts = _unshared_rows(stored.cleared.accounts, again.cleared.accounts, [*ACCOUNT_KEY, *POSITION_FIGURES])
    return Findings(
        tuple(_item_changes(stored, again)),
        accounts.select(ACCOUNT_KEY).n_unique(),
        None if new.verdict == old.verdict else new.verdict,
        set(old.not_compared) != set(new.not_compared)
        or _unshared_rows(old.breaks, new.breaks, _BREAK_FACTS).height > 0,
        _cause_amounts(stored) != _cause_amounts(again),
    )
