from desktop_app.desk.desk import Desk
from desktop_app.desk.firm.people import PersonNote, save_person, sign_in, work_alone

PASSWORD = "correct horse"


def staff(desk):
    """Adds four people, and needs a second person again. Gives the recovery code."""
    code = save_person(desk, PersonNote("admin", "administrator", "L-1"), PASSWORD)
    for role in ("clerk", "checker", "reader"):
        save_person(desk, PersonNote(role, role, ""), PASSWORD)
    work_alone(desk, False, "there are two of us now")
    return code


def as_person(desk, name):
    other = Desk(desk.location, clock=desk.now)
    other.folder = desk.folder
    sign_in(other, name, PASSWORD)
    return other
