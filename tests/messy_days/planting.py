"""Plants the errors that back offices and exchanges make. Each leaves our case and the exchange's apart in one way."""

from collections import defaultdict
from copy import deepcopy
from datetime import date

from tests.messy_days import days
from tests.messy_days.days import account_of
from tests.support import plain_model
from tests.support.plain_model import D, rate_for

FLAGS = ("spec", "hedge")
KINDS = []


def fault(method):
    KINDS.append(method.__name__)
    return method


class Planter:
    """Two faults never share an account, nor change one contract's rates twice: no figure could tell them apart.

    A fault in a contract's price or rate may well lie over another's account.
    """

    def __init__(self, chance, case, has_trades):
        self.chance, self.ours, self.theirs, self.has_trades = chance, case, deepcopy(case), has_trades
        self.exchange, self.specs = case["exchange"], case["day"]["specs"]
        self.accounts = days.cleared(case)[1]
        self.claimed, self.left_out, self.files = set(), [], None

    def _claim(self, *things):
        is_free = self.claimed.isdisjoint(things)
        self.claimed.update(things if is_free else ())
        return is_free

    def _pick(self, items):
        items = sorted(items, key=str)
        return self.chance.choice(items) if items else None

    def _is_lasting(self, code):
        return self.specs[code].expires == date.max

    def _trade(self, test=lambda trade: True):
        trades = [t for t in self.ours["day"]["trades"] if test(t) and account_of(t) not in self.claimed]
        trade = self._pick(t for t in trades if self.has_trades or self._is_lasting(t["contract"]))
        return trade if trade and self._claim(account_of(trade)) else None

    def _contract(self, purpose, test=lambda spec: True):
        code = self._pick({key[2] for key in self.accounts if test(self.specs[key[2]])})
        return code if code and self._claim((purpose, self.specs[code].product)) else None

    def _tick(self, code, steps=(-7, -3, -1, 1, 2, 9)):
        return D(self.specs[code].tick) * self.chance.choice(steps)

    @fault
    def missed_trade(self):
        if trade := self._trade():
            self.ours["day"]["trades"].remove(trade)

    @fault
    def missed_open_that_is_closed(self):
        closed = {account_of(t) for t in self.ours["day"]["trades"] if t["offset"] in ("close_today", "close")}
        if trade := self._trade(lambda t: t["offset"] == "open" and account_of(t) in closed):
            self.ours["day"]["trades"].remove(trade)

    @fault
    def night_session_missing(self):
        trades = self.ours["day"]["trades"]
        night = [t for t in trades if days.seconds_of(t) < 0 and (self.has_trades or self._is_lasting(t["contract"]))]
        if night and self._claim(*{account_of(t) for t in night}):
            trades[:] = [trade for trade in trades if trade not in night]

    @fault
    def trade_that_never_was(self):
        if trade := self._trade():
            price = trade["price"] + self._tick(trade["contract"])
            uid = len(self.theirs["day"]["trades"]) + len(self.claimed) + 9000
            self.ours["day"]["trades"].append(
                trade
                | {"uid": uid, "order": uid, "trade_id": str(uid), "time": "14:50:00", "offset": "open", "price": price}
            )

    @fault
    def row_exported_twice(self):
        if trade := self._trade():
            self.ours["day"]["trades"].append(dict(trade))

    @fault
    def wrong_price(self):
        if trade := self._trade():
            trade["price"] += self._tick(trade["contract"])

    @fault
    def wrong_lots(self):
        if trade := self._trade():
            trade["lots"] = self._pick({1, 2, trade["lots"] + 1, trade["lots"] * 10} - {trade["lots"]})

    @fault
    def wrong_side(self):
        if trade := self._trade():
            trade["side"] = "buy" if trade["side"] == "sell" else "sell"

    @fault
    def wrong_offset(self):
        if trade := self._trade():
            trade["offset"] = "close" if trade["offset"] == "open" else "open"

    @fault
    def close_today_for_close_yesterday(self):
        if trade := self._trade(lambda t: t["offset"].startswith("close_")):
            trade["offset"] = "close_today" if trade["offset"] == "close_yesterday" else "close_yesterday"

    @fault
    def wrong_trade_flag(self):
        if trade := self._trade():
            trade["hedge"] = "hedge" if trade["hedge"] == "spec" else "spec"

    @fault
    def wrong_client(self):
        if trade := self._trade():
            client = self._pick({key[1] for key in self.accounts if key[0] == trade["ledger"]} - {trade["client"]})
            if client and self._claim((trade["ledger"], client, trade["contract"])):
                trade["client"] = client

    @fault
    def wrong_month(self):
        if trade := self._trade(lambda t: not self.specs[t["contract"]].right):
            product = self.specs[trade["contract"]].product
            code = self._pick(
                {code for code, spec in self.specs.items() if spec.product == product} - {trade["contract"]}
            )
            if code and self._claim((trade["ledger"], trade["client"], code)):
                trade["contract"] = code

    @fault
    def merged_fills(self):
        orders = {}
        for trade in list(self.ours["day"]["trades"]) if self.has_trades else ():
            if (
                account_of(trade) not in self.claimed
                and (first := orders.setdefault(trade["order"], trade)) is not trade
            ):
                first["lots"] += trade["lots"]
                first["is_merged"] = True
                self.ours["day"]["trades"].remove(trade)
        self.claimed |= {account_of(trade) for trade in orders.values() if "is_merged" in trade}

    @fault
    def other_ids(self):
        # Ids that are just a few places off collide with the exchange's.
        shift = self.chance.choice([3, 500_000])
        for trade in self.ours["day"]["trades"]:
            trade["trade_id"] = str(int(trade["trade_id"]) + shift)

    @fault
    def clock_off(self):
        late = self.chance.choice([-1, 1, 60])
        for trade in self.ours["day"]["trades"]:
            trade["time"] = days.clock(days.seconds_of(trade) + late)

    @fault
    def opening_position(self):
        key = self._pick(key for key in self.ours["held"] if self._is_lasting(key[2]))
        if key and self._claim(key[:3]):
            self.ours["held"][key] = self._pick({0, self.ours["held"][key] + 3, 1} - {self.ours["held"][key]})

    @fault
    def position_flag(self):
        key = self._pick(key for key in self.ours["held"] if self._is_lasting(key[2]))
        if key and self._claim(key[:3], ("margin", self.specs[self.specs[key[2]].future or key[2]].product)):
            held, other = self.ours["held"], (*key[:3], "hedge" if key[3] == "spec" else "spec", key[4])
            held[other] = held.get(other, 0) + held.pop(key)

    def _move_price(self, place, test):
        if code := self._contract("price", test):
            prices = list(self.ours["day"]["prices"][code])
            prices[place] += self._tick(code)
            self.ours["day"]["prices"][code] = tuple(prices)

    @fault
    def settlement_price(self):
        self._move_price(1, lambda spec: True)

    @fault
    def previous_price(self):
        self._move_price(0, lambda spec: not spec.right)

    @fault
    def index_close(self):
        if self.exchange == "CFFEX" and self._claim(("margin", "IO")):
            self.ours["day"]["index"] += D(self.chance.choice([-1, 1]) * self.chance.randint(1, 9000)) / 100

    @fault
    def multiplier(self):
        code = self._contract("margin", lambda spec: spec.product not in ("sc", "cu") and not spec.right)
        if code and self._claim(*((purpose, self.specs[code].product) for purpose in ("fee", "price"))):
            self.theirs["day"]["sizes"][self.specs[code].product] = self.specs[code].size * self.chance.choice([2, 5])

    def _change_rates(self, code, change, is_whole_product, flags=FLAGS):
        day, product = self.theirs["day"], self.specs[code].product
        for other in [c for c, spec in self.specs.items() if spec.product == product] if is_whole_product else [code]:
            old = {flag: rate_for(day, other, self.specs[other], flag) for flag in FLAGS}
            day["rates"] |= {(other, flag): change(rate) if flag in flags else rate for flag, rate in old.items()}

    def _fee_change(self):
        factor, other = (D(self.chance.choice(["0.5", "1.5", "2", "3", "5"])) for _ in range(2))

        def scaled(ordinary, today):
            def change(rate):
                new = {
                    name: rate[name] * ordinary for name in ("open_rate", "open_per_lot", "close_rate", "close_per_lot")
                }
                return rate | new | {f"close_today_{basis}": today(rate, basis) for basis in ("rate", "per_lot")}

            return change

        return self.chance.choice(
            [
                scaled(factor, lambda rate, basis: rate[f"close_today_{basis}"] * factor),
                scaled(factor, lambda rate, basis: rate[f"close_today_{basis}"]),
                scaled(1, lambda rate, basis: rate[f"open_{basis}"] * factor),
                scaled(factor, lambda rate, basis: rate[f"open_{basis}"] * other),
            ]
        )

    @fault
    def fee_rate(self):
        if code := self._contract("fee"):
            self._change_rates(code, self._fee_change(), self.chance.random() < 0.5)

    def _margin_change(self, code, points):
        is_low = rate_for(self.theirs["day"], code, self.specs[code], "spec")["short_margin"] < D("0.05")
        more = abs(D(points)) / 1000 if is_low else D(points) / 100
        return lambda rate: rate | {name: rate[name] + more for name in ("long_margin", "short_margin")}

    @fault
    def margin_rate(self):
        if code := self._contract("margin", lambda spec: not spec.future):
            is_whole_product = self.chance.random() < 0.5
            # One month moved to just the other flag's rate, with one holder, looks exactly like a wrong flag.
            points = self.chance.choice(["-2", "2", "3", "4.5", *(["1", "-1"] if is_whole_product else [])])
            flags = self.chance.choice([FLAGS, FLAGS, FLAGS, ("spec",)])
            self._change_rates(code, self._margin_change(code, points), is_whole_product, flags)

    def _own_rates(self, holder, codes, change, names):
        day = self.theirs["day"]
        for code in codes:
            for flag in FLAGS:
                rate = change(code)(rate_for(day, code, self.specs[code], flag))
                own = day["own_rates"].setdefault((holder, code, flag), {})
                own |= {name: figure for name, figure in rate.items() if name.endswith(names)}

    @fault
    def one_clients_margin(self):
        holder, points = self._pick({key[:2] for key in self.accounts}), self.chance.choice(["2", "3", "5"])
        codes = {self.specs[key[2]].future or key[2] for key in self.accounts if key[:2] == holder}
        if self._claim(*{("margin", self.specs[code].product) for code in codes}):
            self._own_rates(holder, codes, lambda code: self._margin_change(code, points), ("margin",))

    @fault
    def one_clients_fee(self):
        if (trade := self._trade()) and self._claim(("fee", self.specs[trade["contract"]].product)):
            change = self._fee_change()
            self._own_rates(account_of(trade)[:2], [trade["contract"]], lambda _: change, ("rate", "per_lot"))

    @fault
    def other_rounding(self):
        self.theirs["day"]["rounding"] = self.chance.choice(["account", "down"])

    @fault
    def both_sides_charged(self):
        self.theirs["day"]["both_sides"] = True

    def _option_held(self, test):
        day = self.theirs["day"] | {"trades": days.in_order(self.theirs["day"]["trades"])}
        after_trades = plain_model.apply_trades(
            self.exchange, self.theirs["held"], day, defaultdict(lambda: defaultdict(D))
        )
        key = self._pick(key for key in after_trades if self.specs[key[2]].right and test(self.specs[key[2]]))
        if key and self._claim(key[:3], (*key[:2], self.specs[key[2]].future)):
            return key, after_trades[key]
        return None, 0

    @fault
    def exercise_that_we_lack(self):
        key, lots = self._option_held(lambda spec: spec.future and spec.expires == date.max)
        if key:
            self.theirs["day"]["taken"][key] = self.chance.randint(1, lots)

    @fault
    def exercise_that_never_was(self):
        key, lots = self._option_held(lambda spec: spec.future and spec.expires == date.max)
        if key:
            self.ours["day"]["taken"][key] = self.chance.randint(1, lots)

    @fault
    def less_taken_up_at_expiry(self):
        key, lots = self._option_held(lambda spec: spec.expires != date.max)
        if key:
            self.theirs["day"]["taken"][key] = self.chance.randrange(lots)

    @fault
    def opening_cash(self):
        self.ours["ledgers"][self._pick(self.ours["ledgers"])]["cash"] += D(self.chance.randint(1, 10**6)) / 100

    @fault
    def cash_item(self):
        item = self._pick(self.ours["ledgers"]), self.chance.choice(["deposit", "withdrawal", "interest", "fee"])
        self.chance.choice([self.ours, self.theirs])["day"]["cash"].append(
            (*item, D(self.chance.randint(1, 10**7)) / 100)
        )

    @fault
    def haircut(self):
        if holdings := self.theirs["day"]["collateral"]:
            self.chance.choice(holdings)["ratio"] -= D("0.05")

    @fault
    def price_that_we_lack(self):
        carried = {key[2] for key in (*self.ours["held"], *self.theirs["held"])}
        code = self._pick(
            key[2] for key in self.accounts if key[2] not in (*carried, "sc2610", "cu2610") and key[2][:2] != "IO"
        )
        if code and self._claim(("price", self.specs[code].product)):
            self.left_out.append(code)

    @fault
    def rates_that_we_lack(self):
        code = self._contract("margin", lambda spec: spec.product not in ("sc", "cu") and not spec.right)
        if code and self._claim(("fee", self.specs[code].product)):
            product = self.specs[code].product
            self.left_out.append(product)
            # The exchange's are not those of the product's own rule tables.
            for key in [(product, ""), (product, "hedge")]:
                rate = self._margin_change(code, "2")(self.theirs["day"]["rates"][key])
                self.ours["day"]["rates"][key] = self.theirs["day"]["rates"][key] = rate

    @fault
    def empty_file(self):
        name = self.chance.choice(["exchange_trades", "exchange_funds"] if self.has_trades else ["exchange_funds"])
        self.files = lambda files: files | {name: ""}
