"""Whether a cause carries on a difference that is already under dispute."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import polars as pl

from desktop_app.domain.codes import code_key_expr
from desktop_app.domain.tables import ACCOUNT_KEY
from desktop_app.reconcile.causes.model import Cause, KnownItem

# A wrong rate or valuation that the exchange keeps using is the same matter each day.
_LASTING_KINDS = (
    "margin_rate",
    "client_margin_rate",
    "fee_rate",
    "client_fee_rate",
    "larger_side",
    "collateral_value",
    "multiplier",
    "position_hedge",
    "warrant_cover",
)
_SAME_FACT = ["client", "contract", "hedge", "field", "ours", "theirs"]


def _repeats_facts(cause: Cause, earlier: Cause) -> bool:
    """Whether some reading of it says nothing but what some reading of the earlier one did."""
    return any(
        now.kind in _LASTING_KINDS
        and now.facts.height
        and now.facts.join(was.facts, on=_SAME_FACT, how="anti", nulls_equal=True).is_empty()
        for now in cause.every_reading
        for was in earlier.every_reading
    )


def _continues(cause: Cause, earlier: Cause) -> bool:
    if cause.kind == "opening_position":
        key = [*(code_key_expr(name).alias(name) for name in ACCOUNT_KEY), pl.col("long"), pl.col("short")]
        return (
            cause.lots is not None
            and earlier.lots is not None
            and cause.lots.select(key).join(earlier.lots.select(key), on=cause.lots.columns, how="anti").is_empty()
        )
    for reading in (reading for reading in cause.every_reading if reading.kind == "previous_price"):
        return earlier.subject == f"settlement_price {reading.facts['contract'][0]}"
    return (cause.kind in _LASTING_KINDS and cause.subject == earlier.subject) or _repeats_facts(cause, earlier)


def _by_dispute(known: Sequence[KnownItem]) -> Iterator[KnownItem]:
    """Each item; then, since several trades can make one difference in lots, each dispute's lots together."""
    yield from known
    for reference in dict.fromkeys(item.reference for item in known):
        own = [item.cause for item in known if item.reference == reference]
        if lots := [cause.lots for cause in own if cause.lots is not None]:
            yield KnownItem(reference, replace(own[0], lots=pl.concat(lots).group_by(ACCOUNT_KEY).sum()))


def with_known(causes: Sequence[Cause], known: Sequence[KnownItem]) -> list[Cause]:
    items = list(_by_dispute(known))
    return [
        replace(cause, known=cause.known or next((k.reference for k in items if _continues(cause, k.cause)), ""))
        for cause in causes
    ]
