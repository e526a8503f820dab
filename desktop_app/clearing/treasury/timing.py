"""When a request takes effect (INE Clearing Rules Art. 43 and 76, SHFE Art. 43 and 66, CFFEX Art. 53, 65 and 72)."""

from datetime import date, datetime, time, timedelta

from desktop_app.domain.calendar import BEIJING, clock_text
from desktop_app.domain.rules import DayRules
from desktop_app.domain.terms import ExchangeTerms
from desktop_app.domain.text import Msg


def cut_off(kind: str, terms: ExchangeTerms) -> time:
    return {"bond": terms.bond_cut_off, "warrant": terms.warrant_cut_off}.get(kind, terms.cash_cut_off)


def value_day(kind: str, at: datetime, rules: DayRules) -> date:
    """A request made at the very minute of the cut-off is taken to have missed it."""
    at, calendar = at.astimezone(BEIJING), rules.calendar
    if calendar.is_trading_day(at.date()) and at.time() < cut_off(kind, rules.exchange):
        return at.date()
    return calendar.shift(at.date(), 1)


def expected_day(kind: str, way: str, at: datetime, rules: DayRules) -> date:
    """A bill counts only once the bank confirms it, so none is expected on the day that it is handed in."""
    return rules.calendar.shift(at.date(), 1) if way == "bill" else value_day(kind, at, rules)


def _is_night_session(at: datetime, rules: DayRules) -> bool:
    terms = rules.exchange
    if terms.night_open is None or terms.night_close is None:
        return False
    if at.time() >= terms.night_open:
        return rules.calendar.has_night_session(at.date())
    return at.time() < terms.night_close and rules.calendar.has_night_session(at.date() - timedelta(days=1))


def withdrawal_bar(at: datetime, rules: DayRules) -> Msg | None:
    """Why the exchange would not take a withdrawal of money at that moment."""
    at = at.astimezone(BEIJING)
    if _is_night_session(at, rules):
        return Msg("The exchange takes no withdrawal during the night session.")
    seconds = at.hour * 3600 + at.minute * 60 + at.second
    for start, end in rules.exchange.no_withdrawal_hours or ():
        if rules.calendar.is_trading_day(at.date()) and start <= seconds < end:
            return Msg(
                "The exchange takes no withdrawal during trading hours. These end at {time}.", time=clock_text(end)[:5]
            )
    return None


def next_open(rules: DayRules) -> datetime:
    """When a margin call falls due, on the safe reading that the night session is an open."""
    terms = rules.exchange
    if terms.night_open and rules.calendar.has_night_session(rules.day):
        return datetime.combine(rules.day, terms.night_open, BEIJING)
    return datetime.combine(rules.calendar.shift(rules.day, 1), terms.day_open, BEIJING)
