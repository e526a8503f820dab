"""Carries a difference under dispute from day to day, until it is gone or we give it up."""

from collections.abc import Sequence

from sqlalchemy import Select, or_, select
from sqlalchemy.orm import Session

from desktop_app.book import days
from desktop_app.book.models import Day, DayVersion, Dispute, DisputeEvent
from desktop_app.desk.days.decided import store_decisions
from desktop_app.desk.days.disputed import covered_subjects, disputed_causes, with_facts
from desktop_app.desk.desk import Desk
from desktop_app.domain.rules import DayRules
from desktop_app.domain.text import Msg
from desktop_app.reconcile.causes.covering import overtaken_by
from desktop_app.reconcile.causes.model import Cause, KnownItem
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


def _left_by(
    session: Session, last: DayVersion, close: days.Close, disputes: Sequence[Dispute]
) -> list[tuple[str, Cause]]:
    """What still differed at the last close, with the dispute that it belongs to."""
    references = {dispute.reference for dispute in disputes}
    begun = {
        subject: d.reference for d in disputes if d.day_id == last.day_id for subject in covered_subjects(session, d)
    }
    causes = close.differences
    if any(cause.subject in begun and cause.kind == "settlement_price" and not cause.certainty for cause in causes):
        checked = days.load(session, last)
        causes = tuple(with_facts(cause, checked) for cause in checked.explanation.items)
    return [(cause.known if cause.known in references else begun.get(cause.subject, ""), cause) for cause in causes]


def known_items(session: Session, rules: DayRules, last: DayVersion | None) -> list[KnownItem]:
    """`last` is the book's latest day before this one."""
    still_carried = or_(Dispute.closed_on.is_(None), Dispute.closed_on >= rules.day, Dispute.concession.is_not(None))
    earlier = disputes_of(rules.exchange.code).where(Day.trading_day < rules.day, Day.current_number.is_not(None))
    if last is None or not (disputes := session.scalars(earlier.where(still_carried)).all()):
        return []
    left = _left_by(session, last, days.close_of(session, last), disputes)
    return [
        KnownItem(
            d.reference, disputed_causes(session, d), tuple(cause for owner, cause in left if owner == d.reference)
        )
        for d in disputes
    ]


def waiting_concession(session: Session, rules: DayRules) -> Dispute | None:
    waiting = disputes_of(rules.exchange.code).where(Dispute.concession.is_not(None), Dispute.closed_on < rules.day)
    return session.scalar(waiting.limit(1))


def book_concession(desk: Desk, session: Session, checked: CheckedDay) -> Msg | None:
    """Accepts what the first dispute that we gave up has come to. The day must then be cleared again."""
    rules, explanation = checked.rules, checked.explanation
    if (dispute := waiting_concession(session, rules)) is None:
        return None
    items = (*explanation.items, *explanation.latent)
    # A rate that lies on top of another dispute's cannot be taken without that one, so it is left to be decided.
    causes = [
        cause
        for place, cause in enumerate(items)
        if cause.known == dispute.reference and not overtaken_by(cause, items[:place])
    ]
    store_decisions(desk, session, checked, causes, "accepted", dispute.concession or "")
    dispute.concession = None
    booked = Msg("The exchange's figures are booked on {day}.", day=rules.day)
    return note_event(
        desk, session, dispute, booked if causes else Msg("Nothing was left to book on {day}.", day=rules.day)
    )
