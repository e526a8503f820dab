"""Interest and the collateral fee, which accrue every calendar day and are settled later.

INE Clearing Rules Art. 27 and 86; CFFEX Detailed Clearing Rules Art. 37 and 73.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction

from desktop_app.clearing.funds import LedgerFunds
from desktop_app.domain.calendar import days_from, month_start
from desktop_app.domain.money import ZERO, round_fraction
from desktop_app.domain.rules import DayRules
from desktop_app.domain.terms import ExchangeTerms


@dataclass(frozen=True)
class AccrualLine:
    """A trading day's closing balance, for the calendar days over which it stood at one rate."""

    first: date
    days: int
    base: Decimal
    rate: Decimal
    days_a_year: int

    @property
    def exact(self) -> Fraction:
        return Fraction(self.base * self.rate) * self.days / self.days_a_year


@dataclass(frozen=True)
class Accrual:
    ledger: str
    kind: str
    first: date
    last: date
    lines: tuple[AccrualLine, ...]

    @property
    def amount(self) -> Decimal:
        """Rounded once for the period."""
        return round_fraction(sum((line.exact for line in self.lines), Fraction()))

    @property
    def days_missing(self) -> int:
        """Calendar days of the period for which there is no balance or no rate, or that are still to come."""
        return (self.last - self.first).days + 1 - sum(line.days for line in self.lines)


def _interest_base(funds: LedgerFunds, terms: ExchangeTerms) -> Decimal:
    uncovered = max(funds.margin - funds.collateral, ZERO) if terms.interest_base == "reserve_cash" else ZERO
    return max(funds.cash - uncovered, ZERO)


def period_of(kind: str, day: date, terms: ExchangeTerms) -> tuple[date, date]:
    """The first and last calendar day of the quarter (interest) or month (collateral fee) that `day` accrues in."""
    one_day = timedelta(days=1)
    if kind == "collateral_fee":
        return month_start(day), month_start(day, 1) - one_day
    month = month_start(day, -day.month % 3)
    ends = [month_start(month, months) + one_day * (min(terms.interest_period_end, 30) - 1) for months in (-3, 0, 3)]
    return (ends[0] + one_day, ends[1]) if day <= ends[1] else (ends[1] + one_day, ends[2])


def accruals(closes: Iterable[tuple[date, LedgerFunds]], rules: DayRules) -> list[Accrual]:
    """A close stands until the next trading day. Periods with no rate in force are left out."""
    lines: dict[tuple[str, str, date, date], list[AccrualLine]] = defaultdict(list)
    for closed, funds in closes:
        for day in days_from(closed, rules.calendar.shift(closed, 1) - timedelta(days=1)):
            terms = rules.reference.exchange(rules.exchange.code, day)
            for kind, base, rate in (
                ("interest", _interest_base(funds, terms), terms.interest_rate),
                ("collateral_fee", funds.bonds_offered, terms.collateral_fee_rate),
            ):
                if rate is None:
                    continue
                period = lines[funds.ledger, kind, *period_of(kind, day, terms)]
                if day != closed and period and period[-1].rate == rate:
                    period[-1] = replace(period[-1], days=period[-1].days + 1)
                else:
                    period.append(AccrualLine(day, 1, base, rate, terms.days_a_year))
    return [Accrual(*key, tuple(period)) for key, period in sorted(lines.items()) if any(line.base for line in period)]
