"""Matches the journal's records to what the days in the book report."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta

from sqlalchemy.orm import Session, selectinload

from desktop_app.book import days
from desktop_app.book.day_parts import Filed, filed_of
from desktop_app.book.models import Day, DayVersion
from desktop_app.clearing.treasury.cash_trail import CashDay, CashTrail, follow_cash
from desktop_app.clearing.treasury.listings import CollateralTrail, may_be_reported
from desktop_app.desk.journal.movements import book_movements, delivery_movements, kept_apart
from desktop_app.desk.journal.rows import recorded
from desktop_app.domain.journal import Match, Movement
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import Holding
from desktop_app.domain.treasury import Balance

# How far back cash is followed: past the longest holiday, and through a run of equal amounts that are all listed late.
LOOK_BACK = timedelta(days=21)


@dataclass(frozen=True)
class Trails:
    movements: Sequence[Movement]
    cash: CashTrail
    collateral: CollateralTrail

    def matches_of(self, movement: Movement) -> list[Match]:
        return [*self.cash.matches_of(movement), *filter(None, [self.collateral.match_of(movement)])]

    def match_of(self, movement: Movement) -> Match | None:
        return next(iter(self.matches_of(movement)), None)


def _versions(session: Session, exchange: str, first: date, before: date) -> Sequence[DayVersion]:
    query = days.current_versions(exchange).where(Day.trading_day >= first, Day.trading_day < before)
    return session.scalars(query.order_by(Day.trading_day).options(selectinload(DayVersion.day))).all()


def _collateral_trail(
    session: Session, rules: DayRules, movements: Sequence[Movement], own: Mapping[date, Filed], before: date
) -> CollateralTrail:
    exchange = rules.exchange.code

    def filed_before(day: date) -> Sequence[Holding]:
        version = days.latest_before(session, exchange, day)
        return filed_of(session, version).filed_holdings if version else ()

    done = {m: m.transfer for m in movements if m.is_done and m.transfer.kind != "cash"}
    trail = CollateralTrail(done, recorded(session, exchange, Balance), filed_before, [])
    if waiting := [movement for movement in movements if may_be_reported(movement, movement.earliest)]:
        apart = kept_apart(session, exchange)
        for version in _versions(session, exchange, min(movement.earliest for movement in waiting), before):
            if any(may_be_reported(movement, version.day.trading_day) for movement in waiting):
                trail.read(version.day.trading_day, filed_of(session, version).filed_holdings, waiting, apart)
        for day, filed in own.items():
            trail.read(day, filed.filed_holdings, waiting, apart)
    return trail


def collateral_trail(session: Session, rules: DayRules) -> CollateralTrail:
    """Over all the book's days."""
    movements = book_movements(session, rules.exchange.code, rules.calendar, date.max)
    return _collateral_trail(session, rules, movements, {}, date.max)


def _cash_day(day: date, filed: Filed, rules: DayRules) -> CashDay:
    return CashDay(day, rules.calendar.shift(day, -1), filed.listed_cash, filed.their_transfers, filed.decided_cash)


def _in_order(own: Mapping[date, Filed], more: Iterable[date]) -> dict[date, Filed]:
    return {day: own.get(day, Filed()) for day in sorted({*own, *more})}


def trails_into(session: Session, rules: DayRules, today: Filed) -> Trails:
    """As far as the day that is being cleared, which has `today` in its files."""
    return _trails(session, rules, rules.day, {rules.day: today}, rules.day - LOOK_BACK, is_open_ended=False)


def trails_after(session: Session, rules: DayRules, ahead: Mapping[date, Filed], first: date = date.max) -> Trails:
    """Through the last close, whose rules are given, and on over all that the book knows of later days."""
    first = min(first, rules.day) - LOOK_BACK
    return _trails(session, rules, rules.day + timedelta(days=1), ahead, first, is_open_ended=True)


def _trails(
    session: Session, rules: DayRules, before: date, own: Mapping[date, Filed], first: date, *, is_open_ended: bool
) -> Trails:
    """The book's own days are taken up to `before`."""
    exchange, calendar = rules.exchange.code, rules.calendar
    movements = book_movements(session, exchange, calendar, first)
    # A request that is left open, or is done long after, may have been listed on any day since it was made.
    is_open = (
        m
        for m in movements
        if m.transfer.kind == "cash" and (is_open_ended if not m.is_done else m.transfer.day >= before)
    )
    if (oldest := min((movement.earliest for movement in is_open), default=first)) < first:
        first, movements = oldest, book_movements(session, exchange, calendar, oldest)
    collateral = _collateral_trail(session, rules, movements, {} if is_open_ended else own, before)
    later = (m.transfer.day for m in movements if is_open_ended and m.is_done and m.transfer.day >= before)
    filed = {v.day.trading_day: filed_of(session, v) for v in _versions(session, exchange, first, before)}
    filed |= _in_order(own, later)
    movements += (m for day, parts in filed.items() for m in delivery_movements(day, parts.steps, calendar))
    cash_days = [_cash_day(day, parts, rules) for day, parts in filed.items()]
    cash = follow_cash(movements, cash_days, kept_apart(session, exchange))
    return Trails([*movements, *cash.entered], cash, collateral)
