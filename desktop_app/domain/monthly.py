"""What the exchange sends on a month's first trading day (INE Clearing Rules Art. 51, CFFEX Art. 60)."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

FLOWS = ("deposits", "withdrawals", "pnl", "premium", "fees", "interest")
MONTH_ITEMS = ("opening_cash", *FLOWS, "cash", "margin", "reserve")


@dataclass(frozen=True)
class MonthLine:
    """One ledger's figures for the month, or for one day of it. A blank figure is not compared."""

    month: date
    ledger: str
    day: date | None = None
    opening_cash: Decimal | None = None
    deposits: Decimal | None = None
    withdrawals: Decimal | None = None
    pnl: Decimal | None = None
    premium: Decimal | None = None
    fees: Decimal | None = None
    interest: Decimal | None = None
    cash: Decimal | None = None
    margin: Decimal | None = None
    reserve: Decimal | None = None


@dataclass(frozen=True)
class FeeInvoice:
    month: date
    number: str
    amount: Decimal
