"""A month of the book, and its check against the exchange's statement."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import date

from sqlalchemy.orm import Session, selectinload

from desktop_app.book import days
from desktop_app.book.models import Day, DayVersion
from desktop_app.desk.days.history import up_to_date
from desktop_app.desk.desk import Desk
from desktop_app.desk.registers.rows import registered
from desktop_app.desk.statements.registers import FEE_INVOICES, MONTH_LINES
from desktop_app.domain.calendar import month_start
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg
from desktop_app.reconcile.month import LedgerDay, MonthCheck, check_month
from desktop_app.reports.statements.common import StatementDay


def statement_day(session: Session, version: DayVersion) -> StatementDay:
    summary = days.summary_of(session, version)
    return StatementDay(
        version.day.trading_day,
        version.number,
        version.verdict,
        version.day.signed_at is not None,
        days.ledger_funds(version),
        summary.holdings,
        summary.cash,
        summary.fees,
    )


def month_versions(session: Session, exchange: str, month: date) -> Sequence[DayVersion]:
    query = days.current_versions(exchange).where(
        Day.trading_day >= month_start(month), Day.trading_day < month_start(month, 1)
    )
    return session.scalars(
        query.order_by(Day.trading_day).options(selectinload(DayVersion.ledgers), selectinload(DayVersion.day))
    ).all()


def month_days(session: Session, exchange: str, month: date) -> list[StatementDay]:
    """Refuses a month that has a day out of date."""
    versions = month_versions(session, exchange, month)
    return [
        statement_day(session, up_to_date(session, exchange, v.day.trading_day) if not v.day.signed_at else v)
        for v in versions
    ]


def _month_check(desk: Desk, session: Session, exchange: str, month: date) -> MonthCheck:
    closes = []
    for version in (version for version in month_versions(session, exchange, month) if not version.day.stale):
        theirs = days.summary_of(session, version).theirs
        closes += [
            LedgerDay(version.day.trading_day, funds, theirs.get(funds.ledger, {}))
            for funds in days.ledger_funds(version)
        ]
    lines = [line for line in registered(session, exchange, MONTH_LINES) if line.month == month]
    invoices = [invoice for invoice in registered(session, exchange, FEE_INVOICES) if invoice.month == month]
    return check_month(desk.reference(session).calendar.days_of_month(month), closes, lines, invoices)


def month_check(desk: Desk, exchange: str, month: date) -> MonthCheck:
    with desk.reading() as session:
        return _month_check(desk, session, exchange, month_start(month))


def month_to_check(desk: Desk, exchange: str) -> Msg | None:
    """From a month's first trading day, until last month's statement and invoice are in and nothing differs."""
    today = desk.now().date()
    month = month_start(today, -1)
    with desk.reading() as session, suppress(InputError):
        if today >= desk.reference(session).calendar.on_or_after(month_start(today)) and month_versions(
            session, exchange, month
        ):
            check = _month_check(desk, session, exchange, month)
            if check.verdict == "differs":
                return Msg("The exchange's statement or invoice for {month} differs from ours.", month=f"{month:%Y-%m}")
            if {f.ledger for f in check.figures if f.theirs is not None} != {f.ledger for f in check.figures}:
                return Msg("Check the exchange's statement and fee invoice for {month}.", month=f"{month:%Y-%m}")
    return None
