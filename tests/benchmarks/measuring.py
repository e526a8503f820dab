import csv
import os
import subprocess
import sys
import time
from typing import NamedTuple

REPEATS = 3
_MEASURED = """
import os, subprocess, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(subprocess.Popen(sys.argv[1:]).pid, 0)
print(time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e9, os.waitstatus_to_exitcode(status), file=sys.stderr)
"""


class Result(NamedTuple):
    work: str
    measured: float
    target: float
    figures: str
    unit: str = "×"
    is_floor: bool = False

    def __str__(self):
        is_met = self.measured >= self.target if self.is_floor else self.measured <= self.target
        target = f"{'at least' if self.is_floor else 'at most'} {self.target:g}{self.unit}"
        cells = (self.work, f"{self.measured:.2f}{self.unit}", target, "met" if is_met else "**missed**", self.figures)
        return f"| {' | '.join(cells)} |"


class Process(NamedTuple):
    seconds: float
    gigabytes: float
    out: str


def best_of(work, clock=time.perf_counter, repeats=REPEATS):
    def once():
        start = clock()
        work()
        return clock() - start

    return min(once() for _ in range(repeats))


def command(*arguments):
    """Started from a small process, since a child's peak memory begins at its parent's."""
    os.sync()
    done = subprocess.run(
        [sys.executable, "-c", _MEASURED, sys.executable, "-m", "desktop_app", *map(str, arguments)],
        capture_output=True,
        text=True,
        check=True,
    )
    seconds, gigabytes, status = done.stderr.splitlines()[-1].split()
    assert status in ("0", "1"), done.stderr
    return Process(float(seconds), float(gigabytes), done.stdout)


def csv_pass(folder):
    def read():
        for path in folder.rglob("*.csv"):
            with path.open(encoding="utf-8", newline="") as file:
                for _ in csv.reader(file):
                    pass

    return best_of(read)
