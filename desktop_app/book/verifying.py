"""Checks the trail's chain, every sealed row and every blob."""

from collections.abc import Callable, Iterator

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from desktop_app.book import audit, blobs
from desktop_app.book.models import AuditEvent, Base, Blob, ClientDay, ConfirmedMove, DayEntry, DayVersion, Dispute
from desktop_app.book.records import frame_keys
from desktop_app.domain.text import Msg


def trail_faults(session: Session, printed_head: str = "") -> Iterator[Msg]:
    """Only a head that was printed elsewhere can show that the whole trail was rewritten or cut short."""
    previous, has_head = "", not printed_head
    sealed: dict[str, str | None] = {}
    for row in session.scalars(select(AuditEvent).order_by(AuditEvent.id)):
        if row.digest != audit.event_digest(previous, row):
            yield Msg("Event {number} of the trail was altered, or one before it removed.", number=row.id)
        previous, has_head = row.digest, has_head or row.digest.startswith(printed_head.lower())
        sealed |= row.seals
    if not has_head:
        yield Msg("The trail does not hold the event {digest}.", digest=printed_head)
    for table in (table for table in Base.metadata.sorted_tables if table.name not in audit.UNSEALED_TABLES):
        try:
            found = list(audit.row_seals(session, table))
        except (ValueError, TypeError, ArithmeticError):
            yield Msg("Table {name} holds a value that cannot be read.", name=table.name)
            continue
        for name, digest in found:
            if (expected := sealed.pop(name, None)) != digest:
                yield (
                    Msg("Row {name} was altered outside Clearing Desk.", name=name)
                    if expected
                    else Msg("Row {name} was added outside Clearing Desk.", name=name)
                )
    yield from (Msg("Row {name} is missing.", name=name) for name, digest in sealed.items() if digest)


def blob_faults(session: Session, on_each: Callable[[int, int], object]) -> Iterator[Msg]:
    links = (
        link.parent
        for table in Base.metadata.sorted_tables
        for link in table.foreign_keys
        if link.column.table.name == "blob"
    )
    named_keys = {key for column in links for key in session.scalars(select(column).distinct()) if key}
    records = (DayVersion.details, DayVersion.closing, DayVersion.summary, ClientDay.results, ConfirmedMove.lists)
    keyed = {key for column in (*records, Dispute.causes) for key in session.scalars(select(column)) if key}
    keyed |= {values["cause"] for values in session.scalars(select(DayEntry.values)) if "cause" in values}
    count, whole = session.scalar(select(func.count(Blob.sha256))) or 0, set()
    for index, (key, content) in enumerate(blobs.each(session)):
        on_each(index, count)
        named_keys.add(key)
        if content is not None:
            whole.add(key)
            named_keys |= frame_keys(content) if key in keyed else set()
    yield from map(blobs.damage, sorted((named_keys | keyed) - whole))
