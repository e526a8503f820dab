"""Every trade against the exchange's, matched on contract, id and side."""

from functools import reduce
from operator import or_

import polars as pl

from desktop_app.clearing.lots import split_closes
from desktop_app.domain.codes import code_key_expr
from desktop_app.domain.money import PRICE_PLACES
from desktop_app.reconcile.breaks import break_table, unit_of

TRADE_FIELDS = ("ledger", "client", "time", "offset", "hedge", "price", "lots")
_KEY = ["contract", "trade_key", "side"]


def _keyed(trades: pl.DataFrame) -> pl.DataFrame:
    return trades.with_columns(trade_key=code_key_expr("trade_id"))


def price_text(price: pl.Expr) -> pl.Expr:
    fraction = (price % 10**PRICE_PLACES).cast(pl.String).str.zfill(PRICE_PLACES)
    return pl.format("{}.{}", price // 10**PRICE_PLACES, fraction).str.strip_chars_end("0").str.strip_chars_end(".")


def trade_text(suffix: str = "") -> pl.Expr:
    """Like `buy open 3 @ 617.2`; null where this side lacks the trade."""
    digits = price_text(pl.col(f"price{suffix}"))
    return pl.format("{} {} {} @ {}", "side", f"offset{suffix}", f"lots{suffix}", digits)


def _without_synonyms(pairs: pl.DataFrame, theirs: pl.DataFrame, held: pl.DataFrame, close_rule: str) -> pl.DataFrame:
    """Drops closes that are worded differently but take the same lots, such as `close` and `close_yesterday`."""
    if pairs.is_empty():
        return pairs
    split = _keyed(split_closes(theirs, held, close_rule).trades).select(*_KEY, today_lots_theirs="today_lots")
    both_close = (pl.col("offset") != "open") & (pl.col("offset_theirs") != "open")
    same_lots = pl.col("today_lots") == pl.col("today_lots_theirs")
    return pairs.join(split, on=_KEY, how="left").filter(~(both_close & same_lots))


def _unpaired(ours: pl.DataFrame, theirs: pl.DataFrame, *, from_end: bool) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Drops the trades that are the same in the same place, as most are, so that few are left to be joined."""
    count = min(ours.height, theirs.height)
    (left, our_spare), (right, their_spare) = (
        (side.tail(count), side.head(side.height - count)) if from_end else (side.head(count), side.slice(count))
        for side in (ours, theirs)
    )
    differs = reduce(
        or_, (left[name].ne_missing(right[name]) for name in ("contract", "trade_id", "side", *TRADE_FIELDS))
    )
    if from_end:
        return pl.concat([our_spare, left.filter(differs)]), pl.concat([their_spare, right.filter(differs)])
    return pl.concat([left.filter(differs), our_spare]), pl.concat([right.filter(differs), their_spare])


def trade_breaks(ours: pl.DataFrame, theirs: pl.DataFrame, held: pl.DataFrame, close_rule: str) -> pl.DataFrame:
    """`ours` are cleared trades; `held` are the opening positions."""
    rest, other = _unpaired(*_unpaired(ours, theirs, from_end=False), from_end=True)
    unequal = [pl.col(name).ne_missing(pl.col(f"{name}_theirs")) for name in TRADE_FIELDS]
    # Of a row and its copy, only one can be the exchange's trade.
    rest, other = (_keyed(side).with_columns(copy=~pl.struct(_KEY).is_first_distinct()) for side in (rest, other))
    pairs = rest.join(other, on=[*_KEY, "copy"], how="full", coalesce=True, suffix="_theirs").filter(
        pl.any_horizontal(unequal)
    )

    def breaks(rows: pl.DataFrame, field: str, unit: str, **values: pl.Expr) -> pl.DataFrame:
        return rows.select(
            pl.coalesce("ledger", "ledger_theirs"),
            pl.coalesce("client", "client_theirs"),
            "contract",
            trade_id=pl.coalesce("trade_id_theirs", "trade_id"),
            level=pl.lit("trade"),
            field=pl.lit(field),
            unit=pl.lit(unit),
            ours_file="file",
            ours_row="row",
            theirs_file="file_theirs",
            theirs_row="row_theirs",
            **values,
        )

    one_sided = pl.col("lots").is_null() | pl.col("lots_theirs").is_null()
    parts = [
        breaks(pairs.filter(one_sided), "trade", "text", ours_text=trade_text(""), theirs_text=trade_text("_theirs"))
    ]
    for field, differs in zip(TRADE_FIELDS, unequal, strict=True):
        rows, our_value, their_value = pairs.filter(differs & ~one_sided), pl.col(field), pl.col(f"{field}_theirs")
        if field == "offset":
            rows = _without_synonyms(rows, theirs, held, close_rule)
        if ours.schema[field] == pl.String:
            parts.append(breaks(rows, field, "text", ours_text=our_value, theirs_text=their_value))
        else:
            parts.append(breaks(rows, field, unit_of(field), ours=our_value, theirs=their_value))
    return break_table(*parts).sort("ledger", "client", "contract", "trade_id", "field", "ours_row", "theirs_row")
