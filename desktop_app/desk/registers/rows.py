"""Reads the registers."""

from dataclasses import dataclass
from datetime import date
from typing import Generic

from sqlalchemy import select
from sqlalchemy.orm import Session

from desktop_app.book.models import RegisterRow
from desktop_app.book.records import from_json
from desktop_app.desk.desk import Desk
from desktop_app.desk.firm.setup import membership_of
from desktop_app.desk.registers.declaration import Record, Register


@dataclass(frozen=True)
class Kept(Generic[Record]):
    number: int
    record: Record
    author: str


def kept_rows(
    session: Session, exchange: str, register: Register[Record], first: date | None = None, last: date | None = None
) -> list[Kept[Record]]:
    """In the order entered. `first` and `last` suit only a register that has a `day`."""
    query = select(RegisterRow).filter_by(exchange=register.owner(exchange), register=register.name, withdrawn_at=None)
    query = query.where(RegisterRow.day >= first) if first else query
    query = query.where(RegisterRow.day <= last) if last else query
    return [
        Kept(row.id, from_json(row.values, register.record), row.author)
        for row in session.scalars(query.order_by(RegisterRow.id))
    ]


def registered(
    session: Session, exchange: str, register: Register[Record], first: date | None = None, last: date | None = None
) -> list[Record]:
    return [kept.record for kept in kept_rows(session, exchange, register, first, last)]


def list_register(desk: Desk, exchange: str, register: Register[Record]) -> list[Kept[Record]]:
    with desk.reading() as session:
        membership_of(session, exchange)
        return kept_rows(session, exchange, register)
