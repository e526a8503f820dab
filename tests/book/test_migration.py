import os
from dataclasses import field, make_dataclass
from decimal import Decimal

import pytest
from sqlalchemy.exc import DBAPIError

from desktop_app.book.copying import contents_of
from desktop_app.book.database import Database
from desktop_app.book.digests import digest_of
from desktop_app.desk.days.history import list_events, load_day
from desktop_app.desk.desk import Desk
from desktop_app.desk.disputes.sign_off import sign_off
from desktop_app.desk.keeping.backups import back_up_now, list_backups, restore
from desktop_app.desk.keeping.verification import verify
from desktop_app.desk.statements.issuing import issue_statement, issued_content, list_issued
from desktop_app.desk.statements.orders import Order
from desktop_app.desk.system.snapshots import read_snapshot
from desktop_app.desk.treasury.registers import VALUATIONS
from desktop_app.domain import text
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg, speaking
from tests.support.books import MON, TUE, WED, bring_in, funds_on, new_desk
from tests.support.command import run
from tests.support.databases import contents, only_sqlite, tamper
from tests.support.folders import MONDAY
from tests.support.old_books import backing_up_to, old_book, old_desk
from tests.support.treasury import add


def as_stored(location):
    with Database(location).reading() as session:
        return contents_of(session)


@pytest.mark.parametrize("name", ["0001", "0001-disputes"])
def test_a_migration_is_backed_up_first_keeps_every_row_and_is_in_the_trail(name, tmp_path):
    before = as_stored(location := old_book(name, tmp_path))
    after = contents(Desk(location, backup_to=tmp_path / "b"))
    assert read_snapshot(next(tmp_path.glob("b/*/*.snapshot"))) == before
    for table, rows in before.tables.items():
        assert [{key: new[key] for key in old} for old, new in zip(rows, after.tables[table], strict=False)] == rows
        assert len(after.tables[table]) == len(rows) + (table == "audit_event")
    assert after.blobs == before.blobs and "from format 0001" in str(
        Msg.from_json(after.tables["audit_event"][-1]["summary"])
    )


def test_backups_from_before_and_after_a_migration_both_restore(tmp_path):
    desk = old_desk("0001-disputes", tmp_path)
    snapshots = [list_backups(desk)[1][0].path, back_up_now(desk, tmp_path / "b")]
    for number, snapshot in enumerate(snapshots):
        assert verify(Desk(restore(snapshot, tmp_path / f"{number}.book"))).faults == []


@pytest.mark.parametrize("is_a_file", [False, True])
def test_a_backup_folder_that_is_gone_is_asked_about_and_locks_nobody_out(tmp_path, is_a_file):
    location = backing_up_to(gone := tmp_path / "usb", old_book("0001-disputes", tmp_path))
    if is_a_file:
        gone.touch()
    before, asked = as_stored(location), run("status", "--book", location)
    assert asked.status == 2 and "--backup-to" in asked.err and str(gone) in asked.err
    assert "cannot be written" in run("--backup-to", tmp_path / "old.book", "status", "--book", location).err
    assert as_stored(location) == before and not gone.is_dir()
    assert run("--backup-to", tmp_path / "b", "status", "--book", location).status == 1
    assert read_snapshot(next(tmp_path.glob("b/*/*.snapshot"))) == before
    assert run("status", "--book", location).status == 1


@only_sqlite
def test_a_read_only_old_book_says_what_to_do(tmp_path, monkeypatch):
    location = old_book("0001", tmp_path)
    monkeypatch.setattr("os.access", lambda _, mode: mode != os.W_OK)
    with pytest.raises(InputError, match="Open a copy"):
        Desk(location)


def test_a_desk_stops_once_a_colleague_has_migrated_the_book(tmp_path):
    desk = new_desk(tmp_path)
    bring_in(desk, MON, MONDAY)
    tamper(desk, "UPDATE alembic_version SET version_num = '9999'")
    before = as_stored(desk.location)
    with pytest.raises(InputError, match="colleague has upgraded"), desk.writing():
        pass
    with pytest.raises(InputError, match="colleague has upgraded"):
        sign_off(desk, "INE", MON)
    assert as_stored(desk.location) == before


def test_the_migrated_book_itself_refuses_the_first_release(tmp_path):
    """That release looks at the format only on opening. This is the event that each of its actions ends with."""
    event = "INSERT INTO audit_event (id, at, actor, action, summary, seals, digest) "
    event += "VALUES (999, '2026-09-24 08:00:00', 'clerk', 'import', '{}', '{}', '')"
    engine = old_desk("0001-disputes", tmp_path).book.engine.execution_options(writes=True)
    with pytest.raises(DBAPIError, match="Install that one"), engine.begin() as connection:
        connection.exec_driver_sql(event)


def test_a_valuation_is_refused_only_if_it_changes_a_signed_day_of_an_old_book(tmp_path):
    desk = old_desk("0001-disputes", tmp_path)
    add(desk, VALUATIONS, day="2026-09-18", asset="240011", price="101", source="higher, so not used")
    add(desk, VALUATIONS, day="2026-09-18", asset="250001", price="90", source="not held")
    add(desk, VALUATIONS, day="2026-09-21", asset="240011", price="100", source="as in the files")
    assert [load_day(desk, "INE", day).number for day in (MON, TUE, WED)] == [3, 1, 2]
    with pytest.raises(InputError, match="2026-09-22 is signed off"):
        add(desk, VALUATIONS, day="2026-09-21", asset="240011", price="99", source="lower")
    add(desk, VALUATIONS, day="2026-09-22", asset="240011", price="99", source="lower")
    # 5,000,000 × 99% × 80%
    assert funds_on(desk, WED).securities_value == 3_960_000


def test_a_field_with_a_default_changes_no_digest():
    first = make_dataclass("Lot", [("price", Decimal), ("source", str, "")])
    later = make_dataclass(
        "Lot", [("price", Decimal), ("source", str, ""), ("tags", list, field(default_factory=list))]
    )
    assert digest_of({"a": (first(Decimal(1)),)}) == digest_of({"a": (later(Decimal(1)),)})
    assert len({digest_of(lot) for lot in (later(1), later(2), later(1, "x"), later(1, tags=["x"]))}) == 4


def test_a_statement_that_the_first_release_issued_is_given_again(tmp_path):
    desk = old_desk("0001-disputes", tmp_path)
    kept = issued_content(desk, list_issued(desk)[0].number)
    assert issue_statement(desk, Order("daily", "INE", MON), "zh") == kept and len(list_issued(desk)) == 1


@pytest.mark.parametrize("name", ["0001-disputes", "0002-disputes"])
def test_stored_sentences_keep_their_chinese_when_all_the_english_is_reworded(name, tmp_path, monkeypatch):
    desk = old_desk(name, tmp_path)
    reworded = {f"{english} (reworded)": chinese for english, chinese in text.chinese_catalogue().items()}
    monkeypatch.setattr(text, "chinese_catalogue", lambda: reworded)
    if name > "0002":
        monkeypatch.setattr(text, "_chinese_of_first_format", dict)
    with speaking("zh"):
        said = [str(event.summary) for event in list_events(desk)]
        said += [str(item.statement) for item in load_day(desk, "INE", TUE).checked.explanation.items]
    assert len(said) > 30 and [line for line in said if line.isascii()] == []
    assert any("签核" in line for line in said) and any("保证金" in line and "18%" in line for line in said)
