"""Makes each kind of statement from the book, in the current language."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import partial

from sqlalchemy import select
from sqlalchemy.orm import Session

from desktop_app.book import audit, days
from desktop_app.book.models import Membership
from desktop_app.clearing.guarantee import quarter_start
from desktop_app.clearing.treasury.timing import next_open
from desktop_app.desk.clients.clearing import client_accounts_on, clients_day, require_none_restated
from desktop_app.desk.days.history import up_to_date
from desktop_app.desk.days.known_items import CLOSED_STATES
from desktop_app.desk.delivery.view import delivery_view
from desktop_app.desk.desk import Desk
from desktop_app.desk.disputes.states import cause_rows, dispute_notes
from desktop_app.desk.firm.setup import issuer_of
from desktop_app.desk.statements.months import month_days, month_versions, statement_day
from desktop_app.desk.treasury.view import guarantee_quarters
from desktop_app.domain.calendar import month_start
from desktop_app.domain.codes import known_ledger
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg, safe_name, tr
from desktop_app.reports.clients.statements import ClientDocuments
from desktop_app.reports.delivery.deliveries import delivery_statement
from desktop_app.reports.delivery.trading import rule_check_parts
from desktop_app.reports.document import Block, Document, Notice, Paragraph, Part, Table, Value
from desktop_app.reports.reconciliation import reconciliation_report
from desktop_app.reports.statements.daily import (
    collateral_statement,
    daily_statement,
    positions_statement,
    trades_statement,
)
from desktop_app.reports.statements.monthly import OpenDispute, firm_statement, monthly_statement
from desktop_app.reports.treasury.guarantee import guarantee_statement
from desktop_app.reports.wording import moment

STATEMENT_KINDS = {
    "monthly": Msg("Monthly Fund Settlement Statement"),
    "firm": Msg("Monthly Fund Settlement Statement of the Firm"),
    "daily": Msg("Daily Fund Settlement Statement"),
    "trades": Msg("Daily Statement of Trades"),
    "positions": Msg("Daily Statement of Positions"),
    "collateral": Msg("List of Collateral"),
    "deliveries": Msg("Statement of Deliveries"),
    "reconciliation": Msg("Reconciliation Report"),
    "guarantee": Msg("Guarantee Fund Statement"),
    "client_daily": Msg("Client Settlement Statement"),
    "client_monthly": Msg("Monthly Client Settlement Statement"),
    "margin_notice": Msg("Margin Call Notice"),
}
MONTHLY_KINDS = ("monthly", "firm", "client_monthly")
CLIENT_STATEMENTS = ("client_daily", "client_monthly", "margin_notice")


@dataclass(frozen=True)
class Order:
    """Which statement. For a month or a quarter, `day` is any day of it."""

    kind: str
    exchange: str
    day: date
    # A client's account.
    subject: str = ""

    @property
    def period(self) -> str:
        if self.kind in MONTHLY_KINDS:
            return f"{self.day:%Y-%m}"
        return str(quarter_start(self.day) if self.kind == "guarantee" else self.day)

    @property
    def name(self) -> str:
        whose = self.subject if self.kind in CLIENT_STATEMENTS else "" if self.kind == "firm" else self.exchange
        return safe_name(" ".join(filter(None, (str(STATEMENT_KINDS[self.kind]), whose, self.period))))


def _exchanges(session: Session) -> Sequence[str]:
    return session.scalars(select(Membership.exchange).order_by(Membership.exchange)).all()


def _month(desk: Desk, session: Session, order: Order) -> Document:
    exchanges = _exchanges(session) if order.kind == "firm" else [order.exchange]
    months = [
        (desk.rules(session, code, month_start(order.day)), month_days(session, code, order.day)) for code in exchanges
    ]
    if not any(found for _, found in months):
        raise InputError(Msg("The book has no {exchange} day in {month}.", exchange=order.exchange, month=order.period))
    issuer = issuer_of(desk, session, order.exchange)
    if order.kind == "firm":
        return firm_statement(issuer, months)
    notes = (
        n
        for n in reversed(dispute_notes(session, order.exchange))
        if n.state not in CLOSED_STATES and n.day < month_start(order.day, 1)
    )
    return monthly_statement(
        issuer, *months[0], [OpenDispute(n.reference, n.day, n.state, n.summary, n.amount) for n in notes]
    )


def _signing_part(desk: Desk, session: Session, order: Order) -> Part:
    """On paper, the head shows later that the trail up to it has not been rewritten."""
    month = (
        version.day
        for version in month_versions(session, order.exchange, order.day)
        if version.day.trading_day <= order.day
    )
    rows: list[list[Value]] = [
        [day.trading_day, day.signed_by or tr("Not signed off"), day.signed_at and moment(day.signed_at)]
        for day in month
    ]
    number, digest = audit.head(session)
    blocks: list[Block] = [
        Table([tr("Trading day"), tr("Signed off by"), tr("Time")], rows, tr("Sign-off")),
        Paragraph(tr("Head of the audit trail: event {number}, {digest}", number=number, digest=digest)),
        *(
            [Notice(tr("The second person's check is switched OFF."))]
            if desk.is_alone(session) and not desk.is_practice
            else []
        ),
    ]
    return Part(tr("Sign-off"), blocks, runs_on=True)


def _day(desk: Desk, session: Session, order: Order) -> Document:
    version, issuer = up_to_date(session, order.exchange, order.day), issuer_of(desk, session, order.exchange)
    rules, entry = desk.rules(session, order.exchange, order.day), statement_day(session, version)
    if order.kind in ("daily", "collateral"):
        return (daily_statement if order.kind == "daily" else collateral_statement)(issuer, rules, entry)
    checked = days.load(session, version)
    if order.kind == "trades":
        return trades_statement(issuer, rules, entry, checked.cleared)
    if order.kind == "positions":
        return positions_statement(issuer, rules, entry, checked)
    view = delivery_view(session, rules, checked)
    if order.kind == "deliveries":
        return delivery_statement(issuer, rules, view.deliveries)
    assert view.checks is not None
    decisions = {
        row.cause.subject: row.decision_words for row in cause_rows(checked, dispute_notes(session, order.exchange))
    }
    report = reconciliation_report(checked, issuer, decisions)
    return replace(
        report,
        parts=[
            *report.parts,
            *rule_check_parts(view.checks, view.uses, view.alerts),
            _signing_part(desk, session, order),
        ],
    )


def _quarter(desk: Desk, session: Session, order: Order) -> Document:
    rules = desk.rules(session, order.exchange, desk.now().date())
    quarter = next((q for q in guarantee_quarters(session, rules) if q.first <= order.day <= q.last), None)
    if quarter is None:
        raise InputError(Msg("The book has no Guarantee Fund record for {day}.", day=order.day))
    return guarantee_statement(issuer_of(desk, session, order.exchange), rules, quarter)


def client_maker(desk: Desk, session: Session, order: Order) -> tuple[list[str], Callable[[str], Document]]:
    """The accounts that get this kind of document, and how to make one's."""
    wanted = desk.reference(session).calendar.days_of_month(order.day) if order.kind in MONTHLY_KINDS else [order.day]
    require_none_restated(session, wanted[-1])
    cleared = list(filter(None, (clients_day(session, day) for day in wanted)))
    if not cleared:
        raise InputError(Msg("The clients are not yet cleared for {day}.", day=order.period))
    last = cleared[-1]
    notices = [] if last.day == wanted[-1] else [tr("INCOMPLETE: the month is cleared only up to {day}.", day=last.day)]
    documents = ClientDocuments(
        issuer_of(desk, session, order.exchange), cleared, client_accounts_on(session, last.day), notices
    )
    if order.kind == "margin_notice":
        due = min(next_open(desk.rules(session, code, last.day)) for code in _exchanges(session))
        return [code for code, funds in documents.funds.items() if funds["call"]], partial(
            documents.margin_notice, due=due
        )
    return list(documents.funds), partial(documents.statement, title=str(STATEMENT_KINDS[order.kind]))


def make_statement(desk: Desk, session: Session, order: Order) -> Document:
    if order.kind in CLIENT_STATEMENTS:
        accounts, make = client_maker(desk, session, order)
        return make(known_ledger(order.subject, accounts))
    return (_month if order.kind in MONTHLY_KINDS else _quarter if order.kind == "guarantee" else _day)(
        desk, session, order
    )
