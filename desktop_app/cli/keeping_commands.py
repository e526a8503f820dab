"""Commands for people, approvals and the book's safety. Each loads the database code itself."""

from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from desktop_app.cli.common import AsJson, BookLocation, ask_secret, desk_at, parse_day, print_json, signed_in_desk
from desktop_app.domain.roles import ROLES
from desktop_app.domain.text import tr

commands = typer.Typer()
people_commands = typer.Typer(help="The people who use a book. Passwords are asked for, or read from standard input.")
commands.add_typer(people_commands, name="people")
First = Annotated[date | None, typer.Option("--from", parser=parse_day, metavar="YYYY-MM-DD")]
Last = Annotated[date | None, typer.Option("--to", parser=parse_day, metavar="YYYY-MM-DD")]
Target = Annotated[
    str, typer.Option("--to", metavar="PATH_OR_URL", help="A new file, or an empty PostgreSQL database.")
]


@commands.command("verify")
def verify_book(
    book: BookLocation,
    first: First = None,
    last: Last = None,
    head: Annotated[str, typer.Option(help="A digest from a printed reconciliation report, or its start.")] = "",
    as_json: AsJson = False,
) -> None:
    """Check the trail, every row and every stored file, and clear the days again. Exits with 1 on damage.

    Days that this release would clear differently are listed, and are no damage.
    """
    from desktop_app.cli.status_answers import restatement_json
    from desktop_app.desk.days.restatement_words import restatement_line
    from desktop_app.desk.keeping.verification import verdict_of, verify

    verified = verify(signed_in_desk(book), first or date.min, last or date.max, head)
    if as_json:
        print_json(
            {
                "faults": list(map(str, verified.faults)),
                "events": verified.events,
                "head": verified.head,
                "days_cleared": verified.days_cleared,
                "days_out_of_date": verified.days_passed_over,
                "clears_differently": list(map(restatement_json, verified.restatements)),
            }
        )
    else:
        print(*verified.faults, *map(restatement_line, verified.restatements), *verdict_of(verified), sep="\n")
    raise typer.Exit(bool(verified.faults))


@commands.command()
def backup(
    book: BookLocation, out: Annotated[Path | None, typer.Option(help="Default: the book's backup folder.")] = None
) -> None:
    """Back the book up, and print the snapshot's path."""
    from desktop_app.desk.keeping.backups import back_up_now

    print(back_up_now(signed_in_desk(book, out), out))


@commands.command("restore")
def restore_book(
    snapshot: Annotated[Path, typer.Argument(help="A snapshot, or a folder for its latest.")], target: Target
) -> None:
    """Make a new book from a backup."""
    from desktop_app.desk.keeping.backups import restore

    print(restore(snapshot, target))


@commands.command()
def move(book: BookLocation, target: Target) -> None:
    """Move the book to another database. The old one can still be read."""
    from desktop_app.desk.keeping.backups import move_book

    print(move_book(signed_in_desk(book), target))


@commands.command()
def export(
    book: BookLocation,
    first: Annotated[date, typer.Option("--from", parser=parse_day, metavar="YYYY-MM-DD")],
    last: Annotated[date, typer.Option("--to", parser=parse_day, metavar="YYYY-MM-DD")],
    out: Annotated[Path, typer.Option(help="A folder.")],
) -> None:
    """Write a period's original files, results and trail for an inspection."""
    from desktop_app.desk.keeping.inspection_export import export_for_inspection

    print(export_for_inspection(signed_in_desk(book), first, last, out))


def _print_recovery_code(code: str | None) -> None:
    if code:
        print(tr("Keep this recovery code on paper, in a safe. It is not shown again."), code, sep="\n")


@people_commands.command()
def add(
    name: str, book: BookLocation, role: Annotated[str, typer.Option(help=", ".join(ROLES))], licence: str = ""
) -> None:
    """Add a person. The first must be an administrator."""
    from desktop_app.desk.firm.people import PersonNote, save_person

    desk = signed_in_desk(book)
    _print_recovery_code(save_person(desk, PersonNote(name, role, licence), ask_secret(tr("New password"))))


@people_commands.command("recover")
def recover_administrator(name: str, book: BookLocation) -> None:
    """Give an administrator a new password, with the recovery code."""
    from desktop_app.desk.firm.people import recover

    _print_recovery_code(recover(desk_at(book), ask_secret(tr("Recovery code")), name, ask_secret(tr("New password"))))


@people_commands.command()
def alone(
    book: BookLocation,
    reason: Annotated[str, typer.Option()],
    off: Annotated[bool, typer.Option("--off", help="Need a second person again.")] = False,
) -> None:
    """Work without a second person's check."""
    from desktop_app.desk.firm.people import work_alone

    work_alone(signed_in_desk(book), not off, reason)
