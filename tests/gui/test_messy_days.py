from tests.support.books import MON, bring_in, funds_on, new_desk
from tests.support.documents import pdf_text
from tests.support.folders import MONDAY, MONDAY_TRADES, write_folder

MISTYPED = MONDAY | {"trades": MONDAY_TRADES.replace("600.0", "601.0"), "exchange_trades": None}


def opened(start, tmp_path, clock, tables):
    desk = new_desk(tmp_path, clock=clock)
    bring_in(desk, MON, tables)
    clerk = start(book=desk.path)
    clerk.go("reconciliation")
    return desk, clerk


def test_an_ambiguous_cause_is_booked_as_the_reading_chosen(start, tmp_path, clock):
    desk, clerk = opened(start, tmp_path, clock, MISTYPED)
    assert clerk.rows("causes")[0][1:3] == ["Ambiguous", "3,000.00"]
    assert clerk.text("cause_readings").count("\n") == 2
    clerk.tab("Facts")
    assert clerk.rows("cause_facts")[0][-3:] == ["Profit or loss", "12,000.00", "15,000.00"]
    clerk.click("correct")
    assert "(3) The exchange's previous settlement price" in clerk.screen_text()
    clerk.fill(reading="1", reason="Our slip")
    assert funds_on(desk, MON).pnl == 15_000
    assert "Booked as:" in clerk.rows("causes")[0][0] and "Trade price 600" in clerk.rows("causes")[0][0]


def test_the_letter_asks_for_the_basis_of_an_ambiguous_figure(start, tmp_path, clock):
    _, clerk = opened(start, tmp_path, clock, MISTYPED)
    clerk.click("dispute")
    clerk.fill(letter_language="en")
    letter = clerk.will_pick(tmp_path / "letter.pdf")
    clerk.click("save_letter")
    text = " ".join(pdf_text(letter).split())
    assert "15,000.00 against our 12,000.00" in text and "Please tell us the basis of your figure." in text


def test_objecting_to_our_own_mistake_brings_a_caution(start, tmp_path, clock):
    desk, clerk = opened(start, tmp_path, clock, MONDAY | {"trades": MONDAY_TRADES + MONDAY_TRADES.split()[0]})
    clerk.click("dispute")
    assert "probably our own mistake" in clerk.screen_text()
    clerk.dialog.reject()
    clerk.click("correct")
    clerk.fill(reason="Exported twice")
    assert "agree" in clerk.text("verdict") and funds_on(desk, MON).reserve == 4_729_640


def test_an_empty_file_is_named_on_today(start, tmp_path, clock):
    clerk = start(book=new_desk(tmp_path, clock=clock).path)
    clerk.drop(write_folder(tmp_path / "2026-09-21", MONDAY | {"exchange_positions": ""}))
    assert "not everything was compared" in clerk.text("verdict")
    assert "The exchange's positions file is empty." in clerk.text("verdict_details")
