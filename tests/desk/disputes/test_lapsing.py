"""A decision covers exactly its facts, and lapses in the open when either side's value changes."""

import pytest

from desktop_app.desk.days.entries import add_entry
from desktop_app.desk.days.importing import clear_stale_days
from desktop_app.desk.disputes.sign_off import sign_off
from desktop_app.domain.problems import InputError
from tests.support.books import MON, TUE, funds_on, new_desk
from tests.support.command import run
from tests.support.plain_model import D
from tests.support.two_sides import bond, bought, case, cash, decide, imported, rows, states


@pytest.fixture
def desk(tmp_path):
    return new_desk(tmp_path)


def status(desk, day=MON):
    return run("status", "--book", desk.location, "--day", day, "--json").json["days"][0]


def type_price(desk, price, day=MON):
    add_entry(desk, "INE", day, "prices", {"contract": "sc2612", "settlement": str(price)}, "typed")


def test_a_corrected_deposit_hides_no_other_when_our_file_comes_again(desk):
    theirs = case(MON, cash=cash("deposit", 500_000))
    imported(desk, case(MON), theirs)
    decide(desk, MON, "corrected")
    said = imported(desk, case(MON, cash=cash("deposit", 500_000, 2_000_000)), theirs).summary
    assert rows(desk, MON) == [("open", "cash_movement", -2_000_000)]
    assert "entry 1 has lapsed. Deposits (ledger 0123): ours was 0.00, and is now 2,500,000.00." in str(said)
    with pytest.raises(InputError, match="still to be decided"):
        sign_off(desk, "INE", MON)
    # It stays in sight through later versions.
    type_price(desk, 612)
    assert [item["entry"] for item in status(desk)["lapsed"]] == [1] and "has lapsed" in status(desk)["warnings"][0]


def test_a_corrected_price_hides_no_change_in_the_trades_lots_and_client(desk):
    theirs = case(MON, trades=[bought(1, "1", 3)])
    imported(desk, case(MON, trades=[bought(1, "1", 3, 613)]), theirs)
    decide(desk, MON, "corrected")
    imported(desk, case(MON, trades=[bought(1, "2", 5, 613)]), theirs)
    assert [row[:2] for row in rows(desk, MON)] == [("open", f"trade_{name}") for name in ("client", "price", "lots")]
    # Two lots' margin at 97,920 and their fees, and the point on five.
    assert status(desk)["reserve_difference"] == "200880.00"


@pytest.mark.parametrize(("their_second", "left"), [([], -9_010_000), ([bond("250004", 11_250_000)], -10_000)])
def test_an_accepted_haircut_hides_no_bond_that_is_added(desk, their_second, left):
    first, cut = bond("240011", 1_000_000), bond("240011", 1_000_000, "0.79")
    imported(desk, case(MON, collateral=[first]), case(MON, collateral=[cut]))
    decide(desk, MON)
    imported(
        desk, case(MON, collateral=[first, bond("250004", 11_250_000)]), case(MON, collateral=[cut, *their_second])
    )
    assert rows(desk, MON) == [("open", "collateral_value", left)]


def test_accepted_opening_cash_hides_no_change_in_the_day_before(desk):
    imported(desk, monday := case(MON), monday)
    imported(desk, case(TUE, monday), case(TUE, monday, opening=5))
    decide(desk, TUE)
    imported(desk, case(MON, cash=cash("deposit", 3_000_000)), monday)
    clear_stale_days(desk, "INE")
    assert rows(desk, TUE) == [("open", "opening_cash", -2_999_995)]


def test_the_later_of_two_typed_prices_is_in_force(desk):
    imported(desk, case(MON), case(MON, price=613))
    type_price(desk, 631)
    type_price(desk, 613)
    assert (states(desk, MON), funds_on(desk, MON).pnl) == (("agrees",), 6000)


def test_a_price_typed_after_a_decision_replaces_it(desk):
    imported(desk, case(MON), case(MON, price=613))
    decide(desk, MON)
    type_price(desk, 612)
    assert [row[:2] for row in rows(desk, MON)] == [("open", "settlement_price")] and funds_on(desk, MON).pnl == 0


TRADES = [bought(1, "1", 3), bought(2, "2", 2)]


@pytest.mark.parametrize("lacks", [(), ("trades",)])
@pytest.mark.parametrize(
    "change", [{"price": 613}, {"margin": "0.18"}, {"fees": {"sc2612": 25}}, {"trades": TRADES[:1]}]
)
def test_a_decision_lapses_when_the_exchange_reissues_with_our_figure(desk, change, lacks):
    ours = case(MON, trades=TRADES)
    imported(desk, ours, case(MON, **{"trades": TRADES} | change), *lacks)
    decide(desk, MON)
    imported(desk, ours, ours, *lacks)
    assert (rows(desk, MON), status(desk)["breaks"], len(status(desk)["lapsed"])) == ([], [], 1)
    # 11 lots at 97,920, and five fees of 20.
    assert funds_on(desk, MON).reserve == 50_000_000 - 1_077_120 - 100


def test_a_decision_stays_through_changes_that_are_not_about_it(desk):
    imported(desk, case(MON), case(MON, margin="0.18"))
    decide(desk, MON)
    imported(desk, case(MON, cash=cash("deposit", 7)), case(MON, margin="0.18", price=613, trades=TRADES[:1]))
    assert [row[:2] for row in rows(desk, MON) if row[0] != "open"] == [("accepted", "margin_rate")]
    imported(desk, case(MON), case(MON), "trades", "positions", "funds")
    assert rows(desk, MON) == [("accepted", "margin_rate", -73_440)]


def test_a_haircut_that_is_accepted_first_does_not_take_the_price_with_it(desk):
    warrant = {"ledger": "0123", "client": "", "kind": "warrant", "asset": "sc", "price": "", "maturity": ""}
    ours, theirs = (
        case(
            MON,
            held={("0123", "1", "sc2610", "spec", "long"): 1},
            collateral=[warrant | {"quantity": 1000, "ratio": r}],
        )
        for r in (D("0.8"), D("0.7"))
    )
    theirs["day"]["prices"]["sc2610"] = (D(612), D(622))
    imported(desk, ours, theirs)
    decide(desk, MON, kind="collateral_value")
    # 1,000 barrels at 612 and 80%, less the tenth of 622,000 that was accepted.
    assert funds_on(desk, MON).securities_value == 489_600 - 62_200
    decide(desk, MON)
    assert states(desk, MON) == ("agrees",)


def test_an_accepted_price_lapses_when_the_reissue_is_of_a_day_on_which_nothing_moved(desk):
    imported(desk, case(MON), case(MON, price=613))
    decide(desk, MON)
    imported(desk, case(MON), case(MON))
    assert (states(desk, MON), funds_on(desk, MON).pnl) == (("agrees",), 0)
