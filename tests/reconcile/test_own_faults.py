"""Records of ours that cannot be right: causes where the exchange's figures show what is, and errors where not."""

import pytest

from desktop_app.domain.problems import InputError
from tests.support.folders import MONDAY, MONDAY_TRADES, checked, warned

BUY, SELL = MONDAY_TRADES.split()
NO_FIGURES = dict.fromkeys(["exchange_trades", "exchange_positions", "exchange_funds"])
FAULTS = {
    # With no lots carried we are 3 less 1 long, and miss the 4 a barrel on 2 lots.
    "no opening position": ({"positions": ""}, "opening_position", 8_000 - 2 * 96_320),
    "a close under another client": ({"trades": f"{BUY}\n{SELL.replace('00000007', '8')}"}, "trade_client", 96_320),
    "a row twice": ({"trades": f"{BUY}\n{BUY}\n{SELL}"}, "trade_duplicate", 3 * (96_320 + 20 - 2_000)),
    # Our buy closes 3 shorts that nobody holds, which leaves 1 long.
    "an open typed as a close": (
        {"trades": f"{BUY.replace('open', 'close_yesterday')}\n{SELL}"},
        "trade_offset",
        -3 * 96_320,
    ),
}


@pytest.mark.parametrize("has_trades", [True, False])
@pytest.mark.parametrize("fault", FAULTS)
def test_the_exchanges_figures_turn_a_fault_into_a_cause(tmp_path, fault, has_trades):
    changes, kind, effect = FAULTS[fault]
    day = checked(tmp_path, **MONDAY | changes | ({} if has_trades else {"exchange_trades": None}))
    assert [(item.kind, item.reserve_effect) for item in day.explanation.items] == [(kind, effect)]
    assert day.explanation.items[0].probably == "ours"


@pytest.mark.parametrize("changes", [*(changes for changes, *_ in FAULTS.values()), {"prices": ""}, {"rates": ""}])
def test_with_nothing_to_go_by_it_stays_an_error(tmp_path, changes):
    with pytest.raises(InputError, match=r"are held|repeats row|There is no"):
        checked(tmp_path, exchange="INE", **MONDAY | changes | NO_FIGURES)


def test_one_key_with_other_contents_is_always_an_error(tmp_path):
    with pytest.raises(InputError, match="repeats row 2"):
        checked(tmp_path, **MONDAY | {"trades": f"{BUY}\n{BUY.replace('600.0', '600.1')}\n{SELL}"})


def test_a_row_that_the_exchange_has_twice_is_counted_once(tmp_path):
    day = checked(tmp_path, **MONDAY | {"exchange_trades": f"{BUY}\n{BUY}\n{SELL}"})
    assert day.comparison.verdict == "agrees" and "counted once" in warned(day)


def test_lots_that_agree_only_in_sum_over_the_flags_do_not_agree(tmp_path):
    day = checked(
        tmp_path,
        prices="sc2612,600,600,\nsc2612C600,9,9,",
        rates=MONDAY["rates"] + "\nsc_o,,0,0,0,10,0,10,0,0",
        positions="L,1,sc2612C600,spec,2,0",
        trades=(trade := "L,1,1,10:00:00,sc2612C600,sell,close_yesterday,hedge,9,2"),
        exchange_trades=trade,
        exchange_positions="L,1,sc2612C600,9,0,0,0,0,18000,20",
    )
    assert (day.comparison.verdict, [item.kind for item in day.explanation.items]) == ("differs", ["position_hedge"])


@pytest.mark.parametrize(
    ("changes", "gaps"),
    [
        ({"prices": "sc2612,598.0,,"}, ["position.settlement:sc2612"]),
        ({"prices": "sc2612,598.0,0,"}, ["position.settlement:sc2612"]),
        ({"prices": "sc2612,,602.0,"}, ["position.pnl:sc2612", "funds.pnl:sc2612"]),
        (
            {"rates": "lu,,0.1,0.1,0,1,0,1,0,1"},
            [f"{level}.{item}:sc2612" for level in ("position", "funds") for item in ("margin", "fees")],
        ),
    ],
)
def test_what_our_files_lack_is_borrowed_and_never_agrees(tmp_path, changes, gaps):
    # At 18% and 25 a lot, which no table of ours holds.
    theirs = {
        "rates": "sc,,0.18,0.18,0,25,0,25,0,0",
        "exchange_positions": "0123,00000007,sc2612,602.0,4,0,433440.00,15000.00,0.00,100.00",
        "exchange_funds": "0123,5000000.00,15000.00,0,100.00,100000.00,0,0,5114900.00,0,0,433440.00,4681460.00",
    }
    day = checked(tmp_path, **MONDAY | theirs | changes)
    assert (day.comparison.verdict, list(day.comparison.not_compared)) == ("incomplete", gaps)
    assert day.cleared.ledgers[0].reserve == 4_681_460 and "is not checked" in warned(day)
    assert not day.comparison.lacks_only_fields


def test_a_previous_price_that_nothing_gives_is_said_to_be_left_out(tmp_path):
    day = checked(tmp_path, **MONDAY | {"prices": "sc2612,,602.0,", "trades": SELL, "exchange_trades": None})
    assert [item.kind for item in day.explanation.items] == ["unexplained"]
    assert "carried lots is left out" in warned(day)
    assert day.total_reserve_difference() is None and "pnl" not in day.comparison.breaks["field"]


def test_a_copy_of_a_trade_that_never_was_is_both(tmp_path):
    extra = BUY.replace("0001,21:05", "0009,22:05")
    day = checked(tmp_path, **MONDAY | {"trades": f"{MONDAY_TRADES}{extra}\n{extra}"})
    assert [item.kind for item in day.explanation.items] == ["trade_duplicate", "trade_only_ours"]


def test_the_final_price_of_an_index_option_is_borrowed(tmp_path):
    day = checked(
        tmp_path,
        day="2026-09-18",
        prices="IO2609-C-4000,60,68.37,4070",
        rates="IO,,0.12,0.12,0,15,0,15,0,15",
        positions="L,1,IO2609-C-4000,spec,4,0",
        exchange_positions="L,1,IO2609-C-4000,68.37,0,0,0,27348,0,8",
    )
    assert day.cleared.ledgers[0].pnl == 27_348 and "position.pnl:IO2609-C-4000" in day.comparison.not_compared


def test_a_mistyped_contract_is_a_cause_though_it_has_no_price(tmp_path):
    day = checked(tmp_path, **MONDAY | {"trades": f"{BUY.replace('sc2612', 'sc2712')}\n{SELL}"})
    assert [item.kind for item in day.explanation.items] == ["trade_contract"]
    assert "Only we have sc2712" in warned(day) and day.impossible_records


def test_the_price_of_a_future_that_nobody_holds_is_borrowed_from_its_options(tmp_path):
    # At 610 a short call struck at 620 needs 20,000 + 97,600 - 5,000.
    day = checked(
        tmp_path,
        prices="sc2612C620,20,20,",
        rates=MONDAY["rates"],
        positions="L,1,sc2612C620,spec,0,1",
        exchange_positions="L,1,sc2612C620,20,0,1,112600,0,0,0",
    )
    assert day.market.price("sc2612") == 610 and day.comparison.verdict == "incomplete"


def test_a_previous_price_is_borrowed_from_the_row_that_has_no_trade(tmp_path):
    # Client 1's 4 lots make 8,000, so yesterday was 600. Client 2 carries 1 and has a mistyped buy; 3 carries none.
    day = checked(
        tmp_path,
        prices="sc2612,,602,",
        rates=MONDAY["rates"],
        positions="L,1,sc2612,spec,4,0\nL,2,sc2612,spec,1,0",
        trades="L,2,1,10:00:00,sc2612,buy,open,spec,611,1\nL,3,2,10:00:00,sc2612,buy,open,spec,602,1",
        exchange_positions="L,1,sc2612,602,4,0,385280,8000,0,0\nL,2,sc2612,602,2,0,192640,3000,0,20\n"
        "L,3,sc2612,602,1,0,96320,0,0,20",
    )
    assert day.market.price("sc2612", "prev_settlement") == 600
    assert [(item.kind, item.reserve_effect) for item in day.explanation.items] == [("trade_price", 10_000)]


def test_lots_that_a_plain_close_does_not_find_pay_no_close_today_fee(tmp_path):
    # One lot was opened today and closes for nothing. The other two pay 20 each, as the opening did.
    trades = "0123,7,1,09:00:00,sc2612,buy,open,spec,600,1\n0123,7,2,10:00:00,sc2612,sell,close,spec,603,3"
    day = checked(tmp_path, **MONDAY | {"positions": "", "trades": trades})
    assert day.cleared.ledgers[0].fees == 60


@pytest.mark.parametrize(("contract", "lacks"), [("sc2712", "positions"), ("lu2612", "positions"), ("lu2612", "funds")])
def test_a_mistyped_contract_is_found_though_we_have_no_price_or_rate_for_it(tmp_path, contract, lacks):
    trades = MONDAY_TRADES.replace("21:05:00,sc2612", f"21:05:00,{contract}")
    day = checked(tmp_path, **MONDAY | {"trades": trades, f"exchange_{lacks}": None})
    assert [cause.kind for cause in day.explanation.items] == ["trade_contract"]


def test_an_overclose_that_moves_no_figure_of_the_exchanges_is_still_a_break(tmp_path):
    sale = "L,1,1,10:00:00,sc2612C600,sell,close,spec,9,6"
    day = checked(
        tmp_path,
        prices="sc2612,600,600,\nsc2612C600,9,9,",
        rates=MONDAY["rates"] + "\nsc_o,,0,0,0,10,0,10,0,0",
        trades=sale,
        exchange_trades=sale,
    )
    assert day.comparison.breaks.select("field", "ours").rows() == [("overclosed", -6)]
    assert "only 0 are held" in warned(day)
