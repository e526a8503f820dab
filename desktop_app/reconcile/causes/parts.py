"""The parts of what disputes carry, and which of them the exchange's figures still follow."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import polars as pl

from desktop_app.domain.problems import InputError
from desktop_app.domain.tables import ACCOUNT_KEY, POSITION_KEY
from desktop_app.domain.text import Msg
from desktop_app.reconcile.causes.applying import correction_of
from desktop_app.reconcile.causes.facts import fact_table
from desktop_app.reconcile.causes.rivals import changed_cells, differing_cells
from desktop_app.reconcile.causes.trial import SIDES, Trial, agrees

LOTS, PRICE = "opening_position", "previous_price"


class Part(NamedTuple):
    """Facts that the exchange either keeps to or puts right together."""

    reference: str
    kind: str
    facts: pl.DataFrame
    # From a further reading of an ambiguous cause. It is taken only where it gives the exchange's figure.
    is_rival: bool = False
    # The other readings of the ambiguous cause that it comes from.
    others: tuple[Msg, ...] = ()


def with_parts(trial: Trial, parts: Sequence[Part]) -> Trial:
    """In one clearing. Of two that give one term, the later wins. A part that lacks a price is left out."""
    facts = fact_table(*(part.facts for part in parts))
    facts = facts.filter(
        pl.col("field").str.starts_with("opening_") | pl.struct(*POSITION_KEY, "field").is_last_distinct()
    )
    with suppress(InputError):
        return trial.after(correction_of(facts, trial)) if parts else replace(trial, clients=())
    return with_parts(
        trial, [part for part in parts if len(parts) > 1 and with_parts(trial, [part]).clients][: len(parts) - 1]
    )


def support(part: Part, without: Trial, having: Trial) -> int:
    """Above nothing where the exchange's figures follow the part, and below where they speak against it."""
    cells = changed_cells(without, having)
    is_with, is_without = pl.col("now") == pl.col("theirs"), pl.col("ours") == pl.col("theirs")
    if part.others:
        # Only a guess, so a figure that lies further the same way is no sign of it.
        return int(cells.select(is_with.sum().cast(pl.Int64) - is_without.sum()).item()) or -cells.height
    if part.kind in (LOTS, PRICE):
        lots = cells.filter(pl.col("field").is_in(SIDES))
        return int((lots if lots.height else cells).select(is_with.sum().cast(pl.Int64) - is_without.sum()).item())
    # A figure that lies further the same way holds the disputed difference, and a new one besides.
    is_beyond = (pl.col("theirs") - pl.col("now")).sign() == (pl.col("now") - pl.col("ours")).sign()
    votes = pl.when(is_with).then(2).when(is_without).then(-2).when(is_beyond).then(1).otherwise(-1)
    telling = cells.join(having.pairs.filter(~agrees(*SIDES)), on=ACCOUNT_KEY, how="anti")
    return int(telling.select(votes.sum()).item())


def standing_parts(parts: Sequence[Part], trial: Trial) -> tuple[list[Part], list[Part]]:
    """Those that stand, and those in whose place the exchange now has just our figure.

    `trial` has all that today's files show put right. Where they are silent, a part stands.
    """
    kept, ended = [part for part in parts if not part.is_rival], []
    having = with_parts(trial, kept)
    if len(kept) == len(parts) and differing_cells(having).is_empty():
        return kept, []
    cells = changed_cells(trial, having)
    is_all_put_right = cells.height > 0 and cells.filter(pl.col("ours") != pl.col("theirs")).is_empty()
    terms = [part for part in kept if part.kind not in (LOTS, PRICE)]
    # Of two rates for one contract, the later lies on top, and so is tried first.
    for part in [*kept[: len(kept) - len(terms)], *reversed(terms)]:
        others = [other for other in kept if other is not part]
        without = with_parts(trial, others)
        is_refuted = is_all_put_right and changed_cells(trial, with_parts(trial, [part])).height > 0
        if is_refuted or support(part, without, having) < 0:
            is_ours = changed_cells(without, having).filter(pl.col("ours") == pl.col("theirs")).height > 0
            ended += [part] * (is_refuted or is_ours)
            kept, having = others, without
    for part in (part for part in parts if part.is_rival):
        if support(part, having, tried := with_parts(having, [part])) > 0:
            kept, having = [*kept, part], tried
        elif changed_cells(having, tried).filter(pl.col("ours") == pl.col("theirs")).height:
            ended.append(part)
    return kept, ended
