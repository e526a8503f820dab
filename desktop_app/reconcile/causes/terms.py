"""One side's margin, or one kind of fee, as the pair of numbers that a search for rates works on."""

from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal
from functools import cache

import polars as pl

from desktop_app.clearing.margin import margin_per_lot
from desktop_app.clearing.market import Market
from desktop_app.domain.contracts import Contract
from desktop_app.domain.problems import InputError
from desktop_app.domain.tables import Rate
from desktop_app.reconcile.causes.fitting import Atom, Term
from desktop_app.reconcile.causes.trial import SIDES, Trial

LotMargins = Callable[[str, str, str], Decimal | None]


def rated(contract: Contract) -> str:
    """The contract whose rate its margin goes by."""
    return contract.underlying if contract.product.kind == "future_option" else contract.code


def fields_of(part: str) -> tuple[str, str]:
    return (f"{part}_margin", f"{part}_margin_per_lot") if part in SIDES else (f"{part}_rate", f"{part}_per_lot")


def rate_in_use(market: Market, contract: Contract, atom: Atom) -> Rate | None:
    flag, part = atom
    with suppress(InputError):
        return market.find_rate(
            contract, flag, "margin" if part in SIDES else "fee" if part in ("open", "close") else part
        )
    return None


def term_of(market: Market, contract: Contract, atom: Atom) -> Term | None:
    rate, (by_value, per_lot) = rate_in_use(market, contract, atom), fields_of(atom[1])
    return None if rate is None else (rate.figure(by_value), rate.figure(per_lot))


def lot_margins(trial: Trial) -> LotMargins:
    """Gives one lot's margin by contract, flag and side; or None where the day lacks a price or rate for it."""

    @cache
    def per_lot(code: str, flag: str, side: str) -> Decimal | None:
        with suppress(InputError):
            return margin_per_lot(trial.rules.contract(code), flag, side, trial.market)
        return None

    return per_lot


def margins_in_use(trial: Trial) -> set[tuple[str, str, str]]:
    """Each contract, flag and side whose rate some position bears. A seller of options bears the future's."""
    held, used = trial.cleared.positions.group_by("contract", "hedge").agg(pl.col(*SIDES).abs().max()), set()
    for code, flag, long, short in held.iter_rows():
        contract = trial.rules.contract(code)
        used |= {
            (rated(contract), flag, side)
            for side, lots in zip(SIDES, (long * (not contract.is_option), short), strict=True)
            if lots
        }
    return used


def margins_borne(trial: Trial, positions: pl.DataFrame) -> set[tuple[str, str, str]]:
    """As `margins_in_use`, but of these positions, and without the sides that are waived."""
    return {
        (rated(trial.rules.contract(row["contract"])), row["hedge"], side)
        for row in positions.filter(pl.col("margin") != 0).iter_rows(named=True)
        for side in SIDES
        if row[f"{side}_margin"] and row["charged"] in (side, "both")
    }
