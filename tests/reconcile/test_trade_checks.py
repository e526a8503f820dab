from datetime import date, timedelta
from decimal import Decimal as D

import pytest

from desktop_app.clearing.fill_price import AuctionOrder, auction_levels, continuous_price
from desktop_app.domain.access import Access
from desktop_app.reconcile.trade_checks import check_trades
from tests.support.folders import HEADINGS, checked

DAY = date(2026, 9, 21)


def faults(folder, rows, day="2026-09-21", seats=(), codes=(), **tables):
    quotes = "!contract,limit\nsc2612,0.05\nlu2612,0.05"
    market = {
        "prices": "sc2612,600,600,\nlu2612,4000,4000,",
        "rates": "sc,,0.1,0.1,0,0,0,0,0,0\nlu,,0.1,0.1,0,0,0,0,0,0",
        "quotes": quotes,
    }
    return check_trades(checked(folder, day, trades=rows, **market, **tables), seats, codes).findings["fault"].to_list()


@pytest.mark.parametrize(
    ("trade", "expected"),
    [
        ("10:00:00,sc2612,630.0,500", []),
        ("10:00:00,sc2612,630.1,1", ["limit"]),
        ("10:00:00,sc2612,569.9,1", ["limit"]),
        ("10:00:00,sc2612,600.05,1", ["tick"]),
        ("10:00:00,sc2612,600,501", ["lots"]),
        ("10:15:00,sc2612,600,1", []),
        ("10:15:01,sc2612,600,1", ["session"]),
        ("20:59:00,sc2612,600,1", []),
        ("20:58:59,sc2612,600,1", ["session"]),
        ("02:30:00,sc2612,600,1", []),
        ("23:00:01,lu2612,4000,1", ["session"]),
    ],
)
def test_each_rule_on_both_sides(tmp_path, trade, expected):
    time, contract, price, lots = trade.split(",")
    assert faults(tmp_path, f"L,7,1,{time},{contract},buy,open,spec,{price},{lots}") == expected


def test_there_is_no_night_session_after_a_holiday(tmp_path):
    assert faults(tmp_path, "L,7,1,21:30:00,sc2612,buy,open,spec,600,1", "2026-10-08") == ["session"]


def test_seats_and_codes_must_be_live(tmp_path):
    rows = f"!{HEADINGS['trades']},seat\nL,007,1,10:00:00,sc2612,buy,open,spec,600,1,S1"
    for last, expected in ((DAY, []), (DAY - timedelta(days=1), ["code", "seat"])):
        assert (
            faults(tmp_path, rows, seats=[Access("S1", date.min, last)], codes=[Access("7", date.min, last)])
            == expected
        )


def test_exercise_and_efp_rows_are_exempt(tmp_path):
    heading = "ExchangeID,TradeID,Direction,ClientID,InstrumentID,OffsetFlag,HedgeFlag,Price,Volume,TradeTime,TradeType"
    (tmp_path / "ctp.csv").write_text(
        "\n".join([heading, *(f"INE,{kind}5,0,7,sc2612,0,1,600,900,15:20:00,{kind}" for kind in "013")]) + "\n"
    )
    assert faults(tmp_path, None) == ["lots", "session"]


@pytest.mark.parametrize(("last", "price"), [(598, 600), (601, 601), (605, 602)])
def test_a_fill_is_at_the_middle_price(last, price):
    assert continuous_price(D(602), D(600), D(last)) == price
    assert continuous_price(D(599), D(600), D(last)) is None


@pytest.mark.parametrize(
    ("orders", "prices"),
    [
        ("buy 603 10, buy 601 20, buy 600 30, sell 599 15, sell 601 10, sell 602 40", [601]),
        ("buy 603 10, sell 600 10", [603, 600]),
        ("buy 603 30, sell 600 10", [603]),
        ("buy 599 10, sell 600 10", []),
    ],
)
def test_a_call_auction_fills_the_most_lots(orders, prices):
    book = [AuctionOrder(side, D(price), int(lots)) for side, price, lots in map(str.split, orders.split(","))]
    assert [level.price for level in auction_levels(book) if level.is_possible] == prices
