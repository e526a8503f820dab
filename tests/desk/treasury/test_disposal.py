from datetime import date
from decimal import Decimal as D

import pytest

from desktop_app.clearing.collateral import ValuedHolding
from desktop_app.clearing.treasury.disposal import decide_round, invoice_duties, selection
from desktop_app.desk.registers.changes import change_row
from desktop_app.desk.registers.rows import list_register
from desktop_app.desk.treasury.disposal_notices import list_disposals, record_notice
from desktop_app.desk.treasury.disposal_registers import BIDS, FROZEN, NOTICES, ROUNDS, SALES, SUSPENSIONS
from desktop_app.desk.treasury.view import load_treasury
from desktop_app.domain.disposal import Bid, BiddingRound
from desktop_app.domain.problems import InputError
from desktop_app.domain.reference import shipped_reference
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import Holding
from tests.support.books import MON, TUE, WED, bring_in, funds_on
from tests.support.treasury import QUIET, add, opened, refusal


def valued(kind, asset, value, client=None, maturity=None):
    return ValuedHolding(Holding("L", client, kind, asset, D(value), D(1), D(1), maturity), D(1), D(value))


HELD = [
    valued("warrant", "sc", 900),
    valued("bond", "late", 500, "a", date(2035, 1, 1)),
    valued("bond", "soon", 100, "a", date(2028, 1, 1)),
    valued("bond", "soon", 200, "b", date(2028, 1, 1)),
    valued("fx", "USD", 50),
]


@pytest.mark.parametrize(
    ("exchange", "debt", "declared", "values"),
    [
        ("INE", 30, (), [30]),
        ("INE", 50, (), [50]),
        ("INE", 51, (), [50, 200]),
        ("INE", 851, (), [50, 200, 100, 500, 900]),
        ("CFFEX", 501, (), [500, 200]),
        ("CFFEX", 300, (1, 2), [200, 100]),
        ("CFFEX", 301, (1, 2), [500]),
    ],
)
def test_the_order_in_which_assets_are_taken(exchange, debt, declared, values):
    held_now = HELD if exchange == "INE" else HELD[1:4]
    taken = selection(held_now, D(debt), shipped_reference().exchange(exchange, MON), declared)
    assert [item.value for item in taken] == values


def test_bids_win_by_price_then_time_until_the_debt_is_met():
    terms = BiddingRound("n", "sc", 1, TUE, 1000, D("0.8"), D(1000), D("0.1"))
    offers = [
        (5, 500, 2000),
        (4, 500, 3000),
        (9, 510, 1000),
        (1, 480, 1000),
        (1, "479.9", 1000),
        (1, 600, 999),
        (1001, 600, 1000),
    ]
    bids = [Bid("n", "sc", 1, "x", at, D(price), D(quantity)) for at, price, quantity in offers]
    result = decide_round(terms, bids, D(600), D(2_010_001), D(9000), 1000)
    outcomes = {offers[bids.index(award.bid)]: (award.outcome, award.quantity) for award in result.awards}
    assert [outcomes[offer] for offer in offers] == [
        ("part", 1000),
        ("won", 3000),
        ("won", 1000),
        ("lost", 0),
        ("below_reserve", 0),
        ("too_small", 0),
        ("late", 0),
    ]
    assert (result.reserve_price, result.raised, result.needs_rebidding) == (480, 2_510_000, False)
    assert decide_round(terms, bids, D(600), D(2_010_000), D(9000), 1000).sold == 4000
    assert decide_round(terms, bids, D(600), D(9_000_000), D(9000), 1000).needs_rebidding


def test_a_notice_is_followed_from_day_t_to_the_invoice(tmp_path):
    desk = opened(tmp_path, collateral="0123,7,warrant,sc,5000,,0.8,")
    record_notice(desk, "INE", {"reference": "N 1", "day": str(MON), "ledger": "0123", "debt": "1130000"})
    warrant = {"kind": "warrant", "asset": "sc", "client": "7"}
    assert [kept.record.quantity for kept in list_register(desk, "INE", FROZEN)] == [5000]
    assert "frozen" in refusal(desk, "release", quantity="1", **warrant)

    add(desk, SUSPENSIONS, notice="N 1", first=WED, last=WED, basis="Policy")
    terms = {"notice": "N 1", "asset": "sc", "closes": "14:00", "smallest_bid": 1000, "deposit_share": "10%"}
    with pytest.raises(InputError, match="suspended"):
        add(desk, ROUNDS, round=1, day=WED, discount="80%", **terms)
    for number, discount, price in ((1, "95%", 570), (2, "90%", 560)):
        add(desk, ROUNDS, round=number, day=TUE, discount=discount, **terms)
        add(
            desk,
            BIDS,
            notice="N 1",
            asset="sc",
            round=number,
            bidder="B",
            time="10:00",
            price=price,
            quantity=1000 * number,
        )
    blocks = str(list_disposals(desk, "INE")[0].parts[0].blocks)
    assert "leaves 560,000.00 uncovered" in blocks
    assert "Reserve price 540 = day T's settlement price 600 × 90%. Offered 4,000, for a debt of 560,000.00" in blocks
    assert "Won in part" in blocks

    with pytest.raises(InputError, match="only 5,000 is held"):
        add(desk, SALES, notice="N 1", day=TUE, quantity=5001, proceeds=1, **warrant)
    add(desk, SALES, notice="N 1", day=TUE, quantity=2000, proceeds=1_130_000, **warrant)
    bring_in(desk, TUE, QUIET)
    assert (funds_on(desk, TUE).deposits, funds_on(desk, TUE).securities_value) == (1_130_000, 1_440_000)
    assert refusal(desk, "release", quantity="3000", **warrant) == ""

    # Five trading days from the 22nd, over the holiday on the 25th.
    (disposal,) = load_treasury(desk, "INE").disposals
    duties = [
        next(invoice_duties(disposal, DayRules(shipped_reference(), "INE", day)))
        for day in (date(2026, 9, 30), date(2026, 10, 1))
    ]
    assert [(d.details_by, d.invoice_by.day, d.compensation) for d in duties] == [(WED, 30, 0), (WED, 30, 130_000)]
    with pytest.raises(InputError, match="still used"):
        change_row(desk, "INE", NOTICES, list_register(desk, "INE", NOTICES)[0].number, None, "mistake")
