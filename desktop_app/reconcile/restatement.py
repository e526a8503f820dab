"""How a day that is cleared again, by another engine, differs from the day as stored."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from decimal import Decimal
from typing import Any

import polars as pl

from desktop_app.clearing.funds import LedgerFunds
from desktop_app.domain.delivery import Delivery
from desktop_app.domain.money import money_text, plain, to_fen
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
class ContractChange:
    contract: str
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
    # These two can move money on later days alone: in the deliveries that begin, and in the prices that the day keeps.
    deliveries: tuple[ContractChange, ...] = ()
    prices: tuple[ContractChange, ...] = ()
    has_other_volumes: bool = False
    # The corrections and acceptances, by entry number, that would lapse.
    outlived: tuple[int, ...] = ()
    # The entries that stay, where a difference widens all the same. One may have made up for the fault.
    doubtful: tuple[int, ...] = ()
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


def _gaps(day: CheckedDay) -> dict[tuple[Any, ...], int]:
    """How far ours is from theirs at each break. Cash and the reserve are left out, since they sum all the others."""
    breaks = day.comparison.breaks.filter(~pl.col("field").is_in(["cash", "reserve"]))
    gap = (pl.col("theirs").fill_null(0) - pl.col("ours").fill_null(0)).abs().clip(1)
    return {tuple(place): size for *place, size in breaks.select(*_BREAK_PLACE, gap).iter_rows()}


def has_wider_gaps(stored: CheckedDay, again: CheckedDay) -> bool:
    old = _gaps(stored)
    return any(size > old.get(place, 0) for place, size in _gaps(again).items())


def _cause_amounts(day: CheckedDay) -> Counter[tuple[str, str, int, int]]:
    """A cause's wording is no part of this."""
    return Counter(
        (item.kind, effect.ledger, to_fen(effect.reserve), to_fen(effect.cash))
        for item in day.explanation.items
        for effect in item.effects
    )


def delivery_changes(stored: Sequence[Delivery], again: Sequence[Delivery]) -> Iterator[ContractChange]:
    def figures(deliveries: Sequence[Delivery], contract: str) -> dict[str, str | None]:
        own = [delivery for delivery in deliveries if delivery.contract == contract]
        price = own and (own[0].published or own[0].computed)
        return {
            "final_price": plain(price) if price else None,
            "settlement": plain(own[0].settlement) if own else None,
            "fee_per_lot": plain(max(delivery.fee_per_lot for delivery in own)) if own else None,
            "fee_rate": plain(max(delivery.fee_rate for delivery in own)) if own else None,
            "lots": str(sum(delivery.lots for delivery in own)),
            "margin": money_text(sum((delivery.margin for delivery in own), Decimal(0))),
        }

    for contract in sorted({delivery.contract for delivery in (*stored, *again)}):
        old, new = figures(stored, contract), figures(again, contract)
        yield from (ContractChange(contract, item, old[item], new[item]) for item in old if old[item] != new[item])


def price_changes(stored: Mapping[str, Decimal], again: Mapping[str, Decimal]) -> Iterator[ContractChange]:
    for contract in sorted({*stored, *again}):
        was, now = (plain(side[contract]) if contract in side else None for side in (stored, again))
        if was != now:
            yield ContractChange(contract, "settlement", was, now)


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
