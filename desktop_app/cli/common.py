"""Options and output that the commands share."""

import getpass
import json
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from desktop_app.domain.problems import InputError
from desktop_app.domain.reference import Reference, shipped_reference
from desktop_app.domain.terms import EXCHANGES
from desktop_app.domain.text import Msg, tr
from desktop_app.domain.typed import typed_day
from desktop_app.readers.mapping.model import TableMapping, parse_mapping
from desktop_app.readers.sources.files import read_file
from desktop_app.reports.document import Table, shown

if TYPE_CHECKING:
    from desktop_app.desk.desk import Desk

_MOST_BREAKS_INDENTED = 1000
NO_DIFFERENCE, DIFFERENCES, BAD_INPUT = 0, 1, 2


def parse_day(text: str) -> date:
    try:
        day = typed_day(text, "")
    except InputError as error:
        raise typer.BadParameter(str(error)) from None
    if day is None:
        raise typer.BadParameter("YYYY-MM-DD")
    return day


def _month(text: str) -> date:
    try:
        return date.fromisoformat(f"{text}-01")
    except ValueError:
        raise typer.BadParameter("YYYY-MM") from None


def _exchange(text: str) -> str:
    if text.upper() not in EXCHANGES:
        raise typer.BadParameter(f"{text} is not one of {', '.join(EXCHANGES)}")
    return text.upper()


_EXCHANGE = typer.Option("--exchange", parser=_exchange, metavar="|".join(EXCHANGES), help="The exchange.")
_DAY = typer.Option("--day", parser=parse_day, metavar="YYYY-MM-DD", help="The trading day.")
Exchange = Annotated[str, _EXCHANGE]
OptionalExchange = Annotated[str | None, _EXCHANGE]
TradingDay = Annotated[date, _DAY]
OptionalDay = Annotated[date | None, _DAY]
OptionalMonth = Annotated[date | None, typer.Option("--month", parser=_month, metavar="YYYY-MM", help="The month.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON alone.")]
Folder = Annotated[Path, typer.Argument(help="One day's folder or zip.")]
BookLocation = Annotated[str, typer.Option("--book", metavar="PATH_OR_URL", help="The book.")]
RulesOfBook = Annotated[
    str | None, typer.Option("--book", metavar="PATH_OR_URL", help="Use this book's rule tables and mappings.")
]


MappingFiles = Annotated[list[Path] | None, typer.Option("--mapping", help="A mapping's file. Repeatable.")]


# The largest that every database can look up.
MOST_NUMBER = 2**31 - 1
Reason = Annotated[str, typer.Option(help="Why.")]


@dataclass
class BookOptions:
    """How a book is opened. Set from the options before the command."""

    user: str | None = None
    backup_to: Path | None = None


BOOK_OPTIONS = BookOptions()


def ask_secret(prompt: str) -> str:
    """From the terminal without an echo, or else from the next line of standard input."""
    return getpass.getpass(f"{prompt}: ") if sys.stdin.isatty() else sys.stdin.readline().rstrip("\r\n")


def desk_at(book: str, backup_to: Path | None = None) -> "Desk":
    """With nobody signed in. The database code is loaded only now, so that `check` does not wait for it."""
    from desktop_app.desk.desk import Desk
    from desktop_app.desk.system.migration import BackupFolderNeeded

    try:
        return Desk(book, backup_to=backup_to or BOOK_OPTIONS.backup_to)
    except BackupFolderNeeded as needed:
        if sys.stdin.isatty():
            print(needed, tr("Another folder for this one backup, or nothing to stop:"), sep="\n", file=sys.stderr)
            if folder := sys.stdin.readline().strip():
                return desk_at(book, Path(folder))
        advice = Msg("Name another folder for this one backup: put --backup-to FOLDER before the command.")
        raise InputError(*needed.problems, advice) from needed


def signed_in_desk(book: str, backup_to: Path | None = None) -> "Desk":
    from desktop_app.desk.firm.people import sign_in

    desk = desk_at(book, backup_to)
    if desk.has_people:
        if not BOOK_OPTIONS.user:
            raise InputError(Msg("This book needs a sign-in. Put --user NAME before the command."))
        sign_in(desk, BOOK_OPTIONS.user, ask_secret(tr("Password")))
    return desk


def open_desk(book: str) -> "Desk":
    """For work that rests on the days' figures."""
    from desktop_app.desk.days.trial_clearing import review_working_days

    review_working_days(desk := signed_in_desk(book))
    return desk


def rules_and_mappings(book: str | None, paths: Sequence[Path] | None = None) -> tuple[Reference, list[TableMapping]]:
    given = [parse_mapping(read_file(path)) for path in paths or ()]
    if book is None:
        return shipped_reference(), given
    from desktop_app.desk.files.mappings import list_mappings

    desk = signed_in_desk(book)
    with desk.reading() as session:
        reference = desk.reference(session)
    return reference, [*given, *list_mappings(desk)]


def print_json(answer: dict[str, Any]) -> None:
    # Escaped to ASCII, so that it reads the same in any console code page.
    # Indenting is ten times slower, and nobody reads thousands of breaks.
    print(json.dumps(answer, indent=1 if len(answer.get("breaks", ())) < _MOST_BREAKS_INDENTED else None))


def table_lines(table: Table) -> Iterator[str]:
    def width(text: str) -> int:
        return sum(2 if character >= "\u2e80" else 1 for character in text)

    rows = [list(table.headings), *([shown(value) for value in row] for row in table.rows)]
    widths = [max(map(width, column)) for column in zip(*rows, strict=True)]
    numeric = [table.is_numeric(column) for column in range(len(widths))]
    yield from ("", table.title)
    for row in rows:
        gaps = (" " * (room - width(text)) for text, room in zip(row, widths, strict=True))
        cells = (gap + text if right else text + gap for text, gap, right in zip(row, gaps, numeric, strict=True))
        yield "  ".join(cells).rstrip()
