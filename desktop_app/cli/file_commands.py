"""Commands that need no book."""

import json
from pathlib import Path
from typing import Annotated

import typer

from desktop_app.cli.answers import day_json, funds_json, print_day
from desktop_app.cli.common import (
    AsJson,
    Exchange,
    Folder,
    MappingFiles,
    OptionalDay,
    OptionalExchange,
    RulesOfBook,
    TradingDay,
    print_json,
    rules_and_mappings,
    table_lines,
)
from desktop_app.cli.price_answers import print_prices
from desktop_app.desk.days.what_if import at_other_prices, typed_supposition
from desktop_app.desk.files.folder_check import check_folder, check_price_files
from desktop_app.domain.deadline import SAFE_READING, objection_deadline
from desktop_app.domain.problems import InputError
from desktop_app.domain.rules import DayRules
from desktop_app.domain.text import Msg
from desktop_app.reports import wording
from desktop_app.reports.reconciliation import before_and_after, reconciliation_report

commands = typer.Typer()


@commands.command()
def check(
    folder: Folder,
    exchange: OptionalExchange = None,
    day: OptionalDay = None,
    as_json: AsJson = False,
    out: Annotated[Path | None, typer.Option(help="Write the report here, as PDF, Excel and JSON.")] = None,
    book: RulesOfBook = None,
    mapping: MappingFiles = None,
) -> None:
    """Clear one day and reconcile it, with no book."""
    result = check_folder(folder, exchange, day, *rules_and_mappings(book, mapping))
    if out:
        # The renderers take longer to load than a small day takes to check.
        from desktop_app.desk.system.output import save_document, write_file

        name = f"reconciliation-{result.rules.day}-{result.rules.exchange.code}"
        report = reconciliation_report(result)
        for suffix in (".pdf", ".xlsx"):
            save_document(report, out / f"{name}{suffix}")
        write_file(out / f"{name}.json", json.dumps(day_json(result), indent=1).encode())
    raise typer.Exit(print_day(result, as_json))


@commands.command()
def deadline(
    exchange: Exchange,
    day: TradingDay,
    as_json: AsJson = False,
    day_open: Annotated[
        bool, typer.Option("--day-open", help="Count from the day session, the later reading.")
    ] = False,
    book: RulesOfBook = None,
) -> None:
    """Show when an objection to a day's clearing data is due."""
    due = objection_deadline(
        DayRules(rules_and_mappings(book)[0], exchange, day), "day_open" if day_open else SAFE_READING
    )
    if as_json:
        times = {"deadline": due.ordinary.isoformat(), "special_deadline": due.special.isoformat()}
        rest = {"provisional": due.provisional, "reading": due.reading}
        print_json({"exchange": exchange, "trading_day": str(day), **times, **rest})
    else:
        print("\n".join(wording.deadline_details(due)))


@commands.command()
def prices(
    file: Annotated[Path, typer.Argument(help="A quotes file, or the market's trades.")],
    exchange: OptionalExchange = None,
    day: OptionalDay = None,
    as_json: AsJson = False,
    more: Annotated[
        list[Path] | None, typer.Option("--with", help="Closing quotes, trades, limits or interruptions. Repeatable.")
    ] = None,
    book: RulesOfBook = None,
) -> None:
    """Recompute the settlement prices in a quotes file."""
    raise typer.Exit(
        print_prices(check_price_files([file, *(more or ())], exchange, day, rules_and_mappings(book)[0]), as_json)
    )


@commands.command("what-if")
def suppose(
    folder: Folder,
    move: Annotated[str, typer.Option(metavar="PERCENT", help="Move every future and index, like -5.")] = "",
    price: Annotated[list[str] | None, typer.Option(metavar="CONTRACT=PRICE", help="Repeatable.")] = None,
    exchange: OptionalExchange = None,
    day: OptionalDay = None,
    as_json: AsJson = False,
    book: RulesOfBook = None,
) -> None:
    """Clear one day at other prices, and show the margin call."""
    pairs = [text.partition("=")[::2] for text in price or ()]
    if not all(map(all, pairs)):
        raise InputError(Msg("Write it like {example}.", example="--price sc2612=600"))
    supposed = at_other_prices(
        check_folder(folder, exchange, day, *rules_and_mappings(book, None)),
        typed_supposition(move, dict(pairs)),
    )
    if as_json:
        print_json({"ledgers": [funds_json(funds) for funds in supposed.after.ledgers]})
    else:
        for table in before_and_after(supposed.before, supposed.after.ledgers):
            print("\n".join(table_lines(table)))
