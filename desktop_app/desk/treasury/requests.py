"""One life cycle for cash and collateral: draft, approved, submitted, then done, rejected or cancelled."""

from collections.abc import Mapping
from contextlib import nullcontext
from dataclasses import replace
from datetime import date, datetime
from decimal import Decimal

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from desktop_app.book.models import RequestEvent, RequestRow
from desktop_app.book.records import get_record, put_record, to_json
from desktop_app.clearing.treasury.judging import Judgement, Standing, judge
from desktop_app.clearing.treasury.lots import asset_key
from desktop_app.clearing.treasury.timing import expected_day, value_day, withdrawal_bar
from desktop_app.desk.days.backdating import backdating
from desktop_app.desk.days.movements import transfer_of
from desktop_app.desk.desk import Desk, require_reason
from desktop_app.desk.firm.setup import issuer_of, membership_of
from desktop_app.desk.registers.rows import registered
from desktop_app.desk.treasury.registers import ACCOUNTS
from desktop_app.desk.treasury.request_form import typed_transfer
from desktop_app.desk.treasury.standing import standing_of
from desktop_app.domain.codes import code_key
from desktop_app.domain.labels.treasury import REQUEST_KINDS, REQUEST_STATES, request_kind
from desktop_app.domain.problems import InputError, Problem, refuse_if_any
from desktop_app.domain.text import Msg
from desktop_app.domain.treasury import PENDING_STATES, Request, Transfer
from desktop_app.reports.document import Document
from desktop_app.reports.treasury.requests import application_form

# From each state, where a request may go. A finished one is cancelled only if it was recorded in error.
NEXT_STATES = {
    "draft": ("approved", "cancelled"),
    "approved": ("submitted", "cancelled"),
    "submitted": ("done", "rejected", "cancelled"),
    "done": ("cancelled",),
    "rejected": (),
    "cancelled": (),
}


def _price_of(transfer: Transfer, standing: Standing) -> Decimal | None:
    valuations = standing.position.valuations
    return next((v.price for v in valuations if code_key(v.asset.lower()) == asset_key(transfer)[2]), None)


def _with_price_effects(
    desk: Desk, session: Session, exchange: str, judgement: Judgement, standing: Standing
) -> Judgement:
    """A request's price can be overruled by a valuation, or revalue what is already held. Neither goes unsaid."""
    transfer, cautions = judgement.transfer, []
    if (used := _price_of(transfer, standing)) != transfer.price:
        message = Msg(
            "{asset} is counted at {used}, the book's valuation, and not at {price}.",
            asset=transfer.asset,
            used=used,
            price=transfer.price,
        )
        cautions.append(message)
    unpriced = standing_of(desk, session, exchange, transfer.ledger, transfer.day, replace(transfer, price=None))
    if (before := unpriced.position.funds) != judgement.before:
        message = Msg(
            "This price also revalues what is already held of {asset}, and the change includes that.",
            asset=transfer.asset,
        )
        cautions.append(message)
    return replace(judgement, before=before, cautions=(*cautions, *judgement.cautions))


def _judged(desk: Desk, session: Session, exchange: str, transfer: Transfer) -> Judgement:
    standing = standing_of(desk, session, exchange, transfer.ledger, transfer.day, transfer)
    lots = [lot.holding for lot in standing.position.lots if asset_key(lot.holding) == asset_key(transfer)]
    if transfer.quantity > 0 and lots:
        if transfer.maturity not in (None, lots[0].maturity):
            raise InputError(
                Msg("{asset} is already held, and matures on {day}.", asset=transfer.asset, day=lots[0].maturity)
            )
        transfer = replace(transfer, maturity=lots[0].maturity)
    if transfer.quantity > 0 and transfer.kind in ("bond", "fx") and transfer.price is None:
        if (price := _price_of(transfer, standing)) is None:
            raise InputError(Msg("Give a price for {asset}: the book has no valuation of it.", asset=transfer.asset))
        transfer = replace(transfer, price=price)
    judgement = judge(transfer, standing)
    return _with_price_effects(desk, session, exchange, judgement, standing) if transfer.price else judgement


def _judge_typed(desk: Desk, session: Session, exchange: str, kind: str, texts: Mapping[str, str]) -> Judgement:
    rules = desk.rules(session, exchange, desk.now().date())
    judgement = _judged(desk, session, exchange, typed_transfer(kind, texts, desk.now(), rules))
    bar = withdrawal_bar(desk.now(), rules) if kind == "withdrawal" else None
    return replace(judgement, cautions=(*filter(None, [bar]), *judgement.cautions))


def preview_request(desk: Desk, exchange: str, kind: str, texts: Mapping[str, str]) -> Judgement:
    """`kind` is one of `REQUEST_KINDS`, and `texts` are the form's fields."""
    with desk.reading() as session:
        return _judge_typed(desk, session, exchange, kind, texts)


def _require_allowed(judgement: Judgement) -> None:
    refuse_if_any(map(Problem, judgement.refusals))


def request_summary(transfer: Transfer, state: str, note: str = "") -> Msg:
    return Msg(
        "Request {reference}, {kind}, {quantity} {asset}, value day {day}: {state}. {note}",
        reference=transfer.reference,
        kind=REQUEST_KINDS[request_kind(transfer)],
        quantity=f"{abs(transfer.quantity):,f}",
        asset=transfer.asset,
        day=transfer.day,
        state=REQUEST_STATES[state],
        note=note,
    )


def _enter_state(
    desk: Desk, session: Session, row: RequestRow, state: str, note: str = "", at: datetime | None = None
) -> None:
    row.state = state
    row.events.append(RequestEvent(at=at or desk.now(), actor=desk.user, state=state, note=note))
    desk.record(session, "request", request_summary(transfer_of(row), state, note))


def draft_request(desk: Desk, exchange: str, kind: str, texts: Mapping[str, str]) -> str:
    """Gives the reference. From now on, what it takes out is reserved."""
    with desk.writing() as session:
        judgement = _judge_typed(desk, session, exchange, kind, texts)
        _require_allowed(judgement)
        stem = f"{exchange}-R{desk.now():%y%m%d}-"
        count = session.scalar(select(func.count()).where(RequestRow.reference.startswith(stem))) or 0
        transfer = judgement.transfer
        row = RequestRow(
            exchange=exchange,
            reference=f"{stem}{count + 1:02}",
            kind=transfer.kind,
            day=transfer.day,
            transfer=to_json(transfer),
            remarks=texts.get("remarks", ""),
            author=desk.user,
            judgement=put_record(session, judgement),
        )
        _enter_state(desk, session, row, "draft")
        session.add(row)
        return row.reference


def request_row(session: Session, reference: str, wanted: str = "") -> RequestRow:
    row = session.scalar(select(RequestRow).filter_by(reference=reference))
    if row is None:
        raise InputError(Msg("The book has no request {reference}.", reference=reference))
    if wanted and wanted not in NEXT_STATES[row.state]:
        raise InputError(
            Msg(
                "This step is not open to {reference}. Its state is: {state}.",
                reference=reference,
                state=REQUEST_STATES[row.state],
            )
        )
    return row


def _judge_again(desk: Desk, session: Session, row: RequestRow, at: datetime) -> None:
    transfer = transfer_of(row)
    row.day = expected_day(transfer.kind, transfer.way, at, desk.rules(session, row.exchange, at.date()))
    judgement = _judged(desk, session, row.exchange, transfer_of(row))
    _require_allowed(judgement)
    row.judgement = put_record(session, judgement)


def approve_request(desk: Desk, reference: str) -> None:
    with desk.writing() as session:
        row = request_row(session, reference, "approved")
        desk.require_second_person(session, row.author)
        _judge_again(desk, session, row, desk.now())
        row.approver = desk.user
        _enter_state(desk, session, row, "approved")


def submit_request(desk: Desk, reference: str, at: datetime | None = None) -> None:
    """Records that staff have handed it to the exchange. That moment fixes the value day."""
    at = at or desk.now()
    with desk.writing() as session:
        row = request_row(session, reference, "submitted")
        if not row.events[-1].at.replace(second=0, microsecond=0) <= at <= desk.now():
            raise InputError(Msg("The time must lie between the approval and now."))
        rules = desk.rules(session, row.exchange, at.date())
        if request_kind(transfer_of(row)) == "withdrawal" and (bar := withdrawal_bar(at, rules)):
            raise InputError(bar)
        _judge_again(desk, session, row, at)
        row.submitted_at = at
        _enter_state(desk, session, row, "submitted", at=at)


def finish_request(desk: Desk, reference: str, day: date | None = None, note: str = "") -> None:
    """Records that the exchange carried it out. It enters that day's clearing, now or when the day is imported."""
    with desk.writing() as session:
        row = request_row(session, reference, "done")
        assert row.submitted_at is not None
        rules = desk.rules(session, row.exchange, day or row.day)
        rules.calendar.require_trading_day(rules.day)
        if rules.day < (earliest := value_day(row.kind, row.submitted_at, rules)):
            raise InputError(Msg("It was submitted after the cut-off, so it cannot count before {day}.", day=earliest))
        with backdating(desk, session, row.exchange, rules.day):
            row.day = rules.day
            _enter_state(desk, session, row, "done", note)


def close_request(desk: Desk, reference: str, state: str, reason: str) -> None:
    """As `rejected` or `cancelled`."""
    with desk.writing() as session:
        row = request_row(session, reference, state)
        with backdating(desk, session, row.exchange, row.day) if row.state == "done" else nullcontext():
            _enter_state(desk, session, row, state, require_reason(reason))


def _request_of(row: RequestRow) -> Request:
    return Request(transfer_of(row), row.state, row.remarks, row.author, row.approver)


def load_request(desk: Desk, reference: str) -> Request:
    with desk.reading() as session:
        return _request_of(request_row(session, reference))


def cautions_of(desk: Desk, reference: str) -> tuple[Msg, ...]:
    """As it was last judged."""
    with desk.reading() as session:
        return get_record(session, request_row(session, reference).judgement, Judgement).cautions


def list_requests(desk: Desk, exchange: str, first: date = date.min) -> list[Request]:
    """Newest first: those pending, and the others from a day on."""
    query = (
        select(RequestRow)
        .filter_by(exchange=exchange)
        .where(RequestRow.state.in_(PENDING_STATES) | (RequestRow.day >= first))
    )
    with desk.reading() as session:
        membership_of(session, exchange)
        return [_request_of(row) for row in session.scalars(query.order_by(RequestRow.id.desc()))]


def application(desk: Desk, reference: str) -> Document:
    with desk.reading() as session:
        row = request_row(session, reference)
        rules, transfer = desk.rules(session, row.exchange, row.day), transfer_of(row)
        account = next((a for a in registered(session, row.exchange, ACCOUNTS) if a.number == transfer.account), None)
        steps = [(event.at, event.actor, event.state, event.note) for event in row.events]
        judgement = get_record(session, row.judgement, Judgement)
        return application_form(
            issuer_of(desk, session, row.exchange), rules, _request_of(row), account, judgement, steps
        )
