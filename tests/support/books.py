from datetime import date, datetime, timedelta, timezone

from desktop_app.desk.days.history import load_day
from desktop_app.desk.days.importing import import_day, read_arrival
from desktop_app.desk.firm.setup import Firm, LedgerSetup, MembershipSetup
from tests.support.databases import desk_for, stock_desk
from tests.support.folders import write_folder

MON, TUE, WED = (date(2026, 9, day) for day in (21, 22, 23))


class Clock:
    def __init__(self, text="2026-09-21 16:00"):
        self.set(text)

    def set(self, text):
        self.now = datetime.fromisoformat(text).replace(tzinfo=timezone(timedelta(hours=8)))

    def __call__(self):
        return self.now


def firm(*ledgers, name="Test Futures"):
    return Firm(name, (MembershipSetup("INE", "0123", ledgers or (LedgerSetup("0123", "ff"),)),))


def new_desk(folder, *ledgers, name="Test Futures", clock=None):
    clock, setup = clock or Clock(), firm(*ledgers, name=name)
    desk = stock_desk(repr(setup), folder, clock, lambda: desk_for(folder, setup, clock))
    desk.user = "clerk"
    return desk


def bring_in(desk, day, tables, reason="", **options):
    parent = desk.folder / "folders"
    folder = write_folder(parent / f"{len(list(parent.glob('*')))}", tables)
    return import_day(desk, read_arrival(desk, folder), "INE", day, reason, **options)


def funds_on(desk, day):
    return load_day(desk, "INE", day).checked.cleared.ledgers[0]
