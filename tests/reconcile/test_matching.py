"""Trades that are the same, though their rows are not."""

import pytest

from tests.support.folders import MONDAY, MONDAY_TRADES, checked

BUY, SELL = MONDAY_TRADES.split()


def fill(trade_id, lots, price="600.0", time="21:05:00"):
    return f"0123,00000007,{trade_id},{time},sc2612,buy,open,spec,{price},{lots}"


def causes(folder, ours, theirs):
    day = checked(folder, **MONDAY | {"trades": "\n".join(ours), "exchange_trades": "\n".join(theirs)})
    return [(item.kind, item.reserve_effect) for item in day.explanation.items]


@pytest.mark.parametrize(
    "fills",
    [
        [fill(1, 1), fill(3, 2)],
        [fill(1, 1), fill(3, 1, time="21:07:00"), fill(4, 1, time="21:09:00")],
        [fill(5, 1, "599.8"), fill(6, 2, "600.1")],
    ],
)
def test_fills_merged_on_either_side_are_one_note(tmp_path, fills):
    assert causes(tmp_path, [BUY, SELL], [*fills, SELL]) == [("trade_grouping", 0)]
    assert causes(tmp_path, [*fills, SELL], [BUY, SELL]) == [("trade_grouping", 0)]


def test_a_merged_row_with_a_lot_too_many_is_one_cause(tmp_path):
    assert causes(tmp_path, [fill(1, 4), SELL], [fill(1, 1), fill(3, 2), SELL]) == [("trade_lots", 96_320 + 20 - 2_000)]


def test_ids_that_collide_are_matched_by_what_the_trades_say(tmp_path):
    assert causes(tmp_path, [fill(3, 1), fill(1, 2), SELL], [fill(1, 1), fill(3, 2), SELL]) == [("trade_id", 0)]


def test_a_slip_is_still_found_under_other_ids_and_another_clock(tmp_path):
    ours = [fill(901, 3, "600.5", "21:05:01"), SELL.replace("0002,10:00:00", "902,10:00:01")]
    assert causes(tmp_path, ours, [BUY, SELL]) == [("trade_id", 0), ("trade_time", 0), ("trade_price", 1_500)]


def test_a_trade_with_our_id_and_time_is_ours_though_another_has_its_price(tmp_path):
    theirs = [fill(1, 2), fill(3, 1, time="22:00:00"), SELL]
    assert [kind for kind, _ in causes(tmp_path, [fill(1, 1), SELL], theirs)] == ["trade_only_exchange", "trade_lots"]


@pytest.mark.parametrize(("price", "effect"), [("600.03", -10), ("600.0", -100)])
def test_fills_merged_at_a_rounded_average_are_no_missing_trade(tmp_path, price, effect):
    fills = "L,1,1,10:00:00,sc2612,buy,open,spec,600.0,2\nL,1,2,10:00:00,sc2612,buy,open,spec,600.1,1"
    merged = f"L,1,1,10:00:00,sc2612,buy,open,spec,{price},3"
    day = checked(tmp_path, prices="sc2612,600,600,", rates=MONDAY["rates"], trades=merged, exchange_trades=fills)
    assert [(cause.kind, cause.reserve_effect) for cause in day.explanation.items] == [("trade_grouping", effect)]
