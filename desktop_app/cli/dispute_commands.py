"""Commands for deciding, objecting and signing off. Each loads the database code itself."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from desktop_app.cli.common import BookLocation, Exchange, Reason, TradingDay, open_desk
from desktop_app.cli.fields import one_of
from desktop_app.domain.labels import SENDING_WAYS
from desktop_app.domain.problems import InputError, Problem, refuse_if_any
from desktop_app.domain.text import Msg, language, tr
from desktop_app.domain.typed import typed_moment

if TYPE_CHECKING:
    from desktop_app.desk.today.status import DayStanding

commands = typer.Typer()
dispute_commands = typer.Typer(help="Take a dispute through its steps.")
commands.add_typer(dispute_commands, name="dispute")
_DECISIONS = {"correct": "corrected", "accept": "accepted", "dispute": "disputed"}
_Accept = Annotated[
    bool, typer.Option("--accept", help="Book the exchange's figures, on the first day that is not signed off.")
]


def _subjects(standing: "DayStanding", numbers: Sequence[int] | None) -> list[str] | None:
    """None stands for all that are undecided."""
    which = {"exchange": standing.exchange, "day": standing.day}
    if standing.stored is None:
        raise InputError(Msg("The book has no {exchange} day {day}.", **which))
    if not numbers:
        if not standing.undecided and not standing.stored.stale:
            raise InputError(Msg("Nothing is left to decide on {exchange} {day}.", **which))
        return None
    items = standing.stored.checked.explanation.items
    refuse_if_any(
        Problem(Msg("{exchange} {day} has no cause {number}. See its status.", number=number, **which))
        for number in numbers
        if not 1 <= number <= len(items)
    )
    return [items[number - 1].subject for number in numbers]


@commands.command()
def decide(
    decision: Annotated[str, typer.Argument(metavar="|".join(_DECISIONS))],
    book: BookLocation,
    exchange: Exchange,
    day: TradingDay,
    reason: Reason,
    cause: Annotated[
        list[int] | None, typer.Option(metavar="NUMBER", help="As `status` shows it now. Default: all undecided.")
    ] = None,
    remarks: Annotated[str, typer.Option(help="For a dispute: a paragraph of your own in the letter.")] = "",
    version: Annotated[
        int | None, typer.Option(help="Refuse unless the day is still at this version. Each decision renumbers causes.")
    ] = None,
    reading: Annotated[
        int | None, typer.Option(metavar="NUMBER", help="For one ambiguous cause: which of its readings to book.")
    ] = None,
) -> None:
    """Correct our record, accept the exchange's figure, or draft a dispute and print its reference."""
    from desktop_app.cli.status_answers import cause_lines, stale_lines, standing_line
    from desktop_app.desk.desk import require_reason
    from desktop_app.desk.disputes.decisions import adopt
    from desktop_app.desk.disputes.objections import draft_dispute
    from desktop_app.desk.disputes.states import cautions_before_objecting
    from desktop_app.desk.today.status import day_standing

    outcome, reason, desk = _DECISIONS[one_of(decision, _DECISIONS)], require_reason(reason), open_desk(book)
    before = day_standing(desk, exchange, day)
    if remarks and outcome != "disputed":
        raise InputError(Msg("--remarks go into a letter, so they suit only a dispute."))
    if reading is not None and outcome == "disputed":
        raise InputError(Msg("A letter gives every reading, so --reading does not suit a dispute."))
    if before.stored and version not in (None, before.stored.number):
        raise InputError(
            Msg("The day is now at version {number}. Look at its causes again.", number=before.stored.number)
        )
    subjects = _subjects(before, cause)
    if outcome == "disputed":
        print(draft_dispute(desk, exchange, day, subjects, language(), remarks, reason))
        for caution in cautions_before_objecting(before.causes, subjects):
            print(caution, file=sys.stderr)
    else:
        notes, after = adopt(desk, exchange, day, subjects, outcome, reason, reading), day_standing(desk, exchange, day)
        print(standing_line(after), *cause_lines(after), *notes, *stale_lines(desk, exchange), sep="\n")


@commands.command()
def letter(
    book: BookLocation,
    exchange: Exchange,
    day: TradingDay,
    out: Annotated[Path, typer.Option(help="A .pdf file. The Excel evidence is written beside it.")],
    remarks: Annotated[str, typer.Option(help="A paragraph of your own.")] = "",
    reference: Annotated[str, typer.Option(help="Which of the day's disputes. Default: the latest.")] = "",
) -> None:
    """Write the day's objection letter, and print its reference. Undecided differences first become a draft dispute."""
    from desktop_app.cli.status_answers import letter_warnings
    from desktop_app.desk.disputes import objections
    from desktop_app.desk.disputes.states import cautions_before_objecting
    from desktop_app.desk.today.status import day_standing

    desk = open_desk(book)
    view = day_standing(desk, exchange, day)
    standing = {note.reference: note for note in view.disputes if note.day == day and note.state != "withdrawn"}
    if reference and reference not in standing:
        raise InputError(
            Msg("{exchange} {day} has no dispute {reference}.", exchange=exchange, day=day, reference=reference)
        )
    if reference or (standing and not view.undecided):
        note = standing.pop(reference := reference or next(iter(standing)))
        if remarks not in ("", note.remarks) and note.state == "draft":
            objections.revise_dispute(desk, reference, None, remarks)
        elif remarks not in ("", note.remarks):
            print(tr("The letter is no longer a draft, so the remarks were not added."), file=sys.stderr)
    else:
        reference = objections.draft_dispute(desk, exchange, day, None, language(), remarks)
        for caution in cautions_before_objecting(view.causes, None):
            print(caution, file=sys.stderr)
    for warning in letter_warnings(view):
        print(warning, file=sys.stderr)
    if standing:
        print(tr("The day has other letters, for --reference: {names}", names=", ".join(standing)), file=sys.stderr)
    objections.save_letter(desk, reference, out)
    print(reference)


@dispute_commands.command()
def approve(reference: str, book: BookLocation) -> None:
    """Fix the letter as it will be sent."""
    from desktop_app.desk.disputes.objections import approve_dispute

    approve_dispute(open_desk(book), reference)


@dispute_commands.command()
def revise(
    reference: str,
    book: BookLocation,
    remarks: Annotated[str | None, typer.Option(help="Default: as they are.")] = None,
) -> None:
    """Make an unsent letter a draft again, on the day's present figures."""
    from desktop_app.desk.disputes.objections import revise_dispute

    revise_dispute(open_desk(book), reference, None, remarks)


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


@dispute_commands.command()
def answered(
    reference: str,
    book: BookLocation,
    text: Annotated[str, typer.Option(help="What the exchange said.")] = "",
    file: Annotated[Path | None, typer.Option(help="Its reply, to keep with the dispute.")] = None,
) -> None:
    """Record the exchange's answer."""
    from desktop_app.desk.disputes.objections import add_note

    add_note(open_desk(book), reference, text, file, is_answer=True)


def _close(book: str, reference: str, state: str, reason: str, accepts: bool) -> None:
    from desktop_app.desk.disputes.closing import close_dispute

    for note in close_dispute(open_desk(book), reference, state, reason, accepts=accepts):
        print(note, file=sys.stderr)


@dispute_commands.command()
def resolve(reference: str, book: BookLocation, reason: Reason, accept: _Accept = False) -> None:
    """Close a dispute that was sent. What still differs is new again on the days that are not signed off."""
    _close(book, reference, "resolved", reason, accept)


@dispute_commands.command()
def withdraw(reference: str, book: BookLocation, reason: Reason, accept: _Accept = False) -> None:
    """Withdraw a dispute."""
    _close(book, reference, "withdrawn", reason, accept)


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
