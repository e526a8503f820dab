"""Whether a difference is one that was decided or disputed before. That goes by its facts, never by its name."""

from collections import Counter
from collections.abc import Iterable, Sequence

import polars as pl

from desktop_app.domain.codes import code_key_expr
from desktop_app.domain.money import to_fen
from desktop_app.domain.tables import FUNDS_ITEMS, RATE_PARTS
from desktop_app.reconcile.causes.facts import CASH_FIELDS, fact_table, whole_number
from desktop_app.reconcile.causes.model import SHOWN, UNEXPLAINED, Cause

# In a sum, what was objected to is the gap: an item that both sides gain changes nothing.
_SUMS = [*FUNDS_ITEMS, *CASH_FIELDS.values(), "long", "short", "opening_long", "opening_short", "rounded_fees"]
_TERMS = [*(name for names in RATE_PARTS.values() for name in names), "multiplier", "prev_settlement"]
_PLACE = ["ledger", "client", "contract", "hedge", "trade_id", "side", "field"]


def _gaps(facts: pl.DataFrame) -> pl.DataFrame:
    is_sum = pl.col("field").is_in(_SUMS)
    gap = (whole_number("theirs") - whole_number("ours")).cast(pl.String)
    parts = (
        facts.filter(is_sum).select(*_PLACE, gap=gap),
        facts.filter(~is_sum).select(
            *_PLACE, gap=pl.format("{}|{}", *(pl.col(s).fill_null("") for s in ("ours", "theirs")))
        ),
    )
    return pl.concat(parts).with_columns(code_key_expr(name).alias(name) for name in ("client", "trade_id"))


def _is_within(facts: pl.DataFrame, stated: Iterable[pl.DataFrame]) -> bool:
    own = _gaps(facts)
    return (
        own.height > 0 and own.join(_gaps(fact_table(*stated)), on=own.columns, how="anti", nulls_equal=True).is_empty()
    )


def _moves_alike(cause: Cause, earlier: Cause) -> bool:
    """Release 0.1 kept only a cause's effects on the ledgers."""
    if earlier.footprint and cause.footprint:
        # Where the files state both, other facts are another difference.
        return earlier.footprint == cause.footprint and {earlier.certainty, cause.certainty} != {SHOWN}
    has_amount = any(effect.cash or effect.reserve for effect in cause.effects)
    is_of_first_release = not (earlier.certainty and cause.certainty)
    return is_of_first_release and cause.effects == earlier.effects and (has_amount or cause.subject == earlier.subject)


def is_same_difference(cause: Cause, accepted: Cause) -> bool:
    """For what books nothing, whose name holds a digest of its figures."""
    return cause.subject == accepted.subject and accepted.footprint in ("", cause.footprint)


def is_stated_by(decided: Cause, items: Sequence[Cause]) -> bool:
    readings = (reading.facts for item in items for reading in item.every_reading)
    return _is_within(decided.every_fact, readings) or any(
        _moves_alike(item, decided) and decided.kind in {r.kind for r in item.every_reading} for item in items
    )


def totals_of(causes: Iterable[Cause]) -> dict[tuple[str, str], int]:
    totals: Counter[tuple[str, str]] = Counter()
    for effect in (effect for cause in causes for effect in cause.effects):
        totals.update(
            {(effect.ledger, "cash"): to_fen(effect.cash), (effect.ledger, "reserve"): to_fen(effect.reserve)}
        )
    return {place: fen for place, fen in totals.items() if fen}


def paired(disputed: Sequence[Cause], items: Sequence[Cause]) -> tuple[list[Cause], list[Cause]]:
    """The items that say nothing but what was disputed, and the disputed causes that no item stands for.

    An item also stands for a cause that moves the same figures by as much: a further file or another release may
    explain it otherwise.
    """
    found = [item for item in items if _is_within(item.every_fact, (cause.every_fact for cause in disputed))]
    stated, unmatched = [item.every_fact for item in found], []
    for cause in (cause for cause in disputed if not _is_within(cause.every_fact, stated)):
        alike = [item for item in items if all(item is not other for other in found) and _moves_alike(item, cause)]
        found += sorted(alike, key=lambda item: item.subject != cause.subject)[:1]
        unmatched += [] if alike else [cause]
    return found, unmatched


def covered_by(disputed: Sequence[Cause], items: Sequence[Cause], *, is_fully_compared: bool) -> list[Cause]:
    """Where the files were too few to explain it, then or now, a difference goes by its totals."""
    found, unmatched = paired(disputed, items)
    rest = [item for item in items if not item.known and all(item is not other for other in found)]
    groups = [] if is_fully_compared else [[item for item in rest if item.kind == UNEXPLAINED]]
    # What moves no total was no part of the one that was objected to.
    moving = [item for item in rest if item.kind == UNEXPLAINED or totals_of([item])]
    groups += [moving] if any(cause.kind == UNEXPLAINED for cause in unmatched) else []
    found += next((group for group in groups if totals_of(group) == totals_of(unmatched) != {}), [])
    return [item for item in items if any(item is other for other in found)]


def overtakes(cause: Cause, earlier: Cause) -> bool:
    """Whether it changes the same rate or price again, so that booking it would book the earlier one too."""
    own = cause.every_fact.filter(pl.col("field").is_in(_TERMS))
    return earlier.every_fact.join(own, on=_PLACE, how="semi", nulls_equal=True).height > 0


def rests_on_trading(cause: Cause, other: Cause) -> bool:
    """Whether the cash that a price or a fee has come to includes what it gives on the other's lots."""
    if other.lots is None or cause.topic not in ("settlement_price", "fees"):
        return False
    return not {*cause.every_reading[0].facts["contract"]}.isdisjoint(other.lots["contract"])
