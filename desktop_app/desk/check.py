"""Checks one day's folder with no book."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

from desktop_app.domain.problems import InputError
from desktop_app.domain.reference import shipped_reference
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import DayInputs, Opening, no_positions
from desktop_app.domain.text import Msg
from desktop_app.readers.day_folder import day_in_name, read_day_folder
from desktop_app.readers.sources import read_folder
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


def check_folder(path: Path, exchange: str | None = None, day: date | None = None) -> FolderCheck:
    reference = shipped_reference()
    folder = read_day_folder(read_folder(path), required=("opening", "prices", "rates"))
    rules = DayRules(reference, *require_identity(exchange or folder.exchange(reference), day or day_in_name(path)))
    positions = no_positions() if folder.opening_positions is None else folder.opening_positions
    opening = Opening(folder.opening_ledgers or (), positions)
    return FolderCheck(check_day(DayInputs(opening, folder.ours, folder.theirs), rules), folder.unread)
