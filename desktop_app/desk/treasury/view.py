"""Funds and collateral as they stand now, for the window."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from decimal import Decimal

from sqlalchemy.orm import Session, selectinload

from desktop_app.book import days
from desktop_app.book.models import Day, DayVersion
from desktop_app.clearing.funds import LedgerFunds
from desktop_app.clearing.guarantee import GuaranteeQuarter, guarantee_quarter, quarter_start
from desktop_app.clearing.treasury.judging import Standing
from desktop_app.clearing.treasury.lots import restricts
from desktop_app.clearing.treasury.position import shortfall
from desktop_app.clearing.treasury.timing import value_day
from desktop_app.desk.desk import Desk
from desktop_app.desk.registers.rows import registered
from desktop_app.desk.treasury.disposal_registers import disposals
from desktop_app.desk.treasury.guarantee_registers import GUARANTEE_BASES, GUARANTEE_ENTRIES, GUARANTEE_STATEMENTS
from desktop_app.desk.treasury.requests import list_requests
from desktop_app.desk.treasury.standing import last_close, standing_of
from desktop_app.domain.calendar import days_from
from desktop_app.domain.disposal import Disposal
from desktop_app.domain.money import ZERO, money_text
from desktop_app.domain.problems import ENTERED, InputError
from desktop_app.domain.rules import DayRules
from desktop_app.domain.text import tr
from desktop_app.domain.treasury import PENDING_STATES, Request, Restriction

_HISTORY = timedelta(days=366)
_REQUESTS_SHOWN = timedelta(days=400)


@dataclass(frozen=True)
class LedgerNow:
    standing: Standing
    closed_on: date
    at_close: LedgerFunds
    # What pending deposits will bring.
    expected: Decimal

    @property
    def funds(self) -> LedgerFunds:
        return self.standing.position.funds

    @property
    def restriction(self) -> Restriction | None:
        """On all of the ledger's withdrawals."""
        position = self.standing.position
        in_force = (r for r in position.restrictions if r.kind == "withdrawals" and r.holds_on(position.rules.day))
        return next((r for r in in_force if restricts(r, self.at_close.ledger, None)), None)

    @property
    def withdrawable(self) -> Decimal:
        return ZERO if self.restriction else self.standing.position.withdrawable_in_rmb()

    @property
    def to_pay(self) -> Decimal:
        """Of a margin call, or of the gap in RMB: what no deposit has met or been requested for."""
        position, at_close = self.standing.position, self.at_close
        # An entered deposit may be the very one that a pending request is for, so it meets nothing until it is cleared.
        deposits = (item for item in position.cash if item.kind == "deposit" and item.origin.file != ENTERED)
        arrived = sum((item.amount for item in deposits), ZERO)
        # The exchange calls by its own figures, which the position's opening allows for.
        worse = at_close.cash - position.opening.cash + position.opening.margin - at_close.margin
        return max(shortfall(replace(at_close, cash=at_close.cash - worse)) - arrived - self.expected, ZERO)


@dataclass(frozen=True)
class Treasury:
    ledgers: Sequence[LedgerNow] = ()
    requests: Sequence[Request] = ()
    disposals: Sequence[Disposal] = ()
    guarantee: Sequence[GuaranteeQuarter] = ()
    # Why there are no ledgers.
    problem: str = ""


def guarantee_quarters(session: Session, rules: DayRules) -> list[GuaranteeQuarter]:
    """From the first that has a record to the current one, newest first."""
    exchange = rules.exchange.code
    entries, bases = registered(session, exchange, GUARANTEE_ENTRIES), registered(session, exchange, GUARANTEE_BASES)
    statements = registered(session, exchange, GUARANTEE_STATEMENTS)
    dates = [*(e.day for e in entries), *(b.quarter for b in bases), *(s.quarter for s in statements)]
    starts = {quarter_start(day) for day in days_from(min(dates), max(*dates, rules.day))} if dates else set()
    return [guarantee_quarter(first, entries, bases, statements, rules) for first in sorted(starts, reverse=True)]


def load_treasury(desk: Desk, exchange: str) -> Treasury:
    today = desk.now().date()
    requests, ledgers, problem = list_requests(desk, exchange, today - _REQUESTS_SHOWN), [], ""
    arriving = [
        r.transfer
        for r in requests
        if r.state in PENDING_STATES and r.transfer.kind == "cash" and r.transfer.quantity > 0
    ]
    with desk.reading() as session:
        rules = desk.rules(session, exchange, today)
        try:
            version = last_close(session, exchange)
            closed = version.day.trading_day
            day = max(value_day("cash", desk.now(), rules), rules.calendar.shift(closed, 1))
            for row in days.ledger_funds(version):
                standing = standing_of(desk, session, exchange, row.ledger, day)
                # Valued here, so that a missing price shows as a problem and not while a screen is drawn.
                assert standing.position.funds is not None
                ledgers.append(
                    LedgerNow(
                        standing, closed, row, sum((t.quantity for t in arriving if t.ledger == row.ledger), ZERO)
                    )
                )
        except InputError as error:
            ledgers, problem = [], str(error)
        return Treasury(ledgers, requests, disposals(session, exchange), guarantee_quarters(session, rules), problem)


def funds_history(desk: Desk, exchange: str, last: date) -> list[tuple[date, LedgerFunds]]:
    query = days.current_versions(exchange).where(Day.trading_day.between(last - _HISTORY, last), ~Day.stale)
    query = query.order_by(Day.trading_day).options(selectinload(DayVersion.ledgers), selectinload(DayVersion.day))
    with desk.reading() as session:
        return [(v.day.trading_day, funds) for v in session.scalars(query) for funds in days.ledger_funds(v)]


def margin_call_texts(now: LedgerNow) -> dict[str, str]:
    """The deposit request that meets the call."""
    day = now.standing.position.rules.day
    accounts = (a.number for a in now.standing.accounts if a.currency == "RMB" and day < (a.closed_on or date.max))
    remarks = tr("Margin call of {day}", day=now.closed_on)
    return {
        "ledger": now.at_close.ledger,
        "amount": money_text(now.to_pay),
        "account": next(accounts, ""),
        "remarks": remarks,
    }
