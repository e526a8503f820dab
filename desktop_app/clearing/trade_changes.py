"""Changes to our trades. Each finds its rows by what they say, and does nothing once they say something else."""

from dataclasses import dataclass
from itertools import pairwise

import polars as pl

from desktop_app.domain.codes import code_key_expr
from desktop_app.domain.tables import TRADES

CONTENT = [name for name in TRADES if name not in ("file", "row")]
_CODES = ("client", "trade_id")
_MOST_SLICES = 200


@dataclass(frozen=True)
class TradeEdit:
    """Row for row: a trade as we have it, and as the exchange does. Only the `fields` are taken over."""

    ours: pl.DataFrame
    theirs: pl.DataFrame
    fields: tuple[str, ...]


def without_rows(frame: pl.DataFrame, places: pl.Series) -> pl.DataFrame:
    """A few rows are cut out by slicing, which copies nothing."""
    if places.len() + frame.n_chunks() > _MOST_SLICES:
        return frame.filter(~pl.int_range(pl.len(), dtype=pl.UInt32).is_in(places.implode()))
    cuts = [-1, *places.sort(), frame.height]
    return pl.concat([frame.slice(before + 1, after - before - 1) for before, after in pairwise(cuts)], rechunk=False)


def _bare(rows: pl.DataFrame) -> pl.DataFrame:
    return rows.with_columns(code_key_expr(name).alias(name) for name in _CODES)


def _near(trades: pl.DataFrame, *sought: pl.DataFrame) -> pl.DataFrame:
    """Narrowed by number first, since `trades` may be a whole day's. `place` is each row's own."""
    times = pl.concat([rows["time"] for rows in sought]).unique()
    return _bare(trades.with_row_index("place").filter(pl.col("time").is_in(times.implode())))


def _places(trades: pl.DataFrame, rows: pl.DataFrame) -> pl.Series:
    """One place for each of `rows` that is there. Two equal rows need two equal trades."""
    found, sought = (
        frame.with_columns(copy=pl.int_range(pl.len()).over(CONTENT)) for frame in (_near(trades, rows), _bare(rows))
    )
    return found.join(sought, on=[*CONTENT, "copy"], how="semi")["place"]


def among(rows: pl.DataFrame, trades: pl.DataFrame) -> pl.DataFrame:
    """Those of `rows` that `trades` have too."""
    return rows[_places(rows, trades).sort()]


def replaced_trades(trades: pl.DataFrame, out: pl.DataFrame | None, new: pl.DataFrame | None) -> pl.DataFrame:
    """With both, all or nothing. A new trade that we have by now is not added again."""
    if out is not None:
        places = _places(trades, out)
        if new is not None and places.len() < out.height:
            return trades
        trades = without_rows(trades, places)
    elif new is not None:
        key = ["contract", "side", "time", *_CODES]
        numbered = _bare(new).with_row_index("number")
        new = new[numbered.join(_near(trades, new), on=key, how="anti", maintain_order="left")["number"]]
    return trades if new is None else pl.concat([trades.select(*TRADES), new.select(*TRADES)], rechunk=False)


def edited_trades(trades: pl.DataFrame, edit: TradeEdit) -> pl.DataFrame:
    """A trade is still found if its other fields have been put right meanwhile."""
    was, now = (
        _bare(rows).select(pl.col(CONTENT).name.suffix(suffix))
        for rows, suffix in ((edit.ours, "_was"), (edit.theirs, "_now"))
    )
    sought, near = was.hstack(now).with_row_index("number"), _near(trades, edit.ours, edit.theirs)
    found = pl.concat(
        near.join(sought, left_on="trade_id", right_on=f"trade_id_{which}", coalesce=False) for which in ("was", "now")
    )
    fits = (
        (pl.col(name) == pl.col(f"{name}_was")) | ((pl.col(name) == pl.col(f"{name}_now")) & (name not in edit.fields))
        for name in CONTENT
    )
    found = found.filter(*fits).sort("number", "place").unique(["number", "place"], maintain_order=True)
    # Equal rows take their edits in turn, and a spare copy follows the first, so that it stays a copy.
    is_in_turn = pl.int_range(pl.len()).over("number") == pl.int_range(pl.len()).over("place")
    found = found.sort(is_in_turn, descending=True, maintain_order=True).unique(
        "place", keep="first", maintain_order=True
    )
    changed = trades[found["place"]].select(*TRADES).with_columns(edit.theirs[found["number"]].select(edit.fields))
    return pl.concat([without_rows(trades, found["place"]).select(*TRADES), changed], rechunk=False)
