"""A day's corrections and acceptances, each stored with the values that it was about."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from sqlalchemy import select
from sqlalchemy.orm import Session

from desktop_app.book import days
from desktop_app.book.models import Day, DayEntry, DayVersion
from desktop_app.book.records import get_record, put_record
from desktop_app.desk.desk import Desk, require_reason
from desktop_app.domain import labels
from desktop_app.domain.problems import ENTERED, Origin, Problem
from desktop_app.domain.text import Msg
from desktop_app.reconcile.adopting import Adopted, Decision, Lapse, decisions_on
from desktop_app.reconcile.causes.facts import Fact
from desktop_app.reconcile.causes.model import Cause
from desktop_app.reconcile.day import CheckedDay

# The role of an entry that takes over one of the exchange's figures.
DECISION = "decision"


def _decided_on(checked: CheckedDay, adopted: Sequence[Adopted]) -> list[Decision]:
    return list(decisions_on(checked.inputs, checked.rules, checked.comparison.set_aside, adopted))


def _first_release_footings(session: Session, entry: DayEntry) -> dict[int | None, tuple[Fact, ...]]:
    """Release 0.1 stored no values with a decision. They are in the version before the first that has it."""
    versions = select(DayVersion).join(Day).where(Day.exchange == entry.exchange, Day.trading_day == entry.trading_day)
    footings: dict[int | None, tuple[Fact, ...]] = {}
    for before, after in pairwise(
        days.load(session, v) for v in session.scalars(versions.order_by(DayVersion.number)).all()
    ):
        new = [item for item in after.adopted if item.origin.row not in footings]
        footings |= {decision.adopted.origin.row: decision.footing for decision in _decided_on(before, new)}
    return footings


def decisions_among(session: Session, entries: Sequence[DayEntry]) -> list[Decision]:
    entries = [entry for entry in entries if entry.role == DECISION]
    earlier = next((_first_release_footings(session, entry) for entry in entries if "footing" not in entry.values), {})
    return [
        Decision(
            Adopted(
                get_record(session, entry.values["cause"], Cause), entry.values["decision"], Origin(ENTERED, entry.id)
            ),
            tuple(Fact(**fact) for fact in entry.values["footing"])
            if "footing" in entry.values
            else earlier.get(entry.id, ()),
        )
        for entry in entries
    ]


def store_decisions(
    desk: Desk, session: Session, checked: CheckedDay, causes: Sequence[Cause], decision: str, reason: str
) -> None:
    """The day must then be cleared again."""
    exchange, day = checked.rules.exchange.code, checked.rules.day
    for decided in _decided_on(checked, [Adopted(cause, decision, Origin(ENTERED)) for cause in causes]):
        footing = [
            {name: value for name, value in fact._asdict().items() if value is not None or name in ("ours", "theirs")}
            for fact in decided.footing
        ]
        session.add(
            DayEntry(
                exchange=exchange,
                trading_day=day,
                role=DECISION,
                values={"decision": decision, "cause": put_record(session, decided.cause), "footing": footing},
                author=desk.user,
                created_at=desk.now(),
                reason=require_reason(reason),
            )
        )
        session.flush()
        summary = Msg(
            "{exchange} {day}: {decision}. {cause} {reason}",
            exchange=exchange,
            day=day,
            decision=labels.DECISIONS[decision],
            cause=decided.cause.statement,
            reason=reason,
        )
        desk.record(session, "decision", summary)


def record_lapses(desk: Desk, session: Session, lapses: Sequence[Lapse]) -> list[Msg]:
    """A lapse is final: if the difference comes back, it is decided again."""
    notes = []
    for lapse in lapses:
        entry = session.get_one(DayEntry, lapse.decision.adopted.origin.row)
        notes.append(
            Msg(
                "The decision in entry {number} has lapsed. {reason} It was about this: {cause}",
                number=entry.id,
                reason=lapse.reason,
                cause=lapse.decision.cause.statement,
            )
        )
        entry.withdrawn_at, entry.values = desk.now(), entry.values | {"lapse": notes[-1].to_json()}
        desk.record(session, "decision", notes[-1])
    return notes


def with_lapsed(session: Session, checked: CheckedDay) -> CheckedDay:
    """Each version goes on saying which of the day's decisions have lapsed."""
    query = select(DayEntry).filter_by(
        exchange=checked.rules.exchange.code, trading_day=checked.rules.day, role=DECISION
    )
    entries = session.scalars(query.order_by(DayEntry.id))
    lapsed = tuple((entry.id, Msg.from_json(entry.values["lapse"])) for entry in entries if "lapse" in entry.values)
    return replace(checked, lapsed=lapsed, warnings=(*(Problem(why) for _, why in lapsed), *checked.warnings))
