"""The day's prices and rates, looked up by contract. Where several sources give a figure, `SOURCES` ranks them."""

from collections.abc import Iterable
from copy import copy
from dataclasses import replace
from decimal import Decimal
from math import inf
from typing import TypeVar

from desktop_app.clearing.table_rates import is_unconfirmed, table_entry, table_rate, with_close_today
from desktop_app.domain import labels
from desktop_app.domain.contracts import Contract
from desktop_app.domain.problems import NOWHERE, InputError, Origin, Problem
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import SOURCES, Price, Rate
from desktop_app.domain.text import Msg

_MISSING_PRICE = {
    "settlement": Msg("settlement price"),
    "prev_settlement": Msg("previous settlement price"),
    "underlying_price": Msg("index close"),
    "final_price": Msg("final settlement price"),
}
_Row = TypeVar("_Row", Price, Rate)


def _rank(row: Price | Rate, place: int) -> tuple[float, ...]:
    """Of two entries the later wins, and a figure that is only being tried, which has no number, beats both."""
    within = (-(row.origin.row or inf), -place) if row.source == "entered" else (0, place)
    return SOURCES.index(row.source), *within


def _ranked(rows: Iterable[_Row]) -> list[_Row]:
    return [item[1] for item in sorted(enumerate(rows), key=lambda item: _rank(item[1], item[0]))]


class Market:
    def __init__(
        self, prices: Iterable[Price], rates: Iterable[Rate], rules: DayRules, *, is_intraday: bool = False
    ) -> None:
        self.rules = rules
        self.is_intraday = is_intraday
        self.prices: dict[str, list[Price]] = {}
        for price in _ranked(prices):
            self.prices.setdefault(price.contract, []).append(price)
        self._rates: dict[str, dict[tuple[str, str | None], list[Rate]]] = {}
        for rate in _ranked(rates):
            if rate.delivery_per_unit is not None and (contract := rules.find(rate.contract)):
                rate = replace(rate, delivery_per_lot=rate.delivery_per_unit * contract.product.multiplier)
            self._rates.setdefault(rate.source, {}).setdefault((rate.contract.lower(), rate.hedge), []).append(rate)
        self._assumed: dict[Problem, None] = {}

    def with_rates(self, rates: Iterable[Rate]) -> "Market":
        """The same market with these rates above all others. It is quick, for trying many."""
        market, tried = copy(self), {(rate.contract.lower(), rate.hedge): [rate] for rate in rates}
        market._rates = {f"tried {len(self._rates)}": tried, **self._rates}
        return market

    def assume(self, message: Msg) -> None:
        self._assumed[Problem(message)] = None

    @property
    def assumptions(self) -> tuple[Problem, ...]:
        """What was looked up so far that the day's files did not give."""
        return tuple(self._assumed)

    def price_row(self, contract: str, field: str = "settlement") -> Price | None:
        return next((row for row in self.prices.get(contract, ()) if getattr(row, field) is not None), None)

    def known_price(self, contract: str, field: str = "settlement") -> Decimal | None:
        return getattr(self.price_row(contract, field), field, None)

    def price(self, contract: str, field: str = "settlement") -> Decimal:
        value, found = self.known_price(contract, field), self.rules.find(contract)
        # Only an option can settle at nothing.
        if value is None or not (value or (found and found.is_option)):
            message = Msg("There is no {price} for {contract}.", price=_MISSING_PRICE[field], contract=contract)
            rows = self.prices.get(contract)
            origin = rows[0].origin if rows else _file_of(row for rows in self.prices.values() for row in rows)
            raise InputError(Problem(message, origin, field))
        return value

    def index_close(self, option: Contract) -> Decimal:
        """Any option on the same index may give it."""
        return self.price(self._giving(option, "underlying_price", same_month=False), "underlying_price")

    def _giving(self, option: Contract, field: str, *, same_month: bool) -> str:
        for code in (option.code, *self.prices):
            other = self.rules.find(code)
            is_kin = other and other.product == option.product and (other.month == option.month or not same_month)
            if is_kin and self.price_row(code, field):
                return code
        return option.code

    def final_price(self, contract: Contract) -> Decimal:
        """The price at which a contract that ends today is settled in cash."""
        code = self._giving(contract, "final_price", same_month=True)
        if self.price_row(code, "final_price"):
            return self.price(code, "final_price")
        if contract.is_option:
            future = self.rules.find(f"{contract.product.index_future}{contract.month:%y%m}")
            return (
                self.final_price(future) if future and future.code in self.prices else self.price(code, "final_price")
            )
        self.assume(
            Msg("No final settlement price is given for {contract}, so its settlement price is used.", contract=code)
        )
        return self.price(code)

    def listed_rate(self, contract: Contract, hedge: str, part: str, source: str | None = None) -> Rate | None:
        """Within a source, contract beats product; then a named hedge flag beats a blank one."""
        keys = [(code.lower(), flag) for code in contract.names for flag in (hedge, None)]
        tables = (table for name, table in self._rates.items() if source in (None, name))
        return next((rate for t in tables for key in keys for rate in t.get(key, ()) if rate.gives(part)), None)

    def find_rate(self, contract: Contract, hedge: str, part: str) -> Rate | None:
        if rate := self.listed_rate(contract, hedge, part):
            return rate
        entry = table_entry(contract, part, self.rules)
        # Shipped margins and trade fees go out of date, so they stand in only for what no published file carries.
        is_unpublished = part not in ("margin", "fee") or (contract.is_option and "published" in self._rates)
        if entry is None or not (entry.author or is_unpublished):
            return None
        if not entry.author:
            self.assume(
                Msg(
                    "The day's files give no {part} for {product}, so the rule tables' is used. {doubt}",
                    part=labels.RATE_PARTS[part],
                    product=contract.product.code,
                    doubt=Msg("It is unconfirmed.") if is_unconfirmed(entry, part) else "",
                )
            )
        if part == "close_today":
            times = self.rules.rate_term(contract, "close_today_times") or Decimal(0)
            return replace(with_close_today(self.rate(contract, hedge, "fee"), times), source="table", origin=NOWHERE)
        return table_rate(contract, hedge, self.rules)

    def rate(self, contract: Contract, hedge: str, part: str) -> Rate:
        if rate := self.find_rate(contract, hedge, part):
            return rate
        message = Msg(
            "There is no rate for {contract} ({hedge}). Add a row for it or for {product}, with its {part}.",
            contract=contract.code,
            hedge=hedge,
            product=contract.product.code,
            part=labels.RATE_PARTS[part],
        )
        rows = (rate for table in self._rates.values() for rates in table.values() for rate in rates)
        raise InputError(Problem(message, _file_of(rows)))

    def front_month(self, product_code: str) -> Contract | None:
        """The product's nearest futures contract that has a price and has not expired."""
        priced = (self.rules.find(code) for code in self.prices if self.price_row(code))
        futures = [c for c in priced if c and not c.is_option and c.product.code.lower() == product_code.lower()]
        return min((c for c in futures if not self.rules.has_expired(c)), key=lambda c: c.month, default=None)


def _file_of(rows: Iterable[Price | Rate]) -> Origin:
    return next((Origin(row.origin.file) for row in rows if row.source in ("published", "firm")), Origin())
