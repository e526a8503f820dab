"""One contract's day, and what the rules make of it."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction

from desktop_app.domain.contracts import Contract
from desktop_app.domain.money import plain
from desktop_app.domain.problems import Origin
from desktop_app.domain.quotes import Halt, Quote
from desktop_app.domain.text import Msg

# A label and its value, for the workings.
Fact = tuple[Msg, Msg | str]


@dataclass(frozen=True)
class ContractDay:
    contract: Contract
    quote: Quote
    # The market's trades as time, lots and turnover, in order of time. Empty if they are not known.
    ticks: Sequence[tuple[int, int, Decimal]]
    halts: Sequence[Halt]
    # The day's price limit, as a share of the previous settlement price.
    limit: Decimal | None

    @property
    def previous(self) -> Decimal | None:
        """A new contract's listing price stands in (INE Trading Rules Art. 27)."""
        return self.quote.prev_settlement or self.quote.listing_price

    @property
    def has_traded(self) -> bool:
        return bool(self.ticks or self.quote.volume)


@dataclass(frozen=True)
class Outcome:
    method: str | None
    computed: Decimal | None = None
    # The verdict if the published price is another: `differs`, or what more would be needed to say so.
    otherwise: str = "differs"
    facts: tuple[Fact, ...] = ()
    # The lowest and highest price that a rounded turnover allows.
    allowed: tuple[Decimal, Decimal] | None = None


@dataclass(frozen=True)
class PriceCheck:
    contract: str
    exchange: str
    day: date
    method: str | None
    computed: Decimal | None
    published: Decimal | None
    verdict: str
    tick: Decimal
    facts: tuple[Fact, ...]
    origin: Origin


def approximately(value: Fraction) -> str:
    return plain(round(Decimal(value.numerator) / value.denominator, 8))
