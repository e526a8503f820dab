"""Causes that the two lists of trades show: a trade that one side lacks, a wrong field, or other grouping."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import polars as pl

from desktop_app.clearing.corrections import Correction
from desktop_app.clearing.lots import split_closes
from desktop_app.clearing.trade_changes import CONTENT, TradeEdit
from desktop_app.domain import labels
from desktop_app.domain.calendar import EVENING, clock_text
from desktop_app.domain.codes import code_key, code_key_expr
from desktop_app.domain.money import from_price_units, plain, wide
from desktop_app.domain.tables import POSITION_KEY, TRADES
from desktop_app.domain.text import Msg, one_after_another
from desktop_app.reconcile.causes.facts import fact_table
from desktop_app.reconcile.causes.model import INFERRED, SHOWN, Cause, Reading, cause_of
from desktop_app.reconcile.causes.trial import Trial
from desktop_app.reconcile.matching import Matching, match, side_of
from desktop_app.reconcile.trades import price_text, trade_text

# More of one kind in one ledger are a missing file or a wrong setting, and make one cause.
MOST_NAMED_SINGLY = 6
_CLERICAL = {"trade_id": ("trade_id",), "trade_time": ("time",)}
_CHANGED = {
    "trade_contract": ("contract",),
    "trade_side": ("side",),
    "trade_client": ("ledger", "client"),
    "trade_offset": ("offset",),
    "trade_hedge": ("hedge",),
    "trade_price": ("price",),
    "trade_lots": ("lots",),
}
_WORDS = {"side": labels.SIDES, "offset": labels.OFFSETS, "hedge": labels.HEDGES}
_PLACE = ["file", "row"]
# The night session is over by then.
_MORNING = 6 * 3600
_Trade = Mapping[str, Any]


def shown(trade: _Trade, name: str) -> Msg | str:
    value = trade[name]
    if name in _WORDS:
        return _WORDS[name][value]
    return plain(from_price_units(value)) if name == "price" else clock_text(value) if name == "time" else str(value)


def described(trade: _Trade) -> Msg:
    return Msg(
        "trade {trade_id} (client {client}: {side} {lots} {contract} at {price})",
        **{name: shown(trade, name) for name in ("trade_id", "client", "side", "lots", "contract", "price")},
    )


def _text(name: str, suffix: str = "") -> pl.Expr:
    column = pl.col(f"{name}{suffix}")
    if name == "time":
        return pl.format("{}:{}:{}", *((column // size % 60).cast(pl.String).str.zfill(2) for size in (3600, 60, 1)))
    return price_text(column) if name == "price" else column.cast(pl.String)


def _facts(rows: pl.DataFrame, field: str, **values: pl.Expr) -> pl.DataFrame:
    return rows.select(*POSITION_KEY, "trade_id", "side", time=_text("time"), field=pl.lit(field), **values)


def _batches(rows: pl.DataFrame, most_singly: int = MOST_NAMED_SINGLY) -> Iterator[tuple[str, pl.DataFrame]]:
    """The rows of each cause, with what tells it from others of its kind."""
    for (ledger,), group in rows.group_by("ledger", maintain_order=True):
        if group.height > most_singly:
            yield f"{ledger} many", group
            continue
        for batch in group.iter_slices(1):
            first = batch.row(0, named=True)
            yield f"{ledger} {first['contract']} {code_key(first['trade_id'])} {first['side']}", batch


def _is_at_night() -> pl.Expr:
    return (pl.col("time") >= EVENING) | pl.col("time").is_between(1, _MORNING)


def _one_sided(rows: pl.DataFrame, other_side: pl.DataFrame, *, is_ours: bool) -> Iterator[Cause]:
    for (ledger,), own in rows.group_by("ledger", maintain_order=True):
        night = own.filter(_is_at_night())
        is_session = night.height > 1 and other_side.filter(_is_at_night()).filter(ledger=ledger).is_empty()
        batches = [(f"{ledger} night", night)] if is_session else []
        for which, batch in [*batches, *_batches(own.filter(~_is_at_night()) if is_session else own)]:
            said = {"count": f"{batch.height:,}", "example": described(batch.row(0, named=True))}
            if which.endswith("night"):
                statement = (
                    Msg(
                        "On ledger {ledger} the exchange lacks our whole night session: {count} trades, such as "
                        "{example}.",
                        ledger=ledger,
                        **said,
                    )
                    if is_ours
                    else Msg(
                        "On ledger {ledger} we lack the whole night session: {count} trades, such as {example}.",
                        ledger=ledger,
                        **said,
                    )
                )
            elif batch.height > 1:
                statement = (
                    Msg("We have {count} trades that the exchange lacks, such as {example}.", **said)
                    if is_ours
                    else Msg("The exchange has {count} trades that we lack, such as {example}.", **said)
                )
            else:
                statement = (
                    Msg("We have {trade}, which the exchange lacks.", trade=said["example"])
                    if is_ours
                    else Msg("The exchange has {trade}, which we lack.", trade=said["example"])
                )
            facts = fact_table(_facts(batch, "trade", **{"ours" if is_ours else "theirs": trade_text()}))
            trades = batch.select(*TRADES)
            kind, correction = (
                ("trade_only_ours", Correction(trades_out=trades))
                if is_ours
                else ("trade_only_exchange", Correction(trades_in=trades))
            )
            yield cause_of(Reading(kind, statement, facts, correction), which, SHOWN)


def _content() -> pl.Expr:
    return pl.struct(code_key_expr(name).alias(name) if name == "trade_id" else pl.col(name) for name in CONTENT)


def repeated(trades: pl.DataFrame) -> pl.DataFrame:
    """Every row that another row repeats in full."""
    near = trades.filter(pl.struct("time", "price", "lots", "client").hash().is_duplicated())
    return near.filter(_content().is_duplicated()).select(*TRADES)


def duplicate_causes(rows: pl.DataFrame) -> Iterator[Cause]:
    """`rows` are `repeated`."""
    rows = rows.with_columns(copies=pl.len().over(_content()))
    for which, batch in _batches(rows.filter(_content().is_first_distinct())):
        first = batch.row(0, named=True)
        statement = (
            Msg("Our records have {trade} {count} times.", trade=described(first), count=first["copies"])
            if batch.height == 1
            else Msg(
                "Our records repeat {count} trades, such as {example}.",
                count=f"{batch.height:,}",
                example=described(first),
            )
        )
        facts = fact_table(_facts(batch, "copies", ours=_text("copies"), theirs=pl.lit("1")))
        every = rows.filter(_content().is_in(batch.select(_content()).to_series().implode()))
        correction = Correction(trades_out=every.select(*TRADES), trades_in=batch.select(*TRADES))
        yield cause_of(Reading("trade_duplicate", statement, facts, correction), which, SHOWN)


def _edit_statement(ours: pl.DataFrame, theirs: pl.DataFrame, fields: tuple[str, ...]) -> Msg:
    was, now = ours.row(0, named=True), theirs.row(0, named=True)
    said = [
        Msg(
            "In {trade}, the exchange has {field} {theirs}; we have {ours}.",
            trade=described(now),
            field=labels.FIELDS[name],
            theirs=shown(now, name),
            ours=shown(was, name),
        )
        for name in reversed(fields)
        if was[name] != now[name]
    ]
    if ours.height > 1:
        name = next(name for name in reversed(fields) if (ours[name] != theirs[name]).any())
        lead = Msg(
            "{count} trades differ in this: {field}. One of them follows.",
            count=f"{ours.height:,}",
            field=labels.FIELDS[name],
        )
        said.insert(0, lead)
    return one_after_another(said)


def _worded_to_no_effect(pairs: pl.DataFrame, trial: Trial) -> pl.DataFrame:
    """The closes that take the same lots in our words as in the exchange's, such as `close` and `close_yesterday`."""
    offset, their_offset = pl.col("offset"), pl.col("offset_theirs")
    reworded = pairs.filter(offset != their_offset, offset != "open", their_offset != "open")
    theirs, rule = trial.inputs.theirs.trades, trial.rules.exchange.close_rule
    if reworded.is_empty() or theirs is None:
        return reworded
    theirs = theirs.filter(pl.col("client").is_in(reworded["client_theirs"].implode()))
    key = ["contract", "trade_id", "side"]
    in_our_words = theirs.update(
        reworded.select(*(pl.col(f"{name}_theirs").alias(name) for name in key), "offset"), on=key
    )
    one, other = (split_closes(side, trial.inputs.opening.positions, rule).trades for side in (theirs, in_our_words))
    alike = one.join(other, on=[*key, "today_lots"], how="semi")
    return reworded.join(alike, left_on=[f"{name}_theirs" for name in key], right_on=key, how="semi")


def _edit_causes(pairs: pl.DataFrame, kinds: Mapping[str, tuple[str, ...]], trial: Trial) -> Iterator[Cause]:
    """Facts name a trade as it stands once the causes before have been put right."""
    current, order = pairs.with_columns(pl.col(CONTENT).name.suffix("_was")), [*_CLERICAL, *_CHANGED]
    for kind in order:
        fields = (_CLERICAL | _CHANGED)[kind]
        differs = pl.any_horizontal(pl.col(name) != pl.col(f"{name}_theirs") for name in fields)
        if kind == "trade_id":
            differs = code_key_expr("trade_id") != pl.col("key_theirs")
        elif kind == "trade_time" and "trade.time" in trial.inputs.not_given:
            continue
        elif kind == "trade_offset" and kind in kinds:
            differs &= ~pl.col("number").is_in(_worded_to_no_effect(pairs, trial)["number"].implode())
        for which, batch in (
            _batches(current.filter(differs), 1 if kind in _CLERICAL else MOST_NAMED_SINGLY) if kind in kinds else ()
        ):
            ours = batch.select(*(pl.col(f"{name}_was").alias(name) for name in CONTENT), *_PLACE).select(*TRADES)
            theirs = side_of(batch, "_theirs")
            facts = fact_table(
                *(
                    _facts(
                        batch.filter(pl.col(name) != pl.col(f"{name}_theirs")),
                        name,
                        ours=_text(name),
                        theirs=_text(name, "_theirs"),
                    )
                    for name in reversed(fields)
                )
            )
            correction = Correction(trade_edits=(TradeEdit(ours, theirs, fields),))
            yield cause_of(Reading(kind, _edit_statement(ours, theirs, fields), facts, correction), which, SHOWN)
        current = current.with_columns(pl.when(differs).then(f"{n}_theirs").otherwise(n).alias(n) for n in fields)


def _fill_causes(fills: pl.DataFrame) -> Iterator[Cause]:
    """One cause for all that is only grouped otherwise. Where the lots differ too, one for each order."""
    is_ours, words = (
        pl.col("is_ours"),
        pl.format("{} {}: {} {} @ {}", "trade_id", _text("time"), "offset", "lots", _text("price")),
    )
    orders = fills.group_by("group", maintain_order=True).agg(
        pl.col(*TRADES, "is_balanced").first(),
        ours=words.filter(is_ours).str.join("; "),
        theirs=words.filter(~is_ours).str.join("; "),
        is_reworded=pl.col("offset").n_unique() > 1,
        is_rounded=(wide("price") * wide("lots") * (2 * is_ours.cast(pl.Int64) - 1)).sum() != 0,
        our_rows=is_ours.sum(),
        their_rows=(~is_ours).sum(),
        our_lots=pl.col("lots").filter(is_ours).sum(),
        their_lots=pl.col("lots").filter(~is_ours).sum(),
    )
    for kind, is_balanced, most_singly in (("trade_grouping", True, 0), ("trade_lots", False, MOST_NAMED_SINGLY)):
        for which, batch in _batches(orders.filter(is_balanced=is_balanced), most_singly):
            first, rows = batch.row(0, named=True), fills.join(batch, on="group", how="semi", maintain_order="left")
            counts = {name: f"{batch[name].sum():,}" for name in ("our_rows", "their_rows", "our_lots", "their_lots")}
            statement = (
                Msg(
                    "The same {our_lots} lots are grouped differently, and no trade is missing. Our rows: {our_rows}, "
                    "such as {example}. The exchange's: {their_rows}.",
                    example=described(first),
                    **{name: count for name, count in counts.items() if name != "their_lots"},
                )
                if is_balanced
                else Msg(
                    "Rows that are grouped differently come to {their_lots} lots at the exchange and {our_lots} with "
                    "us. Our rows: {our_rows}, such as {example}. The exchange's: {their_rows}.",
                    example=described(first),
                    **counts,
                )
            )
            if is_balanced and batch["is_rounded"].any():
                statement = one_after_another([statement, Msg("A merged row is not at the exact average price.")])
            if batch["is_reworded"].any():
                statement = one_after_another(
                    [statement, Msg("Some closes also differ in whether they take today's lots or yesterday's.")]
                )
            out, new = (rows.filter(is_ours=side).select(*TRADES) for side in (True, False))
            facts = fact_table(_facts(batch, "fills", ours=pl.col("ours"), theirs=pl.col("theirs")))
            reading = Reading(kind, statement, facts, Correction(trades_out=out, trades_in=new))
            yield cause_of(reading, which if is_balanced else f"{which} fills", SHOWN)


def _broken(trades: pl.DataFrame, breaks: pl.DataFrame, side: str) -> pl.DataFrame:
    places = breaks.select(file=f"{side}_file", row=f"{side}_row").drop_nulls().unique()
    # Narrowed by number first, since a join on text is slow on a whole day's trades.
    return trades.filter(pl.col("row").is_in(places["row"].implode())).join(places, on=_PLACE, how="semi")


def matched(trial: Trial, breaks: pl.DataFrame, is_late: pl.Expr) -> Matching:
    """Of the trades that have a break. One in a ledger that we lack can only stay unexplained.

    A trade that `is_late` belongs to an earlier day, so it is paired with none of today's.
    """
    ours, theirs, breaks = trial.cleared.trades, trial.inputs.theirs.trades, breaks.filter(level="trade")
    ours, theirs = _broken(ours, breaks, "ours"), ours.clear() if theirs is None else _broken(theirs, breaks, "theirs")
    is_compared = pl.col("ledger").is_in([*trial.evidence.with_trades, *ours["ledger"].unique()])
    key = [pl.col("contract"), pl.col("side"), code_key_expr("trade_id")]
    # We may have booked it to a ledger for which the exchange lists nothing.
    strayed = trial.cleared.trades.filter(~is_compared).join(theirs, on=key, how="semi")
    ours = pl.concat([ours, strayed.select(ours.columns)]) if strayed.height else ours
    found, known = (
        match(ours.filter(~is_late), theirs.filter(~is_late)),
        [row.ledger for row in trial.inputs.opening.ledgers],
    )
    return Matching(
        found.pairs.filter(pl.col("ledger_theirs").is_in(known)),
        found.fills,
        pl.concat([found.only_ours, ours.filter(is_late).select(*TRADES)], how="diagonal").filter(is_compared),
        pl.concat([found.only_theirs, theirs.filter(is_late).select(*TRADES)], how="diagonal").filter(
            pl.col("ledger").is_in(known)
        ),
    )


def late_causes(trial: Trial, is_late: pl.Expr) -> list[Cause]:
    """Ours that belong to an earlier day, on the ledgers for which no list of the exchange's trades can show that."""
    rows = trial.cleared.trades.filter(is_late, ~pl.col("ledger").is_in(list(trial.evidence.with_trades)))
    return [replace(cause, certainty=INFERRED) for cause in _one_sided(rows, rows, is_ours=True)]


def clerical_causes(matching: Matching, trial: Trial) -> list[Cause]:
    """Other ids, another clock and other grouping. The trades themselves are the same."""
    return [*_edit_causes(matching.pairs, _CLERICAL, trial), *_fill_causes(matching.fills.filter("is_balanced"))]


def trade_causes(matching: Matching, trial: Trial) -> list[Cause]:
    ours, theirs = trial.cleared.trades, trial.inputs.theirs.trades
    if theirs is None:
        return []
    spare = matching.only_ours
    twice = repeated(ours.filter(pl.col("time").is_in(spare["time"].implode())))
    # Copies that the exchange has as trades of their own are no duplicates.
    is_spare = pl.struct(_PLACE).is_in(spare.select(pl.struct(_PLACE)).to_series().implode())
    twice = twice.filter((~is_spare).sum().over(_content()) <= 1)
    # Where it has not even one, the one that is kept is only ours.
    extra = twice.filter((~is_spare).any().over(_content()) | ~_content().is_first_distinct())
    return [
        *duplicate_causes(twice),
        *_one_sided(matching.only_theirs, ours, is_ours=False),
        *_one_sided(spare.join(extra, on=_PLACE, how="anti", maintain_order="left"), theirs, is_ours=True),
        *_fill_causes(matching.fills.filter(~pl.col("is_balanced"))),
        *_edit_causes(matching.pairs, _CHANGED, trial),
    ]
