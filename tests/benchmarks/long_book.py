"""A book of twenty years against one of a month."""

import shutil
from datetime import date, timedelta
from functools import partial

from sqlalchemy import insert, select

from desktop_app.book.models import AuditEvent, Blob, Day, DayVersion, LedgerResult, OriginalFile
from desktop_app.desk.desk import Desk
from desktop_app.desk.disputes.sign_off import sign_off
from desktop_app.desk.statements.issuing import preview_statement
from desktop_app.desk.statements.orders import Order
from desktop_app.desk.today.overview import load_overview
from desktop_app.domain.reference import shipped_reference
from tests.benchmarks.measuring import Result, best_of
from tests.support.books import bring_in, new_desk
from tests.support.treasury import QUIET

MONTH = date(2026, 9, 1)
_EARLIER_DAYS = 20 * 243


def one_month(folder):
    desk, days = new_desk(folder), shipped_reference().calendar.days_of_month(MONTH)
    for day in days:
        bring_in(
            desk,
            day,
            QUIET
            | ({"opening": "0123,ff,5000000,0,0,", "positions": "0123,7,sc2612,spec,9,0"} if day == days[0] else {}),
        )
        sign_off(desk, "INE", day, "a benchmark")
    desk.now.set("2026-09-30 16:00")
    return desk


def lengthen(desk):
    """Copies the first day's rows back over twenty years, since the calendar does not reach so far."""
    with desk.book.writing() as session:
        weekdays = (day for back in range(1, 9000) if (day := MONTH - timedelta(days=back)).weekday() < 5)
        numbered = list(zip(range(1000, 1000 + _EARLIER_DAYS), weekdays, strict=False))
        for model, links in (
            (Day, ["id"]),
            (DayVersion, ["id", "day_id"]),
            (LedgerResult, ["version_id"]),
            (OriginalFile, ["version_id"]),
        ):
            rows = session.execute(select(model.__table__).filter_by(**{links[0]: 1})).mappings().all()
            copies = [
                {**row, **dict.fromkeys(links, number), **({"trading_day": day} if model is Day else {})}
                for number, day in numbered
                for row in rows
            ]
            session.execute(insert(model.__table__), copies)
        event = session.execute(select(AuditEvent.__table__).filter_by(action="import")).mappings().first()
        session.execute(
            insert(AuditEvent.__table__), [{**event, "id": -number} for number in range(1, 3 * _EARLIER_DAYS)]
        )
        session.execute(
            insert(Blob), [{"sha256": f"{number:064x}", "content": bytes(3000)} for number in range(10 * _EARLIER_DAYS)]
        )


def run(folder):
    short = one_month(folder / "month")
    long = Desk(shutil.copytree(folder / "month", folder / "years") / "firm.book", clock=short.now)
    lengthen(long)

    def work(desk):
        desk = Desk(desk.location, clock=desk.now)
        load_overview(desk, "INE", None)
        preview_statement(desk, Order("monthly", "INE", MONTH), "zh")

    month, years = (best_of(partial(work, desk), repeats=7) for desk in (short, long))
    yield Result(
        "Opening 20 years and making the monthly statement, against one month",
        years / month,
        1.5,
        f"{years:.2f} s, {month:.2f} s",
    )
