"""A backup on disk: a snapshot of the rows each time, and each blob once."""

import gzip
import json
import re
import zlib
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

from sqlalchemy import column, select, table
from sqlalchemy.orm import Session

from desktop_app.book import blobs
from desktop_app.book.copying import Contents, contents_of
from desktop_app.book.database import Database
from desktop_app.book.location import Location
from desktop_app.desk.system.folders import data_folder
from desktop_app.desk.system.output import write_file
from desktop_app.desk.system.progress import Progress, silent
from desktop_app.domain.calendar import BEIJING
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg

BACKUP_FOLDER = "backup_folder"
_SNAPSHOT = re.compile(r"(\d{8}-\d{6})-(\d+)\.snapshot")
_STAMP = "%Y%m%d-%H%M%S"
# Up to each age, one snapshot is kept in each such period.
_THINNING = (
    (timedelta(days=7), _STAMP),
    (timedelta(weeks=8), "%G-%V"),
    (timedelta(days=366), "%Y-%m"),
    (timedelta.max, "%Y"),
)


@dataclass(frozen=True)
class Snapshot:
    path: Path
    made_at: datetime
    # The last event of the trail that it holds.
    head: int


def chosen_backup_folder(session: Session) -> Path | None:
    """Read without the models, since a book may be of an earlier format."""
    settings = table("setting", column("name"), column("value"))
    chosen = session.scalar(select(settings.c.value).where(settings.c.name == BACKUP_FOLDER))
    return Path(chosen) if chosen else None


def backup_folder(session: Session, location: Location) -> Path:
    """Each book has a folder of its own."""
    first_event = session.scalar(
        select(column("digest")).select_from(table("audit_event")).order_by(column("id")).limit(1)
    )
    parent = chosen_backup_folder(session) or (location.path.parent if location.path else data_folder()) / "backups"
    return parent / f"book-{(first_event or '')[:12]}"


def snapshots_in(folder: Path) -> list[Snapshot]:
    """The latest first."""
    named_files = ((path, _SNAPSHOT.fullmatch(path.name)) for path in folder.glob("*.snapshot"))
    found = [
        Snapshot(path, datetime.strptime(f"{m[1]}+0800", f"{_STAMP}%z"), int(m[2])) for path, m in named_files if m
    ]
    return sorted(found, key=lambda snapshot: (snapshot.made_at, snapshot.head), reverse=True)


def _blob_path(folder: Path, key: str) -> Path:
    return folder / "blobs" / key[:2] / key


def backed_up_blob(folder: Path, key: str) -> bytes:
    with suppress(OSError):
        if re.fullmatch("[0-9a-f]{64}", key) and blobs.digest(content := _blob_path(folder, key).read_bytes()) == key:
            return content
    raise InputError(
        Msg(
            "The backup is damaged: item {key} is missing or altered. Try an earlier one, or another copy.",
            key=key[:12],
        )
    )


def read_snapshot(path: Path) -> Contents:
    try:
        return Contents(**json.loads(gzip.decompress(path.read_bytes())))
    except (OSError, EOFError, ValueError, TypeError, zlib.error):
        raise InputError(Msg("{path} is not a backup's snapshot, or is damaged.", path=path)) from None


def _is_there(folder: Path, key: str, size: int, is_thorough: bool) -> bool:
    try:
        return (
            len(backed_up_blob(folder, key)) == size if is_thorough else _blob_path(folder, key).stat().st_size == size
        )
    except (OSError, InputError):
        return False


def thin(folder: Path, now: datetime) -> None:
    """No record is lost by it: the latest snapshot holds all that the earlier ones did."""
    periods = set()
    for snapshot in snapshots_in(folder):
        period = next(f"{snapshot.made_at:{form}}" for age, form in _THINNING if now - snapshot.made_at <= age)
        if period in periods:
            with suppress(OSError):
                snapshot.path.unlink()
        periods.add(period)


def back_up(
    database: Database,
    now: datetime,
    parent: Path | None = None,
    progress: Progress = silent,
    *,
    is_thorough: bool = False,
) -> Path:
    """What is written is read back. `is_thorough` also reads the blobs that were there, and mends them."""
    with database.reading() as session:
        folder, contents = backup_folder(session, database.location), contents_of(session)
    folder = parent / folder.name if parent else folder
    for index, (key, size) in enumerate(contents.blobs.items()):
        progress(Msg("Backing up"), 100 * index // len(contents.blobs))
        if not _is_there(folder, key, size, is_thorough):
            # Blobs never change, so the book need not be held while they are copied.
            with database.reading() as session:
                write_file(_blob_path(folder, key), blobs.get(session, key))
            backed_up_blob(folder, key)
    path = folder / f"{now.astimezone(BEIJING):{_STAMP}}-{len(contents.tables['audit_event'])}.snapshot"
    write_file(path, gzip.compress(json.dumps(vars(contents)).encode(), 6))
    if read_snapshot(path) != contents:
        path.unlink()
        raise InputError(Msg("The copy differs from its source, so it was not kept."))
    thin(folder, now)
    return path
