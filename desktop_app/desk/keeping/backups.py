"""Backing up, restoring and moving a book."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from sqlalchemy import func, select

from desktop_app.book import blobs
from desktop_app.book.copying import contents_of
from desktop_app.book.location import Location, is_on_network
from desktop_app.book.models import AuditEvent
from desktop_app.desk.desk import MOVED_TO, Desk, put_setting
from desktop_app.desk.system.new_books import copy_to
from desktop_app.desk.system.progress import Progress, silent
from desktop_app.desk.system.snapshots import (
    BACKUP_FOLDER,
    Snapshot,
    back_up,
    backed_up_blob,
    backup_folder,
    read_snapshot,
    snapshots_in,
)
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg

# For the window, which does not import the book.
BookPlace = Location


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
    copy_to(
        location := Location.of(target), read_snapshot(snapshot), partial(backed_up_blob, snapshot.parent), progress
    )
    return location


def move_book(desk: Desk, target: Location | Path | str, progress: Progress = silent) -> Location:
    """The old book stays, to be read but no longer changed, so that work cannot go on in two places."""
    location = Location.of(target)
    with desk.writing("administrator") as session:
        copy_to(location, contents_of(session), partial(blobs.get, session), progress)
        put_setting(session, MOVED_TO, str(location))
        desk.record(session, "setting", Msg("The book was moved to {path}.", path=location))
    return location


def database_location(url: str, password: str) -> Location:
    return Location.of(url.strip()).with_password(password)
