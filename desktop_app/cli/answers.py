"""A checked day as JSON for programs, and as text for people."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Any

from desktop_app.cli.common import DIFFERENCES, NO_DIFFERENCE, print_json
from desktop_app.domain.money import ZERO, money_text
from desktop_app.domain.text import listed, tr
from desktop_app.reconcile.breaks import figure
from desktop_app.reconcile.day import CheckedDay
from desktop_app.reports import views, wording
from desktop_app.reports.document import Table, shown
from desktop_app.reports.reconciliation import funds_side_by_side

_LEDGER_AMOUNTS = (
    "opening_cash",
    "pnl",
    "premium",
    "fees",
    "margin",
    "deposits",
    "withdrawals",
    "interest",
    "cash",
    "fx_value",
    "securities_value",
    "reserve",
    "minimum",
    "margin_call",
    "withdrawable",
)
_MOST_BREAKS_PRINTED = 50


def _optional_money(amount: Decimal | None) -> str | None:
    return None if amount is None else money_text(amount)


def _break_json(row: Mapping[str, Any]) -> dict[str, Any]:
    def value(side: str) -> str | None:
        found = row[f"{side}_text"] or figure(row[side], row["unit"])
        return f"{found:f}" if isinstance(found, Decimal) else found

    keys = {name: row[name] for name in ("level", "ledger", "client", "contract", "trade_id", "field")}
    sources = {name: row[name] for name in ("ours_file", "ours_row", "theirs_file", "theirs_row")}
    return {**keys, "ours": value("ours"), "theirs": value("theirs"), **sources}


def day_json(day: CheckedDay, unread: Sequence[str]) -> dict[str, Any]:
    difference = day.total_reserve_difference()
    return {
        "exchange": day.rules.exchange.code,
        "trading_day": str(day.rules.day),
        "verdict": day.comparison.verdict,
        "warnings": [str(warning) for warning in day.warnings],
        "not_compared": list(day.comparison.not_compared),
        "unread": list(unread),
        "ledgers": [
            {
                "ledger": funds.ledger,
                **{name: money_text(getattr(funds, name)) for name in _LEDGER_AMOUNTS},
                "standing": funds.standing,
                "reserve_difference": _optional_money(day.reserve_difference(funds)),
                "unexplained": money_text(day.reserve_difference(funds) or ZERO),
            }
            for funds in day.cleared.ledgers
        ],
        "breaks": [_break_json(row) for row in day.comparison.breaks.iter_rows(named=True)],
        "causes": [],
        "reserve_difference": _optional_money(difference),
        "unexplained": money_text(difference or ZERO),
    }


def table_lines(table: Table) -> Iterator[str]:
    def width(text: str) -> int:
        return sum(2 if character >= "\u2e80" else 1 for character in text)

    rows = [list(table.headings), *([shown(value) for value in row] for row in table.rows)]
    widths = [max(map(width, column)) for column in zip(*rows, strict=True)]
    numeric = [table.is_numeric(column) for column in range(len(widths))]
    yield from ("", table.title)
    for row in rows:
        gaps = (" " * (room - width(text)) for text, room in zip(row, widths, strict=True))
        cells = (gap + text if right else text + gap for text, gap, right in zip(row, gaps, numeric, strict=True))
        yield "  ".join(cells).rstrip()


def day_lines(day: CheckedDay, unread: Sequence[str]) -> Iterator[str]:
    yield f"{day.rules.exchange.code} {day.rules.day}: {wording.verdict_headline(day)}"
    yield from wording.verdict_details(day)
    yield from wording.margin_calls(day)
    for table in funds_side_by_side(day):
        yield from table_lines(table)
    if (breaks := day.comparison.breaks).height:
        yield from table_lines(views.table_of(breaks.head(_MOST_BREAKS_PRINTED), views.BREAKS, tr("Differences")))
        if breaks.height > _MOST_BREAKS_PRINTED:
            yield tr("{count} more; --json lists them all.", count=breaks.height - _MOST_BREAKS_PRINTED)
    if day.warnings:
        yield from ("", tr("Warnings"), *map(str, day.warnings))
    if unread:
        yield from ("", tr("Files not read: {names}", names=listed(unread)))


def print_day(day: CheckedDay, unread: Sequence[str], as_json: bool, **more: Any) -> int:
    """Prints the answer and gives the exit status."""
    if as_json:
        print_json(day_json(day, unread) | more)
    else:
        print("\n".join(day_lines(day, unread)))
    return DIFFERENCES if day.comparison.verdict == "differs" else NO_DIFFERENCE
