"""Reads the registers' rows."""

from dataclasses import dataclass
from datetime import date
from typing import Generic, TypeVar

from sqlalchemy import select
from sqlalchemy.orm import Session

from desktop_app.book.models import RegisterRow
from desktop_app.book.records import from_json

Record = TypeVar("Record")


@dataclass(frozen=True)
class Kept(Generic[Record]):
    number: int
    record: Record
    author: str


def rows_in_force(
    session: Session, owner: str | None, name: str, kind: type[Record], first: date | None, last: date | None
) -> list[Kept[Record]]:
    """In the order entered. `first` and `last` suit only a register that has a `day`."""
    query = select(RegisterRow).filter_by(exchange=owner, register=name, withdrawn_at=None)
    query = query.where(RegisterRow.day >= first) if first else query
    query = query.where(RegisterRow.day <= last) if last else query
    return [
        Kept(row.id, from_json(row.values, kind), row.author) for row in session.scalars(query.order_by(RegisterRow.id))
    ]
