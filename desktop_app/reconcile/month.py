"""A month of our clearing against the exchange's monthly statement and fee invoice."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from desktop_app.clearing.funds import LedgerFunds
from desktop_app.domain.calendar import month_start
from desktop_app.domain.money import ZERO
from desktop_app.domain.monthly import FLOWS, MONTH_ITEMS, FeeInvoice, MonthLine


@dataclass(frozen=True)
class LedgerDay:
    day: date
    ours: LedgerFunds
    # What the exchange's daily files said.
    theirs: Mapping[str, Decimal]


@dataclass(frozen=True)
class MonthFigure:
    # Empty for the invoice, which covers them all.
    ledger: str
    item: str
    ours: Decimal | None
    theirs: Decimal | None
    # Where a difference seems to come from.
    days: tuple[date, ...] = ()

    @property
    def verdict(self) -> str:
        if self.ours is None or self.theirs is None:
            return "incomplete"
        return "differs" if self.days or self.ours != self.theirs else "agrees"


@dataclass(frozen=True)
class MonthCheck:
    month: date
    figures: tuple[MonthFigure, ...]
    missing_days: tuple[date, ...]

    @property
    def verdict(self) -> str:
        verdicts = {figure.verdict for figure in self.figures} | ({"incomplete"} if self.missing_days else set())
        return next((verdict for verdict in ("differs", "incomplete") if verdict in verdicts), "agrees")


def _over_the_month(item: str, figures: Sequence[Decimal | None]) -> Decimal | None:
    if not figures:
        return None
    if item in FLOWS:
        return None if None in figures else sum(filter(None, figures), ZERO)
    return figures[0 if item == "opening_cash" else -1]


def _suspects(item: str, closes: Sequence[LedgerDay], difference: Decimal) -> list[date]:
    """Days that already differed; failing those, days whose own amount is the difference."""
    differed = [c.day for c in closes if c.theirs.get(item, getattr(c.ours, item)) != getattr(c.ours, item)]
    if item not in FLOWS:
        return differed[:1] or [closes[0 if item == "opening_cash" else -1].day]
    return differed or [c.day for c in closes if abs(getattr(c.ours, item)) == abs(difference)]


def _figure(ledger: str, item: str, closes: Sequence[LedgerDay], lines: Sequence[MonthLine]) -> MonthFigure:
    ours = _over_the_month(item, [getattr(close.ours, item) for close in closes])
    by_day = {line.day: getattr(line, item) for line in sorted(lines, key=lambda x: x.day or date.min) if line.day}
    theirs = next((getattr(line, item) for line in lines if not line.day), None)
    if theirs is None and by_day.keys() >= {close.day for close in closes}:
        theirs = _over_the_month(item, list(by_day.values()))
    days = [c.day for c in closes if by_day.get(c.day) not in (None, getattr(c.ours, item))]
    if days and theirs is None:
        # Some days are enough to show a difference, though not the month's total.
        first = next(close for close in closes if close.day == days[0])
        return MonthFigure(ledger, item, getattr(first.ours, item), by_day[first.day], tuple(days))
    if not days and ours is not None and theirs not in (None, ours):
        days = _suspects(item, closes, theirs - ours)
    return MonthFigure(ledger, item, ours, theirs, tuple(days))


def check_month(
    trading_days: Sequence[date],
    closes: Sequence[LedgerDay],
    lines: Sequence[MonthLine],
    invoices: Sequence[FeeInvoice],
) -> MonthCheck:
    """`closes` are in order of day."""
    figures = [
        _figure(ledger, item, [c for c in closes if c.ours.ledger == ledger], [x for x in lines if x.ledger == ledger])
        for ledger in sorted({close.ours.ledger for close in closes} | {line.ledger for line in lines})
        for item in MONTH_ITEMS
    ]
    fees = _over_the_month("fees", [close.ours.fees for close in closes])
    invoiced = _over_the_month("fees", [invoice.amount for invoice in invoices])
    days: set[date] = set()
    if fees is not None and invoiced is not None and invoiced != fees:
        days = {day for f in figures if f.item == "fees" for day in f.days} or set(
            _suspects("fees", closes, invoiced - fees)
        )
    figures.append(MonthFigure("", "invoice", fees, invoiced, tuple(sorted(days))))
    return MonthCheck(
        month_start(trading_days[0]), tuple(figures), tuple(sorted(set(trading_days) - {c.day for c in closes}))
    )
