"""Closing positions, and each client's profit or loss and premium by contract (INE Clearing Rules Art. 36)."""

from collections.abc import Iterable

import polars as pl

from desktop_app.clearing.market import Market
from desktop_app.domain.money import PRICE_PLACES, fen_half_up, scaled, wide
from desktop_app.domain.problems import InputError, Problem, refuse_if_any
from desktop_app.domain.tables import ACCOUNT_KEY, POSITION_FIGURES, POSITION_KEY

_CONTRACT_TERMS = {
    "contract": pl.String(),
    "is_option": pl.Boolean(),
    **dict.fromkeys(["multiplier", "tick", "settlement", "prev_settlement"], pl.Int64()),
}


def contract_terms(opening: pl.DataFrame, others: Iterable[str], market: Market) -> pl.DataFrame:
    """One row for each contract held at the open, and for the `others`."""
    carried = set(opening["contract"].unique())
    rows = []
    problems: list[Problem] = []
    for code in sorted(carried | set(others)):
        contract = market.rules.contract(code)
        try:
            settlement = market.price(code)
            # Only carried futures are marked from yesterday, so a new listing needs no previous price.
            is_marked = code in carried and not contract.is_option
            previous = market.price(code, "prev_settlement") if is_marked else settlement
        except InputError as error:
            problems += error.problems
            continue
        prices = (scaled(price, PRICE_PLACES) for price in (contract.product.tick, settlement, previous))
        rows.append([code, contract.is_option, contract.product.multiplier, *prices])
    refuse_if_any(problems)
    return pl.DataFrame(rows, schema=_CONTRACT_TERMS, orient="row")


def stream_totals(trades: pl.DataFrame) -> pl.DataFrame:
    """The trades summed by stream, which is all that positions and accounts need of them."""
    change = pl.when("opens").then("lots").otherwise(-pl.col("lots"))
    summed = (
        trades.select("stream", "fees", change=change, worth=wide("price") * change)
        .with_row_index("first")
        .group_by("stream")
        .agg(pl.min("first"), pl.sum("fees", "change", "worth"))
    )
    sign = pl.col("is_long").cast(pl.Int64) * 2 - 1
    return summed.hstack(trades.select(*POSITION_KEY, "is_long")[summed["first"]]).select(
        *POSITION_KEY,
        "fees",
        long=pl.col("change") * pl.col("is_long"),
        short=pl.col("change") * ~pl.col("is_long"),
        bought=pl.col("change") * sign,
        paid=pl.col("worth") * sign,
    )


def moved(positions: pl.DataFrame, changes: pl.DataFrame) -> pl.DataFrame:
    parts = [frame.select(*POSITION_KEY, "long", "short") for frame in (positions, changes)]
    return held_only(pl.concat(parts).group_by(POSITION_KEY).sum()).sort(POSITION_KEY)


def held_only(positions: pl.DataFrame) -> pl.DataFrame:
    return positions.filter((pl.col("long") != 0) | (pl.col("short") != 0))


def client_accounts(
    opening: pl.DataFrame, streams: pl.DataFrame, movements: pl.DataFrame, closing: pl.DataFrame, terms: pl.DataFrame
) -> pl.DataFrame:
    """One row for each client and contract, with the figures that the exchange reports at that level."""
    parts = [
        opening.select(*ACCOUNT_KEY, carried=pl.col("long") - pl.col("short")),
        streams.select(*ACCOUNT_KEY, "fees", "bought", "paid"),
        movements.select(*ACCOUNT_KEY, "fees", settled="pnl"),
        closing.select(*ACCOUNT_KEY, "long", "short", "margin"),
    ]
    totals = pl.concat(parts, how="diagonal").group_by(ACCOUNT_KEY).sum().join(terms, on="contract")
    settlement, multiplier = wide("settlement"), wide("multiplier")
    # Art. 36 with its sums gathered: trades marked to today's price, plus the carried position's move.
    points = settlement * wide("bought") - pl.col("paid") + (settlement - wide("prev_settlement")) * wide("carried")
    return (
        totals.with_columns(
            pnl=pl.when("is_option").then(0).otherwise(fen_half_up(points * multiplier, PRICE_PLACES))
            + pl.col("settled"),
            premium=pl.when("is_option").then(0 - fen_half_up(pl.col("paid") * multiplier, PRICE_PLACES)).otherwise(0),
        )
        .select(*ACCOUNT_KEY, *POSITION_FIGURES)
        .sort(ACCOUNT_KEY)
    )
