"""Stores and finds cleared days."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields
from datetime import date
from typing import Any

from sqlalchemy import Select, select, update
from sqlalchemy.orm import Session

from desktop_app.book import blobs
from desktop_app.book.models import Day, DayVersion, LedgerResult
from desktop_app.book.records import from_json, to_json
from desktop_app.clearing.collateral import ValuedHolding
from desktop_app.clearing.engine import ClearedDay, carried
from desktop_app.clearing.funds import LedgerFunds
from desktop_app.domain.money import money_text
from desktop_app.domain.problems import Problem
from desktop_app.domain.reference import Reference
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import POSITION_KEY, ExchangeFunds, Opening
from desktop_app.reconcile.day import CheckedDay, Comparison


@dataclass(frozen=True)
class _Details:
    collateral: tuple[ValuedHolding, ...]
    warnings: tuple[Problem, ...]
    not_compared: tuple[str, ...]
    compared: Mapping[str, int]
    their_funds: tuple[ExchangeFunds, ...]


def current_versions(exchange: str) -> Select[DayVersion]:
    """The version in force of each day that has not been withdrawn."""
    return select(DayVersion).join(Day).where(Day.exchange == exchange, Day.current_number == DayVersion.number)


def current_version(session: Session, exchange: str, day: date) -> DayVersion | None:
    return session.scalar(current_versions(exchange).where(Day.trading_day == day))


def latest_before(session: Session, exchange: str, day: date) -> DayVersion | None:
    earlier = current_versions(exchange).where(Day.trading_day < day)
    return session.scalar(earlier.order_by(Day.trading_day.desc()).limit(1))


def mark_stale(session: Session, exchange: str, first: date) -> None:
    session.execute(update(Day).where(Day.exchange == exchange, Day.trading_day >= first).values(stale=True))


def state_digest(state: Opening) -> str:
    """Equal for equal balances and positions, wherever they were read from."""
    ledgers = sorted(
        [
            row.ledger,
            row.kind,
            *(None if a is None else money_text(a) for a in (row.cash, row.margin, row.collateral, row.minimum)),
        ]
        for row in state.ledgers
    )
    positions = state.positions.select(*POSITION_KEY, "long", "short").sort(POSITION_KEY).write_csv()
    return blobs.digest((json.dumps(ledgers) + positions).encode())


def results(session: Session, opening: Opening, checked: CheckedDay) -> dict[str, Any]:
    """Stores the day's tables, and gives the columns of a `DayVersion` that hold its results."""
    cleared, comparison = checked.cleared, checked.comparison
    details = _Details(
        cleared.collateral, checked.warnings, comparison.not_compared, comparison.compared, comparison.their_funds
    )
    return {
        "opening_digest": state_digest(opening),
        "closing_digest": state_digest(cleared.next_opening()),
        "verdict": comparison.verdict,
        "break_count": comparison.breaks.height,
        "rules": blobs.put(session, checked.rules.reference.snapshot),
        "details": blobs.put(session, json.dumps(to_json(details), ensure_ascii=False).encode()),
        "opening_positions": blobs.put_frame(session, opening.positions),
        "trades": blobs.put_frame(session, cleared.trades),
        "positions": blobs.put_frame(session, cleared.positions),
        "accounts": blobs.put_frame(session, cleared.accounts),
        "breaks": blobs.put_frame(session, comparison.breaks),
        "ledgers": [LedgerResult(**asdict(funds)) for funds in cleared.ledgers],
    }


def ledger_funds(version: DayVersion) -> tuple[LedgerFunds, ...]:
    names = [field.name for field in fields(LedgerFunds)]
    return tuple(LedgerFunds(**{name: getattr(row, name) for name in names}) for row in version.ledgers)


def closing_state(session: Session, version: DayVersion) -> Opening:
    ledgers = tuple(funds.next_opening() for funds in ledger_funds(version))
    return Opening(ledgers, carried(blobs.get_frame(session, version.positions)))


def load(session: Session, version: DayVersion) -> CheckedDay:
    """The day as it was cleared, under the rules that it used."""
    details: _Details = from_json(json.loads(blobs.get(session, version.details)), _Details)
    reference = Reference.from_snapshot(blobs.get(session, version.rules))
    trades, positions, accounts, breaks = (
        blobs.get_frame(session, key) for key in (version.trades, version.positions, version.accounts, version.breaks)
    )
    return CheckedDay(
        DayRules(reference, version.day.exchange, version.day.trading_day),
        ClearedDay(ledger_funds(version), trades, positions, accounts, details.collateral, details.warnings),
        Comparison(breaks, details.not_compared, details.compared, details.their_funds),
        details.warnings,
    )
