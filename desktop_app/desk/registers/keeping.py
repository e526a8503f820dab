"""Adds to the registers, changes them and imports into them. Each action is all or nothing."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import Any

from sqlalchemy.orm import Session

from desktop_app.book import blobs
from desktop_app.book.models import RegisterRow
from desktop_app.book.records import from_json, to_json
from desktop_app.desk.desk import Desk, require_reason
from desktop_app.desk.firm import membership_of
from desktop_app.desk.following import follow_the_book
from desktop_app.desk.output import write_file
from desktop_app.desk.registers.catalogue import REGISTERS
from desktop_app.desk.registers.consistency import require_consistent
from desktop_app.desk.registers.rows import registered
from desktop_app.domain.codes import known_ledger
from desktop_app.domain.problems import NOWHERE, InputError, Origin, Problem, refuse_if_any
from desktop_app.domain.text import Msg, tr
from desktop_app.readers import cells
from desktop_app.readers.registers import Item, Record, Register
from desktop_app.readers.sources import SourceFile, read_file
from desktop_app.reports.templates import TemplateColumn, render_template


def options(session: Session, exchange: str, item: Item) -> Mapping[str, object]:
    """The values that an item may take. Empty where any may be typed."""
    if item.name.endswith("ledger"):
        return {ledger.code: ledger.code for ledger in membership_of(session, exchange).ledgers}
    if item.refers_to:
        other = REGISTERS[item.refers_to]
        return {(code := getattr(record, other.items[0].name)): code for record in registered(session, exchange, other)}
    return item.words or {}


def form_options(desk: Desk, exchange: str, register: Register[Any]) -> dict[str, Mapping[str, object]]:
    with desk.book.reading() as session:
        return {item.name: options(session, exchange, item) for item in register.items}


def _checked(
    desk: Desk, session: Session, exchange: str, register: Register[Record], rows: Sequence[tuple[Record, Origin]]
) -> list[tuple[Record, Origin]]:
    linked = {
        item: options(session, exchange, item)
        for item in register.items
        if item.refers_to or item.name.endswith("ledger")
    }
    checked, problems = [], []
    for given, origin in rows:
        values = dict(vars(given))
        for item, known in linked.items():
            if values[item.name] is not None:
                values[item.name] = known_ledger(values[item.name], known)
                if values[item.name] not in known:
                    message = (
                        Msg("Expected one of: {choices}.", choices=", ".join(known))
                        if known
                        else Msg("Enter it first under {title}.", title=REGISTERS[item.refers_to].title)
                    )
                    problems.append(Problem(message, origin, str(item.caption), values[item.name]))
        record = register.record(**values)
        try:
            faults = list(
                register.faults(record, desk.rules(session, exchange, values.get("day") or desk.now().date()))
            )
        except InputError as error:
            faults = [problem.message for problem in error.problems]
        problems += (Problem(fault, origin) for fault in faults)
        checked.append((record, origin))
    refuse_if_any(problems)
    return checked


def _describe(register: Register[Record], record: Record) -> str:
    return " ".join(text for text in register.texts(record).values() if text)


def store_rows(
    desk: Desk,
    session: Session,
    exchange: str,
    register: Register[Record],
    rows: Sequence[tuple[Record, Origin]],
    source: SourceFile | None = None,
) -> int:
    """Gives the number added. A file's rows that are already there are passed over."""
    existing = registered(session, exchange, register)
    keyed, unmatched = {register.key_of(record): record for record in existing}, Counter(existing)
    fresh, problems = [], []
    for record, origin in _checked(desk, session, exchange, register, rows):
        if source and unmatched[record]:
            unmatched[record] -= 1
        elif register.key and (key := register.key_of(record)) in keyed:
            problems.append(
                Problem(
                    Msg("There is already such a row: {row}. Change that one.", row=_describe(register, keyed[key])),
                    origin,
                )
            )
        else:
            keyed[register.key_of(record)] = record
            fresh.append(record)
    refuse_if_any(problems)
    file = blobs.put(session, source.content) if source and fresh else None
    session.add_all(
        RegisterRow(
            exchange=exchange,
            register=register.name,
            day=getattr(record, "day", None),
            values=to_json(record),
            author=desk.user,
            created_at=desk.now(),
            file=file,
        )
        for record in fresh
    )
    if source and fresh:
        desk.record(
            session,
            "register",
            Msg(
                "{exchange}, {title}: imported {count} rows from {file}.",
                exchange=exchange,
                title=register.title,
                count=len(fresh),
                file=source.name,
            ),
        )
    for record in () if source else fresh:
        desk.record(
            session,
            "register",
            Msg(
                "{exchange}, {title}: added {row}.",
                exchange=exchange,
                title=register.title,
                row=_describe(register, record),
            ),
        )
    return len(fresh)


def _withdraw(
    desk: Desk, session: Session, exchange: str, register: Register[Record], number: int, reason: str
) -> Record:
    row = session.get(RegisterRow, number)
    if row is None or row.withdrawn_at or (row.exchange, row.register) != (exchange, register.name):
        raise InputError(Msg("Entry {number} is not in force.", number=number))
    row.withdrawn_at = desk.now()
    record: Record = from_json(row.values, register.record)
    summary = Msg(
        "{exchange}, {title}: withdrew {row}. {reason}",
        exchange=exchange,
        title=register.title,
        row=_describe(register, record),
        reason=require_reason(reason),
    )
    desk.record(session, "register", summary)
    return record


def _require_unused(session: Session, exchange: str, register: Register[Record], gone: Record) -> None:
    code = getattr(gone, register.items[0].name)
    if any(getattr(record, register.items[0].name) == code for record in registered(session, exchange, register)):
        return
    for other in REGISTERS.values():
        names = [item.name for item in other.items if item.refers_to == register.name]
        if any(getattr(record, name) == code for name in names for record in registered(session, exchange, other)):
            raise InputError(Msg("{code} is still used under {title}.", code=code, title=other.title))


def settle(desk: Desk, session: Session, exchange: str, register: Register[Any], changed: Iterable[object]) -> None:
    """Checks that the registers still agree with one another, and brings the days up to date."""
    require_consistent(session, exchange, register)
    if register.is_cleared:
        dates = (value for record in changed for value in vars(record).values() if isinstance(value, date))
        follow_the_book(desk, session, exchange, min(dates, default=date.min))


def add_row(desk: Desk, exchange: str, register: Register[Record], texts: Mapping[str, str]) -> None:
    record = register.typed(texts)
    with desk.book.writing() as session:
        store_rows(desk, session, exchange, register, [(record, NOWHERE)])
        settle(desk, session, exchange, register, [record])


def change_row(
    desk: Desk, exchange: str, register: Register[Record], number: int, texts: Mapping[str, str] | None, reason: str
) -> None:
    """With no `texts`, the row is only withdrawn."""
    new = [] if texts is None else [register.typed(texts)]
    with desk.book.writing() as session:
        old = _withdraw(desk, session, exchange, register, number, reason)
        store_rows(desk, session, exchange, register, [(record, NOWHERE) for record in new])
        _require_unused(session, exchange, register, old)
        settle(desk, session, exchange, register, [old, *new])


def import_rows(
    desk: Desk, exchange: str, register: Register[Record], path: Path, given: Mapping[str, str] | None = None
) -> int:
    source = read_file(path)
    rows = register.read(source, given or {})
    with desk.book.writing() as session:
        added = store_rows(desk, session, exchange, register, rows, source)
        settle(desk, session, exchange, register, [record for record, _ in rows])
        return added


def save_template(register: Register[Any], path: Path) -> Path:
    columns = [
        TemplateColumn(
            str(item.caption),
            tr("Optional") if item.is_optional else str(item.caption),
            item.cell in (cells.CODE, cells.CLOCK, cells.WORDS),
            [str(words) for words in (item.words or {}).values()],
        )
        for item in register.items
    ]
    return write_file(path, render_template(columns))
