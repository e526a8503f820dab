"""Disputes as plain records, and where each cause and each day stands."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal

from sqlalchemy.orm import Session, contains_eager, selectinload

from desktop_app.book.models import Dispute
from desktop_app.desk.days.disputed import covered_subjects
from desktop_app.desk.days.history import DayStatus
from desktop_app.desk.days.known_items import disputes_of
from desktop_app.domain import labels
from desktop_app.domain.text import Msg
from desktop_app.reconcile.causes.model import Cause
from desktop_app.reconcile.day import CheckedDay


@dataclass(frozen=True)
class EventNote:
    at: datetime
    actor: str
    summary: Msg
    file_name: str | None
    file: str | None


@dataclass(frozen=True)
class DisputeNote:
    reference: str
    day: date
    state: str
    subjects: Sequence[str]
    summary: Msg
    amount: Decimal
    language: str
    remarks: str
    sent_at: datetime | None
    timing: str | None
    events: Sequence[EventNote]
    closed_on: date | None

    @property
    def stands(self) -> bool:
        """One that closed on its own day, unsent, objects to nothing: a difference that comes back is undecided."""
        return self.state != "withdrawn" and (self.sent_at is not None or self.closed_on != self.day)


@dataclass(frozen=True)
class CauseRow:
    cause: Cause
    decision: str
    reference: str = ""
    # The entry that took over the exchange's figure.
    entry: int | None = None

    @property
    def decision_words(self) -> str:
        return f"{labels.DECISIONS[self.decision]} {self.reference}".strip()


def dispute_notes(session: Session, exchange: str) -> list[DisputeNote]:
    """Newest first."""
    rows = session.scalars(
        disputes_of(exchange).options(contains_eager(Dispute.day), selectinload(Dispute.events))
    ).all()
    return [
        DisputeNote(
            d.reference,
            d.day.trading_day,
            d.state,
            covered_subjects(session, d),
            Msg.from_json(d.summary),
            d.amount,
            d.language,
            d.remarks,
            d.sent_at,
            d.timing,
            [EventNote(e.at, e.actor, Msg.from_json(e.summary), e.file_name, e.file) for e in d.events],
            d.closed_on,
        )
        for d in reversed(rows)
    ]


def _standing_disputes(disputes: Iterable[DisputeNote], day: date) -> dict[str, DisputeNote]:
    return {subject: d for d in disputes if d.day == day and d.stands for subject in d.subjects}


def cause_rows(day: CheckedDay, disputes: Iterable[DisputeNote]) -> list[CauseRow]:
    """What still differs, then what was taken over from the exchange."""
    disputed, fresh = _standing_disputes(disputes, day.rules.day), {item.subject for item in day.fresh_items}
    rows = []
    for item in day.explanation.items:
        if item.known:
            rows.append(CauseRow(item, "known", item.known))
        elif item.subject in disputed:
            rows.append(CauseRow(item, "disputed", disputed[item.subject].reference))
        elif item.subject in fresh:
            rows.append(CauseRow(item, "open"))
    return rows + [CauseRow(item.cause, item.decision, entry=item.origin.row) for item in day.adopted]


def cautions_before_objecting(rows: Iterable[CauseRow], subjects: Collection[str] | None) -> list[Msg]:
    """So that nobody objects to our own mistake. With no `subjects`, of all that are undecided."""
    chosen = (
        row.cause
        for row in rows
        if (row.decision == "open" if subjects is None else row.cause.subject in subjects and row.entry is None)
    )
    return [
        Msg(
            "Before you object: this is probably our own mistake. {cause} {evidence}",
            cause=cause.statement,
            evidence=cause.evidence,
        )
        for cause in chosen
        if cause.probably == "ours"
    ]


def day_state(status: DayStatus | None, disputes: Iterable[DisputeNote], is_too_late: bool) -> str:
    """One of `labels.DAY_STATES`. With no objection sent in time, the rules deem the figures acknowledged."""
    if status is None:
        return "to_do"
    if status.stale or status.is_signed:
        return "stale" if status.stale else "signed"
    if status.verdict != "differs":
        return "no_difference" if status.verdict == "incomplete" and status.is_fully_compared else status.verdict
    disputed = _standing_disputes(disputes, status.day)
    own = [disputed.get(subject) for subject in status.fresh_subjects]
    if not own:
        return "known"
    if is_too_late and not any(dispute and dispute.timing in ("in_time", "special") for dispute in own):
        return "acknowledged"
    if None in own:
        return "differs"
    return "disputed" if all(dispute and dispute.sent_at for dispute in own) else "unsent"
