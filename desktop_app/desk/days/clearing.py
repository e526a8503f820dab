"""Clears a day of the book from its files, its entries and the day before, and stores it as a version."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cached_property, partial

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from desktop_app import __version__
from desktop_app.book import blobs, days
from desktop_app.book.client_days import outdate_client_days
from desktop_app.book.digests import digest_of
from desktop_app.book.models import Day, DayEntry, DayVersion, Dispute, OriginalFile
from desktop_app.book.records import get_record
from desktop_app.clearing.treasury.joining import joined
from desktop_app.desk.days.known_items import close_settled, known_items
from desktop_app.desk.days.movements import booked_for, carried_on
from desktop_app.desk.days.opening import opening_state
from desktop_app.desk.days.restatements import CLEARED_BY_NEWER, engine_of
from desktop_app.desk.desk import Desk
from desktop_app.desk.files.folder_check import checked_with_notes
from desktop_app.desk.firm.setup import membership_of
from desktop_app.desk.system.engine import is_newer, this_engine
from desktop_app.desk.system.progress import Progress, silent
from desktop_app.domain.labels import VERDICTS
from desktop_app.domain.problems import ENTERED, InputError, Origin
from desktop_app.domain.reference import Reference
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import Holding, Price
from desktop_app.domain.text import Msg
from desktop_app.readers.day.assembling import Assembly
from desktop_app.readers.day.folder import DayFolder, read_day_folder
from desktop_app.readers.sources.files import SourceFile
from desktop_app.readers.tables.entries import read_entry
from desktop_app.reconcile.causes.model import Cause, KnownItem
from desktop_app.reconcile.day import Adopted, CheckedDay
from desktop_app.reconcile.restatement import has_fewer_breaks

# The role of an entry that takes over one of the exchange's figures.
DECISION = "decision"


@dataclass(frozen=True)
class Arrival:
    """Files that have been read, and what they say of themselves."""

    files: tuple[SourceFile, ...]
    folder: DayFolder
    reference: Reference
    named_day: date | None = None

    @cached_property
    def exchanges(self) -> list[str]:
        return self.folder.exchanges(self.reference)

    @property
    def day(self) -> date | None:
        return self.named_day or self.folder.day

    def for_exchange(self, exchange: str) -> "Arrival":
        """Without other exchanges' files, and with the mappings that read the rest, so that it can be read again."""
        folder = self.folder.for_exchange(exchange, self.reference)
        files = {f.name: f for f in self.files if folder.role_of_file(f.name) or not self.folder.role_of_file(f.name)}
        files |= {reading.mapping.name: reading.mapping for reading in folder.readings if reading.mapping}
        return replace(self, files=tuple(files.values()), folder=folder)


@dataclass(frozen=True)
class Imported:
    exchange: str
    day: date
    number: int
    is_new_version: bool
    # Why it stays, though this release would clear it differently.
    hindrance: Msg | None = None

    @property
    def summary(self) -> Msg:
        which = {"exchange": self.exchange, "day": self.day, "number": self.number}
        if self.is_new_version:
            return Msg("{exchange} {day} is stored as version {number}.", **which)
        if self.hindrance:
            return Msg(
                "{exchange} {day} stays at version {number}, though this release would clear it differently. {reason}",
                reason=self.hindrance,
                **which,
            )
        return Msg("{exchange} {day} is unchanged, at version {number}.", **which)


def changed_files(version: DayVersion, arrival: Arrival) -> list[str]:
    """The files that were added, altered or removed. One that is not read does not count."""
    stored = {(file.name, file.content) for file in version.files if file.role}
    arrived = {
        (file.name, blobs.digest(file.content)) for file in arrival.files if arrival.folder.role_of_file(file.name)
    }
    return sorted({name for name, _ in stored ^ arrived})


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


def prepared_day(
    session: Session, folder: DayFolder, rules: DayRules, as_cleared: CheckedDay | None = None
) -> Prepared:
    """With `as_cleared`, the firm's particulars and the disputes are those that it was cleared with, not today's."""
    exchange = rules.exchange.code
    membership, entries = membership_of(session, exchange), live_entries(session, exchange, rules.day)
    entered = [read_entry(entry.role, entry.values, entry.id) for entry in entries if entry.role != DECISION]
    adopted = [
        Adopted(get_record(session, entry.values["cause"], Cause), entry.values["decision"], Origin(ENTERED, entry.id))
        for entry in entries
        if entry.role == DECISION
    ]
    is_first = days.latest_before(session, exchange, rules.day) is None
    member = None if as_cleared else membership.member_number
    assembly = Assembly((*folder.readings, *entered), rules, member, needs_opening=is_first)
    assembly.require("prices")
    stated = assembly.opening([ledger.code for ledger in membership.ledgers])
    booked = booked_for(session, rules)
    opened_with = as_cleared.inputs.opening if as_cleared else None
    previous, warnings = opening_state(session, membership, rules, stated, booked, opened_with)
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
        references = {item.known for item in as_cleared.explanation.items}
        known = [item for item in known if item.reference in references]
    basis.append([f"{item.reference} {item.cause.subject} {item.cause.effects}" for item in known])
    return Prepared(
        partial(checked_with_notes, replace(inputs, ours=tables), assembly, folder, [*warnings, *notes], known=known),
        adopted,
        known,
        digest_of(basis),
        inputs.ours.collateral,
    )


def without_outlived_decisions(prepared: Prepared) -> tuple[CheckedDay, list[Adopted]]:
    """For a day that another engine cleared. Also gives the decisions left out.

    A decision may have made up for the very fault that has been corrected. It is outlived if it now only adds breaks.
    """
    kept, checked = prepared.adopted, prepared.check(prepared.adopted)
    for decision in reversed(prepared.adopted):
        if checked.comparison.breaks.is_empty():
            break
        rest = [other for other in kept if other is not decision]
        with suppress(InputError):
            if has_fewer_breaks(without := prepared.check(rest), checked):
                kept, checked = rest, without
    return checked, [decision for decision in prepared.adopted if all(decision is not other for other in kept)]


def _let_lapse(desk: Desk, session: Session, decision: Adopted) -> None:
    session.get_one(DayEntry, decision.origin.row).withdrawn_at = desk.now()
    summary = Msg(
        "Entry {number} has lapsed, since the day now differs less without it. {cause}",
        number=decision.origin.row,
        cause=decision.cause.statement,
    )
    desk.record(session, "decision", summary)


def day_row(session: Session, exchange: str, day: date) -> Day:
    row = session.scalar(select(Day).where(Day.exchange == exchange, Day.trading_day == day))
    if row is None:
        session.add(row := Day(exchange=exchange, trading_day=day))
        session.flush()
    return row


def clear_and_store(
    desk: Desk, session: Session, arrival: Arrival, exchange: str, day: date, reason: str, progress: Progress = silent
) -> Imported:
    current = days.current_version(session, exchange, day)
    changed = changed_files(current, arrival) if current else []
    rules = desk.rules(session, exchange, day)
    prepared = prepared_day(session, arrival.folder, rules)
    known, basis = prepared.known, prepared.basis
    if current and not changed and basis == current.basis_digest:
        current.day.stale = False
        return Imported(exchange, day, current.number, is_new_version=False)

    days.require_unsigned(session, exchange, day, day)
    if current and is_newer(engine_of(current)):
        raise InputError(Msg("{label}: {value}", label=f"{exchange} {day}", value=CLEARED_BY_NEWER))
    progress(Msg("Clearing and comparing"), 40)
    if current and current.engine != desk.engine:
        checked, outlived = without_outlived_decisions(prepared)
        for decision in outlived:
            _let_lapse(desk, session, decision)
    else:
        checked = prepared.check(prepared.adopted)

    progress(Msg("Storing the day"), 80)
    if changed:
        change = Msg("Changed files: {names}", names=", ".join(changed))
    elif current and current.engine != desk.engine:
        change = Msg("Cleared again, by release {release}", release=__version__)
    else:
        change = Msg("Cleared again: the opening state, the rules or an entry changed") if current else Msg("Imported")
    carried = carried_on(session, checked)
    row = day_row(session, exchange, day)
    number = 1 + (session.scalar(select(func.max(DayVersion.number)).where(DayVersion.day_id == row.id)) or 0)
    version = DayVersion(
        day_id=row.id,
        number=number,
        author=desk.user,
        created_at=desk.now(),
        change=change.to_json(),
        reason=reason,
        basis_digest=basis,
        engine=desk.engine,
        files=[
            OriginalFile(name=f.name, role=arrival.folder.role_of_file(f.name), content=blobs.put(session, f.content))
            for f in arrival.files
        ],
        **days.results(session, checked, prepared.filed_holdings, carried),
    )
    session.add(version)
    row.current_number, row.stale = number, False
    outdate_client_days(session, day)
    if current is None or days.opens_otherwise(session, current, checked, carried):
        days.mark_stale(session, exchange, day + timedelta(days=1))
    elif known or (
        current.fresh_subjects != version.fresh_subjects and session.scalar(select(Dispute.id).filter_by(day_id=row.id))
    ):
        days.mark_stale(session, exchange, day + timedelta(days=1), passing_signed=True)
    summary = Msg(
        "{exchange} {day}, version {number}: {change}. {verdict}. {reason}",
        exchange=exchange,
        day=day,
        number=number,
        change=change,
        verdict=VERDICTS[version.verdict],
        reason=reason,
    )
    desk.record(session, "import", summary)
    close_settled(desk, session, checked, known)
    progress(Msg("Storing the day"), 95)
    return Imported(exchange, day, number, is_new_version=True)


def stored_files(session: Session, version: DayVersion) -> tuple[SourceFile, ...]:
    return tuple(SourceFile(file.name, blobs.get(session, file.content)) for file in version.files)


def stored_arrival(files: tuple[SourceFile, ...], reference: Reference, exchange: str) -> Arrival:
    return Arrival(files, read_day_folder(files), reference).for_exchange(exchange)


def clear_again(desk: Desk, session: Session, exchange: str, day: date, reason: str = "") -> Imported | None:
    """From the day's stored files. None if the day has not been imported."""
    version = days.current_version(session, exchange, day)
    if version is None:
        return None
    arrival = stored_arrival(stored_files(session, version), desk.reference(session), exchange)
    return clear_and_store(desk, session, arrival, exchange, day, reason)
