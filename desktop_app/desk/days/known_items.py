"""Carries a difference under dispute from day to day, and closes the dispute once the difference is gone."""

from collections import Counter
from collections.abc import Iterable, Sequence

from sqlalchemy import Select, or_, select
from sqlalchemy.orm import Session

from desktop_app.book.models import Day, DayVersion, Dispute, DisputeEvent
from desktop_app.desk.desk import Desk
from desktop_app.domain.money import ZERO, to_fen
from desktop_app.domain.rules import DayRules
from desktop_app.domain.text import Msg
from desktop_app.reconcile.causes.model import UNEXPLAINED, Cause, KnownItem
from desktop_app.reconcile.day import CheckedDay

CLOSED_STATES = ("resolved", "withdrawn")


def disputes_of(exchange: str) -> Select[Dispute]:
    return select(Dispute).join(Day).where(Day.exchange == exchange).order_by(Dispute.id)


def note_event(
    desk: Desk, session: Session, dispute: Dispute, summary: Msg, file_name: str | None = None, file: str | None = None
) -> Msg:
    """Gives what the trail says of it."""
    dispute.events.append(
        DisputeEvent(at=desk.now(), actor=desk.user, summary=summary.to_json(), file_name=file_name, file=file)
    )
    said = Msg("Dispute {reference}: {event}", reference=dispute.reference, event=summary)
    desk.record(session, "dispute", said)
    return said


def known_items(session: Session, rules: DayRules, yesterdays: Iterable[Cause]) -> list[KnownItem]:
    still_carried = or_(Dispute.closed_on.is_(None), Dispute.closed_on >= rules.day)
    disputes = session.scalars(disputes_of(rules.exchange.code).where(Day.trading_day < rules.day, still_carried)).all()
    if not disputes:
        return []
    yesterday = rules.calendar.shift(rules.day, -1)
    begun = {subject: d.reference for d in disputes if d.day.trading_day == yesterday for subject in d.subjects}
    items = (KnownItem(cause.known or begun.get(cause.subject, ""), cause) for cause in yesterdays)
    return [item for item in items if item.reference in {dispute.reference for dispute in disputes}]


def _leaves_a_difference(causes: Sequence[Cause]) -> bool:
    totals: Counter[tuple[str, str]] = Counter()
    for effect in (effect for cause in causes for effect in cause.effects):
        totals.update(
            {(effect.ledger, "cash"): to_fen(effect.cash), (effect.ledger, "reserve"): to_fen(effect.reserve)}
        )
    return any(totals.values()) or any(cause.lots is not None for cause in causes)


def follow_restated(desk: Desk, session: Session, checked: CheckedDay, before: Sequence[Cause]) -> list[Msg]:
    """Another engine may name a disputed difference otherwise. The dispute follows to the one with the same amounts.

    Gives a warning for each approved letter whose amount no longer holds.
    """
    items, rules = checked.explanation.items, checked.rules
    gone = [old for old in before if all(old.subject != item.subject for item in items)]
    new = [item for item in items if all(item.subject != old.subject for old in before)]
    heirs, notes = {}, []
    for old in gone:
        alike = [item for item in new if item.effects == old.effects]
        if len(alike) == 1 and sum(other.effects == old.effects for other in gone) == 1:
            heirs[old.subject] = alike[0]
    for dispute in session.scalars(disputes_of(rules.exchange.code).where(Day.trading_day == rules.day)).all():
        for heir in [heirs[subject] for subject in dispute.subjects if subject in heirs]:
            # The old name stays, since a later day that is signed off still goes by it.
            dispute.subjects = [*dispute.subjects, heir.subject]
            note_event(desk, session, dispute, Msg("This release explains it as: {cause}", cause=heir.statement))
        amount = sum((item.reserve_effect for item in items if item.subject in dispute.subjects), ZERO)
        if dispute.state == "approved" and amount != dispute.amount:
            warning = Msg("The approved letter's figures are not this release's. Revise it, or withdraw it.")
            notes.append(note_event(desk, session, dispute, warning))
    return notes


def _is_of_another_engine(desk: Desk, session: Session, dispute: Dispute) -> bool:
    engines = session.scalars(select(DayVersion.engine).filter_by(day_id=dispute.day_id))
    return any(engine != desk.engine for engine in engines)


def close_settled(desk: Desk, session: Session, checked: CheckedDay, known: Sequence[KnownItem]) -> list[Msg]:
    """Only a day that was compared at every level, and has nothing unexplained, can show that a difference is gone."""
    rules, items, notes = checked.rules, checked.explanation.items, []
    for dispute in session.scalars(disputes_of(rules.exchange.code).where(Dispute.state.not_in(CLOSED_STATES))).all():
        if not checked.comparison.lacks_only_fields or any(
            item.kind == UNEXPLAINED
            or (not item.known and dispute.day.trading_day < rules.day and item.kind.startswith("opening"))
            for item in items
        ):
            continue
        # What looks new may then be the disputed difference, as this engine sees it.
        if checked.fresh_items and _is_of_another_engine(desk, session, dispute):
            continue
        if dispute.day.trading_day == rules.day:
            kinds = {subject.split()[0] for subject in dispute.subjects}
            is_gone = not any(item.kind in kinds or item.subject in dispute.subjects for item in items)
        else:
            was = [item.cause for item in known if item.reference == dispute.reference]
            is_gone = _leaves_a_difference(was) and not _leaves_a_difference(
                [i for i in items if i.known == dispute.reference]
            )
        if is_gone:
            dispute.state, dispute.closed_on = "resolved", rules.day
            is_given_up = any(
                item.cause.known == dispute.reference
                or (dispute.day.trading_day == rules.day and item.cause.subject in dispute.subjects)
                for item in checked.adopted
            )
            summary = (
                Msg("Resolved: we took the exchange's figure on {day}, so nothing differs in this.", day=rules.day)
                if is_given_up
                else Msg("Resolved: the exchange's figures for {day} no longer differ in this.", day=rules.day)
            )
            notes.append(note_event(desk, session, dispute, summary))
    return notes
