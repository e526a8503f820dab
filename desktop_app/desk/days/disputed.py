"""What each dispute objects to, and which of its day's differences that covers."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import polars as pl
from sqlalchemy import select
from sqlalchemy.orm import Session

from desktop_app.book import days
from desktop_app.book.models import DayVersion, Dispute
from desktop_app.book.records import get_record, put_record
from desktop_app.clearing.corrections import Correction, corrected
from desktop_app.domain.money import ZERO
from desktop_app.reconcile.causes.covering import covered_by
from desktop_app.reconcile.causes.facts import fact_table, money_fact
from desktop_app.reconcile.causes.model import Cause
from desktop_app.reconcile.day import CheckedDay
from desktop_app.reconcile.values import our_values


@dataclass(frozen=True)
class _Disputed:
    causes: tuple[Cause, ...]


def store_causes(session: Session, dispute: Dispute, causes: Sequence[Cause]) -> None:
    dispute.causes = put_record(session, _Disputed(tuple(cause.without_changes() for cause in causes)))


def with_facts(cause: Cause, checked: CheckedDay) -> Cause:
    """Release 0.1 stored no facts. Those that last beyond the day are read off the change that it did store."""
    correction, inputs = cause.correction, checked.inputs
    if cause.certainty:
        return cause
    terms = Correction(prices=correction.prices, rates=correction.rates)
    ours, theirs = (our_values(terms, side, checked.rules) for side in (inputs, corrected(inputs, terms)))
    facts = [at._replace(ours=ours[at], theirs=theirs[at]) for at in ours if ours[at] != theirs[at]]
    for figure in correction.revaluations:
        item = figure.kind.replace("offered", "value")
        facts.append(money_fact(item, ZERO, cause.reserve_effect, ledger=figure.ledger))
    sides = correction.charged_sides
    if sides is not None:
        charged = checked.cleared.positions.select(*sides.columns).unique().rename({"charged": "ours"})
        sides = (
            sides.rename({"charged": "theirs"})
            .join(charged, on=charged.columns[:-1])
            .with_columns(field=pl.lit("charged"))
        )
    return replace(cause, facts=fact_table(facts, () if sides is None else sides))


def _versions(session: Session, dispute: Dispute) -> Sequence[DayVersion]:
    return session.scalars(select(DayVersion).filter_by(day_id=dispute.day_id).order_by(DayVersion.number)).all()


def _named_in(session: Session, version: DayVersion, dispute: Dispute) -> list[Cause]:
    return [cause for cause in days.close_of(session, version).differences if cause.subject in dispute.subjects]


def _version_objected_to(session: Session, dispute: Dispute) -> DayVersion | None:
    """The last in which the causes that a dispute of release 0.1 names come to its amount."""
    for version in reversed(_versions(session, dispute)):
        named = _named_in(session, version, dispute)
        if named and sum((cause.reserve_effect for cause in named), ZERO) == dispute.amount:
            return version
    return None


def disputed_causes(session: Session, dispute: Dispute) -> tuple[Cause, ...]:
    if dispute.causes:
        return get_record(session, dispute.causes, _Disputed).causes
    if (version := _version_objected_to(session, dispute)) is None:
        return ()
    checked = days.load(session, version)
    return tuple(with_facts(item, checked) for item in checked.explanation.items if item.subject in dispute.subjects)


def covered_subjects(session: Session, dispute: Dispute) -> Sequence[str]:
    """Release 0.1 kept a dispute's names through any reissue, so its are checked until the day is cleared again."""
    if dispute.causes or dispute.day.current_number in (None, 1):
        return dispute.subjects
    current = _versions(session, dispute)[-1]
    if _version_objected_to(session, dispute) is current:
        return dispute.subjects
    checked = days.load(session, current)
    items = [with_facts(item, checked) for item in checked.explanation.items]
    return [
        item.subject
        for item in covered_by(disputed_causes(session, dispute), items, is_fully_compared=current.is_fully_compared)
    ]
