from datetime import date, datetime

import pytest

from desktop_app.clearing.treasury.timing import next_open, value_day, withdrawal_bar
from desktop_app.domain.calendar import BEIJING
from desktop_app.domain.reference import shipped_reference
from desktop_app.domain.rules import DayRules


def at(text):
    return datetime.fromisoformat(text).replace(tzinfo=BEIJING)


def rules_of(exchange, day=date(2026, 9, 22)):
    return DayRules(shipped_reference(), exchange, day)


@pytest.mark.parametrize(
    ("exchange", "kind", "moment", "day"),
    [
        ("INE", "cash", "2026-09-22 14:59:59", "2026-09-22"),
        ("INE", "cash", "2026-09-22 15:00", "2026-09-23"),
        ("INE", "cash", "2026-09-23 01:00", "2026-09-23"),
        ("INE", "cash", "2026-09-19 10:00", "2026-09-21"),
        ("INE", "cash", "2026-09-30 15:01", "2026-10-08"),
        ("INE", "bond", "2026-09-22 14:29", "2026-09-22"),
        ("INE", "bond", "2026-09-22 14:30", "2026-09-23"),
        ("SHFE", "warrant", "2026-09-22 14:59", "2026-09-22"),
        ("SHFE", "warrant", "2026-09-22 15:00", "2026-09-23"),
        ("CFFEX", "bond", "2026-09-22 14:59", "2026-09-22"),
        ("CFFEX", "bond", "2026-09-22 15:01", "2026-09-23"),
    ],
)
def test_the_value_day_follows_the_cut_off(exchange, kind, moment, day):
    assert str(value_day(kind, at(moment), rules_of(exchange))) == day


@pytest.mark.parametrize(
    ("exchange", "moment", "is_barred"),
    [
        ("INE", "2026-09-22 10:00", False),
        ("INE", "2026-09-22 20:59", False),
        ("INE", "2026-09-22 21:00", True),
        ("INE", "2026-09-19 02:29", True),
        ("INE", "2026-09-19 02:30", False),
        ("INE", "2026-09-30 22:00", False),
        ("SHFE", "2026-09-22 08:59", False),
        ("SHFE", "2026-09-22 09:00", True),
        ("SHFE", "2026-09-22 11:30", False),
        ("SHFE", "2026-09-19 10:00", False),
        ("CFFEX", "2026-09-22 22:00", False),
    ],
)
def test_when_no_withdrawal_is_taken(exchange, moment, is_barred):
    assert bool(withdrawal_bar(at(moment), rules_of(exchange))) == is_barred


def test_a_margin_call_falls_due_at_the_next_open():
    assert next_open(rules_of("INE")) == at("2026-09-22 21:00")
    assert next_open(rules_of("INE", date(2026, 9, 30))) == at("2026-10-08 09:00")
    assert next_open(rules_of("CFFEX")) == at("2026-09-23 09:30")
