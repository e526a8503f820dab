from decimal import Decimal as D

import pytest

from desktop_app.reports.wording import cause_sentence
from tests.support.folders import MONDAY, MONDAY_AT_18_PERCENT, MONDAY_TRADES, checked


def causes(day):
    return [(item.kind, item.reserve_effect) for item in day.explanation.items]


def test_a_cause_is_said_as_a_colleague_would_say_it(tmp_path):
    day = checked(tmp_path, **MONDAY_AT_18_PERCENT)
    (cause,) = day.explanation.items
    assert (
        cause_sentence(cause) == "The exchange's margin rate on sc2612 works out at 18%; our rate is 16%. "
        "1 client; reserve lower by 48,160.00."
    )
    assert day.breaks_of(cause)["field"].to_list() == ["margin", "reserve", "margin"]


@pytest.mark.parametrize(
    ("ours", "kind", "effect"),
    [
        # Opening a short in place of closing a long leaves 5 long: one more lot's margin of 96,320.
        ({"trades": MONDAY_TRADES.replace("close_yesterday", "open")}, "trade_offset", 96_320),
        ({"trades": MONDAY_TRADES.replace("close_yesterday", "close_today")}, "trade_offset", -20),
        ({"trades": MONDAY_TRADES.replace("0002", "0020")}, "trade_id", 0),
        ({"trades": MONDAY_TRADES.replace("10:00", "10:01")}, "trade_time", 0),
        ({"prices": "sc2612,599.0,602.0,"}, "previous_price", 2_000),
        ({"positions": "0123,00000007,sc2612,spec,3,0"}, "opening_position", 96_320 - 4_000),
        ({"messages": "0123,7,sc2612,4100,0,0,4100"}, "order_fee", 150),
        (
            {
                "trades": MONDAY_TRADES.replace("21:05:00,sc2612", "21:05:00,sc2701"),
                "prices": MONDAY["prices"] + "\nsc2701,600,600,",
            },
            "trade_contract",
            6_000 - 960,
        ),
    ],
)
def test_other_slips_in_our_records(tmp_path, ours, kind, effect):
    assert causes(checked(tmp_path, **MONDAY | ours)) == [(kind, effect)]


def test_differences_that_cancel_out_are_still_shown(tmp_path):
    day = checked(tmp_path, **MONDAY | {"cash": "0123,deposit,100500\n0123,withdrawal,500"})
    assert day.total_reserve_difference() == 0
    assert causes(day) == [("cash_movement", -500), ("cash_movement", 500)]
    assert "in transit" in str(day.explanation.items[1].statement)


def test_a_missing_open_and_its_close_are_two_causes(tmp_path):
    trades = MONDAY_TRADES.replace("close_yesterday", "close_today")
    day = checked(
        tmp_path, **MONDAY | {"trades": "", "exchange_trades": trades, "rates": "sc,,0.16,0.16,0,20,0,20,0,20"}
    )
    assert causes(day) == [("trade_only_exchange", 6_000 - 60 - 288_960), ("trade_only_exchange", 1_000 - 20 + 96_320)]


def test_a_margin_that_no_round_rate_gives_is_never_plugged(tmp_path):
    odd = {
        name: MONDAY[name].replace("385280.00", "385281.37").replace("4729640.00", "4729638.63")
        for name in ("exchange_positions", "exchange_funds")
    }
    assert causes(checked(tmp_path, **MONDAY | odd)) == [("unexplained", D("-1.37"))]


def test_a_rate_that_other_clients_rows_contradict_is_one_clients(tmp_path):
    day = checked(
        tmp_path,
        prices="sc2612,600,600,",
        rates=MONDAY["rates"],
        positions="L,1,sc2612,spec,1,0\nL,2,sc2612,spec,1,0",
        exchange_positions="L,1,sc2612,600,1,0,108000,0,0,0\nL,2,sc2612,600,1,0,96000,0,0,0",
    )
    assert causes(day) == [("client_margin_rate", -12_000)]
    assert day.explanation.items[0].facts["client"].to_list() == ["1"]


def test_charging_both_sides_comes_before_a_doubled_rate(tmp_path):
    tables = {"prices": "sc2612,600,600,", "rates": MONDAY["rates"], "positions": "L,1,sc2612,spec,1,1"}
    assert causes(checked(tmp_path, exchange_positions="L,1,sc2612,600,1,1,192000,0,0,0", **tables)) == [
        ("larger_side", -96_000)
    ]


def test_cash_in_transit_is_priced_through_the_collateral_cap(tmp_path):
    day = checked(
        tmp_path,
        exchange="INE",
        opening="L,ff,1000000,0,4000000,",
        cash="L,deposit,100",
        collateral="L,,bond,240011,90000000,100,0.8,2034-05-25",
        exchange_funds="L,1000000,0,0,0,0,0,0,1000000,0,4000000,0,5000000",
    )
    assert causes(day) == [("cash_movement", -500)]


def test_an_exercise_that_we_missed(tmp_path):
    day = checked(
        tmp_path,
        prices="sc2612,598,602,\nsc2612C600,9,9,",
        rates=MONDAY["rates"],
        positions="L,1,sc2612C600,spec,2,0",
        trades="",
        exchange_trades="",
        exchange_positions="L,1,sc2612C600,9,1,0,0,0,0,10\nL,1,sc2612,602,1,0,96320,2000,0,0",
    )
    assert causes(day) == [("exercise", 2_000 - 10 - 96_320)]


def test_a_trade_that_cannot_be_priced_is_named_and_its_effect_left_unexplained(tmp_path):
    day = checked(
        tmp_path, **MONDAY | {"exchange_trades": MONDAY_TRADES + "0123,7,9,11:00:00,lu2701,buy,open,spec,4000,1"}
    )
    assert "could not be priced" in cause_sentence(day.explanation.items[0])


def test_a_whole_missing_file_and_a_products_rate_are_one_cause_each(tmp_path):
    months = ("2612", "2701")
    trades = "\n".join(f"L,{n},{n},10:00:00,sc{months[n % 2]},buy,open,spec,600,1" for n in range(40))
    rows = "\n".join(f"L,{n},sc{months[n % 2]},600,1,0,108000,0,0,20" for n in range(40))
    day = checked(
        tmp_path,
        prices="sc2612,600,600,\nsc2701,600,600,",
        rates=MONDAY["rates"],
        trades="",
        exchange_trades=trades,
        exchange_positions=rows,
    )
    assert causes(day) == [("trade_only_exchange", -40 * 96_020), ("margin_rate", -40 * 12_000)]


def test_each_flags_own_fee_is_found(tmp_path):
    trades = """L,1,1,10:00:00,sc2612,buy,open,spec,600,2
        L,2,2,10:00:00,sc2612,buy,open,hedge,600,3
        L,2,3,10:00:00,sc2612,buy,open,spec,600,1"""
    rows = "L,1,sc2612,600,2,0,192000,0,0,50\nL,2,sc2612,600,4,0,384000,0,0,46"
    day = checked(tmp_path, prices="sc2612,600,600,", rates=MONDAY["rates"], trades=trades, exchange_positions=rows)
    assert [(rate.hedge, rate.open_per_lot) for rate in day.explanation.items[0].correction.rates] == [
        ("spec", 25),
        ("hedge", 7),
    ]
