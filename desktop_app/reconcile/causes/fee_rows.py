"""What a client's fees in one contract say about the rates: which rates give them, and what else could."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from itertools import product
from typing import NamedTuple

from desktop_app.domain.money import FEN, RATE_PLACES, ZERO, round_half_up
from desktop_app.domain.tables import HEDGE_FLAGS
from desktop_app.reconcile.causes.fitting import NUMBER_COST, Account, Atom, Fit, Own, Term, Terms

_NONE, _ONE = Decimal(0), Decimal(1)
_MOST_DIGITS = 3
# The exchanges publish one fee to open and to close, and charge a product either by value or by the lot.
_UNUSUAL_COST = 3
# A number that would fit more than one time in so many by chance takes more than one row to be believed.
_SURE_SPACING, _NEW_BASIS_SPACING, _FLUKE_COST = 30, 100, 7
_KIND_SETS = (
    ("open", "close", "close_today"),
    ("open", "close"),
    ("close_today",),
    ("delivery",),
    ("open",),
    ("close",),
)
_FLAG_SETS = (HEDGE_FLAGS, ("spec", "arbitrage"), *((flag,) for flag in HEDGE_FLAGS))
_USUAL_FACTORS = tuple(map(Decimal, ("0", "0.5", "1.5", "2", "3", "4", "5")))
# From the old fee: what stays, and what the unknown number multiplies.
_Way = Callable[[Decimal, Decimal], tuple[Term, Term]]


class Charge(NamedTuple):
    """A fee that is rounded once, and how many like it there are."""

    # Of one lot.
    value: Decimal
    lots: tuple[tuple[Atom, int], ...]
    times: int

    def exact(self, terms: Terms) -> Decimal:
        return sum((lots * (terms[atom][0] * self.value + terms[atom][1]) for atom, lots in self.lots), _NONE)

    def rounded_by_the_lot(self, terms: Terms) -> Decimal:
        return sum(
            (lots * round_half_up(terms[atom][0] * self.value + terms[atom][1]) for atom, lots in self.lots), ZERO
        )


def _scaled(rate: Decimal, lot: Decimal) -> tuple[Term, Term]:
    return (_NONE, _NONE), (rate, lot)


def _digits(number: Decimal) -> int:
    return len(number.normalize().as_tuple().digits)


def _is_halves(number: Decimal) -> bool:
    return _digits(number) == 1 or (_digits(number) == 2 and number.normalize().as_tuple().digits[-1] == 5)


def _round_numbers(low: Decimal, high: Decimal) -> Iterator[Decimal]:
    """The numbers in the range, those with fewest digits first."""
    if low <= 0 <= high:
        yield _NONE
    middle = (low + high) / 2
    for digits in range(1, _MOST_DIGITS + 1) if middle else ():
        unit = _ONE.scaleb(middle.adjusted() - digits + 1)
        near = {(middle / unit).to_integral_value(way) * unit for way in (ROUND_FLOOR, ROUND_CEILING)}
        yield from sorted((number for number in near if low <= number <= high), key=lambda n: abs(n - middle))


def _cost_of(number: Decimal, figures: Sequence[Decimal], slope: Decimal, slack: Decimal | None, way_cost: int) -> int:
    """`number` gives the fees `figures`, and a row `slope` for each unit. With a `slack`, the row fits only rounded."""
    # A fee is cut to a round figure, never by one.
    stated = [figures, [number]] if number >= 0 else [figures]
    digits, is_usual = min(max(map(_digits, own)) for own in stated), any(all(map(_is_halves, own)) for own in stated)
    # What the next number of as many digits would add. If that is little, one always fits.
    spacing = slope * _ONE.scaleb(number.adjusted() - _digits(number) + 1)
    if way_cost >= _UNUSUAL_COST:
        is_plain = all(map(_is_halves, figures)) and sum(map(bool, set(figures))) == 1
        is_fluke = not (is_plain and slack is None and spacing >= _NEW_BASIS_SPACING * FEN)
    else:
        is_fluke = spacing < _SURE_SPACING * (slack or FEN) and (slack is not None or not is_usual)
    return NUMBER_COST + digits - 1 + (_FLUKE_COST if is_fluke else way_cost)


def _groups(terms: Terms, free: Sequence[Atom]) -> dict[tuple[Atom, ...], int]:
    """The sets of rates that may have changed together, each with its cost."""
    groups: dict[tuple[Atom, ...], int] = {}
    for flags, kinds in product(_FLAG_SETS, _KIND_SETS):
        if group := tuple(atom for atom in free if atom[0] in flags and atom[1] in kinds):
            is_halved = kinds in _KIND_SETS[-2:] and all(
                terms.get((f, "open")) == terms.get((f, "close")) for f, _ in group
            )
            cost = (flags != HEDGE_FLAGS) + _UNUSUAL_COST * is_halved
            groups[group] = min(groups.get(group, cost), cost)
    return groups


class FeeRow:
    def __init__(
        self,
        account: Account,
        charges: Sequence[Charge],
        target: Decimal,
        bases: tuple[bool, bool],
        others: Callable[[Terms], Iterable[Own]],
    ) -> None:
        """`bases`: whether the contract is charged by value, and by the lot."""
        self.account, self.charges, self.target, self.bases, self._others = account, charges, target, bases, others
        self.atoms = tuple(sorted({atom for charge in charges for atom, _ in charge.lots}))

    def fit(self, terms: Terms) -> Fit | None:
        fees = [(charge.times, exact := charge.exact(terms), round_half_up(exact)) for charge in self.charges]
        miss = abs(self.target - sum(count * fee for count, _, fee in fees))
        if not miss:
            return Fit(self.atoms)
        if miss <= FEN * sum(count for count, exact, fee in fees if exact != fee) or (
            self.bases[0] and self.target == sum(c.times * c.rounded_by_the_lot(terms) for c in self.charges)
        ):
            return Fit(self.atoms, is_rounded=True)
        return None

    def _ways(self, is_one_fee: bool) -> Iterator[tuple[int, _Way]]:
        by_value, by_lot = (0 if is_used or not any(self.bases) else _UNUSUAL_COST for is_used in self.bases)
        uneven = 0 if is_one_fee else 1
        yield 0, _scaled
        yield by_lot + uneven, lambda rate, lot: ((rate, _NONE), (_NONE, _ONE))
        yield by_value + uneven, lambda rate, lot: ((_NONE, lot), (_ONE, _NONE))
        yield by_lot + uneven, lambda rate, lot: ((rate, lot), (_NONE, _ONE))
        yield by_value + uneven, lambda rate, lot: ((rate, lot), (_ONE, _NONE))
        yield _UNUSUAL_COST, lambda rate, lot: ((_NONE, _NONE), (_NONE, _ONE))
        yield _UNUSUAL_COST, lambda rate, lot: ((_NONE, _NONE), (_ONE, _NONE))

    def _total(self, terms: Terms) -> Decimal:
        return sum((charge.times * charge.exact(terms) for charge in self.charges), _NONE)

    def changes(self, terms: Terms, free: Sequence[Atom]) -> Iterator[tuple[int, Terms]]:
        slack = FEN * sum(charge.times for charge in self.charges)
        for group, group_cost in _groups(terms, free).items():
            for way_cost, way in self._ways(len({terms[atom] for atom in group}) == 1):
                lines = {atom: way(*terms[atom]) for atom in group}
                slope = self._total(
                    dict.fromkeys(self.atoms, (_NONE, _NONE)) | {a: line[1] for a, line in lines.items()}
                )
                if not slope:
                    continue
                rest = self.target - self._total({**terms, **{atom: line[0] for atom, line in lines.items()}})
                for number in _round_numbers((rest - slack) / slope, (rest + slack) / slope):
                    change = {
                        a: (kept[0] + number * by[0], kept[1] + number * by[1]) for a, (kept, by) in lines.items()
                    }
                    figures = [figure for term in change.values() for figure in term]
                    # A blend of two of our own rates is a short multiple of one, but no rate that anyone would set.
                    longest = max(_digits(figure) for atom in group for figure in terms[atom])
                    is_rate = max(map(_digits, figures)) <= max(_MOST_DIGITS, longest + _is_halves(number))
                    if (
                        is_rate
                        and all(0 <= f == round(f, RATE_PLACES) for f in figures)
                        and (fit := self.fit({**terms, **change}))
                    ):
                        cost = _cost_of(number, figures, abs(slope), slack if fit.is_rounded else None, way_cost)
                        yield group_cost + cost, change
                        if not fit.is_rounded:
                            break

    def guesses(self, terms: Terms, free: Sequence[Atom]) -> Iterator[tuple[int, Terms]]:
        for group, cost in _groups(terms, free).items():
            if not cost and not {*group}.isdisjoint(self.atoms) and not {*group}.issuperset(self.atoms):
                for factor in _USUAL_FACTORS:
                    change = {atom: (terms[atom][0] * factor, terms[atom][1] * factor) for atom in group}
                    if any(change[atom] != terms[atom] for atom in group):
                        yield NUMBER_COST + _digits(factor) - 1, change

    def others(self, terms: Terms) -> Iterator[Own]:
        return iter(self._others(terms))
