"""Whose mistake a cause probably is, where something in the day sides with one party."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

import polars as pl

from desktop_app.clearing.market import Market
from desktop_app.clearing.prices.outcome import PriceCheck
from desktop_app.domain import labels
from desktop_app.domain.money import percent
from desktop_app.domain.steps import step_rate
from desktop_app.domain.tables import PRICE_FIELDS, RATE_PARTS, Price
from desktop_app.domain.text import Msg
from desktop_app.reconcile.causes.facts import Fact, facts_in
from desktop_app.reconcile.causes.model import Cause

_PUBLISHED = ("published", "next_session", "session")
_PART_OF = {name: part for part, names in RATE_PARTS.items() for name in names}
_MOST_FACTS = 500
# The party whose figure is borne out, and by what.
_Witness = tuple[str, Msg]


def _siding(fact: Fact, value: Decimal | None, source: Msg) -> Iterator[_Witness]:
    if value is not None and value == Decimal(fact.ours or 0):
        yield "ours", Msg("Our figure is the one in {source}.", source=source)
    elif value is not None and value == Decimal(fact.theirs or 0):
        yield "theirs", Msg("The exchange's figure is the one in {source}.", source=source)


def _is_yesterdays(rows: Sequence[Price]) -> bool:
    """Whether our file settles a contract where the book last did, from a previous price that is not the book's."""
    last = next((row.prev_settlement for row in rows if row.source in ("settled", "yesterday")), None)
    return any(
        row.source == "firm" and row.settlement == last and row.prev_settlement not in (None, last) for row in rows
    )


def _witnesses(fact: Fact, market: Market, checks: Sequence[PriceCheck]) -> Iterator[_Witness]:
    """The weightiest first."""
    if fact.field in PRICE_FIELDS:
        rows = market.prices.get(fact.contract or "", ())
        for row in (row for row in rows if row.source in _PUBLISHED):
            yield from _siding(fact, getattr(row, fact.field), labels.SOURCES[row.source])
        if fact.field == "settlement" and _is_yesterdays(rows):
            yield "theirs", Msg("Our price, and the previous price beside it, look like those of the day before.")
        for check in (check for check in checks if check.contract == fact.contract and fact.field == "settlement"):
            if check.method == "vwap":
                yield from _siding(fact, check.computed, Msg("our recomputation from the market's trades"))
    elif fact.field in _PART_OF and fact.client is None:
        contract, part = market.rules.contract(fact.contract or ""), _PART_OF[fact.field]
        # A session's parameters show a rise only a day after it is charged, so they can vouch for no lower margin.
        for source in _PUBLISHED:
            if rate := market.listed_rate(contract, fact.hedge or "spec", part, source):
                witnesses = _siding(fact, rate.figure(fact.field), labels.SOURCES[source])
                yield from (w for w in witnesses if (source, part, w[0]) != ("session", "margin", "ours"))
        step = step_rate(contract, market.rules) if fact.field in RATE_PARTS["margin"][:2] else None
        least = None if contract.is_option else contract.product.min_margin
        if (
            least
            and fact.field in RATE_PARTS["margin"][:2]
            and Decimal(fact.ours or 0) < least <= Decimal(fact.theirs or 0)
        ):
            doubt = Msg("It is unconfirmed.") if market.rules.is_unconfirmed("min_margin", contract.product) else ""
            yield (
                "theirs",
                Msg("Our rate is below the contract's minimum of {rate}. {doubt}", rate=percent(least), doubt=doubt),
            )
        # A step accounts for no more than its own rate.
        if step and step == max(ours := Decimal(fact.ours or 0), Decimal(fact.theirs or 0)):
            is_doubtful = market.rules.is_unconfirmed("margin_steps", contract.product)
            yield (
                "ours" if ours == step else "theirs",
                Msg(
                    "The margin step towards delivery is {rate} today. {doubt}",
                    rate=percent(step),
                    doubt=Msg("It is unconfirmed.") if is_doubtful else "",
                ),
            )


def with_blame(cause: Cause, market: Market, checks: Sequence[PriceCheck], is_mending: bool) -> Cause:
    """`is_mending`: without it, our own records close more than is held."""
    if cause.kind == "trade_duplicate":
        whose = "ours" if cause.correction.unlisted is None else "theirs"
        return replace(cause, probably=whose, evidence=Msg("One trade cannot have two rows."))
    lots = cause.every_fact.filter(pl.col("field").is_in(["long", "short"]))
    if is_mending or lots["ours"].str.starts_with("-").any():
        return replace(
            cause, probably="ours", evidence=Msg("As they stand, our records close more lots than are held.")
        )
    if cause.facts is None or cause.readings or not 0 < cause.facts.height <= _MOST_FACTS:
        return cause
    witnesses = [next(_witnesses(fact, market, checks), None) for fact in facts_in(cause.facts)]
    if len({witness and witness[0] for witness in witnesses}) > 1 or witnesses[0] is None:
        return cause
    right, evidence = witnesses[0]
    return replace(cause, probably="theirs" if right == "ours" else "ours", evidence=evidence)
