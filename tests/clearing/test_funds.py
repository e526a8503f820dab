from decimal import Decimal as D

import pytest

from tests.support.folders import checked

# One lot with a margin of 1,000,000.
POSITION = {"prices": "sc2610,1000,1000,", "rates": "sc,,1,1,0,0,0,0,0,0", "positions": "L,1,sc2610,spec,1,0"}


def funds(folder, cash, collateral="", day="2026-09-21", kind="ff"):
    return checked(folder, day, **POSITION, opening=f"L,{kind},{cash},0,0,", collateral=collateral).cleared.ledgers[0]


def bond(face, maturity="2034-05-25"):
    return f"L,,bond,240011,{face},100,0.8,{maturity}"


@pytest.mark.parametrize(
    ("cash", "standing", "call"),
    [
        ("3000000", "normal", 0),
        ("2999999.99", "no_opening", "0.01"),
        ("1000000", "no_opening", 2_000_000),
        ("999999.99", "liquidation", "2000000.01"),
    ],
)
def test_standing_and_margin_call_at_each_boundary(tmp_path, cash, standing, call):
    result = funds(tmp_path, cash)
    assert (result.standing, result.margin_call, result.withdrawable) == (standing, D(call), 0)


def test_a_non_futures_firm_keeps_half_a_million(tmp_path):
    assert funds(tmp_path, 2_000_000, kind="non_ff").withdrawable == 500_000


@pytest.mark.parametrize(
    ("face", "withdrawable"), [(990_000, 2_792_000), (1_000_000, 2_800_000), (9_000_000, 2_800_000)]
)
def test_securities_free_at_most_four_fifths_of_the_margin(tmp_path, face, withdrawable):
    assert funds(tmp_path, 5_000_000, bond(face)).withdrawable == withdrawable


@pytest.mark.parametrize(("cash", "counted"), [(2_000_001, 8_000_000), (1_999_999, 7_999_996), (-5, 0)])
def test_securities_count_up_to_four_times_cash(tmp_path, cash, counted):
    assert funds(tmp_path, cash, bond(10_000_000)).securities_value == counted


def test_foreign_currency_counts_once_as_cash_and_lifts_the_cap(tmp_path):
    result = funds(tmp_path, 335_000, bond(10_000_000) + "\nL,,fx,USD,100000,7,0.95,")
    assert (result.fx_value, result.securities_value, result.reserve) == (665_000, 4_000_000, 4_000_000)


@pytest.mark.parametrize(("day", "counted"), [("2026-08-31", 800_000), ("2026-09-01", 0)])
def test_a_bond_drops_out_in_the_month_before_it_matures(tmp_path, day, counted):
    assert funds(tmp_path, 5_000_000, bond(1_000_000, "2026-10-31"), day).securities_value == counted


def test_a_warrant_takes_the_front_month_that_has_not_expired(tmp_path):
    prices = "sc2612,500,500,\nsc2609,700,700,\nsc2610,600,600,"
    day = checked(tmp_path, prices=prices, collateral="L,1,warrant,SC,1000,,0.8,")
    assert day.cleared.ledgers[0].securities_value == 480_000
