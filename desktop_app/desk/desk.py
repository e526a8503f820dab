"""An open book, the person at it, and the clock."""

import getpass
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import date, datetime
from pathlib import Path

from sqlalchemy import select
from sqlalchemy.orm import Session

from desktop_app.book import audit
from desktop_app.book.database import Book
from desktop_app.book.location import Location
from desktop_app.book.models import AuditEvent, Day, Person, RuleChange, Setting
from desktop_app.desk.system.engine import this_engine
from desktop_app.desk.system.migration import migrate
from desktop_app.domain.calendar import BEIJING
from desktop_app.domain.deadline import SAFE_READING, Deadline, objection_deadline
from desktop_app.domain.problems import InputError
from desktop_app.domain.reference import Entry, Reference, shipped_reference
from desktop_app.domain.roles import ROLES, suffices
from desktop_app.domain.rules import DayRules
from desktop_app.domain.text import Msg

Clock = Callable[[], datetime]

FIRM_NAME = "firm_name"
MOVED_TO = "moved_to"
WORKS_ALONE = "works_alone"
DEADLINE_READING = "deadline_reading"
# Only a practice book has this: the moment at which its clock starts each time it is opened.
PRACTICE_START = "practice_start"


def beijing_now() -> datetime:
    return datetime.now(BEIJING)


def system_user() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):
        return "unknown"


def setting(session: Session, name: str, default: str = "") -> str:
    return session.scalar(select(Setting.value).where(Setting.name == name)) or default


def _running_from(start: datetime) -> Clock:
    offset = start - beijing_now()
    return lambda: beijing_now() + offset


def _has_people(session: Session) -> bool:
    return session.scalar(select(Person.name).limit(1)) is not None


class Desk:
    def __init__(
        self,
        location: Location | Path | str,
        *,
        user: str | None = None,
        clock: Clock | None = None,
        backup_to: Path | None = None,
    ) -> None:
        """Once a book has people, nothing can be read or done until one of them signs in.

        A book of an earlier format is backed up and migrated. `backup_to` stands in for its backup folder.
        """
        self.location = Location.of(location)
        self.path = self.location.path
        self.user = user or system_user()
        # Named now, in case the program's files are replaced while it runs.
        self.engine = this_engine()
        self.book = Book(
            self.location, lambda database: migrate(database, self.user, (clock or beijing_now)(), backup_to)
        )
        self.is_signed_in = False
        # The last event of the trail that the person has been shown, and those since that are their own.
        self.seen: int | None = None
        self._own_events: set[int] = set()
        self._reference = shipped_reference()
        with self.book.reading() as session:
            practice_start, self.has_people = setting(session, PRACTICE_START), _has_people(session)
        self.is_practice = bool(practice_start)
        self.now = clock or (_running_from(datetime.fromisoformat(practice_start)) if practice_start else beijing_now)

    def role(self, session: Session) -> str:
        """Read afresh each time, so that a change of role or a leaving takes effect at once."""
        self.has_people = _has_people(session)
        if not self.has_people:
            return "administrator"
        person = session.get(Person, self.user) if self.is_signed_in else None
        if person is None or not person.is_active:
            raise InputError(Msg("Sign in first."))
        return person.role

    def require_role(self, session: Session, needed: str) -> None:
        if not suffices(self.role(session), needed):
            raise InputError(
                Msg(
                    "{user} may not do this. It needs the role: {role}. In the window, press Lock to let a colleague "
                    "sign in.",
                    user=self.user,
                    role=ROLES[needed],
                )
            )

    def require_second_person(self, session: Session, author: str) -> None:
        """For approving what `author` did."""
        if self.is_alone(session):
            return
        self.require_role(session, "checker")
        if not self.has_people:
            raise InputError(
                Msg("This needs a second person. In Settings, under People, add them, or choose to work alone.")
            )
        if author == self.user:
            raise InputError(
                Msg(
                    "{user} did this, so a second person must approve it. In the window, press Lock to let them sign "
                    "in.",
                    user=author,
                )
            )

    def is_alone(self, session: Session) -> bool:
        return self.is_practice or bool(setting(session, WORKS_ALONE))

    @contextmanager
    def reading(self) -> Iterator[Session]:
        with self.book.reading() as session:
            self.role(session)
            yield session

    @contextmanager
    def writing(self, needs: str | None = "clerk") -> Iterator[Session]:
        """One action. With no role needed, even someone who has not signed in may take it."""
        with self.book.writing() as session:
            if needs:
                self.require_role(session, needs)
            if needs not in (None, "reader") and (elsewhere := setting(session, MOVED_TO)):
                raise InputError(
                    Msg("The book was moved to {path}.", path=elsewhere),
                    Msg("Open it there. This copy can only be read."),
                )
            audit.watch(session)
            yield session
            if needs:
                self._refuse_conflict(session)
            numbers = audit.write_events(
                session,
                audit.PendingEvent(self.now(), self.user, "upkeep", Msg("Brought the book's records up to date.")),
            )
        self._own_events.update(numbers)

    def _refuse_conflict(self, session: Session) -> None:
        if self.seen is None or not (altered := audit.altered_rows(session)):
            return
        for other in session.scalars(
            select(AuditEvent).where(AuditEvent.id > self.seen, AuditEvent.action != "sign_in")
        ):
            if other.id not in self._own_events and altered & other.seals.keys():
                message = Msg(
                    "{user} changed this at {time}, after it was shown to you, so nothing was saved. Look at it "
                    "again. {what}",
                    user=other.actor,
                    time=f"{other.at:%H:%M}",
                    what=Msg.from_json(other.summary),
                )
                raise InputError(message)

    def reference(self, session: Session) -> Reference:
        """The shipped rule tables, with this book's changes laid over them."""
        changes = session.scalars(select(RuleChange).order_by(RuleChange.id)).all()
        entries = tuple(
            Entry(c.table, c.code, c.values, c.effective, author=c.author, reason=c.reason) for c in changes
        )
        if entries != self._reference.entries[len(shipped_reference().entries) :]:
            self._reference = Reference((*shipped_reference().entries, *entries))
        return self._reference

    def rules(self, session: Session, exchange: str, day: date) -> DayRules:
        return DayRules(self.reference(session), exchange, day)

    def deadline(self, session: Session, exchange: str, day: date) -> Deadline:
        row = session.scalar(select(Day).filter_by(exchange=exchange, trading_day=day)) or Day()
        reading = setting(session, DEADLINE_READING, SAFE_READING)
        return replace(
            objection_deadline(self.rules(session, exchange, day), reading, row.opens_at, row.due_at),
            data_at=row.data_at,
        )

    def record(self, session: Session, action: str, summary: Msg) -> None:
        audit.record(session, self.now(), self.user, action, summary)


def put_setting(session: Session, name: str, value: str) -> None:
    session.merge(Setting(name=name, value=value))


def require_reason(reason: str) -> str:
    if not reason.strip():
        raise InputError(Msg("Give a reason."))
    return reason.strip()
