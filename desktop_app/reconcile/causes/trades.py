"""Causes among the trades: one that a side lacks, or one booked with a wrong field."""

from collections.abc import Iterator, Mapping
from typing import Any

import polars as pl

from desktop_app.clearing.corrections import Correction
from desktop_app.domain import labels
from desktop_app.domain.calendar import EVENING, clock_text
from desktop_app.domain.codes import code_key, code_key_expr
from desktop_app.domain.money import from_price_units, plain
from desktop_app.domain.tables import TRADES, DayInputs
from desktop_app.domain.text import Msg
from desktop_app.reconcile.causes.model import Cause

# More of one kind in one ledger are a missing file or a wrong setting, and make one cause.
MOST_NAMED_SINGLY = 6
# A trade that each side alone has is one trade, if the two agree on these.
_SAME_BUT = {
    "trade_side": ("contract", "key", "client"),
    "trade_contract": ("key", "side", "client", "time", "lots"),
    "trade_id": ("contract", "side", "client", "time", "lots", "price", "offset"),
}
_CHANGED = {
    "trade_id": ("trade_id",),
    "trade_contract": ("contract",),
    "trade_side": ("side",),
    "trade_client": ("ledger", "client"),
    "trade_offset": ("offset",),
    "trade_hedge": ("hedge",),
    "trade_price": ("price",),
    "trade_lots": ("lots",),
    "trade_time": ("time",),
}
_WORDS = {"side": labels.SIDES, "offset": labels.OFFSETS, "hedge": labels.HEDGES}


def _shown(trade: Mapping[str, Any], name: str) -> Msg | str:
    value = trade[name]
    if name in _WORDS:
        return _WORDS[name][value]
    return plain(from_price_units(value)) if name == "price" else clock_text(value) if name == "time" else str(value)


def _described(trade: Mapping[str, Any]) -> Msg:
    return Msg(
        "trade {trade_id} (client {client}: {side} {lots} {contract} at {price})",
        **{name: _shown(trade, name) for name in ("trade_id", "client", "side", "lots", "contract", "price")},
    )


def _statement(kind: str, old: pl.DataFrame | None, new: pl.DataFrame | None) -> Msg:
    rows = old if new is None else new
    assert rows is not None
    trade = rows.row(0, named=True)
    if rows.height > 1:
        facts = {"count": f"{rows.height:,}", "example": _described(trade)}
        if old is None:
            return Msg("The exchange has {count} trades that we lack, such as {example}.", **facts)
        if new is None:
            return Msg("We have {count} trades that the exchange lacks, such as {example}.", **facts)
        return Msg(
            "{count} trades differ in one field ({field}), such as {example}.",
            field=labels.FIELDS[_CHANGED[kind][-1]],
            **facts,
        )
    if old is None:
        return Msg("The exchange has {trade}, which we lack.", trade=_described(trade))
    if new is None:
        return Msg("We have {trade}, which the exchange lacks.", trade=_described(trade))
    ours = old.row(0, named=True)
    name = next(name for name in reversed(_CHANGED[kind]) if ours[name] != trade[name])
    return Msg(
        "In {trade}, the exchange has {field} {theirs}; we have {ours}.",
        trade=_described(trade),
        field=labels.FIELDS[name],
        theirs=_shown(trade, name),
        ours=_shown(ours, name),
    )


def _causes(kind: str, old: pl.DataFrame | None, new: pl.DataFrame | None) -> Iterator[Cause]:
    """Row for row, `old` trades become `new` ones."""
    rows = new if old is None else old
    assert rows is not None
    for (ledger,), group in rows.with_row_index().group_by("ledger", maintain_order=True):
        indices = group["index"].to_list()
        for batch in [indices] if len(indices) > MOST_NAMED_SINGLY else [[index] for index in indices]:
            dropped, added = (None if frame is None else frame[batch].select(*TRADES) for frame in (old, new))
            first = rows.row(batch[0], named=True)
            which = f"{first['contract']} {code_key(first['trade_id'])} {first['side']}" if len(batch) == 1 else "many"
            yield Cause(
                kind,
                f"{kind} {ledger} {which}",
                _statement(kind, dropped, added),
                "objection",
                Correction(dropped, added),
            )


def _broken(trades: pl.DataFrame, breaks: pl.DataFrame, side: str) -> pl.DataFrame:
    places = breaks.select(file=f"{side}_file", row=f"{side}_row").drop_nulls().unique()
    # Narrowed by number first, since a join on text is slow on a whole day's trades.
    near = trades.filter(pl.col("row").is_in(places["row"].implode()))
    rows = near.join(places, on=["file", "row"], how="semi").select(*TRADES, key=code_key_expr("trade_id"))
    return rows.sort(pl.col("time") < EVENING, "time", "contract", "trade_id", "side")


def trade_causes(inputs: DayInputs, breaks: pl.DataFrame) -> list[Cause]:
    breaks = breaks.filter(level="trade")
    if breaks.is_empty() or inputs.ours.trades is None or inputs.theirs.trades is None:
        return []
    ours, theirs = _broken(inputs.ours.trades, breaks, "ours"), _broken(inputs.theirs.trades, breaks, "theirs")
    known = [row.ledger for row in inputs.opening.ledgers]
    matched = []
    for same in (("contract", "key", "side"), *_SAME_BUT.values()):
        single = [frame.filter(pl.struct(same).is_unique()) for frame in (ours, theirs)]
        suffixed = single[1].select(pl.all().name.suffix("_theirs"))
        matched.append(
            single[0].join(
                suffixed, left_on=same, right_on=[f"{n}_theirs" for n in same], coalesce=False, maintain_order="left"
            )
        )
        ours, theirs = (frame.join(matched[-1], on=same, how="anti", maintain_order="left") for frame in (ours, theirs))
    causes = [
        *_causes("trade_only_exchange", None, theirs.filter(pl.col("ledger").is_in(known))),
        *_causes("trade_only_ours", ours, None),
    ]
    pairs = pl.concat(matched).filter(pl.col("ledger_theirs").is_in(known))
    # Two closes that take the same lots are no break, however they are worded.
    reworded = breaks.filter(field="offset").select(file="ours_file", row="ours_row", is_reworded=True)
    pairs = pairs.join(reworded, on=["file", "row"], how="left", maintain_order="left")
    for kind, names in _CHANGED.items():
        differs = pl.any_horizontal(pl.col(name) != pl.col(f"{name}_theirs") for name in names)
        if kind == "trade_id":
            differs = pl.col("key") != pl.col("key_theirs")
        elif kind == "trade_offset":
            differs &= pl.col("is_reworded").is_not_null() | (
                (pl.col("offset") == "open") != (pl.col("offset_theirs") == "open")
            )
        changed = [pl.when(differs).then(f"{name}_theirs").otherwise(name).alias(name) for name in names]
        causes += _causes(kind, pairs.filter(differs), pairs.filter(differs).with_columns(changed))
        pairs = pairs.with_columns(changed)
    return causes
