"""The positions that become deliveries, and their final settlement price."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction

import polars as pl

from desktop_app.clearing.engine import ClearedDay, high_frequency_clients
from desktop_app.clearing.margin import SIDES
from desktop_app.clearing.market import Market
from desktop_app.domain.codes import code_key
from desktop_app.domain.contracts import Contract
from desktop_app.domain.delivery import Delivery
from desktop_app.domain.money import ZERO, down_to_tick, from_fen, plain
from desktop_app.domain.tables import DayTables
from desktop_app.domain.text import Msg

_TEN_THOUSAND = 10_000
_BOND_PRICE_STEP = Decimal("0.001")


@dataclass(frozen=True)
class DayPrice:
    day: date
    settlement: Decimal
    # None where the day's files had no quotes.
    volume: int | None = None
    turnover: Decimal | None = None


def _turnover(price: DayPrice, multiplier: int) -> Fraction:
    """In yuan. A file gives yuan or 万元, and the settlement price tells which."""
    rough = Fraction(price.settlement) * (price.volume or 0) * multiplier
    if price.turnover is None:
        return rough
    return min(
        (Fraction(price.turnover) * scale for scale in (1, _TEN_THOUSAND)), key=lambda amount: abs(amount - rough)
    )


def final_price(contract: Contract, history: Sequence[DayPrice]) -> tuple[Decimal | None, Msg]:
    """`history` runs back from the last trading day, with no day left out."""
    terms = contract.product
    if terms.final_price_rule == "last":
        return history[0].settlement, Msg("The settlement price of the last trading day.")
    traded = [price for price in history if price.volume != 0][: terms.final_price_days]
    if len(traded) < terms.final_price_days:
        return None, Msg("The book has fewer than {count} days on which it traded.", count=terms.final_price_days)
    step = _BOND_PRICE_STEP if terms.delivers == "bond" else terms.tick
    facts = {
        "prices": ", ".join(f"{price.day:%m-%d} {plain(price.settlement)}" for price in reversed(traded)),
        "step": plain(step),
    }
    is_guessed = any(price.volume is None for price in traded)
    if terms.final_price_rule == "mean":
        doubt = Msg("A day with no quotes is taken to have traded.") if is_guessed else ""
        mean = Fraction(sum(price.settlement for price in traded)) / len(traded)
        return down_to_tick(mean, step), Msg(
            "The mean of {prices}, rounded down to {step}. {doubt}", doubt=doubt, **facts
        )
    if is_guessed:
        return None, Msg("The days' files lack its volume.")
    average = sum(_turnover(price, terms.multiplier) for price in traded) / Fraction(
        sum(price.volume or 0 for price in traded) * terms.multiplier
    )
    return down_to_tick(average, step), Msg("Turnover over volume on {prices}, rounded down to {step}.", **facts)


def expiring_deliveries(
    cleared: ClearedDay, tables: DayTables, market: Market, history: Callable[[str], Sequence[DayPrice]]
) -> list[Delivery]:
    rules, deliveries, busy = market.rules, [], high_frequency_clients(tables, market.rules)
    for contract in map(rules.contract, cleared.positions["contract"].unique().sort()):
        if contract.is_option or contract.product.settles != "physical" or not rules.ends_today(contract):
            continue
        code, rate = contract.code, market.find_rate(contract, "spec", "delivery")
        computed, working = final_price(contract, history(code))
        is_waived = (not rate or rate.source == "table") and rules.reference.rate_terms(
            contract.product.code, rules.day
        ).delivery_fee_waived
        held_now = cleared.positions.filter(contract=code).with_columns(
            (pl.col(f"{side}_margin") * pl.col("charged").is_in([side, "both"])).alias(f"{side}_margin")
            for side in SIDES
        )
        for row in (
            held_now.group_by("ledger", "client")
            .agg(pl.sum(*SIDES, "long_margin", "short_margin"))
            .sort("ledger", "client")
            .iter_rows(named=True)
        ):
            is_free = rate is None or (is_waived and code_key(row["client"]) not in busy)
            by_value, per_lot = (ZERO, ZERO) if is_free or rate is None else rate.figures("delivery")
            deliveries += [
                Delivery(
                    row["ledger"],
                    row["client"],
                    code,
                    side,
                    row[side],
                    rules.day,
                    from_fen(row[f"{side}_margin"]),
                    market.price(code),
                    market.known_price(code, "final_price"),
                    computed,
                    working,
                    by_value,
                    per_lot,
                )
                for side in SIDES
                if row[side] > 0
            ]
    return deliveries
