"""The days that this release is known to clear differently, and whether each may be cleared again."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, datetime

from sqlalchemy import Select, func, select
from sqlalchemy.orm import Session

from desktop_app.book import days
from desktop_app.book.models import Day, DayVersion
from desktop_app.desk.days.findings_cache import findings_cache
from desktop_app.desk.desk import Desk
from desktop_app.desk.system.engine import FIRST_RELEASE, is_newer, this_engine
from desktop_app.domain.text import Msg
from desktop_app.reconcile.restatement import Findings

DAMAGED = Msg("The book is damaged, so not every day could be compared with this release. Verify it.")
CLEARED_BY_NEWER = Msg("A newer Clearing Desk cleared it. Install that one.")


@dataclass(frozen=True)
class Restatement:
    exchange: str
    day: date
    # The one that cleared the stored version, and what it found.
    engine: str
    verdict: str
    is_signed: bool
    findings: Findings
    # Why it stays as it is. With none, it is out of date until it is cleared again.
    hindrance: Msg | None

    def bears_on(self, day: date) -> bool:
        return day == self.day or (day > self.day and self.findings.has_other_close)


def engine_of(version: DayVersion) -> str:
    return version.engine or FIRST_RELEASE


def of_other_engines() -> Select[DayVersion]:
    """The versions in force that another engine cleared, the latest first. One that is out of date is left out."""
    query = select(DayVersion).join(Day)
    return query.where(
        Day.current_number == DayVersion.number, ~Day.stale, func.coalesce(DayVersion.engine, "") != this_engine()
    ).order_by(Day.trading_day.desc(), Day.exchange)


def _key(number: int, created_at: datetime, details: str, basis: str) -> str:
    """Tells a version from every other, in this book and in its copies: equal results can come of other files."""
    return f"{number} {created_at.isoformat()} {details[:16]} {basis[:16]}"


def findings_key(version: DayVersion) -> str:
    return _key(version.id, version.created_at, version.details, version.basis_digest)


def known_findings(session: Session, query: Select[DayVersion]) -> dict[int, Findings | None]:
    """For each version of `query`, with None for one that has not been compared. It clears nothing, so it is quick."""
    known = findings_cache()
    keys = query.with_only_columns(DayVersion.id, DayVersion.created_at, DayVersion.details, DayVersion.basis_digest)
    return {row.id: known.get(_key(*row)) for row in session.execute(keys)}


def _hindrance(session: Session, version: DayVersion, findings: Findings) -> Msg | None:
    day = version.day
    if is_newer(engine_of(version)):
        return CLEARED_BY_NEWER
    if day.signed_at:
        return Msg("It is signed off, and stays as it is until it is reopened.")
    if findings.refusal:
        return Msg("It stays as it is until that is mended.")
    last = date.max if findings.has_other_close else day.trading_day
    lock = days.lock_on(session, day.exchange, day.trading_day, last)
    return lock and Msg("It cannot be cleared again now. {reason}", reason=lock)


def restatement(session: Session, version: DayVersion, findings: Findings) -> Restatement:
    day = version.day
    return Restatement(
        day.exchange,
        day.trading_day,
        engine_of(version),
        version.verdict,
        day.signed_at is not None,
        findings,
        _hindrance(session, version, findings),
    )


def restatements_among(session: Session, known: Mapping[int, Findings | None]) -> list[Restatement]:
    return [
        restatement(session, session.get_one(DayVersion, number), found) for number, found in known.items() if found
    ]


def unsigned_up_to(exchange: str, last: date) -> Select[DayVersion]:
    return of_other_engines().where(Day.exchange == exchange, Day.trading_day <= last, Day.signed_at.is_(None))


def outdating(session: Session, exchange: str, last: date) -> list[Restatement]:
    """Those up to `last` that are known to wait to be cleared again, the earliest first."""
    known = known_findings(session, unsigned_up_to(exchange, last))
    return [found for found in reversed(restatements_among(session, known)) if not found.hindrance]


def outdated_by(session: Session, exchange: str, day: date) -> Restatement | None:
    """The earliest of those that put the day out of date."""
    return next((found for found in outdating(session, exchange, day) if found.bears_on(day)), None)


def is_in_doubt(session: Session, exchange: str, day: date) -> bool:
    """Whether damage kept the day, or an unsigned one before it, from being compared with this release."""
    own = of_other_engines().where(Day.exchange == exchange, Day.trading_day == day)
    known = known_findings(session, unsigned_up_to(exchange, day)) | known_findings(session, own)
    return any(found is not None and found.is_damaged for found in known.values())


@dataclass(frozen=True)
class UpgradeReview:
    """At every exchange, the latest first."""

    restatements: list[Restatement]
    # The versions that are still to be compared.
    waiting: list[int]
    is_damaged: bool


def upgrade_review(desk: Desk) -> UpgradeReview:
    with desk.reading() as session:
        known = known_findings(session, of_other_engines())
        return UpgradeReview(
            restatements_among(session, known),
            [n for n, found in known.items() if found is None],
            any(found is not None and found.is_damaged for found in known.values()),
        )
