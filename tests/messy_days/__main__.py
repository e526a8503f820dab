"""Measures how messy days are answered: python -m tests.messy_days [DAYS [FIRST_SEED]]."""

import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

from tests.messy_days.trying import try_day

if __name__ == "__main__":
    count, first = int([*sys.argv[1:], 1000][0]), int([*sys.argv[2:], 0][0])
    tally = Counter()
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        for result in pool.map(try_day, range(first, first + count), chunksize=10):
            tally.update(
                {
                    "days": 1,
                    "days with a difference": result.differs,
                    "refused": bool(result.refusal),
                    "days with a false fact or amount": bool(result.faults),
                    "fully explained": result.is_explained,
                    "causes": len(result.certainties),
                    "ambiguous causes": result.certainties.count("ambiguous"),
                    "of those, with no true reading": result.misses,
                    "days without the exchange's trades": not result.has_trades,
                    "of those, fully explained": not result.has_trades and result.is_explained,
                }
            )
            if result.refusal or result.faults or not result.is_explained:
                print(result.story, *filter(None, [result.refusal]), *result.faults[:2], sep="\n    ")
    print(*(f"{name}: {number}" for name, number in tally.items()), sep="\n")
