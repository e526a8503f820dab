"""A ledger's funds (INE Clearing Rules Art. 37-40, 44 and 79; CFFEX Detailed Clearing Rules Art. 49-51, 54 and 67)."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal

from desktop_app.clearing.collateral import ValuedHolding
from desktop_app.domain.money import ZERO, round_down
from desktop_app.domain.problems import InputError, Problem
from desktop_app.domain.tables import FEE_KINDS, DayTables, LedgerOpening
from desktop_app.domain.terms import ExchangeTerms
from desktop_app.domain.text import Msg


@dataclass(frozen=True, kw_only=True)
class LedgerFunds:
    ledger: str
    kind: str
    opening_cash: Decimal
    opening_margin: Decimal
    opening_collateral: Decimal
    pnl: Decimal
    premium: Decimal
    fees: Decimal
    # Part of `fees`.
    collateral_fee: Decimal
    deposits: Decimal
    withdrawals: Decimal
    interest: Decimal
    cash: Decimal
    fx_value: Decimal
    securities_offered: Decimal
    bonds_offered: Decimal
    securities_value: Decimal
    margin: Decimal
    reserve: Decimal
    minimum: Decimal
    margin_call: Decimal
    withdrawable: Decimal
    standing: str

    @property
    def opening_reserve(self) -> Decimal:
        return self.opening_cash + self.opening_collateral - self.opening_margin

    @property
    def collateral(self) -> Decimal:
        return self.fx_value + self.securities_value

    def next_opening(self) -> LedgerOpening:
        return LedgerOpening(self.ledger, self.kind, self.cash, self.margin, self.collateral, self.minimum)


def _minimum(opening: LedgerOpening, terms: ExchangeTerms) -> Decimal:
    minimum = terms.minimum_reserve(opening.kind) if opening.minimum is None else opening.minimum
    if minimum is None:
        message = Msg(
            "Ledger {ledger} needs its own minimum reserve: the rules give none for kind {kind}.",
            ledger=opening.ledger,
            kind=opening.kind,
        )
        raise InputError(Problem(message, opening.origin, "minimum", ""))
    return minimum + ZERO


def _standing(reserve: Decimal, minimum: Decimal) -> str:
    if reserve < 0:
        return "liquidation"
    return "no_opening" if reserve < minimum else "normal"


def ledger_funds(
    opening: LedgerOpening,
    trading: Mapping[str, Decimal],
    tables: DayTables,
    collateral: Iterable[ValuedHolding],
    terms: ExchangeTerms,
) -> LedgerFunds:
    """`trading` holds the ledger's pnl, premium, fees and margin. Other ledgers' items are passed over."""
    moved = dict.fromkeys(("deposit", "withdrawal", "interest", "pnl", *FEE_KINDS), ZERO)
    for item in tables.cash:
        if item.ledger == opening.ledger:
            moved[item.kind] += item.amount
    holdings = [valued for valued in collateral if valued.holding.ledger == opening.ledger]
    fx_value = sum((valued.value for valued in holdings if valued.holding.kind == "fx"), ZERO)
    offered = sum((valued.value for valued in holdings if valued.holding.kind != "fx"), ZERO)

    fees, margin, minimum = (
        sum((moved[kind] for kind in FEE_KINDS), trading["fees"]),
        trading["margin"],
        _minimum(opening, terms),
    )
    pnl = trading["pnl"] + moved["pnl"]
    revalued = {figure.kind: figure.amount for figure in tables.revaluations if figure.ledger == opening.ledger}

    def valued(kind: str, amount: Decimal) -> Decimal:
        changes = (f.amount for f in tables.value_changes if (f.ledger, f.kind) == (opening.ledger, kind))
        return sum(changes, revalued.get(kind, amount))

    fx_value, offered = valued("fx_value", fx_value), valued("securities_offered", offered)
    cash = opening.cash + pnl + trading["premium"] - fees
    cash += moved["deposit"] - moved["withdrawal"] + moved["interest"]
    cash_balance = cash + fx_value
    securities = valued("securities_value", max(min(offered, round_down(terms.cash_multiplier * cash_balance)), ZERO))
    reserve = cash_balance + securities - margin
    margin_in_cash = margin - min(securities, margin * terms.withdrawal_cover)
    return LedgerFunds(
        ledger=opening.ledger,
        kind=opening.kind,
        opening_cash=opening.cash,
        opening_margin=opening.margin,
        opening_collateral=opening.collateral,
        pnl=pnl,
        premium=trading["premium"],
        fees=fees,
        collateral_fee=moved["collateral_fee"],
        deposits=moved["deposit"],
        withdrawals=moved["withdrawal"],
        interest=moved["interest"],
        cash=cash,
        fx_value=fx_value,
        securities_offered=offered,
        bonds_offered=sum((valued.value for valued in holdings if valued.holding.kind == "bond"), ZERO),
        securities_value=securities,
        margin=margin,
        reserve=reserve,
        minimum=minimum,
        margin_call=max(minimum - reserve, ZERO),
        withdrawable=max(round_down(cash_balance - margin_in_cash - minimum), ZERO),
        standing=_standing(reserve, minimum),
    )
