"""The plain day folder: one exchange, one trading day, one file for each table."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

import polars as pl

from desktop_app.domain.contracts import parse_contract
from desktop_app.domain.problems import InputError, Origin, Problem, refuse_if_any
from desktop_app.domain.reference import Reference
from desktop_app.domain.tables import (
    FUNDS_ITEMS,
    CashItem,
    DayTables,
    ExchangeFunds,
    ExchangeTables,
    Holding,
    LedgerOpening,
    Price,
    Rate,
)
from desktop_app.domain.terms import EXCHANGES
from desktop_app.domain.text import Msg
from desktop_app.readers.grid import read_grids
from desktop_app.readers.plain_tables import TABLES
from desktop_app.readers.sources import SourceFile
from desktop_app.readers.table import read_table, records

_SUFFIXES = {".csv", ".txt", ".tsv", ".xlsx", ".xls", ".xlsm"}
_CHINESE_NAMES = {
    "期初": "opening",
    "持仓": "positions",
    "成交": "trades",
    "结算价": "prices",
    "费率": "rates",
    "出入金": "cash",
    "充抵": "collateral",
    "交易所": "exchange",
    "资金": "funds",
}


@dataclass(frozen=True)
class DayFolder:
    # For each file that was read, its table.
    roles: Mapping[str, str]
    unread: tuple[str, ...]
    opening_ledgers: tuple[LedgerOpening, ...] | None
    opening_positions: pl.DataFrame | None
    ours: DayTables
    theirs: ExchangeTables

    def exchange(self, reference: Reference) -> str | None:
        """The exchange of most contracts held or traded; failing those, of the prices, if they are all of one."""

        def exchanges(codes: Iterable[str]) -> Counter[str]:
            contracts = (parse_contract(code, reference, date.max) for code in codes)
            return Counter(contract.product.exchange for contract in contracts if contract)

        frames = (self.opening_positions, self.ours.trades, self.theirs.trades, self.theirs.positions)
        if held := exchanges({code for frame in frames if frame is not None for code in frame["contract"].unique()}):
            return max(sorted(held), key=held.__getitem__)
        priced = exchanges(price.contract for price in self.ours.prices)
        return next(iter(priced)) if len(priced) == 1 else None


def day_in_name(folder: Path) -> date | None:
    """The date in the folder's name, or in its parent's when the folder is named after the exchange."""
    folder = folder.resolve()
    name = folder.parent.name if folder.name.upper() in EXCHANGES else folder.name
    found = set(re.findall(r"(?<![0-9])(20[0-9]{2})[-_.年]?([0-9]{2})[-_.月]?([0-9]{2})(?![0-9])", name))
    try:
        return date(*map(int, found.pop())) if len(found) == 1 else None
    except ValueError:
        return None


def role_of(source: SourceFile) -> str | None:
    parts = (part.lower() for part in source.path.with_suffix("").parts)
    role = "/".join(_CHINESE_NAMES.get(part, part) for part in parts)
    return role if role in TABLES and source.path.suffix.lower() in _SUFFIXES else None


def read_tables(files: Iterable[SourceFile], required: Sequence[str]) -> dict[str, pl.DataFrame]:
    """Each table by its role. Refuses the folder whole, with the problems of all its files."""
    tables, names = {}, dict[str, str]()
    problems: list[Problem] = []
    for source in files:
        if (role := role_of(source)) is None:
            continue
        if (first := names.setdefault(role, source.name)) != source.name:
            message = Msg("This and {other} are both the {table} table. Keep only one.", other=first, table=role)
            problems.append(Problem(message, Origin(source.name)))
            continue
        try:
            tables[role] = read_table(read_grids(source), TABLES[role])
        except InputError as error:
            problems += error.problems
    problems += [Problem(missing_table(role)) for role in required if role not in names]
    refuse_if_any(problems)
    return tables


def missing_table(role: str) -> Msg:
    return Msg("The folder has no {table} table. Add {table}.csv or {table}.xlsx.", table=role)


def _rows(tables: Mapping[str, pl.DataFrame], role: str) -> list[dict[str, Any]]:
    return list(records(tables[role], TABLES[role])) if role in tables else []


def opening_ledgers(tables: Mapping[str, pl.DataFrame]) -> tuple[LedgerOpening, ...] | None:
    return tuple(LedgerOpening(**row) for row in _rows(tables, "opening")) if "opening" in tables else None


def read_day_folder(files: Sequence[SourceFile], required: Sequence[str] = ("prices", "rates")) -> DayFolder:
    tables = read_tables(files, required)
    funds = tuple(
        ExchangeFunds(row["ledger"], {item: row[item] for item in FUNDS_ITEMS if row[item] is not None}, row["origin"])
        for row in _rows(tables, "exchange/funds")
    )
    roles = {source.name: role for source in files if (role := role_of(source))}
    return DayFolder(
        roles=roles,
        unread=tuple(source.name for source in files if source.name not in roles),
        opening_ledgers=opening_ledgers(tables),
        opening_positions=tables.get("positions"),
        ours=DayTables(
            prices=tuple(Price(**row) for row in _rows(tables, "prices")),
            rates=tuple(Rate(**row) for row in _rows(tables, "rates")),
            trades=tables.get("trades"),
            cash=tuple(CashItem(**row) for row in _rows(tables, "cash")),
            collateral=tuple(Holding(**row) for row in _rows(tables, "collateral")),
        ),
        theirs=ExchangeTables(
            tables.get("exchange/trades"),
            tables.get("exchange/positions"),
            funds if "exchange/funds" in tables else None,
        ),
    )
