"""Transaction fees: by value plus per lot, for the whole trade, rounded once."""

from collections.abc import Collection
from decimal import Decimal

import polars as pl

from desktop_app.clearing.market import Market
from desktop_app.domain.codes import is_among
from desktop_app.domain.contracts import Contract
from desktop_app.domain.money import PRICE_PLACES, RATE_PLACES, ZERO, fen_half_up, round_half_up, scaled, wide
from desktop_app.domain.problems import InputError, Problem, refuse_if_any

_FEE_PLACES = PRICE_PLACES + RATE_PLACES
_KINDS = ("open", "close", "close_today")
_RATE_COLUMNS = [f"{kind}_{basis}" for kind in _KINDS for basis in ("rate", "per_lot")]


def _fee_rates(trades: pl.DataFrame, market: Market) -> pl.DataFrame:
    needs = trades.group_by("contract", "fee_flag").agg(pl.col("today_lots").max())
    rows = []
    problems: list[Problem] = []
    for code, hedge, closes_today in needs.sort("contract", "fee_flag").iter_rows():
        contract = market.rules.contract(code)
        try:
            figures = market.rate(contract, hedge, "fee").figures("fee")
            figures += (
                market.rate(contract, hedge, "close_today").figures("close_today") if closes_today else (ZERO, ZERO)
            )
        except InputError as error:
            problems += error.problems
        else:
            rows.append([code, hedge, *(scaled(figure, RATE_PLACES) for figure in figures)])
    refuse_if_any(problems)
    schema = {"contract": pl.String(), "fee_flag": pl.String(), **dict.fromkeys(_RATE_COLUMNS, pl.Int64())}
    return pl.DataFrame(rows, schema=schema, orient="row")


def with_fees(trades: pl.DataFrame, market: Market, high_frequency: Collection[str]) -> pl.DataFrame:
    """Adds `fees` to trades that have `multiplier` and `today_lots`. High-frequency hedgers get no discount."""
    trades = trades.with_columns(
        fee_flag=pl.when(is_among("client", high_frequency)).then(pl.lit("spec")).otherwise("hedge")
    )
    opens = pl.col("offset") == "open"
    lots_of = {
        "open": pl.when(opens).then("lots").otherwise(0),
        "close": pl.when(opens).then(0).otherwise(pl.col("lots") - pl.col("today_lots")),
        "close_today": pl.col("today_lots"),
    }

    def summed(basis: str) -> pl.Expr:
        first, *others = (wide(f"{kind}_{basis}") * lots_of[kind] for kind in _KINDS)
        return sum(others, first)

    exact = summed("rate") * wide("price") * wide("multiplier") + summed("per_lot") * 10**PRICE_PLACES
    rated = trades.join(_fee_rates(trades, market), on=["contract", "fee_flag"], how="left", maintain_order="left")
    return (
        rated.with_columns(exact=exact)
        .with_columns(fees=fen_half_up(pl.col("exact"), _FEE_PLACES))
        .drop("exact", "fee_flag", *_RATE_COLUMNS)
    )


def delivery_fee(contract: Contract, hedge: str, lots: int, price: Decimal, market: Market) -> Decimal:
    """The fee on delivery, exercise or assignment."""
    by_value, per_lot = market.rate(contract, hedge, "delivery").figures("delivery")
    return round_half_up(lots * (by_value * price * contract.product.multiplier + per_lot))
