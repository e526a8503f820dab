"""A book's days, disputes and funds, as JSON for programs and as text for people."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from datetime import datetime
from decimal import Decimal
from typing import Any

from desktop_app.cli.answers import day_json
from desktop_app.desk.days.entries import spelt_values
from desktop_app.desk.days.history import StoredDay, list_days
from desktop_app.desk.days.known_items import CLOSED_STATES
from desktop_app.desk.days.restatement_words import restatement_line
from desktop_app.desk.days.restatements import DAMAGED, Restatement
from desktop_app.desk.desk import Desk
from desktop_app.desk.today.status import DayStanding, ExchangeStatus
from desktop_app.desk.treasury.owing import awaited_words, intraday_words
from desktop_app.domain import labels
from desktop_app.domain.money import grouped, money_text
from desktop_app.domain.problems import Problem
from desktop_app.domain.text import Msg, sentences, tr
from desktop_app.reconcile.day import CheckedDay
from desktop_app.reports import wording


def restatement_json(restated: Restatement) -> dict[str, Any]:
    findings = restated.findings
    reserves = (change for change in findings.items if change.item == "reserve")
    effect = sum((Decimal(change.now or 0) - Decimal(change.stored or 0) for change in reserves), Decimal(0))
    return {
        "exchange": restated.exchange,
        "trading_day": str(restated.day),
        "engine": restated.engine,
        "signed": restated.is_signed,
        "can_be_cleared": restated.hindrance is None,
        "verdict": None if findings.refusal else findings.verdict or restated.verdict,
        "reserve_effect": None if findings.refusal else money_text(effect),
        "changes": list(map(asdict, findings.items)),
        "deliveries": list(map(asdict, findings.deliveries)),
        "prices": list(map(asdict, findings.prices)),
        "lapsing": list(findings.outlived),
        "explanation": restatement_line(restated),
    }


def letter_warnings(standing: DayStanding) -> Iterator[str]:
    for reference in standing.outdated_letters:
        yield tr(
            "The day's figures have changed since letter {reference} was approved. Revise it, or withdraw it.",
            reference=reference,
        )


def caveats(standing: DayStanding) -> Iterator[str]:
    yield from letter_warnings(standing)
    if standing.is_in_doubt:
        yield str(DAMAGED)
    if standing.restatement:
        yield restatement_line(standing.restatement)
    elif standing.stored and standing.stored.stale:
        yield str(labels.OUT_OF_DATE)


def with_caveats(standing: DayStanding, stored: StoredDay) -> CheckedDay:
    """The stored day as a command gives it. Figures that are out of date cannot be said to agree."""
    checked, comparison = stored.checked, stored.checked.comparison
    if standing.is_unreliable and comparison.verdict != "differs":
        comparison = replace(comparison, not_compared=tuple(labels.LEVELS), compared={})
    warnings = (Problem(Msg("{text}", text=text)) for text in caveats(standing))
    return replace(checked, comparison=comparison, warnings=(*warnings, *checked.warnings))


def _stored_json(standing: DayStanding) -> dict[str, Any]:
    if (stored := standing.stored) is None:
        return {}
    answer, items = day_json(with_caveats(standing, stored)), stored.checked.explanation.items
    # What is accepted with no figure changed still differs, and its row is that of the decision.
    rows = {row.cause.subject: row for row in reversed(standing.causes)}
    for cause in answer["causes"]:
        row = rows[items[cause["number"] - 1].subject]
        cause |= {"decision": row.decision, "dispute": row.reference or None}
    return answer | {
        "version": stored.number,
        "engine": next(version.engine for version in stored.versions if version.number == stored.number),
        "clears_differently": standing.restatement and restatement_json(standing.restatement),
        "lapsed": [{"entry": entry, "explanation": str(why)} for entry, why in stored.checked.lapsed],
        "decisions": [
            {
                "entry": row.entry,
                "decision": row.decision,
                "kind": row.cause.kind,
                "reserve_effect": money_text(row.cause.reserve_effect),
            }
            for row in standing.causes
            if row.entry is not None
        ],
    }


def _standing_json(standing: DayStanding) -> dict[str, Any]:
    return {
        "exchange": standing.exchange,
        "trading_day": str(standing.day),
        "state": standing.state,
        "deadline": standing.deadline and standing.deadline.ordinary.isoformat(),
        "undecided": standing.undecided,
        "entries": [
            {"entry": note.number, "table": note.role, "values": {name: v for name, v in note.values.items() if v}}
            for note in standing.entries
        ],
        **_stored_json(standing),
    }


def _funds_json(status: ExchangeStatus) -> Iterator[dict[str, str | None]]:
    known = {now.at_close.ledger: now for now in status.treasury.ledgers}
    for ledger in status.ledgers:
        now = known.get(ledger)
        yield {
            "exchange": status.day.exchange,
            "ledger": ledger,
            "withdrawable": money_text(now.withdrawable) if now else None,
            "to_pay": money_text(now.to_pay) if now else None,
            "closed_on": str(now.closed_on) if now else None,
        }


def status_json(statuses: Sequence[ExchangeStatus]) -> dict[str, Any]:
    return {
        "days": [_standing_json(status.day) for status in statuses],
        "disputes": [
            {
                "reference": note.reference,
                "exchange": status.day.exchange,
                "state": note.state,
                "trading_day": str(note.day),
                "amount": money_text(note.amount),
            }
            for status in statuses
            for note in reversed(status.day.disputes)
        ],
        "funds": [row for status in statuses for row in _funds_json(status)],
    }


def standing_line(standing: DayStanding) -> str:
    which = {"exchange": standing.exchange, "day": standing.day, "state": labels.DAY_STATES[standing.state]}
    parts = [tr("{exchange} {day}: {state}.", **which)]
    if standing.undecided:
        parts.append(tr("Still to decide: {count}.", count=standing.undecided))
    if standing.deadline:
        parts.append(tr("Deadline to object: {time}.", time=wording.moment(standing.deadline.ordinary)))
    return sentences(parts)


def stale_lines(desk: Desk, exchange: str) -> Iterator[str]:
    if stale := [status.day for status in list_days(desk, exchange) if status.stale]:
        yield sentences(
            [
                tr("Days out of date: {count}, from {day}.", count=len(stale), day=stale[0]),
                tr("Clear them again with: clearing-desk clear --exchange {exchange}", exchange=exchange),
            ]
        )


def cause_lines(standing: DayStanding) -> Iterator[str]:
    """What differs, by the number that `decide` takes; then what was decided, by the number that `undo` takes."""
    items = standing.stored.checked.explanation.items if standing.stored else ()
    numbers = {id(item): number for number, item in enumerate(items, 1)}
    for row in standing.causes:
        name = f"{numbers[id(row.cause)]}." if row.entry is None else tr("entry {number}", number=row.entry)
        yield f"{name} [{row.decision_words}] {wording.cause_sentence(row.cause)}"


def _details(status: ExchangeStatus, at: datetime) -> Iterator[str]:
    standing = status.day
    yield from caveats(standing)
    if standing.stored and not standing.is_unreliable:
        yield wording.verdict_headline(standing.stored.checked)
        yield from wording.verdict_details(standing.stored.checked)
        yield from cause_lines(standing)
        yield from map(str, standing.stored.checked.warnings)
    for note in standing.entries:
        yield f"{tr('entry {number}', number=note.number)} [{note.role}] {spelt_values(note.values)}"
    for dispute in reversed(standing.disputes):
        if dispute.state not in CLOSED_STATES or dispute.day == standing.day:
            yield tr(
                "Dispute {reference}: {event}", reference=dispute.reference, event=labels.DISPUTE_STATES[dispute.state]
            )
    for now in status.treasury.ledgers:
        yield tr(
            "Ledger {ledger}, from the close of {day}: {withdrawable} may be withdrawn, and {owed} is still to pay.",
            ledger=now.at_close.ledger,
            day=now.closed_on,
            withdrawable=grouped(now.withdrawable),
            owed=grouped(now.to_pay),
        )
        yield from (str(intraday_words(call, at)) for call in now.standing.calls if call.intraday)
        yield from (str(awaited_words(call)) for call in now.standing.calls if call.unpaid > call.to_pay)
    yield from filter(None, [status.treasury.problem])


def status_lines(desk: Desk, statuses: Sequence[ExchangeStatus]) -> Iterator[str]:
    for status in statuses:
        yield standing_line(status.day)
        yield from (f"  {line}" for line in (*_details(status, desk.now()), *stale_lines(desk, status.day.exchange)))
