"""Where one day stands at each exchange, with the firm's disputes and funds."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date

from desktop_app.book import days
from desktop_app.desk.days import history
from desktop_app.desk.days.entries import EntryNote, list_entries
from desktop_app.desk.days.restatements import Restatement, is_in_doubt
from desktop_app.desk.days.trial_clearing import restatement_of
from desktop_app.desk.desk import Desk
from desktop_app.desk.disputes.states import CauseRow, DisputeNote, cause_rows, day_state, dispute_notes
from desktop_app.desk.firm.setup import load_firm, membership_of
from desktop_app.desk.today.overview import day_to_do
from desktop_app.desk.treasury.view import Treasury, load_treasury
from desktop_app.domain.deadline import Deadline
from desktop_app.domain.problems import InputError


@dataclass(frozen=True)
class DayStanding:
    exchange: str
    day: date
    # One of `labels.DAY_STATES`.
    state: str
    # None past the calendar's end.
    deadline: Deadline | None
    stored: history.StoredDay | None
    restatement: Restatement | None
    # Damage kept it from being compared with this release.
    is_in_doubt: bool
    causes: Sequence[CauseRow]
    entries: Sequence[EntryNote]
    # All of the exchange's, newest first.
    disputes: Sequence[DisputeNote]

    @property
    def is_unreliable(self) -> bool:
        return bool(self.stored and (self.stored.stale or (self.is_in_doubt and not self.stored.signed_at)))

    @property
    def outdated_letters(self) -> list[str]:
        """Approved and not yet sent, for another amount than the day now shows."""
        return [
            note.reference
            for note in self.disputes
            if (note.day, note.state) == (self.day, "approved")
            and note.amount != sum(row.cause.reserve_effect for row in self.causes if row.reference == note.reference)
        ]

    @property
    def undecided(self) -> int:
        return sum(row.decision == "open" for row in self.causes)


@dataclass(frozen=True)
class ExchangeStatus:
    day: DayStanding
    ledgers: Sequence[str]
    # As they stand now, whichever day is asked about.
    treasury: Treasury


def day_standing(desk: Desk, exchange: str, day: date) -> DayStanding:
    with desk.reading() as session:
        membership_of(session, exchange)
        disputes = dispute_notes(session, exchange)
    # First, since what it finds can put the day out of date.
    restated, deadline = restatement_of(desk, exchange, day), None
    with suppress(InputError):
        deadline = history.deadline_of(desk, exchange, day)
    status, stored = (
        next(iter(history.list_days(desk, exchange, day, day)), None),
        history.load_day(desk, exchange, day),
    )
    with desk.reading() as session:
        in_doubt = stored is not None and is_in_doubt(session, exchange, day)
    if in_doubt and status and status.verdict != "differs":
        status = replace(status, verdict="incomplete", is_fully_compared=False)
    return DayStanding(
        exchange,
        day,
        day_state(status, disputes, deadline is not None and desk.now() > deadline.special),
        deadline,
        stored,
        restated,
        in_doubt,
        cause_rows(stored.checked, disputes) if stored else [],
        list_entries(desk, exchange, day),
        disputes,
    )


def firm_status(desk: Desk, exchange: str | None = None, day: date | None = None) -> list[ExchangeStatus]:
    """With no day, the latest that any of these exchanges has; in a book with none, the last that has closed."""
    ledgers = {m.exchange: [ledger.code for ledger in m.ledgers] for m in load_firm(desk).memberships}
    exchanges = [exchange] if exchange else list(ledgers)
    with desk.reading() as session:
        calendar = desk.reference(session).calendar
        latest = (days.latest_before(session, code, date.max) for code in exchanges)
        imported = [version.day.trading_day for version in latest if version]
    if day:
        calendar.require_trading_day(day)
    day = day or max(imported, default=None) or day_to_do(calendar, [], desk.now()) or desk.now().date()
    return [
        ExchangeStatus(day_standing(desk, code, day), ledgers[code], load_treasury(desk, code)) for code in exchanges
    ]
