"""Transaction fees: by value plus per lot, for the whole trade, rounded once."""

import polars as pl

from desktop_app.clearing.market import Market
from desktop_app.domain.money import PRICE_PLACES, RATE_PLACES, fen_half_up, scaled, wide
from desktop_app.domain.problems import InputError, Problem, refuse_if_any

_FEE_PLACES = PRICE_PLACES + RATE_PLACES
_KINDS = ("open", "close", "close_today")
_RATE_COLUMNS = [f"{kind}_{basis}" for kind in _KINDS for basis in ("rate", "per_lot")]


def _fee_rates(trades: pl.DataFrame, market: Market) -> pl.DataFrame:
    rows = []
    problems: list[Problem] = []
    for code, hedge in trades.select("contract", "hedge").unique().sort("contract", "hedge").iter_rows():
        try:
            rate = market.rate(market.rules.contract(code), hedge)
        except InputError as error:
            problems += error.problems
        else:
            rows.append([code, hedge, *(scaled(getattr(rate, name), RATE_PLACES) for name in _RATE_COLUMNS)])
    refuse_if_any(problems)
    schema = {"contract": pl.String(), "hedge": pl.String(), **dict.fromkeys(_RATE_COLUMNS, pl.Int64())}
    return pl.DataFrame(rows, schema=schema, orient="row")


def with_fees(trades: pl.DataFrame, market: Market) -> pl.DataFrame:
    """Adds `fees` to trades that have `multiplier` and `today_lots`."""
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
    rated = trades.join(_fee_rates(trades, market), on=["contract", "hedge"], how="left", maintain_order="left")
    return (
        rated.with_columns(exact=exact)
        .with_columns(fees=fen_half_up(pl.col("exact"), _FEE_PLACES))
        .drop("exact", *_RATE_COLUMNS)
    )
