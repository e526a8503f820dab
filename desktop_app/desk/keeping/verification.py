"""Verifies a book."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from sqlalchemy import select
from sqlalchemy.orm import Session

from desktop_app.book import audit, days
from desktop_app.book.models import Day, DayVersion
from desktop_app.book.verifying import blob_faults, trail_faults
from desktop_app.clearing.engine import clear_day
from desktop_app.clearing.funds import LedgerFunds
from desktop_app.desk.desk import Desk
from desktop_app.desk.system.progress import Progress, silent
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg


@dataclass(frozen=True)
class Verified:
    faults: list[Msg]
    events: int
    head: str
    days_cleared: int


def _clears_the_same(session: Session, version: DayVersion) -> bool:
    stored = days.load(session, version)
    again = clear_day(stored.inputs.opening, stored.inputs.ours, stored.rules)

    def by_code(ledgers: Iterable[LedgerFunds]) -> dict[str, LedgerFunds]:
        return {funds.ledger: funds for funds in ledgers}

    return by_code(again.ledgers) == by_code(days.ledger_funds(version)) and again.accounts.equals(
        stored.cleared.accounts
    )


def verify(
    desk: Desk, first: date = date.min, last: date = date.max, printed_head: str = "", progress: Progress = silent
) -> Verified:
    """The whole trail, every row and every blob; and the days from `first` to `last`, cleared again."""
    with desk.reading() as session:
        faults, (events, digest) = list(trail_faults(session, printed_head)), audit.head(session)
        faults += blob_faults(
            session, lambda index, count: progress(Msg("Checking the stored files"), 50 * index // count)
        )
        wanted = (
            select(DayVersion.id)
            .join(Day)
            .where(Day.current_number == DayVersion.number, Day.trading_day.between(first, last))
        )
        numbers = session.scalars(wanted.order_by(Day.trading_day)).all()
    for index, number in enumerate(numbers):
        with desk.reading() as session:
            version = session.get_one(DayVersion, number)
            which = {"exchange": version.day.exchange, "day": version.day.trading_day}
            progress(Msg("Clearing {day} again", day=which["day"]), 50 + 50 * index // len(numbers))
            try:
                is_same = _clears_the_same(session, version)
            except InputError:
                is_same = False
            faults += [] if is_same else [Msg("{exchange} {day} does not clear again to its stored figures.", **which)]
    return Verified(faults, events, digest, len(numbers))


def verdict_of(verified: Verified) -> Msg:
    if verified.faults:
        return Msg(
            "The book is NOT intact. Faults: {count}. Keep it as it is, and restore a backup under another name.",
            count=len(verified.faults),
        )
    return Msg(
        "The book is intact: {events} events, and {days} days cleared again to the same figures. Head: {head}",
        events=verified.events,
        days=verified.days_cleared,
        head=verified.head,
    )
