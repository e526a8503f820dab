"""Pairs two lists of amounts, where one side may have summed what the other lists apart."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from itertools import combinations

# Sums are tried only among this many, since there are 2^n of them.
_MOST_SUMMED = 12


def _summing_to(total: Decimal, amounts: Mapping[int, Decimal], smallest: int, largest: int) -> tuple[int, ...]:
    for size in range(smallest, largest + 1):
        for group in combinations(amounts, size):
            if sum(amounts[index] for index in group) == total:
                return group
    return ()


def pair_off(left: Sequence[Decimal], right: Sequence[Decimal]) -> tuple[list[int], list[int]]:
    """The places in each list of the amounts that have no counterpart."""
    ours, theirs = dict(enumerate(left)), dict(enumerate(right))
    for ones, parts, is_summed in ((ours, theirs, False), (ours, theirs, True), (theirs, ours, True)):
        for index, amount in list(ones.items()):
            sizes = (2, len(parts) if len(parts) <= _MOST_SUMMED else 2) if is_summed else (1, 1)
            if group := _summing_to(amount, parts, *sizes):
                del ones[index]
                for part in group:
                    del parts[part]
    return ([], []) if sum(ours.values()) == sum(theirs.values()) else (list(ours), list(theirs))
