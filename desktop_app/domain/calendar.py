"""Trading days and night sessions."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta, timezone

from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg

# China has kept one offset all year since 1992, so no time zone database is needed.
BEIJING = timezone(timedelta(hours=8))

# In seconds after midnight. A time before dawn or after evening belongs to the night session.
DAWN, EVENING = 6 * 3600, 18 * 3600
MARKET_CLOSE = time(15)
_DAY = timedelta(days=1)
_SATURDAY = 5


@dataclass(frozen=True)
class CalendarYear:
    closed: frozenset[date]
    no_night: frozenset[date] = frozenset()
    provisional: bool = False


def month_start(day: date, months_later: int = 0) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months_later, 12)
    return date(year, month + 1, 1)


def clock_text(seconds: int) -> str:
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def days_from(first: date, last: date) -> Iterator[date]:
    return (first + timedelta(days=offset) for offset in range((last - first).days + 1))


class Calendar:
    def __init__(self, years: Mapping[int, CalendarYear]) -> None:
        self._years = dict(years)

    def _year(self, day: date) -> CalendarYear:
        if day.year not in self._years:
            raise InputError(
                Msg(
                    "The trading calendar does not cover {day}. Add the market holidays of {year} in Settings, under "
                    "Rules, Calendar.",
                    day=day,
                    year=day.year,
                )
            )
        return self._years[day.year]

    def is_trading_day(self, day: date) -> bool:
        return day not in self._year(day).closed and day.weekday() < _SATURDAY

    def require_trading_day(self, day: date) -> None:
        if not self.is_trading_day(day):
            raise InputError(Msg("{day} is not a trading day.", day=day))

    def is_provisional(self, day: date) -> bool:
        return self._year(day).provisional

    def shift(self, day: date, trading_days: int) -> date:
        step = _DAY if trading_days > 0 else -_DAY
        for _ in range(abs(trading_days)):
            day += step
            while not self.is_trading_day(day):
                day += step
        return day

    def on_or_after(self, day: date) -> date:
        return day if self.is_trading_day(day) else self.shift(day, 1)

    def between(self, first: date, last: date) -> list[date]:
        return [day for day in days_from(first, last) if self.is_trading_day(day)]

    def days_of_month(self, day: date) -> list[date]:
        return self.between(month_start(day), month_start(day, 1) - _DAY)

    def has_night_session(self, day: date) -> bool:
        """Whether the evening of `day` trades. It does not before a weekday closure."""
        if not self.is_trading_day(day) or day in self._year(day).no_night:
            return False
        next_weekday = day + _DAY * (3 if day.weekday() == _SATURDAY - 1 else 1)
        return self.is_trading_day(next_weekday)


def moment_on(day: date, seconds: int) -> datetime:
    """So many seconds after that day's midnight, in Beijing."""
    return datetime.combine(day, time(), BEIJING) + timedelta(seconds=seconds)
