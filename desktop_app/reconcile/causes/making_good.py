"""A cash item or a trade that one side books today, and that just makes good what a dispute has carried."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

import polars as pl

from desktop_app.domain.codes import code_key_expr
from desktop_app.domain.money import ZERO, grouped
from desktop_app.domain.tables import ACCOUNT_KEY
from desktop_app.domain.text import Msg, one_after_another
from desktop_app.reconcile.causes.facts import Fact, fact_table, facts_in, money_fact
from desktop_app.reconcile.causes.model import Cause, KnownItem, named
from desktop_app.reconcile.trades import trade_text

MAKING_GOOD = ("cash_movement", "order_fee", "trade_only_ours", "trade_only_exchange")
_TRANSFERS = ["deposits", "withdrawals"]
_PAYING_IN = ("deposits", "interest", "other_pnl")


def _known_as(cause: Cause, reference: str, statement: Msg) -> Cause:
    return replace(cause, subject=f"{cause.subject} {reference}", statement=statement, known=reference)


def _gaps(facts: pl.DataFrame) -> list[Decimal]:
    return [Decimal(fact.theirs or 0) - Decimal(fact.ours or 0) for fact in facts_in(facts)]


def _owed(item: KnownItem, ledger: str | None, carried: Decimal | None) -> set[Decimal]:
    """All that it carries, and each of its causes that has not been made good. A price undoes itself the next day."""
    causes = (cause for cause in item.disputed if cause.kind != "settlement_price")
    each = Counter(effect.cash for cause in causes for effect in cause.effects if effect.ledger == ledger)
    each -= Counter(-gap for gap in _gaps(item.put_right.filter(ledger=ledger, field="cash")))
    if not carried:
        return set()
    is_all_there = sum(each.elements()) == carried
    return {carried, *(cash for cash in each if cash and (is_all_there or abs(carried - cash) < abs(carried)))}


def cash_made_good(causes: Sequence[Cause], reference: str) -> Iterator[Fact]:
    """What today's items have paid towards a dispute."""
    for cause in (cause for cause in causes if cause.known == reference and cause.kind in MAKING_GOOD):
        yield from (money_fact("cash", ZERO, effect.cash, ledger=effect.ledger) for effect in cause.effects)


def as_made_good(cause: Cause, is_our_item: bool, carried: dict[str, Decimal], known: Sequence[KnownItem]) -> Cause:
    """For a cause in a ledger's cash items. What it makes good is taken out of `carried`.

    Any item of the exchange's may be its correction. One of ours must be the very item that we disputed.
    """
    fact, (gap,) = facts_in(cause.every_fact)[0], _gaps(cause.every_fact)
    to_cash = gap if fact.field in _PAYING_IN else -gap
    for item in (item for item in known if -to_cash in _owed(item, fact.ledger, carried.get(item.reference))):
        said = {"amount": grouped(abs(gap) if is_our_item else to_cash), "reference": item.reference}
        disputed = fact_table(*(earlier.every_fact for earlier in item.disputed))
        # A transfer can put anything right. Interest puts right only interest, and a fee no transfer.
        is_other_matter = disputed["field"].is_in(_TRANSFERS).all() if disputed.height else False
        if fact.field not in (*_TRANSFERS, *disputed["field"]) and (is_other_matter or fact.field == "interest"):
            continue
        if not is_our_item:
            statement = Msg("The exchange's correction of {amount} for dispute {reference} has arrived.", **said)
        elif -gap in _gaps(disputed.filter(ledger=fact.ledger, field=fact.field)):
            statement = Msg("We have now booked the {amount} that dispute {reference} is about.", **said)
        else:
            continue
        carried[item.reference] += to_cash
        return _known_as(cause, item.reference, statement)
    awaited = [reference for reference, amount in carried.items() if amount * to_cash < 0]
    if is_our_item or not awaited or fact.field not in _TRANSFERS:
        return cause
    hint = Msg("It may hold the exchange's correction for dispute {reference}.", reference=named(awaited))
    return replace(cause, statement=one_after_another([cause.statement, hint]))


def _deals(facts: pl.DataFrame) -> set[tuple[str, ...]]:
    """Each one-sided trade, whichever side has it."""
    codes = (code_key_expr(name).alias(name) for name in ("client", "trade_id"))
    return set(
        facts.filter(field="trade").select("ledger", *codes, "contract", pl.coalesce("ours", "theirs")).iter_rows()
    )


def is_disputed(known: Sequence[KnownItem], side: str | None = None) -> pl.Expr:
    """Among trades: whether it is one that only one side had, or only that `side`, and that was objected to."""
    facts = fact_table(*(cause.every_fact for item in known for cause in item.disputed))
    deals = _deals(facts.drop_nulls(side) if side else facts)
    said = pl.concat_str(
        "ledger", code_key_expr("client"), code_key_expr("trade_id"), "contract", trade_text(), separator="|"
    )
    return said.is_in(["|".join(deal) for deal in deals]) if deals else pl.lit(False)


def is_late(cause: Cause, known: Sequence[KnownItem]) -> bool:
    """Whether all that it names are trades that were objected to."""
    deals = _deals(cause.every_fact) if known and cause.kind.startswith("trade_only") else set()
    return bool(deals) and deals <= _deals(fact_table(*(c.every_fact for item in known for c in item.disputed)))


def with_trades_made_good(causes: Sequence[Cause], known: Sequence[KnownItem]) -> list[Cause]:
    """A disputed trade that the other side books late leaves the lots equal."""
    causes = list(causes)
    for item in known:
        carried = [c.lots for c in causes if c.known == item.reference and c.lots is not None]
        for place, cause in enumerate(causes):
            if cause.known or cause.lots is None or not is_late(cause, [item]):
                continue
            left = pl.concat([*carried, cause.lots]).join(cause.lots, on=ACCOUNT_KEY, how="semi")
            if (
                not left.group_by(ACCOUNT_KEY)
                .agg(pl.sum("long", "short"))
                .filter((pl.col("long") != 0) | (pl.col("short") != 0))
                .height
            ):
                note = Msg("That makes good the lots of dispute {reference}.", reference=item.reference)
                causes[place] = _known_as(cause, item.reference, one_after_another([cause.statement, note]))
                carried.append(cause.lots)
    return causes
