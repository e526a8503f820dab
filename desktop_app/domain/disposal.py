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
    # By when the member may declare what is to be sold. The time is in seconds after midnight.
    declare_by: date | None = None
    declare_by_time: int | None = None


@dataclass(frozen=True)
class Declaration:
    """A trading code's holding of a bond that the member asks to have sold (CFFEX Detailed Clearing Rules Art. 76)."""

    notice: str
    asset: str
    day: date
    time: int
    client: str | None = None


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
    is_in_kind: bool = False


@dataclass(frozen=True)
class PaymentInKind:
    """An agreement of the exchange, the member and the holder to hand an asset over for part of the debt."""

    notice: str
    agreed_on: date
    kind: str
    asset: str
    quantity: Decimal
    value: Decimal
    holder: str
    client: str | None = None
    # For bonds, the joint application to the depository.
    applied_on: date | None = None
    transferred_on: date | None = None

    @property
    def as_sale(self) -> Sale | None:
        if (day := self.transferred_on) is None:
            return None
        return Sale(self.notice, day, self.kind, self.asset, self.quantity, self.value, self.client, is_in_kind=True)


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
    declarations: Sequence[Declaration] = ()
    # Those that have been carried out are among the sales too.
    in_kind: Sequence[PaymentInKind] = ()
