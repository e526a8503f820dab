"""Adds to the registers, changes them and imports into them. Each action is all or nothing."""

from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from datetime import date, timedelta
from functools import reduce
from pathlib import Path
from typing import Any

from sqlalchemy.orm import Session

from desktop_app.book import blobs
from desktop_app.book.client_days import outdate_client_days, require_clients_unsigned
from desktop_app.book.models import RegisterRow
from desktop_app.book.records import to_json
from desktop_app.desk.days.backdating import backdating
from desktop_app.desk.desk import Desk, require_reason
from desktop_app.desk.firm.proposals import writing_rates
from desktop_app.desk.firm.setup import membership_of
from desktop_app.desk.registers.declaration import Change, Record, Register
from desktop_app.desk.registers.row_checks import checked_rows, require_unused
from desktop_app.desk.registers.rows import Kept, kept_rows
from desktop_app.desk.system.output import write_file
from desktop_app.domain import cells
from desktop_app.domain.problems import NOWHERE, InputError, Origin, Problem, refuse_if_any
from desktop_app.domain.text import Msg, tr
from desktop_app.readers.sources.files import SourceFile, read_file
from desktop_app.reports.templates import TemplateColumn, render_template


def _describe(register: Register[Record], record: Record) -> Msg:
    """With its captions: a checker must be able to tell a margin of 3% from a fee of 3%."""
    texts = register.texts(record)
    parts = (
        Msg("{first} {second}", first=item.caption, second=item.words[text] if item.words else text)
        for item in register.items
        if (text := texts[item.name])
    )
    return reduce(lambda first, second: Msg("{first}; {second}", first=first, second=second), parts)


def _new_records(
    register: Register[Record], rows: Sequence[tuple[Record, Origin]], existing: Sequence[Record], is_from_file: bool
) -> list[Record]:
    """A file's rows that are already there are passed over."""
    keyed, unmatched = {register.key_of(record): record for record in existing}, Counter(existing)
    fresh, problems = [], []
    for record, origin in rows:
        if is_from_file and unmatched[record]:
            unmatched[record] -= 1
        elif register.key and (key := register.key_of(record)) in keyed:
            message = Msg("There is already such a row: {row}. Change that one.", row=_describe(register, keyed[key]))
            problems.append(Problem(message, origin))
        else:
            keyed[register.key_of(record)] = record
            fresh.append(record)
    refuse_if_any(problems)
    return fresh


def _add(
    desk: Desk,
    session: Session,
    exchange: str,
    register: Register[Record],
    records: Sequence[Record],
    source: SourceFile | None,
) -> None:
    file, which = None, {"exchange": exchange, "title": register.title}
    if source and records:
        file = blobs.put(session, source.content)
        summary = Msg(
            "{exchange}, {title}: imported {count} rows from {file}.", count=len(records), file=source.name, **which
        )
        desk.record(session, "register", summary)
    for record in records:
        session.add(
            RegisterRow(
                exchange=register.owner(exchange),
                register=register.name,
                day=getattr(record, "day", None),
                values=to_json(record),
                author=desk.user,
                created_at=desk.now(),
                file=file,
            )
        )
        if not source or register.is_of_rates:
            summary = Msg("{exchange}, {title}: added {row}.", row=_describe(register, record), **which)
            desk.record(session, "register", summary)


def _withdraw(
    desk: Desk, session: Session, exchange: str, register: Register[Record], kept: Kept[Record], reason: str
) -> None:
    session.get_one(RegisterRow, kept.number).withdrawn_at = desk.now()
    summary = Msg(
        "{exchange}, {title}: withdrew {row}. {reason}",
        exchange=exchange,
        title=register.title,
        row=_describe(register, kept.record),
        reason=require_reason(reason),
    )
    desk.record(session, "register", summary)


def _first_changed(register: Register[Any], change: Change) -> date | None:
    """A new name changes no figure, and a new last day changes none up to it."""
    if change.added and change.gone:
        old, new = vars(change.gone[0]), vars(change.added[0])
        differing = {name for name in old if old[name] != new[name]} - {"name", "remarks"}
        if differing <= {"last"}:
            return min(old["last"] or date.max, new["last"] or date.max) + timedelta(days=1) if differing else None
    return min((register.first_day(record, change.rules) for record in (*change.added, *change.gone)), default=None)


def store_rows(
    desk: Desk,
    session: Session,
    exchange: str,
    register: Register[Record],
    rows: Sequence[tuple[Record, Origin]],
    source: SourceFile | None = None,
    *,
    in_place_of: int | None = None,
    reason: str = "",
) -> list[Record]:
    """Checks that the registers still agree with one another, and brings the days up to date. Gives those added."""
    membership_of(session, exchange)
    staying = {kept.number: kept for kept in kept_rows(session, exchange, register)}
    if in_place_of is not None and in_place_of not in staying:
        raise InputError(Msg("Entry {number} is not in force.", number=in_place_of))
    leaving = [] if in_place_of is None else [staying.pop(in_place_of)]
    checked = checked_rows(desk, session, exchange, register, rows)
    added = _new_records(register, checked, [kept.record for kept in staying.values()], source is not None)
    change = Change(session, desk.rules(session, exchange, desk.now().date()), added, [k.record for k in leaving])
    first = _first_changed(register, change)
    with backdating(desk, session, exchange, first) if register.is_cleared and first else nullcontext():
        for kept in leaving:
            _withdraw(desk, session, exchange, register, kept, reason)
        _add(desk, session, exchange, register, added, source)
        for record in change.gone:
            require_unused(session, exchange, register, record)
        refuse_if_any(map(Problem, register.book_faults(change)))
    if register.is_for_clients and first:
        require_clients_unsigned(session, first)
        outdate_client_days(session, first)
    return added


def _writing(
    desk: Desk, exchange: str, register: Register[Any], action: str, **arguments: object
) -> AbstractContextManager[Session]:
    return writing_rates(desk, action, register.is_of_rates, exchange=exchange, register=register.name, **arguments)


def add_row(desk: Desk, exchange: str, register: Register[Record], texts: Mapping[str, str]) -> None:
    record = register.typed(texts)
    with _writing(desk, exchange, register, "add_row", texts=texts) as session:
        store_rows(desk, session, exchange, register, [(record, NOWHERE)])


def change_row(
    desk: Desk, exchange: str, register: Register[Record], number: int, texts: Mapping[str, str] | None, reason: str
) -> None:
    """With no `texts`, the row is only withdrawn."""
    new = [] if texts is None else [(register.typed(texts), NOWHERE)]
    with _writing(desk, exchange, register, "change_row", number=number, texts=texts, reason=reason) as session:
        store_rows(desk, session, exchange, register, new, in_place_of=number, reason=reason)


def import_rows(
    desk: Desk, exchange: str, register: Register[Record], path: Path, given: Mapping[str, str] | None = None
) -> int:
    source = read_file(path)
    return import_source(desk, exchange, register, source.name, source.content, given or {})


def import_source(
    desk: Desk, exchange: str, register: Register[Record], name: str, content: bytes, given: Mapping[str, str]
) -> int:
    source = SourceFile(name, content)
    rows = register.read(source, given)
    with _writing(desk, exchange, register, "import_source", name=name, content=content, given=given) as session:
        return len(store_rows(desk, session, exchange, register, rows, source))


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
