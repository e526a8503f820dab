"""A whole day: cleared from the firm's records, then compared with the exchange's at three levels."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property

import polars as pl

from desktop_app.clearing.corrections import corrected
from desktop_app.clearing.engine import ClearedDay, clear_day
from desktop_app.clearing.funds import LedgerFunds
from desktop_app.clearing.market import Market
from desktop_app.clearing.prices.checking import check_prices
from desktop_app.clearing.prices.outcome import PriceCheck
from desktop_app.clearing.rate_checks import check_rates, price_warnings, rate_warnings
from desktop_app.domain.codes import unify_codes
from desktop_app.domain.money import ZERO, plain
from desktop_app.domain.problems import Origin, Problem
from desktop_app.domain.quotes import MarketData, Quote
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import DayInputs, FileNote
from desktop_app.domain.text import Msg
from desktop_app.domain.validation import validate_day
from desktop_app.reconcile.causes.model import UNEXPLAINED, Cause, Explanation, KnownItem
from desktop_app.reconcile.causes.search import explain
from desktop_app.reconcile.comparing import Comparison, compare
from desktop_app.reconcile.funds import footing_warnings


@dataclass(frozen=True)
class Adopted:
    cause: Cause
    # `corrected`: our record was wrong. `accepted`: we take the exchange's figure without conceding that.
    decision: str
    origin: Origin


@dataclass(frozen=True)
class CheckedDay:
    rules: DayRules
    # With codes unified, and with the trades that were cleared as ours.
    inputs: DayInputs
    cleared: ClearedDay
    comparison: Comparison
    prices: tuple[PriceCheck, ...]
    warnings: tuple[Problem, ...]
    files: tuple[FileNote, ...] = ()
    explanation: Explanation = field(default_factory=Explanation)
    # Causes whose exchange figures were taken into our inputs.
    adopted: tuple[Adopted, ...] = ()

    @property
    def unread(self) -> list[str]:
        return [note.name for note in self.files if not note.layout]

    def breaks_of(self, item: Cause) -> pl.DataFrame:
        return self.explanation.breaks_of(item, self.comparison.breaks)

    @property
    def fresh_items(self) -> list[Cause]:
        """The differences that neither carry on an earlier dispute nor have been accepted."""
        accepted = {item.cause.subject for item in self.adopted if item.cause.kind == UNEXPLAINED}
        return [item for item in self.explanation.items if not item.known and item.subject not in accepted]

    @cached_property
    def market(self) -> Market:
        return Market(self.inputs.ours.prices, self.inputs.ours.rates, self.rules)

    def reserve_difference(self, funds: LedgerFunds) -> Decimal | None:
        """Theirs less ours, or None if the exchange gave no reserve for the ledger."""
        theirs = self.comparison.their_figure(funds.ledger, "reserve")
        return None if theirs is None else theirs - funds.reserve

    def total_reserve_difference(self) -> Decimal | None:
        """Over all ledgers. One that only one side has counts in full."""
        theirs = [funds.items.get("reserve") for funds in self.comparison.their_funds]
        if not theirs or None in theirs:
            return None
        return sum(filter(None, theirs), ZERO) - sum((funds.reserve for funds in self.cleared.ledgers), ZERO)


def _price_checks(data: MarketData, market: Market) -> tuple[PriceCheck, ...]:
    """The price put to the test is the one that the day was cleared with."""
    rules = market.rules
    named = {quote.contract for quote in data.quotes} | set(
        () if data.ticks is None else data.ticks["contract"].unique()
    )
    used = tuple(
        Quote(
            contract=code,
            prev_settlement=market.known_price(code, "prev_settlement"),
            settlement=market.known_price(code),
            final_price=market.known_price(code, "final_price"),
        )
        for code in (found.code for found in map(rules.find, sorted(named)) if found)
    )
    return check_prices(
        replace(data, quotes=(*data.quotes, *used)), rules.reference, rules.exchange.code, rules.day
    ).checks


def _market_warnings(cleared: ClearedDay, prices: Iterable[PriceCheck], market: Market) -> Iterator[Problem]:
    contracts = cleared.accounts["contract"].unique().sort().to_list()
    yield from rate_warnings(check_rates(cleared, market), market.rules)
    yield from price_warnings(contracts, market)
    for check in prices:
        if check.verdict == "differs" and check.contract in contracts:
            message = Msg(
                "The settlement price of {contract} is {published}, but the market's data give {computed}.",
                contract=check.contract,
                published=check.published,
                computed=Msg("another price") if check.computed is None else plain(check.computed),
            )
            yield Problem(message, check.origin)


def check_day(
    inputs: DayInputs, rules: DayRules, adopted: Sequence[Adopted] = (), known: Sequence[KnownItem] = ()
) -> CheckedDay:
    rules.calendar.require_trading_day(rules.day)
    inputs = unify_codes(inputs, rules)
    validate_day(inputs, rules)
    for item in adopted:
        inputs = corrected(inputs, item.cause.correction, item.origin)
    inputs = unify_codes(inputs, rules) if adopted else inputs
    tables, warnings = inputs.ours, []
    if tables.trades is None:
        tables = replace(tables, trades=inputs.theirs.trades)
        if tables.trades is None:
            warnings.append(Problem(Msg("Neither side has a trades file, so the day was cleared with no trades.")))
        else:
            warnings.append(Problem(Msg("The firm has no trades file, so the exchange's trades were used.")))
    cleared = clear_day(inputs.opening, tables, rules)
    comparison = compare(inputs, cleared, rules)
    if not comparison.compared:
        warnings.append(Problem(Msg("The day was only cleared: nothing was compared with the exchange's figures.")))
    market = Market(tables.prices, tables.rates, rules)
    prices = _price_checks(tables.market, market)
    warnings += [
        *cleared.warnings,
        *_market_warnings(cleared, prices, market),
        *footing_warnings(comparison.their_funds),
    ]
    inputs = replace(inputs, ours=replace(tables, trades=cleared.trades))
    return CheckedDay(
        rules,
        inputs,
        cleared,
        comparison,
        prices,
        tuple(warnings),
        (),
        explain(inputs, cleared, comparison, rules, known),
        tuple(adopted),
    )
