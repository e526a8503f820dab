"""What is odd about a day that can still be cleared, and the one limit on its size."""

from typing import Any

import polars as pl

from desktop_app.clearing.market import Market
from desktop_app.domain.money import PRICE_PLACES, from_price_units, plain, wide
from desktop_app.domain.problems import InputError, Problem, origin_of, problems_in
from desktop_app.domain.text import Msg

# In yuan. Below it, no scaled product can leave Int128 and no total in fen can leave Int64.
_LARGEST_DAY_VALUE = 10**15


def refuse_absurd_size(opening: pl.DataFrame, trades: pl.DataFrame, terms: pl.DataFrame) -> None:
    lots = sum(int(column.sum()) for column in (opening["long"], opening["short"], trades["lots"]))
    dearest = pl.max_horizontal("settlement", "prev_settlement").cast(pl.Int128) * wide("multiplier")
    lot_values = [terms.select(dearest.max()).item(), trades.select((wide("price") * wide("multiplier")).max()).item()]
    if lots * max(value or 0 for value in lot_values) > _LARGEST_DAY_VALUE * 10**PRICE_PLACES:
        raise InputError(Msg("The day's lots and prices are too large to be real. Check their columns and units."))


def _off_tick(contract: str, tick: str) -> Msg:
    return Msg("This price of {contract} is not a multiple of its tick, {tick}.", contract=contract, tick=tick)


def trade_warnings(trades: pl.DataFrame) -> list[Problem]:
    def describe(trade: dict[str, Any]) -> Problem:
        message = _off_tick(trade["contract"], plain(from_price_units(trade["tick"])))
        return Problem(message, origin_of(trade), "price", plain(from_price_units(trade["price"])))

    return problems_in(trades.filter(pl.col("price") % pl.col("tick") != 0), describe)


def contract_warnings(terms: pl.DataFrame, market: Market) -> list[Problem]:
    warnings = []
    rules = market.rules
    for code in terms["contract"]:
        contract = rules.contract(code)
        # On its last day a contract settled in cash may be given its final price, which keeps to no tick.
        is_final = contract.product.settles == "cash" and rules.ends_today(contract)
        for column in ("prev_settlement", "settlement")[: 1 if is_final else 2]:
            if (row := market.price_row(code, column)) and (price := getattr(row, column)) % contract.product.tick:
                warnings.append(
                    Problem(_off_tick(code, plain(contract.product.tick)), row.origin, column, plain(price))
                )
        if rules.has_expired(contract):
            message = Msg(
                "{contract} had its last trading day on {day}, but is still held or traded. Check the trading day.",
                contract=code,
                day=rules.last_trading_day(contract),
            )
            warnings.append(Problem(message))
    return warnings


def lots_below_nothing(positions: pl.DataFrame) -> list[Problem]:
    rows = positions.select("client", "contract", lots=pl.min_horizontal("long", "short")).filter(pl.col("lots") < 0)
    return problems_in(
        rows,
        lambda row: Problem(
            Msg(
                "Our records leave client {client} with {lots} lots of {contract}, so a trade or an opening position "
                "is wrong or missing.",
                **row,
            )
        ),
    )
