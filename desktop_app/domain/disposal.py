"""The records of an exchange's disposal of collateral, from its notice to the last invoice."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal


@dataclass(frozen=True)
class DisposalNotice:
    reference: str
    day: date
    ledger: str
    debt: Decimal


@dataclass(frozen=True)
class Frozen:
    notice: str
    kind: str
    asset: str
    quantity: Decimal
    client: str | None = None
    released_on: date | None = None


@dataclass(frozen=True)
class BiddingRound:
    notice: str
    asset: str
    round: int
    day: date
    # In seconds after midnight.
    closes: int
    discount: Decimal
    smallest_bid: Decimal
    deposit_share: Decimal


@dataclass(frozen=True)
class Bid:
    notice: str
    asset: str
    round: int
    bidder: str
    time: int
    price: Decimal
    quantity: Decimal
    # A winner who does not pay loses the deposit, and the lot goes back on sale.
    defaulted_on: date | None = None


@dataclass(frozen=True)
class Sale:
    """`day` is when the proceeds reached the ledger."""

    notice: str
    day: date
    kind: str
    asset: str
    quantity: Decimal
    proceeds: Decimal
    client: str | None = None
    buyer: str | None = None
    round: int | None = None
    transferred_on: date | None = None
    details_on: date | None = None
    invoiced_on: date | None = None


@dataclass(frozen=True)
class Suspension:
    notice: str
    first: date
    basis: str
    last: date | None = None


@dataclass(frozen=True)
class Disposal:
    notice: DisposalNotice
    frozen: Sequence[Frozen]
    rounds: Sequence[BiddingRound]
    bids: Sequence[Bid]
    sales: Sequence[Sale]
    suspensions: Sequence[Suspension]
