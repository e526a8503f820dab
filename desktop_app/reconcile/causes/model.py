"""What the search for causes finds."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

import polars as pl

from desktop_app.clearing.corrections import Correction
from desktop_app.domain.money import ZERO
from desktop_app.domain.text import Msg

UNEXPLAINED = "unexplained"


@dataclass(frozen=True)
class Effect:
    """On one ledger: the exchange's figure less ours."""

    ledger: str
    reserve: Decimal
    cash: Decimal
    clients: int = 0


@dataclass(frozen=True)
class Cause:
    kind: str
    # Names it across versions of a day, and across days.
    subject: str
    statement: Msg
    # The topic of the article.
    topic: str
    correction: Correction
    effects: tuple[Effect, ...] = ()
    # Its change to closing positions, by client and contract.
    lots: pl.DataFrame | None = None
    # The reference of the earlier dispute that it carries on.
    known: str = ""
    # Why the day could not be cleared with it.
    unpriced: Msg | None = None

    @property
    def reserve_effect(self) -> Decimal:
        return sum((effect.reserve for effect in self.effects), ZERO)


@dataclass(frozen=True)
class KnownItem:
    """A cause that was under dispute at yesterday's close."""

    reference: str
    cause: Cause


@dataclass(frozen=True)
class Explanation:
    # In the order priced. What none accounts for comes last, as a cause of kind `unexplained`.
    items: tuple[Cause, ...] = ()
    # Pairs of `item` and `row`, for each break that an item bears on.
    links: pl.DataFrame | None = None
    # The breaks that are left once every cause is allowed for.
    remaining: pl.DataFrame | None = None

    @property
    def causes(self) -> list[Cause]:
        return [item for item in self.items if item.kind != UNEXPLAINED]

    def unexplained(self, ledger: str | None = None) -> Decimal:
        effects = (effect for item in self.items if item.kind == UNEXPLAINED for effect in item.effects)
        return sum((effect.reserve for effect in effects if ledger in (None, effect.ledger)), ZERO)

    def breaks_of(self, item: Cause, breaks: pl.DataFrame) -> pl.DataFrame:
        if item.kind == UNEXPLAINED and self.remaining is not None:
            return self.remaining
        number = next((index for index, own in enumerate(self.items) if own.subject == item.subject), -1)
        return breaks.clear() if self.links is None else breaks[self.links.filter(item=number)["row"].sort()]


def named(codes: Sequence[str], most: int = 4) -> Msg | str:
    first = ", ".join(codes[:most])
    return first if len(codes) <= most else Msg("{names} and {count} more", names=first, count=len(codes) - most)
