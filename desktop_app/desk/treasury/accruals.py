"""Interest and the collateral fee as accrued, against what has been credited or charged."""

from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal

from sqlalchemy.orm import selectinload

from desktop_app.book import days
from desktop_app.book.models import Day, DayVersion
from desktop_app.clearing.accruals import Accrual, accruals, period_of
from desktop_app.desk.days.entries import add_entry
from desktop_app.desk.desk import Desk
from desktop_app.domain.calendar import month_start
from desktop_app.domain.money import ZERO, grouped
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg, tr

# Long enough to show the quarter before, which is credited in this one.
_MONTHS_SHOWN = 7


@dataclass(frozen=True)
class AccrualState:
    accrual: Accrual
    # What was booked from the period's last trading day up to `due_by`.
    settled: Decimal
    due_by: date
    is_over: bool


def accrual_states(desk: Desk, exchange: str, day: date) -> list[AccrualState]:
    """The periods of the last two quarters, as they stand on `day`. The latest come first."""
    with desk.reading() as session:
        rules = desk.rules(session, exchange, day)
        since = period_of("interest", month_start(day, 3 - _MONTHS_SHOWN), rules.exchange)[0]
        query = days.current_versions(exchange).where(
            Day.trading_day.between(since - timedelta(days=14), day), ~Day.stale
        )
        versions = session.scalars(
            query.order_by(Day.trading_day).options(selectinload(DayVersion.ledgers), selectinload(DayVersion.day))
        )
        closes = [(version.day.trading_day, funds) for version in versions for funds in days.ledger_funds(version)]
    states = []
    for accrual in accruals(closes, rules):
        # A period may be settled on its own last trading day, or until the next one nears its end.
        first = accrual.last if rules.calendar.is_trading_day(accrual.last) else rules.calendar.shift(accrual.last, -1)
        following = period_of(accrual.kind, accrual.last + timedelta(days=1), rules.exchange)[1] - timedelta(days=12)
        booked = (
            getattr(funds, accrual.kind)
            for on, funds in closes
            if funds.ledger == accrual.ledger and first <= on <= following
        )
        if accrual.first >= since:
            states.append(AccrualState(accrual, sum(booked, ZERO), following, day >= first))
    return sorted(states, key=lambda state: state.accrual.last, reverse=True)


def book_accrual(desk: Desk, exchange: str, day: date, ledger: str, kind: str, last: date) -> None:
    """Enters what is still owed for a finished period in the clearing of `day`."""
    states = accrual_states(desk, exchange, day)
    state = next(
        (s for s in states if (s.accrual.ledger, s.accrual.kind, s.accrual.last) == (ledger, kind, last)), None
    )
    if state is None or not state.is_over:
        raise InputError(Msg("This period is not over on {day}.", day=day))
    if state.settled:
        raise InputError(Msg("{amount} is already booked for this period.", amount=grouped(state.settled)))
    if state.accrual.days_missing:
        raise InputError(
            Msg(
                "The book lacks {count} days of this period. Enter the exchange's own figure as a cash item.",
                count=state.accrual.days_missing,
            )
        )
    if day > state.due_by:
        raise InputError(Msg("Book this on a day up to {day}, or enter it as a cash item.", day=state.due_by))
    reason = tr("Accrued from {first} to {last}", first=state.accrual.first, last=last)
    add_entry(
        desk, exchange, day, "cash", {"ledger": ledger, "kind": kind, "amount": str(state.accrual.amount)}, reason
    )
