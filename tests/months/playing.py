"""Plays a month's steps, audits each, and finds the shortest story of a failure."""

import random
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

from desktop_app.domain.problems import InputError


def play(kind, seed, steps):
    """Gives what went wrong, if anything; how many steps it took; and the month."""
    with TemporaryDirectory() as folder:
        month, fault, count = kind(seed, Path(folder)), None, 0
        try:
            for name, own_seed in steps:
                count += 1
                getattr(month, name)(random.Random(own_seed))
                month.audit()
                month.verify()
        except (AssertionError, InputError) as error:
            fault = f"{name}: {error}"
        month.desk.book.engine.dispose()
    return fault, count, month


def shortest(kind, seed, steps):
    """Leaves out steps for as long as something still goes wrong."""
    fault, count, month = play(kind, seed, steps)
    steps, size = steps[:count], max(count // 2, 1)
    while size:
        start = len(steps) - 1 - size
        while start >= 0:
            fewer = [*steps[:start], *steps[start + size :]]
            if (tried := play(kind, seed, fewer))[0]:
                (fault, count, month), steps = tried, fewer[: tried[1]]
            start = min(start, len(steps) - 1) - size
        size //= 2
    return "\n".join([f"seed {seed}: {fault}", *(f"    {line}" for line in month.told)])


def try_month(kind, seed):
    """Gives the shortest story of what went wrong, if anything, and how often each thing happened."""
    fault, count, month = play(kind, seed, kind.steps_of(seed))
    counts = dict(month.tally) | {"steps": count} | Counter(line.split()[0] for line in month.told)
    return fault and shortest(kind, seed, kind.steps_of(seed)), counts
