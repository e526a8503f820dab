"""Commands for the journal of movements. Each loads the database code itself."""

from typing import TYPE_CHECKING, Annotated, Any

import typer

from desktop_app.cli.common import (
    AsJson,
    BookLocation,
    Exchange,
    OptionalDay,
    Reason,
    open_desk,
    print_json,
    table_lines,
)
from desktop_app.domain.money import money_text, plain
from desktop_app.domain.text import tr
from desktop_app.domain.treasury import SECURITIES
from desktop_app.reports.document import Table, Value

if TYPE_CHECKING:
    from desktop_app.desk.treasury.journal_view import JournalLine

commands = typer.Typer()
steps = typer.Typer(help="Each movement of cash or collateral, and the reports that are matched to it.")
commands.add_typer(steps, name="journal")


def _line_json(line: "JournalLine") -> dict[str, Any]:
    record = line.record
    return {
        "name": record and record.name,
        "source": record.source if record else "report",
        "state": record.state if record else "done",
        "counts_on": line.counts_on and str(line.counts_on),
        "ledger": line.ledger,
        "kind": line.kind,
        "asset": line.asset,
        "quantity": (plain if line.kind in SECURITIES else money_text)(line.quantity),
        "reports": [{"day": str(r.day), "file": r.origin.file or None, "row": r.origin.row} for r in line.reports],
    }


@steps.command("list")
def list_all(book: BookLocation, exchange: Exchange, day: OptionalDay = None, as_json: AsJson = False) -> None:
    """List the movements from --day on, or of the last two months. What leaves is negative."""
    from desktop_app.desk.treasury.journal_view import journal_lines
    from desktop_app.reports.treasury.journal import report_words

    lines = journal_lines(open_desk(book), exchange, day)
    if as_json:
        print_json({"movements": [_line_json(line) for line in lines]})
        return
    headings = ["counts_on", "ledger", "asset", "quantity", "name", "state"]
    rows: list[list[Value]] = [[*map(_line_json(line).get, headings), report_words(line.reports)] for line in lines]
    print("\n".join(table_lines(Table([*headings, "reports"], rows, tr("Journal")))).strip())


@steps.command()
def unmatch(
    name: Annotated[str, typer.Argument(help="As `journal list` gives it.")],
    book: BookLocation,
    exchange: Exchange,
    reason: Reason,
) -> None:
    """Undo a match, so that the record and the report each count."""
    from desktop_app.desk.treasury.journal_view import undo_match

    undo_match(open_desk(book), exchange, name, reason)
    print(tr("The match of {name} is undone.", name=name))
