"""A day's files, each read by its own layout, and what they say of the exchange and the day."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import polars as pl

from desktop_app.domain.contracts import parse_contract
from desktop_app.domain.problems import InputError, Origin, Problem, refuse_if_any
from desktop_app.domain.reference import Reference
from desktop_app.domain.terms import EXCHANGES
from desktop_app.domain.text import Msg
from desktop_app.readers.layouts.plain import role_of
from desktop_app.readers.reading import Reading, day_in_text
from desktop_app.readers.recognising import recognise
from desktop_app.readers.sources import SourceFile

_HOLDINGS = ("positions", "trades", "exchange/trades", "exchange/positions")


@dataclass(frozen=True)
class DayFolder:
    readings: tuple[Reading, ...]
    unread: tuple[str, ...]

    @property
    def roles(self) -> dict[str, str]:
        """For each file that was read, its tables."""
        return {reading.file: " ".join(reading.tables) for reading in self.readings}

    def exchange(self, reference: Reference) -> str | None:
        """The exchange of most contracts held or traded; failing those, of the prices, if they are all of one."""

        def exchanges(codes: Iterable[str]) -> Counter[str]:
            contracts = (parse_contract(code, reference, date.max) for code in codes)
            return Counter(contract.product.exchange for contract in contracts if contract)

        frames = (reading.tables.get(role) for reading in self.readings for role in _HOLDINGS)
        codes = {code for frame in frames if isinstance(frame, pl.DataFrame) for code in frame["contract"].unique()}
        if held := exchanges(codes):
            return max(sorted(held), key=held.__getitem__)
        rows = (row for reading in self.readings for role in ("prices", "quotes") for row in reading.records(role))
        priced = exchanges({row.contract for row in rows})
        return next(iter(priced)) if len(priced) == 1 else None

    @property
    def day(self) -> date | None:
        """The latest day that a file gives. The next session's parameters may come with it, so they do not count."""
        return max((r.day for r in self.readings if r.day and r.layout != "shanghai_session"), default=None)


def day_in_name(folder: Path) -> date | None:
    """The date in the folder's name, or in its parent's when the folder is named after the exchange."""
    folder = folder.resolve()
    return day_in_text(folder.parent.name if folder.name.upper() in EXCHANGES else folder.name)


def read_day_folder(files: Sequence[SourceFile]) -> DayFolder:
    """Refuses the folder whole, with the problems of all its files."""
    readings, unread, names = [], [], dict[str, str]()
    problems: list[Problem] = []
    for source in files:
        if (role := role_of(source)) and (first := names.setdefault(role, source.name)) != source.name:
            message = Msg("This and {other} are both the {table} table. Keep only one.", other=first, table=role)
            problems.append(Problem(message, Origin(source.name)))
            continue
        try:
            if reading := recognise(source):
                readings.append(reading)
            else:
                unread.append(source.name)
        except InputError as error:
            problems += error.problems
    refuse_if_any(problems)
    return DayFolder(tuple(readings), tuple(unread))
