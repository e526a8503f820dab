"""The day's prices and rates, looked up by contract."""

from collections.abc import Iterable
from decimal import Decimal

from desktop_app.domain.contracts import Contract
from desktop_app.domain.problems import InputError, Origin, Problem
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import Price, Rate
from desktop_app.domain.text import Msg

_MISSING_PRICE = {
    "settlement": Msg("settlement price"),
    "prev_settlement": Msg("previous settlement price"),
    "underlying_price": Msg("index close"),
}


class Market:
    def __init__(self, prices: Iterable[Price], rates: Iterable[Rate], rules: DayRules) -> None:
        self.rules = rules
        self.prices = {price.contract: price for price in prices}
        self._rates = {(rate.contract.lower(), rate.hedge): rate for rate in rates}

    def price(self, contract: str, field: str = "settlement") -> Decimal:
        row = self.prices.get(contract)
        value: Decimal | None = getattr(row, field, None)
        if value is None:
            message = Msg("There is no {price} for {contract}.", price=_MISSING_PRICE[field], contract=contract)
            raise InputError(Problem(message, row.origin if row else _file_of(self.prices.values()), field))
        return value

    def rate(self, contract: Contract, hedge: str) -> Rate:
        """Contract beats product; then a named hedge flag beats a blank one."""
        for code in (contract.code, contract.product.code):
            for flag in (hedge, None):
                if rate := self._rates.get((code.lower(), flag)):
                    return rate
        message = Msg(
            "There is no rate for {contract} ({hedge}). Add a row for it or for {product}.",
            contract=contract.code,
            hedge=hedge,
            product=contract.product.code,
        )
        raise InputError(Problem(message, _file_of(self._rates.values())))

    def front_month(self, product_code: str) -> Contract | None:
        """The product's nearest futures contract that has a price and has not expired."""
        priced = (self.rules.find(code) for code in self.prices)
        futures = [c for c in priced if c and not c.is_option and c.product.code.lower() == product_code.lower()]
        return min((c for c in futures if not self.rules.has_expired(c)), key=lambda c: c.month, default=None)


def _file_of(rows: Iterable[Price | Rate]) -> Origin:
    return next((Origin(row.origin.file) for row in rows), Origin())
