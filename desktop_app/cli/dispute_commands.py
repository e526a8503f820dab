"""Commands for objecting and signing off. Each loads the database code itself."""

from pathlib import Path
from typing import Annotated

import typer

from desktop_app.cli.common import BookLocation, Exchange, TradingDay, open_desk
from desktop_app.domain.labels import SENDING_WAYS
from desktop_app.domain.text import language
from desktop_app.domain.typed import typed_moment

commands = typer.Typer()
dispute_commands = typer.Typer(help="Take a dispute through its steps.")
commands.add_typer(dispute_commands, name="dispute")
Reason = Annotated[str, typer.Option(help="Why.")]


@commands.command()
def letter(
    book: BookLocation,
    exchange: Exchange,
    day: TradingDay,
    out: Annotated[Path, typer.Option(help="A .pdf file. The Excel evidence is written beside it.")],
    remarks: Annotated[str, typer.Option(help="A paragraph of your own.")] = "",
) -> None:
    """Write the day's objection letter, and print its reference. Undecided differences first become a draft dispute."""
    from desktop_app.desk.disputes import objections
    from desktop_app.desk.today import overview

    desk = open_desk(book)
    view = overview.load_overview(desk, exchange, day)
    standing = [note.reference for note in view.disputes if note.day == day and note.state != "withdrawn"]
    if standing and not any(row.decision == "open" for row in view.causes):
        reference = standing[0]
    else:
        reference = objections.draft_dispute(desk, exchange, day, None, language(), remarks)
    objections.save_letter(desk, reference, out)
    print(reference)


@dispute_commands.command()
def approve(reference: str, book: BookLocation) -> None:
    """Fix the letter as it will be sent."""
    from desktop_app.desk.disputes.objections import approve_dispute

    approve_dispute(open_desk(book), reference)


@dispute_commands.command()
def sent(
    reference: str,
    book: BookLocation,
    way: Annotated[str, typer.Option(help=", ".join(SENDING_WAYS))],
    at: Annotated[str, typer.Option(metavar="'YYYY-MM-DD HH:MM'", help="Beijing time. Default: now.")] = "",
    reason: Annotated[str, typer.Option(help="The special circumstances, if the deadline had passed.")] = "",
) -> None:
    """Record that you have sent the letter."""
    from desktop_app.desk.disputes.objections import record_sending

    desk = open_desk(book)
    record_sending(desk, reference, typed_moment(at, "--at") or desk.now(), way, desk.user, reason)


@commands.command("sign-off")
def sign_day_off(book: BookLocation, exchange: Exchange, day: TradingDay, note: str = "") -> None:
    """Lock a day."""
    from desktop_app.desk.disputes.sign_off import sign_off

    sign_off(open_desk(book), exchange, day, note)


@commands.command("reopen")
def reopen_day(book: BookLocation, exchange: Exchange, day: TradingDay, reason: Reason) -> None:
    """Unlock a signed-off day."""
    from desktop_app.desk.disputes.sign_off import reopen

    reopen(open_desk(book), exchange, day, reason)
