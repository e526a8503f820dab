"""The records of a clearing member's Guarantee Fund (CFFEX Detailed Clearing Rules Art. 30-32 and 60)."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

# Each kind of entry, and its sign in the balance.
GUARANTEE_SIGNS = {"opening": 1, "paid_in": 1, "refunded": -1, "interest": 1, "charges": -1, "drawn": -1}


@dataclass(frozen=True)
class GuaranteeEntry:
    day: date
    kind: str
    amount: Decimal


@dataclass(frozen=True)
class GuaranteeBasis:
    """What sets the requirement for the quarter that starts on `quarter`."""

    quarter: date
    member_class: str
    market_total: Decimal
    turnover_share: Decimal
    margin_share: Decimal
    notified: Decimal | None = None


@dataclass(frozen=True)
class GuaranteeStatement:
    """The exchange's figures. One that is blank is not compared."""

    quarter: date
    opening: Decimal | None = None
    paid_in: Decimal | None = None
    refunded: Decimal | None = None
    interest: Decimal | None = None
    charges: Decimal | None = None
    drawn: Decimal | None = None
    closing: Decimal | None = None
