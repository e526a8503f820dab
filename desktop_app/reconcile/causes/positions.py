"""Causes that the exchange's positions show: prices, an exercise, an opening position."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from typing import Any

import polars as pl

from desktop_app.clearing.corrections import Correction
from desktop_app.domain.money import from_fen, from_price_units, plain, wide
from desktop_app.domain.problems import InputError
from desktop_app.domain.tables import ACCOUNT_KEY, HEDGE_FLAGS, POSITION_KEY, Exercise, Price, no_positions
from desktop_app.domain.text import Msg
from desktop_app.reconcile.causes.model import Cause
from desktop_app.reconcile.causes.trial import Trial, gap

_MOST_NAMED_SINGLY = 6


def _their_prices(trial: Trial) -> dict[str, Decimal]:
    """For each contract, the settlement price on most of the exchange's rows."""
    if not trial.gives("settlement"):
        return {}
    usual = (
        trial.pairs.drop_nulls("settlement_theirs").group_by("contract").agg(pl.col("settlement_theirs").mode().min())
    )
    return {code: from_price_units(units) for code, units in usual.sort("contract").iter_rows()}


def with_missing_prices(trial: Trial) -> Trial:
    """A contract that only the exchange has is priced as the exchange prices it."""
    absent = [
        Price(code, settlement=price)
        for code, price in _their_prices(trial).items()
        if trial.market.known_price(code) is None
    ]
    return trial.after(Correction(prices=tuple(absent))) if absent else trial


def price_causes(trial: Trial) -> Iterator[Cause]:
    for code, price in _their_prices(trial).items():
        if (ours := trial.market.known_price(code)) is not None and ours != price:
            statement = Msg(
                "The exchange settled {contract} at {theirs}; our price is {ours}.",
                contract=code,
                theirs=plain(price),
                ours=plain(ours),
            )
            yield Cause(
                "settlement_price",
                f"settlement_price {code}",
                statement,
                "settlement_price",
                Correction(prices=(Price(code, settlement=price),)),
            )


def previous_price_causes(trial: Trial) -> Iterator[Cause]:
    """A wrong previous price moves each client's P&L in step with the lots that it carried."""
    if not trial.gives("pnl"):
        return
    carried = trial.inputs.opening.positions.group_by(ACCOUNT_KEY).agg(carried=(pl.col("long") - pl.col("short")).sum())
    rows = trial.pairs.join(carried.filter(pl.col("carried") != 0), on=ACCOUNT_KEY).with_columns(gap=gap("pnl"))
    for (code,), group in (
        rows.filter((pl.col("gap") != 0).all().over("contract"))
        .sort("contract")
        .group_by("contract", maintain_order=True)
    ):
        contract, first = trial.rules.contract(code), group.row(0, named=True)
        ours = trial.market.known_price(code, "prev_settlement")
        if (
            contract.is_option
            or ours is None
            or group.filter(wide("gap") * first["carried"] != wide("carried") * first["gap"]).height
        ):
            continue
        theirs = ours - from_fen(first["gap"]) / (first["carried"] * contract.product.multiplier)
        if theirs > 0 and not theirs % contract.product.tick:
            statement = Msg(
                "The exchange carried {contract} from {theirs}; our previous settlement price is {ours}.",
                contract=code,
                theirs=plain(theirs),
                ours=plain(ours),
            )
            yield Cause(
                "previous_price", f"previous_price {code}", statement, "pnl", Correction(prices=(Price(code, theirs),))
            )


def _lot_gaps(trial: Trial) -> pl.DataFrame:
    if not trial.gives("long", "short"):
        return trial.pairs.clear()
    return trial.pairs.with_columns(long_gap=gap("long"), short_gap=gap("short")).filter(
        (pl.col("long_gap") != 0) | (pl.col("short_gap") != 0)
    )


def has_lot_gaps(trial: Trial) -> bool:
    """Without the exchange's trades, lots that differ could as well be a trade, and so prove nothing."""
    return trial.inputs.theirs.trades is not None and _lot_gaps(trial).height > 0


def _flags_held(trial: Trial, row: Mapping[str, Any], side: str) -> list[str]:
    held = trial.cleared.positions.filter(**{name: row[name] for name in ACCOUNT_KEY})
    return held.sort(side, descending=True)["hedge"].to_list()


def exercise_causes(trial: Trial) -> Iterator[Cause]:
    """Options that left at the exchange, where as many futures arrived."""
    gaps = _lot_gaps(trial)
    if gaps.is_empty():
        return
    for row in (
        gaps.filter(pl.col("contract").str.contains("[0-9][CP]"), (pl.col("long_gap") < 0) | (pl.col("short_gap") < 0))
        .head(50)
        .iter_rows(named=True)
    ):
        option = trial.rules.contract(row["contract"])
        future = gaps.filter(ledger=row["ledger"], client=row["client"], contract=option.underlying).to_dicts()
        for side, action in (("long", "exercise"), ("short", "assign")):
            lots, arrives = -row[f"{side}_gap"], "long_gap" if option.is_call == (side == "long") else "short_gap"
            if lots > 0 and future and future[0][arrives] >= lots:
                record = Exercise(
                    row["ledger"], row["client"], option.code, _flags_held(trial, row, side)[0], action, 0
                )
                told = sum(other.lots for other in trial.inputs.ours.exercises if replace(other, lots=0) == record)
                statement = Msg(
                    "At the exchange, {lots} more lots of {contract} were exercised or assigned for client {client}.",
                    lots=lots,
                    contract=option.code,
                    client=row["client"],
                )
                subject = f"exercise {row['ledger']} {row['client']} {option.code} {side}"
                yield Cause(
                    "exercise",
                    subject,
                    statement,
                    "exercise",
                    Correction(exercises=(replace(record, lots=told + lots),)),
                )


def _opening_rows(trial: Trial, gaps: pl.DataFrame) -> pl.DataFrame:
    """The opening positions that close the gaps, for rows that have a `hedge`."""
    opening = trial.inputs.opening.positions.select(*POSITION_KEY, "long", "short")
    rows = gaps.select(*POSITION_KEY, "long_gap", "short_gap").join(
        opening, on=POSITION_KEY, how="left", maintain_order="left"
    )
    rows = rows.with_columns(pl.col(side).fill_null(0) + pl.col(f"{side}_gap") for side in ("long", "short"))
    return pl.concat([no_positions(), rows.drop("long_gap", "short_gap")], how="diagonal")


def _best_flag(trial: Trial, gaps: pl.DataFrame) -> pl.DataFrame:
    """The exchange's row has no hedge flag, so each is tried against its margin."""
    key = {name: gaps[name][0] for name in ACCOUNT_KEY}
    tried = [
        _opening_rows(trial, gaps.with_columns(hedge=pl.lit(flag)))
        for flag in dict.fromkeys([gaps["hedge"][0], *HEDGE_FLAGS])
    ]
    possible = [rows for rows in tried if rows.select(pl.min_horizontal("long", "short")).item() >= 0]
    for rows in possible if trial.gives("margin") else ():
        with suppress(InputError):
            if trial.after(Correction(opening_positions=rows)).pairs.filter(gap("margin") != 0, **key).is_empty():
                return rows
    return (possible or tried)[0]


def opening_causes(trial: Trial) -> Iterator[Cause]:
    """`trial` has the trades put right, so lots that still differ were there at the open."""
    gaps = _lot_gaps(trial).join(trial.cleared.movements, on=ACCOUNT_KEY, how="anti", maintain_order="left")
    usual = trial.inputs.opening.positions.sort(pl.col("long") + pl.col("short"), descending=True).unique(
        ACCOUNT_KEY, keep="first"
    )
    gaps = gaps.join(
        usual.select(*ACCOUNT_KEY, "hedge"), on=ACCOUNT_KEY, how="left", maintain_order="left"
    ).with_columns(pl.col("hedge").fill_null("spec"))
    for (ledger,), group in gaps.group_by("ledger", maintain_order=True):
        is_many = group.height > _MOST_NAMED_SINGLY
        for batch in [group] if is_many else group.iter_slices(1):
            rows, first = _opening_rows(trial, batch) if is_many else _best_flag(trial, batch), batch.row(0, named=True)
            rows = rows.filter(pl.min_horizontal("long", "short") >= 0)
            facts = {"client": first["client"], "contract": first["contract"]}
            if is_many:
                statement = Msg(
                    "{count} positions opened the day with other lots at the exchange, such as client {client}'s "
                    "{contract}.",
                    count=f"{rows.height:,}",
                    **facts,
                )
            else:
                statement = Msg(
                    "Client {client} opened the day with other lots of {contract} at the exchange: long {long}, short "
                    "{short}.",
                    long=f"{first['long_gap']:+}",
                    short=f"{first['short_gap']:+}",
                    **facts,
                )
            if rows.height:
                which = "many" if is_many else " ".join(facts.values())
                yield Cause(
                    "opening_position",
                    f"opening_position {ledger} {which}",
                    statement,
                    "pnl",
                    Correction(opening_positions=rows),
                )
