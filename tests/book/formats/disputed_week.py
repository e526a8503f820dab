"""A week with corrected and accepted causes, and four disputes still carried. The plain model gives its figures.

Monday     Our price of trade 1 and a missing deposit are corrected. A fee of 25 a lot is accepted. Signed off.
Tuesday    Disputed: a trade that we lack, 18% margin, a withdrawal of 7,000, and a bond at 79%. Signed off.
Wednesday  All four are carried. Interest of 12.34 is accepted. Not signed off.
Thursday   Left for a later release to import.
"""

import random
from datetime import date

from tests.support.books import MON, TUE, WED
from tests.support.plain_model import D, clear
from tests.support.random_days import RATE_FIELDS, exchange_tables, our_tables

THU = date(2026, 9, 24)
DAYS = (MON, TUE, WED, THU)
_PRICES = {"sc2612": (598, 602, 601, 603, 604), "lu2701": (4200, 4210, 4220, 4215, 4230)}


def _trade(number, client, contract, side, price, lots):
    names = {"ledger": "0123", "client": client, "contract": contract, "hedge": "spec", "offset": "open"}
    return names | {"trade_id": str(number), "time": f"10:00:0{number}", "side": side, "price": D(price), "lots": lots}


def _rate(margin, by_value, per_lot):
    return dict(zip(RATE_FIELDS, map(D, (margin, margin, *(by_value, per_lot) * 3)), strict=True))


def _day(day, *, is_theirs=False, is_as_filed=False):
    """As we hold it once decided; or as the exchange has it; or as our files first gave it."""
    index, is_disputed, is_mistaken = DAYS.index(day), is_theirs and day >= TUE, is_as_filed and day == MON
    trades = {
        MON: [
            _trade(1, "1", "sc2612", "buy", 606 if is_mistaken else 600, 3),
            _trade(2, "2", "lu2701", "sell", 4205, 7),
        ],
        TUE: [_trade(3, "3", "lu2701", "buy", 4218, 2)] if is_theirs else [],
    }
    cash = {
        MON: [] if is_mistaken else [("0123", "deposit", D(500_000))],
        TUE: [("0123", "deposit", D(200_000)), *([("0123", "withdrawal", D(7000))] if is_theirs else [])],
        WED: [] if is_as_filed else [("0123", "interest", D("12.34"))],
    }
    bond = {"ledger": "0123", "client": "", "kind": "bond", "asset": "240011", "quantity": 5_000_000, "price": D(100)}
    return {
        "day": day,
        "prices": {code: tuple(map(D, prices[index : index + 2])) for code, prices in _PRICES.items()},
        "rates": {
            ("sc", ""): _rate("0.18" if is_disputed else "0.16", 0, 20 if is_mistaken else 25),
            ("lu", ""): _rate("0.10", "0.00001", 0),
        },
        "trades": trades.get(day, []),
        "cash": cash.get(day, []),
        "collateral": [bond | {"ratio": D("0.79" if is_disputed else "0.8"), "maturity": date(2034, 5, 25)}],
    }


def cleared(last, *, is_theirs=False):
    """The ledger's funds and the accounts on that day."""
    funds, held = {"0123": {"cash": D(10_000_000), "minimum": D(2_000_000)}}, {}
    for day in DAYS[: DAYS.index(last) + 1]:
        funds, accounts, held = clear("INE", funds, held, _day(day, is_theirs=is_theirs))
    return funds, accounts


def files_of(day):
    tables = our_tables(random.Random(0), _day(day, is_as_filed=True))
    tables |= exchange_tables(_day(day, is_theirs=True), *cleared(day, is_theirs=True))
    return tables | ({"opening": "0123,ff,10000000,0,0,"} if day == MON else {})
