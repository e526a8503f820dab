from datetime import date
from decimal import Decimal as D

import polars as pl
import pytest

from desktop_app.clearing.outlook import cash_needed, margin_increases
from desktop_app.domain.problems import InputError
from desktop_app.domain.reference import shipped_reference
from desktop_app.domain.rules import DayRules
from desktop_app.domain.steps import step_rate
from tests.support.folders import checked, warned


def step(code, day):
    contract = DayRules(shipped_reference(), "INE", date.fromisoformat(day)).find(code)
    return step_rate(contract, DayRules(shipped_reference(), contract.product.exchange, date.fromisoformat(day)))


@pytest.mark.parametrize(
    ("contract", "eve", "before", "charged", "after"),
    # Counted on the calendar. 25 September and 1-7 October 2026 are holidays.
    [
        ("cu2610", "2026-08-28", None, "2026-08-31", "0.1"),
        ("cu2610", "2026-09-29", "0.1", "2026-09-30", "0.15"),
        ("cu2610", "2026-10-09", "0.15", "2026-10-12", "0.2"),
        ("sc2610", "2026-09-23", "0.1", "2026-09-24", "0.2"),
        ("fu2611", "2026-09-10", None, "2026-09-11", "0.1"),
        ("fu2610", "2026-09-10", "0.1", "2026-09-11", "0.15"),
        ("ec2610", "2026-10-13", None, "2026-10-14", "0.2"),
        ("ec2610", "2026-10-20", "0.2", "2026-10-21", "0.3"),
        ("T2609", "2026-08-27", None, "2026-08-28", "0.03"),
        ("IF2609", "2026-09-16", None, "2026-09-17", None),
    ],
)
def test_a_step_is_charged_from_the_settlement_before_it_starts(contract, eve, before, charged, after):
    assert (step(contract, eve), step(contract, charged)) == (before and D(before), after and D(after))


def test_a_month_beyond_the_calendar_has_no_step_yet():
    assert step("sc2909", "2026-09-21") is None


@pytest.mark.parametrize(("rate", "is_said"), [("0.15", False), ("0.149", True)])
def test_a_rate_below_the_step_is_used_and_said(tmp_path, rate, is_said):
    day = checked(
        tmp_path,
        "2026-09-30",
        prices="cu2610,1000,1000,",
        rates=f"cu,,{rate},{rate},0,0,0,0,0,0",
        positions="L,1,cu2610,spec,1,0",
    )
    assert day.cleared.ledgers[0].margin == 5000 * D(rate)
    assert ("14.9%, below the 15%" in warned(day)) == is_said


SPREAD = {
    "prices": "cu2610,100000,100000,\ncu2612,100000,100000,",
    "rates": "cu,,0.11,0.11,0,0,0,0,0,0",
    "positions": "L,1,cu2610,hedge,0,4\nL,1,cu2612,hedge,3,0",
}


@pytest.mark.parametrize(("lots", "margin"), [(0, 4), (1, 3), (4, 3), (5, 3)])
def test_shorts_covered_by_warrants_carry_no_margin(tmp_path, lots, margin):
    day = checked(tmp_path, covers=f"L,1,cu2610,hedge,{lots}", **SPREAD)
    assert day.cleared.ledgers[0].margin == margin * 55_000
    assert ("is short 4" in warned(day)) == (lots == 5)


def test_warrants_cover_nothing_at_cffex(tmp_path):
    with pytest.raises(InputError, match=r"covers\.csv, row 2"):
        checked(
            tmp_path,
            prices="T2612,100,100,",
            rates="T,,0.02,0.02,0,0,0,0,0,0",
            positions="L,1,T2612,spec,0,1",
            covers="L,1,T2612,spec,1",
        )


@pytest.mark.parametrize(("day", "count"), [("2026-09-14", 0), ("2026-09-15", 1), ("2026-09-16", 2), ("2026-09-18", 3)])
def test_the_next_ten_days_increases(tmp_path, day, count):
    # A lot is 500,000. The 4 shorts go from 11% to 15%; then the 3 longs are charged too; then the shorts go to 20%.
    ahead = [("2026-09-30", "step", 80_000), ("2026-10-08", "offset_end", 165_000), ("2026-10-12", "step", 100_000)]
    result = checked(tmp_path, day, opening="L,ff,2400000,0,0,", **SPREAD)
    increases = margin_increases(result.cleared, result.inputs.ours, result.rules)
    assert increases.select("day", "reason", pl.col("increase") // 100).rows() == ahead[:count]
    assert (cash_needed(increases, result.cleared.ledgers)["needed"] // 100).to_list() == [0, 65_000, 165_000][:count]
