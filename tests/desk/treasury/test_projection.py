"""What may leave and what must be paid come from the engine, run for the value day."""

from datetime import date

import pytest

from desktop_app.desk.days.entries import add_entry
from desktop_app.desk.days.history import load_day
from desktop_app.desk.days.rule_changes import change_rule
from desktop_app.desk.firm.setup import LedgerSetup
from desktop_app.desk.treasury.disposal_registers import NOTICES, SALES
from desktop_app.desk.treasury.owing import intraday_words
from desktop_app.desk.treasury.registers import ACCOUNTS, CONVERSIONS, DEBITS, INTRADAY_CALLS, WITHDRAWAL_LIMITS
from desktop_app.desk.treasury.requests import finish_request
from desktop_app.reports.wording import margin_calls
from tests.support.books import MON, TUE, WED, Clock, bring_in, funds_on
from tests.support.clients import desk_at, import_at
from tests.support.deliveries import crude
from tests.support.folders import warned
from tests.support.treasury import BOND, QUIET, add, carry_out, draft, duties, now, opened, preview, refusal, submitted

BIG_BOND = "0123,,bond,240011,10000000,100,0.8,2034-05-25"


def test_what_is_paid_in_house_for_a_delivery_cannot_be_withdrawn(tmp_path):
    book = crude(tmp_path, "30,0", clock=Clock("2026-10-08 10:00"))
    add(book.desk, ACCOUNTS, number="111", bank="Bank", currency="RMB")
    assert "has yet to pay for sc2610" in str(list(map(str, preview(book.desk, "withdrawal", amount="1").cautions)))
    book.record("paid_in_house", "10-08", "09:30")
    # 20,300,000, less 30,000 barrels × 5.6 down to the final price, a fee of 1,500 and the 18,132,000.
    for eve, day in (("09-30", "10-08"), ("10-09", "10-12")):
        book.on(eve)
        book.desk.now.set(f"2026-{day} 10:00")
        foreseen = preview(book.desk, "withdrawal", amount="14000000")
        assert (foreseen.before.cash, foreseen.before.margin) == (1_998_500, 0)
        assert "only 0.00 may be withdrawn" in str(foreseen.refusals[0])
    assert book.on("10-12") == (1_998_500, 0)


def test_securities_that_the_cap_has_zeroed_cannot_be_released(tmp_path):
    desk = opened(tmp_path, cash="-500000", lots=100, collateral=BIG_BOND)
    assert funds_on(desk, MON).reserve == -6_500_000
    assert "call stands: 8,500,000.00 is unpaid" in refusal(desk, "release", **BOND | {"quantity": "10000000"})


def test_nothing_is_released_until_a_call_is_really_paid(tmp_path):
    due = "0123,,bond,1,1000000,100,0.8,2026-10-20"
    desk, worthless = opened(tmp_path, cash="1900000", collateral=due), {"kind": "bond", "asset": "1", "quantity": "1"}
    reference = submitted(desk, "deposit", amount="100000")
    assert (now(desk).to_pay, "call stands" in refusal(desk, "release", **worthless)) == (0, True)
    finish_request(desk, reference)
    assert refusal(desk, "release", **worthless) == ""


def test_collateral_that_has_come_in_meets_a_call(tmp_path):
    desk = opened(tmp_path, cash="2500000", lots=20)
    assert now(desk).to_pay == 700_000
    carry_out(desk, "posting", kind="warrant", asset="sc", quantity="1000")
    assert now(desk).to_pay == 220_000


def test_a_new_minimum_counts_on_its_value_day(tmp_path):
    desk = opened(tmp_path, cash="6000000")
    change_rule(desk, "exchange", "INE", {"minimum_ff": "5000000"}, WED, "Notice")
    assert now(desk).withdrawable == 4_000_000
    desk.now.set("2026-09-22 15:30")
    assert now(desk).withdrawable == 1_000_000


def test_a_margin_step_counts_on_its_value_day(tmp_path):
    # sc2610 last trades on 30 September. Its 20% starts on the 28th, so it is charged on the 24th.
    desk = opened(tmp_path, cash="3000000", positions="0123,7,sc2610,spec,10,0")
    for day in (TUE, WED):
        assert now(desk).withdrawable == 400_000
        bring_in(desk, day, QUIET)
        desk.now.set(f"{day} 16:00")
    assert (now(desk).funds.margin, now(desk).withdrawable, now(desk).to_pay) == (1_200_000, 0, 0)
    assert "will be 200,000.00 short on 2026-09-24" in duties(desk)


@pytest.mark.parametrize("is_notice", [True, False])
def test_a_rate_that_is_known_for_the_value_day_is_used(tmp_path, is_notice):
    desk = opened(tmp_path, lots=10)
    if is_notice:
        change_rule(desk, "rate", "sc", {"margin": "0.3"}, TUE, "Holiday")
    else:
        add_entry(desk, "INE", TUE, "rates", {"contract": "sc", "long_margin": "0.3", "short_margin": "0.3"}, "Holiday")
    assert now(desk).withdrawable == 1_200_000


@pytest.mark.parametrize(
    ("cash", "lots", "holding", "values", "free", "owed"),
    [
        ("3000000", 20, "0123,,fx,USD,100000,7,0.95,", "600000,0", 400_000, 0),
        ("2500000", 20, "0123,,fx,USD,100000,7,0.95,", "600000,0", 0, 100_000),
        ("4000000", 100, BIG_BOND, "0,4500000", 500_000, 0),
        ("3000000", 100, BIG_BOND, "0,4500000", 0, 500_000),
    ],
)
def test_the_exchanges_lower_value_counts_in_the_limit_and_the_call(tmp_path, cash, lots, holding, values, free, owed):
    margin = lots * 60_000
    reserve = int(cash) + sum(map(int, values.split(","))) - margin
    funds = f"0123,{cash},0,0,0,0,0,0,{cash},{values},{margin},{reserve}"
    desk = opened(tmp_path, cash=cash, lots=lots, collateral=holding, exchange_funds=funds)
    assert (now(desk).withdrawable, now(desk).to_pay) == (free, owed)


def test_cffex_has_no_minimum_in_rmb_and_takes_no_currency(tmp_path):
    desk = desk_at(tmp_path, "CFFEX", LedgerSetup("0123", "clearing"))
    tables = {
        "opening": "0123,clearing,1500000,0,0,",
        "positions": "0123,7,IF2612,spec,5,0",
        "trades": "",
        "prices": "IF2612,4000,4000,",
        "rates": "IF,,0.1,0.1,0,0,0,0,0,0",
        "collateral": f"{BIG_BOND}\n0123,,fx,USD,100000,7,0.95,",
    }
    import_at(desk, "CFFEX", MON, tables)
    day = load_day(desk, "CFFEX", MON).checked
    assert (day.cleared.ledgers[0].reserve, margin_calls(day), now(desk, "CFFEX").to_pay) == (6_900_000, [], 0)
    assert "CFFEX takes no foreign currency" in warned(day)


def test_an_intraday_call_is_followed_to_payment(tmp_path):
    desk = opened(tmp_path)
    carry_out(desk, "deposit", amount="50000")
    add(desk, INTRADAY_CALLS, day=TUE, ledger="0123", amount=900_000, time="10:30", due="13:00")

    def state():
        (call,) = now(desk).standing.calls
        return str(intraday_words(call, desk.now()))

    desk.now.set("2026-09-22 11:00")
    assert (now(desk).to_pay, now(desk).withdrawable) == (900_000, 0)
    add(desk, DEBITS, day=TUE, ledger="0123", account="111", amount=300_000)
    reference = submitted(desk, "deposit", amount="600000")
    assert now(desk).to_pay == 0 and "600,000.00 of 900,000.00 is to be paid by" in state()
    desk.now.set("2026-09-22 13:01")
    assert "overdue" in state()
    finish_request(desk, reference)
    assert state().endswith("is paid.") and "intraday call" in refusal(desk, "withdrawal", amount="1")
    bring_in(desk, TUE, QUIET)
    assert now(desk).withdrawable == 3_950_000


def test_a_limit_that_the_exchange_has_set_takes_the_formulas_place(tmp_path):
    desk = opened(tmp_path, lots=100, collateral=BIG_BOND)
    add(desk, WITHDRAWAL_LIMITS, ledger="0123", first=TUE, last=TUE, amount=500_000, basis="Notice 1")
    carry_out(desk, "withdrawal", amount="150000")
    add_entry(desk, "INE", TUE, "cash", {"ledger": "0123", "kind": "withdrawal", "amount": "50000"}, "the bank")
    draft(desk, "withdrawal", amount="100000")
    assert "only 200,000.00" in refusal(desk, "withdrawal", amount="200000.01")
    # The formula would leave 1,500,000. A higher limit still stops where the RMB would fall below the minimum.
    add(desk, WITHDRAWAL_LIMITS, ledger="0123", first=WED, amount=9_000_000, basis="Notice 2")
    desk.now.set("2026-09-23 10:00")
    assert now(desk).withdrawable == 2_700_000


def test_a_day_far_ahead_is_judged_on_the_last_closes_positions(tmp_path):
    desk = opened(tmp_path, lots=10)
    desk.now.set(f"{date(2026, 12, 18)} 10:00")
    assert now(desk).withdrawable == 2_400_000


@pytest.mark.parametrize(("day", "owed"), [(TUE, 760_000), (WED, 1_000_000)])
def test_a_sale_meets_a_call_only_by_what_it_adds_and_only_once_it_is_there(tmp_path, day, owed):
    desk = opened(tmp_path, cash="3000000", lots=100, collateral="0123,,bond,A,5000000,100,0.8,2034-05-25")
    add(desk, NOTICES, reference="N1", day=MON, ledger="0123", debt=1_000_000)
    add(desk, SALES, notice="N1", day=day, kind="bond", asset="A", quantity=1_250_000, proceeds=1_240_000)
    assert now(desk).to_pay == owed


def test_a_forced_conversion_meets_a_call_only_by_its_haircut(tmp_path):
    desk = opened(tmp_path, cash="2000000", lots=100, collateral="0123,7,fx,USD,800000,7,0.95,")
    add(desk, CONVERSIONS, day=TUE, ledger="0123", quantity=100_000, amount=700_000)
    assert now(desk).to_pay == 680_000 - 35_000
