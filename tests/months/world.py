"""A firm and its exchange over a month, in the plain model's terms. Either side's records can be given slips."""

import random
from collections import defaultdict
from copy import deepcopy
from datetime import date, timedelta

from tests.messy_days import days
from tests.support import random_days
from tests.support.plain_model import D, rate_for

DAYS = [day for day in (date(2026, 8, 3) + timedelta(days=n) for n in range(26)) if day.weekday() < 5]
CONTRACTS = {
    "INE": ("sc2612", "lu2612", "lu2701"),
    "SHFE": ("au2612", "rb2701", "rb2705"),
    "CFFEX": ("T2612", "IF2612", "IC2612"),
}
LEDGERS = ("0123", "0123-01")
CLIENTS = [(LEDGERS[number > 3], f"{number:08}") for number in range(1, 6)]
# They hold nothing until a slip gives them something.
NEWCOMERS = [(LEDGERS[number > 8], f"{number:08}") for number in range(7, 10)]
SIDES = ("ours", "theirs")
_FEES = ("open_per_lot", "close_per_lot", "close_today_per_lot")


def trade(number, holder, contract, side, offset, price, lots):
    return {
        **dict(zip(("ledger", "client"), holder, strict=True)),
        **{
            "contract": contract,
            "hedge": "spec",
            "trade_id": str(number),
            "time": days.clock(36_000 + 7 * (number % 1000)),
        },
        **{"side": side, "offset": offset, "price": price, "lots": lots},
    }


class World:
    def __init__(self, seed):
        chance = random.Random(seed)
        self.exchange = list(CONTRACTS)[seed % 3]
        self.specs = {code: days.SPECS[self.exchange][code] for code in CONTRACTS[self.exchange]}
        # The first two clients are short of the last contract, and so hold both sides of its group.
        self.held = {
            (*holder, code, "spec", "short" if code == list(self.specs)[-1] and number < 2 else "long"): chance.randint(
                80, 160
            )
            for number, holder in enumerate(CLIENTS)
            for code in self.specs
        }
        self.ledgers = {
            code: {"kind": "ff", "cash": D(chance.randrange(10**11, 2 * 10**11)) / 100, "minimum": D(2_000_000)}
            for code in LEDGERS
        }
        self.first_prices = {code: random_days.near(chance, spec, spec.level) for code, spec in self.specs.items()}
        self.truth = {day: self._true_day(chance, place) for place, day in enumerate(DAYS)}
        # By day and side, the records that replace the true ones.
        self.slips = defaultdict(dict)

    def _true_day(self, chance, place):
        """Its records by name. Every contract is traded by several clients, so that a rate can be told from a slip."""
        records = {("price", code): random_days.near(chance, spec, spec.level) for code, spec in self.specs.items()}
        keys = [key for code in self.specs for key in chance.sample([k for k in self.held if k[2] == code], 3)]
        for number, key in enumerate(keys, 1000 * place + 1):
            spec, opens = self.specs[key[2]], number % 3 > 0
            side, price = "buy" if opens == (key[4] == "long") else "sell", random_days.near(chance, spec, spec.level)
            records["trade", number] = trade(
                number, key[:2], key[2], side, "open" if opens else "close", price, chance.randint(1, 4)
            )
        for ledger in LEDGERS:
            records["bond", ledger, "240011"] = (5_000_000, D("0.8"))
            for kind in ("deposit", "withdrawal", "fee"):
                records["cash", ledger, kind] = D(chance.randint(1, 10**6)) / 100 * (chance.random() < 0.3)
        return records | {("bond price",): D(chance.randint(9950, 10050)) / 100}

    def records(self, day, side):
        return self.truth[day] | self.slips[day, "both"] | self.slips[day, side]

    def day_of(self, day, side, previous_prices):
        records, rates = self.records(day, side), days.rates_of(self.exchange)

        def named(kind):
            return [(name[1:], value) for name, value in records.items() if name[0] == kind and value]

        model = {"day": day, "specs": self.specs, "rates": {key: rate for key, rate in rates.items() if not key[1]}}
        for code, spec in self.specs.items():
            rate = dict(rate_for(model, code, spec, "spec"))
            rate |= {name: rate[name] + records.get(("margin", code), 0) for name in ("long_margin", "short_margin")}
            model["rates"][code, ""] = rate | {name: rate[name] + records.get(("fee", code), 0) for name in _FEES}
        bond = {"client": "", "kind": "bond", "price": records["bond price",], "maturity": date(2034, 5, 25)}
        return model | {
            "prices": {code: (previous_prices[code], records["price", code]) for code in self.specs},
            "trades": [dict(row) for _, row in named("trade")],
            "cash": [(*name, amount) for name, amount in named("cash")],
            "collateral": [
                bond | {"ledger": ledger, "asset": asset, "quantity": quantity, "ratio": ratio}
                for (ledger, asset), (quantity, ratio) in named("bond")
            ],
            "charged": {(*holder, code): "both" for holder, _ in named("both sides") for code in self.specs},
            **{name: {} for name in ("own_rates", "sizes", "taken", "covered", "more", "valued")},
        }

    def theirs(self, last):
        """The exchange's day, rolled forward from the first with all its slips."""
        ledgers, held, prices = self.ledgers, self.held, self.first_prices
        for day in DAYS[: DAYS.index(last) + 1]:
            case = {
                "exchange": self.exchange,
                "ledgers": deepcopy(ledgers),
                "held": dict(held),
                "day": self.day_of(day, "theirs", prices),
            }
            for (kind, *place), change in self.slips[day, "theirs"].items():
                if kind == "opening cash":
                    case["ledgers"][place[0]]["cash"] += change
                elif kind == "opening lots":
                    case["held"][*place] = max(case["held"].get(tuple(place), 0) + change, 0)
            case["held"] = {key: lots for key, lots in case["held"].items() if lots}
            case["day"]["trades"] = [row for row in case["day"]["trades"] if not overcloses(case["held"], row)]
            ledgers, held, prices = close_of(case)
        return case

    def ours(self, day):
        """Our files. Their opening is the exchange's, which a book uses only on its first day and after a gap."""
        theirs = self.theirs(day)
        before = self.records(DAYS[DAYS.index(day) - 1], "theirs") if day > DAYS[0] else None
        prices = {code: before["price", code] for code in self.specs} if before else self.first_prices
        opening = theirs if before else {"ledgers": self.ledgers, "held": self.held}
        return {
            "exchange": self.exchange,
            "ledgers": opening["ledgers"],
            "held": opening["held"],
            "day": self.day_of(day, "ours", prices),
        }


def overcloses(held, row):
    key = (row["ledger"], row["client"], row["contract"], "spec", "long" if row["side"] == "sell" else "short")
    return row["offset"] != "open" and row["lots"] > held.get(key, 0)


def close_of(case):
    funds, _, held = days.cleared(case)
    ledgers = {code: row | {"cash": funds[code]["cash"]} for code, row in case["ledgers"].items()}
    return ledgers, held, {code: pair[1] for code, pair in case["day"]["prices"].items()}
