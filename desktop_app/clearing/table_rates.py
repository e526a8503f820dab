"""The rates that the rule tables expect, as rows like those of a day's files."""

from dataclasses import replace
from decimal import Decimal

from desktop_app.domain.contracts import Contract
from desktop_app.domain.money import RATE_PLACES
from desktop_app.domain.reference import Entry
from desktop_app.domain.rules import DayRules
from desktop_app.domain.steps import step_rate
from desktop_app.domain.tables import Rate

_TERMS_OF_PART = {
    "margin": ("margin",),
    "fee": ("fee_rate", "fee_per_lot"),
    "close_today": ("close_today_times",),
    "delivery": ("delivery_rate", "delivery_per_lot"),
    "reduction": ("fee_reduction",),
}


def table_entry(contract: Contract, part: str, rules: DayRules) -> Entry | None:
    """The latest entry behind this part of the contract's rates."""
    entries = filter(None, (rules.rate_entry(contract, name) for name in _TERMS_OF_PART[part]))
    return max(entries, key=lambda entry: (entry.effective, bool(entry.author)), default=None)


def is_unconfirmed(entry: Entry, part: str) -> bool:
    return not entry.unconfirmed.isdisjoint(_TERMS_OF_PART[part])


def with_close_today(fee: Rate, times: Decimal) -> Rate:
    by_value, per_lot = fee.figure("close_rate") * times, fee.figure("close_per_lot") * times
    return replace(fee, close_today_rate=round(by_value, RATE_PLACES), close_today_per_lot=round(per_lot, RATE_PLACES))


def table_rate(contract: Contract, hedge: str, rules: DayRules) -> Rate:
    """The margin is the higher of the notice and the step."""

    def term(name: str) -> Decimal | None:
        return rules.rate_term(contract, name)

    margin = (term("hedge_margin") if hedge == "hedge" else None) or term("margin")
    if margin is not None:
        margin = max(margin, step_rate(contract, rules) or Decimal(0))
    share = term("hedge_fee_share") if hedge == "hedge" else None
    by_value, per_lot = (
        fee if fee is None or share is None else round(fee * share, RATE_PLACES)
        for fee in (term("fee_rate"), term("fee_per_lot"))
    )
    rate = Rate(
        contract.code,
        hedge,
        long_margin=margin,
        short_margin=margin,
        open_rate=by_value,
        open_per_lot=per_lot,
        close_rate=by_value,
        close_per_lot=per_lot,
        delivery_rate=term("delivery_rate"),
        delivery_per_lot=term("delivery_per_lot"),
        reduction=term("fee_reduction"),
        source="table",
    )
    times = term("close_today_times")
    return with_close_today(rate, times) if times is not None and rate.gives("fee") else rate
