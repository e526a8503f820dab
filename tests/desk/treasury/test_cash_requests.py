from datetime import timedelta

import pytest

from desktop_app.desk.days.history import load_day
from desktop_app.desk.disputes.sign_off import sign_off
from desktop_app.desk.registers.changes import import_rows
from desktop_app.desk.treasury.bank import bank_check
from desktop_app.desk.treasury.registers import BANK_LINES, CONVERSIONS, DEBITS, OWN_FUNDS, RESTRICTIONS
from desktop_app.desk.treasury.requests import (
    approve_request,
    close_request,
    finish_request,
    list_requests,
    submit_request,
)
from desktop_app.desk.treasury.view import load_treasury
from desktop_app.domain.problems import InputError
from desktop_app.reports.wording import margin_calls
from tests.support.books import MON, TUE, WED, bring_in, funds_on
from tests.support.folders import warned
from tests.support.treasury import QUIET, add, carry_out, draft, opened, preview, refusal, submitted


def test_the_withdrawable_amount_may_leave_and_no_fen_more(tmp_path):
    desk = opened(tmp_path, lots=10)
    # 5,000,000 - 600,000 of margin - 2,000,000.
    assert refusal(desk, "withdrawal", amount="2400000") == ""
    assert "only 2,400,000.00 may" in refusal(desk, "withdrawal", amount="2400000.01")
    after = preview(desk, "withdrawal", amount="2,400,000").after
    assert (after.cash, after.reserve, after.withdrawable) == (2_600_000, 2_000_000, 0)


def test_two_requests_cannot_spend_the_same_money_and_a_pending_deposit_is_not_money(tmp_path):
    desk = opened(tmp_path)
    first = draft(desk, "withdrawal", amount="2000000")
    submitted(desk, "deposit", amount="9000000")
    with pytest.raises(InputError, match=r"only 1,000,000\.00"):
        draft(desk, "withdrawal", amount="1000000.01")
    close_request(desk, first, "cancelled", "not needed")
    assert refusal(desk, "withdrawal", amount="3000000") == ""


def test_a_deposit_for_a_later_day_cannot_be_spent_today(tmp_path):
    desk = opened(tmp_path)
    finish_request(desk, submitted(desk, "deposit", amount="500"), WED)
    assert refusal(desk, "withdrawal", amount="3000000.01")
    desk.now.set("2026-09-22 15:00")
    assert refusal(desk, "withdrawal", amount="3000500") == ""


def test_a_request_is_judged_again_at_each_step(tmp_path):
    desk = opened(tmp_path, lots=10)
    reference = draft(desk, "withdrawal", amount="2400000")
    bring_in(desk, TUE, QUIET | {"prices": "sc2612,600,599,"})
    desk.now.set("2026-09-22 16:00")
    with pytest.raises(InputError, match=r"only 2,391,000\.00"):
        approve_request(desk, reference)


def test_steps_cannot_be_skipped_or_repeated(tmp_path):
    desk = opened(tmp_path)
    with pytest.raises(InputError, match="not open"):
        finish_request(desk, draft(desk, "deposit", amount="1"))
    with pytest.raises(InputError, match="not open"):
        finish_request(desk, carry_out(desk, "deposit", amount="1"))


def test_the_submission_fixes_the_value_day_and_the_night_session_bars_a_withdrawal(tmp_path):
    desk = opened(tmp_path)
    approve_request(desk, reference := draft(desk, "withdrawal", amount="100"))
    desk.now.set("2026-09-22 21:00")
    with pytest.raises(InputError, match="night session"):
        submit_request(desk, reference)
    submit_request(desk, reference, desk.now() - timedelta(minutes=1))
    with pytest.raises(InputError, match="cannot count before 2026-09-23"):
        finish_request(desk, reference, TUE)


@pytest.mark.parametrize(
    ("listed_in_file", "deposits", "is_doubted"),
    [
        ("", 300, False),
        ("100 200", 300, False),
        ("300", 300, False),
        ("100", 300, False),
        ("100 200 50", 350, False),
        ("100 201", 501, True),
    ],
)
@pytest.mark.parametrize("is_done_first", [True, False])
def test_a_finished_request_counts_once(tmp_path, listed_in_file, deposits, is_doubted, is_done_first):
    desk = opened(tmp_path)
    references = [submitted(desk, "deposit", amount=amount) for amount in ("100", "200")]
    tuesday = QUIET | {"cash": "\n".join(f"123,deposit,{amount}" for amount in listed_in_file.split())}
    if not is_done_first:
        bring_in(desk, TUE, tuesday)
    for reference in references:
        finish_request(desk, reference)
    bring_in(desk, TUE, tuesday)
    bring_in(desk, WED, QUIET)
    assert (funds_on(desk, TUE).deposits, funds_on(desk, WED).cash) == (deposits, 5_000_000 + deposits)
    assert ("counted as well as" in warned(load_day(desk, "INE", TUE).checked)) == is_doubted


def test_a_signed_day_takes_no_late_request_and_one_recorded_in_error_can_be_undone(tmp_path):
    desk = opened(tmp_path)
    done, late = carry_out(desk, "deposit", amount="100"), submitted(desk, "deposit", amount="7")
    bring_in(desk, TUE, QUIET)
    close_request(desk, done, "cancelled", "wrong request")
    assert funds_on(desk, TUE).deposits == 0
    sign_off(desk, "INE", TUE, "not compared")
    with pytest.raises(InputError, match="signed off"):
        finish_request(desk, late)
    assert list_requests(desk, "INE")[0].state == "submitted"


def test_accounts_bills_and_restrictions(tmp_path):
    desk = opened(tmp_path)
    assert "registered" in refusal(desk, "deposit", amount="1", account="999")
    assert "is in USD" in refusal(desk, "deposit", amount="1", account="222")
    assert "by bill" in refusal(desk, "withdrawal", amount="1", way="bill")
    assert preview(desk, "deposit", amount="1", way="bill").transfer.day == WED
    add(desk, RESTRICTIONS, ledger="0123", kind="withdrawals", first=WED, last=WED, basis="Notice 5")
    for moment, words in (("22 14:59", ""), ("22 15:00", "Withdrawals are restricted: Notice 5"), ("23 15:00", "")):
        desk.now.set(f"2026-09-{moment}")
        assert (refusal(desk, "withdrawal", amount="1"), refusal(desk, "deposit", amount="1")) == (words, "")


def test_own_money_must_keep_the_minimum(tmp_path):
    desk = opened(tmp_path)
    add(desk, OWN_FUNDS, day=MON, ledger="0123", amount=2_000_000)
    carry_out(desk, "deposit", amount="500", whose="own")
    assert refusal(desk, "withdrawal", amount="500", whose="own") == ""
    assert "own money" in refusal(desk, "withdrawal", amount="500.01", whose="own")


def test_the_exchanges_worse_figures_are_the_ones_that_count(tmp_path):
    desk = opened(tmp_path, lots=10, exchange_funds="0123,5000000,0,0,0,0,0,0,5000000,0,0,700000,4300000")
    assert "only 2,300,000.00" in refusal(desk, "withdrawal", amount="2300000.01")


DOLLARS = "0123,,fx,USD,1000000,7,0.95,"


def test_rmb_must_keep_the_minimum_by_itself(tmp_path):
    desk = opened(tmp_path, cash="2500000", collateral=DOLLARS)
    assert "only 500,000.00" in refusal(desk, "withdrawal", amount="500000.01")
    assert refusal(desk, "withdrawal", amount="500000") == ""
    assert refusal(desk, "withdrawal", amount="1000000", currency="USD") == ""
    assert "only 1,000,000 is held" in refusal(desk, "withdrawal", amount="1000000.01", currency="USD")


def test_a_gap_in_rmb_is_called_and_the_exchanges_own_moves_enter_the_day(tmp_path):
    desk = opened(tmp_path, cash="1930000", collateral=DOLLARS)
    assert "70,000.00 short of its minimum in RMB" in margin_calls(load_day(desk, "INE", MON).checked)[0]
    assert load_treasury(desk, "INE").ledgers[0].standing.projection.forced_conversion() == 10_000
    add(desk, DEBITS, day=TUE, ledger="0123", account="111", amount=14_000)
    add(desk, CONVERSIONS, day=TUE, ledger="0123", quantity=8_000, amount=56_000)
    bring_in(desk, TUE, QUIET | {"cash": "0123,deposit,14000", "collateral": "0123,,fx,USD,992000,7,0.95,"})
    assert (funds_on(desk, TUE).cash, funds_on(desk, TUE).fx_value) == (2_000_000, 6_596_800)
    assert margin_calls(load_day(desk, "INE", TUE).checked) == []


def test_movements_are_checked_against_the_bank(tmp_path):
    desk = opened(tmp_path, cash="5000000")
    carry_out(desk, "deposit", amount="100")
    carry_out(desk, "withdrawal", amount="40")
    bring_in(desk, TUE, QUIET | {"cash": "0123,deposit,100\n0123,deposit,7"})
    statement = tmp_path / "bank.csv"
    statement.write_text(
        "交易日期,借方发生额,贷方发生额,摘要\n20260922,100.00,,入金\n20260923,,40.00,出金\n20260922,5.00,,费\n20260922,5.00,,费\n",
        "gbk",
    )
    assert [import_rows(desk, "INE", BANK_LINES, statement, {"account": "111"}) for _ in range(2)] == [4, 0]
    found = sorted((match.state, match.amount) for match in bank_check(desk, "INE"))
    assert found == [("agrees", -40), ("agrees", 100), ("only_bank", 5), ("only_bank", 5), ("only_ours", 7)]
