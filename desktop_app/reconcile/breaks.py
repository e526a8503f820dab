"""The table of breaks. Each is one field that differs, or one record that only one side has."""

from decimal import Decimal
from typing import Any

import polars as pl

from desktop_app.domain.calendar import clock_text
from desktop_app.domain.money import from_fen, from_price_units

# `ours` and `theirs` are scaled integers, read by `unit`. Words go in `ours_text` and `theirs_text`.
# A side that lacks the record is null in both.
BREAKS: dict[str, Any] = {
    **dict.fromkeys(["level", "ledger", "client", "contract", "trade_id", "field", "unit"], pl.String),
    **dict.fromkeys(["ours", "theirs"], pl.Int64),
    **dict.fromkeys(["ours_text", "theirs_text", "ours_file", "theirs_file"], pl.String),
    **dict.fromkeys(["ours_row", "theirs_row"], pl.Int64),
}


def break_table(*parts: pl.DataFrame) -> pl.DataFrame:
    return pl.concat([pl.DataFrame(schema=BREAKS), *parts], how="diagonal_relaxed").select(*BREAKS)


def unit_of(field: str) -> str:
    if field in ("lots", "long", "short", "settled_long", "settled_short"):
        return "lots"
    return {"price": "price", "settlement": "price", "time": "time"}.get(field, "money")


def figure(number: int | None, unit: str) -> Decimal | str | None:
    """A break's scaled integer as the value that it stands for."""
    if number is None:
        return None
    if unit == "time":
        return clock_text(number)
    if unit == "lots":
        return Decimal(number)
    return from_fen(number) if unit == "money" else from_price_units(number)
