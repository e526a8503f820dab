"""What a ledger is short of, by our figures and by the exchange's."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal

from desktop_app.clearing.funds import LedgerFunds, ledger_funds
from desktop_app.domain.money import ZERO, round_down
from desktop_app.domain.tables import DayTables, LedgerFigure, LedgerOpening
from desktop_app.domain.terms import ExchangeTerms
from desktop_app.domain.treasury import IntradayCall


def rmb_reserve(funds: LedgerFunds) -> Decimal:
    """RMB cash less the margin that other collateral does not cover: our reading of INE Clearing Rules Art. 42."""
    return funds.cash - max(funds.margin - funds.collateral, ZERO)


def shortfall(funds: LedgerFunds, terms: ExchangeTerms) -> Decimal:
    """The margin call; or, at an exchange that takes foreign currency, the gap in RMB, which is never smaller."""
    return max(funds.minimum - rmb_reserve(funds), ZERO) if terms.accepts("fx") else funds.margin_call


@dataclass(frozen=True)
class CallState:
    amount: Decimal
    # Of that, what has not come in; and of that, what no deposit has been requested for.
    unpaid: Decimal
    to_pay: Decimal
    # None for the call at the last close.
    intraday: IntradayCall | None = None


@dataclass(frozen=True)
class Balances:
    """One side's figures for a ledger's close."""

    cash: Decimal
    margin: Decimal
    fx_value: Decimal
    # Before the cap.
    securities: Decimal

    def worse_of(self, other: "Balances") -> "Balances":
        return Balances(
            min(self.cash, other.cash),
            max(self.margin, other.margin),
            min(self.fx_value, other.fx_value),
            min(self.securities, other.securities),
        )

    def funds(self, like: LedgerFunds, terms: ExchangeTerms) -> LedgerFunds:
        ledger = like.ledger
        values = (
            LedgerFigure(ledger, "fx_value", self.fx_value),
            LedgerFigure(ledger, "securities_offered", self.securities),
        )
        return ledger_funds(
            LedgerOpening(ledger, like.kind, self.cash, ZERO, ZERO, like.minimum),
            {"pnl": ZERO, "premium": ZERO, "fees": ZERO, "margin": self.margin},
            DayTables(revaluations=values),
            (),
            terms,
        )


def balances_of(funds: LedgerFunds, stated: Mapping[str, Decimal], terms: ExchangeTerms) -> Balances:
    """`stated` takes the place of our own figures. Securities that stand at the cap are worth at least that."""
    cash, margin, fx_value = (stated.get(name, getattr(funds, name)) for name in ("cash", "margin", "fx_value"))
    counted = stated.get("securities_value", funds.securities_value)
    capped_on = cash + fx_value if "securities_value" in stated else funds.cash + funds.fx_value
    is_capped = counted >= round_down(terms.cash_multiplier * capped_on)
    balances = Balances(cash, margin, fx_value, max(funds.securities_offered, counted) if is_capped else counted)
    if "reserve" not in stated:
        return balances
    # A reserve that the other figures do not give is still the one that the exchange goes by.
    return replace(balances, margin=margin + max(balances.funds(funds, terms).reserve - stated["reserve"], ZERO))
