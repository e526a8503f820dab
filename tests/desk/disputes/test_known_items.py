"""A dispute covers its facts, and a known item is what they, and only they, still produce."""

from datetime import timedelta

import pytest

from desktop_app.desk.days.entries import withdraw_entry
from desktop_app.desk.days.history import load_day
from desktop_app.desk.days.importing import clear_stale_days
from desktop_app.desk.disputes.closing import close_dispute
from desktop_app.desk.disputes.deadlines import running_deadlines
from desktop_app.desk.disputes.decisions import adopt
from desktop_app.desk.disputes.objections import draft_dispute
from desktop_app.desk.disputes.sign_off import sign_off
from desktop_app.desk.today.status import day_standing
from desktop_app.domain.problems import InputError
from tests.support.books import MON, TUE, WED, funds_on, new_desk
from tests.support.command import run
from tests.support.folders import warned
from tests.support.plain_model import D
from tests.support.two_sides import HELD, bond, bought, case, cash, decide, imported, object_to, rows, states

# A lot of sc2612 at 612 and 16% bears 97,920 of margin. Two more points on the six held are 73,440.
LOT, TWO_POINTS = 97_920, 73_440
THU = WED + timedelta(days=1)


@pytest.fixture
def desk(tmp_path):
    return new_desk(tmp_path)


def disputed_monday(desk, ours=None, **theirs):
    """Gives both sides' Mondays."""
    sides = case(MON, **(ours or {})), case(MON, **(ours or {}) | theirs)
    imported(desk, *sides)
    object_to(desk, MON)
    sign_off(desk, "INE", MON)
    return sides


def assert_new(desk, day):
    assert [(item.day, item.state) for item in running_deadlines(desk, ["INE"])] == [(day, "differs")]
    with pytest.raises(InputError, match="still to be decided"):
        sign_off(desk, "INE", day)


def test_a_bond_left_out_is_new_beside_a_disputed_haircut(desk):
    first, cut = bond("240011", 1_000_000), bond("240011", 1_000_000, "0.79")
    ours, theirs = disputed_monday(desk, {"collateral": [first]}, collateral=[cut])
    imported(desk, case(TUE, ours, collateral=[first, bond("250004", 30_000_000)]), case(TUE, theirs, collateral=[cut]))
    assert rows(desk, TUE) == [("known", "collateral_value", -10_000), ("open", "collateral_value", -24_000_000)]
    assert_new(desk, TUE)


def test_a_disputed_haircut_follows_the_bonds_price(desk):
    first, cut = bond("240011", 1_000_000), bond("240011", 1_000_000, "0.79")
    ours, theirs = disputed_monday(desk, {"collateral": [first]}, collateral=[cut])
    dearer = {"price": D(101)}
    imported(desk, case(TUE, ours, collateral=[first | dearer]), case(TUE, theirs, collateral=[cut | dearer]))
    assert rows(desk, TUE) == [("known", "collateral_value", -10_100)]


def test_a_fee_on_another_contract_is_new(desk):
    both = [bought(1, "1", 3), bought(2, "2", 2)]
    ours, theirs = disputed_monday(desk, {"trades": both}, fees={"sc2612": 25})
    trades = [*both, bought(3, "1", 1, contract="sc2610"), bought(4, "2", 3, contract="sc2610")]
    imported(desk, case(TUE, ours, trades=trades), case(TUE, theirs, trades=trades, fees={"sc2612": 25, "sc2610": 25}))
    assert rows(desk, TUE) == [("known", "fee_rate", -25), ("known", "opening_cash", -25), ("open", "fee_rate", -20)]
    assert_new(desk, TUE)


def test_both_sides_of_another_client_are_new(desk):
    held = HELD | {("0123", client, "sc2612", "spec", "short"): 1 for client in "12"}
    first, second = ({("0123", client, "sc2612"): "both"} for client in "12")
    ours, theirs = disputed_monday(desk, {"held": held}, charged=first)
    imported(desk, case(TUE, ours), case(TUE, theirs, charged=first | second))
    assert rows(desk, TUE) == [("known", "larger_side", -LOT), ("open", "larger_side", -LOT)]
    assert_new(desk, TUE)


def test_a_letter_about_fifty_does_not_cover_five_million(desk):
    imported(desk, case(MON), case(MON, cash=cash("withdrawal", 50)))
    object_to(desk, MON)
    imported(desk, case(MON, cash=cash("withdrawal", 9)), case(MON, cash=cash("withdrawal", 50, 9)))
    assert rows(desk, MON) == [("disputed", "cash_movement", -50)]
    said = imported(desk, case(MON), theirs := case(MON, cash=cash("withdrawal", 5_000_000))).summary
    assert rows(desk, MON) == [("open", "cash_movement", -5_000_000)] and "is new" in str(said)
    assert_new(desk, MON)
    imported(desk, case(TUE, case(MON)), case(TUE, theirs))
    assert (rows(desk, TUE), states(desk, TUE)) == ([("open", "opening_cash", -5_000_000)], ("differs", "sent"))


def test_a_letter_still_covers_its_figures_once_the_exchanges_trades_explain_them(desk):
    sides = case(MON), case(MON, trades=[bought(1, "1", 3, 611)])
    imported(desk, *sides, "trades")
    object_to(desk, MON)
    imported(desk, *sides)
    assert rows(desk, MON) == [("disputed", "trade_only_exchange", 3000 - 60 - 3 * LOT)]


@pytest.mark.parametrize("lacks", [(), ("trades",), ("trades", "positions", "funds")])
def test_a_client_can_close_a_position_that_is_under_dispute(desk, lacks):
    ours, theirs = disputed_monday(desk, trades=[bought(1, "9", 3)])
    closing = [bought(2, "9", 3, 615, side="sell", offset="close")]
    imported(
        desk,
        ours := case(TUE, ours, price=614, trades=closing),
        theirs := case(TUE, theirs, price=614, trades=closing),
        *lacks,
    )
    imported(desk, case(WED, ours, price=615), case(WED, theirs, price=615))
    # The exchange has the fees of opening and two points on three lots. Our three lots too few lose a third point.
    assert rows(desk, WED) == [("known", "opening_position", 3000), ("known", "opening_cash", 6000 - 60)]
    sign_off(desk, "INE", WED)


def test_closing_more_than_even_the_disputed_lots_stays_an_error_with_nothing_to_go_by(desk):
    ours, theirs = disputed_monday(desk, trades=[bought(1, "9", 3)])
    closing = [bought(2, "9", 4, side="sell", offset="close")]
    with pytest.raises(InputError, match=r"trades\.csv"):
        imported(desk, case(TUE, ours, trades=closing), case(TUE, theirs), "trades", "positions", "funds")


def test_positions_carry_from_the_price_at_which_the_book_settled_them(desk):
    theirs = disputed_monday(desk, price=613)[1]
    tuesday = case(TUE, theirs, price=614)
    imported(desk, tuesday, tuesday)
    assert (funds_on(desk, TUE).pnl, funds_on(desk, TUE).cash) == (12_000, 50_012_000)
    assert rows(desk, TUE) == [("known", "previous_price", -6000), ("known", "opening_cash", 6000)]
    assert states(desk, TUE) == ("known", "sent")
    assert "The book settled sc2612 at 612" in warned(load_day(desk, "INE", TUE).checked)


def test_two_disputed_trades_on_one_holding_stay_known(desk):
    imported(desk, ours := case(MON), theirs := case(MON, trades=[bought(1, "1", 3), bought(2, "1", 2)]))
    subjects = [item.subject for item in load_day(desk, "INE", MON).checked.fresh_items]
    references = [draft_dispute(desk, "INE", MON, [subject], "en") for subject in subjects]
    imported(desk, case(TUE, ours), case(TUE, theirs))
    found = [(item.known, item.reserve_effect) for item in load_day(desk, "INE", TUE).checked.explanation.items]
    assert found == list(zip(references * 2, (-3 * LOT, -2 * LOT, -60, -40), strict=True))


@pytest.mark.parametrize("lacks", [("positions",), ("positions", "funds"), ("trades", "positions", "funds")])
def test_a_day_without_the_exchanges_positions_loses_no_known_item(desk, lacks):
    ours, theirs = disputed_monday(desk, trades=[bought(1, "1", 3)])
    imported(desk, ours := case(TUE, ours, price=613), theirs := case(TUE, theirs, price=613), *lacks)
    assert {row[0] for row in rows(desk, TUE)} <= {"known"}
    imported(desk, case(WED, ours), case(WED, theirs))
    assert rows(desk, WED) == [("known", "opening_position", -3000 - 3 * LOT), ("known", "opening_cash", 3000 - 60)]


@pytest.mark.parametrize(
    ("margin", "expected", "state"),
    [
        ("0.18", [("known", "margin_rate", -TWO_POINTS)], "sent"),
        ("0.20", [("known", "margin_rate", -TWO_POINTS), ("open", "margin_rate", -TWO_POINTS)], "sent"),
        ("0.17", [("open", "margin_rate", -TWO_POINTS / 2)], "sent"),
        ("0.16", [], "resolved"),
    ],
)
def test_a_disputed_rate_that_moves_again_is_not_resolved(desk, margin, expected, state):
    ours, theirs = disputed_monday(desk, margin="0.18")
    imported(desk, case(TUE, ours), case(TUE, theirs, margin=margin))
    assert (rows(desk, TUE), states(desk, TUE)[1]) == (expected, state)


def test_a_dispute_that_a_day_settled_opens_again_if_that_day_is_reissued(desk):
    ours, theirs = disputed_monday(desk, cash=cash("withdrawal", 50))
    imported(desk, case(TUE, ours), case(TUE, theirs, cash=cash("deposit", 50)))
    assert states(desk, TUE) == ("known", "resolved")
    imported(desk, ours := case(TUE, ours), theirs := case(TUE, theirs))
    imported(desk, case(WED, ours), case(WED, theirs))
    assert states(desk, WED) == ("known", "sent")


def test_accepting_new_opening_cash_leaves_the_disputed_part_standing(desk):
    ours, theirs = disputed_monday(desk, cash=cash("withdrawal", 7000))
    imported(desk, case(TUE, ours), case(TUE, theirs, opening=5))
    decide(desk, TUE)
    assert rows(desk, TUE) == [("known", "opening_cash", -7000), ("accepted", "opening_cash", 5)]


@pytest.mark.parametrize("is_imported", [False, True])
def test_a_dispute_that_is_lost_after_sign_off_is_booked_on_the_next_open_day(desk, is_imported):
    ours, theirs = disputed_monday(desk, trades=[bought(1, "1", 3)])
    imported(desk, ours := case(TUE, ours, price=613), theirs := case(TUE, theirs, price=613))
    sign_off(desk, "INE", TUE)
    before, sides = funds_on(desk, TUE), (case(WED, ours), case(WED, theirs))
    if is_imported:
        imported(desk, *sides)
    resolve = ("dispute", "resolve", "INE-0123-20260921-01", "--accept", "--reason", "They were right")
    assert run(*resolve, "--book", desk.location).status == 0
    imported(desk, *sides)
    assert (states(desk, WED), funds_on(desk, TUE)) == (("agrees", "resolved"), before)
    assert funds_on(desk, WED).reserve == 50_000_000 - 60 - 9 * LOT


def test_a_dispute_that_is_lost_before_sign_off_is_booked_on_its_own_day(desk):
    imported(desk, ours := case(MON), theirs := case(MON, cash=cash("fee", 50)))
    reference = object_to(desk, MON)
    imported(desk, case(TUE, ours), case(TUE, theirs))
    close_dispute(desk, reference, "resolved", "They were right", accepts=True)
    assert (states(desk, MON)[0], states(desk, TUE)[0], funds_on(desk, MON).fees) == ("agrees", "agrees", 50)


def test_what_a_closed_dispute_leaves_is_new_on_the_days_not_signed_off(desk):
    ours, theirs = disputed_monday(desk, cash=cash("fee", 50))
    imported(desk, case(TUE, ours), case(TUE, theirs))
    close_dispute(desk, "INE-0123-20260921-01", "resolved", "They will not refund it")
    assert (clear_stale_days(desk, "INE"), rows(desk, TUE)) == ([], [("open", "opening_cash", -50)])


def test_an_item_of_ours_is_not_the_exchanges_correction(desk):
    ours, theirs = disputed_monday(desk, {"cash": cash("deposit", 500_000)}, cash=[])
    imported(desk, case(TUE, ours, cash=cash("withdrawal", 500_000)), case(TUE, theirs))
    assert rows(desk, TUE) == [("known", "opening_cash", -500_000), ("open", "cash_movement", 500_000)]
    assert states(desk, TUE) == ("differs", "sent")


def test_the_disputed_item_that_we_book_late_is_called_ours(desk):
    ours, theirs = disputed_monday(desk, cash=cash("withdrawal", 80_000))
    imported(desk, case(TUE, ours, cash=cash("withdrawal", 80_000)), case(TUE, theirs))
    assert states(desk, TUE) == ("known", "resolved")
    assert "We have now booked the 80,000.00" in str(load_day(desk, "INE", TUE).checked.explanation.items[-1].statement)


@pytest.mark.parametrize(("number", "price", "decision"), [(1, 612, "known"), (1, 613, "open"), (7, 612, "open")])
def test_a_disputed_trade_that_is_booked_a_day_late_makes_its_lots_good(desk, number, price, decision):
    ours, theirs = disputed_monday(desk, {"trades": [bought(1, "1", 3)]}, trades=[])
    imported(desk, case(TUE, ours), case(TUE, theirs, trades=[bought(number, "1", 3, price)]))
    assert (decision, "trade_only_exchange") in [row[:2] for row in rows(desk, TUE)]
    assert states(desk, TUE)[1] == ("resolved" if decision == "known" else "sent")


def test_the_rest_of_a_rate_cannot_be_accepted_without_the_part_under_dispute(desk):
    ours, theirs = disputed_monday(desk, margin="0.18")
    imported(desk, case(TUE, ours), case(TUE, theirs, margin="0.20"))
    with pytest.raises(InputError, match="would also give up dispute INE-0123-20260921-01"):
        decide(desk, TUE)
    both = [item.subject for item in load_day(desk, "INE", TUE).checked.explanation.items]
    adopt(desk, "INE", TUE, both, "accepted", "Notice 31")
    assert states(desk, TUE) == ("agrees", "resolved")


def test_accepting_the_shorts_rate_does_not_book_the_longs_that_is_under_dispute(desk):
    ours, theirs = disputed_monday(desk, margin="0.18")
    sold = [bought(1, "3", 2, side="sell"), bought(2, "4", 1, side="sell")]
    imported(desk, case(TUE, ours, trades=sold), case(TUE, theirs, trades=sold, margin="0.18"))
    decide(desk, TUE)
    assert rows(desk, TUE) == [("known", "margin_rate", -TWO_POINTS), ("accepted", "margin_rate", -TWO_POINTS / 2)]


def test_a_letter_about_one_trade_does_not_cover_another_just_like_it(desk):
    ours = case(MON, trades=[bought(1, "1", 3), bought(2, "1", 3)])
    imported(desk, ours, case(MON, trades=[bought(1, "1", 3, 613), bought(2, "1", 3)]))
    object_to(desk, MON)
    imported(desk, ours, case(MON, trades=[bought(1, "1", 3), bought(2, "1", 3, 613)]))
    assert rows(desk, MON) == [("open", "trade_price", -3000)]


def test_a_dispute_is_not_settled_by_another_difference_that_cancels_it(desk):
    ours, theirs = disputed_monday(desk, cash=cash("withdrawal", 50))
    imported(desk, ours := case(TUE, ours, cash=cash("fee", 50)), theirs := case(TUE, theirs))
    imported(desk, ours := case(WED, ours), theirs := case(WED, theirs))
    assert states(desk, WED) == ("agrees", "sent")
    thursday = WED + timedelta(days=1)
    imported(desk, case(thursday, ours), case(thursday, theirs, cash=cash("fee", 50)))
    assert rows(desk, thursday)[0] == ("known", "opening_cash", -50)


def test_of_two_disputed_bonds_the_one_still_left_out_stays_known(desk):
    both = [bond("240011", 1_000_000), bond("240012", 5_000_000)]
    ours, theirs = disputed_monday(desk, {"collateral": both}, collateral=both[1:])
    imported(desk, ours := case(TUE, ours, collateral=both), theirs := case(TUE, theirs))
    said = str(load_day(desk, "INE", TUE).checked.fresh_items[0].statement)
    assert "we have 4,800,000.00, which the items before this one bring to 4,000,000.00" in said
    second = object_to(desk, TUE)
    imported(desk, case(WED, ours, collateral=both), case(WED, theirs, collateral=both[:1]))
    (item,) = load_day(desk, "INE", WED).checked.explanation.items
    assert (item.known, item.reserve_effect, states(desk, WED)) == (second, -4_000_000, ("known", "resolved", "sent"))


@pytest.mark.parametrize("lacks", [("trades", "positions"), ("trades", "positions", "funds")])
def test_a_dispute_keeps_its_facts_when_its_day_comes_again_with_fewer_files(desk, lacks):
    imported(desk, ours := case(MON), theirs := case(MON, trades=[bought(1, "1", 3)]))
    object_to(desk, MON)
    imported(desk, ours, theirs, *lacks)
    sign_off(desk, "INE", MON, "The other files were lost")
    imported(desk, case(TUE, ours), case(TUE, theirs))
    assert rows(desk, TUE) == [("known", "opening_position", -3 * LOT), ("known", "opening_cash", -60)]


def test_two_disputes_over_one_rate_are_given_up_in_turn(desk):
    ours, theirs = disputed_monday(desk, margin="0.18")
    imported(desk, ours := case(TUE, ours), theirs := case(TUE, theirs, margin="0.20"))
    second = object_to(desk, TUE)
    sign_off(desk, "INE", TUE)
    imported(desk, case(WED, ours), case(WED, theirs, margin="0.20"))
    with pytest.raises(InputError, match="Close that one first"):
        close_dispute(desk, second, "resolved", "Notice 32", accepts=True)
    close_dispute(desk, "INE-0123-20260921-01", "resolved", "Notice 31", accepts=True)
    assert rows(desk, WED) == [("known", "margin_rate", -TWO_POINTS), ("accepted", "margin_rate", -TWO_POINTS)]
    close_dispute(desk, second, "resolved", "Notice 32", accepts=True)
    assert states(desk, WED) == ("agrees", "resolved", "resolved")


def test_a_disputed_margin_is_not_conceded_by_a_day_with_no_position(desk):
    ours, theirs = disputed_monday(desk, margin="0.18")
    flat = [bought(n, str(n), lots, side="sell", offset="close") for n, lots in ((1, 4), (2, 2))]
    imported(desk, ours := case(TUE, ours, trades=flat), theirs := case(TUE, theirs, trades=flat, margin="0.18"))
    again = [bought(1, "1", 4), bought(2, "2", 2)]
    imported(desk, case(WED, ours, trades=again), case(WED, theirs, trades=again, margin="0.18"))
    assert (rows(desk, WED), states(desk, WED)) == ([("known", "margin_rate", -TWO_POINTS)], ("known", "sent"))


def test_a_haircut_that_is_put_right_is_no_part_of_a_bond_left_out(desk):
    first = bond("240011", 1_000_000)
    ours, theirs = disputed_monday(desk, {"collateral": [first]}, collateral=[bond("240011", 1_000_000, "0.79")])
    imported(
        desk, case(TUE, ours, collateral=[first, bond("250004", 24_000_000)]), case(TUE, theirs, collateral=[first])
    )
    assert rows(desk, TUE) == [("open", "collateral_value", -19_200_000)]


def test_a_deposit_that_comes_after_a_dispute_was_given_up_is_new(desk):
    ours, theirs = disputed_monday(desk, {"cash": cash("deposit", 500_000)}, cash=[])
    close_dispute(desk, "INE-0123-20260921-01", "resolved", "It was never paid", accepts=True)
    imported(desk, case(TUE, ours), case(TUE, theirs, cash=cash("deposit", 500_000)))
    assert rows(desk, TUE) == [("open", "cash_movement", 500_000), ("accepted", "opening_cash", -500_000)]


def test_exercising_an_option_that_the_exchange_lacks_is_part_of_the_known_item(desk):
    option, key = "sc2612C620", ("0123", "9", "sc2612C620", "spec", "long")
    ours, theirs = disputed_monday(desk, {"trades": [bought(1, "9", 2, 10, option)]}, trades=[])
    imported(desk, case(TUE, ours, price=630, taken={key: 2}), case(TUE, theirs, price=630))
    # We have 10 points on 2 futures, which bear 2 × 630,000 × 16%. We paid 20,000 of premium and 40 of fees.
    assert rows(desk, TUE) == [("known", "opening_position", 201_600 - 20_000), ("known", "opening_cash", 20_040)]


def test_what_was_accepted_over_a_skipped_day_lapses_when_that_day_arrives(desk):
    ours, theirs = disputed_monday(desk, trades=[bought(1, "1", 3)])
    tuesday = case(TUE, ours, price=614), case(TUE, theirs, price=614)
    imported(desk, case(WED, tuesday[0], price=614) | {"is_first": True}, case(WED, tuesday[1], price=614))
    decide(desk, WED)
    imported(desk, *tuesday)
    clear_stale_days(desk, "INE")
    assert [row[0] for row in rows(desk, WED)] == ["known", "known"] and rows(desk, WED)[1][2] == 6000 - 60


def test_undoing_what_was_conceded_opens_the_dispute_again(desk):
    imported(desk, case(MON), case(MON, cash=cash("fee", 50)))
    close_dispute(desk, object_to(desk, MON), "resolved", "They were right", accepts=True)
    withdraw_entry(desk, 1, "They were not")
    assert states(desk, MON) == ("disputed", "sent")


def test_a_disputed_quantity_stays_known_when_more_is_posted(desk):
    ours, theirs = disputed_monday(desk, {"collateral": [bond("240011", 1_000_000)]}, collateral=[])
    posted = [
        case(TUE, side, collateral=[bond("240011", held)]) for side, held in ((ours, 25_000_000), (theirs, 24_000_000))
    ]
    imported(desk, *posted)
    assert rows(desk, TUE) == [("known", "collateral_value", -800_000)]


def test_a_trade_that_we_book_late_is_not_taken_for_a_new_one_just_like_it(desk):
    ours, theirs = disputed_monday(desk, trades=[bought(1, "1", 3)])
    imported(desk, case(TUE, ours, trades=[bought(1, "1", 3)]), case(TUE, theirs, trades=[bought(2, "1", 3)]))
    assert [row for row in rows(desk, TUE) if row[0] == "open"] == [("open", "trade_only_exchange", -3 * LOT - 60)]


def test_a_haircut_that_comes_part_of_the_way_back_is_one_new_difference(desk):
    first = bond("240011", 10_000_000)
    ours, theirs = disputed_monday(desk, {"collateral": [first]}, collateral=[bond("240011", 10_000_000, "0.7")])
    imported(
        desk, case(TUE, ours, collateral=[first]), case(TUE, theirs, collateral=[bond("240011", 10_000_000, "0.79")])
    )
    assert (rows(desk, TUE), states(desk, TUE)[1]) == ([("open", "collateral_value", -100_000)], "sent")


def test_a_haircut_that_the_cap_hides_is_not_settled(desk):
    first, cut = bond("240011", 200_000_000), bond("240011", 200_000_000, "0.79")
    ours, theirs = disputed_monday(desk, {"collateral": [first]}, collateral=[cut])
    paid = cash("withdrawal", 20_000_000)
    imported(desk, case(TUE, ours, collateral=[first], cash=paid), case(TUE, theirs, collateral=[cut], cash=paid))
    assert states(desk, TUE) == ("agrees", "sent")


def test_of_two_disputed_trades_one_can_be_taken_back(desk):
    ours = disputed_monday(desk, trades=[bought(1, "1", 3), bought(2, "1", 2)])[0]
    imported(desk, case(TUE, ours), case(TUE, case(MON, trades=[bought(1, "1", 3)])))
    assert rows(desk, TUE) == [("known", "opening_position", -3 * LOT), ("known", "opening_cash", -60)]


def test_what_was_disputed_as_unexplained_is_carried_by_the_facts_that_came_later(desk):
    sides = case(MON), case(MON, margin="0.18", trades=[bought(1, "1", 3)])
    imported(desk, *sides, "trades", "positions")
    object_to(desk, MON)
    imported(desk, *sides)
    imported(desk, case(TUE, sides[0]), case(TUE, sides[1], margin="0.18"))
    assert [row[:2] for row in rows(desk, TUE)] == [
        ("known", kind) for kind in ("opening_position", "margin_rate", "opening_cash")
    ]


def test_cash_that_the_next_day_has_already_taken_over_is_not_carried_as_well(desk):
    imported(desk, ours := case(MON), theirs := case(MON, cash=cash("fee", 50)))
    imported(desk, ours := case(TUE, ours), theirs := case(TUE, theirs))
    decide(desk, TUE)
    object_to(desk, MON)
    clear_stale_days(desk, "INE")
    imported(desk, case(WED, theirs, cash=cash("deposit", 7)), case(WED, theirs))
    assert rows(desk, WED) == [("open", "cash_movement", -7)]


def test_a_price_is_not_given_up_on_lots_that_are_still_disputed(desk):
    imported(desk, case(MON), theirs := case(MON, price=613, trades=[bought(1, "1", 2, 610)]))
    of_trade, of_price = (object_to(desk, MON, kind) for kind in ("trade_only_exchange", "settlement_price"))
    sign_off(desk, "INE", MON)
    imported(desk, case(TUE, theirs, price=620), case(TUE, theirs, price=620))
    with pytest.raises(InputError, match=f"part of dispute {of_trade}"):
        close_dispute(desk, of_price, "resolved", "They were right", accepts=True)
    for reference in (of_trade, of_price):
        close_dispute(desk, reference, "resolved", "They were right", accepts=True)
    assert states(desk, TUE)[0] == "agrees" and "The book settled" not in warned(load_day(desk, "INE", TUE).checked)


def test_a_dispute_that_we_won_is_not_recorded_as_conceded(desk):
    ours, theirs = disputed_monday(desk, {"cash": cash("deposit", 500_000)}, cash=[])
    imported(desk, case(TUE, ours), case(TUE, theirs, cash=cash("deposit", 500_000) + cash("withdrawal", 1000)))
    assert "nothing of it is left" in str(decide(desk, TUE, "corrected")[0])


def test_a_trade_that_we_book_late_needs_no_trades_file_to_settle_its_dispute(desk):
    ours, theirs = disputed_monday(desk, trades=[bought(1, "1", 2, 611)])
    imported(desk, case(TUE, ours, trades=[bought(1, "1", 2, 611)]), case(TUE, theirs), "trades")
    assert {row[0] for row in rows(desk, TUE)} == {"known"}
    imported(desk, case(WED, theirs), case(WED, theirs, opening=1960))
    assert rows(desk, WED) == [("open", "opening_cash", 1960)]


@pytest.mark.parametrize("late", [0, 1])
def test_an_assignment_that_one_side_books_a_day_late_settles_its_dispute(desk, late):
    key = ("0123", "3", "sc2612C620", "spec", "short")
    monday = [case(MON, held=HELD | {key: 5}, price=630, taken={} if side == late else {key: 2}) for side in (0, 1)]
    imported(desk, *monday)
    object_to(desk, MON)
    imported(desk, *(case(TUE, monday[side], price=630, taken={key: 2} if side == late else {}) for side in (0, 1)))
    assert states(desk, TUE) == ("known", "resolved")


def test_each_item_of_one_letter_can_be_made_good_by_itself(desk):
    ours, theirs = disputed_monday(desk, {"cash": cash("deposit", 500_000)}, cash=cash("fee", 300))
    imported(desk, case(TUE, ours), case(TUE, theirs, cash=cash("deposit", 500_000)))
    assert rows(desk, TUE) == [("known", "opening_cash", -500_300), ("known", "cash_movement", 500_000)]


def test_what_is_given_up_is_booked_on_the_next_day_even_if_that_comes_late(desk):
    ours, theirs = disputed_monday(desk, cash=cash("fee", 500))
    close_dispute(desk, "INE-0123-20260921-01", "resolved", "They were right", accepts=True)
    tuesday = case(TUE, ours), case(TUE, theirs)
    imported(desk, case(WED, tuesday[0]) | {"is_first": True}, case(WED, tuesday[1]))
    imported(desk, *tuesday)
    clear_stale_days(desk, "INE")
    assert [states(desk, day)[0] for day in (TUE, WED)] == ["agrees", "agrees"]


def test_two_days_prices_are_two_matters(desk):
    ours, theirs = disputed_monday(desk, price=613)
    imported(desk, ours := case(TUE, ours, price=614), theirs := case(TUE, theirs, price=615))
    second = object_to(desk, TUE)
    sign_off(desk, "INE", TUE)
    close_dispute(desk, second, "resolved", "They were right", accepts=True)
    imported(desk, case(WED, ours), case(WED, theirs))
    assert states(desk, WED) == ("agrees", "sent", "resolved")


def test_disputed_options_that_the_exchange_assigns_stay_known(desk):
    sale, key = [bought(1, "9", 2, 10, "sc2612C620", "sell")], ("0123", "9", "sc2612C620", "spec", "short")
    ours, theirs = disputed_monday(desk, trades=sale)
    imported(desk, case(TUE, ours, price=630), case(TUE, theirs, price=630, taken={key: 2}))
    # Two futures sold at 620 lose 10 points and bear 201,600. The premium was 20,000, less 40 of fees.
    assert rows(desk, TUE) == [("known", "opening_position", -20_000 - 201_600), ("known", "opening_cash", 19_960)]


def test_a_disputed_rate_is_not_charged_twice_on_a_trade_that_we_book_late(desk):
    ours, theirs = disputed_monday(desk, trades=[bought(1, "1", 3)])
    imported(desk, ours := case(TUE, ours), theirs := case(TUE, theirs, margin="0.18"))
    object_to(desk, TUE)
    imported(desk, case(WED, ours, trades=[bought(1, "1", 3)]), case(WED, theirs, margin="0.18"))
    assert ("known", "margin_rate", -TWO_POINTS * 9 // 6) in rows(desk, WED)
    assert states(desk, WED) == ("known", "resolved", "sent")


def _with_lots_that_turn_the_side(desk, **theirs):
    """Client 3 is long 4 lu2612 and short 1 lu2701. The exchange has it sell 5 more, so that short is the larger."""
    held = HELD | {("0123", "3", "lu2612", "spec", "long"): 4, ("0123", "3", "lu2701", "spec", "short"): 1}
    return disputed_monday(desk, {"held": held}, trades=[bought(1, "3", 5, 4200, "lu2701", "sell")], **theirs)


# A lot of either bears 4,200 x 10 x 16%.
BOTH, LU_LOT = {("0123", "3", code): "both" for code in ("lu2612", "lu2701")}, 6_720


def test_both_sides_that_are_put_right_are_dropped_though_disputed_lots_turn_the_side(desk):
    ours, theirs = _with_lots_that_turn_the_side(desk, charged=BOTH)
    imported(desk, case(TUE, ours), case(TUE, theirs))
    assert rows(desk, TUE) == [("known", "opening_position", -2 * LU_LOT), ("known", "opening_cash", -100)]


def test_both_sides_are_accepted_on_our_own_lots_too(desk):
    ours, theirs = _with_lots_that_turn_the_side(desk)
    imported(desk, case(TUE, ours), case(TUE, theirs, charged=BOTH))
    decide(desk, TUE, kind="larger_side")
    assert funds_on(desk, TUE).margin == 6 * LOT + 5 * LU_LOT


@pytest.mark.parametrize(("fee", "expected"), [(20, [("known", "ambiguous", -20)]), (40, [("open", "ambiguous", -60)])])
def test_one_reading_of_an_ambiguous_dispute_is_carried_only_where_it_fits_exactly(desk, fee, expected):
    # On 2 lots, 20 a lot in place of 10 is also one more lot opened and closed; 40 is three more.
    def sides(day, ours, theirs, fee):
        trades = [bought(day.day, "3", 2, 4200, "lu2701")]
        pair = (
            case(day, ours, trades=trades, fees={"lu2701": 10}),
            case(day, theirs, trades=trades, fees={"lu2701": fee}),
        )
        imported(desk, *pair, "trades")
        return pair

    monday = sides(MON, None, None, 20)
    object_to(desk, MON)
    sides(TUE, *monday, fee)
    causes = [row for row in day_standing(desk, "INE", TUE).causes if row.cause.kind != "opening_cash"]
    assert [(row.decision, row.cause.certainty, row.cause.reserve_effect) for row in causes] == expected


_TWO_WAY = HELD | {("0123", "1", "sc2612", "spec", "short"): 1}


@pytest.mark.parametrize(
    ("ours", "slip", "expected"),
    [
        ({}, {"margin": "0.18"}, ("margin_rate", -TWO_POINTS)),
        ({"held": _TWO_WAY}, {"charged": {("0123", "1", "sc2612"): "both"}}, ("larger_side", -LOT)),
        ({"collateral": [bond("1", 10**6)]}, {"collateral": [bond("1", 10**6, "0.79")]}, ("collateral_value", -10_000)),
    ],
)
def test_a_part_that_was_put_right_is_new_when_it_comes_back(desk, ours, slip, expected):
    sides = disputed_monday(desk, ours, cash=cash("fee", 50), **slip)
    imported(desk, *(sides := [case(TUE, side, **ours) for side in sides]))
    imported(desk, *(sides := [case(WED, side, **ours) for side in sides]))
    imported(desk, case(THU, sides[0], **ours), case(THU, sides[1], **ours | slip))
    assert sorted(rows(desk, THU)) == [("known", "opening_cash", -50), ("open", *expected)]


def test_one_cause_of_a_letter_is_made_good_only_once(desk):
    sides = disputed_monday(desk, cash=cash("withdrawal", 500_000) + cash("fee", 600_000))
    for day, decision in ((TUE, "known"), (WED, "open")):
        imported(desk, *(sides := (case(day, sides[0]), case(day, sides[1], cash=cash("deposit", 500_000)))))
        assert (decision, "cash_movement", 500_000) in rows(desk, day)


def test_a_price_that_undoes_itself_leaves_nothing_to_make_good(desk):
    ours, theirs = disputed_monday(desk, price=613)
    imported(desk, case(TUE, ours), case(TUE, theirs, cash=cash("withdrawal", 6_000)))
    assert ("open", "cash_movement", -6_000) in rows(desk, TUE)


def test_a_refunded_dispute_stays_closed_once_its_own_day_agrees(desk):
    imported(desk, ours := case(MON), theirs := case(MON, cash=cash("fee", 300)))
    object_to(desk, MON)
    imported(desk, case(TUE, ours), case(TUE, theirs, cash=cash("deposit", 300)))
    imported(desk, ours, ours)
    clear_stale_days(desk, "INE")
    assert states(desk, MON) == ("agrees", "resolved")


def test_our_rate_is_the_books_though_a_dispute_carries_another(desk):
    ours, theirs = disputed_monday(desk, margin="0.18")
    imported(desk, case(TUE, ours), case(TUE, theirs, margin="0.20"), "positions")
    (new,) = (row.cause for row in day_standing(desk, "INE", TUE).causes if row.decision == "open")
    assert new.every_reading[0].facts.select("ours", "theirs").rows() == [("0.16", "0.2")]


@pytest.mark.parametrize(
    ("counted", "quantity", "known", "new"),
    [([], 3_000_000, -800_000, -1_600_000), ([bond("1", 10**6, "0.79")], 1_000_000, -10_000, -790_000)],
)
def test_a_disputed_bond_that_is_left_out_still_holds_the_disputed_part(desk, counted, quantity, known, new):
    ours, theirs = disputed_monday(desk, {"collateral": [bond("1", 10**6)]}, collateral=counted)
    imported(desk, case(TUE, ours, collateral=[bond("1", quantity)]), case(TUE, theirs))
    assert rows(desk, TUE) == [("known", "collateral_value", known), ("open", "collateral_value", new)]


def test_what_the_files_show_to_be_gone_is_not_carried_because_another_file_is_absent(desk):
    held = {"collateral": [bond("1", 10**6)]}
    imported(desk, ours := case(MON, **held), case(MON, trades=[bought(1, "1", 1)]))
    object_to(desk, MON)
    imported(desk, ours, theirs := case(MON), "trades")
    imported(desk, case(TUE, ours, **held), case(TUE, theirs), "trades", "positions", "funds")
    assert load_day(desk, "INE", TUE).checked.explanation.latent == ()


@pytest.mark.parametrize(("accepts", "left"), [(True, []), (False, [("open", "opening_cash", -700)])])
def test_closing_one_dispute_leaves_what_was_conceded_of_others(desk, accepts, left):
    sides, references = (None, None), []
    for day, fee in ((MON, 100), (TUE, -250), (WED, 700)):
        item = cash("fee", fee) if fee > 0 else cash("interest", -fee)
        imported(desk, *(sides := (case(day, sides[0]), case(day, sides[1], cash=item))))
        references.append(object_to(desk, day))
        sign_off(desk, "INE", day)
    imported(desk, *(sides := (case(THU, sides[0]), case(THU, sides[1]))))
    for reference in references[:2]:
        close_dispute(desk, reference, "resolved", "answered", accepts=True)
    imported(desk, *(side | {"day": side["day"] | {"cash": cash("interest", 5)}} for side in sides))
    close_dispute(desk, references[2], "resolved", "answered", accepts=accepts)
    assert [row for row in rows(desk, THU) if row[0] != "accepted"] == left
    assert not load_day(desk, "INE", THU).checked.lapsed


def test_no_cash_is_carried_once_the_exchange_takes_back_disputed_lots_and_earlier_cash_together(desk):
    fuel = bought(2, "2", 1, 4200, "lu2612")
    imported(desk, ours := case(MON), theirs := case(MON, trades=[bought(1, "1", 1)]))
    imported(desk, ours := case(TUE, ours, price=613), case(TUE, theirs, price=613, trades=[fuel], fees={"lu2612": 0}))
    causes = (row.cause for row in day_standing(desk, "INE", TUE).causes)
    draft_dispute(desk, "INE", TUE, [cause.subject for cause in causes if cause.kind != "opening_cash"], "en")
    held = HELD | {("0123", "2", "lu2612", "spec", "long"): 1}
    imported(desk, ours := case(WED, ours, price=613), ours | {"held": held})
    assert rows(desk, WED) == [("known", "opening_position", -4200 * 10 * D("0.16"))]


@pytest.mark.parametrize("order", [1, -1])
def test_conceded_lots_stay_beside_a_disputed_rate_with_no_positions_file(desk, order):
    imported(desk, ours := case(MON), theirs := case(MON, margin="0.18", trades=[bought(1, "1", 3, 611)]))
    references = [object_to(desk, MON, kind) for kind in ("trade_only_exchange", "margin_rate")]
    sign_off(desk, "INE", MON)
    imported(desk, case(TUE, ours, price=615), case(TUE, theirs, price=615, margin="0.18"), "positions")
    for reference in references[::order]:
        close_dispute(desk, reference, "resolved", "answered", accepts=True)
    assert {row[0] for row in rows(desk, TUE)} == {"accepted"}
    assert funds_on(desk, TUE).margin == 9 * 615_000 * D("0.18")


def test_a_dispute_over_a_total_does_not_cover_what_moves_no_total(desk):
    ours = case(MON, trades=[bought(1, "1", 1), bought(2, "1", 2, 611), bought(3, "2", 3, 4190, "lu2612")])
    theirs = case(MON, trades=[bought(1, "3", 1), bought(4, "4", 5, 4180, "lu2701")])
    imported(desk, ours, theirs, "trades", "positions")
    assert [row[1] for row in rows(desk, MON)] == ["unexplained"]
    object_to(desk, MON)
    imported(desk, ours, theirs)
    assert [row[1] for row in rows(desk, MON) if row[0] == "open"] == ["trade_client"]


def test_a_disputed_deposit_is_made_good_though_another_cause_has_brought_cash_the_other_way(desk):
    imported(
        desk, ours := case(MON, cash=cash("deposit", 800_000)), theirs := case(MON, trades=[bought(1, "1", 1, 611)])
    )
    object_to(desk, MON)
    imported(desk, case(TUE, ours), case(TUE, theirs, cash=cash("deposit", 800_000)))
    assert ("known", "cash_movement", 800_000) in rows(desk, TUE)
    assert {row[0] for row in rows(desk, TUE)} == {"known"}


def test_the_exchanges_trades_of_the_day_before_are_not_taken_for_todays(desk):
    imported(desk, monday := case(MON, trades=[bought(1, "1", 2, 611)]), monday)
    imported(desk, case(TUE, monday, trades=[bought(500, "2", 1, 613)]), monday, "positions", "funds")
    day = load_day(desk, "INE", TUE).checked
    assert (day.comparison.verdict, "looks like yesterday's" in warned(day)) == ("incomplete", True)
