"""Signing a day off, and reopening it."""

from datetime import date

from desktop_app.book import days
from desktop_app.desk.days.history import require_version, up_to_date
from desktop_app.desk.days.restatements import DAMAGED, is_in_doubt
from desktop_app.desk.days.trial_clearing import restatement_of
from desktop_app.desk.desk import Desk, require_reason
from desktop_app.desk.disputes.states import cause_rows, dispute_notes
from desktop_app.desk.system.fault_log import log_fault
from desktop_app.desk.system.snapshots import back_up
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg


def sign_off(desk: Desk, exchange: str, day: date, note: str = "") -> None:
    """Locks the day. Every difference must have been decided, and a level that was not compared needs a note."""
    restated = restatement_of(desk, exchange, day)
    with desk.writing() as session:
        version = up_to_date(session, exchange, day)
        if version.day.signed_at:
            raise InputError(Msg("{exchange} {day} is already signed off.", exchange=exchange, day=day))
        desk.require_second_person(session, version.responsible)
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
        if is_in_doubt(session, exchange, day) and not note.strip():
            raise InputError(DAMAGED, Msg("Say why the day is signed off nonetheless."))
        if restated and not note.strip():
            raise InputError(Msg("This release would clear the day differently. Say why it is signed off nonetheless."))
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
