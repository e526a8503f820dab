"""Verifies a book. Damage is kept apart from days that this release would clear differently."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date

from sqlalchemy import select

from desktop_app.book import audit, days
from desktop_app.book.blobs import Damaged
from desktop_app.book.models import Day, DayVersion
from desktop_app.book.verifying import blob_faults, trail_faults
from desktop_app.clearing.engine import clear_day
from desktop_app.clearing.funds import LedgerFunds
from desktop_app.desk.days.findings_cache import findings_cache
from desktop_app.desk.days.restatements import Restatement, findings_key, restatement
from desktop_app.desk.days.trial_clearing import trial_findings
from desktop_app.desk.desk import Desk
from desktop_app.desk.system.progress import Progress, silent
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg
from desktop_app.reconcile.day import CheckedDay


@dataclass
class Verified:
    faults: list[Msg]
    events: int
    head: str
    # Whatever came of it.
    days_cleared: int = 0
    restatements: list[Restatement] = field(default_factory=list)
    # Another engine cleared them and they are out of date, so a difference would tell nothing.
    days_passed_over: int = 0


def _by_code(ledgers: Iterable[LedgerFunds]) -> dict[str, LedgerFunds]:
    return {funds.ledger: funds for funds in ledgers}


def _clears_the_same(stored: CheckedDay) -> bool:
    try:
        again = clear_day(stored.inputs.opening, stored.inputs.ours, stored.rules)
    except InputError:
        return False
    return _by_code(again.ledgers) == _by_code(stored.cleared.ledgers) and again.accounts.equals(
        stored.cleared.accounts
    )


def _verify_day(desk: Desk, number: int, verified: Verified) -> None:
    """An engine must give its own figures again. Another's may have been corrected since."""
    with desk.reading() as session:
        version = session.get_one(DayVersion, number)
        fault = Msg(
            "{exchange} {day} does not clear again to its stored figures.",
            exchange=version.day.exchange,
            day=version.day.trading_day,
        )
        is_own, key = version.engine == desk.engine, findings_key(version)
        try:
            stored = days.load(session, version)
        except Damaged:
            stored = None
        is_whole = stored is not None and _by_code(stored.cleared.ledgers) == _by_code(days.ledger_funds(version))
    if stored is None or not is_whole or is_own:
        verified.days_cleared += 1
        verified.faults += [] if stored and is_whole and _clears_the_same(stored) else [fault]
        return
    try:
        findings = trial_findings(desk, number)
    except Damaged as error:
        verified.faults = list(dict.fromkeys([*verified.faults, error.problems[0].message]))
        return
    if findings is None:
        verified.days_passed_over += 1
        return
    verified.days_cleared += 1
    # In a damaged book, what differs may be the damage's doing.
    if not verified.faults:
        findings_cache().put(key, findings)
        if findings:
            with desk.reading() as session:
                verified.restatements.append(restatement(session, session.get_one(DayVersion, number), findings))


def verify(
    desk: Desk, first: date = date.min, last: date = date.max, printed_head: str = "", progress: Progress = silent
) -> Verified:
    """The whole trail, every row and every blob; and the days from `first` to `last`, cleared again."""
    with desk.reading() as session:
        verified = Verified(list(trail_faults(session, printed_head)), *audit.head(session))
        verified.faults += blob_faults(
            session, lambda index, count: progress(Msg("Checking the stored files"), 50 * index // count)
        )
        wanted = (
            select(DayVersion.id, Day.trading_day)
            .join(Day)
            .where(Day.current_number == DayVersion.number, Day.trading_day.between(first, last))
        )
        versions = session.execute(wanted.order_by(Day.trading_day, Day.exchange)).all()
    for index, (number, day) in enumerate(versions):
        progress(Msg("Clearing {day} again", day=day), 50 + 50 * index // len(versions))
        _verify_day(desk, number, verified)
    return verified


def verdict_of(verified: Verified) -> list[Msg]:
    if verified.faults:
        return [
            Msg(
                "The book is NOT intact. Faults: {count}. Keep it as it is, and restore a backup under another name.",
                count=len(verified.faults),
            )
        ]
    verdict = [
        Msg(
            "The book is intact: {events} events, and {days} days cleared again to the same figures. Head: {head}",
            events=verified.events,
            days=verified.days_cleared - len(verified.restatements),
            head=verified.head,
        )
    ]
    if count := len(verified.restatements):
        verdict.append(Msg("Days that this release would clear differently: {count}. That is not damage.", count=count))
    if count := verified.days_passed_over:
        verdict.append(Msg("Days not compared, since they are out of date: {count}.", count=count))
    return verdict
