"""Brings a book of an earlier format up to date, after backing it up."""

import os
from datetime import datetime
from pathlib import Path

from desktop_app.book import audit
from desktop_app.book import database as book_database
from desktop_app.book.database import Database, format_of, known_formats, upgrade_format
from desktop_app.book.location import Location
from desktop_app.desk.system.output import Unwritable
from desktop_app.desk.system.snapshots import back_up, chosen_backup_folder
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg

# For the window, which does not import the book.
MigratedMeanwhile = book_database.MigratedMeanwhile


class BackupFolderNeeded(InputError):
    """The book can be opened once another folder is named for the backup."""

    def __init__(self, location: Location, reason: Msg) -> None:
        intro = Msg("This release must upgrade the book, and backs it up first. The book has not been changed.")
        super().__init__(intro, reason)
        self.location = location


def _backed_up(database: Database, now: datetime, backup_to: Path | None) -> Path:
    with database.reading() as session:
        chosen = chosen_backup_folder(session)
    # Making it again could put the backup on this disk, under the name of one that is not plugged in.
    if chosen and not backup_to and not os.path.isdir(chosen):  # noqa: PTH112 (Path.is_dir can raise)
        raise BackupFolderNeeded(database.location, Msg("The backup folder {path} is not there.", path=chosen))
    try:
        return back_up(database, now, backup_to)
    except Unwritable as error:
        raise BackupFolderNeeded(database.location, error.problems[0].message) from error


def migrate(database: Database, user: str, now: datetime, backup_to: Path | None) -> None:
    """In one transaction. `backup_to` stands in for the book's backup folder, this once."""
    path = database.location.path
    if path and not all(os.access(place, os.W_OK) for place in (path, path.parent)):
        raise InputError(
            Msg(
                "This release must upgrade {path}, which can only be read. Open a copy of it that may be written to.",
                path=path,
            )
        )
    snapshot = _backed_up(database, now, backup_to)
    with database.writing() as session:
        # A colleague may have been quicker.
        formats, found = known_formats(session.connection()), format_of(session.connection())
        if found in formats[1:]:
            upgrade_format(session)
            summary = Msg(
                "Upgraded the book from format {old} to {new}. It was first backed up as {path}.",
                old=found,
                new=formats[0],
                path=snapshot,
            )
            audit.watch(session)
            audit.record(session, now, user, "upkeep", summary)
            audit.write_events(session)
