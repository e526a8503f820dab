"""Checks one day's folder with no book."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path

from desktop_app.clearing.prices.checking import PriceReport, check_prices
from desktop_app.domain.problems import InputError, Origin, Problem
from desktop_app.domain.quotes import Quote
from desktop_app.domain.reference import Reference, shipped_reference
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import DayInputs, Opening, no_positions
from desktop_app.domain.text import Msg
from desktop_app.readers.assembling import assemble, market_data
from desktop_app.readers.day_folder import day_in_name, read_day_folder
from desktop_app.readers.layouts.plain import read_plain
from desktop_app.readers.layouts.quote_tables import read_quotes
from desktop_app.readers.plain_tables import TABLES
from desktop_app.readers.reading import Probe
from desktop_app.readers.recognising import recognise
from desktop_app.readers.sources import read_file, read_folder
from desktop_app.readers.table import heading_row
from desktop_app.reconcile.day import CheckedDay, check_day


@dataclass(frozen=True)
class FolderCheck:
    day: CheckedDay
    unread: tuple[str, ...]


def require_identity(exchange: str | None, day: date | None) -> tuple[str, date]:
    if exchange and day:
        return exchange, day
    missing = [] if exchange else [Msg("The files do not tell the exchange. Give --exchange.")]
    if not day:
        missing.append(Msg("The files do not tell the trading day. Give --day, or put the date in the folder's name."))
    raise InputError(*missing)


def check_folder(
    path: Path, exchange: str | None = None, day: date | None = None, reference: Reference | None = None
) -> FolderCheck:
    reference = reference or shipped_reference()
    folder = read_day_folder(read_folder(path))
    day = day or day_in_name(path) or folder.day
    rules = DayRules(reference, *require_identity(exchange or folder.exchange(reference), day))
    tables = assemble(folder.readings, rules, required=("opening", "prices", "rates"))
    positions = no_positions() if tables.opening_positions is None else tables.opening_positions
    opening = Opening(tables.opening_ledgers or (), positions)
    return FolderCheck(check_day(DayInputs(opening, tables.ours, tables.theirs), rules), folder.unread)


def check_price_files(
    paths: Sequence[Path], exchange: str | None, day: date | None, reference: Reference | None = None
) -> PriceReport:
    """The first file holds the prices. Others may add closing quotes, the market's trades, limits or interruptions."""
    readings = []
    for source in map(read_file, paths):
        is_halts = {"start", "end"} <= heading_row(Probe(source).head, TABLES["halts"])
        readings.append(
            read_plain(Probe(source), "halts") if is_halts else recognise(source) or read_quotes(Probe(source))
        )
    data = market_data(readings)
    listed_prices = [row for reading in readings for row in reading.records("prices")]
    quotes = (
        Quote(contract=p.contract, prev_settlement=p.prev_settlement, settlement=p.settlement, origin=p.origin)
        for p in listed_prices
    )
    data = replace(data, quotes=(*quotes, *data.quotes))
    if data.ticks is None and not any(
        quote.settlement or quote.volume is not None or quote.has_book for quote in data.quotes
    ):
        raise InputError(Problem(Msg("This file holds no settlement prices or trades."), Origin(readings[0].file)))
    is_undated = not any(quote.day for quote in data.quotes)
    day = day or (next(filter(None, (reading.day for reading in readings)), None) if is_undated else None)
    report = check_prices(data, reference or shipped_reference(), exchange, day)
    if not report.checks:
        raise InputError(Problem(Msg("This file holds no future of that exchange and day."), Origin(readings[0].file)))
    return report
