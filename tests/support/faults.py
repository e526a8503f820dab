"""Faults to plant on the exchange's side of a day in the plain model. They are listed in the order that prices them."""

import random
from copy import deepcopy
from decimal import Decimal as D

from tests.support import plain_model
from tests.support.plain_model import CONTRACTS, rate_for
from tests.support.random_days import CLIENTS


class Planter:
    """Each method changes the case in place. Two faults never share a trade."""

    def __init__(self, chance, exchange, case):
        self.chance, self.specs, self.exchange = chance, CONTRACTS[exchange], exchange
        trades = case["day"]["trades"]
        closed = {(t["ledger"], t["client"], t["contract"]) for t in trades if t["offset"] != "open"}
        self.free = [t["trade_id"] for t in trades if (t["ledger"], t["client"], t["contract"]) not in closed]
        chance.shuffle(self.free)

    def plant(self, kind):
        """A function that makes the same change to any copy of the case."""
        seed, trade_id = self.chance.random(), self.free.pop() if self.free and kind.startswith("trade") else None

        def change(case):
            trade = next((t for t in case["day"]["trades"] if t["trade_id"] == trade_id), None)
            if trade or not kind.startswith("trade") or kind == "trade_only_exchange":
                getattr(self, kind)(random.Random(seed), case, trade)

        return change

    def opening_position(self, chance, case, _):
        key = (*chance.choice(CLIENTS), chance.choice(sorted(self.specs)), "spec", chance.choice(["long", "short"]))
        if not any(k[:3] == key[:3] and k[3] != "spec" for k in case["held"]):
            case["held"][key] = case["held"].get(key, 0) + chance.randint(1, 5)

    def trade_only_exchange(self, chance, case, _):
        ledger, client = chance.choice(CLIENTS)
        code = chance.choice(sorted(self.specs))
        trade = {
            "ledger": ledger,
            "client": client,
            "contract": code,
            "hedge": "spec",
            "trade_id": "9001",
            "time": "14:00:00",
        }
        case["day"]["trades"].append(
            trade | {"side": "sell", "offset": "open", "price": case["day"]["prices"][code][0], "lots": 4}
        )

    def trade_only_ours(self, chance, case, trade):
        case["day"]["trades"].remove(trade)

    def trade_side(self, chance, case, trade):
        trade["side"] = "sell" if trade["side"] == "buy" else "buy"

    def trade_client(self, chance, case, trade):
        trade["client"] = "00000009"

    def trade_hedge(self, chance, case, trade):
        trade["hedge"] = "hedge" if trade["hedge"] == "spec" else "spec"

    def trade_price(self, chance, case, trade):
        trade["price"] += D(self.specs[trade["contract"]].tick) * chance.randint(1, 9)

    def trade_lots(self, chance, case, trade):
        trade["lots"] += chance.randint(1, 5)

    def settlement_price(self, chance, case, _):
        # The exchange reports a price only for contracts that somebody holds or traded.
        if codes := sorted({key[2] for key in case["ours_held"]}):
            previous, today = case["day"]["prices"][code := chance.choice(codes)]
            case["day"]["prices"][code] = (previous, today + D(self.specs[code].tick) * chance.choice([-3, 2, 7]))

    def _change_rates(self, case, code, change):
        day = case["day"]
        day["rates"] |= {
            (code, flag): change(rate_for(day, code, self.specs[code], flag)) for flag in ("spec", "hedge")
        }

    def fee_rate(self, chance, case, _):
        names, change = chance.choice(
            [
                ("_rate _lot", lambda fee: fee * 2),
                ("_lot", lambda fee: fee + D("1.5")),
                ("today_rate today_per_lot", lambda fee: fee * 0),
            ]
        )
        self._change_rates(
            case,
            chance.choice(sorted(self.specs)),
            lambda rate: {n: change(v) if n.endswith(tuple(names.split())) else v for n, v in rate.items()},
        )

    def margin_rate(self, chance, case, _):
        more = D(chance.randint(1, 30)) / 1000
        self._change_rates(
            case,
            chance.choice(sorted(self.specs)),
            lambda rate: {n: v + more * n.endswith("margin") for n, v in rate.items()},
        )

    def larger_side(self, chance, case, _):
        case["day"]["both_sides"] = True

    def opening_cash(self, chance, case, _):
        case["ledgers"]["0123"]["cash"] += D(chance.randint(1, 10**6)) / 100

    def cash_movement(self, chance, case, _):
        kind = chance.choice(["deposit", "withdrawal", "interest", "fee"])
        case["day"]["cash"].append(("0123-01", kind, D(chance.randint(1, 10**7)) / 100))

    def collateral_value(self, chance, case, _):
        if holdings := case["day"]["collateral"]:
            chance.choice(holdings)["ratio"] -= D("0.05")


KINDS = [name for name in vars(Planter) if not name.startswith("_") and name != "plant"]


def cleared_with(exchange, case, changes):
    """The day as the exchange has it, its funds and its accounts."""
    case = deepcopy(case)
    for change in changes:
        change(case)
    funds, accounts, _ = plain_model.clear(exchange, case["ledgers"], case["held"], case["day"])
    return case["day"], funds, accounts
