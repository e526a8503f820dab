"""The Guarantee Fund's balance, requirement and interest (CFFEX Detailed Clearing Rules Art. 30-32)."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction

from desktop_app.domain.calendar import days_from, month_start
from desktop_app.domain.guarantee import GUARANTEE_SIGNS, GuaranteeBasis, GuaranteeEntry, GuaranteeStatement
from desktop_app.domain.money import WIDE, ZERO, round_fraction, round_half_up
from desktop_app.domain.rules import DayRules
from desktop_app.domain.terms import ExchangeTerms


def quarter_start(day: date) -> date:
    return month_start(day, -((day.month - 1) % 3))


def requirement(basis: GuaranteeBasis, terms: ExchangeTerms) -> Decimal:
    """The member's share of the market's total, but no less than the basic amount for its class."""
    weight = terms.guarantee_turnover_weight or Decimal(0)
    share = weight * basis.turnover_share + (1 - weight) * basis.margin_share
    basics = {
        "trading": terms.guarantee_trading,
        "general": terms.guarantee_general,
        "special": terms.guarantee_special,
    }
    return max(round_half_up(WIDE.multiply(basis.market_total, share)), (basics[basis.member_class] or ZERO) + ZERO)


def moving(entries: Iterable[GuaranteeEntry]) -> list[GuaranteeEntry]:
    """Only the fund's very first entry brings a balance forward. A later one restates what is carried."""
    ordered = sorted(entries, key=lambda entry: (entry.day, entry.kind != "opening"))
    return [entry for place, entry in enumerate(ordered) if not place or entry.kind != "opening"]


def balance_on(entries: Iterable[GuaranteeEntry], day: date) -> Decimal:
    return sum((GUARANTEE_SIGNS[entry.kind] * entry.amount for entry in moving(entries) if entry.day <= day), ZERO)


def misstated_openings(entries: Sequence[GuaranteeEntry]) -> Iterator[tuple[GuaranteeEntry, Decimal]]:
    """Each later balance brought forward that is not the one carried into its day, with that one."""
    counted = moving(entries)
    for entry in (entry for entry in entries if entry.kind == "opening" and entry is not counted[0]):
        before = (e for e in counted if e.day < entry.day or e.kind == "opening")
        if (carried := balance_on(before, entry.day)) != entry.amount:
            yield entry, carried


@dataclass(frozen=True)
class GuaranteeQuarter:
    first: date
    last: date
    entries: tuple[GuaranteeEntry, ...]
    # By the names of a statement's fields.
    figures: Mapping[str, Decimal]
    basis: GuaranteeBasis | None
    required: Decimal | None
    # None while no rate is entered.
    accrued: Decimal | None
    statement: GuaranteeStatement | None
    # As `misstated_openings` gives them.
    misstated: tuple[tuple[GuaranteeEntry, Decimal], ...] = ()

    @property
    def to_pay(self) -> Decimal | None:
        """Negative for what may come back. The amount that the exchange notified goes before ours."""
        required = self.basis.notified if self.basis and self.basis.notified is not None else self.required
        return None if required is None else required - self.figures["closing"]

    @property
    def verdict(self) -> str:
        theirs = {name: getattr(self.statement, name, None) for name in self.figures}
        if any(figure not in (None, self.figures[name]) for name, figure in theirs.items()):
            return "differs"
        return "incomplete" if None in theirs.values() else "agrees"


def guarantee_quarter(
    day: date,
    entries: Sequence[GuaranteeEntry],
    bases: Iterable[GuaranteeBasis],
    statements: Iterable[GuaranteeStatement],
    rules: DayRules,
) -> GuaranteeQuarter:
    """The quarter that holds `day`. Interest accrues up to the day of `rules`."""
    first = quarter_start(day)
    last = month_start(first, 3) - timedelta(days=1)
    own = tuple(entry for entry in moving(entries) if first <= entry.day <= last)
    figures = {kind: sum((entry.amount for entry in own if entry.kind == kind), ZERO) for kind in GUARANTEE_SIGNS}
    figures["opening"] += balance_on(entries, first - timedelta(days=1))
    figures["closing"] = balance_on(entries, last)
    daily = [(on, rules.reference.exchange(rules.exchange.code, on)) for on in days_from(first, min(last, rules.day))]
    interest = [
        Fraction(balance_on(entries, on)) * Fraction(terms.guarantee_interest_rate) / terms.days_a_year
        for on, terms in daily
        if terms.guarantee_interest_rate is not None
    ]
    basis = next((basis for basis in bases if basis.quarter == first), None)
    return GuaranteeQuarter(
        first,
        last,
        own,
        figures,
        basis,
        requirement(basis, rules.on(first).exchange) if basis else None,
        round_fraction(sum(interest, Fraction())) if interest else None,
        next((statement for statement in statements if statement.quarter == first), None),
        tuple(pair for pair in misstated_openings(entries) if first <= pair[0].day <= last),
    )
