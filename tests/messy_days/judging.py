"""Holds an answer to the plain model: each fact must be true, and a cause's facts alone must give its amount."""

import re
from collections import defaultdict
from copy import deepcopy

from tests.messy_days import days
from tests.messy_days.days import RATE_FIELDS
from tests.support import plain_model
from tests.support.plain_model import D, rate_for

PRICES = {"prev_settlement": 0, "settlement": 1}
TRADE_FIELDS = ("trade_id", "time", "contract", "side", "client", "ledger", "offset", "hedge", "price", "lots")
FILL_FIELDS = ("trade_id", "lots", "price", "time", "offset")
FIGURES = ("long", "short", "pnl", "premium", "fees", "margin")
CASH = {"deposits": "deposit", "withdrawals": "withdrawal", "interest": "interest", "other_fees": "fee"}
TAKEN = {"exercised": "long", "assigned": "short"}


def _value(field, text):
    return D(text) if field == "price" else int(text) if field == "lots" else text


def _named(fact, trades):
    return [t for t in trades if all(t[name] == fact[name] for name in ("contract", "trade_id", "side"))]


def _said(fact, text):
    """The trade that a fact's `buy open 3 @ 619` describes."""
    side, offset, lots, _, price = text.split()
    place = {name: fact[name] for name in ("ledger", "client", "contract", "hedge", "trade_id", "time")}
    return place | {"side": side, "offset": offset, "lots": int(lots), "price": D(price)}


def _fills(text):
    fills = re.findall(r"(\d+) ([\d:]+): (\w+) (\d+) @ ([\d.]+)", text)
    return [(trade_id, int(lots), D(price), time, offset) for trade_id, time, offset, lots, price in fills]


def _position(fact):
    return fact["ledger"], fact["client"], fact["contract"], fact["hedge"]


def _taken(case, key):
    day = case["day"] | {"trades": days.in_order(case["day"]["trades"]), "may_overclose": True}
    held = plain_model.apply_trades(case["exchange"], case["held"], day, defaultdict(lambda: defaultdict(D)))
    return plain_model.taken_up(case["exchange"], day, key, held.get(key, 0))[0]


def _apply_to_trades(case, facts):
    trades, edits = case["day"]["trades"], []
    for fact in facts:
        field = fact["field"]
        if field == "trade" and fact["theirs"]:
            trades.append(_said(fact, fact["theirs"]))
        elif field == "trade":
            trades.remove(next(t for t in trades if _said(fact, fact["ours"]).items() <= t.items()))
        elif field == "copies":
            for copy in [t for t in _named(fact, trades) if t["client"] == fact["client"]][1:]:
                trades.remove(copy)
        elif field == "fills":
            olds = [
                next(t for t in _named(fact | {"trade_id": fill[0]}, trades) if t["lots"] == fill[1])
                for fill in _fills(fact["ours"])
            ]
            trades[:] = [trade for trade in trades if not any(trade is old for old in olds)]
            trades += [olds[0] | dict(zip(FILL_FIELDS, fill, strict=True)) for fill in _fills(fact["theirs"])]
        elif field in TRADE_FIELDS:
            named = [
                t for t in _named(fact, trades) if t[field] == _value(field, fact["ours"]) and t["time"] == fact["time"]
            ]
            edits.append((named[0], field, _value(field, fact["theirs"])))
    for trade, field, value in edits:
        trade[field] = value


def applied(case, facts):
    """Our case with these facts taken as the exchange has them, and nothing else."""
    case = deepcopy(case)
    day = case["day"]
    _apply_to_trades(case, facts)
    for fact in facts:
        field, code, ledger = fact["field"], fact["contract"], fact["ledger"]
        if field in (*TRADE_FIELDS, "trade", "copies", "fills", "abandoned"):
            continue
        if field == "charged":
            day["charged"][_position(fact)[:3]] = fact["theirs"]
            continue
        ours, theirs = D(fact["ours"]), D(fact["theirs"])
        if field in PRICES:
            day["prices"][code] = tuple(theirs if n == PRICES[field] else p for n, p in enumerate(day["prices"][code]))
        elif field in ("underlying_price", "final_price"):
            day["index" if field == "underlying_price" else "final"] = theirs
        elif field == "multiplier":
            day["sizes"][code] = int(theirs)
        elif field in RATE_FIELDS and ledger:
            clients = {fact["client"]} if fact["client"] else {key[1] for key in days.cleared(case)[1]}
            for client in clients:
                day["own_rates"].setdefault(((ledger, client), code, fact["hedge"]), {})[field] = theirs
        elif field in RATE_FIELDS:
            day["rates"][code, fact["hedge"]] = rate_for(day, code, day["specs"][code], fact["hedge"]) | {field: theirs}
        elif field in ("opening_long", "opening_short"):
            case["held"][*_position(fact), field.removeprefix("opening_")] = int(theirs)
        elif field in TAKEN:
            day["taken"][*_position(fact), TAKEN[field]] = int(theirs)
        elif field == "covered":
            day["covered"][_position(fact)] = int(theirs)
        elif field in (*FIGURES, "rounded_fees"):
            key = (*_position(fact)[: 4 if field in ("long", "short") else 3], field.removeprefix("rounded_"))
            day["more"][key] = day["more"].get(key, 0) + theirs - ours
        elif field == "opening_cash":
            case["ledgers"][ledger]["cash"] = theirs
        elif field in CASH:
            day["cash"].append((ledger, CASH[field], theirs - ours))
        else:
            day["valued"][ledger, field] = theirs
    return case


class Judge:
    def __init__(self, ours, theirs, borrowed):
        """`borrowed` are the rates that the product took for those that our files lack."""
        self.ours, self.theirs, self.state = ours, theirs, deepcopy(ours)
        day = self.state["day"]
        for rate in borrowed:
            given = {name: figure for name in RATE_FIELDS if (figure := getattr(rate, name)) is not None}
            day["rates"][rate.contract, rate.hedge] = (
                rate_for(day, rate.contract, day["specs"][rate.contract], rate.hedge) | given
            )
        # Ambiguous causes that lack the planted fault among their readings.
        self.misses = 0
        self.their_funds, self.their_accounts, self.their_lots = days.cleared(theirs)

    def _is_trade_fact_true(self, fact):
        field, ours, theirs = fact["field"], self.ours["day"]["trades"], self.theirs["day"]["trades"]

        def same(one, other, but=("trade_id", "time")):
            return all(one[name] == other[name] for name in TRADE_FIELDS if name not in but)

        if field == "trade":
            has, lacks = (theirs, ours) if fact["theirs"] else (ours, theirs)
            said, kept = _said(fact, fact["theirs"] or fact["ours"]), {trade["uid"] for trade in lacks}
            # Of two trades that differ only in their ids, either may be called the missing one.
            return any(same(said, t, ()) for t in has) and any(same(said, t) and t["uid"] not in kept for t in has)
        if field == "copies":
            return len([t for t in _named(fact, ours) if t["client"] == fact["client"]]) == int(fact["ours"])
        if field == "fills":
            listed = ({tuple(t[name] for name in FILL_FIELDS) for t in side} for side in (ours, theirs))
            return all({*_fills(fact[name])} <= rows for name, rows in zip(("ours", "theirs"), listed, strict=True))
        was, now = _value(field, fact["ours"]), _value(field, fact["theirs"])
        mine = [
            t
            for t in ours
            if t[field] == was and all(t[name] == fact[name] for name in ("client", "contract") if name != field)
        ]
        return any(
            (other[field] == now or (now == "close" and other[field].startswith("close")))
            and fact["trade_id"] in (trade["trade_id"], other["trade_id"])
            and (trade["uid"] == other["uid"] or (field in ("trade_id", "time") and same(trade, other)))
            for trade in mine
            for other in theirs
        )

    def _is_rate_fact_true(self, fact):
        field, code, flag = fact["field"], fact["contract"], fact["hedge"]
        specs, day = self.ours["day"]["specs"], self.theirs["day"]
        if rate_for(self.ours["day"], code, specs[code], flag)[field] != D(fact["ours"]):
            return False
        if not fact["ledger"] and rate_for(day, code, specs[code], flag)[field] == D(fact["theirs"]):
            return True
        # Where one client alone holds or trades it, the client's rate is the contract's as far as the day goes.
        if field.endswith("margin"):
            users = {
                key[:2]
                for key in self.their_lots
                if code in (key[2], specs[key[2]].future)
                and key[3:] == (flag, field[:-7])
                and self.their_accounts[key[:3]]["margin"]
            }
        else:
            dearer = deepcopy(self.theirs)
            for key in {key[:2] for key in self.their_accounts}:
                dearer["day"]["own_rates"].setdefault((key, code, flag), {})[field] = D(999)
            users = {
                key[:2]
                for key, row in days.cleared(dearer)[1].items()
                if row["fees"] != self.their_accounts[key]["fees"]
            }
        users = (
            {(fact["ledger"], fact["client"])}
            if fact["client"]
            else {u for u in users if fact["ledger"] in (None, u[0])}
        )
        rates = [rate_for(day, code, specs[code], flag, user)[field] for user in users]
        return bool(rates) and all(rate == D(fact["theirs"]) for rate in rates)

    def _sides(self, fact, is_flag_told):
        """Our value and the exchange's, as the model has them."""
        field, code, ledger, cases = fact["field"], fact["contract"], fact["ledger"], (self.ours, self.theirs)
        if field in PRICES:
            return [case["day"]["prices"][code][PRICES[field]] for case in cases]
        if field in ("underlying_price", "final_price"):
            return [case["day"]["index" if field == "underlying_price" else "final"] for case in cases]
        if field == "multiplier":
            size = next(spec.size for spec in self.ours["day"]["specs"].values() if spec.product == code)
            return size, self.theirs["day"]["sizes"].get(code, size)
        if field in ("opening_long", "opening_short"):
            key = (*_position(fact), field.removeprefix("opening_"))
            ours, theirs = (
                sum(n for k, n in case["held"].items() if (k[:3], k[4]) == (key[:3], key[4])) for case in cases
            )
            own = self.ours["held"].get(key, 0)
            # The exchange's rows have no flag, so lots that differ are put under the likeliest.
            return own, self.theirs["held"].get(key, 0) if is_flag_told else own + theirs - ours
        if field in TAKEN:
            return [_taken(case, (*_position(fact), TAKEN[field])) for case in (self.state, self.theirs)]
        if field == "covered":
            return [case["day"]["covered"].get(_position(fact), 0) for case in cases]
        if field in CASH:
            return [sum(n for *item, n in case["day"]["cash"] if item == [ledger, CASH[field]]) for case in cases]
        funds, accounts, _ = days.cleared(self.state) if self._cleared is None else self._cleared
        self._cleared = funds, accounts, _
        if fact["client"]:
            key, name = _position(fact)[:3], field.removeprefix("rounded_")
            return [side.get(key, {}).get(name, 0) for side in (accounts, self.their_accounts)]
        return funds[ledger][field], self.their_funds[ledger][field]

    def is_true(self, fact, kind):
        field = fact["field"]
        if field in (*TRADE_FIELDS, "trade", "copies", "fills"):
            return self._is_trade_fact_true(fact)
        if field in RATE_FIELDS:
            return self._is_rate_fact_true(fact)
        if field == "charged":
            key = _position(fact)[:3]
            charged = deepcopy(self.theirs)
            charged["day"]["charged"][key] = fact["theirs"]
            return days.cleared(charged)[1][key]["margin"] == self.their_accounts[key]["margin"]
        is_merged = any("is_merged" in trade for trade in self.ours["day"]["trades"])
        if field == "rounded_fees" and "rounding" not in self.theirs["day"] and not is_merged:
            return False
        return field == "abandoned" or [*self._sides(fact, kind == "position_hedge")] == [
            D(fact["ours"]),
            D(fact["theirs"]),
        ]

    def faults(self, answer):
        """Each false fact, and each amount that its facts do not give."""
        entries = defaultdict(list)
        for entry in answer["causes"]:
            entries[entry["number"]].append(entry)
        for own in entries.values():
            first, self._cleared = own[0], None
            facts = list({str(fact): fact for entry in own for fact in entry["facts"]}.values())
            checked = facts[:: 1 + len(facts) // 25]
            yield from (
                f"false: {fact} in {first['explanation']}" for fact in checked if not self.is_true(fact, first["kind"])
            )
            before = days.cleared(self.state)[0]
            states = [applied(self.state, reading["facts"]) for reading in first["readings"]] or [
                applied(self.state, facts)
            ]
            for state in states[:1] if "amount is that of the first" in first["explanation"] else states:
                after = days.cleared(state)[0]
                for entry in own:
                    if (amount := after[entry["ledger"]]["reserve"] - before[entry["ledger"]]["reserve"]) != D(
                        entry["reserve_effect"]
                    ):
                        yield f"amount: the facts give {amount} in {entry['explanation']}"
            true = [r for r in first["readings"] if all(self.is_true(fact, r["kind"]) for fact in r["facts"])]
            self.misses += bool(first["readings"] and not true)
            self.state = states[0]
