import csv
from datetime import date

import pytest

from desktop_app.domain.reference import Reference, shipped_reference
from desktop_app.domain.rules import DayRules
from tests.support.command import run
from tests.support.folders import SHARED, needs_shared


@needs_shared
def test_the_calendar_equals_the_observed_one():
    with (SHARED / "real/market/trading_days_2018_2026.csv").open(encoding="utf-8") as file:
        observed = {row["date"]: row["night_session_this_evening"] == "1" for row in csv.DictReader(file)}
    calendar = shipped_reference().calendar
    days = calendar.between(date(2018, 1, 1), date(2026, 12, 31))
    assert {str(day): calendar.has_night_session(day) for day in days} == observed


@pytest.mark.parametrize(
    ("contract", "last_day"),
    [
        ("sc2610", "2026-09-30"),
        ("cu2611", "2026-11-16"),
        ("ec2608", "2026-08-31"),
        ("IF2602", "2026-02-24"),
        ("T2609", "2026-09-11"),
        ("cu2612C110000", "2026-11-24"),
        ("sc2612C620", "2026-11-12"),
        ("sc2002", "2020-01-16"),
    ],
)
def test_last_trading_days(contract, last_day):
    rules = DayRules(shipped_reference(), "INE", date(2026, 1, 5))
    assert str(rules.last_trading_day(rules.find(contract))) == last_day


def test_terms_are_dated_and_survive_a_snapshot():
    reference = Reference.from_snapshot(shipped_reference().snapshot)
    assert [reference.product("fu", date(year, 1, 5)).multiplier for year in (2018, 2019)] == [50, 10]


@pytest.mark.parametrize(
    ("exchange", "day", "flags", "ordinary", "special", "provisional"),
    [
        ("INE", "2026-09-18", [], "2026-09-18T20:30", "2026-09-18T23:00", False),
        ("INE", "2026-09-18", ["--day-open"], "2026-09-21T08:30", "2026-09-21T11:00", False),
        ("SHFE", "2026-09-30", [], "2026-10-08T08:30", "2026-10-08T11:00", False),
        ("SHFE", "2020-03-02", [], "2020-03-03T08:30", "2020-03-03T11:00", False),
        ("CFFEX", "2026-09-18", [], "2026-09-21T09:00", "2026-09-21T11:30", False),
        ("INE", "2026-12-31", [], "2027-01-04T08:30", "2027-01-04T11:00", True),
    ],
)
def test_deadlines(exchange, day, flags, ordinary, special, provisional):
    answer = run("deadline", "--exchange", exchange, "--day", day, "--json", *flags).json
    assert (answer["deadline"], answer["special_deadline"]) == (f"{ordinary}:00+08:00", f"{special}:00+08:00")
    assert answer["provisional"] is provisional


@pytest.mark.parametrize(("day", "message"), [("2024-02-09", "not a trading day"), ("2031-03-03", "holidays of 2031")])
def test_a_day_with_no_deadline(day, message):
    outcome = run("deadline", "--exchange", "INE", "--day", day, "--json")
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err
