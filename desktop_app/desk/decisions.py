"""What staff decide about a cause, and about a whole day: sign-off, reopening, and the exchange's announcements."""

from collections.abc import Collection
from datetime import date, datetime, timedelta

from sqlalchemy.orm import Session

from desktop_app.book import days
from desktop_app.book.records import put_record
from desktop_app.desk.backups import back_up
from desktop_app.desk.clearing import DECISION, clear_again, day_row
from desktop_app.desk.desk import Desk, require_reason
from desktop_app.desk.dispute_notes import CauseRow, cause_rows, dispute_notes
from desktop_app.desk.entries import store_entry
from desktop_app.desk.faults import log_fault
from desktop_app.desk.history import require_version, up_to_date
from desktop_app.domain import labels
from desktop_app.domain.calendar import BEIJING, MARKET_CLOSE
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg
from desktop_app.reconcile.causes.model import UNEXPLAINED
from desktop_app.reconcile.day import CheckedDay


def chosen_rows(
    session: Session, exchange: str, day: date, subjects: Collection[str] | None
) -> tuple[CheckedDay, list[CauseRow]]:
    """The rows of what still differs that `subjects` name; with none named, all that are undecided."""
    checked = days.load(session, up_to_date(session, exchange, day))
    rows = [row for row in cause_rows(checked, dispute_notes(session, exchange)) if row.entry is None]
    chosen = [row for row in rows if (row.decision == "open" if subjects is None else row.cause.subject in subjects)]
    if not chosen or (subjects is not None and len(chosen) < len(set(subjects))):
        raise InputError(
            Msg("Choose differences that are still to be decided. The day may have changed since it was shown.")
        )
    return checked, chosen


def adopt(desk: Desk, exchange: str, day: date, subjects: Collection[str], decision: str, reason: str) -> None:
    """Takes the exchange's figures into our book, as `corrected` or `accepted`, and clears the day again.

    What is unexplained can be accepted, but no figure is changed for it.
    """
    with desk.writing() as session:
        for row in chosen_rows(session, exchange, day, subjects)[1]:
            cause = row.cause
            if cause.unpriced:
                raise InputError(cause.unpriced)
            if cause.kind == UNEXPLAINED and decision == "corrected":
                raise InputError(Msg("An unexplained difference names no record to correct. Accept it or dispute it."))
            values = {"decision": decision, "cause": put_record(session, cause)}
            store_entry(desk, session, exchange, day, DECISION, values, reason)
            summary = Msg(
                "{exchange} {day}: {decision}. {cause} {reason}",
                exchange=exchange,
                day=day,
                decision=labels.DECISIONS[decision],
                cause=cause.statement,
                reason=reason,
            )
            desk.record(session, "decision", summary)
        clear_again(desk, session, exchange, day, reason)


def sign_off(desk: Desk, exchange: str, day: date, note: str = "") -> None:
    """Locks the day. Every difference must have been decided, and a level that was not compared needs a note."""
    with desk.writing() as session:
        version = up_to_date(session, exchange, day)
        if version.day.signed_at:
            raise InputError(Msg("{exchange} {day} is already signed off.", exchange=exchange, day=day))
        desk.require_second_person(session, version.author)
        disputes = dispute_notes(session, exchange)
        if count := sum(row.decision == "open" for row in cause_rows(days.load(session, version), disputes)):
            raise InputError(
                Msg("Differences still to be decided: {count}. Correct, accept or dispute them first.", count=count)
            )
        if unsent := [d.reference for d in disputes if d.day == day and d.state in ("draft", "approved")]:
            raise InputError(
                Msg("Objection {reference} has not been sent. Record its sending, or withdraw it.", reference=unsent[0])
            )
        if not version.is_fully_compared and not note.strip():
            raise InputError(Msg("Not everything was compared. Say why the day is signed off nonetheless."))
        version.day.signed_by, version.day.signed_at = desk.user, desk.now()
        desk.record(
            session,
            "sign_off",
            Msg(
                "Signed off {exchange} {day}, version {number}. {note}",
                exchange=exchange,
                day=day,
                number=version.number,
                note=note,
            ),
        )
    if not desk.is_practice:
        try:
            back_up(desk.book, desk.now())
        except InputError:
            # The day is signed off all the same. Today says that a backup is owed until one succeeds.
            log_fault()


def reopen(desk: Desk, exchange: str, day: date, reason: str) -> None:
    with desk.writing() as session:
        row = require_version(session, exchange, day).day
        if row.signed_at is None:
            raise InputError(Msg("{exchange} {day} is not signed off.", exchange=exchange, day=day))
        if not desk.is_alone(session):
            desk.require_role(session, "checker")
        row.signed_by = row.signed_at = None
        desk.record(
            session,
            "reopen",
            Msg("Reopened {exchange} {day}: {reason}", exchange=exchange, day=day, reason=require_reason(reason)),
        )


def announce_times(
    desk: Desk,
    exchange: str,
    day: date,
    data_at: datetime | None,
    opens_at: datetime | None,
    due_at: datetime | None,
    reason: str,
) -> None:
    """Records late data, a changed opening time, or a deadline that the exchange has set. None takes one back."""
    close = datetime.combine(day, MARKET_CLOSE, BEIJING)
    if any(moment and not close <= moment <= close + timedelta(days=31) for moment in (data_at, opens_at, due_at)):
        raise InputError(Msg("Each time must be after the close of {day}, and within a month of it.", day=day))
    with desk.writing() as session:
        row = day_row(session, exchange, day)
        row.data_at, row.opens_at, row.due_at = data_at, opens_at, due_at
        times = {
            name: f"{at:%Y-%m-%d %H:%M}" if at else "-"
            for name, at in (("data", data_at), ("opens", opens_at), ("due", due_at))
        }
        summary = Msg(
            "{exchange} {day}: data came {data}, next open {opens}, announced deadline {due}. {reason}",
            exchange=exchange,
            day=day,
            reason=require_reason(reason),
            **times,
        )
        desk.record(session, "deadline", summary)
