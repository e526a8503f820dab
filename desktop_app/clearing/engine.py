"""Clears one day of one exchange."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal, localcontext

import polars as pl

from desktop_app.clearing import checks
from desktop_app.clearing.accounts import (
    client_accounts,
    contract_terms,
    held_only,
    moved,
    position_totals,
)
from desktop_app.clearing.charges import order_fees, reductions
from desktop_app.clearing.collateral import ValuedHolding, value_collateral
from desktop_app.clearing.delivery.frames import delivery_frame
from desktop_app.clearing.efp import efp_movements
from desktop_app.clearing.expiry import expiry_movements
from desktop_app.clearing.fees import with_fees
from desktop_app.clearing.funds import LedgerFunds, ledger_funds
from desktop_app.clearing.lookup import places_in
from desktop_app.clearing.lots import overclosed, split_closes
from desktop_app.clearing.margin import with_covers, with_margin
from desktop_app.clearing.market import Market
from desktop_app.domain.codes import code_key
from desktop_app.domain.money import WIDE, ZERO, from_fen
from desktop_app.domain.problems import Problem, refuse_if_any
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import (
    MOVEMENTS,
    POSITION_KEY,
    POSITIONS,
    TRADES,
    DayTables,
    DeliveryStep,
    Opening,
    no_positions,
    no_trades,
)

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


def ledger_totals(
    accounts: pl.DataFrame, charges: pl.DataFrame, deliveries: Iterable[DeliveryStep]
) -> dict[str, dict[str, Decimal]]:
    amounts = pl.concat([accounts, charges.select("ledger", fees="amount"), delivery_frame(deliveries)], how="diagonal")
    totals: dict[str, dict[str, Decimal]] = defaultdict(lambda: dict.fromkeys(_LEDGER_TOTALS, ZERO))
    for ledger, *fen in amounts.group_by("ledger").agg(pl.sum(*_LEDGER_TOTALS)).iter_rows():
        totals[ledger] = dict(zip(_LEDGER_TOTALS, map(from_fen, fen), strict=True))
    return totals


def clear_clients(opening: pl.DataFrame, tables: DayTables, market: Market, *, is_trial: bool = False) -> ClearedDay:
    """Everything but the ledgers' funds. Clients do not affect one another, so any of them can be cleared alone.

    A trial may close more than is held, since it lies between our records and the exchange's.
    """
    rules = market.rules
    held, high_frequency = held_only(opening), high_frequency_clients(tables, rules)
    trades = no_trades() if tables.trades is None else tables.trades.select(*TRADES)
    efps = efp_movements(held, tables.efps, market)
    tradable = moved(held, efps) if efps.height else held
    split = split_closes(trades, tradable, rules.exchange.close_rule)
    traded = split.positions["contract"].unique().to_list()
    terms = contract_terms(held, traded, market)
    refuse_if_any(() if is_trial else overclosed(split.trades))
    sizes = terms.select("multiplier", "tick")[places_in(terms, split.positions, ["contract"])]
    trades = split.trades.hstack(sizes[split.trades["position"]])
    checks.refuse_absurd_size(held, trades, terms)
    trades = with_fees(trades, market, high_frequency)
    totals = position_totals(split, trades)
    positions = held_only(totals).select(*POSITION_KEY, "long", "short")
    movements = (
        pl.DataFrame(schema=MOVEMENTS) if market.is_intraday else expiry_movements(positions, tables.exercises, market)
    )
    if movements.height:
        positions = moved(positions, movements)
        terms = contract_terms(held, [*traded, *movements["contract"].unique()], market)
    positions = with_margin(with_covers(positions, tables.covers, market), market, tables.charged_sides)
    movements = pl.concat([efps, movements])
    accounts = client_accounts(held, totals, movements, positions, terms)
    charges = pl.concat([order_fees(tables, market), reductions(totals, market, high_frequency)])
    warnings = () if is_trial else (*checks.contract_warnings(terms, market), *checks.trade_warnings(trades))
    return ClearedDay(
        (), trades.select(*TRADES, "today_lots", "fees"), positions, accounts, movements, charges, (), warnings
    )


def with_funds(clients: ClearedDay, opening: Opening, tables: DayTables, market: Market) -> ClearedDay:
    collateral, warnings = value_collateral(tables.collateral, market)
    totals, terms = ledger_totals(clients.accounts, clients.charges, tables.deliveries), market.rules.exchange
    ledgers = tuple(ledger_funds(row, totals[row.ledger], tables, collateral, terms) for row in opening.ledgers)
    return replace(
        clients, ledgers=ledgers, collateral=collateral, warnings=(*clients.warnings, *warnings, *market.assumptions)
    )


def clear_day(opening: Opening, tables: DayTables, rules: DayRules, *, is_intraday: bool = False) -> ClearedDay:
    """The tables' codes must already be unified and validated. Raises `InputError` if the day cannot be cleared.

    Before the close nothing expires, and warrants keep yesterday's price (INE Clearing Rules Art. 41 and 77).
    """
    with localcontext(WIDE):
        market = Market(tables.prices, tables.rates, rules, is_intraday=is_intraday)
        return with_funds(clear_clients(opening.positions, tables, market), opening, tables, market)
