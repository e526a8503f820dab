"""A day's files on INE, with the exchange's side worked out by the plain model from what differs at its end."""

import random
from copy import deepcopy
from datetime import date

from desktop_app.desk.disputes.decisions import adopt
from desktop_app.desk.disputes.objections import approve_dispute, draft_dispute, record_sending
from desktop_app.desk.today.status import day_standing
from tests.messy_days import days
from tests.months.world import close_of, trade
from tests.support.books import bring_in
from tests.support.plain_model import D

SPECS = {code: days.SPECS["INE"][code] for code in ("sc2610", "sc2612", "lu2612", "lu2701", "sc2612C620")}
# 6 lots of sc2612 in all, so that a point on its price is 6,000.
HELD = {("0123", "1", "sc2612", "spec", "long"): 4, ("0123", "2", "sc2612", "spec", "long"): 2}


def bought(number, client, lots, price=612, contract="sc2612", side="buy", offset="open"):
    return trade(number, ("0123", client), contract, side, offset, D(price), lots)


def bond(asset, quantity, ratio="0.8"):
    terms = {"price": D(100), "ratio": D(ratio), "maturity": date(2034, 5, 25)}
    return {"ledger": "0123", "client": "", "kind": "bond", "asset": asset, "quantity": quantity} | terms


def case(day, before=None, held=HELD, opening=0, price=612, margin="0.16", fees=None, **records):
    """`before` is the same side's day before. `records` are the model's: trades, cash, collateral, charged."""
    ledgers = {"0123": {"kind": "ff", "cash": D(50_000_000), "minimum": D(2_000_000)}}
    previous = {"sc2610": D(612), "sc2612": D(612), "lu2612": D(4200), "lu2701": D(4200), "sc2612C620": D(10)}
    if before:
        ledgers, held, previous = close_of(before)
    ledgers["0123"]["cash"] += D(opening)
    rates = {}
    for code in SPECS:
        fee, share = D((fees or {}).get(code, 20)), D(margin if code == "sc2612" else "0.16")
        rates[code, ""] = dict(zip(days.RATE_FIELDS, (share, share, *(D(0), fee) * 3, D(0)), strict=True))
    prices = {code: (previous[code], D(price) if code == "sc2612" else previous[code]) for code in SPECS}
    empty = {name: {} for name in ("own_rates", "sizes", "taken", "covered", "charged", "more", "valued")}
    model = {"day": day, "specs": SPECS, "prices": prices, "rates": rates, "trades": [], "cash": [], "collateral": []}
    opened = {"exchange": "INE", "ledgers": ledgers, "held": dict(held), "is_first": before is None}
    return opened | {"day": model | empty | deepcopy(records)}


def cash(kind, *amounts):
    return [("0123", kind, D(amount)) for amount in amounts]


def imported(desk, ours, theirs, *lacks):
    tables = days.our_files(random.Random(0), ours) | days.exchange_files(theirs)
    tables |= {f"exchange_{name}": None for name in lacks}
    tables |= {} if ours["is_first"] else {"opening": None, "positions": None}
    desk.now.set(f"{max(desk.now().date(), ours['day']['day'])} 16:00")
    return bring_in(desk, ours["day"]["day"], tables, "again")


def rows(desk, day):
    """Each difference or decision, with its effect on the reserve."""
    return [(r.decision, r.cause.kind, r.cause.reserve_effect) for r in day_standing(desk, "INE", day).causes]


def states(desk, day):
    standing = day_standing(desk, "INE", day)
    return standing.state, *(note.state for note in reversed(standing.disputes))


def _subjects(desk, day, kind):
    return kind and [r.cause.subject for r in day_standing(desk, "INE", day).causes if r.cause.kind == kind][:1]


def decide(desk, day, decision="accepted", kind=None):
    return adopt(desk, "INE", day, _subjects(desk, day, kind), decision, "checked")


def object_to(desk, day, kind=None):
    approve_dispute(desk, reference := draft_dispute(desk, "INE", day, _subjects(desk, day, kind), "en"))
    record_sending(desk, reference, desk.now(), "fax", "clerk", "late data")
    return reference
