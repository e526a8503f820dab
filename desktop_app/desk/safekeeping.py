"""Verifying, backing up, restoring and moving a book."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from functools import partial
from pathlib import Path

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from desktop_app.book import audit, blobs, days
from desktop_app.book.copying import Contents, contents_of, fill
from desktop_app.book.database import Database
from desktop_app.book.location import Location, is_on_network
from desktop_app.book.models import AuditEvent, Day, DayVersion
from desktop_app.book.verifying import blob_faults, trail_faults
from desktop_app.clearing.engine import clear_day
from desktop_app.clearing.funds import LedgerFunds
from desktop_app.desk.backups import (
    BACKUP_FOLDER,
    Snapshot,
    back_up,
    backed_up_blob,
    backup_folder,
    read_snapshot,
    snapshots_in,
)
from desktop_app.desk.desk import MOVED_TO, Desk, new_file, put_setting
from desktop_app.desk.progress import Progress, silent
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg

# For the window, which does not import the book.
BookPlace = Location


@dataclass(frozen=True)
class Verified:
    faults: list[Msg]
    events: int
    head: str
    days_cleared: int


def _clears_the_same(session: Session, version: DayVersion) -> bool:
    stored = days.load(session, version)
    again = clear_day(stored.inputs.opening, stored.inputs.ours, stored.rules)

    def by_code(ledgers: Iterable[LedgerFunds]) -> dict[str, LedgerFunds]:
        return {funds.ledger: funds for funds in ledgers}

    return by_code(again.ledgers) == by_code(days.ledger_funds(version)) and again.accounts.equals(
        stored.cleared.accounts
    )


def verify(
    desk: Desk, first: date = date.min, last: date = date.max, printed_head: str = "", progress: Progress = silent
) -> Verified:
    """The whole trail, every row and every blob; and the days from `first` to `last`, cleared again."""
    with desk.reading() as session:
        faults, (events, digest) = list(trail_faults(session, printed_head)), audit.head(session)
        faults += blob_faults(
            session, lambda index, count: progress(Msg("Checking the stored files"), 50 * index // count)
        )
        wanted = (
            select(DayVersion.id)
            .join(Day)
            .where(Day.current_number == DayVersion.number, Day.trading_day.between(first, last))
        )
        numbers = session.scalars(wanted.order_by(Day.trading_day)).all()
    for index, number in enumerate(numbers):
        with desk.reading() as session:
            version = session.get_one(DayVersion, number)
            which = {"exchange": version.day.exchange, "day": version.day.trading_day}
            progress(Msg("Clearing {day} again", day=which["day"]), 50 + 50 * index // len(numbers))
            try:
                is_same = _clears_the_same(session, version)
            except InputError:
                is_same = False
            faults += [] if is_same else [Msg("{exchange} {day} does not clear again to its stored figures.", **which)]
    return Verified(faults, events, digest, len(numbers))


def verdict_of(verified: Verified) -> Msg:
    if verified.faults:
        return Msg(
            "The book is NOT intact. Faults: {count}. Keep it as it is, and restore a backup under another name.",
            count=len(verified.faults),
        )
    return Msg(
        "The book is intact: {events} events, and {days} days cleared again to the same figures. Head: {head}",
        events=verified.events,
        days=verified.days_cleared,
        head=verified.head,
    )


def back_up_now(desk: Desk, parent: Path | None = None, progress: Progress = silent) -> Path:
    with desk.reading() as session:
        desk.require_role(session, "clerk")
    return back_up(desk.book, desk.now(), parent, progress, is_thorough=True)


def choose_backup_folder(desk: Desk, folder: Path) -> None:
    with desk.writing("administrator") as session:
        put_setting(session, BACKUP_FOLDER, str(folder.absolute()))
        desk.record(session, "setting", Msg("Backups now go to {path}.", path=folder.absolute()))


def list_backups(desk: Desk) -> tuple[Path, list[Snapshot]]:
    with desk.reading() as session:
        folder = backup_folder(session, desk.location)
    return folder, snapshots_in(folder)


def safekeeping_duties(desk: Desk) -> Iterator[Msg]:
    if desk.path and is_on_network(desk.path):
        yield Msg(
            "This book is a file on a network share, where it can be damaged. Keep it on this computer, or move it to "
            "PostgreSQL."
        )
    with desk.reading() as session:
        signed = session.scalar(select(func.max(AuditEvent.id)).filter_by(action="sign_off"))
    if signed and not desk.is_practice and all(snapshot.head < signed for snapshot in list_backups(desk)[1]):
        yield Msg("No backup holds the last sign-off. Back up now.")


def _copy_to(target: Location, contents: Contents, content_of: Callable[[str], bytes], progress: Progress) -> None:
    places = {key: index for index, key in enumerate(contents.blobs)}

    def counted_content(key: str) -> bytes:
        progress(Msg("Copying the book"), 100 * places[key] // len(places))
        return content_of(key)

    if target.path is None:
        server = Database(target)
        try:
            fill(server, contents, counted_content)
        finally:
            # PostgreSQL will not copy or drop a database that still has a connection.
            server.engine.dispose()
    elif target.path.exists():
        raise InputError(Msg("There is already a book at {path}.", path=target))
    else:
        with new_file(target.path) as database:
            fill(database, contents, counted_content)


def restore(snapshot: Path, target: Location | Path | str, progress: Progress = silent) -> Location:
    """From a snapshot, or the latest in a folder, to a new file or an empty database. It never replaces a book."""
    if snapshot.is_dir():
        folders = (
            [snapshot] if snapshots_in(snapshot) else [folder for folder in snapshot.iterdir() if snapshots_in(folder)]
        )
        if len(folders) != 1:
            raise InputError(
                Msg("{path} does not hold the backups of exactly one book. Choose a snapshot.", path=snapshot)
            )
        snapshot = snapshots_in(folders[0])[0].path
    _copy_to(
        location := Location.of(target), read_snapshot(snapshot), partial(backed_up_blob, snapshot.parent), progress
    )
    return location


def move_book(desk: Desk, target: Location | Path | str, progress: Progress = silent) -> Location:
    """The old book stays, to be read but no longer changed, so that work cannot go on in two places."""
    location = Location.of(target)
    with desk.writing("administrator") as session:
        _copy_to(location, contents_of(session), partial(blobs.get, session), progress)
        put_setting(session, MOVED_TO, str(location))
        desk.record(session, "setting", Msg("The book was moved to {path}.", path=location))
    return location


def database_location(url: str, password: str) -> Location:
    return Location.of(url.strip()).with_password(password)
