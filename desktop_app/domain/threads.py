"""Polars lets go of the interpreter while it works, so long steps that do not depend on one another can overlap."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")
_ROWS_WORTH_THREADS = 50_000
# Each holds its own copy of a file while it works.
_MOST_THREADS = 4


def side_by_side(work: Callable[[_Item], _Result], items: Sequence[_Item], rows: int) -> list[_Result]:
    if rows < _ROWS_WORTH_THREADS:
        return [work(item) for item in items]
    with ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_THREADS)) as pool:
        return list(pool.map(work, items))
