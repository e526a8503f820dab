"""Brings a day into the book, clears it again, or withdraws it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from pathlib import Path

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from desktop_app.book import blobs, days
from desktop_app.book.models import Day, DayVersion, OriginalFile
from desktop_app.desk.desk import Desk
from desktop_app.desk.firm import membership_of
from desktop_app.desk.history import require_version
from desktop_app.desk.opening import opening_state
from desktop_app.desk.progress import Progress, silent
from desktop_app.domain.labels import VERDICTS
from desktop_app.domain.problems import InputError
from desktop_app.domain.tables import DayInputs
from desktop_app.domain.text import Msg
from desktop_app.readers.day_folder import DayFolder, day_in_name, read_day_folder
from desktop_app.readers.sources import SourceFile, read_folder
from desktop_app.reconcile.day import check_day


@dataclass(frozen=True)
class Arrival:
    """A folder that has been read, and what it says of itself."""

    files: tuple[SourceFile, ...]
    folder: DayFolder
    exchange: str | None
    day: date | None


@dataclass(frozen=True)
class Imported:
    exchange: str
    day: date
    number: int
    is_new_version: bool

    @property
    def summary(self) -> Msg:
        which = {"exchange": self.exchange, "day": self.day, "number": self.number}
        if self.is_new_version:
            return Msg("{exchange} {day} is stored as version {number}.", **which)
        return Msg("{exchange} {day} is unchanged, at version {number}.", **which)


def read_arrival(desk: Desk, path: Path, progress: Progress = silent) -> Arrival:
    progress(Msg("Reading the files"), 5)
    files = read_folder(path)
    folder = read_day_folder(files)
    with desk.book.reading() as session:
        return Arrival(files, folder, folder.exchange(desk.reference(session)), day_in_name(path))


def _changed_files(version: DayVersion, files: Sequence[SourceFile], folder: DayFolder) -> list[str]:
    """The files that were added, altered or removed. One that is not read does not count."""
    stored = {(file.name, file.content) for file in version.files if file.role}
    arrived = {(file.name, blobs.digest(file.content)) for file in files if file.name in folder.roles}
    return sorted({name for name, _ in stored ^ arrived})


def files_that_would_change(desk: Desk, arrival: Arrival, exchange: str, day: date) -> list[str]:
    """Empty for a day that the book does not have, and for the same files again."""
    with desk.book.reading() as session:
        version = days.current_version(session, exchange, day)
        return _changed_files(version, arrival.files, arrival.folder) if version else []


def _day_row(session: Session, exchange: str, day: date) -> Day:
    row = session.scalar(select(Day).where(Day.exchange == exchange, Day.trading_day == day))
    if row is None:
        session.add(row := Day(exchange=exchange, trading_day=day))
        session.flush()
    return row


def _clear_and_store(
    desk: Desk, session: Session, arrival: Arrival, exchange: str, day: date, reason: str, progress: Progress
) -> Imported:
    files, folder = arrival.files, arrival.folder
    membership = membership_of(session, exchange)
    current = days.current_version(session, exchange, day)
    changed = _changed_files(current, files, folder) if current else []
    rules = desk.rules(session, exchange, day)
    rules.calendar.require_trading_day(day)
    opening, warnings = opening_state(session, membership, rules, folder)
    if current and not changed:
        inputs = (days.state_digest(opening), blobs.digest(rules.reference.snapshot))
        if inputs == (current.opening_digest, current.rules):
            current.day.stale = False
            return Imported(exchange, day, current.number, is_new_version=False)

    progress(Msg("Clearing and comparing"), 40)
    checked = check_day(DayInputs(opening, folder.ours, folder.theirs), rules)
    checked = replace(checked, warnings=(*warnings, *checked.warnings))

    progress(Msg("Storing the day"), 80)
    if changed:
        change = Msg("Changed files: {names}", names=", ".join(changed))
    else:
        change = Msg("Cleared again: the opening state or the rules changed") if current else Msg("Imported")
    row = _day_row(session, exchange, day)
    number = 1 + (session.scalar(select(func.max(DayVersion.number)).where(DayVersion.day_id == row.id)) or 0)
    version = DayVersion(
        day_id=row.id,
        number=number,
        author=desk.user,
        created_at=desk.now(),
        change=change.to_json(),
        reason=reason,
        files=[
            OriginalFile(name=f.name, role=folder.roles.get(f.name), content=blobs.put(session, f.content))
            for f in files
        ],
        **days.results(session, opening, checked),
    )
    session.add(version)
    row.current_number, row.stale = number, False
    if current is None or current.closing_digest != version.closing_digest:
        days.mark_stale(session, exchange, day + timedelta(days=1))
    summary = Msg(
        "{exchange} {day}, version {number}: {change}. {verdict}. {reason}",
        exchange=exchange,
        day=day,
        number=number,
        change=change,
        verdict=VERDICTS[version.verdict],
        reason=reason,
    )
    desk.record(session, "import", summary)
    progress(Msg("Storing the day"), 95)
    return Imported(exchange, day, number, is_new_version=True)


def import_day(
    desk: Desk, arrival: Arrival, exchange: str, day: date, reason: str = "", progress: Progress = silent
) -> Imported:
    """The same files again change nothing. Changed files make a new version."""
    with desk.book.writing() as session:
        current = days.current_version(session, exchange, day)
        if current and not current.day.stale and not _changed_files(current, arrival.files, arrival.folder):
            return Imported(exchange, day, current.number, is_new_version=False)
        return _clear_and_store(desk, session, arrival, exchange, day, reason, progress)


def stored_files(session: Session, version: DayVersion) -> tuple[SourceFile, ...]:
    return tuple(SourceFile(file.name, blobs.get(session, file.content)) for file in version.files)


def clear_stale_days(desk: Desk, exchange: str, progress: Progress = silent) -> list[Imported]:
    """Clears each out-of-date day again from its stored files, oldest first.

    Each day is one transaction: where one can no longer be cleared, those before it stay done.
    """
    with desk.book.reading() as session:
        stale = session.scalars(days.current_versions(exchange).where(Day.stale).order_by(Day.trading_day))
        waiting = [version.day.trading_day for version in stale]
    done = []
    for index, day in enumerate(waiting):
        progress(Msg("Clearing {day} again", day=day), 100 * index // len(waiting))
        try:
            with desk.book.writing() as session:
                files = stored_files(session, require_version(session, exchange, day))
                arrival = Arrival(files, read_day_folder(files), exchange, day)
                done.append(_clear_and_store(desk, session, arrival, exchange, day, "", silent))
        except InputError as error:
            raise InputError(Msg("{day} could not be cleared again.", day=day), *error.problems) from error
    return done


def withdraw_day(desk: Desk, exchange: str, day: date, reason: str) -> None:
    """Takes back a day that was imported under the wrong date. Its files and versions stay in the book."""
    if not reason.strip():
        raise InputError(Msg("Give a reason."))
    with desk.book.writing() as session:
        require_version(session, exchange, day).day.current_number = None
        days.mark_stale(session, exchange, day)
        if days.latest_before(session, exchange, date.max) is None:
            for ledger in membership_of(session, exchange).ledgers:
                if ledger.first_day == day:
                    ledger.first_day = None
        summary = Msg("Withdrew {exchange} {day}: {reason}", exchange=exchange, day=day, reason=reason)
        desk.record(session, "withdraw", summary)
