"""When an objection is due (INE Clearing Rules Art. 49, CFFEX Detailed Clearing Rules Art. 59)."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from desktop_app.domain.calendar import BEIJING
from desktop_app.domain.rules import DayRules
from desktop_app.domain.text import Msg

# No source says which open the rule counts from. The first reading gives the earlier, safe deadline.
READINGS = {
    "first_open": Msg("Counted from the next open, night session included (the earlier, safe reading)"),
    "day_open": Msg("Counted from the next day session's open (the later reading)"),
}
SAFE_READING = "first_open"


@dataclass(frozen=True)
class Deadline:
    ordinary: datetime
    special: datetime
    provisional: bool
    reading: str


def objection_deadline(rules: DayRules, reading: str = SAFE_READING) -> Deadline:
    terms, calendar = rules.exchange, rules.calendar
    calendar.require_trading_day(rules.day)
    next_day = calendar.shift(rules.day, 1)
    if reading == SAFE_READING and terms.night_open and calendar.has_night_session(rules.day):
        opening = datetime.combine(rules.day, terms.night_open, BEIJING)
    else:
        opening = datetime.combine(next_day, terms.day_open, BEIJING)
    return Deadline(
        ordinary=opening - timedelta(minutes=terms.objection_minutes),
        special=opening + timedelta(minutes=terms.special_minutes),
        provisional=calendar.is_provisional(rules.day) or calendar.is_provisional(next_day),
        reading=reading,
    )
