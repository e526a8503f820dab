"""Where each day stands at each exchange: for the month's calendar, and for the deadlines that are running."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime, timedelta

from desktop_app.desk.desk import Desk
from desktop_app.desk.dispute_notes import day_state, dispute_notes
from desktop_app.desk.firm import membership_of
from desktop_app.desk.history import deadline_of, list_days
from desktop_app.domain.calendar import BEIJING, MARKET_CLOSE, days_from
from desktop_app.domain.deadline import Deadline
from desktop_app.domain.problems import InputError

# A day in one of these states still needs something done before its deadline.
_UNSETTLED = ("to_do", "stale", "incomplete", "differs", "unsent")
_LONGEST_CLOSURE = timedelta(days=14)


@dataclass(frozen=True)
class Running:
    exchange: str
    day: date
    state: str
    deadline: Deadline


def day_states(desk: Desk, exchange: str, first: date, last: date) -> dict[date, str]:
    """Each trading day whose market has closed, from the book's first day on."""
    now, statuses = desk.now(), {status.day: status for status in list_days(desk, exchange, first, last)}
    with desk.reading() as session:
        disputes, states = dispute_notes(session, exchange), {}
        begun = min(
            (ledger.first_day for ledger in membership_of(session, exchange).ledgers if ledger.first_day),
            default=now.date(),
        )
        calendar = desk.reference(session).calendar
        for day in days_from(first, last):
            with suppress(InputError):
                if day in statuses or (
                    day >= begun
                    and datetime.combine(day, MARKET_CLOSE, BEIJING) <= now
                    and calendar.is_trading_day(day)
                ):
                    status, is_too_late = statuses.get(day), False
                    with suppress(InputError):
                        is_too_late = (
                            bool(status and status.fresh_subjects)
                            and now > desk.deadline(session, exchange, day).special
                        )
                    states[day] = day_state(status, disputes, is_too_late)
    return states


def running_deadlines(desk: Desk, exchanges: Iterable[str]) -> list[Running]:
    """Soonest first."""
    now, running = desk.now(), []
    for exchange in exchanges:
        for day, state in day_states(desk, exchange, now.date() - _LONGEST_CLOSURE, now.date()).items():
            with suppress(InputError):
                if state in _UNSETTLED and now <= (deadline := deadline_of(desk, exchange, day)).special:
                    running.append(Running(exchange, day, state, deadline))
    return sorted(running, key=lambda item: item.deadline.ordinary)
