from datetime import date

import pytest

from desktop_app.clearing.accruals import accruals
from desktop_app.desk.days.rule_changes import change_rule
from desktop_app.desk.treasury.accruals import accrual_states, book_accrual
from desktop_app.domain.problems import InputError
from desktop_app.domain.reference import Entry, Reference, shipped_reference
from desktop_app.domain.rules import DayRules
from tests.support.books import MON, bring_in, funds_on, new_desk
from tests.support.folders import MONDAY, checked


def quiet_day(desk, day, **tables):
    bring_in(desk, day, {"prices": "sc2703,600,600,", "rates": MONDAY["rates"], **tables})


def state(desk, day, kind, last):
    return next(s for s in accrual_states(desk, "INE", day) if (s.accrual.kind, str(s.accrual.last)) == (kind, last))


def test_interest_accrues_over_weekends_and_splits_at_the_quarters_end(tmp_path):
    desk = new_desk(tmp_path)
    change_rule(desk, "exchange", "INE", {"interest_rate": "1%"}, date(2026, 1, 1), "Notice")
    change_rule(desk, "exchange", "INE", {"interest_rate": "2%"}, date(2026, 9, 20), "Notice")
    quiet_day(desk, date(2026, 9, 18), opening="0123,ff,3600000,0,0,")
    quiet_day(desk, MON, cash="0123,deposit,3600000")
    # Friday and Saturday at 100 a day, Sunday at 200. Monday the 21st starts the next quarter, on twice the cash.
    assert state(desk, MON, "interest", "2026-09-20").accrual.amount == 400
    assert state(desk, MON, "interest", "2026-12-20").accrual.amount == 400
    with pytest.raises(InputError, match="lacks 89 days"):
        book_accrual(desk, "INE", MON, "0123", "interest", date(2026, 9, 20))
    with pytest.raises(InputError, match="not over"):
        book_accrual(desk, "INE", MON, "0123", "interest", date(2026, 12, 20))


def test_cffex_pays_interest_only_on_cash_that_is_not_margin(tmp_path):
    day = checked(tmp_path, prices="T2612,100,100,", rates="T,,0.02,0.02,0,0,0,0,0,0", positions="L,1,T2612,spec,50,0")
    entry = Entry("exchange", "CFFEX", {"interest_rate": "0.0036"})
    rules = DayRules(Reference([*shipped_reference().entries, entry]), "CFFEX", MON)
    assert [accrual.amount for accrual in accruals([(MON, day.cleared.ledgers[0])], rules)] == [90]


def test_a_months_collateral_fee_is_booked_once_by_a_click(start, tmp_path):
    desk = new_desk(tmp_path)
    bond = {"collateral": "0123,,bond,240011,9000000,100,0.8,2034-05-25"}
    for number, day in enumerate(shipped_reference().calendar.days_of_month(MON)):
        quiet_day(desk, day, opening=None if number else "0123,ff,5000000,0,0,", **bond)
    clerk = start(book=desk.location)
    # 7,200,000 × 0.05% / 360 is 10 a day.
    assert "300.00 has accrued and is not yet booked" in clerk.text("reminder")
    clerk.click("go_to_funds/accruals")
    clerk.click_cell("accruals", 1)
    clerk.click("book_accrual")
    assert funds_on(desk, date(2026, 9, 30)).cash == 4_999_700
    clerk.click_cell("accruals", 1)
    clerk.click("book_accrual")
    assert "already booked" in clerk.dialog.text
