"""Seeded prices, trades and cash movements for the practice firm."""

import random
from collections import Counter
from collections.abc import Sequence
from decimal import Decimal
from typing import Any

import polars as pl

from desktop_app.clearing.expiry import is_worth_exercising
from desktop_app.clearing.funds import LedgerFunds
from desktop_app.clearing.market import Market
from desktop_app.domain.money import PRICE_PLACES, scaled
from desktop_app.domain.quotes import Quote
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import POSITION_KEY, TRADES, CashItem, Exercise, Messages, Price
from desktop_app.practice.firm import Business

_TRADES_A_DAY = 70
_CASH_STEP = Decimal(500_000)
_INDEX_OVER_FUTURE = Decimal("36.57")


class Trader:
    def __init__(self, business: Business) -> None:
        self.business = business
        self.random = random.Random(business.exchange)
        self.settlements = {code: Decimal(price) for code, price in business.prices.items()}
        self.last_id = 100_000
        traded = [code for code in business.prices if code not in business.untraded]
        self.accounts = [
            (
                ledger.ledger,
                f"1{index}{client:02}{business.member_number}",
                contract,
                "hedge" if client % 5 == 4 else "spec",
            )
            for index, (ledger, clients) in enumerate(zip(business.ledgers, business.clients, strict=True))
            for client in range(clients)
            for contract in self.random.sample(traded, 2)
            if client % 5 != 4 or business.exchange != "CFFEX"
        ]

    def _moved(self, price: Decimal, tick: Decimal, basis_points: int) -> Decimal:
        return max(price * (10_000 + basis_points) / 10_000 // tick, Decimal(1)) * tick

    def prices(self, rules: DayRules) -> tuple[Price, ...]:
        moves: dict[str, int] = {}
        rows = []
        for code, previous in self.settlements.items():
            contract = rules.contract(code)
            if rules.has_expired(contract):
                continue
            family = contract.product.code.removesuffix("_o").replace("IO", "IF")
            reach = 15 if contract.product.offset_group == "bond" else 110
            move = moves.setdefault(family, self.random.randint(-reach, reach)) * (9 if contract.is_option else 1)
            self.settlements[code] = self._moved(previous, contract.product.tick, move + self.random.randint(-4, 4))
            index = self.settlements["IF2612"] + _INDEX_OVER_FUTURE if contract.product.kind == "index_option" else None
            rows.append(Price(code, previous, self.settlements[code], index))
        return tuple(rows)

    def _times(self, rules: DayRules) -> list[int]:
        had_night = rules.exchange.night_open and rules.calendar.has_night_session(rules.calendar.shift(rules.day, -1))
        sessions = [(21 * 60, 23 * 60)] * bool(had_night) + [(10 * 60 + 30, 11 * 60 + 30), (13 * 60 + 30, 14 * 60 + 55)]
        seconds = [second for start, end in sessions for second in range(start * 60, end * 60)]
        return [seconds[index] for index in sorted(self.random.sample(range(len(seconds)), _TRADES_A_DAY))]

    def trade(
        self, account: Sequence[str], time: int, side: str, offset: str, lots: int, price: Decimal
    ) -> dict[str, Any]:
        self.last_id += self.random.randint(1, 900)
        return dict(zip(POSITION_KEY, account, strict=True)) | {
            "trade_id": f"{self.last_id:012}",
            "time": time,
            "side": side,
            "offset": offset,
            "price": scaled(price, PRICE_PLACES),
            "lots": lots,
        }

    def trades(self, positions: pl.DataFrame, rules: DayRules) -> pl.DataFrame:
        held: Counter[tuple[Any, ...]] = Counter()
        for *key, long, short in positions.select(*POSITION_KEY, "long", "short").iter_rows():
            held[tuple(key), "buy", "close_yesterday"], held[tuple(key), "sell", "close_yesterday"] = (
                long,
                short,
            )
        rows, active = [], [a for a in self.accounts if not rules.ends_by(rules.contract(a[2]), rules.day)]
        for time in self._times(rules):
            account = self.random.choice([a for a in active if time < 20 * 3600 or not a[2].startswith("ec")])
            contract = rules.contract(account[2])
            price = self._moved(self.settlements[contract.code], contract.product.tick, self.random.randint(-20, 20))
            opened, lots = self.random.choice(("buy", "sell")), self.random.randint(1, 6)
            pool = self.random.choice(("close_yesterday", "close_yesterday", "close_today"))
            if held[account, opened, pool] < lots:
                pool = "close_yesterday"
            if held[account, opened, pool] >= lots and self.random.randrange(12) < held[account, opened, pool] + 2:
                held[account, opened, pool] -= lots
                offset = pool if rules.exchange.close_rule == "as_stated" else "close"
                rows.append(self.trade(account, time, "sell" if opened == "buy" else "buy", offset, lots, price))
            else:
                held[account, opened, "close_today"] += lots
                rows.append(self.trade(account, time, opened, "open", lots, price))
        return pl.DataFrame(rows, schema=TRADES)

    def quotes(self, prices: Sequence[Price], rules: DayRules) -> tuple[Quote, ...]:
        """The market's volume and turnover, from which the settlement prices follow."""
        quotes = []
        for price in prices:
            contract, lots = rules.contract(price.contract), self.random.randint(2_000, 90_000)
            if price.settlement and not contract.is_option:
                average = price.settlement + contract.product.tick * self.random.randint(1, 9) / 10
                turnover = average * lots * contract.product.multiplier
                quotes.append(Quote(contract=contract.code, volume=lots, turnover=turnover))
        return tuple(quotes)

    def assignments(self, positions: pl.DataFrame, prices: Sequence[Price], rules: DayRules) -> tuple[Exercise, ...]:
        """Every seller of an option that expires in the money is assigned."""
        market, assigned = Market(prices, (), rules), []
        for ledger, client, code, hedge, short in positions.select(*POSITION_KEY, "short").iter_rows():
            option = rules.contract(code)
            if short and option.is_option and rules.ends_today(option) and is_worth_exercising(option, hedge, market):
                assigned.append(Exercise(ledger, client, code, hedge, "assign", short))
        return tuple(assigned)

    def messages(self) -> tuple[Messages, ...]:
        """One client quotes busily."""
        ledger, client, contract, _ = self.accounts[0]
        orders = self.random.randint(1_800, 2_600)
        sent = Messages(ledger, client, contract, orders, orders - 40, None, 40)
        return (sent,) if self.business.exchange == "SHFE" else ()

    def cash(self, yesterday: Sequence[LedgerFunds]) -> tuple[CashItem, ...]:
        """The treasurer keeps a cushion above the minimum, and clients pay in and draw out."""
        items = []
        for funds in yesterday:
            cushion = funds.margin / 2 + 4 * _CASH_STEP
            if funds.reserve - funds.minimum < cushion:
                steps = (cushion - funds.reserve + funds.minimum) // _CASH_STEP + 1
                items.append(CashItem(funds.ledger, "deposit", steps * _CASH_STEP))
            elif self.random.randrange(3) == 0:
                amount = Decimal(self.random.randint(5, 90) * 10_000)
                items.append(CashItem(funds.ledger, self.random.choice(("deposit", "withdrawal")), amount))
        return tuple(items)
