"""Everything that the window shows for one exchange and day, read in one go."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from functools import cached_property, partial

import polars as pl

from desktop_app.clearing.outlook import INCREASES, expiring_options, margin_increases
from desktop_app.clearing.rate_checks import RateCheck, check_rates
from desktop_app.desk.clients.clearing import clears_clients, client_duties
from desktop_app.desk.days import history
from desktop_app.desk.days.entries import EntryNote, list_entries
from desktop_app.desk.days.restatements import Restatement, UpgradeReview, upgrade_review
from desktop_app.desk.days.trial_clearing import review_working_days
from desktop_app.desk.delivery.view import DeliveryView, delivery_duties, delivery_view
from desktop_app.desk.desk import Desk
from desktop_app.desk.disputes.deadlines import Running, running_deadlines
from desktop_app.desk.disputes.states import CauseRow, DisputeNote, cause_rows, day_state, dispute_notes
from desktop_app.desk.files.mappings import list_mappings
from desktop_app.desk.firm.setup import Firm, MembershipSetup, load_firm
from desktop_app.desk.keeping.backups import safekeeping_duties
from desktop_app.desk.statements.months import month_to_check
from desktop_app.desk.today.approvals import ProposalNote, list_proposals
from desktop_app.desk.treasury.accruals import AccrualState, accrual_states
from desktop_app.desk.treasury.view import Treasury, load_treasury
from desktop_app.domain.calendar import MARKET_CLOSE, Calendar
from desktop_app.domain.deadline import Deadline
from desktop_app.domain.problems import InputError
from desktop_app.domain.reference import Reference
from desktop_app.domain.rules import DayRules
from desktop_app.domain.text import Msg
from desktop_app.readers.mapping.model import TableMapping
from desktop_app.reconcile.day import CheckedDay


@dataclass(frozen=True)
class Outlook:
    """What follows from the day in view. Empty until it is imported."""

    increases: pl.DataFrame = field(default_factory=partial(pl.DataFrame, schema=INCREASES))
    expiring: pl.DataFrame = field(default_factory=pl.DataFrame)
    rates: Sequence[RateCheck] = ()
    accruals: Sequence[AccrualState] = ()


def _outlook(desk: Desk, day: CheckedDay, reference: Reference) -> Outlook:
    # Looking ahead uses today's rule tables, which may have learnt of a notice since the day was cleared.
    rules = DayRules(reference, day.rules.exchange.code, day.rules.day)
    return Outlook(
        margin_increases(day.cleared, day.inputs.ours, rules),
        expiring_options(day.cleared, day.inputs.ours, rules),
        check_rates(day.cleared, day.market),
        accrual_states(desk, rules.exchange.code, rules.day),
    )


@dataclass(frozen=True)
class Overview:
    firm: Firm
    exchange: str
    day: date
    days: list[history.DayStatus]
    # The trading day that the book needs next. None past the calendar's end.
    next_day: date | None
    stored: history.StoredDay | None
    deadline: Deadline | None
    disputes: list[DisputeNote]
    running: list[Running]
    entries: list[EntryNote]
    reference: Reference
    outlook: Outlook
    mappings: list[TableMapping]
    treasury: Treasury
    delivery: DeliveryView
    seen: int
    is_alone: bool
    proposals: list[ProposalNote]
    clears_clients: bool
    # What else is due, and the place that shows it.
    duties: list[tuple[Msg, str]]
    upgrade: UpgradeReview

    @property
    def membership(self) -> MembershipSetup:
        return next(membership for membership in self.firm.memberships if membership.exchange == self.exchange)

    @property
    def rules(self) -> DayRules:
        return DayRules(self.reference, self.exchange, self.day)

    @property
    def restatement(self) -> Restatement | None:
        return next((r for r in self.upgrade.restatements if (r.exchange, r.day) == (self.exchange, self.day)), None)

    @cached_property
    def causes(self) -> list[CauseRow]:
        return cause_rows(self.stored.checked, self.disputes) if self.stored else []

    def state_of(self, status: history.DayStatus | None, now: datetime) -> str:
        """One of `labels.DAY_STATES`."""
        is_running = status and any((item.exchange, item.day) == (self.exchange, status.day) for item in self.running)
        is_in_view = status and status.day == self.day and self.deadline
        return day_state(
            status, self.disputes, now > self.deadline.special if is_in_view and self.deadline else not is_running
        )

    def state(self, now: datetime) -> str:
        return self.state_of(next((status for status in self.days if status.day == self.day), None), now)


def _last_closed_date(now: datetime) -> date:
    return now.date() - timedelta(days=now.time() < MARKET_CLOSE)


def day_to_do(calendar: Calendar, days: list[history.DayStatus], now: datetime) -> date | None:
    with suppress(InputError):
        if days:
            return calendar.shift(days[-1].day, 1)
        return calendar.shift(_last_closed_date(now) + timedelta(days=1), -1)
    return None


def load_overview(desk: Desk, exchange: str | None, day: date | None) -> Overview:
    """With no day, the next one to do if its market has closed, otherwise the last one cleared."""
    review_working_days(desk)
    # Read first: a change that slips in while the rest is read is then taken as not yet seen.
    seen = history.latest_change(desk)
    # Likewise before the days, which are out of date by whatever has been found by then.
    firm, upgrade = load_firm(desk), upgrade_review(desk)
    exchanges = [membership.exchange for membership in firm.memberships]
    if not exchanges:
        raise InputError(Msg("{path} is not a Clearing Desk book.", path=desk.location))
    exchange = exchange if exchange in exchanges else exchanges[0]
    days, now = history.days_around(desk, exchange, day), desk.now()
    with desk.reading() as session:
        reference, disputes = desk.reference(session), dispute_notes(session, exchange)
    next_day = day_to_do(reference.calendar, days, now)
    if day is None or day not in (next_day, *(status.day for status in days)):
        is_due = next_day is not None and next_day <= _last_closed_date(now)
        day = days[-1].day if days and not is_due else next_day or now.date()
    deadline = None
    with suppress(InputError):
        deadline = history.deadline_of(desk, exchange, day)
    stored = history.load_day(desk, exchange, day)
    outlook = _outlook(desk, stored.checked, reference) if stored and not stored.stale else Outlook()
    entries, running = list_entries(desk, exchange, day), running_deadlines(desk, exchanges)
    has_clients = clears_clients(desk)
    duties = [(text, "statements/check") for text in filter(None, [month_to_check(desk, exchange)])]
    duties += [(text, "clients") for text in client_duties(desk, day)] if has_clients and stored else []
    with desk.reading() as session:
        rules, is_alone = DayRules(reference, exchange, day), desk.is_alone(session)
        delivery = delivery_view(session, rules, stored.checked if stored and not stored.stale else None)
    if not (is_alone or desk.has_people):
        duties.insert(0, (Msg("Add the people who use this book, or choose to work alone."), "settings/people"))
    duties += [(text, "settings/safekeeping") for text in safekeeping_duties(desk)]
    duties += delivery_duties(delivery, rules.on(now.date()))
    return Overview(
        firm,
        exchange,
        day,
        days,
        next_day,
        stored,
        deadline,
        disputes,
        running,
        entries,
        reference,
        outlook,
        list_mappings(desk),
        load_treasury(desk, exchange),
        delivery,
        seen,
        is_alone,
        list_proposals(desk),
        has_clients,
        duties,
        upgrade,
    )
