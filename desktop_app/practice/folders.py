"""Writes a day's tables as a plain day folder."""

import csv
import io
from collections.abc import Iterable, Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any

import polars as pl

from desktop_app.clearing.engine import ClearedDay
from desktop_app.desk.system.output import write_file
from desktop_app.domain import cells
from desktop_app.domain.calendar import clock_text
from desktop_app.domain.money import money_text, plain
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import DayTables, Opening
from desktop_app.practice.member_files import write_member_files, write_reported_trades
from desktop_app.readers.tables.plain_tables import TABLES


def _text(value: Any, cell: cells.Cell) -> str:
    if isinstance(value, int):
        value = clock_text(value) if cell is cells.CLOCK else cell.value(value)
    if isinstance(value, Decimal):
        return money_text(value) if cell in (cells.MONEY, cells.UNSIGNED_MONEY) else plain(value)
    return "" if value is None else str(value)


def _write_table(folder: Path, role: str, table: pl.DataFrame | Iterable[object] | None) -> None:
    rows: Iterable[Mapping[str, Any]]
    rows = table.iter_rows(named=True) if isinstance(table, pl.DataFrame) else map(vars, table or ())
    rows = list(rows)
    columns = [c for c in TABLES[role] if not c.may_be_absent or any(row.get(c.name) is not None for row in rows)]
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(column.name for column in columns)
    writer.writerows([_text(row[column.name], column.cell) for column in columns] for row in rows)
    write_file(folder / f"{role}.csv", text.getvalue().encode())


def write_day_folder(
    folder: Path, opening: Opening, ours: DayTables, theirs: ClearedDay, rules: DayRules, member: str
) -> Path:
    tables: dict[str, Any] = {
        "opening": opening.ledgers,
        "positions": opening.positions,
        "trades": ours.trades,
        "prices": ours.prices,
        "rates": ours.rates,
        "cash": ours.cash,
        "collateral": ours.collateral,
        **{role: rows for role in ("exercises", "messages") if (rows := getattr(ours, role))},
        "quotes": ours.market.quotes,
        "exchange/trades": theirs.trades,
        "exchange/positions": theirs.accounts,
        "exchange/funds": theirs.ledgers,
    }
    if rules.exchange.code == "CFFEX" and ours.trades is not None:
        write_member_files(folder, member, theirs, rules)
        write_reported_trades(folder, member, ours.trades, rules)
        tables = {role: table for role, table in tables.items() if role != "trades" and "/" not in role}
    for role, table in tables.items():
        _write_table(folder, role, table)
    return folder
