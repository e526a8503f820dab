"""Recomputed settlement prices as JSON and as text."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from desktop_app.clearing.prices.checking import PriceReport
from desktop_app.clearing.prices.outcome import PriceCheck
from desktop_app.cli.common import DIFFERENCES, NO_DIFFERENCE, print_json, table_lines
from desktop_app.domain import labels
from desktop_app.domain.text import Msg, listed, tr
from desktop_app.reports import views, wording

_MOST_PRINTED = 300


def _on_tick(price: Decimal | None, tick: Decimal) -> str | None:
    """With the tick's decimals, as the exchanges print it."""
    return (
        None
        if price is None
        else f"{price:.{max(-int(d.normalize().as_tuple().exponent) for d in (price, tick, Decimal(1)))}f}"
    )


def price_json(check: PriceCheck) -> dict[str, Any]:
    return {
        "contract": check.contract,
        "exchange": check.exchange,
        "trading_day": str(check.day),
        "method": check.method,
        "computed": _on_tick(check.computed, check.tick),
        "published": _on_tick(check.published, check.tick),
        "verdict": check.verdict,
    }


def _lines(report: PriceReport) -> Iterator[str]:
    yield wording.price_summary(report.checks)
    order = list(labels.PRICE_VERDICTS)
    checks = sorted(report.checks, key=lambda check: order.index(check.verdict))
    yield from table_lines(
        views.table_of(
            views.price_frame(checks[:_MOST_PRINTED]), (views.text("day", Msg("Trading day")), *views.PRICES)
        )
    )
    if len(checks) > _MOST_PRINTED:
        yield tr("{count} more; --json lists them all.", count=len(checks) - _MOST_PRINTED)
    if report.options:
        yield tr("Options left out, since their prices follow other rules: {count}.", count=report.options)
    if report.unknown:
        yield tr("Left out, as no known product: {names}.", names=listed(report.unknown))


def print_prices(report: PriceReport, as_json: bool) -> int:
    """Prints the answer and gives the exit status."""
    if as_json:
        left_out = {"options": report.options, "unknown": list(report.unknown)}
        print_json({"prices": [price_json(check) for check in report.checks], "left_out": left_out})
    else:
        print("\n".join(_lines(report)))
    return DIFFERENCES if any(check.verdict == "differs" for check in report.checks) else NO_DIFFERENCE
