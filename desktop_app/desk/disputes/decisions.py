"""What staff decide about a cause: to correct our record, or to accept the exchange's figure."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from datetime import date

from sqlalchemy.orm import Session

from desktop_app.book import days
from desktop_app.desk.days.clearing import clear_again
from desktop_app.desk.days.decided import store_decisions
from desktop_app.desk.days.history import up_to_date
from desktop_app.desk.days.trial_clearing import review_working_days
from desktop_app.desk.desk import Desk
from desktop_app.desk.disputes.states import CauseRow, cause_rows, dispute_notes
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg, one_after_another
from desktop_app.reconcile.causes.covering import overtakes
from desktop_app.reconcile.causes.model import UNEXPLAINED, Cause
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


def as_booked(cause: Cause, decision: str, number: int | None) -> Cause:
    """Nothing is booked on a guess: no trade is made up, and no reading that outlasts the day is chosen unasked."""
    if cause.unpriced:
        raise InputError(cause.unpriced)
    harmless = (reading for reading in cause.readings if reading.correction.is_of_the_day_alone)
    if chosen := next(harmless, None) if number is None else cause.readings[number - 1]:
        taken = Msg("Booked as: {reading}", reading=chosen.statement)
        statement = one_after_another([cause.statement, taken])
        cause = replace(
            cause, kind=chosen.kind, statement=statement, correction=chosen.correction, facts=chosen.facts, readings=()
        )
        cause = replace(cause, effects=chosen.effects or cause.effects)
    if decision == "corrected" and cause.changes_no_figure:
        if cause.kind == UNEXPLAINED:
            raise InputError(Msg("An unexplained difference names no record to correct. Accept it or dispute it."))
        if cause.readings:
            raise InputError(
                Msg(
                    "This cause has several readings. Correct it by itself, and choose one: {cause}",
                    cause=cause.statement,
                )
            )
        raise InputError(
            Msg(
                "No file says which trades are missing or wrong, so none can be booked. Import the day again with our "
                "trades mended, or with the exchange's trades file: {cause}",
                cause=cause.statement,
            )
        )
    return cause


def book_causes(
    desk: Desk, session: Session, checked: CheckedDay, causes: Sequence[Cause], decision: str, reason: str
) -> tuple[Msg, ...]:
    chosen = {cause.subject for cause in causes}
    known = (item for item in checked.explanation.items if item.known and item.subject not in chosen)
    for item in (item for item in known if any(overtakes(cause, item) for cause in causes if not cause.known)):
        raise InputError(
            Msg(
                "Taking this figure would also give up dispute {reference}. Dispute it as well, or choose it together "
                "with that known item.",
                reference=item.known,
            )
        )
    notes = [
        Msg("Accepted, but no figure was changed, as no file says what to book: {cause}", cause=cause.statement)
        for cause in causes
        if cause.changes_no_figure and cause.kind != UNEXPLAINED
    ]
    store_decisions(desk, session, checked, causes, decision, reason)
    imported = clear_again(desk, session, checked.rules.exchange.code, checked.rules.day, reason, is_just_decided=True)
    return (*notes, *(imported.notes if imported else ()))


def adopt(
    desk: Desk,
    exchange: str,
    day: date,
    subjects: Collection[str] | None,
    decision: str,
    reason: str,
    reading: int | None = None,
) -> tuple[Msg, ...]:
    """Takes the exchange's figures into our book, as `corrected` or `accepted`, and clears the day again.

    What is unexplained can be accepted, but no figure is changed for it. `reading` is the number of the one to take,
    of an ambiguous cause. Gives what else it brought about.
    """
    review_working_days(desk)
    with desk.writing() as session:
        checked, rows = chosen_rows(session, exchange, day, subjects)
        if reading is not None and (len(rows) > 1 or not 1 <= reading <= len(rows[0].cause.readings)):
            raise InputError(Msg("A reading can be chosen for one ambiguous cause, by its number in the explanation."))
        causes = [as_booked(row.cause, decision, reading) for row in rows]
        return book_causes(desk, session, checked, causes, decision, reason)
