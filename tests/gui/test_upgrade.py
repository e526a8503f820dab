import time

from desktop_app.desk.desk import Desk
from desktop_app.gui import watching
from tests.support.books import MON, TUE, funds_on, new_desk
from tests.support.databases import tamper
from tests.support.old_books import backing_up_to, old_book


def wait_until(clerk, is_done):
    limit = time.monotonic() + 120
    while not is_done():
        assert time.monotonic() < limit, clerk.screen_text()
        clerk.wait()


def test_today_lists_what_an_upgrade_would_change_and_clears_it_again(start, faulty_book, clock):
    clock.set("2026-09-23 16:00")
    clerk = start(book=faulty_book)
    wait_until(clerk, lambda: not clerk.all("upgrade_waiting"))
    assert clerk.text("upgrade").endswith(": 2") and "INE 2026-09-21" in clerk.text("signed_restatements")
    assert "INE 2026-09-22" in clerk.text("restatement") and "Fees 1.27 → 1.28" in clerk.text("restatement")

    clerk.click("see_restatements")
    assert [row[1] for row in clerk.rows("restatements")] == [str(TUE), str(MON)]
    clerk.click_cell("restatements", 0)
    clerk.click("go_to_day")
    assert "Out of date" in clerk.text("verdict") and not clerk.all("sign_off")
    clerk.click("clear_restated")
    assert "differ from ours" in clerk.text("verdict") and not clerk.all("clear_restated")

    clerk.click("see_restatements")
    clerk.click_cell("restatements", 0)
    clerk.click("go_to_day")
    assert "until it is reopened" in clerk.text("restated")
    clerk.click("reopen")
    clerk.fill(reason="the fee was rounded wrongly")
    clerk.click("clear_restated")
    assert not clerk.all("upgrade") and str(funds_on(Desk(faulty_book), TUE).cash) == "4999997.44"


def test_verifying_in_the_window_keeps_a_correction_apart_from_damage(start, faulty_book):
    clerk = start(book=faulty_book)
    clerk.go("settings")
    clerk.tab("Backups")
    clerk.click("verify")
    assert "is intact" in clerk.text("verified") and "Fees 1.27 → 1.28" in clerk.text("verified")


def test_the_window_asks_for_another_backup_folder(start, tmp_path):
    clerk = start(book=backing_up_to(tmp_path / "usb", old_book("0001-disputes", tmp_path)))
    assert "is not there" in clerk.screen_text()
    clerk.will_pick(tmp_path / "other")
    clerk.click("accept")
    assert clerk.all("sidebar") and list(tmp_path.glob("other/*/*.snapshot"))
    wait_until(clerk, lambda: not clerk.all("upgrade_waiting"))
    assert not clerk.all("upgrade")


def test_the_window_closes_a_book_that_a_colleague_has_migrated(start, tmp_path, monkeypatch):
    monkeypatch.setattr(watching, "POLL_MS", 20)
    desk = new_desk(tmp_path)
    clerk = start(book=desk.location)
    tamper(desk, "UPDATE alembic_version SET version_num = '9999'")
    wait_until(clerk, lambda: clerk.dialog)
    assert "colleague has upgraded" in clerk.screen_text()
    clerk.click("accept")
    assert clerk.all("other_book") and not clerk.dialog and not clerk.all("sidebar")
