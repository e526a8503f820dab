"""Pairs two lists of amounts, where one side may have summed what the other lists apart."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from itertools import combinations

# Sums are tried only among this many, since there are 2^n of them.
_MOST_SUMMED = 12
Places = tuple[int, ...]


def summing_to(total: Decimal, amounts: Mapping[int, Decimal], smallest: int = 1, largest: int | None = None) -> Places:
    most = len(amounts) if len(amounts) <= _MOST_SUMMED else 2
    for size in range(smallest, (largest or most) + 1):
        for group in combinations(amounts, size):
            if sum(amounts[index] for index in group) == total:
                return group
    return ()


def pairs_of(left: Sequence[Decimal], right: Sequence[Decimal]) -> list[tuple[Places, Places]]:
    """The places in each list of amounts that add up alike. Of equal ones, the earlier is taken."""
    ours, theirs = dict(enumerate(left)), dict(enumerate(right))
    pairs: list[tuple[Places, Places]] = []
    for ones, parts, sizes in ((ours, theirs, (1, 1)), (ours, theirs, (2, None)), (theirs, ours, (2, None))):
        for index, amount in list(ones.items()):
            if group := summing_to(amount, parts, *sizes):
                pairs.append(((index,), group) if ones is ours else (group, (index,)))
                del ones[index]
                for part in group:
                    del parts[part]
    is_rest_alike = ours and theirs and sum(ours.values()) == sum(theirs.values())
    return [*pairs, (tuple(ours), tuple(theirs))] if is_rest_alike else pairs


def pair_off(left: Sequence[Decimal], right: Sequence[Decimal]) -> tuple[list[int], list[int]]:
    """The places in each list of the amounts that have no counterpart."""
    pairs = pairs_of(left, right)
    ours, theirs = ({place for pair in pairs for place in pair[side]} for side in (0, 1))
    return [i for i in range(len(left)) if i not in ours], [i for i in range(len(right)) if i not in theirs]
