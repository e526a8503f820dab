"""The book's tables. Workflow is relational; a day's long tables are Parquet blobs."""

from __future__ import annotations

from datetime import UTC, date, datetime
from decimal import Decimal
from typing import Any, ClassVar

from sqlalchemy import JSON, BigInteger, DateTime, Dialect, ForeignKey, Index, MetaData, TypeDecorator, UniqueConstraint
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column, relationship

from desktop_app.domain.calendar import BEIJING
from desktop_app.domain.money import from_fen, to_fen


class Fen(TypeDecorator[Decimal]):
    """Money as a whole number of fen: SQLite would hold a decimal as a float."""

    impl = BigInteger
    cache_ok = True

    def process_bind_param(self, value: Decimal | None, dialect: Dialect) -> int | None:
        return None if value is None else to_fen(value)

    def process_result_value(self, value: int | None, dialect: Dialect) -> Decimal | None:
        return None if value is None else from_fen(value)


class Instant(TypeDecorator[datetime]):
    """Stored in UTC, read in Beijing time."""

    impl = DateTime
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.astimezone(UTC).replace(tzinfo=None)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.replace(tzinfo=UTC).astimezone(BEIJING)


class Base(DeclarativeBase):
    metadata = MetaData(
        naming_convention={
            "pk": "pk_%(table_name)s",
            "fk": "fk_%(table_name)s_%(column_0_name)s",
            "uq": "uq_%(table_name)s_%(column_0_N_name)s",
            "ix": "ix_%(table_name)s_%(column_0_N_name)s",
        }
    )
    type_annotation_map: ClassVar[dict[Any, Any]] = {
        Decimal: Fen,
        datetime: Instant,
        dict[str, Any]: JSON,
        list[str]: JSON,
    }


def _blob_key() -> Any:
    return mapped_column(ForeignKey("blob.sha256"))


class Blob(Base):
    __tablename__ = "blob"
    sha256: Mapped[str] = mapped_column(primary_key=True)
    content: Mapped[bytes]


class BlobPart(Base):
    """The rest of a blob that is too long for one value."""

    __tablename__ = "blob_part"
    sha256: Mapped[str] = mapped_column(ForeignKey("blob.sha256"), primary_key=True)
    number: Mapped[int] = mapped_column(primary_key=True)
    content: Mapped[bytes]


class Setting(Base):
    __tablename__ = "setting"
    name: Mapped[str] = mapped_column(primary_key=True)
    value: Mapped[str]


class Membership(Base):
    __tablename__ = "membership"
    exchange: Mapped[str] = mapped_column(primary_key=True)
    member_number: Mapped[str]
    opening_positions: Mapped[str | None] = _blob_key()
    ledgers: Mapped[list[Ledger]] = relationship(order_by="Ledger.code", cascade="all, delete-orphan")


class Ledger(Base):
    __tablename__ = "ledger"
    exchange: Mapped[str] = mapped_column(ForeignKey("membership.exchange"), primary_key=True)
    code: Mapped[str] = mapped_column(primary_key=True)
    kind: Mapped[str]
    minimum: Mapped[Decimal | None]
    # The trading day that the three balances open. The first import fills it in if it is empty.
    first_day: Mapped[date | None]
    cash: Mapped[Decimal | None]
    margin: Mapped[Decimal | None]
    collateral: Mapped[Decimal | None]


class Day(Base):
    __tablename__ = "day"
    __table_args__ = (UniqueConstraint("exchange", "trading_day"),)
    id: Mapped[int] = mapped_column(primary_key=True)
    exchange: Mapped[str] = mapped_column(ForeignKey("membership.exchange"))
    trading_day: Mapped[date]
    # Empty once the day is withdrawn. Its versions stay.
    current_number: Mapped[int | None]
    stale: Mapped[bool] = mapped_column(default=False)
    # Set while nothing but a new release has made it stale.
    stale_by_release: Mapped[bool | None]
    signed_by: Mapped[str | None]
    signed_at: Mapped[datetime | None]
    # What the exchange announced for this day: when its data came, when the market next opens, a deadline of its own.
    data_at: Mapped[datetime | None]
    opens_at: Mapped[datetime | None]
    due_at: Mapped[datetime | None]

    @property
    def was_changed(self) -> bool:
        """Whether somebody's change waits to be cleared into it."""
        return self.stale and not self.stale_by_release

    def outdate(self, *, by_release: bool = False) -> None:
        self.stale, self.stale_by_release = True, (by_release and not self.was_changed) or None


class DayVersion(Base):
    __tablename__ = "day_version"
    __table_args__ = (UniqueConstraint("day_id", "number"),)
    id: Mapped[int] = mapped_column(primary_key=True)
    day_id: Mapped[int] = mapped_column(ForeignKey("day.id"))
    number: Mapped[int]
    author: Mapped[str]
    created_at: Mapped[datetime]
    change: Mapped[dict[str, Any]]
    reason: Mapped[str]
    # Of everything besides the files that the figures rest on: opening state, rules and entries.
    basis_digest: Mapped[str]
    closing_digest: Mapped[str]
    verdict: Mapped[str]
    fresh_subjects: Mapped[list[str]]
    is_fully_compared: Mapped[bool]
    rules: Mapped[str] = _blob_key()
    # The inputs and results as JSON, which names a Parquet blob for each long table.
    details: Mapped[str] = _blob_key()
    # What the next day opens with.
    closing: Mapped[str] = _blob_key()
    # The short tables, for work that does not need the trades.
    summary: Mapped[str] = _blob_key()
    # Unused. It stays because the seals of format 0001 cover it.
    booked_digest: Mapped[str] = mapped_column(default="")
    # Empty in format 0001.
    engine: Mapped[str | None]
    # Whose work it still is, where its author only had a new release clear it again.
    prepared_by: Mapped[str | None]
    day: Mapped[Day] = relationship()
    files: Mapped[list[OriginalFile]] = relationship(order_by="OriginalFile.name")
    ledgers: Mapped[list[LedgerResult]] = relationship(order_by="LedgerResult.ledger")

    @property
    def responsible(self) -> str:
        """The one who may not be its second person."""
        return self.prepared_by or self.author


class OriginalFile(Base):
    __tablename__ = "original_file"
    version_id: Mapped[int] = mapped_column(ForeignKey("day_version.id"), primary_key=True)
    name: Mapped[str] = mapped_column(primary_key=True)
    # Empty for a file that was kept but not read.
    role: Mapped[str | None]
    content: Mapped[str] = _blob_key()


class LedgerResult(Base):
    __tablename__ = "ledger_result"
    version_id: Mapped[int] = mapped_column(ForeignKey("day_version.id"), primary_key=True)
    ledger: Mapped[str] = mapped_column(primary_key=True)
    kind: Mapped[str]
    opening_cash: Mapped[Decimal]
    opening_margin: Mapped[Decimal]
    opening_collateral: Mapped[Decimal]
    pnl: Mapped[Decimal]
    premium: Mapped[Decimal]
    fees: Mapped[Decimal]
    collateral_fee: Mapped[Decimal]
    deposits: Mapped[Decimal]
    withdrawals: Mapped[Decimal]
    interest: Mapped[Decimal]
    cash: Mapped[Decimal]
    fx_value: Mapped[Decimal]
    securities_offered: Mapped[Decimal]
    bonds_offered: Mapped[Decimal]
    securities_value: Mapped[Decimal]
    margin: Mapped[Decimal]
    reserve: Mapped[Decimal]
    minimum: Mapped[Decimal]
    margin_call: Mapped[Decimal]
    withdrawable: Mapped[Decimal]
    standing: Mapped[str]


class DayEntry(Base):
    """A row typed into the window, which joins the day's files."""

    __tablename__ = "day_entry"
    __table_args__ = (Index(None, "exchange", "trading_day"),)
    id: Mapped[int] = mapped_column(primary_key=True)
    exchange: Mapped[str] = mapped_column(ForeignKey("membership.exchange"))
    trading_day: Mapped[date]
    role: Mapped[str]
    values: Mapped[dict[str, Any]]
    author: Mapped[str]
    created_at: Mapped[datetime]
    reason: Mapped[str]
    withdrawn_at: Mapped[datetime | None]


class RegisterRow(Base):
    """One dated fact in one of the registers. A change withdraws the row and adds another."""

    __tablename__ = "register_row"
    __table_args__ = (Index(None, "exchange", "register", "day"),)
    id: Mapped[int] = mapped_column(primary_key=True)
    # Empty for a register of the whole firm.
    exchange: Mapped[str | None] = mapped_column(ForeignKey("membership.exchange"))
    register: Mapped[str]
    day: Mapped[date | None]
    values: Mapped[dict[str, Any]]
    author: Mapped[str]
    created_at: Mapped[datetime]
    # The imported file that it came from.
    file: Mapped[str | None] = _blob_key()
    withdrawn_at: Mapped[datetime | None]


class RequestRow(Base):
    __tablename__ = "request"
    __table_args__ = (Index(None, "exchange", "state", "day"),)
    id: Mapped[int] = mapped_column(primary_key=True)
    exchange: Mapped[str] = mapped_column(ForeignKey("membership.exchange"))
    reference: Mapped[str] = mapped_column(unique=True)
    state: Mapped[str]
    kind: Mapped[str]
    day: Mapped[date]
    transfer: Mapped[dict[str, Any]]
    remarks: Mapped[str]
    author: Mapped[str]
    approver: Mapped[str | None]
    submitted_at: Mapped[datetime | None]
    # The figures that it was last judged on.
    judgement: Mapped[str] = _blob_key()
    events: Mapped[list[RequestEvent]] = relationship(order_by="RequestEvent.id")


class RequestEvent(Base):
    __tablename__ = "request_event"
    id: Mapped[int] = mapped_column(primary_key=True)
    request_id: Mapped[int] = mapped_column(ForeignKey("request.id"), index=True)
    at: Mapped[datetime]
    actor: Mapped[str]
    state: Mapped[str]
    note: Mapped[str]


class ClientDay(Base):
    """The clients' clearing of one day, across the exchanges."""

    __tablename__ = "client_day"
    id: Mapped[int] = mapped_column(primary_key=True)
    trading_day: Mapped[date] = mapped_column(index=True)
    # False once anything that it rests on has changed.
    is_current: Mapped[bool]
    author: Mapped[str]
    created_at: Mapped[datetime]
    results: Mapped[str] = _blob_key()


class ConfirmedMove(Base):
    """A position transfer's lists, as confirmed."""

    __tablename__ = "confirmed_move"
    __table_args__ = (UniqueConstraint("exchange", "reference"),)
    id: Mapped[int] = mapped_column(primary_key=True)
    exchange: Mapped[str] = mapped_column(ForeignKey("membership.exchange"))
    reference: Mapped[str]
    day: Mapped[date]
    lists: Mapped[str] = _blob_key()
    author: Mapped[str]
    created_at: Mapped[datetime]


class IssuedDocument(Base):
    """A statement as it was saved or printed."""

    __tablename__ = "issued_document"
    id: Mapped[int] = mapped_column(primary_key=True)
    kind: Mapped[str]
    exchange: Mapped[str]
    day: Mapped[date]
    subject: Mapped[str]
    language: Mapped[str]
    suffix: Mapped[str]
    # Of what it says, without who issued it and when.
    wording: Mapped[str] = mapped_column(index=True)
    content: Mapped[str] = _blob_key()
    author: Mapped[str]
    created_at: Mapped[datetime]


class SavedMapping(Base):
    """How to read one kind of file. A day keeps its own copy of each mapping that read it."""

    __tablename__ = "saved_mapping"
    name: Mapped[str] = mapped_column(primary_key=True)
    content: Mapped[str] = _blob_key()


class RuleChange(Base):
    """An entry laid over the shipped rule tables."""

    __tablename__ = "rule_change"
    id: Mapped[int] = mapped_column(primary_key=True)
    table: Mapped[str]
    code: Mapped[str]
    values: Mapped[dict[str, Any]]
    effective: Mapped[date]
    author: Mapped[str]
    created_at: Mapped[datetime]
    reason: Mapped[str]


class Dispute(Base):
    __tablename__ = "dispute"
    id: Mapped[int] = mapped_column(primary_key=True)
    day_id: Mapped[int] = mapped_column(ForeignKey("day.id"), index=True)
    reference: Mapped[str] = mapped_column(unique=True)
    state: Mapped[str]
    # The names that its causes go by in the day's version in force. They follow from `causes`.
    subjects: Mapped[list[str]]
    summary: Mapped[dict[str, Any]]
    amount: Mapped[Decimal]
    language: Mapped[str]
    remarks: Mapped[str]
    author: Mapped[str]
    # As approved, and never changed once sent.
    letter: Mapped[str | None] = _blob_key()
    evidence: Mapped[str | None] = _blob_key()
    sent_at: Mapped[datetime | None]
    timing: Mapped[str | None]
    # The last trading day into which it carries.
    closed_on: Mapped[date | None]
    # What it objects to, with the facts. Empty in format 0001. No foreign key: SQLite cannot add one to a table.
    causes: Mapped[str | None]
    # Set where it closed by itself: the state that it goes back to if the difference returns.
    reopens_as: Mapped[str | None]
    # Set while the exchange's figures wait to be booked on the next trading day: the reason for taking them.
    concession: Mapped[str | None]
    day: Mapped[Day] = relationship()
    events: Mapped[list[DisputeEvent]] = relationship(order_by="DisputeEvent.id")


class DisputeEvent(Base):
    __tablename__ = "dispute_event"
    id: Mapped[int] = mapped_column(primary_key=True)
    dispute_id: Mapped[int] = mapped_column(ForeignKey("dispute.id"), index=True)
    at: Mapped[datetime]
    actor: Mapped[str]
    summary: Mapped[dict[str, Any]]
    file_name: Mapped[str | None]
    file: Mapped[str | None] = _blob_key()


class Person(Base):
    __tablename__ = "person"
    name: Mapped[str] = mapped_column(primary_key=True)
    role: Mapped[str]
    licence: Mapped[str]
    password_hash: Mapped[str]
    is_active: Mapped[bool]
    failures: Mapped[int]
    locked_until: Mapped[datetime | None]


class Proposal(Base):
    """A change of rates that waits for a second person."""

    __tablename__ = "proposal"
    id: Mapped[int] = mapped_column(primary_key=True)
    action: Mapped[str]
    arguments: Mapped[dict[str, Any]]
    summary: Mapped[dict[str, Any]]
    author: Mapped[str]
    created_at: Mapped[datetime]
    # `waiting`, `approved` or `refused`.
    state: Mapped[str] = mapped_column(index=True)


class AuditEvent(Base):
    __tablename__ = "audit_event"
    id: Mapped[int] = mapped_column(primary_key=True)
    at: Mapped[datetime]
    actor: Mapped[str]
    action: Mapped[str] = mapped_column(index=True)
    summary: Mapped[dict[str, Any]]
    # The digest of each row that the transaction changed, or null for one that it removed.
    seals: Mapped[dict[str, Any]]
    # Of this event and the digest of the one before.
    digest: Mapped[str]
    # Of the program that wrote it. Empty in format 0001, and no part of the digest.
    release: Mapped[str | None]
