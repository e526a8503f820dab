"""Reads the registers."""

from datetime import date

from sqlalchemy.orm import Session

from desktop_app.book.registers import Kept as Kept
from desktop_app.book.registers import rows_in_force
from desktop_app.desk.desk import Desk
from desktop_app.desk.firm.setup import membership_of
from desktop_app.desk.registers.declaration import Record, Register


def kept_rows(
    session: Session, exchange: str, register: Register[Record], first: date | None = None, last: date | None = None
) -> list[Kept[Record]]:
    return rows_in_force(session, register.owner(exchange), register.name, register.record, first, last)


def registered(
    session: Session, exchange: str, register: Register[Record], first: date | None = None, last: date | None = None
) -> list[Record]:
    return [kept.record for kept in kept_rows(session, exchange, register, first, last)]


def list_register(desk: Desk, exchange: str, register: Register[Record]) -> list[Kept[Record]]:
    with desk.reading() as session:
        membership_of(session, exchange)
        return kept_rows(session, exchange, register)
