"""A book's rows apart from any database, for backups and moves. Tables are read as they are, in any format."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, datetime
from operator import itemgetter
from typing import Any

from sqlalchemy import Date, DateTime, MetaData, Table, func, insert, select
from sqlalchemy.orm import Session

from desktop_app.book import blobs
from desktop_app.book.database import Database, format_of, known_formats
from desktop_app.book.models import Blob, BlobPart
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg

_APART = ("blob", "blob_part", "alembic_version")


@dataclass(frozen=True)
class Contents:
    format: str
    # Dates and times are text.
    tables: dict[str, list[dict[str, Any]]]
    # The size of each blob.
    blobs: dict[str, int]


def _tables(session: Session) -> list[Table]:
    metadata = MetaData()
    metadata.reflect(session.connection())
    return [table for table in metadata.sorted_tables if table.name not in _APART]


def contents_of(session: Session) -> Contents:
    tables = {}
    for table in _tables(session):
        found = session.execute(select(table)).mappings()
        rows = [
            {str(name): value.isoformat() if isinstance(value, date) else value for name, value in row.items()}
            for row in found
        ]
        # Sorted here, since databases order text differently.
        tables[table.name] = sorted(rows, key=itemgetter(*(column.name for column in table.primary_key)))
    sizes: Counter[str] = Counter()
    for model in (Blob, BlobPart):
        for key, size in session.execute(select(model.sha256, func.length(model.content))):
            sizes[key] += size
    return Contents(format_of(session.connection()) or "", tables, dict(sizes))


def _stored(value: Any, kind: Any) -> Any:
    if value is None or not isinstance(kind, Date | DateTime):
        return value
    return (datetime if isinstance(kind, DateTime) else date).fromisoformat(value)


def fill(target: Database, contents: Contents, content_of: Callable[[str], bytes]) -> None:
    """Into an empty database, in one transaction that is kept only if it reads back the same."""
    with target.writing() as session:
        if contents.format not in known_formats(session.connection()):
            raise InputError(
                Msg("{path} was written by a newer Clearing Desk. Install that one.", path=Msg("The backup"))
            )
        target.lay_out(session, contents.format)
        for key in contents.blobs:
            blobs.put(session, content_of(key))
        for table in _tables(session):
            if rows := contents.tables[table.name]:
                session.execute(
                    insert(table),
                    [{name: _stored(value, table.c[name].type) for name, value in row.items()} for row in rows],
                )
                if "id" in table.c and not target.location.path:
                    session.execute(
                        select(func.setval(func.pg_get_serial_sequence(f'"{table.name}"', "id"), rows[-1]["id"]))
                    )
        if contents_of(session) != contents:
            raise InputError(Msg("The copy differs from its source, so it was not kept."))
