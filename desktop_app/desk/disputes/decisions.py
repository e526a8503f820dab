"""What staff decide about a cause: to correct our record, or to accept the exchange's figure."""

from collections.abc import Collection
from datetime import date

from sqlalchemy.orm import Session

from desktop_app.book import days
from desktop_app.book.records import put_record
from desktop_app.desk.days.clearing import clear_again
from desktop_app.desk.days.entries import store_entry
from desktop_app.desk.days.history import up_to_date
from desktop_app.desk.days.preparation import DECISION
from desktop_app.desk.days.trial_clearing import review_working_days
from desktop_app.desk.desk import Desk
from desktop_app.desk.disputes.states import CauseRow, cause_rows, dispute_notes
from desktop_app.domain import labels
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


def adopt(
    desk: Desk, exchange: str, day: date, subjects: Collection[str] | None, decision: str, reason: str
) -> tuple[Msg, ...]:
    """Takes the exchange's figures into our book, as `corrected` or `accepted`, and clears the day again.

    What is unexplained can be accepted, but no figure is changed for it. Gives what else it brought about.
    """
    review_working_days(desk)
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
        imported = clear_again(desk, session, exchange, day, reason)
        return imported.notes if imported else ()
