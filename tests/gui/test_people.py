from datetime import date

import pytest

from desktop_app.desk.days.rule_changes import change_rule
from desktop_app.desk.desk import Desk
from desktop_app.desk.firm.setup import create_firm_book
from desktop_app.desk.system.folders import data_folder
from desktop_app.desk.today.approvals import list_proposals
from desktop_app.gui import watching
from tests.support.books import MON, TUE, firm
from tests.support.databases import contents, empty_database, needs_postgresql
from tests.support.people import PASSWORD, staff
from tests.support.treasury import opened


def signed_in(start, desk, name):
    clerk = start(book=desk.location)
    clerk.fill(name=name, password=PASSWORD)
    return clerk


def test_the_first_person_is_added_locked_out_by_idleness_and_recovered(start, tmp_path, clock, monkeypatch, qtbot):
    clerk = start(book=opened(tmp_path, clock=clock).location)
    assert clerk.all("alone")
    clerk.go("settings")
    clerk.tab("People")
    clerk.click("add_person")
    clerk.fill(name="管理员", licence="L-1", new_password=PASSWORD, password_again="other")
    assert "differ" in clerk.text("form_error")
    clerk.fill(password_again=PASSWORD)
    code = clerk.text("recovery_code")
    clerk.click("accept")
    clerk.click("work_alone")
    clerk.fill(reason="we are two")
    assert not clerk.all("alone")

    clerk.click("lock")
    clerk.fill(name="管理员", password="wrong")
    assert "is wrong" in clerk.text("sign_in_error") and not clerk.all("sidebar")
    clerk.click("recover")
    clerk.fill(name="管理员", code=code, new_password="a new password", password_again="a new password")
    clerk.click("accept")
    monkeypatch.setattr(watching, "IDLE_MS", 700)
    clerk.fill(password="a new password")
    assert clerk.window.workspace
    qtbot.waitUntil(lambda: bool(clerk.all("password")))
    assert PASSWORD not in (data_folder() / "preferences.ini").read_text("utf-8")


def test_a_colleagues_change_appears_and_is_approved(start, tmp_path, clock, monkeypatch, qtbot):
    staff(desk := opened(tmp_path, clock=clock))
    monkeypatch.setattr(watching, "POLL_MS", 30)
    clerk = signed_in(start, desk, "checker")
    change_rule(desk, "rate", "sc", {"margin": "20%"}, date(2026, 9, 23), "Notice 7")
    qtbot.waitUntil(lambda: "wait for a second person" in clerk.screen_text(), timeout=20_000)
    clerk.wait()
    clerk.go("settings")
    clerk.tab("Approvals")
    assert "margin=0.2. Notice 7" in clerk.rows("proposals")[0][3]
    clerk.click("approve_change")
    assert not list_proposals(desk)


def test_the_book_is_backed_up_verified_exported_and_restored(start, tmp_path, clock):
    desk = opened(tmp_path, clock=clock)
    clerk = start(book=desk.location)
    clerk.go("settings")
    clerk.tab("Backups")
    clerk.click("back_up")
    clerk.will_pick(tmp_path / "again.book")
    clerk.click("restore")
    assert contents(Desk(tmp_path / "again.book")) == contents(desk)
    clerk.click("verify")
    assert "The book is intact" in clerk.text("verified")
    clerk.click("accept")
    clerk.will_pick(tmp_path / "out")
    clerk.click("export_period")
    clerk.click("accept")
    assert list((tmp_path / "out").glob(f"*/days/{MON}-INE-v1/funds.csv"))


def test_an_unexpected_error_is_undone_logged_and_shown(start, tmp_path, clock, monkeypatch):
    desk = opened(tmp_path, clock=clock)
    clerk, before = start(book=desk.location), contents(desk)
    monkeypatch.setattr("desktop_app.book.audit.write_events", lambda *_: 1 / 0)
    clerk.go("settings")
    clerk.click("switch_clients")
    assert "ZeroDivisionError" in clerk.screen_text() and clerk.all("copy")
    assert "ZeroDivisionError" in (data_folder() / "logs" / "faults.log").read_text("utf-8")
    assert contents(desk) == before


@needs_postgresql
def test_a_book_is_moved_to_postgresql_and_opened_there(start, tmp_path, clock):
    clerk, url = start(book=create_firm_book(tmp_path / "own.book", firm()).path), empty_database()
    clerk.go("settings")
    clerk.tab("Backups")
    clerk.click("move_book")
    clerk.fill(url=url)
    clerk.go("settings")
    clerk.tab("Firm")
    clerk.click("go_to_welcome")
    clerk.click("shared_book")
    clerk.click("accept")
    assert str(clerk.window.workspace.desk.location) == url


@pytest.mark.parametrize(("back_at", "day"), [("2026-09-22 16:29", MON), ("2026-09-22 16:30", TUE)])
def test_a_colleague_who_takes_over_finds_the_same_day_and_tab(start, tmp_path, clock, back_at, day):
    staff(desk := opened(tmp_path, clock=clock))
    clock.set("2026-09-22 16:00")
    clerk = signed_in(start, desk, "clerk")
    clerk.choose("day", str(MON))
    clerk.go("funds")
    clerk.tab("Deposits and withdrawals")
    clerk.click("lock")
    clock.set(back_at)
    clerk.fill(name="checker", password=PASSWORD)
    assert clerk.window.workspace.view.day == day and clerk.all("new_withdrawal")
