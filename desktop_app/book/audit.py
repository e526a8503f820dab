"""The trail: who did what, each event chained to the one before, and sealing the rows that its transaction changed."""

import hashlib
import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import Table, event, inspect, select, tuple_
from sqlalchemy.orm import Session

from desktop_app import __version__
from desktop_app.book.models import AuditEvent, Base
from desktop_app.domain.text import Msg

# Blobs are their own digests, and events are chained.
UNSEALED_TABLES = ("blob", "blob_part", "audit_event")
_KEYS_AT_ONCE = 500


@dataclass(frozen=True)
class PendingEvent:
    at: datetime
    actor: str
    action: str
    summary: Msg


def pending_events(session: Session) -> list[PendingEvent]:
    """They are written when the transaction ends."""
    events: list[PendingEvent] = session.info.setdefault("events", [])
    return events


def record(session: Session, at: datetime, actor: str, action: str, summary: Msg) -> None:
    pending_events(session).append(PendingEvent(at, actor, action, summary))


def _digest(value: object) -> str:
    def text(item: object) -> str:
        return item.astimezone(UTC).isoformat() if isinstance(item, datetime) else str(item)

    return hashlib.sha256(json.dumps(value, sort_keys=True, default=text).encode()).hexdigest()


def event_digest(previous: str, row: AuditEvent) -> str:
    return _digest([previous, row.at, row.actor, row.action, row.summary, row.seals])


def row_name(table: Table, key: Iterable[object]) -> str:
    return "/".join(map(str, (table.name, *key)))


def row_seals(
    session: Session, table: Table, keys: Sequence[tuple[Any, ...]] | None = None
) -> Iterator[tuple[str, str]]:
    """Empty values are left out, so that a later format can add a column without breaking old seals."""
    columns = list(table.primary_key)
    queries = (
        [select(table)]
        if keys is None
        else [
            select(table).where(tuple_(*columns).in_(keys[at : at + _KEYS_AT_ONCE]))
            for at in range(0, len(keys), _KEYS_AT_ONCE)
        ]
    )
    for query in queries:
        for row in session.execute(query).mappings():
            yield (
                row_name(table, (row[column] for column in columns)),
                _digest({str(name): value for name, value in row.items() if value is not None}),
            )


def watch(session: Session) -> None:
    """Notes each row that the session writes, and whether it was there before."""
    touched = session.info["touched"] = {}

    @event.listens_for(session, "after_flush")
    def note(_session: Session, _context: object) -> None:
        altered = [row for row in session.dirty if session.is_modified(row, include_collections=False)]
        for rows, is_new in ((session.new, True), (altered, False), (session.deleted, False)):
            for row in rows:
                mapper = inspect(type(row))
                if mapper.local_table.name not in UNSEALED_TABLES:
                    touched.setdefault((mapper.local_table.name, tuple(mapper.primary_key_from_instance(row))), is_new)


def altered_rows(session: Session) -> set[str]:
    session.flush()
    return {
        row_name(Base.metadata.tables[table], key)
        for (table, key), is_new in session.info["touched"].items()
        if not is_new
    }


def head(session: Session) -> tuple[int, str]:
    """The last event's number and digest."""
    last = session.execute(select(AuditEvent.id, AuditEvent.digest).order_by(AuditEvent.id.desc()).limit(1)).first()
    return (last[0], last[1]) if last else (0, "")


def write_events(session: Session, unnamed: PendingEvent | None = None) -> list[int]:
    """`unnamed` stands in where rows changed and nothing was recorded. Gives the events' numbers."""
    session.flush()
    seals: dict[str, Any] = {}
    for name in {table for table, _ in session.info["touched"]}:
        table, keys = Base.metadata.tables[name], [key for owner, key in session.info["touched"] if owner == name]
        seals |= dict.fromkeys(row_name(table, key) for key in keys) | dict(row_seals(session, table, keys))
    events = pending_events(session) or ([unnamed] if unnamed and seals else [])
    (number, digest), numbers = head(session), []
    for count, item in enumerate(events, 1):
        row = AuditEvent(
            id=number + count,
            at=item.at,
            actor=item.actor,
            action=item.action,
            summary=item.summary.to_json(),
            seals=seals if count == len(events) else {},
            release=__version__,
        )
        row.digest = digest = event_digest(digest, row)
        session.add(row)
        numbers.append(row.id)
    return numbers
