"""A ledger as the engine will clear it on a value day, with the journal's movements and at unchanged prices."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal, localcontext
from fractions import Fraction
from functools import cached_property

from desktop_app.clearing.collateral import ValuedHolding, value_collateral
from desktop_app.clearing.funds import LedgerFunds, ledger_funds
from desktop_app.clearing.market import Market
from desktop_app.clearing.treasury.calls import shortfall
from desktop_app.clearing.treasury.cash_trail import cash_item
from desktop_app.clearing.treasury.holding_terms import HoldingTerms
from desktop_app.clearing.treasury.lots import Lot, moved
from desktop_app.domain.money import FEN, WIDE, ZERO, from_fen, round_down, to_fen, up_to_tick
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import CashItem, DayTables, Holding, LedgerFigure, LedgerOpening
from desktop_app.domain.terms import ExchangeTerms
from desktop_app.domain.treasury import Transfer, asset_code


def idle_securities(funds: LedgerFunds) -> Decimal:
    return max(funds.securities_offered - funds.securities_value, ZERO)


def cash_to_unlock(funds: LedgerFunds, terms: ExchangeTerms) -> Decimal:
    needed = up_to_tick(Fraction(funds.securities_offered) / Fraction(terms.cash_multiplier), FEN)
    return max(needed - funds.cash - funds.fx_value, ZERO)


def least(is_enough: Callable[[Decimal], bool], most: Decimal) -> Decimal:
    """The smallest amount up to `most` that is enough, given that any larger one is too."""
    low, high = 0, to_fen(most)
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if is_enough(from_fen(middle)) else (middle + 1, high)
    return from_fen(low)


@dataclass(frozen=True)
class Projection:
    # Of the value day.
    terms: HoldingTerms
    opening: LedgerOpening
    # The P&L, premium, fees and margin that the close's positions come to.
    trading: Mapping[str, Decimal]
    cash: tuple[CashItem, ...]
    lots: tuple[Lot, ...]
    # The last close's prices, which are the benchmark for warrants until the next close.
    market: Market
    # How much less the exchange counted at the last close.
    fx_markdown: Decimal = ZERO
    securities_markdown: Decimal = ZERO

    @property
    def rules(self) -> DayRules:
        return self.terms.rules

    def after(self, *transfers: Transfer) -> "Projection":
        lots, cash = list(self.lots), self.cash
        for transfer in sorted((part for t in transfers for part in t.parts), key=lambda t: t.quantity < 0):
            if transfer.kind == "cash":
                cash += (cash_item(transfer),)
                continue
            lots = moved(lots, transfer)
            if transfer.quantity > 0 and not transfer.is_renewal:
                lots[-1] = self.terms.of_registered(lots[-1], [])
        return replace(self, lots=tuple(lots), cash=cash)

    def value(self, holding: Holding) -> ValuedHolding:
        market = self.market if holding.kind == "warrant" else Market((), (), self.rules)
        with localcontext(WIDE):
            return value_collateral([holding], market)[0][0]

    def value_of_lot(self, lot: Lot) -> ValuedHolding:
        return self.value(self.terms.counted([lot])[0])

    def value_of_currency(self, transfer: Transfer) -> Decimal:
        price = self.terms.valuations.get(asset_code(transfer.asset))
        return round_down(abs(transfer.quantity) * price.price * self.rules.exchange.fx_ratio) if price else ZERO

    @cached_property
    def valued(self) -> list[ValuedHolding]:
        return [self.value(holding) for holding in self.terms.counted(self.lots)]

    def funds_with(self, deposit: Decimal) -> LedgerFunds:
        """After a further deposit, or a withdrawal if it is negative."""
        ledger, dollars = self.opening.ledger, sum((v.value for v in self.valued if v.holding.kind == "fx"), ZERO)
        securities = sum((valued.value for valued in self.valued), ZERO) - dollars
        tables = DayTables(
            cash=(*self.cash, CashItem(ledger, "deposit", deposit)),
            value_changes=(
                LedgerFigure(ledger, "fx_value", -min(self.fx_markdown, dollars)),
                LedgerFigure(ledger, "securities_offered", -min(self.securities_markdown, securities)),
            ),
        )
        return ledger_funds(self.opening, self.trading, tables, self.valued, self.rules.exchange)

    @cached_property
    def funds(self) -> LedgerFunds:
        return self.funds_with(ZERO)

    def shortfall_with(self, deposit: Decimal = ZERO) -> Decimal:
        return shortfall(self.funds_with(deposit), self.rules.exchange)

    def most_without_a_call(self, most: Decimal) -> Decimal:
        """How much of that may leave in RMB."""
        return most - least(lambda kept: not self.shortfall_with(kept - most), most)

    def cash_needed(self, *, to_withdraw: bool = False) -> Decimal:
        """Each yuan also lifts the cap on securities, so this can be less than the shortfall.

        With `to_withdraw`, also what it takes for the withdrawals that are in it to be within the limit.
        """

        def is_enough(deposit: Decimal) -> bool:
            is_overdrawn = to_withdraw and not self.funds_with(deposit + FEN).withdrawable
            return not (is_overdrawn or self.shortfall_with(deposit))

        funds = self.funds
        return least(is_enough, max(funds.margin + funds.minimum - funds.cash, ZERO))

    def forced_conversion(self) -> Decimal:
        """The dollars in the ledger whose sale would close the gap in RMB, or all of them if none would."""
        dollars = [v for v in self.valued if v.holding.kind == "fx" and asset_code(v.holding.asset) == "usd"]

        def is_enough(quantity: Decimal) -> bool:
            sale = Transfer(
                ledger=self.opening.ledger,
                kind="fx",
                asset="USD",
                quantity=-quantity,
                day=self.rules.day,
                way="conversion",
            )
            return not self.after(sale).shortfall_with(round_down(quantity * dollars[0].price))

        return least(is_enough, round_down(sum((v.holding.quantity for v in dollars), ZERO))) if dollars else ZERO
