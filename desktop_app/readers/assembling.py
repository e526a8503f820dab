"""Puts a folder's readings together as the tables of one exchange on one day."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

import polars as pl

from desktop_app.domain.problems import InputError, Origin, Problem, refuse_if_any
from desktop_app.domain.quotes import Halt, MarketData, Quote
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import DayTables, ExchangeTables, LedgerOpening, Price
from desktop_app.domain.text import Msg
from desktop_app.readers.reading import Reading, Rows

_SHORT_TABLES = ("prices", "rates", "cash", "collateral", "exercises", "covers", "messages", "high_frequency")


@dataclass(frozen=True)
class FolderTables:
    opening_ledgers: tuple[LedgerOpening, ...] | None
    opening_positions: pl.DataFrame | None
    ours: DayTables
    theirs: ExchangeTables


def market_data(readings: Iterable[Reading]) -> MarketData:
    quotes, halts, ticks = list[Quote](), list[Halt](), []
    for reading in readings:
        quotes += reading.records("quotes")
        halts += reading.records("halts")
        ticks += [table] if isinstance(table := reading.tables.get("ticks"), pl.DataFrame) else []
    return MarketData(tuple(quotes), pl.concat(ticks) if ticks else None, tuple(halts))


def _is_ours(code: str, rules: DayRules) -> bool:
    """SHFE's files list INE's contracts too. A code that is no contract may name a product or a series."""
    contract = rules.find(code)
    return contract is None or contract.product.exchange == rules.exchange.code


def _published(reading: Reading, rules: DayRules) -> Reading:
    """A public file's prices and rates for this day. Yesterday's file gives previous prices; tomorrow's, margins."""
    tables, before = dict(reading.tables), rules.calendar.shift(rules.day, -1)
    quotes = [quote for quote in reading.records("quotes") if _is_ours(quote.contract, rules)]
    rates = [rate for rate in reading.records("rates") if _is_ours(rate.contract, rules)]
    today = tuple(quote for quote in quotes if quote.day in (None, rules.day) or quote.listing_day)
    prices = [
        Price(q.contract, q.prev_settlement, q.settlement, source="published", origin=q.origin)
        for q in today
        if q.settlement is not None or q.prev_settlement
    ]
    prices += [Price(q.contract, q.settlement, source="yesterday", origin=q.origin) for q in quotes if q.day == before]
    if reading.layout == "shanghai_session" and reading.day == rules.calendar.shift(rules.day, 1):
        rates = [replace(rate, source="next_session") for rate in rates]
    elif reading.day == before and quotes:
        rates = []
    elif reading.day not in (None, rules.day) or (quotes and not today):
        raise InputError(wrong_day(reading, rules.day))
    found: dict[str, Rows] = {"quotes": today, "prices": tuple(prices), "rates": tuple(rates)}
    return replace(reading, tables=tables | found, day=None)


def wrong_day(reading: Reading, day: date) -> Problem:
    stated = reading.day or Msg("other days")
    return Problem(
        Msg("This file is for {stated}, but the day being cleared is {day}.", stated=stated, day=day),
        Origin(reading.file),
    )


def _for_the_day(readings: Iterable[Reading], rules: DayRules) -> list[Reading]:
    kept = []
    problems: list[Problem] = []
    for reading in readings:
        try:
            is_public = "quotes" in reading.tables or reading.layout == "cffex_parameters"
            kept.append(_published(reading, rules) if is_public else reading)
            problems += [] if kept[-1].day in (None, rules.day) else [wrong_day(reading, rules.day)]
        except InputError as error:
            problems += error.problems
    refuse_if_any(problems)
    return kept


def missing_table(role: str) -> Msg:
    return Msg("The folder has no {table} table. Add {table}.csv or {table}.xlsx.", table=role)


def assemble(readings: Iterable[Reading], rules: DayRules, required: Sequence[str] = ()) -> FolderTables:
    rules.calendar.require_trading_day(rules.day)
    readings = _for_the_day(readings, rules)

    def has(role: str) -> bool:
        return any(role in r.tables and (r.layout == "plain" or len(r.tables[role])) for r in readings)

    def rows(role: str) -> tuple[Any, ...]:
        return tuple(row for reading in readings for row in reading.records(role))

    def frame(role: str) -> pl.DataFrame | None:
        frames = [table for reading in readings if isinstance(table := reading.tables.get(role), pl.DataFrame)]
        return pl.concat(frames) if frames else None

    refuse_if_any(Problem(missing_table(role)) for role in required if not has(role))
    return FolderTables(
        rows("opening") if has("opening") else None,
        frame("positions"),
        DayTables(trades=frame("trades"), market=market_data(readings), **{role: rows(role) for role in _SHORT_TABLES}),
        ExchangeTables(
            frame("exchange/trades"),
            frame("exchange/positions"),
            rows("exchange/funds") if has("exchange/funds") else None,
        ),
    )
