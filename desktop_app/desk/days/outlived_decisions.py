"""A correction or acceptance may have made up for the very fault that a later engine has mended."""

from contextlib import suppress

from sqlalchemy.orm import Session

from desktop_app.book import days
from desktop_app.book.models import DayEntry, DayVersion
from desktop_app.desk.days.arrivals import stored_arrival, stored_files
from desktop_app.desk.days.opening import AsCleared
from desktop_app.desk.days.preparation import DECISION, Prepared, live_entries, prepared_day
from desktop_app.desk.desk import Desk
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg
from desktop_app.reconcile.day import CheckedDay
from desktop_app.reconcile.restatement import has_wider_gaps, only_undoes_harm


def without_outlived(prepared: Prepared, stored: CheckedDay) -> tuple[CheckedDay, tuple[int, ...]]:
    """The day without the stored decisions that would now widen a difference, and the numbers of their entries."""
    kept, checked = prepared.adopted, prepared.check(prepared.adopted)
    outlived: list[int] = []
    for origin in (decision.origin for decision in reversed(stored.adopted)):
        if not has_wider_gaps(stored, checked):
            break
        rest = [other for other in kept if other.origin != origin]
        with suppress(InputError):
            if only_undoes_harm(stored, checked, without := prepared.check(rest)):
                kept, checked = rest, without
                outlived += filter(None, [origin.row])
    return checked, tuple(sorted(outlived))


def lapse_outlived(desk: Desk, session: Session, version: DayVersion) -> list[Msg]:
    """Judged on the version's own files and footing, so that nothing but the change of engine can lapse one."""
    exchange, notes = version.day.exchange, []
    if all(entry.role != DECISION for entry in live_entries(session, exchange, version.day.trading_day)):
        return []
    as_cleared = AsCleared(version.id, days.load(session, version))
    try:
        folder = stored_arrival(stored_files(session, version), as_cleared.rules.reference, exchange).folder
        outlived = without_outlived(prepared_day(session, folder, as_cleared.rules, as_cleared), as_cleared.checked)[1]
    except InputError:
        # This engine refuses the old files, which may be why the day has come again.
        return []
    for number in outlived:
        session.get_one(DayEntry, number).withdrawn_at = desk.now()
        notes.append(
            Msg("The decision in entry {number} has lapsed: this release clears the day without it.", number=number)
        )
        desk.record(session, "decision", notes[-1])
    return notes
