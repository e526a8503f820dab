"""Row numbers in place of joins and groups on text, which cost several times as much on a long table."""

from collections.abc import Sequence

import polars as pl


def places_in(short: pl.DataFrame, long: pl.DataFrame, key: Sequence[str]) -> pl.Series:
    """For each row of `long`, the number of the one row of `short` that has its key. There must be one."""
    code, size = pl.lit(0, pl.UInt32), 1
    for name in key:
        values = short[name].unique()
        code, size = (
            code * values.len() + pl.col(name).cast(pl.Enum(values)).to_physical().cast(pl.UInt32),
            size * values.len(),
        )
    own, wanted = (frame.with_columns(code=code)["code"] for frame in (short, long))
    places = pl.repeat(None, size, dtype=pl.UInt32, eager=True)
    return places.scatter(own, pl.int_range(short.height, dtype=pl.UInt32, eager=True)).gather(wanted)


def _fingerprints(keys: pl.DataFrame) -> pl.Series:
    return keys.hash_rows()


def grouped_places(keys: pl.DataFrame) -> pl.DataFrame:
    """Each distinct row of `keys`, sorted, with the numbers of the rows that equal it in `place`."""
    # One number groups far quicker than several texts. The groups are used only once they prove to be exact.
    places = _fingerprints(keys).to_frame("mark").with_row_index("place").group_by("mark").agg("place")["place"]
    in_groups = keys[places.explode().drop_nulls()]
    changes = in_groups.select(pl.any_horizontal(pl.all() != pl.all().shift()).sum())
    if keys.height and changes.item() == places.len() - 1:
        distinct = keys[places.list.first()]
        order = distinct.select(pl.arg_sort_by(keys.columns)).to_series()
        return distinct[order].with_columns(places[order])
    return keys.with_row_index("place").group_by(keys.columns).agg("place").sort(keys.columns)
