"""The people who use a book: signing in, roles, passwords, and the way back in for an administrator."""

import secrets
from dataclasses import dataclass
from datetime import timedelta

from argon2 import PasswordHasher
from argon2.exceptions import InvalidHashError, VerificationError
from sqlalchemy import select
from sqlalchemy.orm import Session

from desktop_app.book import audit
from desktop_app.book.models import Person
from desktop_app.desk.desk import WORKS_ALONE, Desk, put_setting, require_reason, setting, system_user
from desktop_app.domain.problems import InputError
from desktop_app.domain.roles import ROLES
from desktop_app.domain.text import Msg

MOST_FAILURES, LOCK_OUT, SHORTEST_PASSWORD = 5, timedelta(minutes=15), 10
_RECOVERY = "recovery_hash"
_CODE_LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ23456789"
_HASHER = PasswordHasher()


@dataclass(frozen=True)
class PersonNote:
    name: str
    role: str
    licence: str
    is_active: bool = True
    is_locked: bool = False


def _matches(hashed: str, secret: str) -> bool:
    try:
        return _HASHER.verify(hashed, secret)
    except (VerificationError, InvalidHashError):
        return False


def _set_password(person: Person, password: str) -> None:
    if len(password) < SHORTEST_PASSWORD:
        raise InputError(Msg("A password needs at least {count} characters.", count=SHORTEST_PASSWORD))
    person.password_hash, person.failures, person.locked_until = _HASHER.hash(password), 0, None


def _new_recovery_code(session: Session) -> str:
    code = "-".join("".join(secrets.choice(_CODE_LETTERS) for _ in range(5)) for _ in range(5))
    put_setting(session, _RECOVERY, _HASHER.hash(code))
    return code


def sign_in(desk: Desk, name: str, password: str) -> None:
    desk.is_signed_in = False
    refusal: Msg | None = Msg("The name or the password is wrong.")
    # Stored whether or not it succeeds, since failures are counted.
    with desk.writing(None) as session:
        person = session.get(Person, name.strip())
        if person is None or not person.is_active:
            # What was typed is not recorded: it may be a password in the wrong box.
            _HASHER.hash(password)
            audit.record(session, desk.now(), system_user(), "sign_in", Msg("A sign-in under an unknown name failed."))
        elif person.locked_until and desk.now() < person.locked_until:
            refusal = Msg(
                "Too many wrong passwords. Try again at {time}, or ask an administrator for a new one.",
                time=f"{person.locked_until:%H:%M}",
            )
        elif _matches(person.password_hash, password):
            person.failures, person.locked_until = 0, None
            audit.record(session, desk.now(), person.name, "sign_in", Msg("Signed in."))
            desk.user, refusal = person.name, None
        else:
            person.failures += 1
            if person.failures >= MOST_FAILURES:
                person.failures, person.locked_until = 0, desk.now() + LOCK_OUT
            summary = (
                Msg("A wrong password was given.")
                if person.failures
                else Msg("Locked out after too many wrong passwords.")
            )
            audit.record(session, desk.now(), person.name, "sign_in", summary)
    if refusal:
        raise InputError(refusal)
    desk.is_signed_in = True


def list_people(desk: Desk) -> list[PersonNote]:
    with desk.reading() as session:
        people = session.scalars(select(Person).order_by(Person.name))
        return [
            PersonNote(p.name, p.role, p.licence, p.is_active, bool(p.locked_until and desk.now() < p.locked_until))
            for p in people
        ]


def save_person(desk: Desk, note: PersonNote, password: str = "", *, is_new: bool = True) -> str | None:
    """The book's first person is signed in, and gets the recovery code, which is shown only this once."""
    name = note.name.strip()
    if not name or not name.isprintable() or note.role not in ROLES:
        raise InputError(Msg("Give a name and a role."))
    if desk.is_practice:
        raise InputError(Msg("The practice book has no sign-in."))
    with desk.writing("administrator") as session:
        is_first, person = not desk.has_people, session.get(Person, name)
        if is_new == (person is not None):
            raise InputError(
                Msg("The name {name} is taken.", name=name)
                if is_new
                else Msg("The book does not know {name}.", name=name)
            )
        person = person or Person(name=name)
        person.role, person.licence, person.is_active = note.role, note.licence.strip(), note.is_active
        if is_new or password:
            _set_password(person, password)
        session.add(person)
        if not session.scalar(select(Person.name).filter_by(role="administrator", is_active=True).limit(1)):
            raise InputError(Msg("The book must have an administrator."))
        summary = Msg(
            "{name}: {role}, licence {licence}, {state}. {password}",
            name=name,
            role=ROLES[note.role],
            licence=person.licence or "–",
            state=Msg("active") if note.is_active else Msg("has left"),
            password=Msg("A password was set.") if password else "",
        )
        desk.record(session, "people", summary)
        code = _new_recovery_code(session) if is_first else None
    if is_first:
        sign_in(desk, name, password)
    return code


def change_password(desk: Desk, old: str, new: str) -> None:
    with desk.writing("reader") as session:
        person = session.get(Person, desk.user)
        if person is None or not _matches(person.password_hash, old):
            raise InputError(Msg("The name or the password is wrong."))
        _set_password(person, new)
        desk.record(session, "people", Msg("Changed their own password."))


def renew_recovery_code(desk: Desk) -> str:
    with desk.writing("administrator") as session:
        desk.record(session, "people", Msg("Made a new recovery code."))
        return _new_recovery_code(session)


def recover(desk: Desk, code: str, name: str, password: str) -> str:
    """Gives an administrator a new password. The code works once, so this gives the next."""
    with desk.writing(None) as session:
        person, fresh = session.get(Person, name.strip()), None
        if (
            _matches(setting(session, _RECOVERY), code.strip().upper())
            and person
            and person.is_active
            and person.role == "administrator"
        ):
            _set_password(person, password)
            audit.record(session, desk.now(), person.name, "people", Msg("Set a new password with the recovery code."))
            fresh = _new_recovery_code(session)
        else:
            audit.record(session, desk.now(), system_user(), "sign_in", Msg("A recovery failed."))
    if fresh is None:
        raise InputError(Msg("The recovery code is wrong, or that is not an administrator's name."))
    return fresh


def work_alone(desk: Desk, is_alone: bool, reason: str) -> None:
    with desk.writing("administrator") as session:
        put_setting(session, WORKS_ALONE, "yes" if is_alone else "")
        summary = (
            Msg("The second person's check is switched OFF.")
            if is_alone
            else Msg("The second person's check is switched on.")
        )
        desk.record(session, "setting", Msg("{first} {second}", first=summary, second=require_reason(reason)))
