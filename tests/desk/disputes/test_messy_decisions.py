"""What is booked when a messy day's causes are decided, and what the days and clients after it get."""

import pytest

from desktop_app.desk.clients.clearing import clear_clients_through
from desktop_app.desk.days.history import load_day
from desktop_app.desk.disputes.decisions import adopt
from desktop_app.domain.problems import InputError
from tests.support.books import MON, TUE, bring_in, funds_on, new_desk
from tests.support.clients import open_account
from tests.support.command import run
from tests.support.folders import MONDAY, MONDAY_TRADES, TUESDAY, warned

BUY, SELL = MONDAY_TRADES.split()
RIGHT_RESERVE = 4_729_640


@pytest.fixture
def desk(tmp_path):
    return new_desk(tmp_path)


def day_of(desk, day=MON):
    return load_day(desk, "INE", day).checked


def kinds(desk, day=MON):
    return [item.kind for item in day_of(desk, day).explanation.items]


def decide(desk, kind=None, decision="corrected", reading=None):
    subjects = kind and [item.subject for item in day_of(desk).explanation.items if item.kind == kind]
    return adopt(desk, "INE", MON, subjects, decision, "Checked", reading)


@pytest.mark.parametrize(
    ("mended", "left"),
    [
        (BUY, []),
        (BUY.replace("0001,", "0901,"), ["trade_id"]),
        (
            BUY.replace("0001,", "41,").replace(",3", ",1") + "\n" + BUY.replace("0001,", "42,").replace(",3", ",2"),
            ["trade_grouping"],
        ),
    ],
)
def test_a_corrected_trade_is_not_booked_twice_when_our_file_gains_it(desk, mended, left):
    bring_in(desk, MON, MONDAY | {"trades": SELL})
    decide(desk)
    bring_in(desk, MON, MONDAY | {"trades": f"{mended}\n{SELL}"}, "Exported again")
    assert (kinds(desk), funds_on(desk, MON).reserve) == (left, RIGHT_RESERVE)


@pytest.mark.parametrize(("first", "second"), [("trade_price", "trade_lots"), ("trade_lots", "trade_price")])
def test_each_of_a_trades_faults_is_booked_by_itself(desk, first, second):
    bring_in(desk, MON, MONDAY | {"trades": MONDAY_TRADES.replace("600.0,3", "601.0,4")})
    decide(desk, first)
    assert kinds(desk) == [second]
    decide(desk, second)
    assert (day_of(desk).comparison.verdict, funds_on(desk, MON).reserve) == ("agrees", RIGHT_RESERVE)


def test_a_copy_stays_a_copy_when_its_price_is_corrected(desk):
    twice = BUY.replace("600.0", "601.0")
    bring_in(desk, MON, MONDAY | {"trades": f"{twice}\n{twice}\n{SELL}"})
    decide(desk, "trade_price")
    assert kinds(desk) == ["trade_duplicate"]


def test_trading_that_no_file_lists_is_accepted_but_never_made_up(desk):
    bring_in(desk, MON, MONDAY | {"trades": SELL, "exchange_trades": None})
    with pytest.raises(InputError, match="none can be booked"):
        decide(desk)
    assert "no figure was changed" in str(decide(desk, decision="accepted")[0])
    (day,) = run("status", "--book", desk.location, "--json").json["days"]
    assert (day["undecided"], day["causes"][0]["decision"], day["ledgers"][0]["fees"]) == (0, "accepted", "20.00")


def test_an_ambiguous_cause_changes_no_trade_or_price_unless_that_reading_is_chosen(desk):
    bring_in(desk, MON, MONDAY | {"trades": MONDAY_TRADES.replace("600.0", "601.0"), "exchange_trades": None})
    with pytest.raises(InputError, match="by its number"):
        decide(desk, reading=4)
    with pytest.raises(InputError, match="choose one"):
        decide(desk)
    decide(desk, reading=1)
    assert (funds_on(desk, MON).pnl, day_of(desk).cleared.trades["price"][0]) == (15_000, 600_000_000)


def test_a_price_at_which_both_sides_closed_yesterday_is_no_rival_to_a_trades(desk):
    # The lot is bought at 601, and so makes nothing. We have it at 603, which is also 0.5 on the 4 carried.
    tables = {
        "trades": "0123,00000007,3,10:00:00,sc2612,buy,open,spec,603.0,1",
        "exchange_trades": None,
        "exchange_positions": "0123,00000007,sc2612,601.0,5,0,480800.00,-4000.00,0.00,20.00",
        "exchange_funds": "0123,5114920.00,-4000.00,0,20,0,0,0,5110900.00,0,0,480800.00,4630100.00",
    }
    bring_in(desk, MON, MONDAY)
    bring_in(desk, TUE, TUESDAY | tables)
    assert [(item.kind, item.certainty) for item in day_of(desk, TUE).explanation.items] == [
        ("trade_price", "inferred")
    ]


@pytest.mark.parametrize("trades", [f"{BUY}\n{BUY}\n{SELL}", f"{BUY}\n{SELL.replace('00000007', '8')}"])
def test_no_client_is_billed_on_records_that_cannot_be_right(desk, trades):
    bring_in(desk, MON, MONDAY | {"trades": trades})
    open_account(desk, "INE", "A", MON, 0, "7")
    with pytest.raises(InputError, match="cannot be right"):
        clear_clients_through(desk, MON)
    decide(desk)
    assert clear_clients_through(desk, MON) == [MON]


def test_lots_below_nothing_are_carried_with_a_warning_and_the_book_verifies(desk):
    bring_in(desk, MON, MONDAY | {"trades": f"{BUY}\n{SELL.replace('00000007', '8')}"})
    bring_in(desk, TUE, {name: rows for name, rows in TUESDAY.items() if not name.startswith("exchange")})
    assert "with -1 lots of sc2612" in warned(day_of(desk, TUE))
    assert run("verify", "--book", desk.location).status == 0


def test_one_clients_rate_is_booked_for_that_client_alone(desk):
    # Client 8 pays 21% on one lot of 602,000, where client 7 pays 16%.
    tables = {
        "positions": MONDAY["positions"] + "\n0123,00000008,sc2612,spec,1,0",
        "exchange_positions": MONDAY["exchange_positions"] + "\n0123,00000008,sc2612,602.0,1,0,126420.00,4000.00,0,0",
        "exchange_funds": "0123,5000000,19000,0,80,100000,0,0,5118920,0,0,511700,4607220",
    }
    bring_in(desk, MON, MONDAY | tables)
    decide(desk, "client_margin_rate", "accepted")
    assert day_of(desk).cleared.accounts["margin"].to_list() == [385_280_00, 126_420_00]
    assert day_of(desk).comparison.verdict == "agrees" and run("verify", "--book", desk.location).status == 0


@pytest.mark.parametrize("stale", [("exchange_trades", "exchange_positions", "exchange_funds"), ("exchange_funds",)])
def test_yesterdays_files_are_known_though_yesterday_ended_in_a_difference(desk, stale):
    bring_in(desk, MON, MONDAY | {"trades": MONDAY_TRADES.replace("600.0,3", "600.0,4")})
    bring_in(desk, TUE, TUESDAY | {name: MONDAY[name] for name in stale})
    day = day_of(desk, TUE)
    assert len(day.comparison.not_compared) == len(stale) and "looks like yesterday's" in warned(day)
    assert kinds(desk, TUE) == ([] if len(stale) > 1 else ["opening_position"])


def test_a_corrected_opening_warns_that_a_client_may_be_owed(desk):
    bring_in(desk, MON, MONDAY | {"opening": "0123,ff,4999000.00,191360.00,0,"})
    decide(desk)
    open_account(desk, "INE", "A", MON, 0, "7")
    outcome = run("clients", "clear", "--book", desk.location, "--day", MON)
    assert "no client's cash has been changed" in outcome.out + outcome.err


def test_no_client_is_billed_without_a_previous_price(desk):
    bring_in(desk, MON, MONDAY | {"prices": "sc2612,,602.0,", "trades": SELL, "exchange_trades": None})
    open_account(desk, "INE", "A", MON, 0, "7")
    with pytest.raises(InputError, match="no previous settlement price for sc2612"):
        clear_clients_through(desk, MON)


def test_the_reading_that_is_booked_is_recorded_at_its_own_amount(desk):
    # Client 2 bought the 2 lots, at 601. Moving our trade there changes no total; dropping it would.
    tables = {
        "prices": "sc2612,605,605,",
        "positions": None,
        "trades": "0123,1,1,10:00:00,sc2612,buy,open,spec,600,2",
        "exchange_positions": "0123,1,sc2612,605,0,0,0,0,0,0\n0123,2,sc2612,605,2,0,193600,8000,0,40",
    }
    bring_in(desk, MON, MONDAY | tables | {"exchange_trades": None, "exchange_funds": None})
    cause = day_of(desk).explanation.items[0]
    assert ([r.kind for r in cause.readings], cause.reserve_effect) == (["trade_only_ours", "trade_client"], 183_640)
    adopt(desk, "INE", MON, [cause.subject], "corrected", "Checked", 2)
    assert [item.cause.reserve_effect for item in day_of(desk).adopted] == [0]
