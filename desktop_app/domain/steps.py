"""Margin steps towards delivery. A step is charged from the settlement of the trading day before it starts."""

from contextlib import suppress
from decimal import Decimal

from desktop_app.domain.calendar import month_start
from desktop_app.domain.contracts import Contract
from desktop_app.domain.problems import InputError
from desktop_app.domain.rules import DayRules
from desktop_app.domain.schedules import MarginStep


def _is_charged(step: MarginStep, contract: Contract, rules: DayRules) -> bool:
    calendar = rules.calendar
    if step.months is None:
        return rules.ends_by(contract, calendar.shift(rules.day, 1 - step.days))
    month = month_start(contract.month, step.months)
    if step.days < 0:
        return calendar.shift(rules.day, 1 - step.days) >= month
    # Counted back from today, so that a far month needs no calendar.
    return calendar.shift(calendar.shift(rules.day, 1), 1 - step.days) >= month


def step_rate(contract: Contract, rules: DayRules) -> Decimal | None:
    """The highest step that today's settlement charges."""
    charged = []
    for step in contract.product.margin_steps:
        # Steps only check and forecast, so one beyond the calendar must not stop a day from being cleared.
        with suppress(InputError):
            charged += [step.rate] if _is_charged(step, contract, rules) else []
    return max(charged, default=None)
