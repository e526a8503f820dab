"""Clears a day of the book, and stores it as a version."""

from dataclasses import dataclass
from datetime import date, timedelta

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from desktop_app import __version__
from desktop_app.book import blobs, days
from desktop_app.book.client_days import outdate_client_days
from desktop_app.book.models import Day, DayVersion, Dispute, OriginalFile
from desktop_app.desk.days.arrivals import Arrival, changed_files, stored_arrival, stored_files
from desktop_app.desk.days.decided import record_lapses, with_lapsed
from desktop_app.desk.days.known_items import book_concession, waiting_concession
from desktop_app.desk.days.preparation import prepared_day
from desktop_app.desk.days.restatements import CLEARED_BY_NEWER, engine_of, outdated_by
from desktop_app.desk.days.settling import close_settled, refile_disputes
from desktop_app.desk.desk import Desk
from desktop_app.desk.journal.bearing import Watch
from desktop_app.desk.journal.trails import LOOK_BACK
from desktop_app.desk.journal.under_way import carried_on
from desktop_app.desk.system.engine import is_newer
from desktop_app.desk.system.progress import Progress, silent
from desktop_app.domain.delivery import PRICE_HISTORY_DAYS
from desktop_app.domain.labels import VERDICTS
from desktop_app.domain.problems import InputError, Problem, refuse_if_any
from desktop_app.domain.text import Msg, one_after_another


@dataclass(frozen=True)
class Imported:
    exchange: str
    day: date
    number: int
    is_new_version: bool
    # Why it stays, though this release would clear it differently.
    hindrance: Msg | None = None
    # What else the new version brought about: a decision that lapsed, a dispute that closed.
    notes: tuple[Msg, ...] = ()
    # Records that take more lots than are held, and did not in the version before.
    new_excesses: tuple[Problem, ...] = ()

    @property
    def summary(self) -> Msg:
        which = {"exchange": self.exchange, "day": self.day, "number": self.number}
        if self.is_new_version:
            stored = Msg("{exchange} {day} is stored as version {number}.", **which)
            return one_after_another([stored, *self.notes])
        if self.hindrance:
            return Msg(
                "{exchange} {day} stays at version {number}, though this release would clear it differently. {reason}",
                reason=self.hindrance,
                **which,
            )
        return Msg("{exchange} {day} is unchanged, at version {number}.", **which)


def day_row(session: Session, exchange: str, day: date) -> Day:
    row = session.scalar(select(Day).where(Day.exchange == exchange, Day.trading_day == day))
    if row is None:
        session.add(row := Day(exchange=exchange, trading_day=day))
        session.flush()
    return row


def _begins_deliveries(session: Session, version: DayVersion) -> bool:
    return bool(days.summary_of(session, version).carried.begun_on(version.day.trading_day))


def _outdate_final_prices(session: Session, old: DayVersion, new: DayVersion, *, by_release: bool) -> None:
    """A final settlement price can be the mean of days on which the firm held nothing, so no close shows the change."""
    query = days.current_versions(old.day.exchange).where(Day.trading_day > old.day.trading_day, ~Day.stale)
    if not (later := session.scalars(query.order_by(Day.trading_day).limit(PRICE_HISTORY_DAYS)).all()):
        return
    was, now = days.summary_of(session, old), days.summary_of(session, new)
    if (was.settlements, was.traded) == (now.settlements, now.traded):
        return
    for version in later:
        if _begins_deliveries(session, version):
            checked = days.load(session, version)
            if days.opens_otherwise(session, version, checked, carried_on(session, checked)):
                days.mark_stale(session, old.day.exchange, version.day.trading_day, by_release=by_release)
                return


def clear_and_store(
    desk: Desk,
    session: Session,
    arrival: Arrival,
    exchange: str,
    day: date,
    reason: str,
    progress: Progress = silent,
    *,
    is_as_it_was: bool = False,
    is_just_decided: bool = False,
) -> Imported:
    """`is_as_it_was`: the action only has the day cleared again. `is_just_decided`: it only adds decisions."""
    current = days.current_version(session, exchange, day)
    changed = changed_files(current, arrival) if current else []
    rules = desk.rules(session, exchange, day)
    is_for_release = bool(is_as_it_was and current and not changed and not current.day.was_changed)
    prepared = prepared_day(session, arrival.folder, rules)
    # A final price also rests on earlier days, which the basis does not cover.
    if (
        current
        and not changed
        and prepared.basis == current.basis_digest
        and (current.day.signed_at or not waiting_concession(session, rules))
        and not (current.day.stale and _begins_deliveries(session, current))
    ):
        current.day.stale = False
        return Imported(exchange, day, current.number, is_new_version=False)

    days.require_unsigned(session, exchange, day, day)
    if current and is_newer(engine_of(current)):
        raise InputError(Msg("{label}: {value}", label=f"{exchange} {day}", value=CLEARED_BY_NEWER))
    progress(Msg("Clearing and comparing"), 40)
    checked = prepared.checked(is_just_decided=is_just_decided)
    notes = record_lapses(desk, session, checked.lapses)
    while booked := book_concession(desk, session, checked):
        prepared = prepared_day(session, arrival.folder, rules)
        checked = prepared.checked(is_just_decided=True)
        notes += [booked, *record_lapses(desk, session, checked.lapses)]
    checked = with_lapsed(session, checked)
    notes += refile_disputes(desk, session, checked)

    excesses = checked.cleared.excesses
    if excesses and current:
        earlier = {excess.origin for excess in days.load(session, current).cleared.excesses}
        excesses = tuple(excess for excess in excesses if excess.origin not in earlier)

    progress(Msg("Storing the day"), 80)
    if changed:
        change = Msg("Changed files: {names}", names=", ".join(changed))
    elif is_for_release:
        change = Msg("Cleared again, by release {release}", release=__version__)
    else:
        change = Msg("Cleared again: the opening state, the rules or an entry changed") if current else Msg("Imported")
    carried = carried_on(session, checked)
    later = Watch(desk, session, exchange, day + timedelta(days=1), day + LOOK_BACK) if current else None
    row = day_row(session, exchange, day)
    number = 1 + (session.scalar(select(func.max(DayVersion.number)).where(DayVersion.day_id == row.id)) or 0)
    version = DayVersion(
        day_id=row.id,
        number=number,
        author=desk.user,
        created_at=desk.now(),
        change=change.to_json(),
        reason=reason,
        basis_digest=prepared.basis,
        engine=desk.engine,
        prepared_by=current.responsible if current and is_for_release else None,
        files=[
            OriginalFile(name=f.name, role=arrival.folder.role_of_file(f.name), content=blobs.put(session, f.content))
            for f in arrival.files
        ],
        **days.results(session, checked, prepared.filed, carried),
    )
    session.add(version)
    row.current_number, row.stale = number, False
    outdate_client_days(session, day)
    if current is None or days.opens_otherwise(session, current, checked, carried):
        days.mark_stale(session, exchange, day + timedelta(days=1), by_release=is_for_release)
    else:
        # The same close can still hand on another price, or change what a later row is matched to.
        for other in list(later.affected() if later else ()):
            outdate_client_days(session, other.trading_day)
            other.outdate(by_release=is_for_release)
        if prepared.known or session.scalar(select(Dispute.id).filter_by(day_id=row.id).limit(1)):
            days.mark_stale(session, exchange, day + timedelta(days=1), passing_signed=True, by_release=is_for_release)
    if current:
        _outdate_final_prices(session, current, version, by_release=is_for_release)
    summary = Msg(
        "{exchange} {day}, version {number}: {change}. {verdict}. {reason}",
        exchange=exchange,
        day=day,
        number=number,
        change=change,
        verdict=VERDICTS[version.verdict],
        reason=reason,
    )
    desk.record(session, "import", summary)
    # A day that opens from figures which wait to be cleared again can settle nothing.
    if not outdated_by(session, exchange, day):
        notes += close_settled(desk, session, checked, prepared.known)
    progress(Msg("Storing the day"), 95)
    return Imported(exchange, day, number, is_new_version=True, notes=tuple(notes), new_excesses=excesses)


def clear_again(
    desk: Desk,
    session: Session,
    exchange: str,
    day: date,
    reason: str = "",
    *,
    is_as_it_was: bool = False,
    is_just_decided: bool = False,
) -> Imported | None:
    """From the day's stored files. None if the day has not been imported."""
    version = days.current_version(session, exchange, day)
    if version is None:
        return None
    arrival = stored_arrival(stored_files(session, version), desk.reference(session), exchange)
    return clear_and_store(
        desk, session, arrival, exchange, day, reason, is_as_it_was=is_as_it_was, is_just_decided=is_just_decided
    )


def clear_with_typed_record(desk: Desk, session: Session, exchange: str, day: date, reason: str = "") -> None:
    """A file that takes more lots than are held is reconciled, but a record being typed can be put right now."""
    imported = clear_again(desk, session, exchange, day, reason)
    refuse_if_any(imported.new_excesses if imported else ())
