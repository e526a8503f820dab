from tests.support.books import MON, TUE, WED, bring_in, funds_on, new_desk
from tests.support.documents import pdf_text
from tests.support.folders import MONDAY, write_folder
from tests.support.treasury import BOND, QUIET, carry_out, opened


def finish(clerk):
    clerk.click("request_approved")
    for step in ("request_submitted", "request_done"):
        clerk.click(step)
        clerk.click("accept")
    assert clerk.text("request_state").endswith("Done")


def test_a_bond_is_posted_part_of_it_withdrawn_and_cash_withdrawn(start, tmp_path, clock, qtbot):
    desk = opened(tmp_path, lots=10, clock=clock)
    clerk = start(book=desk.path)
    clerk.go("collateral")
    clerk.click("new_posting")
    clerk.fill(**BOND | {"quantity": "900000"})
    assert "at least 1,000,000.00" in clerk.text("form_error")
    clerk.type("quantity", "5,000,000")
    qtbot.waitUntil(lambda: "8,400,000.00" in clerk.text("preview"))
    clerk.click("accept")
    finish(clerk)

    clerk.tab("Held now")
    assert clerk.rows("held")[0][3:8] == ["240011", "5,000,000", "100", "80%", "4,000,000.00"]
    clerk.click("new_release")
    clerk.fill(quantity="2000000")
    finish(clerk)

    clerk.go("funds")
    clerk.tab("Deposits and withdrawals")
    # 5,000,000 - 20% of 600,000 - 2,000,000.
    assert "2,880,000.00 may be withdrawn" in clerk.text("available")
    clerk.click("withdrawable_working")
    assert "480,000.00" in clerk.text("workings")
    clerk.click("accept")
    clerk.click("new_withdrawal")
    clerk.fill(amount="1000000")
    finish(clerk)
    form = clerk.will_pick(tmp_path / "form.pdf")
    clerk.click("save_form")
    assert "壹佰万元整" in pdf_text(form)

    clock.set("2026-09-22 16:00")
    clerk.drop(write_folder(tmp_path / "2026-09-22", QUIET))
    funds = funds_on(desk, TUE)
    assert (funds.cash, funds.securities_value, funds.reserve) == (4_000_000, 2_400_000, 5_800_000)
    clerk.go("funds")
    clerk.tab("Ledger 0123")
    assert clerk.find("chart").series["Clearing reserve"] == [4_400_000, 5_800_000]


def test_a_margin_call_becomes_a_deposit_request_in_one_click(start, tmp_path, clock):
    desk = opened(tmp_path, cash="2500000", lots=10, clock=clock)
    clock.set("2026-09-21 16:00")
    clerk = start(book=desk.path)
    assert "100,000.00 before 2026-09-21 21:00" in clerk.text("margin_call")
    clerk.click("meet_call")
    assert clerk.rows("requests")[0][1:8] == ["Deposit", "Draft", "0123", "", "RMB", "100,000.00", "2026-09-22"]
    assert not clerk.all("meet_call") and "100,000.00 that the exchange has not yet booked" in clerk.text("call_awaits")


def test_a_register_is_added_to_imported_changed_and_withdrawn(start, tmp_path, clock):
    clerk = start(book=opened(tmp_path, clock=clock, cash="5000000").path)
    clerk.go("funds")
    clerk.tab("Bank")
    clerk.tab("Bank statement")
    clerk.click("bank_lines_import")
    clerk.will_pick(tmp_path / "bank.csv").write_text("date,debit,credit\n2026-09-21,5,\n")
    clerk.click("pick_file")
    clerk.click("accept")
    clerk.click("bank_lines_change")
    clerk.fill(paid_out="6")
    assert "Give a reason" in clerk.text("form_error")
    clerk.fill(reason="misread")
    clerk.click("bank_lines_add")
    clerk.fill(paid_in="9", remarks="=1+1")
    assert [line[2:4] for line in clerk.rows("bank_lines")] == [["", "9.00"], ["6.00", ""]]
    clerk.click("bank_lines_withdraw")
    clerk.fill(reason="not ours")
    clerk.tab("Bank check")
    assert clerk.text("bank_summary") == "Matched: 0. Not at the bank: 0. Only at the bank: 1."


def test_a_shortfall_is_tried_and_a_notice_recorded(start, tmp_path, clock):
    clerk = start(book=opened(tmp_path, clock=clock, collateral="0123,7,warrant,sc,5000,,0.8,").path)
    clerk.go("collateral")
    clerk.tab("Disposal")
    clerk.type("shortfall", "2400001")
    assert "leaves 1.00 of the debt uncovered" in clerk.text("selection")
    clerk.click("record_notice")
    clerk.fill(reference="N1")
    clerk.tab("Progress")
    assert "still owed 2,400,001.00" in clerk.text("disposal")


def test_a_firm_with_no_bank_account_is_led_to_the_register(start, tmp_path, clock):
    bring_in(desk := new_desk(tmp_path, clock=clock), MON, MONDAY)
    clerk = start(book=desk.path)
    clerk.go("funds")
    clerk.tab("Deposits and withdrawals")
    clerk.click("go_to_accounts")
    clerk.click("accounts_add")
    clerk.fill(number="111", bank="Bank")
    clerk.tab("Deposits and withdrawals")
    assert clerk.all("new_withdrawal") and not clerk.all("go_to_accounts")


def test_a_match_is_shown_and_undone_in_the_journal(start, tmp_path, clock):
    desk = opened(tmp_path, clock=clock)
    reference = carry_out(desk, "withdrawal", amount="700")
    bring_in(desk, TUE, QUIET)
    bring_in(desk, WED, QUIET | {"cash": "0123,withdrawal,700"})
    clerk = start(book=desk.path)
    clerk.go("funds")
    clerk.tab("Journal")
    assert clerk.rows("journal") == [
        ["2026-09-22", "0123", "Withdrawal", "RMB", "700.00", reference, "Done", "2026-09-23 cash.csv:2"]
    ]
    clerk.click("undo_match")
    clerk.fill(reason="another client's")
    assert [line[0] for line in clerk.rows("journal")] == ["2026-09-23", "2026-09-22"]
    assert not clerk.find("undo_match").isEnabled() and funds_on(desk, WED).cash == 4_998_600


def test_an_intraday_call_is_recorded_met_in_part_and_moved(start, tmp_path, clock):
    clerk = start(book=opened(tmp_path, clock=clock).path)
    clerk.go("funds")
    clerk.tab("Deposits and withdrawals")
    clerk.click("new_call")
    clerk.fill(amount="900000", due="13:00")
    clerk.click("meet_call")
    clerk.click("request_approved")
    clerk.click("request_submitted")
    clerk.click("accept")
    clerk.click("request_done")
    clerk.fill(part="500000")
    assert "400,000.00 of 900,000.00 is to be paid by 2026-09-22 13:00" in clerk.text("margin_call")
    clerk.click("request_move")
    clerk.fill(day="2026-09-23", reason="booked later")
    assert clerk.rows("requests")[0][2:8:5] == ["Done in part, of 900,000.00", "2026-09-23"]


def test_two_issues_are_posted_together_and_one_is_renewed(start, tmp_path, clock):
    clerk = start(book=opened(tmp_path, clock=clock).path)
    clerk.go("collateral")
    clerk.click("new_posting")
    for name, text in {"asset": "A", "quantity": "600000", "price": "100", "maturity": "2030-01-01"}.items():
        clerk.type(name, text)
    clerk.click("add_issue")
    clerk.fill(asset="B", quantity="400000", price="90", maturity="2031-01-01", valid_until="2026-09-30")
    finish(clerk)
    clerk.tab("Held now")
    clerk.click("new_renewal")
    clerk.fill(valid_until="2027-03-31")
    finish(clerk)
    clerk.tab("Held now")
    held = sorted((line[3], line[4], line[9]) for line in clerk.rows("held"))
    assert held == [("A", "600,000", "2027-04-01"), ("B", "400,000", "2026-10-01")]
