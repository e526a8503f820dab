"""Opens a book, brings its format up to date, and hands out transactions."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import Any

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import URL, Connection, Engine, NullPool, create_engine, event, inspect, make_url
from sqlalchemy.exc import ArgumentError, DatabaseError, IntegrityError
from sqlalchemy.orm import Session

from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg

_LOCK_WAIT_SECONDS = 15


def book_path(location: Path | str) -> Path:
    """The file that a path or a `sqlite:///` URL names."""
    if isinstance(location, Path) or "://" not in location:
        return Path(location)
    try:
        url = make_url(location)
        if url.get_backend_name() == "sqlite" and url.database:
            return Path(url.database)
    except (ArgumentError, ValueError):
        pass
    raise InputError(Msg("A book is a file: give its path, or a sqlite:/// URL."))


def _engine(path: Path) -> Engine:
    # With no pool the file is closed between actions, so that Windows can copy it.
    url = URL.create("sqlite", database=str(path))
    engine = create_engine(url, poolclass=NullPool, connect_args={"timeout": _LOCK_WAIT_SECONDS})

    @event.listens_for(engine, "connect")
    def configure(connection: Any, _record: Any) -> None:
        # The driver would otherwise leave reads and schema changes outside the transaction.
        connection.isolation_level = None
        connection.execute("PRAGMA foreign_keys = ON")

    @event.listens_for(engine, "begin")
    def begin(connection: Connection) -> None:
        connection.exec_driver_sql("BEGIN IMMEDIATE" if connection.get_execution_options().get("writes") else "BEGIN")

    return engine


def migration_config(connection: Connection) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(Path(__file__).parent / "migrations").replace("%", "%%"))
    return config


class Book:
    def __init__(self, path: Path) -> None:
        if not path.is_file():
            raise InputError(Msg("There is no book at {path}.", path=path))
        self.path = path
        self.engine = _engine(path)
        with self.reading() as session:
            is_current = self._is_current(session.connection())
        if not is_current:
            with self.writing() as session:
                command.upgrade(migration_config(session.connection()), "head")

    def _is_current(self, connection: Connection) -> bool:
        scripts = ScriptDirectory.from_config(migration_config(connection))
        revision = MigrationContext.configure(connection).get_current_revision()
        tables = inspect(connection).get_table_names()
        if tables and (revision is None or "day_version" not in tables):
            raise InputError(Msg("{path} is not a Clearing Desk book.", path=self.path))
        if revision and revision not in {script.revision for script in scripts.walk_revisions()}:
            raise InputError(Msg("{path} was written by a newer Clearing Desk. Install that one.", path=self.path))
        return revision == scripts.get_current_head()

    @contextmanager
    def _transaction(self, *, writes: bool) -> Iterator[Session]:
        try:
            with Session(self.engine.execution_options(writes=writes)) as session, session.begin():
                yield session
        except IntegrityError:
            raise
        except DatabaseError as error:
            message = Msg(
                "The book {path} cannot be used: {reason}. Nothing was changed.", path=self.path, reason=error.orig
            )
            raise InputError(message) from error

    def reading(self) -> AbstractContextManager[Session]:
        return self._transaction(writes=False)

    def writing(self) -> AbstractContextManager[Session]:
        return self._transaction(writes=True)
