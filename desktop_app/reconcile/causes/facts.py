"""A difference is a set of facts: where, our value, and the exchange's. Values are text, as programs read it."""

from collections.abc import Iterable
from decimal import Decimal
from hashlib import sha256
from typing import Any, NamedTuple

import polars as pl

from desktop_app.domain.money import money_text, plain


class Fact(NamedTuple):
    field: str
    ours: str | None
    theirs: str | None
    ledger: str | None = None
    client: str | None = None
    contract: str | None = None
    hedge: str | None = None
    trade_id: str | None = None
    side: str | None = None
    time: str | None = None


FACTS: dict[str, Any] = dict.fromkeys(
    ("ledger", "client", "contract", "hedge", "trade_id", "side", "time", "field", "ours", "theirs"), pl.String
)

# By kind of cash item, the field of a fact about its total.
CASH_FIELDS = {
    "deposit": "deposits",
    "withdrawal": "withdrawals",
    "interest": "interest",
    "fee": "other_fees",
    "pnl": "other_pnl",
    "order_fee": "order_fee",
    "collateral_fee": "collateral_fee",
}


def number_fact(field: str, ours: Decimal | int, theirs: Decimal | int, **place: str | None) -> Fact:
    return Fact(field, plain(Decimal(ours)), plain(Decimal(theirs)), **place)


def money_fact(field: str, ours: Decimal, theirs: Decimal, **place: str | None) -> Fact:
    return Fact(field, money_text(ours), money_text(theirs), **place)


def fact_table(*parts: Iterable[Fact] | pl.DataFrame) -> pl.DataFrame:
    """A frame may leave out the columns that do not apply."""
    frames = (
        part if isinstance(part, pl.DataFrame) else pl.DataFrame([fact._asdict() for fact in part], schema=FACTS)
        for part in parts
    )
    return pl.concat([pl.DataFrame(schema=FACTS), *frames], how="diagonal_relaxed").select(*FACTS)


def facts_in(table: pl.DataFrame) -> list[Fact]:
    return [Fact(**row) for row in table.iter_rows(named=True)]


def fen_text(fen: pl.Expr) -> pl.Expr:
    digits = pl.format("{}.{}", fen.abs() // 100, (fen.abs() % 100).cast(pl.String).str.zfill(2))
    return pl.when(fen < 0).then("-" + digits).otherwise(digits)


def whole_number(column: str) -> pl.Expr:
    """Lots, or an amount in fen."""
    return pl.col(column).str.replace(".", "", literal=True).cast(pl.Int64)


def digest(table: pl.DataFrame) -> str:
    """The same in whatever order its rows are."""
    return sha256(table.sort(table.columns).write_csv().encode()).hexdigest()[:16]
