"""A period's original files, results and trail in open formats (INE Clearing Rules Art. 9 and 48, CFFEX Art. 12)."""

import csv
import io
import json
from collections.abc import Iterable, Iterator
from dataclasses import fields
from datetime import date, datetime, time
from pathlib import Path

from sqlalchemy import select
from sqlalchemy.orm import Session

from desktop_app.book import blobs, days
from desktop_app.book.models import AuditEvent, Day, DayVersion, Dispute
from desktop_app.clearing.funds import LedgerFunds
from desktop_app.desk.days.arrivals import stored_files
from desktop_app.desk.desk import Desk
from desktop_app.desk.system.output import write_file
from desktop_app.desk.system.progress import Progress, silent
from desktop_app.domain.calendar import BEIJING
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg, safe_name
from desktop_app.reports import views
from desktop_app.reports.document import Table, Value, shown


def _csv(table: Table) -> bytes:
    def cell(value: Value) -> str:
        if isinstance(value, str):
            return f"'{value}" if value.lstrip().startswith(("=", "+", "-", "@")) else value
        return shown(value).replace(",", "")

    text = io.StringIO()
    csv.writer(text).writerows([table.headings, *(map(cell, row) for row in table.rows)])
    return text.getvalue().encode("utf-8-sig")


def _day_files(session: Session, version: DayVersion) -> Iterator[tuple[str, bytes]]:
    yield from ((f"files/{source.name}", source.content) for source in stored_files(session, version))
    checked, names = days.load(session, version), [field.name for field in fields(LedgerFunds)]
    yield (
        "funds.csv",
        _csv(Table(names, [[getattr(funds, name) for name in names] for funds in checked.cleared.ledgers])),
    )
    for name, frame, view in (
        ("trades", checked.cleared.trades, views.TRADES),
        ("positions", checked.cleared.accounts, views.ACCOUNTS),
        ("breaks", checked.comparison.breaks, views.BREAKS),
    ):
        yield f"{name}.csv", _csv(views.table_of(frame, view))
    yield "rules.json", checked.rules.reference.snapshot


def _dispute_files(session: Session, first: date, last: date) -> Iterator[tuple[str, bytes]]:
    for dispute in session.scalars(select(Dispute).join(Day).where(Day.trading_day.between(first, last))):
        kept = {"letter.pdf": dispute.letter, "evidence.xlsx": dispute.evidence}
        kept |= {f"{event.id} {safe_name(event.file_name or '')}": event.file for event in dispute.events}
        yield from (
            (f"disputes/{safe_name(dispute.reference)}/{name}", blobs.get(session, key))
            for name, key in kept.items()
            if key
        )


def _trail_files(session: Session, first: date) -> Iterator[tuple[str, bytes]]:
    """From the period's start to now: later events can bear on its days, and the chain must have no gap."""
    events = session.scalars(
        select(AuditEvent).where(AuditEvent.at >= datetime.combine(first, time(), BEIJING)).order_by(AuditEvent.id)
    ).all()
    rows: list[list[Value]] = [
        [e.id, e.at.isoformat(), e.actor, e.action, str(Msg.from_json(e.summary)), e.digest] for e in events
    ]
    yield "trail.csv", _csv(Table(["number", "time", "user", "action", "summary", "digest"], rows))
    names = ("id", "at", "actor", "action", "summary", "seals", "digest")
    yield (
        "trail.jsonl",
        "".join(
            json.dumps({name: getattr(e, name) for name in names}, default=datetime.isoformat, ensure_ascii=False)
            + "\n"
            for e in events
        ).encode(),
    )


def export_for_inspection(desk: Desk, first: date, last: date, parent: Path, progress: Progress = silent) -> Path:
    """Every version of every day. The list of checksums is written last, and so shows that the export is whole."""
    folder, sums, index = parent / f"inspection-{first}-{last}", [], []
    if folder.exists():
        raise InputError(Msg("{path} is already there. Move it away, or choose another folder.", path=folder))

    def write(files: Iterable[tuple[str, bytes]], place: str = "") -> None:
        for name, content in files:
            write_file(folder / place / name, content)
            sums.append(f"{blobs.digest(content)}  {place}{name}\n")

    with desk.reading() as session:
        query = (
            select(DayVersion.id)
            .join(Day)
            .where(Day.trading_day.between(first, last))
            .order_by(Day.trading_day, DayVersion.id)
        )
        numbers = session.scalars(query).all()
    if not numbers:
        raise InputError(Msg("The book has no day from {first} to {last}.", first=first, last=last))
    for count, number in enumerate(numbers):
        progress(Msg("Writing {number} of {count}", number=count + 1, count=len(numbers)), 100 * count // len(numbers))
        with desk.reading() as session:
            version = session.get_one(DayVersion, number)
            day, name = version.day, f"days/{version.day.trading_day}-{version.day.exchange}-v{version.number}/"
            write(_day_files(session, version), name)
            is_current = day.current_number == version.number
            index.append(
                [
                    name,
                    "yes" if is_current else "no",
                    version.verdict,
                    version.author,
                    version.reason,
                    day.signed_by if is_current else None,
                ]
            )
    with desk.writing("reader") as session:
        write([("days.csv", _csv(Table(["folder", "in_force", "verdict", "author", "reason", "signed_by"], index)))])
        write(_dispute_files(session, first, last))
        write(_trail_files(session, first))
        write_file(folder / "SHA256SUMS", "".join(sums).encode())
        desk.record(session, "document", Msg("Exported {first} to {last} for inspection.", first=first, last=last))
    return folder
