"""Each client's funds across the exchanges, and whether the firm holds enough to cover them."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any

import polars as pl

from desktop_app.clearing.clients.exchange_day import ClientRecords
from desktop_app.clearing.funds import ledger_funds
from desktop_app.domain.clients import BankBalance, ClientAccount, ClientCash
from desktop_app.domain.money import ZERO, from_fen, round_fraction, to_fen
from desktop_app.domain.tables import CashItem, DayTables, LedgerOpening
from desktop_app.domain.terms import ExchangeTerms

CLIENT_FLOWS = (
    "deposits",
    "withdrawals",
    "closed_pnl",
    "open_pnl",
    "settled_pnl",
    "premium_in",
    "premium_out",
    "trade_fees",
    "settled_fees",
    "other_fees",
    "interest",
)
_BALANCES = (
    "opening_cash",
    "cash",
    "pledged",
    "equity",
    "margin",
    "long_value",
    "short_value",
    "market_equity",
    "available",
    "call",
)
CLIENT_FUNDS: dict[str, Any] = {"account": pl.String, **dict.fromkeys((*CLIENT_FLOWS, *_BALANCES), pl.Int64)}


@dataclass(frozen=True)
class ClientsDay:
    day: date
    # As `CLIENT_FUNDS`, in fen.
    funds: pl.DataFrame
    exchanges: Mapping[str, ClientRecords]
    cash: tuple[ClientCash, ...]
    # The RMB in the firm's ledgers at the exchanges.
    at_exchanges: Decimal


def risk_degree(margin: int, equity: int) -> Decimal | None:
    """Margin as a percentage of equity. None where there is margin or a debt, and no equity."""
    if equity <= 0:
        return None if margin or equity else ZERO
    return round_fraction(Fraction(100 * margin, equity))


def client_funds(
    accounts: Iterable[ClientAccount],
    opening_cash: Mapping[str, int],
    records: Collection[ClientRecords],
    cash: Iterable[ClientCash],
    terms: ExchangeTerms,
) -> pl.DataFrame:
    """Collateral is capped as the exchange caps it."""
    summed = (
        pl.concat([r.totals for r in records], how="diagonal_relaxed").group_by("account").sum()
        if records
        else pl.DataFrame()
    )
    totals = {row["account"]: row for row in summed.iter_rows(named=True)}
    moved_cash: dict[str, list[CashItem]] = defaultdict(list)
    for item in cash:
        moved_cash[item.account].append(CashItem(item.account, item.kind, item.amount))
    rows = []
    for account in accounts:
        code, fen = account.account, defaultdict(int, totals.get(account.account, {}))
        brought = from_fen(opening_cash[code]) if code in opening_cash else account.opening_cash
        if payment := from_fen(fen["payment"]):
            moved_cash[code].append(CashItem(code, "deposit" if payment > 0 else "withdrawal", abs(payment)))
        holdings = [
            replace(v, holding=replace(v.holding, ledger=code)) for r in records for v in r.holdings.get(code, ())
        ]
        funds = ledger_funds(
            LedgerOpening(code, account.kind, brought, ZERO, ZERO, account.minimum or ZERO),
            {name: from_fen(fen[name]) for name in ("pnl", "premium", "fees", "margin")},
            DayTables(cash=tuple(moved_cash[code])),
            holdings,
            terms,
        )
        amounts = {
            name: getattr(funds, name) for name in ("opening_cash", "deposits", "withdrawals", "interest", "cash")
        }
        amounts |= {
            "pledged": funds.collateral,
            "equity": funds.cash + funds.collateral,
            "available": funds.reserve,
            "call": funds.margin_call,
        }
        fen |= {name: to_fen(amount) for name, amount in amounts.items()}
        # Prices off the tick can leave a fen of rounding between the lots and the whole. It stays with the open P&L.
        fen["open_pnl"] = fen["pnl"] - fen["closed_pnl"] - fen["settled_pnl"]
        fen["premium_out"] = fen["premium_in"] - fen["premium"]
        fen["other_fees"] += to_fen(funds.fees) - fen["fees"]
        fen["market_equity"] = fen["equity"] + fen["long_value"] - fen["short_value"]
        rows.append([code, *(fen[name] for name in (*CLIENT_FLOWS, *_BALANCES))])
    return pl.DataFrame(rows, schema=CLIENT_FUNDS, orient="row")


@dataclass(frozen=True)
class CoverCheck:
    """INE Clearing Rules Art. 30. One client's debt is the firm's to bear, and never lessens what others are owed."""

    owed: Decimal
    at_exchanges: Decimal
    pledged: Decimal
    # None if no balance is entered for the day.
    at_banks: Decimal | None
    unlinked: int

    @property
    def surplus(self) -> Decimal:
        return self.at_exchanges + self.pledged + (self.at_banks or ZERO) - self.owed

    @property
    def verdict(self) -> str:
        if self.surplus < 0:
            return "incomplete" if self.at_banks is None else "short"
        return "incomplete" if self.unlinked else "covered"


def cover_check(day: ClientsDay, balances: Sequence[BankBalance]) -> CoverCheck:
    owed, pledged = day.funds.select(pl.col("equity").clip(lower_bound=0).sum(), pl.sum("pledged")).row(0)
    at_banks = sum((balance.amount for balance in balances), ZERO) if balances else None
    unlinked = sum(len(records.unlinked) for records in day.exchanges.values())
    return CoverCheck(from_fen(owed), day.at_exchanges, from_fen(pledged), at_banks, unlinked)
