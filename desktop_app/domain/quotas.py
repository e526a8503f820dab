"""Hedging and arbitrage quotas, and general position limits (INE Trading Rules Art. 37-79)."""

from dataclasses import dataclass
from datetime import date

from desktop_app.domain.calendar import Calendar, month_start
from desktop_app.domain.contracts import Contract
from desktop_app.domain.text import Msg

QUOTA_PURPOSES = {"hedge": Msg("Hedging"), "arbitrage": Msg("Arbitrage")}
QUOTA_PERIODS = {"regular": Msg("Regular months"), "nearby": Msg("Nearby months")}


@dataclass(frozen=True)
class Quota:
    """An application, and the decision on it. A later one for the same thing replaces it."""

    client: str
    purpose: str
    period: str
    # A product, for arbitrage in the regular months.
    contract: str
    applied_on: date
    long: int
    short: int
    decided_on: date | None = None
    long_approved: int | None = None
    short_approved: int | None = None


@dataclass(frozen=True)
class PositionLimit:
    contract: str
    period: str
    first: date
    lots: int
    client: str | None = None


def nearby_from(contract: Contract) -> date:
    months = contract.product.nearby_months
    return month_start(contract.month, -months) if months else date.max


def no_reuse_from(contract: Contract) -> date:
    return month_start(nearby_from(contract), 1) if contract.product.nearby_months else date.max


def application_window(contract: Contract, purpose: str, period: str, calendar: Calendar) -> tuple[date, date] | None:
    """The first and last day. None where the product's months are not known."""
    if not contract.product.nearby_months:
        return None
    nearby = nearby_from(contract)
    if period == "regular":
        return date.min, calendar.shift(nearby, -1)
    return calendar.on_or_after(month_start(nearby, -2 if purpose == "hedge" else -1)), calendar.shift(
        month_start(nearby, 1), -1
    )
