"""Every client's figures in every contract against the exchange's."""

import polars as pl

from desktop_app.domain.tables import ACCOUNT_KEY, POSITION_FIGURES
from desktop_app.reconcile.breaks import break_table, unit_of


def position_breaks(ours: pl.DataFrame, theirs: pl.DataFrame) -> pl.DataFrame:
    """Compares the columns that the exchange gave. Where one side has no row, each figure other than 0 is a break."""
    pairs = ours.join(theirs, on=ACCOUNT_KEY, how="full", coalesce=True, suffix="_theirs")
    parts = []
    for field in (name for name in POSITION_FIGURES if name in theirs.columns):
        our_value, their_value = pl.col(field), pl.col(f"{field}_theirs")
        if field == "settlement":
            differs = our_value != their_value
        else:
            differs = our_value.fill_null(0) != their_value.fill_null(0)
        parts.append(
            pairs.filter(differs).select(
                *ACCOUNT_KEY,
                level=pl.lit("position"),
                field=pl.lit(field),
                unit=pl.lit(unit_of(field)),
                ours=our_value,
                theirs=their_value,
                theirs_file="file",
                theirs_row="row",
            )
        )
    return break_table(*parts).sort(ACCOUNT_KEY, maintain_order=True)
