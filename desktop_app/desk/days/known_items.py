"""Carries a difference under dispute from day to day, until it is gone or we give it up."""

from collections.abc import Sequence

from sqlalchemy import ColumnElement, Select, or_, select
from sqlalchemy.orm import Session

from desktop_app.book import days
from desktop_app.book.models import Day, DayVersion, Dispute, DisputeEvent
from desktop_app.desk.days.decided import store_decisions
from desktop_app.desk.days.disputed import covered_subjects, disputed_causes, with_facts
from desktop_app.desk.desk import Desk
from desktop_app.domain.rules import DayRules
from desktop_app.domain.text import Msg
from desktop_app.reconcile.causes.covering import paired, totals_of
from desktop_app.reconcile.causes.facts import fact_table
from desktop_app.reconcile.causes.making_good import MAKING_GOOD
from desktop_app.reconcile.causes.model import Cause, KnownItem
from desktop_app.reconcile.comparing import compared_ledgers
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


def _out_of_sight(causes: Sequence[Cause], checked: CheckedDay) -> list[Cause]:
    """Of causes that the day does not have, those that its files would not have shown."""
    comparison = checked.comparison
    with_funds, with_rows = (
        compared_ledgers(checked.cleared, {level} & {*comparison.compared}, comparison.set_aside)
        for level in ("funds", "position")
    )
    shown = {ledger for ledger, _ in totals_of(causes)} & with_funds
    return [
        cause
        for cause in causes
        if shown.isdisjoint(ledger for ledger, _ in totals_of([cause]))
        and (cause.lots is None or with_rows.isdisjoint(cause.lots["ledger"]))
    ]


def _left_on_its_day(session: Session, dispute: Dispute, last: DayVersion, causes: Sequence[Cause]) -> list[Cause]:
    """Where the day came again with too few files to show a disputed cause, that is carried as it was disputed."""
    subjects = covered_subjects(session, dispute)
    covered = [cause for cause in causes if cause.subject in subjects]
    if any(cause.kind == "settlement_price" and not cause.certainty for cause in covered):
        checked = days.load(session, last)
        covered = [with_facts(cause, checked) for cause in checked.explanation.items if cause.subject in subjects]
    if last.is_fully_compared or not dispute.causes:
        return covered
    found, unseen = paired(disputed_causes(session, dispute), covered)
    has_others = any(not cause.known and cause.subject not in subjects for cause in causes)
    if len(found) < len(covered):
        return [*found, *unseen]
    return covered if has_others or not unseen else [*found, *_out_of_sight(unseen, days.load(session, last))]


def _left_by(
    session: Session, last: DayVersion, causes: Sequence[Cause], disputes: Sequence[Dispute]
) -> dict[str, list[Cause]]:
    """By reference, what each dispute had come to at the last close, whose differences are the `causes`."""
    left = {d.reference: [cause for cause in causes if cause.known == d.reference] for d in disputes}
    for dispute in (dispute for dispute in disputes if dispute.day_id == last.day_id):
        # A known item that is objected to again stays with its first dispute, while that is carried.
        own = _left_on_its_day(session, dispute, last, causes)
        left[dispute.reference] = [cause for cause in own if cause.known not in left]
    # What was accepted with nothing booked, and just cancels a dispute's cash, has made that good.
    for cause in (cause for cause in causes if not cause.known and cause.subject not in last.fresh_subjects):
        for own in left.values():
            item = KnownItem("", (), tuple(own))
            if own and all(effect.cash and effect.cash == -item.cash(effect.ledger) for effect in cause.effects):
                own.append(cause)
                break
    return left


def _is_conceded_on(rules: DayRules) -> ColumnElement[bool]:
    """On the very next trading day, even if later ones are imported first."""
    return Dispute.concession.is_not(None) & (Dispute.closed_on == rules.calendar.shift(rules.day, -1))


def known_items(session: Session, rules: DayRules, last: DayVersion | None) -> list[KnownItem]:
    """`last` is the book's latest day before this one."""
    if last is None:
        return []
    still_carried = or_(Dispute.closed_on.is_(None), Dispute.closed_on >= rules.day, _is_conceded_on(rules))
    earlier = disputes_of(rules.exchange.code).where(Day.trading_day < rules.day, Day.current_number.is_not(None))
    if not (disputes := session.scalars(earlier.where(still_carried)).all()):
        return []
    close = days.close_of(session, last)
    left = _left_by(session, last, close.differences, disputes)
    return [
        KnownItem(
            d.reference,
            disputed_causes(session, d),
            tuple(left[d.reference]),
            close.put_right.get(d.reference, fact_table()),
        )
        for d in disputes
    ]


def waiting_concession(session: Session, rules: DayRules) -> Dispute | None:
    if session.scalar(select(Dispute.id).where(Dispute.concession.is_not(None)).limit(1)) is None:
        return None
    return session.scalar(disputes_of(rules.exchange.code).where(_is_conceded_on(rules)).limit(1))


def book_concession(desk: Desk, session: Session, checked: CheckedDay) -> Msg | None:
    """Accepts what the first dispute that we gave up has come to. The day must then be cleared again."""
    rules, explanation = checked.rules, checked.explanation
    if (dispute := waiting_concession(session, rules)) is None:
        return None
    # What today's records bring is no part of a dispute that is closed, and is left to be decided.
    carried = (cause for cause in (*explanation.items, *explanation.latent) if cause.kind not in MAKING_GOOD)
    causes = [cause for cause in carried if cause.known == dispute.reference]
    store_decisions(desk, session, checked, causes, "accepted", dispute.concession or "")
    dispute.concession = None
    booked = Msg("The exchange's figures are booked on {day}.", day=rules.day)
    return note_event(
        desk, session, dispute, booked if causes else Msg("Nothing was left to book on {day}.", day=rules.day)
    )
