"""Gathers all that a day of the book is cleared from: its files, entries, registers and the day before."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import partial

from sqlalchemy import select
from sqlalchemy.orm import Session

from desktop_app.book import blobs, days
from desktop_app.book.digests import digest_of
from desktop_app.book.models import DayEntry
from desktop_app.book.records import get_record
from desktop_app.clearing.treasury.joining import joined
from desktop_app.desk.days.known_items import known_items
from desktop_app.desk.days.movements import booked_for
from desktop_app.desk.days.opening import AsCleared, opening_state
from desktop_app.desk.files.folder_check import checked_with_notes
from desktop_app.desk.firm.setup import membership_of
from desktop_app.desk.system.engine import this_engine
from desktop_app.domain.problems import ENTERED, Origin
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import Holding, Price
from desktop_app.readers.day.assembling import Assembly
from desktop_app.readers.day.folder import DayFolder
from desktop_app.readers.tables.entries import read_entry
from desktop_app.reconcile.adopting import Adopted
from desktop_app.reconcile.causes.model import Cause, KnownItem
from desktop_app.reconcile.day import CheckedDay

# The role of an entry that takes over one of the exchange's figures.
DECISION = "decision"


def live_entries(session: Session, exchange: str, day: date) -> Sequence[DayEntry]:
    query = select(DayEntry).filter_by(exchange=exchange, trading_day=day, withdrawn_at=None)
    return session.scalars(query.order_by(DayEntry.id)).all()


@dataclass(frozen=True)
class Prepared:
    # Clears and compares, with those decisions.
    check: Callable[[Sequence[Adopted]], CheckedDay]
    adopted: list[Adopted]
    # The disputes carried into the day.
    known: list[KnownItem]
    # The digest of what the day rests on besides its files.
    basis: str
    filed_holdings: tuple[Holding, ...]


def prepared_day(session: Session, folder: DayFolder, rules: DayRules, as_cleared: AsCleared | None = None) -> Prepared:
    """With `as_cleared`, the firm's particulars, the day before and the disputes are as they were then."""
    exchange = rules.exchange.code
    membership, entries = membership_of(session, exchange), live_entries(session, exchange, rules.day)
    entered = [read_entry(entry.role, entry.values, entry.id) for entry in entries if entry.role != DECISION]
    adopted = [
        Adopted(get_record(session, entry.values["cause"], Cause), entry.values["decision"], Origin(ENTERED, entry.id))
        for entry in entries
        if entry.role == DECISION
    ]
    last = days.latest_before(session, exchange, rules.day)
    member = None if as_cleared else membership.member_number
    assembly = Assembly((*folder.readings, *entered), rules, member, needs_opening=last is None)
    assembly.require("prices")
    stated = assembly.opening([ledger.code for ledger in membership.ledgers])
    booked = booked_for(session, rules)
    previous, warnings = opening_state(session, membership, rules, stated, booked, as_cleared)
    inputs = assembly.inputs(previous.state)
    carried = (Price(code, price, source="yesterday") for code, price in previous.settlements.items())
    tables, notes = joined(replace(inputs.ours, prices=(*carried, *inputs.ours.prices)), booked, rules)
    basis: list[object] = [
        this_engine(),
        booked,
        days.state_digest(previous.state),
        blobs.digest(rules.reference.snapshot),
        [entry.id for entry in entries],
    ]
    known = known_items(session, rules, previous.differences)
    if as_cleared:
        references = {item.known for item in as_cleared.checked.explanation.items}
        known = [item for item in known if item.reference in references]
    basis.append([f"{item.reference} {item.cause.subject} {item.cause.effects}" for item in known])
    return Prepared(
        partial(
            checked_with_notes,
            replace(inputs, ours=tables),
            assembly,
            folder,
            [*warnings, *notes],
            known=known,
            last_funds=days.summary_of(session, last).theirs
            if last and last.day.trading_day == rules.calendar.shift(rules.day, -1)
            else None,
        ),
        adopted,
        known,
        digest_of(basis),
        inputs.ours.collateral,
    )
