"""Clearing alone against tqsdk's offline `SimTrade`, and comparing alone against datacompy."""

import subprocess
import time
import venv
from functools import partial
from pathlib import Path

import polars as pl

from desktop_app.clearing.engine import clear_day
from desktop_app.domain.tables import TRADES
from desktop_app.reconcile.trades import trade_breaks
from tests.benchmarks.large_day import RULES, large_day, with_three_faults
from tests.benchmarks.measuring import Result, best_of

PEERS = Path(__file__).with_name("peers")
ENVIRONMENT = Path(__file__).parents[2] / "build" / "peers"


def peer(*arguments):
    python = ENVIRONMENT / "bin" / "python"
    if not python.exists():
        venv.create(ENVIRONMENT, with_pip=True)
    subprocess.run(
        [python, "-m", "pip", "install", "-q", "-r", PEERS / "requirements.txt"], check=True, capture_output=True
    )
    return float(
        subprocess.check_output([python, PEERS / "measure.py", *arguments], text=True, stderr=subprocess.PIPE).split()[
            -1
        ]
    )


def run(folder):
    opening, tables = large_day(count := 1_000_000)
    ours, theirs = count / best_of(lambda: clear_day(opening, tables, RULES), time.process_time), peer()
    yield Result(
        "Clearing alone: fills a CPU second, against `SimTrade`",
        ours / theirs,
        40,
        f"{ours:,.0f}, {theirs:,.0f}",
        is_floor=True,
    )

    cleared, faulty = clear_day(opening, tables, RULES).trades, with_three_faults(tables).trades
    for order, other in (("in the same order", faulty), ("shuffled", faulty.sample(fraction=1, shuffle=True, seed=1))):
        compare = partial(trade_breaks, cleared, other, opening.positions, "today_first")
        assert compare().height == 2
        paths = folder / "ours.parquet", folder / "theirs.parquet"
        for frame, path in zip((cleared, other), paths, strict=True):
            words = (
                pl.col(name).replace_strict({word: n for n, word in enumerate(cleared[name].unique().sort())})
                for name in ("contract", "side", "offset", "hedge")
            )
            frame.select(*TRADES).drop("file", "row").with_columns(
                *words, pl.col("ledger", "client", "trade_id").cast(pl.Int64)
            ).write_parquet(path)
        seconds, peers = best_of(compare), peer(*paths)
        yield Result(
            f"Comparing trades alone, {order}, against datacompy", seconds / peers, 1, f"{seconds:.2f} s, {peers:.2f} s"
        )
