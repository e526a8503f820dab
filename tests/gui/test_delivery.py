from desktop_app.desk.disputes.objections import draft_dispute
from desktop_app.desk.today.overview import load_overview
from desktop_app.domain.position_transfers import NEEDED_DOCUMENTS
from tests.support.books import MON, TUE, bring_in, funds_on, new_desk
from tests.support.deliveries import crude
from tests.support.folders import MONDAY_AT_18_PERCENT
from tests.support.treasury import QUIET, opened


def test_a_delivery_is_followed_from_today(start, tmp_path, clock):
    book = crude(tmp_path, "2,0", clock=clock)
    book.on("10-12")
    clock.set("2026-10-12 13:00")
    clerk = start(book=book.desk.path)
    assert "Pay: by 2026-10-12 14:00" in clerk.screen_text()
    clerk.click("go_to_delivery/deliveries")
    assert clerk.rows("deliveries")[0][3:] == ["Buyer", "2", "604.4", "1,208,800.00", "244,000.00", "Pay"]
    clerk.click("list_goods")
    clerk.fill(premium="1.5", description="W-1 W-2")
    clerk.click("record_step")
    clerk.click("accept")
    assert clerk.rows("deliveries")[0][6:] == ["1,211,800.00", "0.00", "Done"]
    assert "-1,211,800.00" in clerk.text("timeline")
    assert book.on("10-12") == (20_008_700 - 1_211_800, 0)


def test_a_transfer_goes_from_its_documents_to_confirmed_lists(start, tmp_path, clock):
    desk = opened(tmp_path, lots=10, clock=clock)
    clerk = start(book=desk.path)
    clerk.go("delivery")
    clerk.tab("Transfers")
    clerk.click("new_move")
    clerk.fill(reference="T 1", counterparty="Other Futures", approved_on="2026-09-21", set_day="2026-09-21")
    clerk.click("confirm_move")
    clerk.click("accept")
    assert "lacks: Both members' consent" in clerk.text("form_error")
    clerk.click("cancel")
    clerk.tab("Documents")
    for document in NEEDED_DOCUMENTS["transfer"]:
        clerk.click("move_documents_add")
        clerk.fill(document=document)
    clerk.tab("Progress")
    clerk.click("confirm_move")
    clerk.click("accept")
    clerk.click("see_lists")
    assert "These lists cannot change" in clerk.text("workings") and "-600,000.00" in clerk.text("workings")
    bring_in(desk, TUE, QUIET)
    assert funds_on(desk, TUE).margin == 0


def test_the_price_of_a_fill_is_attached_to_a_dispute(start, tmp_path, clock):
    desk = new_desk(tmp_path, clock=clock)
    bring_in(desk, MON, MONDAY_AT_18_PERCENT)
    draft_dispute(desk, "INE", MON, None, "en")
    clerk = start(book=desk.path)
    clerk.go("reconciliation")
    clerk.tab("Trade checks")
    clerk.click("price_of_fill")
    clerk.fill(price="603", bid="603", ask="601", last="602")
    assert "The rules give 602, but the fill was at 603." in clerk.text("workings")
    assert load_overview(desk, "INE", MON).disputes[0].events[-1].file_name == "Price of a Disputed Fill.pdf"
