"""The day's tables: records where they are short, Polars frames where they can be long.

In a frame, amounts are fen, prices are millionths and `time` is seconds after midnight.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any

import polars as pl

from desktop_app.domain.problems import NOWHERE, Origin

LEDGER_KINDS = ("ff", "non_ff", "osp", "intermediary", "clearing")
HEDGE_FLAGS = ("spec", "hedge", "arbitrage")

_ORIGIN: dict[str, Any] = {"file": pl.String, "row": pl.Int64}
ACCOUNT_KEY = ["ledger", "client", "contract"]
POSITION_KEY = [*ACCOUNT_KEY, "hedge"]
POSITIONS: dict[str, Any] = {**dict.fromkeys(POSITION_KEY, pl.String), "long": pl.Int64, "short": pl.Int64, **_ORIGIN}
TRADES: dict[str, Any] = {
    **dict.fromkeys([*POSITION_KEY, "trade_id", "side", "offset"], pl.String),
    **dict.fromkeys(["time", "price", "lots"], pl.Int64),
    **_ORIGIN,
}
POSITION_FIGURES = ("settlement", "long", "short", "margin", "pnl", "premium", "fees")
FUNDS_ITEMS = (
    "opening_cash",
    "pnl",
    "premium",
    "fees",
    "deposits",
    "withdrawals",
    "interest",
    "cash",
    "fx_value",
    "securities_value",
    "margin",
    "reserve",
)


def no_positions() -> pl.DataFrame:
    return pl.DataFrame(schema=POSITIONS)


def no_trades() -> pl.DataFrame:
    return pl.DataFrame(schema=TRADES)


@dataclass(frozen=True)
class LedgerOpening:
    """Yesterday's close. `collateral` is securities plus foreign currency, as then counted."""

    ledger: str
    kind: str
    cash: Decimal
    margin: Decimal
    collateral: Decimal
    minimum: Decimal | None = None
    origin: Origin = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class Price:
    contract: str
    prev_settlement: Decimal | None
    settlement: Decimal | None
    underlying_price: Decimal | None = None
    origin: Origin = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class Rate:
    """The rates of a contract or a product. No `hedge` means any flag."""

    contract: str
    hedge: str | None
    long_margin: Decimal
    short_margin: Decimal
    open_rate: Decimal
    open_per_lot: Decimal
    close_rate: Decimal
    close_per_lot: Decimal
    close_today_rate: Decimal
    close_today_per_lot: Decimal
    origin: Origin = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class CashItem:
    ledger: str
    kind: str
    amount: Decimal
    origin: Origin = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class Holding:
    """One item of collateral."""

    ledger: str
    client: str | None
    kind: str
    asset: str
    quantity: Decimal
    price: Decimal | None
    ratio: Decimal
    maturity: date | None = None
    origin: Origin = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class ExchangeFunds:
    """The exchange's figures for one ledger. An item that its file lacks is absent, not zero."""

    ledger: str
    items: Mapping[str, Decimal]
    origin: Origin = field(default=NOWHERE, compare=False)


@dataclass(frozen=True)
class Opening:
    ledgers: tuple[LedgerOpening, ...]
    positions: pl.DataFrame = field(default_factory=no_positions)


@dataclass(frozen=True)
class DayTables:
    """The firm's side of the day. `trades` is None when the firm gave no trades file."""

    prices: tuple[Price, ...]
    rates: tuple[Rate, ...]
    trades: pl.DataFrame | None = None
    cash: tuple[CashItem, ...] = ()
    collateral: tuple[Holding, ...] = ()


@dataclass(frozen=True)
class ExchangeTables:
    """The exchange's side. A table or column that is absent is not compared."""

    trades: pl.DataFrame | None = None
    positions: pl.DataFrame | None = None
    funds: tuple[ExchangeFunds, ...] | None = None


@dataclass(frozen=True)
class DayInputs:
    opening: Opening
    ours: DayTables
    theirs: ExchangeTables = field(default_factory=ExchangeTables)
