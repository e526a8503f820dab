"""Worked from INE Clearing Rules Art. 56 and CFFEX Art. 88-96. cu2610's options end on 23 September 2026."""

from decimal import Decimal as D

import pytest

from desktop_app.clearing.outlook import expiring_options
from desktop_app.domain.problems import InputError
from tests.support.folders import checked, warned

COPPER = "cu,,0.1,0.1,0,0,0,0,0,0\ncu_o,,0,0,0,5,0,5,0,0"
INDEX = "IF,,0.1,0.1,0,0,0,0,0,0\nIO,,0.12,0.12,0,15,0,15,0,15"
FINAL = "!contract,prev_settlement,settlement,underlying_price,final_price\n"


def copper(tmp_path, option, long, short, settlement=100_500, day="2026-09-23", exercises=None):
    prices = f"cu2610,100000,{settlement},\n{option},500,0,"
    positions = f"L,1,{option},hedge,{long},{short}"
    return checked(tmp_path, day, prices=prices, rates=COPPER, positions=positions, exercises=exercises)


def held(day):
    return day.cleared.positions.select("contract", "hedge", "long", "short").rows()


def moves(day):
    return day.cleared.movements.select("kind", "long", "short").rows()


def test_a_call_in_the_money_becomes_a_long_future_at_the_strike(tmp_path):
    day = copper(tmp_path, "cu2610C100000", 3, 0)
    funds = day.cleared.ledgers[0]
    assert held(day) == [("cu2610", "hedge", 3, 0)]
    assert (funds.pnl, funds.fees, funds.margin) == (500 * 5 * 3, 15, 100_500 * 5 * 3 // 10)


@pytest.mark.parametrize(
    ("option", "settlement", "after"),
    [
        ("cu2610C100000", 100_010, [("cu2610", "hedge", 2, 0)]),
        ("cu2610C100000", 100_000, []),
        ("cu2610P100000", 100_000, []),
        ("cu2610P100000", 99_990, [("cu2610", "hedge", 0, 2)]),
    ],
)
def test_at_the_money_an_option_lapses(tmp_path, option, settlement, after):
    assert held(copper(tmp_path, option, 2, 0, settlement)) == after


def test_nothing_expires_the_day_before(tmp_path):
    assert held(copper(tmp_path, "cu2610C100000", 3, 0, day="2026-09-22")) == [("cu2610C100000", "hedge", 3, 0)]


def test_abandoned_lots_are_not_exercised(tmp_path):
    day = copper(tmp_path, "cu2610C100000", 3, 0, exercises="L,1,cu2610C100000,hedge,abandon,2")
    assert moves(day) == [("automatic", -1, 0), ("from_option", 1, 0), ("abandonment", -2, 0)]
    assert day.cleared.ledgers[0].fees == 5


def test_an_american_option_is_exercised_early_even_out_of_the_money(tmp_path):
    day = copper(tmp_path, "cu2610P100000", 3, 0, day="2026-09-21", exercises="L,01,CU2610P100000,hedge,exercise,1")
    assert held(day) == [("cu2610", "hedge", 0, 1), ("cu2610P100000", "hedge", 2, 0)]
    assert day.cleared.ledgers[0].pnl == -2_500


def test_assignment_is_an_input_and_its_absence_is_said(tmp_path):
    day = copper(tmp_path, "cu2610C100000", 0, 4, exercises="L,1,cu2610C100000,hedge,assign,3")
    assert moves(day) == [("assignment", 0, -3), ("from_option", 0, 3), ("expiry", 0, -1)]
    assert day.cleared.ledgers[0].pnl == -7_500 and "fully assigned" not in warned(day)
    day = copper(tmp_path, "cu2610C100000", 0, 4)
    assert held(day) == [("cu2610", "hedge", 0, 4)] and "fully assigned" in warned(day)


@pytest.mark.parametrize(
    ("day", "row", "words"),
    [
        ("2026-09-23", "cu2610C100000,hedge,exercise,4", "holds 3 lots"),
        ("2026-09-23", "cu2610C100000,spec,exercise,1", "holds 0 lots"),
        ("2026-09-23", "cu2610C100000,hedge,assign,1", "holds 0 lots"),
        ("2026-09-22", "cu2610C100000,hedge,abandon,1", "only on its expiry day"),
        ("2026-09-23", "cu2610,hedge,exercise,1", "Only an option"),
    ],
)
def test_an_impossible_instruction_names_its_row(tmp_path, day, row, words):
    with pytest.raises(InputError, match=f"exercises.csv, row 2.*{words}"):
        copper(tmp_path, "cu2610C100000", 3, 0, day=day, exercises=f"L,1,{row}")


@pytest.mark.parametrize(("final", "pnl", "fees"), [("4000.02", 0, 0), ("4000.03", 9, 6), ("4031.57", 9_471, 6)])
def test_an_index_option_is_exercised_only_when_worth_more_than_its_fee(tmp_path, final, pnl, fees):
    prices = f"{FINAL}IO2609-C-4000,30,0,4030,{final}"
    day = checked(tmp_path, "2026-09-18", prices=prices, rates=INDEX, positions="L,1,IO2609-C-4000,spec,3,0")
    assert (day.cleared.ledgers[0].pnl, day.cleared.ledgers[0].fees, held(day)) == (pnl, fees, [])


def test_an_index_option_shares_its_futures_final_price_and_never_takes_the_close(tmp_path):
    tables = {"rates": INDEX, "positions": "L,1,IO2609-P-4100,spec,0,2"}
    option = "IO2609-P-4100,60,68.43,4030"
    day = checked(tmp_path, "2026-09-18", prices=f"{option}\nIF2609,4040,4031.57,", **tables)
    assert day.cleared.ledgers[0].pnl == -13_686
    with pytest.raises(InputError, match="no final settlement price for IO2609-P-4100"):
        checked(tmp_path, "2026-09-18", prices=option, **tables)


def test_a_european_option_cannot_be_exercised_early(tmp_path):
    tables = {"prices": "IO2609-C-4000,30,30,4030", "rates": INDEX, "positions": "L,1,IO2609-C-4000,spec,3,0"}
    with pytest.raises(InputError, match="only on its expiry day"):
        checked(tmp_path, "2026-09-17", exercises="L,1,IO2609-C-4000,spec,exercise,1", **tables)


@pytest.mark.parametrize(
    ("contract", "day", "eve", "rates", "pnl", "fees"),
    [
        # Net 2 long, from 3,100 to 3,150.37. The fee is on all 4 lots: 1 bp at CFFEX, 0.2 bp for ec.
        ("IF2609", "2026-09-18", "2026-09-17", INDEX, "30222.00", "378.04"),
        ("ec2608", "2026-08-31", "2026-08-28", "ec,,0.3,0.3,0,0,0,0,0,0", "5037.00", "12.60"),
    ],
)
def test_a_cash_settled_future_closes_at_its_final_price(tmp_path, contract, day, eve, rates, pnl, fees):
    tables = {
        "prices": f"{FINAL}{contract},3100,3148,,3150.37",
        "rates": rates,
        "positions": f"L,1,{contract},spec,3,1",
    }
    last = checked(tmp_path, day, **tables)
    funds = last.cleared.ledgers[0]
    assert (funds.pnl, funds.fees, funds.margin, held(last)) == (D(pnl), D(fees), 0, [])
    assert held(checked(tmp_path, eve, **tables)) == [(contract, "spec", 3, 1)]


@pytest.mark.parametrize(("day", "listed"), [("2026-09-08", 0), ("2026-09-09", 1)])
def test_holders_are_listed_ten_trading_days_before_expiry(tmp_path, day, listed):
    result = copper(tmp_path, "cu2610C100000", 3, 0, day=day)
    rows = (
        expiring_options(result.cleared, result.inputs.ours, result.rules).select("client", "expiry", "outlook").rows()
    )
    assert rows == [("1", "2026-09-23", "physical")] * listed
