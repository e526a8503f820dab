"""Brings the cleared days into line after a request or a register has changed."""

from datetime import date

from sqlalchemy.orm import Session

from desktop_app.book import days
from desktop_app.book.client_days import outdate_client_days
from desktop_app.book.models import Day
from desktop_app.desk.days.clearing import clear_again
from desktop_app.desk.days.movements import booked_digest, booked_for, collateral_register, finished_transfers
from desktop_app.desk.desk import Desk


def follow_the_book(desk: Desk, session: Session, exchange: str, first: date) -> None:
    """Clears the first day that is affected again, and marks the others out of date. Refuses if one is signed off."""
    collateral_register(session, exchange, date.max, finished_transfers(session, exchange, date.max))
    versions = session.scalars(
        days.current_versions(exchange).where(Day.trading_day >= first).order_by(Day.trading_day)
    )
    affected = [
        version.day
        for version in versions.all()
        if version.booked_digest
        != booked_digest(booked_for(session, desk.rules(session, exchange, version.day.trading_day)))
    ]
    for day in affected:
        days.require_unsigned(session, exchange, day.trading_day, day.trading_day)
    if affected and not affected[0].stale:
        clear_again(desk, session, exchange, affected[0].trading_day)
    for day in affected[1:]:
        outdate_client_days(session, day.trading_day)
        day.stale = True
