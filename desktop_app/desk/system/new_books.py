"""Makes a book in a file or a database. It appears there whole, or not at all."""

import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from desktop_app.book import blobs
from desktop_app.book.copying import Contents, contents_of, fill
from desktop_app.book.database import Database
from desktop_app.book.location import Location
from desktop_app.desk.system.output import Unwritable, write_file
from desktop_app.desk.system.progress import Progress, silent
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg


@contextmanager
def _new_file(path: Path) -> Iterator[Database]:
    """An empty database, which takes the place of `path` only if filling it succeeds."""
    unfinished = path.with_name(f".{path.name}.unfinished")
    write_file(unfinished, b"")
    try:
        yield Database(Location.of(unfinished))
        try:
            unfinished.replace(path)
        except OSError as error:
            raise Unwritable(path, error) from error
    finally:
        unfinished.unlink(missing_ok=True)


def copy_to(target: Location, contents: Contents, content_of: Callable[[str], bytes], progress: Progress) -> None:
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
        with _new_file(target.path) as database:
            fill(database, contents, counted_content)


@contextmanager
def new_book(target: Location) -> Iterator[Location]:
    """Gives the place at which to fill it. A file that is already at `target` is replaced; a database must be empty."""
    if target.path:
        with _new_file(target.path) as database:
            with database.writing() as session:
                database.lay_out(session)
            yield database.location
        return
    with tempfile.TemporaryDirectory() as folder:
        with new_book(local := Location.of(Path(folder) / "new.book")) as unfinished:
            yield unfinished
        with Database(local).reading() as session:
            copy_to(target, contents_of(session), partial(blobs.get, session), silent)
