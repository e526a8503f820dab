import hashlib
import json
import os
import shutil
import sys
import tempfile
from datetime import datetime
from pathlib import Path

import pytest
from sqlalchemy import event

from desktop_app.desk.days.entries import add_entry
from desktop_app.desk.days.rule_changes import change_rule
from desktop_app.desk.desk import Desk
from desktop_app.desk.disputes.sign_off import reopen, sign_off
from desktop_app.desk.firm.people import work_alone
from desktop_app.desk.keeping.backups import (
    back_up_now,
    choose_backup_folder,
    list_backups,
    move_book,
    restore,
    safekeeping_duties,
)
from desktop_app.desk.keeping.inspection_export import export_for_inspection
from desktop_app.desk.keeping.verification import verify
from desktop_app.desk.statements.issuing import save_statement
from desktop_app.desk.statements.orders import Order
from desktop_app.desk.system.folders import data_folder
from desktop_app.desk.system.snapshots import snapshots_in, thin
from desktop_app.domain.calendar import BEIJING
from desktop_app.domain.problems import InputError
from tests.support.books import MON, TUE, WED, bring_in, funds_on, new_desk
from tests.support.command import run
from tests.support.databases import SERVER, contents, empty_database, needs_postgresql, on_server, only_sqlite, tamper
from tests.support.documents import pdf_text
from tests.support.folders import MONDAY, TUESDAY


@pytest.fixture
def desk(tmp_path):
    desk = new_desk(tmp_path)
    bring_in(desk, MON, MONDAY)
    bring_in(desk, TUE, TUESDAY)
    return desk


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        ("UPDATE ledger_result SET reserve = reserve + 1 WHERE version_id = 1", "Row ledger_result/1/0123 was altered"),
        ("UPDATE day SET signed_by = 'x'", "Row day/1 was altered"),
        ("DELETE FROM original_file WHERE name = 'cash.csv'", "cash.csv is missing"),
        ("INSERT INTO setting VALUES ('x', 'y')", "Row setting/x was added"),
        ("UPDATE audit_event SET actor = 'x' WHERE id = 2", "Event 2 of the trail"),
        ("DELETE FROM audit_event WHERE id = 2", "Event 3 of the trail"),
        ("DELETE FROM audit_event WHERE id = (SELECT max(id) FROM audit_event)", "was added outside"),
        (
            "UPDATE blob SET content = substr(content, 2) WHERE sha256 IN (SELECT content FROM original_file)",
            "missing or altered",
        ),
        ("DELETE FROM blob WHERE substr(content, 1, 4) = {parquet}", "missing or altered"),
    ],
)
def test_verify_catches_an_alteration(desk, statement, words):
    assert run("verify", "--book", desk.location).status == 0
    tamper(desk, statement.format(parquet="'PAR1'" if SERVER else "x'50415231'"))
    answer = run("verify", "--book", desk.location)
    assert answer.status == 1 and words in answer.out


def test_verify_clears_with_the_days_own_rules_and_notices_other_figures(desk, monkeypatch):
    change_rule(desk, "exchange", "INE", {"minimum_ff": "3000000"}, MON, "notice")
    assert (verify(desk).faults, verify(desk, TUE).days_cleared) == ([], 1)
    monkeypatch.setattr("desktop_app.clearing.funds._standing", lambda *_: "liquidation")
    assert len(verify(desk).faults) == 2


def test_the_printed_head_pins_the_trail(desk, tmp_path):
    sign_off(desk, "INE", MON)
    head = verify(desk).head
    text = pdf_text(save_statement(desk, Order("reconciliation", "INE", TUE), "en", tmp_path / "r.pdf"))
    assert head in text and "2026-09-21 clerk 2026-09-21 16:00" in text and "2026-09-22 Not signed off" in text
    assert (verify(desk, printed_head=head[:16]).faults, len(verify(desk, printed_head="0" * 16).faults)) == ([], 1)


def test_a_sign_off_backs_up_only_what_is_new_and_a_restored_book_equals_its_source(desk, tmp_path):
    sign_off(desk, "INE", MON)
    folder, _ = list_backups(desk)
    written = {path: path.stat().st_mtime_ns for path in folder.glob("blobs/*/*")}
    bring_in(desk, WED, TUESDAY | {"prices": "sc2612,601,601,"})
    sign_off(desk, "INE", TUE)
    assert len(written) < len(list(folder.glob("blobs/*/*"))) and all(
        p.stat().st_mtime_ns == at for p, at in written.items()
    )
    assert len(list_backups(desk)[1]) == 1
    for target in (tmp_path / "恢复.book", *([empty_database()] if SERVER else [])):
        assert run("restore", folder.parent, "--to", target).status == 0
        restored = Desk(target)
        assert contents(restored) == contents(desk)
        reopen(restored, "INE", TUE, "it can be worked on")
        add_entry(restored, "INE", TUE, "cash", {"ledger": "0123", "kind": "fee", "amount": "1"}, "why")
        assert verify(restored).faults == []
        assert "already a book" in run("restore", folder, "--to", target).err


def test_a_damaged_backup_restores_nothing_and_the_next_backup_mends_it(desk, tmp_path):
    snapshot = back_up_now(desk, tmp_path / "b")
    blob = next(snapshot.parent.glob("blobs/*/*"))
    blob.write_bytes(b"x" * blob.stat().st_size)
    with pytest.raises(InputError, match="backup is damaged"):
        restore(snapshot, tmp_path / "r.book")
    assert not list(tmp_path.glob("*r.book*"))
    assert contents(Desk(restore(back_up_now(desk, tmp_path / "b"), tmp_path / "r.book"))) == contents(desk)


def test_a_failed_backup_leaves_the_sign_off_and_says_so(desk, tmp_path):
    (tmp_path / "a file").touch()
    choose_backup_folder(desk, tmp_path / "a file")
    sign_off(desk, "INE", MON)
    assert "No backup holds" in str(next(safekeeping_duties(desk)))
    assert "cannot be written" in (data_folder() / "logs" / "faults.log").read_text("utf-8")


def test_old_snapshots_are_thinned(tmp_path):
    days = ["20261217", "20261216", "20261202", "20261201", "20260820", "20260803", "20240901", "20240301", "20230301"]
    for day in days:
        (tmp_path / f"{day}-160000-1.snapshot").touch()
    thin(tmp_path, datetime(2026, 12, 18, tzinfo=BEIJING))
    assert [path.path.name[:8] for path in snapshots_in(tmp_path)] == [days[index] for index in (0, 1, 2, 4, 6, 8)]


def test_a_moved_book_can_only_be_read_where_it_was(desk, tmp_path):
    before = contents(desk)
    moved_to = Desk(move_book(desk, tmp_path / "moved.book"))
    assert contents(moved_to) == before
    assert funds_on(desk, MON) == funds_on(moved_to, MON)
    with pytest.raises(InputError, match="was moved"):
        sign_off(desk, "INE", MON)


def test_an_inspection_gets_the_originals_results_and_trail(desk, tmp_path):
    folder = export_for_inspection(desk, MON, MON, tmp_path)
    day = folder / "days" / "2026-09-21-INE-v1"
    assert (day / "files" / "trades.csv").read_bytes() == (tmp_path / "folders" / "0" / "trades.csv").read_bytes()
    assert ",4729640.00," in (day / "funds.csv").read_text("utf-8-sig")
    assert (
        verify(
            desk, printed_head=json.loads((folder / "trail.jsonl").read_text("utf-8").splitlines()[-1])["digest"]
        ).faults
        == []
    )
    sums = [line.split("  ") for line in (folder / "SHA256SUMS").read_text("utf-8").splitlines()]
    assert len(sums) > 15 and all(
        hashlib.sha256((folder / name).read_bytes()).hexdigest() == digest for digest, name in sums
    )


@only_sqlite
def test_a_full_disk_loses_nothing(desk):
    before = contents(desk)
    event.listen(desk.book.engine, "connect", lambda connection, _: connection.execute("PRAGMA max_page_count = 1"))
    with pytest.raises(InputError, match="disk is full"):
        bring_in(desk, WED, MONDAY)
    assert contents(desk) == before


@only_sqlite
@pytest.mark.skipif(sys.platform == "win32", reason="it sets POSIX permissions")
def test_a_read_only_folder_loses_nothing(desk):
    with tempfile.TemporaryDirectory() as name:
        copy, user = Desk(shutil.copy(desk.path, name)), os.geteuid()
        copy.path.chmod(0o444)
        Path(name).chmod(0o555)
        # Permissions do not bind root.
        os.seteuid(user or 65534)
        try:
            for action in (lambda: work_alone(copy, False, "why"), lambda: back_up_now(copy)):
                with pytest.raises(InputError, match=r"may be written to|cannot be written"):
                    action()
        finally:
            os.seteuid(user)
            Path(name).chmod(0o755)
        assert contents(copy) == contents(desk)


@needs_postgresql
def test_a_move_leaves_no_connection_to_hinder_a_copy_on_the_server(desk):
    moved = move_book(desk, empty_database())
    assert funds_on(Desk(empty_database(template=moved.url.database)), MON) == funds_on(desk, MON)


@needs_postgresql
def test_a_dropped_connection_loses_nothing(desk):
    before, name = contents(desk), desk.location.url.database

    def drop(step, percent):
        if percent > 90:
            on_server("SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = %s", name)

    with pytest.raises(InputError, match="whole, or not at all"):
        bring_in(desk, WED, MONDAY, progress=drop)
    assert contents(desk) == before
    assert bring_in(desk, WED, MONDAY).is_new_version
