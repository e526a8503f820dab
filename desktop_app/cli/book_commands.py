"""Commands that work on a book. Each loads the database code itself, so that `check` does not wait for it."""

from pathlib import Path
from typing import Annotated

import typer

from desktop_app.cli.answers import print_day
from desktop_app.cli.common import AsJson, BookLocation, Exchange, Folder, OptionalDay, OptionalExchange, open_desk
from desktop_app.desk.files.folder_check import only_exchange, require_identity
from desktop_app.domain.text import tr

commands = typer.Typer()


@commands.command()
def demo(
    context: typer.Context,
    out: Annotated[
        Path | None, typer.Option(help="Open no window; write the book, folders and documents here.")
    ] = None,
) -> None:
    """Open the practice book: a made-up month at a made-up firm."""
    if out is None:
        from desktop_app.gui.application import run_window

        raise typer.Exit(run_window(practice=True, language=context.obj))
    from desktop_app.practice.book import build_practice_book, write_demo_documents

    desk = build_practice_book(out)
    write_demo_documents(desk, out)
    print(tr("Wrote {book}, with its day folders, reports, letter and statements beside it.", book=desk.path))


@commands.command("import")
def import_folder(
    folder: Folder,
    book: BookLocation,
    exchange: OptionalExchange = None,
    day: OptionalDay = None,
    reason: Annotated[str, typer.Option(help="Why the day's files changed.")] = "",
    as_json: AsJson = False,
) -> None:
    """Bring a day into a book, clear it and reconcile it."""
    from desktop_app.desk.days import history, importing

    desk = open_desk(book)
    arrival = importing.read_arrival(desk, folder)
    exchange = exchange or only_exchange(arrival.exchanges)
    exchange, day = require_identity(exchange, day or (arrival.for_exchange(exchange) if exchange else arrival).day)
    imported = importing.import_day(desk, arrival, exchange, day, reason)
    stored = history.load_day(desk, exchange, day)
    assert stored is not None
    if not as_json:
        print(imported.summary)
    more = {"version": imported.number, "new_version": imported.is_new_version}
    raise typer.Exit(print_day(stored.checked, as_json, **more))


@commands.command()
def clear(book: BookLocation, exchange: Exchange) -> None:
    """Clear again every day that an earlier change left out of date."""
    from desktop_app.desk.days import history, importing

    desk = open_desk(book)
    done = importing.clear_stale_days(desk, exchange)
    print("\n".join(str(imported.summary) for imported in done) or tr("No day is out of date."))
    verdicts = {status.day: status.verdict for status in history.list_days(desk, exchange)}
    raise typer.Exit(any(verdicts[imported.day] == "differs" for imported in done))
