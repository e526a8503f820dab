"""Funds and collateral as they stand now, for the window."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import Decimal

from sqlalchemy.orm import Session, selectinload

from desktop_app.book import days
from desktop_app.book.models import Day, DayVersion
from desktop_app.clearing.funds import LedgerFunds
from desktop_app.clearing.guarantee import GuaranteeQuarter, guarantee_quarter, quarter_start
from desktop_app.clearing.treasury.judging import Standing
from desktop_app.clearing.treasury.timing import value_day
from desktop_app.desk.desk import Desk
from desktop_app.desk.firm.tiers import clearing_member_of
from desktop_app.desk.registers.rows import registered
from desktop_app.desk.treasury.disposal_registers import disposals
from desktop_app.desk.treasury.filing_registers import filings
from desktop_app.desk.treasury.guarantee_registers import GUARANTEE_BASES, GUARANTEE_ENTRIES, GUARANTEE_STATEMENTS
from desktop_app.desk.treasury.last_close import LastClose
from desktop_app.desk.treasury.requests import list_requests
from desktop_app.desk.treasury.standing import standing_of
from desktop_app.domain.calendar import days_from
from desktop_app.domain.disposal import Disposal
from desktop_app.domain.filings import Filing
from desktop_app.domain.journal import Match
from desktop_app.domain.money import money_text
from desktop_app.domain.problems import InputError
from desktop_app.domain.rules import DayRules
from desktop_app.domain.text import tr
from desktop_app.domain.treasury import Request

_HISTORY = timedelta(days=366)
_REQUESTS_SHOWN = timedelta(days=400)


@dataclass(frozen=True)
class LedgerNow:
    standing: Standing
    closed_on: date
    at_close: LedgerFunds

    @property
    def funds(self) -> LedgerFunds:
        return self.standing.projection.funds

    @property
    def withdrawable(self) -> Decimal:
        return self.standing.withdrawable

    @property
    def to_pay(self) -> Decimal:
        return self.standing.to_pay


@dataclass(frozen=True)
class Treasury:
    ledgers: Sequence[LedgerNow] = ()
    requests: Sequence[Request] = ()
    disposals: Sequence[Disposal] = ()
    guarantee: Sequence[GuaranteeQuarter] = ()
    # Why there are no ledgers.
    problem: str = ""
    # By the movement's name, for the last weeks.
    matches: Mapping[str, Match] = field(default_factory=dict)
    filings: Sequence[Filing] = ()
    # As `clearing_member_of` gives it.
    clearing_member: str | None = None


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
    matches: dict[str, Match] = {}
    with desk.reading() as session:
        rules = desk.rules(session, exchange, today)
        try:
            close = LastClose(desk, session, exchange)
            day = max(value_day("cash", desk.now(), rules), rules.calendar.shift(close.day, 1))
            for row in close.ledgers.values():
                standing = standing_of(close, row.ledger, day)
                # Valued here, so that a missing price shows as a problem and not while a screen is drawn.
                assert standing.projection.funds is not None
                ledgers.append(LedgerNow(standing, close.day, row))
            matches = {m.name: match for m in close.trails.movements if (match := close.trails.match_of(m))}
        except InputError as error:
            ledgers, problem = [], str(error)
        return Treasury(
            ledgers,
            requests,
            disposals(session, exchange),
            guarantee_quarters(session, rules),
            problem,
            matches,
            filings(session, exchange),
            clearing_member_of(session, exchange, today),
        )


def funds_history(desk: Desk, exchange: str, last: date) -> list[tuple[date, LedgerFunds]]:
    query = days.current_versions(exchange).where(Day.trading_day.between(last - _HISTORY, last), ~Day.stale)
    query = query.order_by(Day.trading_day).options(selectinload(DayVersion.ledgers), selectinload(DayVersion.day))
    with desk.reading() as session:
        return [(v.day.trading_day, funds) for v in session.scalars(query) for funds in days.ledger_funds(v)]


def margin_call_texts(now: LedgerNow) -> dict[str, str]:
    """The deposit request that meets the call."""
    day = now.standing.projection.rules.day
    accounts = (a.number for a in now.standing.accounts if a.currency == "RMB" and day < (a.closed_on or date.max))
    called_on = max((call.intraday.day for call in now.standing.calls if call.intraday), default=now.closed_on)
    remarks = tr("Margin call of {day}", day=called_on)
    return {
        "ledger": now.at_close.ledger,
        "amount": money_text(now.to_pay),
        "account": next(accounts, ""),
        "remarks": remarks,
    }
