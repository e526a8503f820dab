"""Clears one day of one exchange."""

from dataclasses import dataclass
from decimal import localcontext

import polars as pl

from desktop_app.clearing import checks
from desktop_app.clearing.accounts import client_accounts, closing_positions, contract_terms, held_only
from desktop_app.clearing.collateral import ValuedHolding, value_collateral
from desktop_app.clearing.fees import with_fees
from desktop_app.clearing.funds import LedgerFunds, ledger_funds
from desktop_app.clearing.lots import overclosed, split_closes
from desktop_app.clearing.margin import with_margin
from desktop_app.clearing.market import Market
from desktop_app.domain.money import WIDE, from_fen
from desktop_app.domain.problems import Problem, refuse_if_any
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import POSITIONS, TRADES, DayTables, Opening, no_positions, no_trades

_LEDGER_TOTALS = ("pnl", "premium", "fees", "margin")


@dataclass(frozen=True)
class ClearedDay:
    ledgers: tuple[LedgerFunds, ...]
    # In the order applied, with `today_lots` and `fees`.
    trades: pl.DataFrame
    # By hedge flag, with each side's own margin and the margin charged.
    positions: pl.DataFrame
    # By client and contract, as the exchange reports them.
    accounts: pl.DataFrame
    collateral: tuple[ValuedHolding, ...]
    warnings: tuple[Problem, ...]

    def next_opening(self) -> Opening:
        return Opening(tuple(funds.next_opening() for funds in self.ledgers), carried(self.positions))


def carried(closing: pl.DataFrame) -> pl.DataFrame:
    """Closing positions as the next day's opening table."""
    return pl.concat([no_positions(), closing], how="diagonal").select(*POSITIONS)


def clear_day(opening: Opening, tables: DayTables, rules: DayRules) -> ClearedDay:
    """The tables' codes must already be unified and validated. Raises `InputError` if the day cannot be cleared."""
    with localcontext(WIDE):
        market = Market(tables.prices, tables.rates, rules)
        held = held_only(opening.positions)
        trades = no_trades() if tables.trades is None else tables.trades
        terms = contract_terms(held, trades, market)

        trades = split_closes(trades, held, rules.exchange.close_rule)
        refuse_if_any(overclosed(trades))
        trades = trades.join(terms.select("contract", "multiplier", "tick"), on="contract", maintain_order="left")
        checks.refuse_absurd_size(held, trades, terms)
        trades = with_fees(trades, market)
        positions = with_margin(closing_positions(held, trades), market)
        accounts = client_accounts(held, trades, positions, terms)

        collateral, collateral_warnings = value_collateral(tables.collateral, market)
        totals = {ledger: fen for ledger, *fen in accounts.group_by("ledger").agg(pl.sum(*_LEDGER_TOTALS)).iter_rows()}
        ledgers = []
        for ledger in opening.ledgers:
            amounts = map(from_fen, totals.get(ledger.ledger, [0] * len(_LEDGER_TOTALS)))
            trading = dict(zip(_LEDGER_TOTALS, amounts, strict=True))
            ledgers.append(ledger_funds(ledger, trading, tables.cash, collateral, rules.exchange))

        warnings = (*checks.contract_warnings(terms, market), *checks.trade_warnings(trades), *collateral_warnings)
    trades = trades.select(*TRADES, "today_lots", "fees")
    return ClearedDay(tuple(ledgers), trades, positions, accounts, collateral, warnings)
