"""Terms that are lists, and the short text in which the rule tables hold them. A wrong text raises `ValueError`."""

import re
from dataclasses import dataclass
from decimal import Decimal
from typing import Self

_NUMBER = r"[0-9]{1,5}(?:\.[0-9]{1,6})?"


def _matches(pattern: str, text: str) -> list[re.Match[str]]:
    found = [re.fullmatch(pattern, word, re.IGNORECASE) for word in text.split()]
    if None in found:
        raise ValueError(text)
    return [match for match in found if match]


@dataclass(frozen=True)
class MarginStep:
    rate: Decimal
    # Counted from the delivery month. None counts from the last trading day instead.
    months: int | None
    # The month's nth trading day; below zero, that many trading days before the month or the last trading day.
    days: int


class MarginSteps(tuple[MarginStep, ...]):
    """Like `M-1:1=10% M:1=15% LTD-2=20%`."""

    @classmethod
    def parse(cls, text: str) -> Self:
        pattern = rf"(?:M(-[1-9])?:(-?(?:[1-9]|1[0-4]))|LTD(-[0-9]{{1,2}})?)=({_NUMBER})%"
        steps = cls(
            MarginStep(Decimal(m[4]) / 100, int(m[1] or 0) if m[2] else None, int(m[2] or m[3] or 0))
            for m in _matches(pattern, text)
        )
        if any(step.rate > 1 for step in steps):
            raise ValueError(text)
        return steps


class FeeTiers(tuple[tuple[int, Decimal], ...]):
    """Like `4000=0.25 8000=1.25`: the fee on each message above that count."""

    @classmethod
    def parse(cls, text: str) -> Self:
        tiers = cls((int(m[1]), Decimal(m[2])) for m in _matches(rf"([0-9]{{1,9}})=({_NUMBER})", text))
        if [floor for floor, _ in tiers] != sorted({floor for floor, _ in tiers}):
            raise ValueError(text)
        return tiers


class Sessions(tuple[tuple[int, int], ...]):
    """Like `09:30-11:30 13:00-15:00`, held as seconds after midnight."""

    @classmethod
    def parse(cls, text: str) -> Self:
        clock = "([01][0-9]|2[0-3]):([0-5][0-9])"
        spans = (tuple(map(int, match.groups())) for match in _matches(f"{clock}-{clock}", text))
        sessions = cls((h1 * 3600 + m1 * 60, h2 * 3600 + m2 * 60) for h1, m1, h2, m2 in spans)
        ends = [end for session in sessions for end in session]
        if not ends or ends != sorted(set(ends)):
            raise ValueError(text)
        return sessions
