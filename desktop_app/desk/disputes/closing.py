"""Closing a dispute by hand: on our figures, or on the exchange's."""

from contextlib import suppress
from itertools import product

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from desktop_app.book import days
from desktop_app.book.models import Day, Dispute
from desktop_app.desk.days.disputed import covered_subjects, disputed_causes
from desktop_app.desk.days.history import up_to_date
from desktop_app.desk.days.importing import clear_stale_days
from desktop_app.desk.days.known_items import CLOSED_STATES, disputes_of, note_event
from desktop_app.desk.days.trial_clearing import review_working_days
from desktop_app.desk.desk import Desk, require_reason
from desktop_app.desk.disputes.decisions import as_booked, book_causes
from desktop_app.desk.disputes.objections import find_dispute, outdate_later_days
from desktop_app.domain import labels
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg
from desktop_app.reconcile.causes.covering import overtakes, rests_on_trading


def _concede_on_its_own_day(desk: Desk, session: Session, dispute: Dispute, reason: str) -> tuple[Msg, ...]:
    checked = days.load(session, up_to_date(session, dispute.day.exchange, dispute.day.trading_day))
    subjects = covered_subjects(session, dispute)
    nothing = Msg("What it objected to is no longer in the day, so nothing is booked. Decide what differs now.")
    causes = [as_booked(item, "accepted", None) for item in checked.explanation.items if item.subject in subjects]
    return book_causes(desk, session, checked, causes, "accepted", reason) if causes else (nothing,)


def _require_none_beneath(session: Session, dispute: Dispute) -> None:
    """What it has come to must not hold a part of another dispute that is still open."""
    others, own = (
        disputes_of(dispute.day.exchange).where(Dispute.state.not_in(CLOSED_STATES)),
        disputed_causes(session, dispute),
    )
    for other in session.scalars(others).all():
        is_earlier = other.day.trading_day < dispute.day.trading_day
        pairs = product(own, disputed_causes(session, other))
        if any(
            rests_on_trading(cause, beneath) or (is_earlier and overtakes(cause, beneath)) for cause, beneath in pairs
        ):
            message = Msg(
                "Taking these figures would also give up part of dispute {reference}. Close that one first.",
                reference=other.reference,
            )
            raise InputError(message)


def close_dispute(desk: Desk, reference: str, state: str, reason: str, *, accepts: bool = False) -> tuple[Msg, ...]:
    """As `resolved` or `withdrawn`. What still differs is new again on the days that are not signed off.

    With `accepts`, the exchange's figures are booked instead, on the first such day. Gives what it brought about.
    """
    review_working_days(desk)
    with desk.writing() as session:
        unsent = ("draft", "approved") if state == "withdrawn" else ()
        dispute = find_dispute(session, reference, "sent", "answered", *unsent)
        exchange, day = dispute.day.exchange, dispute.day.trading_day
        signed = select(func.max(Day.trading_day)).where(Day.exchange == exchange, Day.signed_at.is_not(None))
        last_signed = session.scalar(signed.where(Day.trading_day >= day))
        was, dispute.state, dispute.closed_on = dispute.state, state, last_signed or day
        summary = Msg("{label}: {value}", label=labels.DISPUTE_STATES[state], value=require_reason(reason))
        notes: tuple[Msg, ...] = (note_event(desk, session, dispute, summary),)
        if accepts and last_signed:
            _require_none_beneath(session, dispute)
            dispute.concession = reason
            waits = Msg("The exchange's figures are to be booked on the first day after {day}.", day=last_signed)
            notes += (note_event(desk, session, dispute, waits),)
        elif accepts:
            notes += _concede_on_its_own_day(desk, session, dispute, reason)
            # If what was booked is undone, the objection stands again.
            dispute.reopens_as = was if state == "resolved" and not dispute.subjects else None
        outdate_later_days(session, dispute, last_signed or day)
    # A day that cannot be cleared again stays out of date, which Today says.
    with suppress(InputError):
        notes += tuple(note for imported in clear_stale_days(desk, exchange) for note in imported.notes)
    return notes
