import sqlite3
import sys
from contextlib import closing
from pathlib import Path

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from sqlalchemy.exc import DBAPIError

from desktop_app.book import blobs
from desktop_app.book.location import Location, is_on_network
from desktop_app.book.models import Base
from desktop_app.desk.days.history import load_day
from desktop_app.desk.desk import Desk
from desktop_app.domain.problems import InputError
from tests.support.books import MON, bring_in, new_desk
from tests.support.databases import only_sqlite, tamper
from tests.support.folders import MONDAY


def execute(path, statement):
    with closing(sqlite3.connect(path)) as connection, connection:
        connection.execute(statement)


def test_the_migrations_build_what_the_models_describe(tmp_path):
    with new_desk(tmp_path).book.reading() as session:
        assert compare_metadata(MigrationContext.configure(session.connection()), Base.metadata) == []


@only_sqlite
@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda path: execute(path, "UPDATE alembic_version SET version_num = '9999'"), "newer Clearing Desk"),
        (lambda path: execute(path, "DROP TABLE alembic_version"), "not a Clearing Desk book"),
        (lambda path: path.write_bytes(b"a letter, not a book" * 50), "restore a backup"),
        (lambda path: path.write_bytes(path.read_bytes()[:30_000]), "restore a backup"),
        (lambda path: path.write_bytes(b""), "not a Clearing Desk book"),
    ],
)
def test_a_file_that_is_not_ours_to_open_is_refused_untouched(tmp_path, spoil, message):
    path = new_desk(tmp_path).path
    spoil(path)
    content = path.read_bytes()
    with pytest.raises(InputError, match=message):
        Desk(path)
    assert path.read_bytes() == content


def test_an_altered_blob_is_noticed(tmp_path):
    desk = new_desk(tmp_path)
    bring_in(desk, MON, MONDAY)
    tamper(desk, "UPDATE blob SET content = substr(content, 2) WHERE sha256 = (SELECT details FROM day_version)")
    with pytest.raises(InputError, match="damaged"):
        load_day(desk, "INE", MON)


def test_a_blob_longer_than_one_value_comes_back_whole(tmp_path, monkeypatch):
    monkeypatch.setattr(blobs, "PART_BYTES", 4)
    with new_desk(tmp_path).book.writing() as session:
        assert blobs.get(session, blobs.put(session, b"0123456789")) == b"0123456789"


@pytest.mark.parametrize(
    "statement",
    [
        "DELETE FROM audit_event",
        "UPDATE audit_event SET actor = 'x'",
        "DELETE FROM ledger_result",
        "DELETE FROM original_file",
    ],
)
def test_the_database_itself_refuses_to_lose_a_record(tmp_path, statement):
    desk = new_desk(tmp_path)
    bring_in(desk, MON, MONDAY)
    with (
        pytest.raises(DBAPIError, match="records are kept"),
        desk.book.engine.execution_options(writes=True).begin() as connection,
    ):
        connection.exec_driver_sql(statement)


@pytest.mark.parametrize("url", ["postgresql://a:secret@127.0.0.1/b", "postgresql://a@127.0.0.1/b?password=secret"])
def test_a_password_is_not_taken_in_a_url_or_shown(url):
    with pytest.raises(InputError, match="Leave the password out") as refused:
        Location.of(url)
    assert "secret" not in str(refused.value) + str(Location.of("postgresql://a@127.0.0.1/b").with_password("secret"))


@pytest.mark.skipif(sys.platform == "win32", reason="Windows is asked for the drive's type")
def test_a_network_share_is_noticed(tmp_path):
    (mounts := tmp_path / "mounts").write_text(
        "a / ext4 rw 0 0\n//s/d /srv/the\\040desk cifs rw 0 0\nb /srv/the\\040desk/own ext4 rw 0 0\n"
    )
    assert [is_on_network(Path(f"/srv/{name}/firm.book"), mounts) for name in ("the desk", "the desk/own", "x")] == [
        True,
        False,
        False,
    ]
