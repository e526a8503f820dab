"""Collateral after haircut (INE Clearing Rules Art. 77-78 and 83, CFFEX Detailed Clearing Rules Art. 66-67 and 70)."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from desktop_app.clearing.market import Market
from desktop_app.domain.calendar import month_start
from desktop_app.domain.money import ZERO, percent, plain, round_half_up
from desktop_app.domain.problems import InputError, Problem, refuse_if_any
from desktop_app.domain.tables import Holding
from desktop_app.domain.text import Msg

_BOND_PRICE_BASIS = 100


@dataclass(frozen=True)
class ValuedHolding:
    holding: Holding
    price: Decimal
    value: Decimal
    benchmark: str = ""


def _require(holding: Holding, *columns: str) -> None:
    message = Msg("Collateral of kind {kind} needs this value.", kind=holding.kind)
    refuse_if_any(Problem(message, holding.origin, name, "") for name in columns if getattr(holding, name) is None)


def _warrant(holding: Holding, market: Market, warnings: list[Problem]) -> ValuedHolding:
    rules = market.rules
    front = market.front_month(holding.asset)
    if front is None or front.product.exchange != rules.exchange.code:
        message = Msg("A warrant is priced at its product's front month, and this exchange's prices hold none.")
        raise InputError(Problem(message, holding.origin, "asset", holding.asset))
    price = market.price(front.code, "prev_settlement" if market.is_intraday else "settlement")
    earlier = rules.find(f"{front.product.code}{month_start(front.month, -1):%y%m}")
    if earlier and not rules.has_expired(earlier):
        message = Msg(
            "The warrant is priced at {used}, the nearest month in the prices, but {earlier} has not yet expired.",
            used=front.code,
            earlier=earlier.code,
        )
        warnings.append(Problem(message, holding.origin))
    if holding.price not in (None, price):
        message = Msg(
            "The warrant is priced at {used}, {price}, not at this price.", used=front.code, price=plain(price)
        )
        warnings.append(Problem(message, holding.origin, "price"))
    return ValuedHolding(holding, price, round_half_up(holding.quantity * price * holding.ratio), front.code)


def _bond(holding: Holding, market: Market, warnings: list[Problem]) -> ValuedHolding:
    _require(holding, "price", "maturity")
    assert holding.price is not None and holding.maturity is not None
    if month_start(market.rules.day, 1) >= month_start(holding.maturity):
        message = Msg("Bond {bond} matures on {day} and no longer counts.", bond=holding.asset, day=holding.maturity)
        warnings.append(Problem(message, holding.origin))
        return ValuedHolding(holding, holding.price, ZERO)
    market_value = holding.quantity * holding.price / _BOND_PRICE_BASIS
    return ValuedHolding(holding, holding.price, round_half_up(market_value * holding.ratio))


def _foreign_currency(holding: Holding, market: Market, warnings: list[Problem]) -> ValuedHolding:
    _require(holding, "price")
    assert holding.price is not None
    if not (terms := market.rules.exchange).accepts("fx"):
        message = Msg(
            "{exchange} takes no foreign currency as margin, so this counts for nothing.", exchange=terms.code
        )
        warnings.append(Problem(message, holding.origin, "asset", holding.asset))
        return ValuedHolding(holding, holding.price, ZERO)
    return ValuedHolding(holding, holding.price, round_half_up(holding.quantity * holding.price * holding.ratio))


_VALUATIONS = {"warrant": _warrant, "bond": _bond, "fx": _foreign_currency}


def value_collateral(holdings: Iterable[Holding], market: Market) -> tuple[tuple[ValuedHolding, ...], list[Problem]]:
    """Each holding's value after haircut, and the warnings."""
    ceiling = market.rules.exchange.securities_ratio_ceiling
    valued = []
    warnings: list[Problem] = []
    problems: list[Problem] = []
    for holding in holdings:
        try:
            valued.append(_VALUATIONS[holding.kind](holding, market, warnings))
        except InputError as error:
            problems += error.problems
        if holding.kind != "fx" and holding.ratio > ceiling:
            message = Msg("The rules count at most {share} of a security's market value.", share=percent(ceiling))
            warnings.append(Problem(message, holding.origin, "ratio", plain(holding.ratio)))
    refuse_if_any(problems)
    return tuple(valued), warnings
