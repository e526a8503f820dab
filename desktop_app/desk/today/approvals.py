"""What waits for a second person, and their decision on a change of rates."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, datetime
from functools import partial
from typing import Any

from sqlalchemy import select

from desktop_app.book import blobs
from desktop_app.book.models import Dispute, Proposal, RequestRow
from desktop_app.desk.days.entries import add_entry, withdraw_entry
from desktop_app.desk.days.rule_changes import change_rates, change_rule
from desktop_app.desk.desk import Desk, require_reason
from desktop_app.desk.firm.proposals import approving, waiting_proposal
from desktop_app.desk.journal.movements import transfer_of
from desktop_app.desk.register_catalogue import REGISTERS
from desktop_app.desk.registers.changes import add_row, change_row, import_source
from desktop_app.desk.treasury.requests import request_summary
from desktop_app.domain.text import Msg


@dataclass(frozen=True)
class ProposalNote:
    number: int
    summary: Msg
    author: str
    created_at: datetime


def list_proposals(desk: Desk) -> list[ProposalNote]:
    with desk.reading() as session:
        waiting = session.scalars(select(Proposal).filter_by(state="waiting").order_by(Proposal.id))
        return [ProposalNote(row.id, Msg.from_json(row.summary), row.author, row.created_at) for row in waiting]


@dataclass(frozen=True)
class DraftNote:
    # `dispute` or `request`.
    command: str
    reference: str
    summary: Msg
    author: str


def list_drafts(desk: Desk) -> list[DraftNote]:
    """The letters and requests that wait for a second person. Each is approved in its own place."""
    with desk.reading() as session:
        if desk.is_alone(session):
            return []
        letters = session.scalars(select(Dispute).filter_by(state="draft").order_by(Dispute.id)).all()
        requests = session.scalars(select(RequestRow).filter_by(state="draft").order_by(RequestRow.id)).all()
        return [
            *(DraftNote("dispute", row.reference, Msg.from_json(row.summary), row.author) for row in letters),
            *(
                DraftNote("request", row.reference, request_summary(transfer_of(row), row.state), row.author)
                for row in requests
            ),
        ]


_ACTIONS: dict[str, Callable[..., object]] = {
    "change_rule": change_rule,
    "change_rates": change_rates,
    "add_entry": add_entry,
    "withdraw_entry": withdraw_entry,
    "add_row": add_row,
    "change_row": change_row,
    "import_source": import_source,
}


def approve_proposal(desk: Desk, number: int) -> None:
    with desk.reading() as session:
        proposal = waiting_proposal(session, number)
        readers: dict[str, Callable[[Any], object]] = {
            "day": date.fromisoformat,
            "effective": date.fromisoformat,
            "register": REGISTERS.__getitem__,
            "content": partial(blobs.get, session),
        }
        action, arguments = (
            _ACTIONS[proposal.action],
            {name: readers[name](value) if name in readers else value for name, value in proposal.arguments.items()},
        )
    token = approving.set(number)
    try:
        action(desk, **arguments)
    finally:
        approving.reset(token)


def refuse_proposal(desk: Desk, number: int, reason: str) -> None:
    """Its author may take it back, too."""
    with desk.writing() as session:
        proposal = waiting_proposal(session, number)
        if proposal.author != desk.user:
            desk.require_role(session, "checker")
        proposal.state = "refused"
        desk.record(
            session, "approval", Msg("Refused change {number}: {reason}", number=number, reason=require_reason(reason))
        )
