"""Requests for cash and collateral, and the standing facts that they are judged by."""

from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from desktop_app.domain.codes import code_key

SECURITIES = ("bond", "warrant")
PENDING_STATES = ("draft", "approved", "submitted")
# Each currency, and the kind of transfer that moves it.
CURRENCY_KINDS = {"RMB": "cash", "USD": "fx"}
# The `way` of a transfer that only gives what is held a new validity.
RENEWAL = "renewal"
_DOLLAR_NAMES = ("usd", "us$", "$", "美元", "美金", "美圆", "美元现汇")


def asset_code(asset: str) -> str:
    """Equal for two spellings of one asset."""
    return "usd" if asset.lower() in _DOLLAR_NAMES else code_key(asset.lower())


@dataclass(frozen=True, kw_only=True)
class Transfer:
    """Cash or collateral that enters or leaves a ledger. RMB is kind `cash`; the other kinds are those of a holding."""

    ledger: str
    kind: str
    asset: str
    # Negative when it leaves.
    quantity: Decimal
    # The trading day whose clearing it enters.
    day: date
    reference: str = ""
    client: str | None = None
    price: Decimal | None = None
    ratio: Decimal | None = None
    maturity: date | None = None
    valid_until: date | None = None
    way: str = "transfer"
    account: str | None = None
    is_own_money: bool = False
    # The further issues of one posting of bonds.
    others: tuple["Transfer", ...] = ()
    # What was applied for, where only a part was done.
    asked: Decimal | None = None
    # The first day that was still to be imported when it was drafted.
    not_before: date | None = None
    # Set where its own day was signed off with a decision that stands for it: the day after.
    counts_from: date | None = None

    @property
    def parts(self) -> tuple["Transfer", ...]:
        """One for each asset."""
        rest = (replace(other, day=self.day, reference=self.reference) for other in self.others)
        return (replace(self, others=()), *rest)

    @property
    def assets(self) -> str:
        return ", ".join(part.asset for part in self.parts)

    @property
    def total(self) -> Decimal:
        return abs(sum((part.quantity for part in self.others), self.quantity))

    @property
    def is_renewal(self) -> bool:
        return self.way == RENEWAL

    @property
    def is_money(self) -> bool:
        return self.kind not in SECURITIES


@dataclass(frozen=True)
class Request:
    transfer: Transfer
    state: str
    remarks: str
    author: str
    approver: str | None


@dataclass(frozen=True)
class BankAccount:
    number: str
    bank: str
    currency: str
    closed_on: date | None = None


@dataclass(frozen=True)
class BankLine:
    account: str
    day: date
    paid_out: Decimal | None = None
    paid_in: Decimal | None = None
    serial: str | None = None
    remarks: str | None = None


@dataclass(frozen=True)
class Restriction:
    """`withdrawals` are suspended, or the `quota` for collateral is cancelled. With no client, for the whole ledger."""

    ledger: str
    kind: str
    first: date
    basis: str
    last: date | None = None
    client: str | None = None

    def holds_on(self, day: date) -> bool:
        return self.first <= day <= (self.last or date.max)


@dataclass(frozen=True)
class Authorisation:
    client: str
    document: str
    first: date
    last: date | None = None


@dataclass(frozen=True)
class Valuation:
    """A depository's clean price of a bond, or the central parity rate of a currency."""

    day: date
    asset: str
    price: Decimal
    source: str | None = None


@dataclass(frozen=True)
class Balance:
    """What one client held at a day's close. One day's balances restate that asset for the whole ledger."""

    day: date
    ledger: str
    kind: str
    asset: str
    quantity: Decimal
    ratio: Decimal
    client: str | None = None
    price: Decimal | None = None
    maturity: date | None = None
    valid_until: date | None = None


@dataclass(frozen=True)
class OwnFunds:
    """How much of a ledger's RMB was the firm's own at the close of a day."""

    day: date
    ledger: str
    amount: Decimal


@dataclass(frozen=True)
class Debit:
    """RMB that the exchange took from the firm's bank account unasked. In the ledger it is a deposit."""

    day: date
    ledger: str
    account: str
    amount: Decimal


@dataclass(frozen=True)
class Conversion:
    """Foreign currency that the exchange changed into RMB. With no account, it was taken from the ledger."""

    day: date
    ledger: str
    quantity: Decimal
    amount: Decimal
    account: str | None = None
    client: str | None = None


@dataclass(frozen=True)
class IntradayCall:
    """Margin that the exchange calls for before the close. Times are seconds after midnight."""

    day: date
    ledger: str
    amount: Decimal
    time: int
    due: int
    basis: str | None = None


@dataclass(frozen=True)
class WithdrawalLimit:
    """The most that the exchange lets a ledger withdraw in one day, in place of its formula."""

    ledger: str
    first: date
    amount: Decimal
    basis: str
    last: date | None = None
