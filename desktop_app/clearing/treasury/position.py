"""Where a ledger stands between clearings: its last close, moved by the transfers since."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal, localcontext
from fractions import Fraction
from functools import cached_property

from desktop_app.clearing.collateral import ValuedHolding, value_collateral
from desktop_app.clearing.funds import LedgerFunds, ledger_funds
from desktop_app.clearing.market import Market
from desktop_app.clearing.treasury.joining import cash_item, priced
from desktop_app.clearing.treasury.lots import Lot, counted, moved
from desktop_app.domain.money import FEN, WIDE, ZERO, from_fen, round_down, to_fen, up_to_tick
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import CashItem, DayTables, Holding, LedgerFigure, LedgerOpening
from desktop_app.domain.terms import ExchangeTerms
from desktop_app.domain.treasury import Restriction, Transfer, Valuation


def rmb_reserve(funds: LedgerFunds) -> Decimal:
    """RMB cash less the margin that other collateral does not cover: our reading of INE Clearing Rules Art. 42."""
    return funds.cash - max(funds.margin - funds.collateral, ZERO)


def shortfall(funds: LedgerFunds) -> Decimal:
    """The margin call, or the gap in RMB if that is larger. It never is smaller."""
    return max(funds.minimum - rmb_reserve(funds), ZERO)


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
class Position:
    # Of the day on which the transfers would count.
    rules: DayRules
    opening: LedgerOpening
    lots: tuple[Lot, ...]
    # The last close's prices, which are the benchmark for warrants until the next close.
    market: Market
    valuations: tuple[Valuation, ...] = ()
    restrictions: tuple[Restriction, ...] = ()
    # How much less the exchange counted for the securities at the last close.
    markdown: Decimal = ZERO
    cash: tuple[CashItem, ...] = ()

    def after(self, *transfers: Transfer) -> "Position":
        lots, cash = list(self.lots), self.cash
        for transfer in sorted(transfers, key=lambda t: t.quantity < 0):
            if transfer.kind == "cash":
                cash += (cash_item(transfer),)
            else:
                lots = moved(lots, transfer)
        return replace(self, lots=tuple(lots), cash=cash)

    def value(self, holding: Holding) -> ValuedHolding:
        market = self.market if holding.kind == "warrant" else Market((), (), self.rules)
        with localcontext(WIDE):
            return value_collateral([holding], market)[0][0]

    def priced(self, lot: Lot) -> Lot:
        return replace(lot, holding=priced(lot.holding, None, self.valuations, self.rules, []))

    def value_of_lot(self, lot: Lot) -> ValuedHolding:
        return self.value(counted([self.priced(lot)], self.rules.day, self.restrictions)[0])

    @cached_property
    def valued(self) -> list[ValuedHolding]:
        return [self.value(h) for h in counted(map(self.priced, self.lots), self.rules.day, self.restrictions)]

    def funds_with(self, deposit: Decimal) -> LedgerFunds:
        """After a further deposit, or a withdrawal if it is negative."""
        ledger, offered = self.opening.ledger, sum((v.value for v in self.valued if v.holding.kind != "fx"), ZERO)
        tables = DayTables(
            cash=(*self.cash, CashItem(ledger, "deposit", deposit)),
            revaluations=(LedgerFigure(ledger, "securities_offered", max(offered - self.markdown, ZERO)),),
        )
        trading = {"pnl": ZERO, "premium": ZERO, "fees": ZERO, "margin": self.opening.margin}
        return ledger_funds(self.opening, trading, tables, self.valued, self.rules.exchange)

    @cached_property
    def funds(self) -> LedgerFunds:
        return self.funds_with(ZERO)

    def withdrawable_in_rmb(self) -> Decimal:
        """What the formula allows, less what would take the RMB reserve below the minimum."""
        most = self.funds.withdrawable
        return most - least(lambda kept: not shortfall(self.funds_with(kept - most)), most)

    def cash_needed(self, *, to_withdraw: bool = False) -> Decimal:
        """Each yuan also lifts the cap on securities, so this can be less than the shortfall."""

        def gap(deposit: Decimal) -> Decimal:
            funds = self.funds_with(deposit)
            in_cash = funds.margin - min(funds.securities_value, funds.margin * self.rules.exchange.withdrawal_cover)
            overdrawn = up_to_tick(in_cash + funds.minimum - funds.cash - funds.fx_value, FEN) if to_withdraw else ZERO
            return max(shortfall(funds), overdrawn)

        return least(lambda deposit: not gap(deposit), gap(ZERO))

    def forced_conversion(self) -> Decimal:
        """The dollars in the ledger whose sale would close the gap in RMB, or all of them if none would."""
        dollars = [v for v in self.valued if v.holding.kind == "fx" and v.holding.asset.upper() == "USD"]

        def is_enough(quantity: Decimal) -> bool:
            lots, left = [lot for lot in self.lots if lot.holding.kind != "fx"], quantity
            for valued in (v for v in self.valued if v.holding.kind == "fx"):
                taken = min(left, valued.holding.quantity) if valued in dollars else ZERO
                left -= taken
                lots.append(Lot(replace(valued.holding, quantity=valued.holding.quantity - taken)))
            return not shortfall(replace(self, lots=tuple(lots)).funds_with(round_down(quantity * dollars[0].price)))

        return least(is_enough, round_down(sum((v.holding.quantity for v in dollars), ZERO))) if dollars else ZERO
