import pytest

from desktop_app.desk.disputes.sign_off import sign_off
from tests.support.books import MON, TUE, WED, bring_in, funds_on, new_desk
from tests.support.documents import pdf_text, sheet_rows
from tests.support.folders import MONDAY, MONDAY_AT_18_PERCENT, MONDAY_TRADES, TUESDAY, write_folder
from tests.support.two_sides import object_to

# The exchange charges 25 a lot, so its cash is 20 lower from Monday on.
OVERCHARGED = MONDAY | {
    "exchange_positions": "0123,00000007,sc2612,602.0,4,0,385280.00,15000.00,0.00,100.00",
    "exchange_funds": "0123,5000000.00,15000.00,0,100.00,100000.00,0,0,5114900.00,0,0,385280.00,4729620.00",
}
STILL_LOWER = TUESDAY | {"exchange_funds": "0123,5114900.00,-4000.00,0,0,0,0,0,5110900.00,0,0,384640.00,4726260.00"}
REFUNDED = TUESDAY | {
    "prices": "sc2612,601.0,601.0,",
    "exchange_positions": "0123,00000007,sc2612,601.0,4,0,384640.00,0.00,0.00,0.00",
    "exchange_funds": "0123,5110900.00,0,0,0,20.00,0,0,5110920.00,0,0,384640.00,4726280.00",
}


@pytest.fixture
def desk(tmp_path, clock):
    desk = new_desk(tmp_path, clock=clock)
    bring_in(desk, MON, OVERCHARGED)
    return desk


def approve_an_objection(clerk):
    clerk.go("today")
    clerk.click("prepare_letter")
    clerk.click("accept")
    clerk.click("approve")


def test_a_dispute_that_lasts_three_days(start, desk, clock, tmp_path):
    clerk = start(book=desk.path)
    clerk.click("sign_off")
    clerk.click("accept")
    assert "still to be decided: 1" in clerk.text("form_error")
    clerk.click("cancel")
    approve_an_objection(clerk)
    letter = clerk.will_pick(tmp_path / "letter.pdf")
    clerk.click("save_letter")
    as_sent = letter.read_bytes()
    expected = [
        "INE-0123-20260921-01",
        "25 a lot; our rate is 20 a lot",
        "80.00 100.00",
        "Article 49",
        "Article 33",
        "Our workings",
        "seal",
    ]
    assert [piece for piece in expected if piece not in pdf_text(letter)] == [] and "DRAFT" not in pdf_text(letter)
    assert any(100 in row for row in sheet_rows(tmp_path / "INE-0123-20260921-01.xlsx", 1))
    clerk.click("record_sending")
    clerk.fill(sent_how="fax")
    clerk.go("today")
    clerk.click("sign_off")
    clerk.click("accept")

    clock.set("2026-09-22 16:00")
    clerk.drop(write_folder(tmp_path / "2026-09-22", STILL_LOWER))
    assert "Only items already disputed" in clerk.text("verdict") and not clerk.all("prepare_letter")
    assert clerk.rows("causes")[0][1:] == ["Shown", "-20.00", "Known item\nINE-0123-20260921-01"]
    clerk.go("disputes")
    clerk.click("record_answer")
    clerk.will_pick(tmp_path / "reply.txt").write_text("Agreed")
    clerk.click("attach")
    clerk.fill(note="Refund tomorrow")
    assert clerk.rows("disputes")[0][1] == "Answered"
    copy = clerk.will_pick(tmp_path / "copy.txt")
    clerk.click("save_attachment")
    assert copy.read_text() == "Agreed"

    clock.set("2026-09-23 16:00")
    clerk.drop(write_folder(tmp_path / "2026-09-23", REFUNDED))
    assert "correction of 20.00" in clerk.rows("causes")[1][0]
    clerk.go("disputes")
    assert clerk.rows("disputes")[0][1] == "Resolved"
    clerk.will_pick(letter)
    clerk.click("save_letter")
    assert letter.read_bytes() == as_sent
    clerk.click("calendar")
    assert [clerk.text(f"INE {day}") for day in (MON, TUE, WED)] == [
        "INE  Signed off",
        "INE  Known items",
        "INE  Known items",
    ]
    clerk.click(f"INE {MON}")
    assert clerk.window.workspace.view.day == MON


@pytest.mark.parametrize(
    ("now", "timing"),
    [
        ("20:30:00", "In time"),
        ("20:30:01", "In special circumstances"),
        ("23:00:00", "In special circumstances"),
        ("23:00:01", "Late"),
    ],
)
def test_each_boundary_of_the_deadline(start, desk, clock, now, timing):
    clock.set(f"2026-09-21 {now}")
    clerk = start(book=desk.path)
    assert ("deemed acknowledged" in clerk.screen_text()) == (timing == "Late")
    approve_an_objection(clerk)
    clerk.click("record_sending")
    clerk.click("accept")
    if "special" in timing:
        assert "Give the special circumstances" in clerk.text("form_error")
        clerk.fill(reason="The fax line was down")
    assert clerk.rows("disputes")[0][5] == timing
    assert clerk.window.workspace.view.state(clock()) == ("acknowledged" if timing == "Late" else "disputed")


def test_reminders_begin_two_hours_before_and_follow_a_changed_opening(start, desk, clock):
    clock.set("2026-09-21 18:30:00")
    clerk = start(book=desk.path)
    assert not clerk.all("reminder_bar") and clerk.text("reading") == "from the next open"
    clock.set("2026-09-21 18:31:00")
    clerk.find("header").show_time()
    assert "1 h 59 min left" in clerk.text("reminder_bar")
    clerk.click("announce_times")
    clerk.fill(data_at="2026-09-21 18:20", opens_at="2026-09-21 22:30", reason="Notice 9")
    assert "by 09-21 22:00" in clerk.text("time_left") and not clerk.all("reminder_bar")
    assert "The data came late" in clerk.screen_text()


def test_causes_are_decided_in_bulk_and_the_rest_updates(start, tmp_path):
    desk = new_desk(tmp_path)
    bring_in(desk, MON, MONDAY_AT_18_PERCENT | {"cash": None, "trades": MONDAY_TRADES.replace("603.0", "604.0")})
    clerk = start(book=desk.path)
    clerk.go("reconciliation")
    assert clerk.text("remaining") == "Still to decide: 3, for 50,840.00."
    assert (
        clerk.find("bridge")
        .accessibleDescription()
        .endswith("Cash movement 100,000.00; Exchange's reserve 4,681,480.00")
    )
    clerk.open_cell("cause_breaks", len(clerk.rows("cause_breaks")) - 1)
    assert (
        "trades.csv:3" in clerk.text("workings")
        and "604.0" in clerk.text("workings")
        and "603.0" in clerk.text("workings")
    )
    clerk.click("accept")
    clerk.click_cell("causes", 0)
    clerk.click_cell("causes", 2, adding=True)
    clerk.click("correct")
    clerk.fill(reason="Our slips")
    assert clerk.text("remaining") == "Still to decide: 1, for -48,160.00."
    clerk.click("accept_figure")
    clerk.fill(reason="Notice 31")
    assert "agree" in clerk.text("verdict") and "corrected: 2. Exchange's figures accepted: 1" in clerk.text(
        "verdict_details"
    )
    assert funds_on(desk, MON).reserve == 4_681_480
    clerk.click_cell("causes", 2)
    clerk.click("undo_decision")
    clerk.fill(reason="Wrong notice")
    assert funds_on(desk, MON).reserve == 4_729_640
    clerk.tab("Differences")
    assert len(clerk.rows("breaks")) == 3
    clerk.click("hide_matches")
    assert len(clerk.rows("breaks")) == 12 + 7
    workbook = clerk.will_pick(tmp_path / "all.xlsx")
    clerk.click("export_all")
    assert any("To decide" in row and -48_160 in row for row in sheet_rows(workbook))


def test_a_reissue_shows_what_changed_and_settles_the_dispute(start, desk, tmp_path):
    clerk = start(book=desk.path)
    approve_an_objection(clerk)
    clerk.drop(write_folder(tmp_path / "2026-09-21", MONDAY))
    clerk.fill(reason="Reissued")
    clerk.click("show_changes")
    assert ["Fees", "100.00", "80.00", "-20.00"] in [row[5:9] for row in clerk.rows("changes")]
    assert clerk.window.workspace.view.disputes[0].state == "resolved"


def test_a_dispute_that_is_lost_after_sign_off_has_a_way_through(start, desk, clock, tmp_path):
    object_to(desk, MON)
    sign_off(desk, "INE", MON)
    clerk = start(book=desk.path)
    clerk.go("reconciliation")
    assert "resolve the dispute under Disputes" in clerk.text("remaining")
    clerk.go("disputes")
    clerk.click("resolve")
    clerk.fill(outcome="accept", reason="Notice 31 raised the fee")
    clock.set("2026-09-22 16:00")
    clerk.drop(write_folder(tmp_path / "2026-09-22", STILL_LOWER))
    assert "agree" in clerk.text("verdict")
    assert clerk.rows("causes")[0][2:] == ["-20.00", "Exchange's figure accepted"]
    assert [funds_on(desk, day).reserve for day in (MON, TUE)] == [4_729_640, 4_726_260]


def test_a_decision_lapses_in_plain_sight(start, desk, tmp_path):
    clerk = start(book=desk.path)
    clerk.go("reconciliation")
    clerk.click("accept_figure")
    clerk.fill(reason="Notice 31")
    clerk.drop(write_folder(tmp_path / "2026-09-21", MONDAY))
    clerk.fill(reason="Reissued")
    assert "agree" in clerk.text("verdict") and "Decisions that have lapsed: 1." in clerk.text("verdict_details")
    assert "no longer bear it out" in clerk.text("warnings") and "25 a lot" in clerk.text("warnings")
