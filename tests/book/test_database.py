import sqlite3
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext

from desktop_app.book import blobs
from desktop_app.book.database import Book
from desktop_app.book.models import Base
from desktop_app.desk.history import load_day
from desktop_app.domain.problems import InputError
from tests.support.books import MON, bring_in, new_desk
from tests.support.folders import MONDAY


def execute(path, statement):
    with closing(sqlite3.connect(path)) as connection, connection:
        connection.execute(statement)


def test_the_migrations_build_what_the_models_describe(tmp_path):
    with new_desk(tmp_path).book.reading() as session:
        assert compare_metadata(MigrationContext.configure(session.connection()), Base.metadata) == []


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda path: execute(path, "UPDATE alembic_version SET version_num = '9999'"), "newer Clearing Desk"),
        (lambda path: execute(path, "DROP TABLE alembic_version"), "not a Clearing Desk book"),
        (lambda path: path.write_bytes(b"a letter, not a book" * 50), "cannot be used"),
    ],
)
def test_a_file_that_is_not_ours_to_open_is_refused_untouched(tmp_path, spoil, message):
    path = new_desk(tmp_path).path
    spoil(path)
    content = path.read_bytes()
    with pytest.raises(InputError, match=message):
        Book(path)
    assert path.read_bytes() == content


def test_an_altered_blob_is_noticed(tmp_path):
    desk = new_desk(tmp_path)
    bring_in(desk, MON, MONDAY)
    execute(desk.path, "UPDATE blob SET content = x'00' WHERE sha256 = (SELECT details FROM day_version)")
    with pytest.raises(InputError, match="damaged"):
        load_day(desk, "INE", MON)


def test_a_blob_longer_than_one_value_comes_back_whole(tmp_path, monkeypatch):
    monkeypatch.setattr(blobs, "PART_BYTES", 4)
    with new_desk(tmp_path).book.writing() as session:
        assert blobs.get(session, blobs.put(session, b"0123456789")) == b"0123456789"
