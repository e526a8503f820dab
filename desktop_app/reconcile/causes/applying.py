"""Turns facts into the change to our inputs that they state, so that a cause can be priced by nothing else."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from typing import Any

import polars as pl

from desktop_app.clearing.corrections import Correction
from desktop_app.clearing.market import Market
from desktop_app.clearing.own_rates import market_of
from desktop_app.clearing.trade_changes import TradeEdit
from desktop_app.domain.money import PRICE_PLACES, scaled
from desktop_app.domain.tables import (
    ACCOUNT_KEY,
    POSITION_KEY,
    PRICE_FIELDS,
    RATE_PARTS,
    TRADES,
    Cover,
    Exercise,
    OwnRate,
    Price,
    Rate,
)
from desktop_app.reconcile.causes.facts import Fact, facts_in, whole_number
from desktop_app.reconcile.causes.trial import Trial

_PART_OF = {name: part for part, names in RATE_PARTS.items() for name in names}
_ACTIONS = {"exercised": "exercise", "abandoned": "abandon", "assigned": "assign"}
_TRADE_FIELDS = ("trade", "client", "contract", "side", "offset", "hedge", "price", "lots")
_UNLISTED = ("long", "short", "pnl", "premium", "fees")


def _rates(
    facts: Iterable[Fact], given: Market, own_rates: Sequence[OwnRate]
) -> Iterator[tuple[str | None, str | None, Rate]]:
    """What the facts leave out of a part stays as it is."""
    changed: dict[tuple[Any, ...], dict[str, Decimal]] = defaultdict(dict)
    for fact in facts:
        changed[fact.ledger, fact.client, fact.contract, fact.hedge][fact.field] = Decimal(fact.theirs or 0)
    for (ledger, client, code, flag), figures in changed.items():
        market = market_of(given, own_rates, (ledger, client or "")) if ledger else given
        contract, parts = market.rules.contract(code), {_PART_OF[name] for name in figures}
        kept: dict[str, Any] = {}
        # The rule tables give the close-today fee as a multiple of the ordinary one, and it is not to follow.
        for part in parts | ({"close_today"} if "fee" in parts else set()):
            if old := market.find_rate(contract, flag, part):
                kept |= dict(zip(RATE_PARTS[part], old.figures(part), strict=True))
                kept |= {"floor_share": old.floor_share} if part == "margin" else {}
        yield ledger, client, Rate(code, flag, **kept | figures)


def rate_changes(facts: pl.DataFrame, market: Market, own_rates: Sequence[OwnRate]) -> dict[str, Any]:
    """The fields of a `Correction` that state these facts on top of the given rates."""
    rates = list(_rates(facts_in(facts.filter(pl.col("field").is_in(list(_PART_OF)))), market, own_rates))
    return {
        "rates": tuple(rate for ledger, _, rate in rates if ledger is None),
        "own_rates": tuple(OwnRate(ledger, client, rate) for ledger, client, rate in rates if ledger),
    }


def _price(fact: Fact) -> Price:
    figure: dict[str, Any] = {fact.field: Decimal(fact.theirs or 0)}
    return Price(fact.contract or "", **figure)


def _trade_changes(facts: Iterable[Fact], trial: Trial) -> dict[str, Any]:
    """For trades that are named by our own contract, id and side."""
    out, edits = [], []
    by_trade: dict[tuple[str | None, ...], list[Fact]] = defaultdict(list)
    for fact in facts:
        by_trade[fact.client, fact.contract, fact.trade_id, fact.side].append(fact)
    for (client, contract, trade_id, side), own in by_trade.items():
        row = trial.cleared.trades.filter(client=client, contract=contract, trade_id=trade_id, side=side)
        row = row.select(*TRADES).head(1)
        if own[0].field == "trade":
            out.append(row)
            continue
        values: dict[str, Any] = {fact.field: fact.theirs for fact in own}
        values |= {"price": scaled(Decimal(values["price"]), PRICE_PLACES)} if "price" in values else {}
        theirs = row.with_columns(pl.lit(value).cast(TRADES[name]).alias(name) for name, value in values.items())
        edits.append(TradeEdit(row, theirs, tuple(values)))
    return {"trades_out": pl.concat(out) if out else None, "trade_edits": tuple(edits)}


def _changes(facts: pl.DataFrame, key: list[str], fields: Iterable[str]) -> pl.DataFrame:
    change = whole_number("theirs") - whole_number("ours")
    sums = (change.filter(pl.col("field") == name).sum().alias(name.rpartition("_")[2]) for name in fields)
    return facts.group_by(key, maintain_order=True).agg(sums)


def correction_of(table: pl.DataFrame, trial: Trial) -> Correction:
    field, long_tables = pl.col("field"), dict[str, Any]()
    if (rows := table.filter(field.is_in(["opening_long", "opening_short"]))).height:
        long_tables["opening_lots"] = _changes(rows, POSITION_KEY, ["opening_long", "opening_short"])
    if (rows := table.filter(field="charged")).height:
        long_tables["charged_sides"] = rows.select(*ACCOUNT_KEY, charged="theirs")
    if (rows := table.filter(field="rounded_fees")).height:
        long_tables["fee_roundings"] = _changes(rows, ACCOUNT_KEY, ["rounded_fees"])
    if (rows := table.filter(field.is_in(_UNLISTED))).height:
        long_tables["unlisted"] = _changes(rows, POSITION_KEY, _UNLISTED)

    def of(*fields: str) -> list[Any]:
        return facts_in(table.filter(field.is_in(fields)))

    return Correction(
        prices=tuple(_price(fact) for fact in of(*PRICE_FIELDS)),
        exercises=tuple(
            Exercise(f.ledger, f.client, f.contract, f.hedge, _ACTIONS[f.field], int(f.theirs)) for f in of(*_ACTIONS)
        ),
        covers=tuple(Cover(f.ledger, f.client, f.contract, f.hedge, int(f.theirs)) for f in of("covered")),
        multipliers={fact.contract: int(fact.theirs) for fact in of("multiplier")},
        **_trade_changes(of(*_TRADE_FIELDS), trial),
        **rate_changes(table, trial.market, trial.inputs.ours.own_rates),
        **long_tables,
    )
