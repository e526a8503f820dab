"""The market data from which settlement prices are recomputed."""

from dataclasses import dataclass, field, fields, replace
from datetime import date
from decimal import Decimal
from typing import Any

import polars as pl

from desktop_app.domain.problems import NOWHERE, Origin


@dataclass(frozen=True, kw_only=True)
class Quote:
    """What is known of one contract's day. None is unknown, not zero."""

    contract: str
    day: date | None = None
    prev_settlement: Decimal | None = None
    settlement: Decimal | None = None
    final_price: Decimal | None = None
    volume: int | None = None
    # In yuan or in 万元, with the decimals to which its file rounds.
    turnover: Decimal | None = None
    open_interest: int | None = None
    high: Decimal | None = None
    low: Decimal | None = None
    # True when the closing order book is known, so that no bid means that there was none.
    has_book: bool | None = None
    bid: Decimal | None = None
    ask: Decimal | None = None
    # `up` or `down`: only one side was quoted, at the limit, for the last five minutes.
    locked: str | None = None
    limit: Decimal | None = None
    # Given for as long as a new contract has not traded.
    listing_price: Decimal | None = None
    listing_day: date | None = None
    # The notice by which the exchange set the price itself.
    adjusted: str | None = None
    origin: Origin = field(default=NOWHERE, compare=False)

    def overlaid(self, other: "Quote") -> "Quote":
        known = {f.name: getattr(other, f.name) for f in fields(self) if f.compare}
        return replace(self, **{name: value for name, value in known.items() if value is not None})


@dataclass(frozen=True)
class Halt:
    """A circuit breaker, call auction or suspension, of a contract or a whole product."""

    contract: str
    start: int
    end: int
    origin: Origin = field(default=NOWHERE, compare=False)


# The market's trades, singly or as bars by their start time. A row has a `price` or a `turnover` in fen, and may have
# its trading `day` or its calendar `date`.
TICKS: dict[str, Any] = {
    "contract": pl.String,
    **dict.fromkeys(["day", "date"], pl.Date),
    **dict.fromkeys(["time", "lots", "price", "turnover"], pl.Int64),
}


@dataclass(frozen=True)
class MarketData:
    quotes: tuple[Quote, ...] = ()
    ticks: pl.DataFrame | None = None
    halts: tuple[Halt, ...] = ()
