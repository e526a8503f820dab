"""Clears one day of one exchange."""

from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal, localcontext

import polars as pl

from desktop_app.clearing import checks
from desktop_app.clearing.accounts import (
    client_accounts,
    contract_terms,
    held_only,
    moved,
    traded_positions,
)
from desktop_app.clearing.charges import order_fees, reductions
from desktop_app.clearing.collateral import ValuedHolding, value_collateral
from desktop_app.clearing.expiry import expiry_movements
from desktop_app.clearing.fees import with_fees
from desktop_app.clearing.funds import LedgerFunds, ledger_funds
from desktop_app.clearing.lots import overclosed, split_closes
from desktop_app.clearing.margin import with_covers, with_margin
from desktop_app.clearing.market import Market
from desktop_app.domain.codes import code_key
from desktop_app.domain.money import WIDE, ZERO, from_fen
from desktop_app.domain.problems import Problem, refuse_if_any
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import MOVEMENTS, POSITIONS, TRADES, DayTables, Opening, no_positions, no_trades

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
    movements: pl.DataFrame
    charges: pl.DataFrame
    collateral: tuple[ValuedHolding, ...]
    warnings: tuple[Problem, ...]

    def next_opening(self) -> Opening:
        return Opening(tuple(funds.next_opening() for funds in self.ledgers), carried(self.positions))


def carried(closing: pl.DataFrame) -> pl.DataFrame:
    """Closing positions as the next day's opening table."""
    return pl.concat([no_positions(), closing], how="diagonal").select(*POSITIONS)


def high_frequency_clients(tables: DayTables, rules: DayRules) -> set[str]:
    return {code_key(client) for client in (*rules.high_frequency_clients(), *tables.high_frequency)}


def ledger_totals(accounts: pl.DataFrame, charges: pl.DataFrame) -> dict[str, dict[str, Decimal]]:
    amounts = pl.concat([accounts, charges.select("ledger", fees="amount")], how="diagonal")
    totals: dict[str, dict[str, Decimal]] = defaultdict(lambda: dict.fromkeys(_LEDGER_TOTALS, ZERO))
    for ledger, *fen in amounts.group_by("ledger").agg(pl.sum(*_LEDGER_TOTALS)).iter_rows():
        totals[ledger] = dict(zip(_LEDGER_TOTALS, map(from_fen, fen), strict=True))
    return totals


def clear_day(opening: Opening, tables: DayTables, rules: DayRules, *, is_intraday: bool = False) -> ClearedDay:
    """The tables' codes must already be unified and validated. Raises `InputError` if the day cannot be cleared.

    Before the close nothing expires, and warrants keep yesterday's price (INE Clearing Rules Art. 41 and 77).
    """
    with localcontext(WIDE):
        market = Market(tables.prices, tables.rates, rules, is_intraday=is_intraday)
        held, high_frequency = held_only(opening.positions), high_frequency_clients(tables, rules)
        trades = no_trades() if tables.trades is None else tables.trades.select(*TRADES)
        traded = trades["contract"].unique().to_list()
        terms = contract_terms(held, traded, market)
        trades = split_closes(trades, held, rules.exchange.close_rule)
        refuse_if_any(overclosed(trades))
        trades = trades.join(terms.select("contract", "multiplier", "tick"), on="contract", maintain_order="left")
        checks.refuse_absurd_size(held, trades, terms)
        trades = with_fees(trades, market, high_frequency)
        positions = traded_positions(held, trades)
        movements = (
            pl.DataFrame(schema=MOVEMENTS) if is_intraday else expiry_movements(positions, tables.exercises, market)
        )
        if movements.height:
            positions = moved(positions, movements)
            terms = contract_terms(held, [*traded, *movements["contract"].unique()], market)
        positions = with_margin(with_covers(positions, tables.covers, market), market)
        accounts = client_accounts(held, trades, movements, positions, terms)
        charges = pl.concat([order_fees(tables, market), reductions(trades, market, high_frequency)])
        collateral, collateral_warnings = value_collateral(tables.collateral, market)
        totals = ledger_totals(accounts, charges)
        ledgers = tuple(
            ledger_funds(ledger, totals[ledger.ledger], tables.cash, collateral, rules.exchange)
            for ledger in opening.ledgers
        )
        warnings = (
            *checks.contract_warnings(terms, market),
            *checks.trade_warnings(trades),
            *collateral_warnings,
            *market.assumptions,
        )
    trades = trades.select(*TRADES, "today_lots", "fees")
    return ClearedDay(ledgers, trades, positions, accounts, movements, charges, collateral, warnings)
