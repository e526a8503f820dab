"""The firm's own clients, and the terms on which it clears them (INE Clearing Rules Art. 19 and 31, CFFEX Art. 28)."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from desktop_app.domain.text import Msg

CLIENT_KINDS = {
    "client": Msg("Client account"),
    "osp": Msg("Overseas special participant"),
    "omnibus": Msg("Omnibus account of an intermediary"),
    "trading_member": Msg("Trading member"),
}


@dataclass(frozen=True)
class ClientAccount:
    account: str
    name: str
    kind: str
    first: date
    opening_cash: Decimal
    template: str | None = None
    minimum: Decimal | None = None


@dataclass(frozen=True)
class AccountLink:
    """Whose a trading code is at an exchange. With no code, whose a whole ledger is."""

    account: str
    first: date
    client: str | None = None
    ledger: str | None = None
    last: date | None = None


@dataclass(frozen=True)
class TemplateChange:
    account: str
    first: date
    template: str | None = None


@dataclass(frozen=True)
class ClientRate:
    """`template` may also be one account. With no `contract`, it covers every product."""

    template: str
    first: date
    contract: str | None = None
    margin: Decimal | None = None
    margin_add: Decimal | None = None
    fee_times: Decimal | None = None
    fee_rate: Decimal | None = None
    fee_per_lot: Decimal | None = None
    today_rate: Decimal | None = None
    today_per_lot: Decimal | None = None


@dataclass(frozen=True)
class ClientCash:
    day: date
    account: str
    kind: str
    amount: Decimal
    remarks: str | None = None


@dataclass(frozen=True)
class BankBalance:
    day: date
    number: str
    amount: Decimal
