"""What a user types into a form is read by the same rules as a cell of a file."""

from contextlib import suppress
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from desktop_app.domain import cells
from desktop_app.domain.calendar import BEIJING, moment_on
from desktop_app.domain.problems import InputError, Problem


def typed(cell: cells.Cell, text: str, label: str) -> Any:
    try:
        return cell.value(cell.parse(cleaned)) if (cleaned := cells.tidy(text)) else None
    except cells.CellError as error:
        raise InputError(Problem(error.message, column=label, value=text)) from None


def typed_money(text: str, label: str) -> Decimal | None:
    amount: Decimal | None = typed(cells.MONEY, text, label)
    return amount


def typed_day(text: str, label: str) -> date | None:
    day: date | None = typed(cells.DAY, text, label)
    return day


def typed_moment(text: str, label: str) -> datetime | None:
    """A date and a time: in Beijing, unless it names its zone as the JSON answers do."""
    with suppress(ValueError):
        if (moment := datetime.fromisoformat(text.strip())).tzinfo:
            return moment.astimezone(BEIJING)
    day, seconds = typed(cells.DayOfMoment(), text, label), typed(cells.CLOCK, text, label)
    return None if day is None else moment_on(day, seconds)
