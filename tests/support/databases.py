"""Where a test's book lives. With CLEARING_DESK_TEST_POSTGRES set, each is moved to a database of its own there."""

import os
import uuid

import psycopg
import pytest

from desktop_app.book.copying import contents_of
from desktop_app.desk.desk import Desk
from desktop_app.desk.firm.people import work_alone
from desktop_app.desk.firm.setup import create_firm_book
from desktop_app.desk.keeping.backups import move_book

SERVER = os.environ.get("CLEARING_DESK_TEST_POSTGRES")
needs_postgresql = pytest.mark.skipif(not SERVER, reason="run through installers/with_postgresql.sh")
only_sqlite = pytest.mark.skipif(bool(SERVER), reason="this is about the book's file")


def on_server(statement, *values):
    with psycopg.connect(f"{SERVER}/postgres", autocommit=True) as connection:
        connection.execute(statement, values)


def empty_database(template="template1"):
    on_server(f"CREATE DATABASE {(name := f'book_{uuid.uuid4().hex}')} TEMPLATE {template}")
    return f"{SERVER}/{name}"


def desk_for(folder, firm, clock):
    """Working alone. `folder` is added, for the files that the test writes."""
    desk = create_firm_book(folder / "firm.book", firm, clock)
    work_alone(desk, True, "a test")
    desk = Desk(move_book(desk, empty_database()), clock=clock) if SERVER else desk
    desk.folder = folder
    return desk


_STOCK = {}


def stock_desk(key, folder, clock, build):
    """What `build()` gives, made once a process for each `key` and starting time, and copied after that."""
    key = (key, clock())
    if key not in _STOCK:
        desk = build()
        _STOCK[key] = (_copy(desk), desk.user, clock())
        return desk
    stock, user, clock.now = _STOCK[key]
    if SERVER:
        desk = Desk(empty_database(stock), clock=clock)
    else:
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "firm.book").write_bytes(stock)
        desk = Desk(folder / "firm.book", clock=clock)
    desk.folder, desk.user = folder, user
    return desk


def _copy(desk):
    if not SERVER:
        return desk.path.read_bytes()
    # A database in use cannot be a template.
    desk.book.engine.dispose()
    return empty_database(desk.location.url.database).rpartition("/")[2]


def tamper(desk, statement):
    """As someone who owns the database can, past the triggers."""
    with desk.book.engine.execution_options(writes=True).begin() as connection:
        if desk.path:
            for (name,) in connection.exec_driver_sql("SELECT name FROM sqlite_master WHERE type = 'trigger'").all():
                connection.exec_driver_sql(f"DROP TRIGGER {name}")
        else:
            connection.exec_driver_sql("SET LOCAL session_replication_role = replica")
        connection.exec_driver_sql(statement)


def contents(desk):
    with desk.book.reading() as session:
        return contents_of(session)


def stored_state(desk):
    return desk.path.read_bytes() if desk.path else contents(desk)
