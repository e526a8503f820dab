"""Clears a day that another engine cleared, stores nothing, and says what would change."""

from dataclasses import replace
from datetime import date
from weakref import WeakKeyDictionary

from sqlalchemy import Select, func, select
from sqlalchemy.orm import aliased

from desktop_app.book import audit, days
from desktop_app.book.blobs import Damaged
from desktop_app.book.models import Day, DayVersion
from desktop_app.book.verifying import trail_faults
from desktop_app.desk.days.arrivals import stored_arrival, stored_files
from desktop_app.desk.days.findings_cache import findings_cache
from desktop_app.desk.days.opening import AsCleared
from desktop_app.desk.days.preparation import live_entries, prepared_day
from desktop_app.desk.days.restatements import (
    Restatement,
    findings_key,
    known_findings,
    of_other_engines,
    restatements_among,
)
from desktop_app.desk.desk import Desk
from desktop_app.desk.journal.under_way import carried_on
from desktop_app.desk.system.progress import Progress, silent
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg
from desktop_app.reconcile.restatement import Findings, delivery_changes, findings_of, has_wider_gaps, price_changes


def _refused(error: InputError) -> Findings:
    if isinstance(error, Damaged):
        raise error
    return Findings(refusal=error.problems[0])


def trial_findings(desk: Desk, number: int) -> Findings | None:
    """From the version's original files, and the close that it opened with.

    None if the day changes meanwhile. The book is not held during the long steps, since that would hold up a writer.
    """
    in_force = of_other_engines().where(DayVersion.id == number)
    with desk.reading() as session:
        if (version := session.scalar(in_force)) is None:
            return None
        stored, files = days.load(session, version), stored_files(session, version)
    as_cleared = AsCleared(number, stored)
    exchange, day, rules = stored.rules.exchange.code, stored.rules.day, as_cleared.rules
    try:
        folder = stored_arrival(files, rules.reference, exchange).folder
    except InputError as error:
        return _refused(error)
    with desk.reading() as session:
        if session.scalar(in_force) is None:
            return None
        try:
            prepared = prepared_day(session, folder, rules, as_cleared)
        except InputError as error:
            return _refused(error)
    try:
        again = prepared.checked()
    except InputError as error:
        return _refused(error)
    with desk.reading() as session:
        if (version := session.scalar(in_force)) is None:
            return None
        try:
            carried = carried_on(session, again)
        except InputError as error:
            return _refused(error)
        outlived = tuple(lapse.decision.adopted.origin.row or 0 for lapse in again.lapses)
        has_other_close = days.opens_otherwise(session, version, again, carried)
        staying = [entry.id for entry in live_entries(session, exchange, day) if entry.id not in outlived]
        summary, is_of_first_release = days.summary_of(session, version), version.engine is None
    findings = replace(
        findings_of(stored, again),
        deliveries=tuple(delivery_changes(summary.carried.begun_on(day), carried.begun_on(day))),
        prices=tuple(price_changes(summary.settlements, days.settlements_in(again))),
        has_other_volumes=summary.traded != days.traded_in(again),
        has_other_close=has_other_close,
        doubtful=tuple(staying) if staying and has_wider_gaps(stored, again) else (),
    )
    # Release 0.1 kept a decision that our own file had caught up with. Its lapsing changes nothing.
    return replace(findings, outlived=outlived) if findings or not is_of_first_release else findings


_INTACT_AT: WeakKeyDictionary[Desk, tuple[int, str]] = WeakKeyDictionary()


def _is_intact(desk: Desk) -> bool:
    """By its seals, which are checked once for each head of the trail."""
    with desk.reading() as session:
        head = audit.head(session)
        if _INTACT_AT.get(desk) != head and next(trail_faults(session), None) is None:
            _INTACT_AT[desk] = head
    return _INTACT_AT.get(desk) == head


def review_version(desk: Desk, number: int) -> Findings | None:
    """Compares one version, unless that has been done. A difference is put down to the release only in a whole book."""
    known = findings_cache()
    with desk.reading() as session:
        key = findings_key(session.get_one(DayVersion, number))
    if (findings := known.get(key)) is None:
        try:
            findings = trial_findings(desk, number)
        except Damaged:
            findings = Findings(is_damaged=True)
        if findings and not _is_intact(desk):
            findings = Findings(is_damaged=True)
        if findings is not None:
            known.put(key, findings)
    return findings


def _review(desk: Desk, query: Select[DayVersion], progress: Progress = silent) -> None:
    with desk.reading() as session:
        waiting = [number for number, findings in known_findings(session, query).items() if findings is None]
    for index, number in enumerate(waiting):
        progress(Msg("Comparing the days that another release cleared"), 100 * index // len(waiting))
        review_version(desk, number)


def review_working_days(desk: Desk, progress: Progress = silent) -> None:
    """The unsigned days and each exchange's last, on which all further work rests. Call it outside a transaction.

    Until this has run, `history.up_to_date` cannot know that the release puts a day out of date.
    """
    other = aliased(Day)
    last = select(func.max(other.trading_day)).where(other.exchange == Day.exchange, other.current_number.is_not(None))
    _review(
        desk, of_other_engines().where(Day.signed_at.is_(None) | (Day.trading_day == last.scalar_subquery())), progress
    )


def restatement_of(desk: Desk, exchange: str, day: date) -> Restatement | None:
    """None unless this release would clear the day differently. Call it outside a transaction."""
    review_working_days(desk)
    _review(desk, own := of_other_engines().where(Day.exchange == exchange, Day.trading_day == day))
    with desk.reading() as session:
        return next(iter(restatements_among(session, known_findings(session, own))), None)
