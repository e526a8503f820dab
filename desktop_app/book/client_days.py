"""Which of the clients' days still stand."""

from datetime import date

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from desktop_app.book.models import ClientDay, Day
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg


def current_client_day(session: Session, day: date) -> ClientDay | None:
    return session.scalar(select(ClientDay).filter_by(trading_day=day, is_current=True))


def last_client_day(session: Session) -> date | None:
    return session.scalar(select(func.max(ClientDay.trading_day)).filter_by(is_current=True))


def outdate_client_days(session: Session, first: date) -> None:
    for row in session.scalars(select(ClientDay).where(ClientDay.trading_day >= first, ClientDay.is_current)):
        row.is_current = False


def require_clients_unsigned(session: Session, first: date) -> None:
    """A signed-off day's clients are locked with it, once they are cleared."""
    cleared = select(ClientDay.trading_day).where(ClientDay.trading_day >= first, ClientDay.is_current)
    signed = select(Day).where(Day.trading_day.in_(cleared), Day.signed_at.is_not(None))
    if day := session.scalar(signed.order_by(Day.trading_day.desc()).limit(1)):
        raise InputError(
            Msg(
                "{exchange} {day} is signed off, and this would change it. Reopen it first.",
                exchange=day.exchange,
                day=day.trading_day,
            )
        )
