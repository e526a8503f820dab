"""Commands for a day's entries and for the registers. Each loads the database code itself."""

import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from desktop_app.cli.common import (
    MOST_NUMBER,
    AsJson,
    BookLocation,
    Exchange,
    Reason,
    TradingDay,
    open_desk,
    print_json,
    table_lines,
)
from desktop_app.cli.fields import Pairs, one_of, texts_of
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg, tr
from desktop_app.reports.document import Table

if TYPE_CHECKING:
    from desktop_app.desk.desk import Desk
    from desktop_app.desk.registers.declaration import Register

commands = typer.Typer()


def _tried(desk: "Desk", action: Callable[[], int | None]) -> tuple[int | None, int | None]:
    """What the action gives; and the number of its proposal, if it must wait for a second person."""
    from desktop_app.desk.days.history import latest_change, side_effects
    from desktop_app.desk.today.approvals import list_proposals

    before, seen = {note.number for note in list_proposals(desk)}, latest_change(desk)
    result = action()
    for effect in side_effects(desk, seen):
        print(effect, file=sys.stderr)
    own = (note.number for note in list_proposals(desk) if note.author == desk.user and note.number not in before)
    return result, next(own, None)


def _waits(number: int) -> str:
    return tr("Nothing has changed yet. This waits for a second person, as change {number}.", number=number)


@commands.command()
def enter(
    table: Annotated[str, typer.Argument(help="prices, rates, cash, exercises, covers, messages, quotes or halts.")],
    book: BookLocation,
    exchange: Exchange,
    day: TradingDay,
    reason: Reason,
    pairs: Pairs = None,
) -> None:
    """Add a row to a day, like: prices contract=sc2612 settlement=613. An imported day is cleared again."""
    from desktop_app.cli.status_answers import stale_lines, standing_line
    from desktop_app.desk.days.entries import ENTRY_KINDS, add_entry, entry_fields
    from desktop_app.desk.today.status import day_standing

    texts = texts_of(pairs, [field.name for field in entry_fields(one_of(table, ENTRY_KINDS))])
    desk = open_desk(book)
    number, proposal = _tried(desk, partial(add_entry, desk, exchange, day, table, texts, reason))
    if proposal:
        print(_waits(proposal))
    elif (standing := day_standing(desk, exchange, day)).stored:
        print(
            tr("Entry {number} is in force.", number=number),
            standing_line(standing),
            *stale_lines(desk, exchange),
            sep="\n",
        )
    else:
        print(tr("Entry {number} is kept, and counts once {day} is imported.", number=number, day=day))


@commands.command()
def undo(
    number: Annotated[int, typer.Argument(min=1, max=MOST_NUMBER, help="Of the entry, as `status` shows it.")],
    book: BookLocation,
    reason: Reason,
) -> None:
    """Withdraw an entry, a correction or an acceptance. Its day is cleared again."""
    from desktop_app.desk.days.entries import withdraw_entry

    desk = open_desk(book)
    _, proposal = _tried(desk, partial(withdraw_entry, desk, number, reason))
    print(_waits(proposal) if proposal else tr("Withdrew entry {number}: {reason}", number=number, reason=reason))


def _print_rows(desk: "Desk", exchange: str, register: "Register[Any]", as_json: bool) -> None:
    from desktop_app.desk.registers.rows import list_register

    rows = [(kept, register.texts(kept.record)) for kept in list_register(desk, exchange, register)]
    if as_json:
        records = [
            {"row": k.number, **{n: t or None for n, t in texts.items()}, "author": k.author} for k, texts in rows
        ]
        print_json({"register": register.name, "rows": records})
    else:
        headings = ["row", *(item.name for item in register.items), "author"]
        lines = [[str(kept.number), *texts.values(), kept.author] for kept, texts in rows]
        print("\n".join(table_lines(Table(headings, lines, str(register.title)))).strip())


@commands.command("register")
def keep_register(
    name: Annotated[str, typer.Argument(help="Like accounts or delivery_events. A wrong name lists them all.")],
    book: BookLocation,
    exchange: Exchange,
    pairs: Pairs = None,
    file: Annotated[Path | None, typer.Option(help="Import its rows. Fields fill what the file lacks.")] = None,
    change: Annotated[int | None, typer.Option(metavar="ROW", help="Change these fields of a row.")] = None,
    withdraw: Annotated[int | None, typer.Option(metavar="ROW", help="Withdraw a row.")] = None,
    reason: Annotated[str, typer.Option(help="Why a row is changed or withdrawn.")] = "",
    freeze: Annotated[
        bool, typer.Option("--freeze", help="For notices and declarations: freeze what the rules would select.")
    ] = False,
    as_json: AsJson = False,
) -> None:
    """Add a row to a register, or import a file into it. With neither, list it."""
    from desktop_app.desk.register_catalogue import REGISTERS
    from desktop_app.desk.registers import changes
    from desktop_app.desk.registers.rows import list_register
    from desktop_app.desk.treasury.disposal_notices import record_declaration, record_notice
    from desktop_app.desk.treasury.disposal_registers import DECLARATIONS, NOTICES

    register = REGISTERS[one_of(name, REGISTERS)]
    texts = texts_of(pairs, [item.name for item in register.items])
    if (
        [file, change, withdraw].count(None) < 2
        or (withdraw is not None and texts)
        or (change is not None and not texts)
    ):
        raise InputError(Msg("Give one of these: fields, --file, --change with fields, or --withdraw alone."))
    if freeze and (register not in (NOTICES, DECLARATIONS) or [file, change, withdraw].count(None) < 3):
        raise InputError(Msg("--freeze goes only with the fields of one new row of notices or declarations."))
    desk = open_desk(book)
    action: Callable[[], int | None]
    if freeze:
        action = partial(record_notice if register is NOTICES else record_declaration, desk, exchange, texts)
    elif file:
        action = partial(changes.import_rows, desk, exchange, register, file, texts)
    elif withdraw is not None:
        action = partial(changes.change_row, desk, exchange, register, withdraw, None, reason)
    elif change is not None:
        old = {kept.number: register.texts(kept.record) for kept in list_register(desk, exchange, register)}
        if change not in old:
            raise InputError(Msg("Entry {number} is not in force.", number=change))
        action = partial(changes.change_row, desk, exchange, register, change, old[change] | texts, reason)
    elif texts:
        action = partial(changes.add_row, desk, exchange, register, texts)
    else:
        _print_rows(desk, exchange, register, as_json)
        return
    imported, proposal = _tried(desk, action)
    added = 0 if proposal else int(bool(texts)) if imported is None else imported
    gone = int(not proposal and (change, withdraw) != (None, None))
    if as_json:
        print_json({"register": name, "added": added, "withdrawn": gone, "approval": proposal})
    elif proposal:
        print(_waits(proposal))
    else:
        print(tr("{title}. Rows added: {added}. Withdrawn: {gone}.", title=register.title, added=added, gone=gone))
