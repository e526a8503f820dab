"""What the book holds, as plain records."""

from dataclasses import dataclass
from datetime import date, datetime

from sqlalchemy import select
from sqlalchemy.orm import Session, contains_eager

from desktop_app.book import days
from desktop_app.book.models import AuditEvent, Day, DayVersion, Letter
from desktop_app.desk.desk import Desk
from desktop_app.domain.deadline import Deadline
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg
from desktop_app.reconcile.day import CheckedDay


@dataclass(frozen=True)
class DayStatus:
    day: date
    verdict: str
    stale: bool


@dataclass(frozen=True)
class VersionNote:
    number: int
    author: str
    created_at: datetime
    change: Msg
    reason: str
    verdict: str


@dataclass(frozen=True)
class LetterNote:
    reference: str
    day: date
    version: int
    language: str
    author: str
    created_at: datetime


@dataclass(frozen=True)
class StoredDay:
    checked: CheckedDay
    number: int
    stale: bool
    versions: tuple[VersionNote, ...]


@dataclass(frozen=True)
class Event:
    at: datetime
    actor: str
    action: str
    summary: Msg


def require_version(session: Session, exchange: str, day: date) -> DayVersion:
    version = days.current_version(session, exchange, day)
    if version is None:
        raise InputError(Msg("The book has no {exchange} day {day}.", exchange=exchange, day=day))
    return version


def list_days(desk: Desk, exchange: str) -> list[DayStatus]:
    query = days.current_versions(exchange).with_only_columns(Day.trading_day, DayVersion.verdict, Day.stale)
    with desk.book.reading() as session:
        return [DayStatus(*row) for row in session.execute(query.order_by(Day.trading_day))]


def load_day(desk: Desk, exchange: str, day: date) -> StoredDay | None:
    with desk.book.reading() as session:
        version = days.current_version(session, exchange, day)
        if version is None:
            return None
        versions = select(DayVersion).where(DayVersion.day_id == version.day_id).order_by(DayVersion.number)
        return StoredDay(
            days.load(session, version),
            version.number,
            version.day.stale,
            versions=tuple(
                VersionNote(v.number, v.author, v.created_at, Msg.from_json(v.change), v.reason, v.verdict)
                for v in session.scalars(versions)
            ),
        )


def list_letters(desk: Desk, exchange: str) -> list[LetterNote]:
    query = select(Letter).join(DayVersion).join(Day).where(Day.exchange == exchange).order_by(Letter.id.desc())
    with desk.book.reading() as session:
        return [
            LetterNote(
                row.reference, row.version.day.trading_day, row.version.number, row.language, row.author, row.created_at
            )
            for row in session.scalars(query.options(contains_eager(Letter.version).contains_eager(DayVersion.day)))
        ]


def list_events(desk: Desk) -> list[Event]:
    """Newest first."""
    with desk.book.reading() as session:
        rows = session.scalars(select(AuditEvent).order_by(AuditEvent.id.desc()))
        return [Event(row.at, row.actor, row.action, Msg.from_json(row.summary)) for row in rows]


def deadline_of(desk: Desk, exchange: str, day: date) -> Deadline:
    with desk.book.reading() as session:
        return desk.deadline(session, exchange, day)
