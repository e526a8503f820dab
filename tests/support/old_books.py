"""The books that each format left behind, as they were left."""

import lzma
from functools import partial
from pathlib import Path

from desktop_app.book import blobs
from desktop_app.book.copying import contents_of, fill
from desktop_app.book.database import Database
from desktop_app.book.location import Location
from desktop_app.book.models import Setting
from desktop_app.desk.desk import Desk
from tests.support.books import Clock
from tests.support.databases import SERVER, empty_database

FORMATS = Path(__file__).resolve().parents[1] / "book" / "formats"


def old_book(name, folder):
    return placed(lzma.decompress((FORMATS / f"{name}.book.xz").read_bytes()), folder)


def placed(content, folder):
    """Still in its own format, so that with a server the migrations run there."""
    (path := folder / "old.book").write_bytes(content)
    if not SERVER:
        return Location.of(path)
    server = Database(Location.of(empty_database()))
    with Database(Location.of(path)).reading() as session:
        fill(server, contents_of(session), partial(blobs.get, session))
    server.engine.dispose()
    return server.location


def old_desk(name, folder):
    desk = Desk(old_book(name, folder), user="clerk", clock=Clock("2026-09-24 16:00"))
    desk.folder = folder
    return desk


def backing_up_to(folder, location):
    with Database(location).writing() as session:
        session.add(Setting(name="backup_folder", value=str(folder)))
    return location
