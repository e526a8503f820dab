"""Clears a day that another engine cleared, stores nothing, and says what would change."""

from datetime import date

from sqlalchemy import func, select

from desktop_app.book import days
from desktop_app.book.blobs import Damaged
from desktop_app.book.models import Day, DayVersion
from desktop_app.desk.days.clearing import prepared_day, stored_arrival, stored_files
from desktop_app.desk.days.findings_cache import findings_cache
from desktop_app.desk.days.movements import carried_on
from desktop_app.desk.days.restatements import (
    Restatement,
    findings_key,
    known_findings,
    of_other_engines,
    outdating,
    restatements_among,
    unsigned_up_to,
)
from desktop_app.desk.desk import Desk
from desktop_app.domain.problems import InputError
from desktop_app.domain.reference import Reference, shipped_reference
from desktop_app.domain.rules import DayRules
from desktop_app.domain.text import Msg
from desktop_app.reconcile.restatement import Findings, findings_of


def _refused(error: InputError) -> Findings:
    if isinstance(error, Damaged):
        raise error
    return Findings(refusal=error.problems[0])


def trial_findings(desk: Desk, number: int) -> Findings | None:
    """From the version's original files, and the close that the book holds for the day before.

    None if the day changes meanwhile. The book is not held during the long steps, since that would hold up a writer.
    """
    in_force = of_other_engines(desk).where(DayVersion.id == number)
    with desk.reading() as session:
        if (version := session.scalar(in_force)) is None:
            return None
        stored, files = days.load(session, version), stored_files(session, version)
    exchange, day = stored.rules.exchange.code, stored.rules.day
    # The firm's own changes are those that the day was cleared with, so that only the release differs.
    own_entries = (entry for entry in stored.rules.reference.entries if entry.author)
    rules = DayRules(Reference((*shipped_reference().entries, *own_entries)), exchange, day)
    try:
        folder = stored_arrival(files, rules.reference, exchange).folder
    except InputError as error:
        return _refused(error)
    with desk.reading() as session:
        if session.scalar(in_force) is None:
            return None
        try:
            prepared = prepared_day(session, folder, rules, as_cleared=stored)
        except InputError as error:
            return _refused(error)
    try:
        again = prepared.check()
    except InputError as error:
        return _refused(error)
    with desk.reading() as session:
        if (version := session.scalar(in_force)) is None:
            return None
        try:
            carried = carried_on(session, again)
        except InputError as error:
            return _refused(error)
        has_other_close = days.opens_otherwise(session, version, again, carried)
    return findings_of(stored, again, has_other_close=has_other_close)


def review_version(desk: Desk, number: int) -> Findings | None:
    """Compares one version, unless that has been done."""
    known = findings_cache(desk.engine)
    with desk.reading() as session:
        key = findings_key(session.get_one(DayVersion, number))
    if (findings := known.get(key)) is None:
        try:
            findings = trial_findings(desk, number)
        except Damaged as error:
            findings = Findings(refusal=error.problems[0])
        if findings is not None:
            known.put(key, findings)
    return findings


def restatement_of(desk: Desk, exchange: str, day: date) -> Restatement | None:
    """None unless this release would clear the day differently. Call it outside a transaction.

    The unsigned days that lead up to it are compared too, since any of them can put it out of date.
    """
    with desk.reading() as session:
        signed = select(func.max(Day.trading_day)).where(Day.exchange == exchange, Day.signed_at.is_not(None))
        leading = unsigned_up_to(desk, exchange, day).where(Day.trading_day > (session.scalar(signed) or date.min))
        own = of_other_engines(desk).where(Day.exchange == exchange, Day.trading_day == day)
        known = known_findings(desk, session, leading) | known_findings(desk, session, own)
    for number in (number for number, findings in known.items() if findings is None):
        review_version(desk, number)
    with desk.reading() as session:
        return next(iter(restatements_among(session, known_findings(desk, session, own))), None)


def require_cleared_by_this_release(desk: Desk, exchange: str, day: date) -> Restatement | None:
    """Before acting on a day's figures. Gives a restatement only where the day cannot be cleared again."""
    restated = restatement_of(desk, exchange, day)
    with desk.reading() as session:
        if first := next((found for found in outdating(desk, session, exchange, day) if found.bears_on(day)), None):
            raise InputError(
                Msg(
                    "This release would clear {exchange} {day} differently. Clear it again first.",
                    exchange=exchange,
                    day=first.day,
                )
            )
    return restated
