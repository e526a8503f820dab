"""Keeps the cleared days in line with a change to the requests or registers."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date

from sqlalchemy.orm import Session

from desktop_app.book import days
from desktop_app.book.client_days import outdate_client_days
from desktop_app.book.models import Day, DayVersion
from desktop_app.clearing.treasury.joining import joined
from desktop_app.desk.days.clearing import clear_with_typed_record
from desktop_app.desk.days.movements import booked_for, collateral_register, finished_transfers
from desktop_app.desk.desk import Desk
from desktop_app.domain.problems import InputError, Problem
from desktop_app.domain.tables import DayTables


@dataclass(frozen=True)
class _Bearing:
    """What the requests and registers do to one day."""

    figures: object
    warnings: Sequence[Problem] = ()


def _bearing_on(desk: Desk, session: Session, version: DayVersion) -> _Bearing:
    rules = desk.rules(session, version.day.exchange, version.day.trading_day)
    booked = booked_for(session, rules)
    tables, warnings = joined(DayTables(collateral=days.summary_of(session, version).filed_holdings), booked, rules)
    return _Bearing((tables, booked.shifts), warnings)


def _bearing_before(desk: Desk, session: Session, version: DayVersion) -> _Bearing:
    try:
        return _bearing_on(desk, session, version)
    except InputError:
        # The change may be the very one that mends this.
        return _Bearing(None)


@contextmanager
def backdating(desk: Desk, session: Session, exchange: str, first: date) -> Iterator[None]:
    """Around a change that can matter from `first` on. Refuses one that alters a signed-off day's figures.

    The first day affected is cleared again, and the others go out of date. Before and after are both worked out now,
    so that what an earlier release made of a day is never taken for the change's doing.
    """
    query = days.current_versions(exchange).where(Day.trading_day >= first).order_by(Day.trading_day)
    before = {version: _bearing_before(desk, session, version) for version in session.scalars(query).all()}
    yield
    collateral_register(session, exchange, date.max, finished_transfers(session, exchange, date.max))
    affected = []
    for version, was in before.items():
        day, now = version.day, _bearing_on(desk, session, version)
        if now.figures != was.figures:
            days.require_unsigned(session, exchange, day.trading_day, day.trading_day)
            affected.append(day)
        elif now.warnings != was.warnings and not days.lock_on(session, exchange, day.trading_day):
            affected.append(day)
    if affected and not affected[0].stale:
        clear_with_typed_record(desk, session, exchange, affected.pop(0).trading_day)
    for day in affected:
        outdate_client_days(session, day.trading_day)
        day.outdate()
