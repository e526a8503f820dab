"""Adds to the registers, changes them and imports into them. Each action is all or nothing."""

from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager
from datetime import date, timedelta
from pathlib import Path
from typing import Any

from sqlalchemy.orm import Session

from desktop_app.book import blobs
from desktop_app.book.client_days import outdate_client_days, require_clients_unsigned
from desktop_app.book.models import RegisterRow
from desktop_app.book.records import from_json, to_json
from desktop_app.desk.days.backdating import follow_the_book
from desktop_app.desk.desk import Desk, require_reason
from desktop_app.desk.firm.proposals import writing_rates
from desktop_app.desk.registers.consistency import require_consistent, require_fit
from desktop_app.desk.registers.declaration import Record, Register
from desktop_app.desk.registers.row_checks import checked_rows, require_unused
from desktop_app.desk.registers.rows import registered
from desktop_app.desk.system.output import write_file
from desktop_app.domain import cells
from desktop_app.domain.delivery import FinalPrice, Goods
from desktop_app.domain.problems import NOWHERE, InputError, Origin, Problem, refuse_if_any
from desktop_app.domain.rules import DayRules
from desktop_app.domain.text import Msg, tr
from desktop_app.readers.sources.files import SourceFile, read_file
from desktop_app.reports.templates import TemplateColumn, render_template


def _describe(register: Register[Record], record: Record) -> str:
    return " ".join(text for text in register.texts(record).values() if text)


def store_rows(
    desk: Desk,
    session: Session,
    exchange: str,
    register: Register[Record],
    rows: Sequence[tuple[Record, Origin]],
    source: SourceFile | None = None,
) -> list[Record]:
    """Gives those added. A file's rows that are already there are passed over."""
    existing = registered(session, exchange, register)
    keyed, unmatched = {register.key_of(record): record for record in existing}, Counter(existing)
    fresh, problems = [], []
    for record, origin in checked_rows(desk, session, exchange, register, rows):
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
            exchange=register.owner(exchange),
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
    for record in () if source and not register.is_of_rates else fresh:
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
    return fresh


def _withdraw(
    desk: Desk, session: Session, exchange: str, register: Register[Record], number: int, reason: str
) -> Record:
    row = session.get(RegisterRow, number)
    if row is None or row.withdrawn_at or (row.exchange, row.register) != (register.owner(exchange), register.name):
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


def _first_day(record: object, rules: DayRules) -> date:
    """From which a row can matter."""
    if isinstance(record, Goods | FinalPrice):
        return rules.last_trading_day(rules.contract(record.contract))
    return min((value for value in vars(record).values() if isinstance(value, date)), default=date.min)


def _first_changed(added: Sequence[object], gone: Sequence[object], rules: DayRules) -> date | None:
    """A new name changes no figure, and a new last day changes none up to it."""
    if added and gone:
        old, new = vars(gone[0]), vars(added[0])
        differing = {name for name in old if old[name] != new[name]} - {"name", "remarks"}
        if differing <= {"last"}:
            return min(old["last"] or date.max, new["last"] or date.max) + timedelta(days=1) if differing else None
    return min((_first_day(record, rules) for record in (*added, *gone)), default=None)


def settle(
    desk: Desk,
    session: Session,
    exchange: str,
    register: Register[Any],
    added: Sequence[object],
    gone: Sequence[object] = (),
) -> None:
    """Checks that the registers still agree with one another, and brings the days up to date."""
    rules = desk.rules(session, exchange, desk.now().date())
    require_consistent(session, exchange, register)
    require_fit(session, rules, added, gone)
    first = _first_changed(added, gone, rules)
    if register.is_cleared and first:
        follow_the_book(desk, session, exchange, first)
    if register.is_for_clients and first:
        require_clients_unsigned(session, first)
        outdate_client_days(session, first)


def _writing(
    desk: Desk, exchange: str, register: Register[Any], action: str, **arguments: object
) -> AbstractContextManager[Session]:
    return writing_rates(desk, action, register.is_of_rates, exchange=exchange, register=register.name, **arguments)


def add_row(desk: Desk, exchange: str, register: Register[Record], texts: Mapping[str, str]) -> None:
    record = register.typed(texts)
    with _writing(desk, exchange, register, "add_row", texts=texts) as session:
        store_rows(desk, session, exchange, register, [(record, NOWHERE)])
        settle(desk, session, exchange, register, [record])


def change_row(
    desk: Desk, exchange: str, register: Register[Record], number: int, texts: Mapping[str, str] | None, reason: str
) -> None:
    """With no `texts`, the row is only withdrawn."""
    new = [] if texts is None else [register.typed(texts)]
    with _writing(desk, exchange, register, "change_row", number=number, texts=texts, reason=reason) as session:
        old = _withdraw(desk, session, exchange, register, number, reason)
        store_rows(desk, session, exchange, register, [(record, NOWHERE) for record in new])
        require_unused(session, exchange, register, old)
        settle(desk, session, exchange, register, new, [old])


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
        added = store_rows(desk, session, exchange, register, rows, source)
        settle(desk, session, exchange, register, added)
        return len(added)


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
