"""Keeps the cleared days in line with a change to the journal."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date

from sqlalchemy.orm import Session

from desktop_app.book.client_days import outdate_client_days
from desktop_app.desk.days.clearing import clear_with_typed_record
from desktop_app.desk.desk import Desk
from desktop_app.desk.journal.bearing import Watch
from desktop_app.desk.journal.trails import collateral_trail


@contextmanager
def backdating(desk: Desk, session: Session, exchange: str, first: date) -> Iterator[None]:
    """Around a change that can matter from `first` on. Refuses one that alters a signed-off day's figures.

    The first day affected is cleared again, and the others go out of date.
    """
    watch = Watch(desk, session, exchange, first)
    yield
    # Refuses what takes out more than is held, on whichever day.
    collateral_trail(session, desk.rules(session, exchange, desk.now().date())).register_on(date.max)
    affected = list(watch.affected())
    if affected and not affected[0].stale:
        clear_with_typed_record(desk, session, exchange, affected.pop(0).trading_day)
    for day in affected:
        outdate_client_days(session, day.trading_day)
        day.outdate()
