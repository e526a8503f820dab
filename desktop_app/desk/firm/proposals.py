"""A change of rates is tried, undone, and kept as a proposal until a second person approves it."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from sqlalchemy.orm import Session

from desktop_app.book import audit, blobs
from desktop_app.book.models import Proposal
from desktop_app.book.records import to_json
from desktop_app.desk.desk import Desk
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg, one_after_another

_MOST_SAID = 100

# The proposal that the running action carries out.
approving: ContextVar[int | None] = ContextVar("approving", default=None)


def waiting_proposal(session: Session, number: int) -> Proposal:
    proposal = session.get(Proposal, number)
    if proposal is None or proposal.state != "waiting":
        raise InputError(Msg("Change {number} is not waiting for approval.", number=number))
    return proposal


@contextmanager
def writing_rates(desk: Desk, action: str, is_of_rates: bool = True, /, **arguments: object) -> Iterator[Session]:
    """In place of `Desk.writing`. `action` and `arguments` say how to do the same again on approval."""
    with desk.writing() as session:
        if (number := approving.get()) is not None:
            proposal = waiting_proposal(session, number)
            desk.require_second_person(session, proposal.author)
            proposal.state = "approved"
            desk.record(
                session,
                "approval",
                Msg("Approved change {number}, proposed by {user}.", number=number, user=proposal.author),
            )
        if number is not None or not is_of_rates or desk.is_alone(session):
            yield session
            return
        if not desk.has_people:
            desk.require_second_person(session, desk.user)
        trial = session.begin_nested()
        yield session
        trial.rollback()
        events = audit.pending_events(session)
        said = [event.summary for event in events if event.action in ("rules", "entry", "register")]
        events.clear()
        if said:
            summary = one_after_another(said[:_MOST_SAID])
            stored = {
                name: blobs.put(session, value) if isinstance(value, bytes) else to_json(value)
                for name, value in arguments.items()
            }
            session.add(
                Proposal(
                    action=action,
                    arguments=stored,
                    summary=summary.to_json(),
                    author=desk.user,
                    created_at=desk.now(),
                    state="waiting",
                )
            )
            desk.record(session, "proposal", Msg("Proposed, for a second person to approve: {what}", what=summary))
