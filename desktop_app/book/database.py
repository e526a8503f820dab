"""Opens a book, checks its format, and hands out transactions."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import Any

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import URL, Connection, Engine, NullPool, create_engine, event, inspect, text
from sqlalchemy.exc import DBAPIError, IntegrityError, ProgrammingError
from sqlalchemy.orm import Session

from desktop_app.book.location import Location
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg

_LOCK_WAIT_SECONDS = 30
# Writers take turns on PostgreSQL as they do on SQLite. The number only has to be ours.
_WRITERS_LOCK = 20_260_921
_NOT_PERMITTED = "42501"


def _sqlite_engine(url: URL) -> Engine:
    # With no pool the file is closed between actions, so that Windows can copy it.
    engine = create_engine(url, poolclass=NullPool, hide_parameters=True, connect_args={"timeout": _LOCK_WAIT_SECONDS})

    @event.listens_for(engine, "connect")
    def configure(connection: Any, _record: Any) -> None:
        # The driver would otherwise leave reads and schema changes outside the transaction.
        connection.isolation_level = None
        connection.execute("PRAGMA foreign_keys = ON")

    @event.listens_for(engine, "begin")
    def begin(connection: Connection) -> None:
        connection.exec_driver_sql("BEGIN IMMEDIATE" if connection.get_execution_options().get("writes") else "BEGIN")

    return engine


def _postgresql_engine(url: URL) -> Engine:
    options = {"connect_timeout": 10, "client_encoding": "utf8"}
    engine = create_engine(url, pool_size=2, pool_pre_ping=True, hide_parameters=True, connect_args=options)

    @event.listens_for(engine, "begin")
    def begin(connection: Connection) -> None:
        if connection.get_execution_options().get("writes"):
            connection.exec_driver_sql(f"SET LOCAL lock_timeout = '{_LOCK_WAIT_SECONDS}s'")
            connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_WRITERS_LOCK})")
        else:
            connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")

    return engine


def migration_config(connection: Connection) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(Path(__file__).parent / "migrations").replace("%", "%%"))
    return config


def known_formats(connection: Connection) -> list[str]:
    """The newest first."""
    return [script.revision for script in ScriptDirectory.from_config(migration_config(connection)).walk_revisions()]


def format_of(connection: Connection) -> str | None:
    return MigrationContext.configure(connection).get_current_revision()


class Database:
    """Transactions on a place, whatever it holds."""

    def __init__(self, location: Location) -> None:
        if location.path and not location.path.is_file():
            raise InputError(Msg("There is no book at {path}.", path=location))
        self.location = location
        self.engine = _sqlite_engine(location.url) if location.path else _postgresql_engine(location.url)

    def _failure(self, error: DBAPIError) -> Msg:
        reason = " ".join(str(error.orig).split())
        if not self.location.path:
            advice = Msg("The last step is in the book whole, or not at all. Look once it can be reached again.")
        elif "malformed" in reason or "not a database" in reason:
            advice = Msg("It is damaged, and was left untouched. Keep it, and restore a backup under another name.")
        else:
            advice = Msg("Nothing was changed. Check that the disk has room, and that the folder may be written to.")
        return Msg(
            "The book {path} cannot be used: {reason}. {advice}", path=self.location, reason=reason, advice=advice
        )

    @contextmanager
    def _transaction(self, *, writes: bool) -> Iterator[Session]:
        try:
            with Session(self.engine.execution_options(writes=writes)) as session, session.begin():
                # The lock is taken now, before anything is read.
                session.connection()
                yield session
        except (IntegrityError, ProgrammingError) as error:
            if getattr(error.orig, "sqlstate", "") != _NOT_PERMITTED:
                raise
            raise InputError(self._failure(error)) from error
        except DBAPIError as error:
            raise InputError(self._failure(error)) from error

    def reading(self) -> AbstractContextManager[Session]:
        return self._transaction(writes=False)

    def writing(self) -> AbstractContextManager[Session]:
        """Bare: `Desk.writing` adds permissions and the trail."""
        return self._transaction(writes=True)

    def lay_out(self, session: Session, revision: str = "head") -> None:
        """Makes the tables of that format in an empty database."""
        if inspect(session.connection()).get_table_names():
            raise InputError(Msg("There is already a book at {path}.", path=self.location))
        command.upgrade(migration_config(session.connection()), revision)


class MigratedMeanwhile(InputError):
    """A newer release has changed the book's format since it was opened here."""


def upgrade_format(session: Session) -> None:
    command.upgrade(migration_config(session.connection()), "head")


class Book(Database):
    """A database that is in this release's format, for as long as it stays so."""

    def __init__(self, location: Location, migrate: Callable[[Database], object]) -> None:
        """`migrate` is called for a book of an earlier format."""
        super().__init__(location)
        self._format: str | None = None
        with self.reading() as session:
            formats, revision = known_formats(session.connection()), format_of(session.connection())
            if revision is None or not inspect(session.connection()).has_table("day_version"):
                raise InputError(Msg("{path} is not a Clearing Desk book.", path=location))
        if revision not in formats:
            raise InputError(Msg("{path} was written by a newer Clearing Desk. Install that one.", path=location))
        if revision != formats[0]:
            migrate(self)
        self._format = formats[0]

    @contextmanager
    def _transaction(self, *, writes: bool) -> Iterator[Session]:
        with super()._transaction(writes=writes) as session:
            if self._format and session.scalar(text("SELECT version_num FROM alembic_version")) != self._format:
                raise MigratedMeanwhile(
                    Msg(
                        "A colleague has upgraded {path} with a newer Clearing Desk, so nothing more can be done in "
                        "it from here. Install that one. All that was saved before is in the book.",
                        path=self.location,
                    )
                )
            yield session
