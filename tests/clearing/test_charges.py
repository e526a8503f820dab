from decimal import Decimal as D

import pytest

from tests.support.folders import HEADINGS, checked, warned


def order_fee(tmp_path, messages, day="2022-09-21", **tables):
    exchange = "CFFEX" if "IF" in messages or "T2" in messages else "INE"
    return checked(tmp_path, day, exchange, messages=f"L,1,{messages}", **tables)


@pytest.mark.parametrize(
    ("messages", "fee"),
    [
        ("sc2212,4000,0,0,4000", "0"),
        ("sc2212,2000,2000,1,2000", "0.25"),
        ("sc2212,8000,0,,8000", "1000"),
        ("sc2212,8001,0,,8000", "1001.25"),
        ("sc2212,40000,0,,40000", "41000"),
        ("sc2212,40001,0,,40000", "41025"),
        # The ratio is exactly 2, then above it.
        ("sc2212,6000,0,,2000", "500"),
        ("sc2212,6000,0,,1999", "1000"),
        ("sc2212,59600,59600,0,0", "4042000"),
        ("IF2212,7,5,9,0", "12"),
        ("T2212,7,5,9,0", "0"),
    ],
)
def test_order_fees_by_tier(tmp_path, messages, fee):
    assert order_fee(tmp_path, messages).cleared.ledgers[0].fees == D(fee)


def test_the_tiers_are_dated(tmp_path):
    fees = [
        order_fee(tmp_path, "sc2412,4010,0,,4000", day).cleared.ledgers[0].fees for day in ("2023-12-29", "2024-01-02")
    ]
    assert fees == [D("2.5"), 15]


def test_an_order_fee_that_is_already_booked_counts_once(tmp_path):
    day = order_fee(tmp_path, "sc2212,8000,0,,8000", cash="L,order_fee,1300")
    assert day.cleared.ledgers[0].fees == 1300
    assert "its messages give 1,000.00" in warned(day)


def test_a_high_frequency_trader_gets_neither_the_hedgers_rate_nor_a_reduction(tmp_path):
    day = checked(
        tmp_path,
        prices="sc2612,600,600,",
        rates=f"!{HEADINGS['rates']},reduction\nsc,,0.16,0.16,0,20,0,20,0,0,30%\nsc,hedge,0.15,0.15,0,10,0,10,0,0,",
        trades="L,001,1,10:00:00,sc2612,buy,open,hedge,600,3\nL,002,2,10:00:00,sc2612,buy,open,hedge,600,3",
        high_frequency="2",
    )
    assert day.cleared.accounts["fees"].to_list() == [3000, 6000]
    assert day.cleared.charges.select("client", "amount").rows() == [("001", -900)]
    assert day.cleared.ledgers[0].fees == 81
