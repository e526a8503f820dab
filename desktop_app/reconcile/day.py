"""A whole day: cleared from the firm's records, then compared with the exchange's at three levels."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

import polars as pl

from desktop_app.clearing.engine import ClearedDay, clear_day
from desktop_app.clearing.funds import LedgerFunds
from desktop_app.clearing.market import Market
from desktop_app.clearing.prices.checking import check_prices
from desktop_app.clearing.prices.outcome import PriceCheck
from desktop_app.clearing.rate_checks import check_rates, price_warnings, rate_warnings
from desktop_app.domain.codes import unify_codes
from desktop_app.domain.money import PRICE_PLACES, ZERO, from_fen, plain, round_half_up, unscaled, wide
from desktop_app.domain.problems import Problem
from desktop_app.domain.quotes import MarketData, Quote
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import FUNDS_ITEMS, POSITION_FIGURES, DayInputs, ExchangeFunds, FileNote
from desktop_app.domain.text import Msg
from desktop_app.domain.validation import validate_day
from desktop_app.reconcile.breaks import break_table
from desktop_app.reconcile.funds import footing_warnings, funds_breaks, with_inclusions
from desktop_app.reconcile.positions import position_breaks, settled_breaks
from desktop_app.reconcile.trades import trade_breaks


@dataclass(frozen=True)
class Comparison:
    breaks: pl.DataFrame
    # Whole levels (`trade`) and single fields (`position.fees`).
    not_compared: tuple[str, ...]
    # How many of the exchange's records were compared, by level.
    compared: Mapping[str, int]
    their_funds: tuple[ExchangeFunds, ...]

    @property
    def verdict(self) -> str:
        if self.breaks.height:
            return "differs"
        return "incomplete" if self.not_compared else "agrees"

    @property
    def lacks_only_fields(self) -> bool:
        """Whether all three levels were compared, as far as the files go."""
        return all("." in gap for gap in self.not_compared)

    def their_figure(self, ledger: str, item: str) -> Decimal | None:
        return next((funds.items.get(item) for funds in self.their_funds if funds.ledger == ledger), None)

    def difference(self, ours: LedgerFunds, item: str) -> Decimal | None:
        """Theirs less ours, allowing for what the exchange's line includes."""
        theirs = next((funds.comparable(item) for funds in self.their_funds if funds.ledger == ours.ledger), None)
        return None if theirs is None else theirs - Decimal(getattr(ours, item))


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

    @property
    def unread(self) -> list[str]:
        return [note.name for note in self.files if not note.layout]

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


def _placed(theirs: ExchangeFunds, cleared: ClearedDay, rules: DayRules) -> ExchangeFunds:
    ours = next((funds for funds in cleared.ledgers if funds.ledger == theirs.ledger), None)
    if ours is None or not theirs.is_member_file:
        return theirs
    if "fx" not in rules.exchange.collateral_kinds.split():
        theirs = replace(theirs, items={"fx_value": ZERO, **theirs.items})
    accounts = cleared.accounts.filter(ledger=ours.ledger)
    reductions = cleared.charges.filter(ledger=ours.ledger, kind="reduction")["amount"].sum()
    other_fees = ours.fees - from_fen(int(accounts["fees"].sum()) + int(reductions))
    options = {c.code: c.product.multiplier for c in map(rules.contract, accounts["contract"].unique()) if c.is_option}
    sales = cleared.trades.filter(pl.col("contract").is_in(list(options)), ledger=ours.ledger, side="sell")
    points = sales.group_by("contract").agg((wide("price") * wide("lots")).sum()).iter_rows()
    received = sum((round_half_up(unscaled(total * options[code], PRICE_PLACES)) for code, total in points), ZERO)
    return with_inclusions(theirs, ours, other_fees, received)


def _compare(inputs: DayInputs, cleared: ClearedDay, rules: DayRules) -> Comparison:
    theirs = inputs.theirs
    parts, gaps, compared = [], [], {}
    their_funds = tuple(_placed(funds, cleared, rules) for funds in theirs.funds or ())
    if theirs.funds is None:
        gaps.append("funds")
    else:
        parts.append(funds_breaks(cleared.ledgers, their_funds))
        gaps += [f"funds.{item}" for item in FUNDS_ITEMS if any(item not in funds.items for funds in their_funds)]
        compared["funds"] = len(theirs.funds)
    if theirs.positions is None:
        gaps.append("position")
    else:
        parts.append(
            position_breaks(cleared.accounts, theirs.positions, None if theirs.settled is None else cleared.movements)
        )
        gaps += [f"position.{name}" for name in POSITION_FIGURES if name not in theirs.positions.columns]
        compared["position"] = theirs.positions.height
    if theirs.settled is not None:
        parts.append(settled_breaks(cleared.movements, theirs.settled, rules))
    if theirs.trades is None or inputs.ours.trades is None:
        gaps.append("trade")
    else:
        parts.append(trade_breaks(cleared.trades, theirs.trades, inputs.opening.positions, rules.exchange.close_rule))
        compared["trade"] = theirs.trades.height
    return Comparison(break_table(*parts), (*gaps, *inputs.not_given), compared, their_funds)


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


def check_day(inputs: DayInputs, rules: DayRules) -> CheckedDay:
    rules.calendar.require_trading_day(rules.day)
    inputs = unify_codes(inputs, rules)
    validate_day(inputs, rules)
    tables, warnings = inputs.ours, []
    if tables.trades is None:
        tables = replace(tables, trades=inputs.theirs.trades)
        if tables.trades is None:
            warnings.append(Problem(Msg("Neither side has a trades file, so the day was cleared with no trades.")))
        else:
            warnings.append(Problem(Msg("The firm has no trades file, so the exchange's trades were used.")))
    cleared = clear_day(inputs.opening, tables, rules)
    comparison = _compare(inputs, cleared, rules)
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
    return CheckedDay(rules, inputs, cleared, comparison, prices, tuple(warnings))
