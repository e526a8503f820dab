"""Order fees and fee reductions (INE Clearing Rules Art. 33, CFFEX Detailed Clearing Rules Art. 44)."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

import polars as pl

from desktop_app.clearing.market import Market
from desktop_app.domain.codes import is_among
from desktop_app.domain.money import (
    FEN_PLACES,
    RATE_PLACES,
    ZERO,
    fen_half_up,
    grouped,
    round_half_up,
    scaled,
    to_fen,
    wide,
)
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import ACCOUNT_KEY, CHARGES, DayTables, Messages
from desktop_app.domain.text import Msg


@dataclass(frozen=True)
class OrderFee:
    messages: int
    # Messages to each filled order, less one.
    ratio: Fraction
    # For each tier reached: where it starts, its messages and the fee on each.
    brackets: tuple[tuple[int, int, Decimal], ...]
    is_doubled: bool

    @property
    def amount(self) -> Decimal:
        return round_half_up(sum((count * fee for _, count, fee in self.brackets), ZERO) * (1 + self.is_doubled))


def order_fee(sent: Messages, rules: DayRules) -> OrderFee:
    terms, own_tiers = rules.exchange, rules.contract(sent.contract).product.order_fee_tiers
    tiers = terms.order_fee_tiers if own_tiers is None else own_tiers
    count = sent.orders + sent.cancels + ((sent.quotes or 0) if terms.quotes_are_messages else 0)
    ceilings = [*(floor for floor, _ in tiers[1:]), count]
    brackets = tuple(
        (floor, min(count, ceiling) - floor, fee)
        for (floor, fee), ceiling in zip(tiers, ceilings, strict=False)
        if count > floor
    )
    ratio = Fraction(count, max(sent.filled, 1)) - 1
    limit = terms.order_fee_doubles_above
    return OrderFee(count, ratio, brackets, limit is not None and ratio > Fraction(limit))


def order_fees(tables: DayTables, market: Market) -> pl.DataFrame:
    """A ledger whose order fee is already among its cash items is not charged again."""
    booked: dict[str, Decimal] = defaultdict(Decimal)
    for item in tables.cash:
        if item.kind == "order_fee":
            booked[item.ledger] += item.amount
    fees = [(sent, order_fee(sent, market.rules).amount) for sent in tables.messages]
    for ledger, amount in booked.items():
        own = [fee for sent, fee in fees if sent.ledger == ledger]
        if own and sum(own) != amount:
            market.assume(
                Msg(
                    "Ledger {ledger} has an order fee of {booked} booked, which is used; its messages give {computed}. "
                    "A client's messages pool across members, so the exchange's figure may rightly be higher.",
                    ledger=ledger,
                    booked=grouped(amount),
                    computed=grouped(sum(own, ZERO)),
                )
            )
    rows = [
        (sent.ledger, sent.client, sent.contract, "order_fee", to_fen(fee))
        for sent, fee in fees
        if fee and sent.ledger not in booked
    ]
    return pl.DataFrame(rows, schema=CHARGES, orient="row")


def reductions(totals: pl.DataFrame, market: Market, high_frequency: Collection[str]) -> pl.DataFrame:
    """The share of each client's transaction fees that the exchange gives back, rounded once for each contract."""
    rows = []
    for code, hedge in totals.filter(pl.col("fees") != 0).select("contract", "hedge").unique().iter_rows():
        rate = market.find_rate(market.rules.contract(code), hedge, "reduction")
        if rate and rate.reduction:
            rows.append((code, hedge, scaled(rate.reduction, RATE_PLACES)))
    if not rows:
        return pl.DataFrame(schema=CHARGES)
    shares = pl.DataFrame(rows, schema=["contract", "hedge", "share"], orient="row")
    return (
        totals.filter(~is_among("client", high_frequency))
        .join(shares, on=["contract", "hedge"])
        .group_by(ACCOUNT_KEY)
        .agg(exact=(wide("fees") * wide("share")).sum())
        .select(
            *ACCOUNT_KEY, kind=pl.lit("reduction"), amount=0 - fen_half_up(pl.col("exact"), FEN_PLACES + RATE_PLACES)
        )
        .filter(pl.col("amount") != 0)
        .sort(ACCOUNT_KEY)
    )
