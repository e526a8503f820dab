"""What a client's margin in one contract says about the rates.

A row fits if its margin is the long side's, the short side's, both or, where sides offset, nothing. So rates are found
whichever sides were charged, and a row that charging both sides explains never calls for another rate.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from functools import cache
from itertools import product

from desktop_app.domain.money import ZERO, round_half_up
from desktop_app.domain.tables import HEDGE_FLAGS
from desktop_app.reconcile.causes.fitting import NUMBER_COST, Account, Atom, Fit, Own, Term, Terms
from desktop_app.reconcile.causes.trial import SIDES

# An implied rate, or its change, must be a whole number of one of these. The finer, the dearer.
_STEPS = tuple(map(Decimal, ("0.005", "0.001", "0.0001", "0.00001")))
# The finest step is trusted only where it is worth this much, since a few fen would fit by chance.
_LEAST_STEP_WORTH = 10
_LOW_RATE = Decimal("0.05")
_ONE_SIDE_COST = 3
# Rates move by a few points at a time. Each further leap makes a reading less likely.
_LEAP = Decimal("0.11")
_NONE, _ONE = Decimal(0), Decimal(1)


def roots(
    value: Callable[[Decimal], Decimal], target: Decimal, anchors: Iterable[Decimal], step: Decimal
) -> list[Decimal]:
    """Where a line of straight pieces may reach `target`, to the nearest `step`. Each piece needs an anchor on it."""
    found = []
    for anchor in anchors:
        if rise := value(anchor + step) - (start := value(anchor)):
            found.append(((anchor + (target - start) * step / rise) / step).to_integral_value() * step)
    return list(dict.fromkeys(found))


def roughness(old: Decimal, new: Decimal) -> int:
    rank = next((n for n, step in enumerate(_STEPS) if not new % step or not (new - old) % step), len(_STEPS))
    return 0 if rank == 1 and old < _LOW_RATE else rank


@cache
def _chargings(atoms: tuple[Atom, ...], sides: tuple[tuple[str, ...], ...]) -> list[tuple[Atom, ...]]:
    return list(dict.fromkeys(tuple(atom for atom in atoms if atom[1] in charged) for charged in sides))


class MarginRow:
    def __init__(
        self,
        account: Account,
        lots: Mapping[Atom, int],
        target: Decimal,
        sides: Sequence[tuple[str, ...]],
        per_lot: Callable[[str, Atom, Term], Decimal],
        others: Callable[["MarginRow", Terms], Iterable[Own]],
    ) -> None:
        """`lots` are those that bear margin. `sides` are the ways in which it may have been charged."""
        self.account, self.lots, self.target, self._sides = account, lots, target, tuple(sides)
        self._per_lot, self._others, self.atoms = per_lot, others, tuple(sorted(lots))

    def fit_of(self, lots: Mapping[Atom, int], terms: Terms) -> Fit | None:
        margins = {a: round_half_up(count * self._per_lot(self.account[2], a, terms[a])) for a, count in lots.items()}
        chargings = _chargings(tuple(sorted(lots)), self._sides)
        return next((Fit(atoms) for atoms in chargings if sum(margins[a] for a in atoms) == self.target), None)

    def fit(self, terms: Terms) -> Fit | None:
        return self.fit_of(self.lots, terms)

    def _shifts(
        self, terms: Terms, group: Sequence[Atom], charged: Sequence[Atom], starts: Mapping[Atom, Decimal]
    ) -> Iterator[Terms]:
        def moved(shift: Decimal) -> dict[Atom, Term]:
            return {atom: (starts[atom] + shift, terms[atom][1]) for atom in group}

        def margin(shift: Decimal) -> Decimal:
            tried = {**terms, **moved(shift)}
            return sum((self.lots[a] * self._per_lot(self.account[2], a, tried[a]) for a in charged), ZERO)

        lowest = min(starts.values())
        for shift in roots(margin, self.target, (_NONE, -lowest, _ONE), _STEPS[-1]):
            is_telling = not shift % _STEPS[-2] or margin(shift + _STEPS[-1]) - margin(shift) >= _LEAST_STEP_WORTH
            if is_telling and all(0 < start + shift <= 1 for start in starts.values()):
                yield moved(shift)

    def changes(self, terms: Terms, free: Sequence[Atom]) -> Iterator[tuple[int, Terms]]:
        groups: dict[tuple[Atom, ...], int] = {}
        for flags, sides in product(
            (HEDGE_FLAGS, *((flag,) for flag in HEDGE_FLAGS)), (SIDES, *((side,) for side in SIDES))
        ):
            cost = (flags != HEDGE_FLAGS) + _ONE_SIDE_COST * (sides != SIDES)
            group = tuple(atom for atom in free if atom[0] in flags and atom[1] in sides)
            groups[group] = min(groups.get(group, cost), cost)
        for (group, cost), charged in product(groups.items(), _chargings(self.atoms, self._sides)):
            if {*group}.isdisjoint(charged):
                continue
            old = {atom: terms[atom][0] for atom in group}
            # Either all move by as much, or all become one rate, as at a step.
            for starts in [old, dict.fromkeys(group, _NONE)] if len({*old.values()}) > 1 else [old]:
                for change in self._shifts(terms, group, charged, starts):
                    if self.fit({**terms, **change}):
                        rough = max(roughness(old[atom] if starts is old else _NONE, change[atom][0]) for atom in group)
                        # Both sides of one contract are seldom charged, and still less at a lower rate.
                        is_gross = len(self._sides) > 1 and len({side for _, side in charged}) > 1
                        leap = max(int(abs(change[atom][0] - old[atom]) / _LEAP) for atom in group if atom in charged)
                        yield (
                            NUMBER_COST
                            + cost
                            + rough
                            + min(leap, _ONE_SIDE_COST)
                            + is_gross * (1 + (change[group[0]] < terms[group[0]])),
                            change,
                        )

    def guesses(self, terms: Terms, free: Sequence[Atom]) -> Iterator[tuple[int, Terms]]:
        return iter(())

    def others(self, terms: Terms) -> Iterator[Own]:
        return iter(self._others(self, terms))
