"""Finds the rates that one contract's rows imply: the simplest account of all of them, and every close rival.

An account has a cost. Each number that it changes costs something, and costs more if it is not round, applies to one
client only, or is of a kind that exchanges seldom change. Accounts that say the same of every row are one account.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple, Protocol

from desktop_app.reconcile.causes.model import Reading
from desktop_app.reconcile.causes.trial import SIDES

# A hedge flag, and a side or a kind of fee.
Atom = tuple[str, str]
# By value, and a lot.
Term = tuple[Decimal, Decimal]
Terms = Mapping[Atom, Term]
Account = tuple[str, str, str]

NUMBER_COST = 2
_OWN_COST, _ROUNDING_COST, _UNEXPLAINED_COST = 2, 2, 9
_MOST_CHANGES, _BEAM, _SEEDS, _SAMPLED, _MOST_OWN = 3, 12, 4, 20, 300


class Fit(NamedTuple):
    # The rates that the row's figure bears out.
    seen: tuple[Atom, ...]
    is_rounded: bool = False


class Own(NamedTuple):
    """What accounts for one row alone: its own rates, or something that is no rate."""

    cost: int
    terms: Terms
    reading: Reading | None = None


class Row(Protocol):
    account: Account
    atoms: tuple[Atom, ...]

    def fit(self, terms: Terms) -> Fit | None: ...

    def changes(self, terms: Terms, free: Sequence[Atom]) -> Iterator[tuple[int, Terms]]:
        """Each change of one number, among the `free` rates, with which this row fits. With its cost."""

    def guesses(self, terms: Terms, free: Sequence[Atom]) -> Iterator[tuple[int, Terms]]:
        """Usual changes, to try as the first of two where no row shows either alone."""

    def others(self, terms: Terms) -> Iterator[Own]: ...


@dataclass(frozen=True)
class Solution:
    cost: int
    # The contract's rates that some row bears out, changed or not.
    seen: Terms
    # For each row that they do not fit, what does. The best comes first; none means that it is unexplained.
    own: Mapping[Account, Sequence[Own]]
    is_rounded: bool
    # What it says of each row.
    outcome: tuple[object, ...]


def _roughly(terms: Terms) -> tuple[object, ...]:
    """A fee of a few fen fixes its rate only loosely, and two values so close are one reading."""
    return tuple(
        (atom, *(f"{figure:.2e}" for figure in (term[0] + 0, term[1] + 0) if figure))
        for atom, term in sorted(terms.items())
    )


def _is_seesaw(terms: Terms, before: Terms) -> bool:
    """One rate up and another down. Some such pair fits any single figure, so one row is no evidence for it."""
    moves = [
        {now > was for now, was in zip(term, before[atom], strict=True) if now != was} for atom, term in terms.items()
    ]
    return {True} in moves and {False} in moves


class _Solver:
    def __init__(self, base: Terms, free: Sequence[Atom], slack: int, allows_own: bool) -> None:
        self.base, self.free, self.slack, self.allows_own = base, free, slack, allows_own

    def _estimate(self, cost: int, terms: Terms, agreeing: Sequence[Row], differing: Sequence[Row]) -> int | None:
        if any(row.fit(terms) is None for row in agreeing):
            return None
        fits = [row.fit(terms) for row in differing]
        is_rounded = any(fit and fit.is_rounded for fit in fits)
        return cost + (NUMBER_COST + _OWN_COST + 1) * fits.count(None) + _ROUNDING_COST * is_rounded

    def candidates(self, agreeing: Sequence[Row], differing: Sequence[Row]) -> list[tuple[int, Terms]]:
        """Changes to the contract's rates that no agreeing row contradicts, the most promising first."""
        found: dict[frozenset[tuple[Atom, Term]], tuple[int, int]] = {}
        frontier: Sequence[tuple[int, Terms]] = [(0, {})]
        best = _UNEXPLAINED_COST * len(differing)
        for depth in range(_MOST_CHANGES):
            reached: dict[frozenset[tuple[Atom, Term]], int] = {}
            for cost, changed in frontier:
                terms, free = {**self.base, **changed}, [atom for atom in self.free if atom not in changed]
                seeds = [row for row in differing if row.fit(terms) is None]
                steps = [step for row in seeds[: _SEEDS if depth == 0 else 2] for step in row.changes(terms, free)]
                steps += seeds[0].guesses(terms, free) if depth == 0 and len(seeds) < _SEEDS else ()
                for more, change in steps:
                    key = frozenset({**changed, **change}.items())
                    reached[key] = min(reached.get(key, cost + more), cost + more)
            level = {}
            for key, cost in reached.items():
                is_new = key not in found and cost <= best + self.slack
                if is_new and (estimate := self._estimate(cost, {**self.base, **dict(key)}, agreeing, differing)):
                    level[key] = (estimate, cost)
                    best = min(best, estimate + 2 * (estimate - cost))
            found |= level
            ranked = sorted(level.items(), key=lambda item: (item[1], sorted(item[0])))
            frontier = [
                (cost, dict(key))
                for key, (estimate, cost) in ranked
                if estimate > cost + _ROUNDING_COST and cost + NUMBER_COST <= best + self.slack
            ][: 2 * _BEAM]
        ranked = sorted(found.items(), key=lambda item: (item[1], len(item[0]), sorted(item[0])))
        return [(cost, dict(key)) for key, (_, cost) in ranked[:_BEAM]]

    def _own_changes(self, row: Row, terms: Terms, tries_two: bool) -> Iterator[tuple[int, Terms]]:
        yield from row.changes(terms, row.atoms)
        for cost, first in row.guesses(terms, row.atoms) if tries_two else ():
            rest = [atom for atom in row.atoms if atom not in first]
            yield from ((cost + more, {**first, **second}) for more, second in row.changes({**terms, **first}, rest))

    def _own(self, row: Row, terms: Terms, siblings: Sequence[Row], tries_two: bool) -> list[Own]:
        """`siblings` are the same client's other rows, which its own rate touches too."""
        found = []
        for cost, change in self._own_changes(row, terms, tries_two):
            tried = {**terms, **change}
            if cost + _OWN_COST < _UNEXPLAINED_COST and (fit := row.fit(tried)):
                own = {atom: tried[atom] for atom in fit.seen if tried[atom] != terms[atom]}
                misfits = sum(sibling.fit({**terms, **own}) is None for sibling in siblings)
                spoils_none = all(sibling.fit({**terms, **own}) or not sibling.fit(terms) for sibling in siblings)
                if spoils_none and not _is_seesaw(own, terms):
                    found.append((misfits, Own(cost + _OWN_COST + _ROUNDING_COST * fit.is_rounded, own)))
        fewest = min((misfits for misfits, _ in found), default=0)
        distinct: dict[object, Own] = {}
        for reading in sorted(
            [*row.others(terms), *(own for misfits, own in found if misfits == fewest)], key=lambda own: own.cost
        ):
            distinct.setdefault(reading.reading.statement if reading.reading else _roughly(reading.terms), reading)
        readings = list(distinct.values())
        return [reading for reading in readings if reading.cost <= readings[0].cost + self.slack]

    def solution(self, cost: int, changed: Terms, agreeing: Sequence[Row], differing: Sequence[Row]) -> Solution | None:
        """None if it spoils a row, or leaves as many of the rows that it touches wrong as it puts right."""
        terms = {**self.base, **changed}
        fits = [(row, row.fit(terms)) for row in (*differing, *agreeing)]
        if any(fit is None for _, fit in fits[len(differing) :]):
            return None
        seen = {atom: terms[atom] for _, fit in fits if fit for atom in fit.seen}
        # A rate that no fitting row shows is not stated, so it must not help to account for any other row.
        terms, unfit = {**self.base, **seen}, [row for row, fit in fits if fit is None]
        if _is_seesaw(seen, self.base) and len(differing) - len(unfit) < 2:
            return None
        # Rates that move by as much are one change, which all their rows bear out together.
        alike: dict[tuple[Decimal, Decimal], set[Atom]] = {}
        for atom in seen.keys() & changed.keys():
            alike.setdefault((seen[atom][0] - self.base[atom][0], seen[atom][1] - self.base[atom][1]), set()).add(atom)
        for atoms in alike.values():
            touched = [fit is not None for row, fit in fits if not atoms.isdisjoint(fit.seen if fit else row.atoms)]
            if 2 * sum(touched) <= len(touched):
                return None
        by_holder: dict[tuple[str, str], list[Row]] = {}
        for row, _ in fits if unfit else ():
            by_holder.setdefault(row.account[:2], []).append(row)
        own: dict[Account, list[Own]] = {row.account: [] for row in unfit}
        for row in unfit[:_MOST_OWN] if self.allows_own else ():
            siblings = [other for other in by_holder[row.account[:2]] if other is not row]
            own[row.account] = self._own(row, terms, siblings, tries_two=len(unfit) < _SEEDS)
        outcome: list[object] = []
        for row, fit in fits[: len(differing)]:
            if fit:
                outcome.append(_roughly({atom: terms[atom] for atom in fit.seen if terms[atom] != self.base[atom]}))
            elif readings := own[row.account]:
                best, moved = readings[0], {atom: terms[atom] for atom in row.atoms if terms[atom] != self.base[atom]}
                outcome.append(best.reading.statement if best.reading else _roughly({**moved, **best.terms}))
            else:
                outcome.append(None)
        is_rounded = any(fit and fit.is_rounded for _, fit in fits[: len(differing)])
        cost += sum(readings[0].cost if readings else _UNEXPLAINED_COST for readings in own.values())
        return Solution(cost + _ROUNDING_COST * is_rounded, seen, own, is_rounded, tuple(outcome))


def _spread(rows: Sequence[Row]) -> list[Row]:
    """Rows of every make-up, the simplest first."""
    turns: dict[tuple[Atom, ...], int] = {}
    ranked: list[tuple[int, int, int]] = []
    for row in rows:
        turns[row.atoms] = turns.get(row.atoms, 0) + 1
        ranked.append((turns[row.atoms], len(row.atoms), len(ranked)))
    return [rows[place] for *_, place in sorted(ranked)]


def solve(
    rows: Sequence[Row], base: Terms, free: Sequence[Atom], slack: int, *, allows_own: bool = True
) -> list[Solution]:
    """The best account, then those that cost at most `slack` more and explain the same rows. None if all rows fit."""
    fits = [row.fit(base) for row in rows]
    differing = _spread([row for row, fit in zip(rows, fits, strict=True) if fit is None])
    if not differing:
        return []
    agreeing, solver = (
        _spread([row for row, fit in zip(rows, fits, strict=True) if fit]),
        _Solver(base, free, slack, allows_own),
    )
    sample = agreeing[:_SAMPLED], differing[:_SAMPLED]
    ranked: list[tuple[Solution, int, Terms]] = []
    for cost, changed in [*solver.candidates(*sample), (0, {})]:
        # All but one of the rows that it leaves over would each cost a number, so most need no closer look.
        least = cost + NUMBER_COST * (sum(row.fit({**base, **changed}) is None for row in sample[1]) - 1)
        if ranked and least > min(item[0].cost for item in ranked) + slack:
            continue
        if solution := solver.solution(cost, changed, *sample):
            ranked.append((solution, cost, changed))
    ranked.sort(key=lambda item: (item[0].cost, len(item[2])))
    found: list[Solution] = []
    limit = 0
    for sampled, cost, changed in ranked:
        if found and sampled.cost > limit:
            break
        is_whole = len(sample[0]) + len(sample[1]) == len(rows)
        solution = sampled if is_whole else solver.solution(cost, changed, agreeing, differing)
        if solution is None:
            continue
        if not found:
            limit = sampled.cost + slack
        elif same := [place for place, other in enumerate(found) if other.outcome == solution.outcome]:
            # A fee that every row paying it bears out is the contract's, though one client alone pays it.
            if not solution.own and found[same[0]].own and all(part not in SIDES for _, part in changed):
                found[same[0]] = solution
            continue
        elif solution.is_rounded != found[0].is_rounded or [part is None for part in solution.outcome] != [
            part is None for part in found[0].outcome
        ]:
            continue
        found.append(solution)
    # Where the rows beyond the sample contradict them all, what is left is each client's own.
    return found or list(filter(None, [solver.solution(0, {}, agreeing, differing)]))
