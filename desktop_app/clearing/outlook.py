"""What the next trading days hold for today's positions: margin that will rise, and options that will expire."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from decimal import Decimal, localcontext
from functools import partial
from typing import Any

import polars as pl

from desktop_app.clearing.engine import ClearedDay
from desktop_app.clearing.funds import LedgerFunds
from desktop_app.clearing.margin import offset_group, with_margin
from desktop_app.clearing.market import Market
from desktop_app.domain.contracts import Contract
from desktop_app.domain.money import PRICE_PLACES, WIDE, scaled, to_fen
from desktop_app.domain.problems import NOWHERE, InputError
from desktop_app.domain.rules import DayRules
from desktop_app.domain.steps import step_rate
from desktop_app.domain.tables import POSITION_KEY, DayTables, Rate

DAYS_AHEAD = 10
INCREASES: dict[str, Any] = {
    **dict.fromkeys(["day", "ledger", "client", "reason", "contracts"], pl.String),
    **dict.fromkeys(["before", "after", "increase"], pl.Int64),
}


def days_ahead(rules: DayRules) -> list[date]:
    """Fewer than ten where the calendar ends."""
    days = [rules.day]
    with suppress(InputError):
        while len(days) <= DAYS_AHEAD:
            days.append(rules.calendar.shift(days[-1], 1))
    return days[1:]


def _future_of(contract: Contract, rules: DayRules) -> Contract:
    return rules.contract(contract.underlying) if contract.product.kind == "future_option" else contract


def raised_rates(positions: pl.DataFrame, market: Market, floor_of: Callable[[Contract], Decimal | None]) -> list[Rate]:
    """The market's margin rates, for each future that has a floor, and at no less than that."""
    rates = []
    for code, hedge in positions.select("contract", "hedge").unique().sort("contract", "hedge").iter_rows():
        future = _future_of(market.rules.contract(code), market.rules)
        if (floor := floor_of(future)) and (rate := market.find_rate(future, hedge, "margin")):
            long, short = (max(rate.figure(name), floor) for name in ("long_margin", "short_margin"))
            raised = replace(rate, contract=future.code, hedge=hedge, long_margin=long, short_margin=short)
            rates.append(replace(raised, source="entered", origin=NOWHERE))
    return rates


def _new_step(today: DayRules, later: DayRules, future: Contract) -> Decimal | None:
    step = step_rate(future, later)
    return None if step == step_rate(future, today) else step


def _increases(before: pl.DataFrame, after: pl.DataFrame, day: date, reason: str) -> pl.DataFrame:
    own = pl.col("long_margin") + pl.col("short_margin")
    pairs = after.join(
        before.select(*POSITION_KEY, was="margin", own_was=own, group_was="offset_group"), on=POSITION_KEY
    )
    is_cause = (own != pl.col("own_was")) | pl.col("offset_group").ne_missing(pl.col("group_was"))
    return (
        pairs.group_by("ledger", "client")
        .agg(
            before=pl.col("was").sum(),
            after=pl.col("margin").sum(),
            increase=(pl.col("margin") - pl.col("was")).sum(),
            contracts=pl.col("contract").filter(is_cause).unique().sort(),
        )
        .filter(pl.col("increase") > 0)
        .with_columns(pl.col("contracts").list.join(" "), day=pl.lit(str(day)), reason=pl.lit(reason))
        .select(*INCREASES)
    )


def margin_increases(cleared: ClearedDay, tables: DayTables, rules: DayRules) -> pl.DataFrame:
    """By the day whose settlement charges them, if today's positions and prices stand. Steps are priced first."""
    today = Market(tables.prices, tables.rates, rules)
    positions = cleared.positions.select(*POSITION_KEY, "long", "short", "covered")
    contracts = [rules.contract(code) for code in positions["contract"].unique()]
    parts = [pl.DataFrame(schema=INCREASES)]

    def margins(held: pl.DataFrame, raised: Sequence[Rate], under: DayRules) -> pl.DataFrame:
        return with_margin(held, Market(tables.prices, (*tables.rates, *raised), under))

    earlier, earlier_rates = rules, list[Rate]()
    with localcontext(WIDE), suppress(InputError):
        for day in days_ahead(rules):
            later = rules.on(day)
            gone = [c.code for c in contracts if (c.is_option or c.product.settles == "cash") and later.ends_by(c, day)]
            held = positions.filter(~pl.col("contract").is_in(gone))
            rates = raised_rates(held, today, partial(_new_step, rules, later))
            if rates != earlier_rates or any(offset_group(c, later) != offset_group(c, earlier) for c in contracts):
                stepped = margins(held, rates, earlier)
                parts.append(_increases(margins(held, earlier_rates, earlier), stepped, day, "step"))
                parts.append(_increases(stepped, margins(held, rates, later), day, "offset_end"))
            earlier, earlier_rates = later, rates
    return pl.concat(parts).sort("day", "ledger", "client", "reason")


def cash_needed(increases: pl.DataFrame, ledgers: Iterable[LedgerFunds]) -> pl.DataFrame:
    """By day and ledger: the increase, the reserve after all increases so far, and its gap to the minimum."""
    rows = [(funds.ledger, to_fen(funds.reserve), to_fen(funds.minimum)) for funds in ledgers]
    today = pl.DataFrame(rows, schema=["ledger", "reserve", "minimum"], orient="row")
    return (
        increases.group_by("day", "ledger")
        .agg(pl.sum("increase"))
        .join(today, on="ledger")
        .sort("day", "ledger")
        .with_columns(reserve=pl.col("reserve") - pl.col("increase").cum_sum().over("ledger"))
        .with_columns(needed=(pl.col("minimum") - pl.col("reserve")).clip(lower_bound=0))
    )


def expiring_options(cleared: ClearedDay, tables: DayTables, rules: DayRules) -> pl.DataFrame:
    """The positions whose holders must be reminded (CFFEX Detailed Clearing Rules Art. 91), at today's prices."""
    market, horizon = Market(tables.prices, tables.rates, rules), max(days_ahead(rules), default=rules.day)
    rows = []
    for option in map(rules.contract, cleared.positions["contract"].unique()):
        if option.is_option and rules.ends_by(option, horizon):
            price = None
            with suppress(InputError):
                price = (
                    market.index_close(option) if option.product.settles == "cash" else market.price(option.underlying)
                )
            outlook = "unknown" if price is None else option.product.settles if option.worth(price) > 0 else "lapses"
            rows.append(
                (option.code, str(rules.last_trading_day(option)), price and scaled(price, PRICE_PLACES), outlook)
            )
    schema = {"contract": pl.String(), "expiry": pl.String(), "underlying": pl.Int64(), "outlook": pl.String()}
    expiring = cleared.positions.join(pl.DataFrame(rows, schema=schema, orient="row"), on="contract")
    return expiring.select(*POSITION_KEY, "long", "short", "expiry", "underlying", "outlook").sort(
        "expiry", *POSITION_KEY
    )
