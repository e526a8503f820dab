"""Commands that need no book."""

import json
from pathlib import Path
from typing import Annotated

import typer

from desktop_app.cli.answers import day_json, print_day
from desktop_app.cli.common import AsJson, Exchange, Folder, OptionalDay, OptionalExchange, TradingDay, print_json
from desktop_app.desk.check import check_folder
from desktop_app.domain.deadline import SAFE_READING, objection_deadline
from desktop_app.domain.reference import shipped_reference
from desktop_app.domain.rules import DayRules
from desktop_app.reports import wording
from desktop_app.reports.reconciliation import reconciliation_report

commands = typer.Typer()


@commands.command()
def check(
    folder: Folder,
    exchange: OptionalExchange = None,
    day: OptionalDay = None,
    as_json: AsJson = False,
    out: Annotated[Path | None, typer.Option(help="Write the report here, as PDF, Excel and JSON.")] = None,
) -> None:
    """Clear one day and reconcile it, with no book."""
    result = check_folder(folder, exchange, day)
    if out:
        # The renderers take longer to load than a small day takes to check.
        from desktop_app.desk.output import save_document, write_file

        name = f"reconciliation-{result.day.rules.day}-{result.day.rules.exchange.code}"
        report = reconciliation_report(result.day, result.unread)
        for suffix in (".pdf", ".xlsx"):
            save_document(report, out / f"{name}{suffix}")
        write_file(out / f"{name}.json", json.dumps(day_json(result.day, result.unread), indent=1).encode())
    raise typer.Exit(print_day(result.day, result.unread, as_json))


@commands.command()
def deadline(
    exchange: Exchange,
    day: TradingDay,
    as_json: AsJson = False,
    day_open: Annotated[
        bool, typer.Option("--day-open", help="Count from the day session, the later reading.")
    ] = False,
) -> None:
    """Show when an objection to a day's clearing data is due."""
    due = objection_deadline(DayRules(shipped_reference(), exchange, day), "day_open" if day_open else SAFE_READING)
    if as_json:
        times = {"deadline": due.ordinary.isoformat(), "special_deadline": due.special.isoformat()}
        rest = {"provisional": due.provisional, "reading": due.reading}
        print_json({"exchange": exchange, "trading_day": str(day), **times, **rest})
    else:
        print("\n".join(wording.deadline_details(due)))
