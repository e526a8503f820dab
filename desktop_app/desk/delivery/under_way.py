"""What passes from one day of the book to the next: deliveries, confirmed moves and spent quota."""

from datetime import date
from functools import partial

from sqlalchemy import select
from sqlalchemy.orm import Session

from desktop_app.book import days
from desktop_app.book.models import ConfirmedMove, Day
from desktop_app.book.records import get_record
from desktop_app.clearing.delivery.expiring import DayPrice, expiring_deliveries
from desktop_app.clearing.quotas import spent_quota
from desktop_app.desk.delivery.registers import (
    carried_before,
    progress_of,
)
from desktop_app.domain.delivery import PRICE_HISTORY_DAYS
from desktop_app.domain.position_transfers import LedgerShift, MoveList
from desktop_app.reconcile.day import CheckedDay


def shifts_of(session: Session, exchange: str, day: date) -> tuple[LedgerShift, ...]:
    """What was confirmed to move after that day's clearing."""
    keys = session.scalars(select(ConfirmedMove.lists).filter_by(exchange=exchange, day=day).order_by(ConfirmedMove.id))
    return tuple(shift for key in keys.all() for shift in get_record(session, key, MoveList).shifts)


def _price_history(session: Session, checked: CheckedDay, code: str) -> list[DayPrice]:
    rules = checked.rules
    history = [DayPrice(rules.day, checked.market.price(code), *days.traded_in(checked).get(code, (None, None)))]
    earlier = days.current_versions(rules.exchange.code).where(Day.trading_day < rules.day)
    for version in session.scalars(earlier.order_by(Day.trading_day.desc()).limit(PRICE_HISTORY_DAYS)).all():
        summary, day = days.summary_of(session, version), version.day.trading_day
        if day != rules.calendar.shift(history[-1].day, -1) or code not in summary.settlements:
            break
        history.append(DayPrice(day, summary.settlements[code], *summary.traded.get(code, (None, None))))
    return history


def carried_from(session: Session, checked: CheckedDay) -> days.Carried:
    rules, before = checked.rules, carried_before(session, checked.rules)
    going_on = (p.delivery for p in progress_of(session, before.deliveries, rules) if not p.is_over_after(rules.day))
    begun = expiring_deliveries(
        checked.cleared, checked.inputs.ours, checked.market, partial(_price_history, session, checked)
    )
    spent = spent_quota(checked.inputs.opening.positions, checked.cleared.trades, before.spent_quota, rules)
    return days.Carried((*going_on, *begun), spent if spent.height else None)
