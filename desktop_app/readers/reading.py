"""What one file turned out to hold, in the terms of the plain tables."""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any

import polars as pl

from desktop_app.domain.problems import InputError, Origin, Problem
from desktop_app.domain.quotes import Halt, Quote
from desktop_app.domain.tables import (
    CashItem,
    Cover,
    ExchangeFunds,
    Exercise,
    Holding,
    LedgerOpening,
    Messages,
    Price,
    Rate,
)
from desktop_app.domain.text import Msg
from desktop_app.readers.decoding import decode, first_part
from desktop_app.readers.grid import Grid, is_workbook, read_grids
from desktop_app.readers.plain_tables import TABLES
from desktop_app.readers.sources import SourceFile
from desktop_app.readers.table import records

# A long table is a frame. A short one is its records.
Rows = pl.DataFrame | tuple[Any, ...]


@dataclass(frozen=True)
class Reading:
    file: str
    layout: str
    encoding: str
    tables: Mapping[str, Rows]
    day: date | None = None

    def records(self, role: str) -> tuple[Any, ...]:
        table = self.tables.get(role, ())
        assert isinstance(table, tuple)
        return table


class Probe:
    """A file that each layout may look at. It is decoded and split at most once."""

    def __init__(self, source: SourceFile) -> None:
        self.source = source
        self.name = source.name
        self.origin = Origin(source.name)

    @cached_property
    def grids(self) -> list[Grid]:
        return read_grids(self.source)

    @cached_property
    def head(self) -> list[Grid]:
        """Enough for recognising the file. Empty if it is no table at all."""
        try:
            return self.grids if is_workbook(self.source) else read_grids(first_part(self.source))
        except InputError:
            return []

    @cached_property
    def opening_text(self) -> str:
        try:
            return decode(first_part(self.source))[0].lstrip()
        except InputError:
            return ""

    @property
    def day_in_name(self) -> date | None:
        return day_in_text(self.source.path.name)


def day_in_text(text: str) -> date | None:
    """The date that a name or a title gives, if it gives only one."""
    found = set(re.findall(r"(?<![0-9])(20[0-9]{2})[-_.年]?([0-9]{2})[-_.月]?([0-9]{2})(?![0-9])", text))
    try:
        return date(*map(int, found.pop())) if len(found) == 1 else None
    except ValueError:
        return None


def _exchange_funds(ledger: str, origin: Origin, **items: Decimal | None) -> ExchangeFunds:
    return ExchangeFunds(ledger, {item: value for item, value in items.items() if value is not None}, origin)


def _halt(**row: Any) -> Halt:
    if row["end"] <= row["start"]:
        raise InputError(Problem(Msg("An interruption must end after it starts."), row["origin"], "end"))
    return Halt(**row)


_RECORDS: dict[str, Callable[..., Any]] = {
    "opening": LedgerOpening,
    "prices": Price,
    "rates": Rate,
    "cash": CashItem,
    "collateral": Holding,
    "exercises": Exercise,
    "covers": Cover,
    "messages": Messages,
    "high_frequency": lambda client, origin: client,
    "halts": _halt,
    "exchange/funds": _exchange_funds,
}


def _quote(row: Mapping[str, Any], columns: Collection[str]) -> Quote:
    # Files write 0 for a price that there was none of. Only an option can settle at nothing.
    prices = {name: row[name] or None for name in ("prev_settlement", "high", "low", "bid", "ask")}
    return Quote(**{**row, **prices}, has_book=("bid" in columns and "ask" in columns) or None)


def as_table(role: str, frame: pl.DataFrame) -> Rows:
    """A frame with the columns of a plain table, in the form that the engine takes."""
    if role == "quotes":
        return tuple(_quote(row, frame.columns) for row in records(frame, TABLES[role]))
    if role in _RECORDS:
        return tuple(_RECORDS[role](**row) for row in records(frame, TABLES[role]))
    return frame
