"""Plays simulated months: python -m tests.months [MONTHS [FIRST_SEED]]. A failure prints its shortest story."""

import os
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from tempfile import TemporaryDirectory

from tests.months.story import try_month

if __name__ == "__main__":
    count, first = int([*sys.argv[1:], 200][0]), int([*sys.argv[2:], 0][0])
    tally = Counter()
    with TemporaryDirectory() as home:
        os.environ |= {"CLEARING_DESK_HOME": home, "POLARS_MAX_THREADS": "1"}
        with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
            for story, counts in pool.map(try_month, range(first, first + count)):
                tally.update(counts | {"months": 1, "months that failed": bool(story)})
                if story:
                    print(story, flush=True)
    print(*(f"{name}: {number}" for name, number in sorted(tally.items())), sep="\n")
    sys.exit(bool(tally["months that failed"]))
