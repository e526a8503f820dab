"""A correction or acceptance may have made up for the very fault that a later engine has mended."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import combinations

from sqlalchemy.orm import Session

from desktop_app.book import days
from desktop_app.book.models import DayEntry, DayVersion
from desktop_app.desk.days.arrivals import stored_arrival, stored_files
from desktop_app.desk.days.opening import AsCleared
from desktop_app.desk.days.preparation import DECISION, Prepared, live_entries, prepared_day
from desktop_app.desk.desk import Desk
from desktop_app.domain.problems import InputError, Origin
from desktop_app.domain.text import Msg
from desktop_app.reconcile.day import CheckedDay
from desktop_app.reconcile.restatement import has_wider_gaps, only_undoes_harm

# Decisions can prop one another up, so small groups are tried too. Each trial clears the day.
_LARGEST_GROUP, _MOST_GROUPED = 3, 6


def _groups(origins: Sequence[Origin]) -> Iterator[tuple[Origin, ...]]:
    """The smallest first, so that no sound decision goes with the others."""
    for size in range(1, 1 + (_LARGEST_GROUP if len(origins) <= _MOST_GROUPED else 1)):
        yield from combinations(origins, size)


def without_outlived(prepared: Prepared, stored: CheckedDay) -> tuple[CheckedDay, tuple[int, ...]]:
    """The day without the stored decisions that would now widen a difference, and the numbers of their entries."""
    checked, origins = prepared.check(prepared.adopted), [decision.origin for decision in stored.adopted]
    outlived: set[Origin] = set()
    while len(outlived) < len(origins) and has_wider_gaps(stored, checked):
        for group in _groups([origin for origin in origins if origin not in outlived]):
            with suppress(InputError):
                without = prepared.check([d for d in prepared.adopted if d.origin not in {*outlived, *group}])
                if only_undoes_harm(stored, checked, without):
                    checked = without
                    outlived.update(group)
                    break
        else:
            break
    return checked, tuple(origin.row for origin in origins if origin in outlived and origin.row)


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
