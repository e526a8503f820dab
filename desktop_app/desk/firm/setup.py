"""The firm: its name, memberships, ledgers and opening state."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass, field, fields, replace
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Any

import polars as pl
from sqlalchemy import select
from sqlalchemy.orm import Session

from desktop_app.book import blobs, days
from desktop_app.book.location import Location
from desktop_app.book.models import Day, DayEntry, Ledger, LedgerResult, Membership, RegisterRow, Setting
from desktop_app.desk.desk import DEADLINE_READING, FIRM_NAME, Clock, Desk, setting
from desktop_app.desk.firm.people import work_alone
from desktop_app.desk.system.new_books import new_book
from desktop_app.domain.codes import code_key, known_ledger
from desktop_app.domain.contracts import parse_contract
from desktop_app.domain.deadline import READINGS, SAFE_READING
from desktop_app.domain.problems import InputError, Problem, refuse_if_any
from desktop_app.domain.reference import shipped_reference
from desktop_app.domain.tables import LEDGER_KINDS
from desktop_app.domain.terms import EXCHANGES
from desktop_app.domain.text import Msg, tr
from desktop_app.readers.day.completing import Completer
from desktop_app.readers.day.folder import day_in_name, read_day_folder
from desktop_app.readers.day.openings import as_opening_positions, opening_of_funds, usual_ledger_kind
from desktop_app.readers.mapping.model import TableMapping
from desktop_app.readers.sources.files import read_folder
from desktop_app.reports.document import Issuer


@dataclass(frozen=True)
class LedgerSetup:
    """With no balances, the ledger opens from the `opening` table of its first day's folder."""

    code: str
    kind: str
    minimum: Decimal | None = None
    cash: Decimal | None = None
    margin: Decimal | None = None
    collateral: Decimal | None = None
    first_day: date | None = None


@dataclass(frozen=True)
class MembershipSetup:
    exchange: str
    member_number: str
    ledgers: tuple[LedgerSetup, ...]
    # With none, the first day opens from the `positions` table of its folder.
    positions: pl.DataFrame | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Firm:
    name: str
    memberships: tuple[MembershipSetup, ...]
    deadline_reading: str = SAFE_READING


def read_opening_state(
    folder: Path, exchange: str, mappings: Iterable[TableMapping] = ()
) -> tuple[tuple[LedgerSetup, ...], pl.DataFrame | None]:
    """What a day folder opens with; or, from a folder of the exchange's files alone, what that day closed with."""
    reference = shipped_reference()
    found = read_day_folder(read_folder(folder), mappings).for_exchange(exchange, reference)
    tables: dict[str, Any] = {
        role: rows for r in sorted(found.readings, key=lambda r: r.day or date.min) for role, rows in r.tables.items()
    }
    first_day, positions = None, tables.get("positions")
    if "opening" in tables:
        rows = next(reading.records("opening") for reading in found.readings if "opening" in reading.tables)
    elif "exchange/funds" in tables:
        rows = tuple(opening_of_funds(funds, usual_ledger_kind(exchange)) for funds in tables["exchange/funds"])
        positions, closed = tables.get("closing", tables.get("exchange/positions")), found.day or day_in_name(folder)
        first_day = closed and reference.calendar.shift(closed, 1)
    else:
        raise InputError(Msg("The folder has neither an opening table nor the exchange's funds of the day before."))
    if positions is not None:
        own = [
            code
            for code in positions["contract"].unique()
            if not (c := parse_contract(code, reference, date.max)) or c.product.exchange == exchange
        ]
        completer = Completer([row.ledger for row in rows], [], ())
        positions = as_opening_positions(
            positions.filter(pl.col("contract").is_in(own)), completer, is_one_row_each="opening" in tables
        )
    return tuple(
        LedgerSetup(r.ledger, r.kind, r.minimum, r.cash, r.margin, r.collateral, first_day) for r in rows
    ), positions


def _ledger_faults(exchange: str, ledger: LedgerSetup) -> Iterator[Msg]:
    balances = (ledger.cash, ledger.margin, ledger.collateral)
    if not ledger.code.strip():
        yield Msg("Enter the ledger's code, as the files give it.")
    if ledger.kind not in LEDGER_KINDS:
        yield Msg("Expected one of: {choices}.", choices=", ".join(LEDGER_KINDS))
    if ledger.kind == "trading" and not shipped_reference().articles(exchange, date.max).tiers:
        yield Msg("{exchange} has no trading members: it clears every member itself.", exchange=exchange)
    if balances.count(None) not in (0, len(balances)):
        yield Msg("Enter all three opening balances, or leave all three to the first day's folder.")
    if any(amount is not None and amount < 0 for amount in (ledger.minimum, ledger.margin, ledger.collateral)):
        yield Msg("Only cash can be negative.")
    if ledger.minimum is None and shipped_reference().exchange(exchange, date.max).minimum_reserve(ledger.kind) is None:
        yield Msg("Enter the minimum reserve: the rules give none for this kind of ledger.")


def _faults(firm: Firm) -> Iterator[Msg]:
    if not firm.name.strip():
        yield Msg("Enter the firm's name.")
    if not firm.memberships:
        yield Msg("Choose at least one exchange.")
    if firm.deadline_reading not in READINGS:
        yield Msg("Expected one of: {choices}.", choices=", ".join(READINGS))
    for membership in firm.memberships:
        exchange, codes = membership.exchange, [code_key(ledger.code) for ledger in membership.ledgers]
        if not membership.member_number.strip():
            yield Msg("Enter the member number at {exchange}.", exchange=exchange)
        if not codes:
            yield Msg("Add at least one ledger at {exchange}.", exchange=exchange)
        if len(set(codes)) < len(codes):
            yield Msg("Two ledgers at {exchange} have the same code.", exchange=exchange)
        for ledger in membership.ledgers:
            for fault in _ledger_faults(exchange, ledger):
                yield Msg("{exchange} ledger {ledger}: {fault}", exchange=exchange, ledger=ledger.code, fault=fault)


def validate_firm(firm: Firm) -> None:
    refuse_if_any(map(Problem, _faults(firm)))


def _setup_of(row: Ledger) -> LedgerSetup:
    return LedgerSetup(**{item.name: getattr(row, item.name) for item in fields(LedgerSetup)})


def load_firm(desk: Desk) -> Firm:
    with desk.reading() as session:
        rows = sorted(session.scalars(select(Membership)), key=lambda row: EXCHANGES.index(row.exchange))
        memberships = tuple(
            MembershipSetup(
                row.exchange,
                row.member_number,
                tuple(map(_setup_of, row.ledgers)),
                blobs.get_frame(session, row.opening_positions) if row.opening_positions else None,
            )
            for row in rows
        )
        return Firm(setting(session, FIRM_NAME), memberships, setting(session, DEADLINE_READING, SAFE_READING))


def membership_of(session: Session, exchange: str) -> Membership:
    membership = session.get(Membership, exchange)
    if membership is None:
        raise InputError(Msg("This book has no membership at {exchange}. Add it in Settings.", exchange=exchange))
    return membership


def ledger_named(membership: Membership, code: str) -> str:
    """As the book spells it."""
    codes = [ledger.code for ledger in membership.ledgers]
    if (known := known_ledger(code, codes)) not in codes:
        raise InputError(
            Problem(Msg("Expected one of: {choices}.", choices=", ".join(codes)), column="ledger", value=code)
        )
    return known


def _save_setting(desk: Desk, session: Session, name: str, value: str, summary: Msg) -> None:
    if setting(session, name) != value:
        session.merge(Setting(name=name, value=value))
        desk.record(session, "set_up", summary)


def _describe(exchange: str, ledger: LedgerSetup) -> Msg:
    return Msg(
        "Set {exchange} ledger {code}: kind {kind}, minimum {minimum}; opens on {first_day} with cash {cash}, "
        "margin {margin}, collateral {collateral}.",
        exchange=exchange,
        **{name: "-" if value is None else value for name, value in asdict(ledger).items()},
    )


def _save_ledgers(desk: Desk, session: Session, row: Membership, ledgers: tuple[LedgerSetup, ...]) -> None:
    exchange, stored = row.exchange, {ledger.code: ledger for ledger in row.ledgers}
    last = days.latest_before(session, exchange, date.max)
    for ledger in ledgers:
        values, old = asdict(ledger), stored.pop(ledger.code, None)
        if old is None:
            if last and not ledger.first_day:
                # A ledger added to a running book must not appear in the days already cleared.
                values["first_day"] = desk.reference(session).calendar.shift(last.day.trading_day, 1)
            row.ledgers.append(old := Ledger(code=ledger.code))
        else:
            values["first_day"] = ledger.first_day or old.first_day
        before, after = _setup_of(old), LedgerSetup(**values)
        if before == after:
            continue
        for name, value in values.items():
            setattr(old, name, value)
        desk.record(session, "set_up", _describe(exchange, after))
        # A new minimum or kind holds from the next day cleared. New balances change every day since the first.
        if replace(before, kind=after.kind, minimum=after.minimum) != after:
            days.mark_stale(session, exchange, min(filter(None, (before.first_day, after.first_day)), default=date.min))
    for code, dropped in stored.items():
        if session.scalar(
            days.current_versions(exchange).join(LedgerResult).where(LedgerResult.ledger == code).limit(1)
        ):
            raise InputError(Msg("Ledger {ledger} has cleared days, so it cannot be removed.", ledger=code))
        row.ledgers.remove(dropped)
        desk.record(session, "set_up", Msg("Removed {exchange} ledger {ledger}.", exchange=exchange, ledger=code))


def _save_membership(desk: Desk, session: Session, setup: MembershipSetup) -> None:
    exchange = setup.exchange
    row = session.get(Membership, exchange) or Membership(exchange=exchange)
    if row.member_number != setup.member_number:
        row.member_number = setup.member_number
        session.add(row)
        desk.record(
            session,
            "set_up",
            Msg("Set the {exchange} member number to {number}.", exchange=exchange, number=row.member_number),
        )
    stored = blobs.get_frame(session, row.opening_positions) if row.opening_positions else None
    if setup.positions is not None and (stored is None or not stored.equals(setup.positions)):
        row.opening_positions = blobs.put_frame(session, setup.positions)
        days.mark_stale(session, exchange, date.min)
        summary = Msg("Set {count} opening positions at {exchange}.", count=setup.positions.height, exchange=exchange)
        desk.record(session, "set_up", summary)
    _save_ledgers(desk, session, row, setup.ledgers)


def save_firm(desk: Desk, firm: Firm) -> None:
    validate_firm(firm)
    with desk.writing("administrator") as session:
        _save_setting(desk, session, FIRM_NAME, firm.name, Msg("Named the firm {name}.", name=firm.name))
        reading = Msg("Objection deadline: {reading}.", reading=READINGS[firm.deadline_reading])
        _save_setting(desk, session, DEADLINE_READING, firm.deadline_reading, reading)
        kept = [membership.exchange for membership in firm.memberships]
        for row in session.scalars(select(Membership).where(Membership.exchange.not_in(kept))).all():
            if session.scalar(select(Day.id).where(Day.exchange == row.exchange).limit(1)):
                raise InputError(Msg("{exchange} has cleared days, so it cannot be removed.", exchange=row.exchange))
            if any(
                session.scalar(select(model.id).filter_by(exchange=row.exchange).limit(1))
                for model in (RegisterRow, DayEntry)
            ):
                raise InputError(Msg("{exchange} has records, so it cannot be removed.", exchange=row.exchange))
            session.delete(row)
            desk.record(session, "set_up", Msg("Removed the membership at {exchange}.", exchange=row.exchange))
        for membership in firm.memberships:
            _save_membership(desk, session, membership)


def create_firm_book(place: Path | str, firm: Firm, clock: Clock | None = None, *, is_alone: bool = False) -> Desk:
    """The book appears only once it holds the firm."""
    validate_firm(firm)
    location = Location.of(place)
    if location.path and location.path.is_dir():
        raise InputError(Msg("{path} is a folder. Name the book's file, like firm.book.", path=location))
    if location.path and location.path.exists():
        raise InputError(Msg("There is already a book at {path}.", path=location))
    with new_book(location) as unfinished:
        save_firm(desk := Desk(unfinished, clock=clock), firm)
        if is_alone:
            work_alone(desk, True, tr("Chosen when the book was set up."))
    return Desk(location, clock=clock)


def issuer_of(desk: Desk, session: Session, exchange: str) -> Issuer:
    number = membership_of(session, exchange).member_number
    return Issuer(setting(session, FIRM_NAME), number, desk.user, desk.now(), desk.is_practice)
