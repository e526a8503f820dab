"""An open book, the person at it, and the clock."""

import getpass
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import date, datetime
from pathlib import Path

from platformdirs import user_data_path
from sqlalchemy import select
from sqlalchemy.orm import Session

from desktop_app.book import audit
from desktop_app.book.database import Book, book_path
from desktop_app.book.models import Day, RuleChange, Setting
from desktop_app.desk.output import write_file
from desktop_app.domain.calendar import BEIJING
from desktop_app.domain.deadline import SAFE_READING, Deadline, objection_deadline
from desktop_app.domain.problems import InputError
from desktop_app.domain.reference import Entry, Reference, shipped_reference
from desktop_app.domain.rules import DayRules
from desktop_app.domain.text import Msg

Clock = Callable[[], datetime]

FIRM_NAME = "firm_name"
DEADLINE_READING = "deadline_reading"
# Only a practice book has this: the moment at which its clock starts each time it is opened.
PRACTICE_START = "practice_start"


def beijing_now() -> datetime:
    return datetime.now(BEIJING)


def data_folder() -> Path:
    chosen = os.environ.get("CLEARING_DESK_HOME")
    return Path(chosen) if chosen else user_data_path("clearing-desk", appauthor=False)


def firm_book_path() -> Path:
    return data_folder() / "firm.book"


def practice_folder() -> Path:
    return data_folder() / "practice"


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


@contextmanager
def new_book(path: Path) -> Iterator[Path]:
    """An empty book to fill, which takes the place of `path` only if the filling succeeds."""
    unfinished = path.with_name(f".{path.name}.unfinished")
    write_file(unfinished, b"")
    try:
        yield unfinished
        write_file(path, unfinished.read_bytes())
    finally:
        unfinished.unlink()


class Desk:
    def __init__(self, location: Path | str, *, user: str | None = None, clock: Clock | None = None) -> None:
        self.path = book_path(location)
        self.book = Book(self.path)
        self.user = user or system_user()
        self._reference = shipped_reference()
        with self.book.reading() as session:
            practice_start = setting(session, PRACTICE_START)
        self.is_practice = bool(practice_start)
        self.now = clock or (_running_from(datetime.fromisoformat(practice_start)) if practice_start else beijing_now)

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


def rules_of_book(location: Path | str) -> Reference:
    desk = Desk(location)
    with desk.book.reading() as session:
        return desk.reference(session)


def require_reason(reason: str) -> str:
    if not reason.strip():
        raise InputError(Msg("Give a reason."))
    return reason.strip()
