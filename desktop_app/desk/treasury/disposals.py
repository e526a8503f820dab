"""A disposal's records, gathered by notice."""

from typing import Any

from sqlalchemy.orm import Session

from desktop_app.desk.registers.disposal import BIDS, FROZEN, NOTICES, ROUNDS, SALES, SUSPENSIONS
from desktop_app.desk.registers.rows import registered
from desktop_app.domain.disposal import Disposal


def disposals(session: Session, exchange: str) -> list[Disposal]:
    notices = registered(session, exchange, NOTICES)
    parts: list[list[Any]] = [
        registered(session, exchange, register) for register in (FROZEN, ROUNDS, BIDS, SALES, SUSPENSIONS) if notices
    ]
    return [
        Disposal(notice, *([r for r in rows if r.notice == notice.reference] for rows in parts)) for notice in notices
    ]
