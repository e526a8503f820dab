"""The margin rates that the exchange's rows imply, and the sides that it charged.

A row fits a rate if its margin is the long side's, the short side's, both or nothing. So rates are found first,
whichever sides were charged, and a row that charging both sides explains never calls for another rate.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import partial
from itertools import product
from typing import Any

import polars as pl

from desktop_app.clearing.corrections import Correction
from desktop_app.clearing.margin import margin_per_lot, with_margin
from desktop_app.clearing.market import Market
from desktop_app.clearing.rate_checks import rate_words
from desktop_app.domain import labels
from desktop_app.domain.contracts import Contract
from desktop_app.domain.money import ZERO, from_fen, plain, round_half_up
from desktop_app.domain.tables import ACCOUNT_KEY, HEDGE_FLAGS, POSITION_KEY, RATE_PARTS, Rate
from desktop_app.domain.text import Msg
from desktop_app.reconcile.causes.model import Cause, named
from desktop_app.reconcile.causes.trial import Trial, gap

# An implied rate must be a whole number of these.
_STEP = Decimal("0.00001")
_STEPS = 100_000
_SIDES = ("long", "short")
_CHARGINGS = (("long",), ("short",), _SIDES)
_MOST_ROUNDS = 4


def _rated(contract: Contract) -> str:
    return contract.underlying if contract.product.kind == "future_option" else contract.code


def _own_margins(positions: pl.DataFrame, theirs: pl.DataFrame) -> pl.DataFrame:
    """By client and contract: each side's own margin, and whether the exchange's figure is either, or both."""
    long, short, margin = pl.col("long_margin"), pl.col("short_margin"), pl.col("margin_theirs")
    rows = (
        positions.group_by(ACCOUNT_KEY)
        .agg(pl.sum("long_margin", "short_margin", "margin"))
        .join(theirs, on=ACCOUNT_KEY)
    )
    rows = rows.with_columns(is_long=margin == long, is_short=margin == short, is_both=margin == long + short)
    return rows.with_columns(fits=pl.any_horizontal("is_long", "is_short", "is_both", margin == 0)).sort(ACCOUNT_KEY)


def _comparable(trial: Trial) -> pl.DataFrame:
    same_lots = [gap(side) == 0 for side in _SIDES if trial.gives(side)]
    return trial.pairs.filter(*same_lots, pl.lit(True)).select(*ACCOUNT_KEY, "margin_theirs")


def _with_margin_at(old: Sequence[Rate], sides: Sequence[str], lowest: Decimal | None, steps: int) -> list[Rate]:
    """Sets these sides' rates to `steps`; or, given the `lowest` of them, moves them all so that it becomes that."""
    rates = []
    for rate in old:
        shares: dict[str, Any] = {f"{side}_margin": rate.figure(f"{side}_margin") for side in sides}
        shares = {name: steps * _STEP + (0 if lowest is None else was - lowest) for name, was in shares.items()}
        rates.append(replace(rate, **shares))
    return rates


def _row_margin(
    market: Market,
    held: Sequence[Mapping[str, Any]],
    charged: Sequence[str],
    changed: Callable[[int], list[Rate]],
    steps: int,
) -> Decimal:
    tried, contract = market.with_rates(changed(steps)), market.rules.contract(held[0]["contract"])
    lots = ((p["hedge"], side, p[side] - p["covered"] * (side == "short")) for p in held for side in charged)
    return sum(
        (round_half_up(n * margin_per_lot(contract, flag, side, tried)) for flag, side, n in lots if n > 0), ZERO
    )


class _Solver:
    """For one future and its options, or one index option."""

    def __init__(self, contract: Contract, positions: pl.DataFrame, theirs: pl.DataFrame, market: Market) -> None:
        """`positions` are all those of the clients concerned, since their other months decide the side charged."""
        self.contract, self.theirs, self.market = contract, theirs, market
        self.positions = positions.select(*POSITION_KEY, "long", "short", "covered")
        self.flags = [
            flag
            for flag in HEDGE_FLAGS
            if flag in positions.join(theirs, on=ACCOUNT_KEY)["hedge"] and market.find_rate(contract, flag, "margin")
        ]

    def rate(self, market: Market, flag: str) -> Rate:
        old = market.rate(self.contract, flag, "margin")
        return Rate(
            self.contract.code, flag, **{name: getattr(old, name) for name in (*RATE_PARTS["margin"], "floor_share")}
        )

    def rows(self, market: Market) -> pl.DataFrame:
        return _own_margins(with_margin(self.positions, market), self.theirs)

    def _changes(self, market: Market, row: Mapping[str, Any]) -> Iterator[list[Rate]]:
        """Each simple change of rate that would give this row's margin, widest first."""
        held = self.positions.filter(**{name: row[name] for name in ACCOUNT_KEY}).to_dicts()
        target = from_fen(row["margin_theirs"])
        own = [flag for flag in self.flags if any(position["hedge"] == flag for position in held)]
        scopes = [self.flags, *([[flag] for flag in own] if len(self.flags) > 1 else [])]
        for sides, flags, is_shift in product((_SIDES, ("long",), ("short",)), scopes, (True, False)):
            old = [self.rate(market, flag) for flag in flags]
            lowest = min(rate.figure(f"{side}_margin") for rate in old for side in sides)
            if not is_shift and all(rate.figure(f"{side}_margin") == lowest for rate in old for side in sides):
                continue

            changed = partial(_with_margin_at, old, sides, lowest if is_shift else None)
            for charged in _CHARGINGS:
                margin = partial(_row_margin, market, held, charged, changed)
                steps = bisect_left(range(_STEPS), target, key=margin)
                if 0 < steps < _STEPS and margin(steps) == target:
                    yield changed(steps)

    def solve(self) -> list[Rate]:
        """Takes a change only if it upsets no row that fitted, and settles every row of its flags or most of them."""
        market, found = self.market, dict[str | None, Rate]()
        rows = self.rows(market)
        for _ in range(_MOST_ROUNDS):
            misfits, best = rows.filter(~pl.col("fits")), None
            samples = misfits.sort(pl.col("long_margin") * pl.col("short_margin").sign()).head(3).to_dicts()
            for rates in (rates for row in samples for rates in self._changes(market, row)):
                tried = self.rows(market.with_rates(rates))
                if (rows["fits"] & ~tried["fits"]).any():
                    continue
                # Of two rates that fit alike, the one under which the usual sides are charged.
                left = ((~tried["fits"]).sum(), tried.filter(gap("margin") != 0, ~pl.col("is_both")).height)
                if best is None or left < best[0]:
                    best = (left, rates, tried)
                if not any(left):
                    break
            if best is None:
                break
            market, rows = market.with_rates(best[1]), best[2]
            found |= {rate.hedge: rate for rate in best[1]}
        before, after = (int((~frame["fits"]).sum()) for frame in (self.rows(self.market), rows))
        return (
            [rate for rate in found.values() if rate != self.rate(self.market, rate.hedge or "")]
            if before - after > after
            else []
        )


def rate_causes(trial: Trial) -> Iterator[Cause]:
    if not trial.gives("margin") or trial.pairs.filter(gap("margin") != 0).is_empty():
        return
    theirs = _comparable(trial)
    rules, positions = trial.rules, trial.cleared.positions
    rated = {code: _rated(rules.contract(code)) for code in positions["contract"].unique()}
    misfits = _own_margins(positions, theirs).filter(~pl.col("fits"))["contract"].unique()
    found: dict[tuple[str, Decimal], list[tuple[Rate, list[Rate]]]] = defaultdict(list)
    for code in sorted({rated[code] for code in misfits}):
        contract, is_kin = (
            rules.contract(code),
            pl.col("contract").is_in([c for c, base in rated.items() if base == code]),
        )
        concerned = positions.filter(pl.col("client").is_in(positions.filter(is_kin)["client"].unique().to_list()))
        solver = _Solver(contract, concerned, theirs.filter(is_kin), trial.market)
        if rates := solver.solve():
            old = solver.rate(trial.market, rates[0].hedge or "")
            shift = max(
                (new - was for new, was in zip(rates[0].figures("margin"), old.figures("margin"), strict=True)), key=abs
            )
            found[contract.product.code, shift].append((old, rates))
    for (product_code, shift), changes in found.items():
        old, (new, *_) = changes[0]
        contracts = named([was.contract for was, _ in changes])
        statement = Msg(
            "The exchange charged {theirs} margin on {contracts}; our rate is {ours}.",
            theirs=rate_words(new, "margin"),
            ours=rate_words(old, "margin"),
            contracts=contracts
            if new.hedge == "spec"
            else Msg("{names} ({hedge})", names=contracts, hedge=labels.HEDGES[new.hedge or ""]),
        )
        correction = Correction(rates=tuple(rate for _, rates in changes for rate in rates))
        yield Cause("margin_rate", f"margin_rate {product_code} {plain(shift)}", statement, "margin", correction)


def side_causes(trial: Trial) -> Iterator[Cause]:
    """Clients with both sides in a group, whose every row there is one same side's margin, or both sides'."""
    if not trial.gives("margin") or trial.pairs.filter(gap("margin") != 0).is_empty():
        return
    theirs = _comparable(trial)
    contracts = map(trial.rules.contract, trial.cleared.positions["contract"].unique())
    groups = {c.code: c.product.offset_group or c.product.code for c in contracts}
    rows = _own_margins(trial.cleared.positions, theirs).with_columns(group=pl.col("contract").replace(groups))

    def throughout(test: pl.Expr) -> pl.Expr:
        return test.all().over("ledger", "client", "group")

    is_long, is_short, is_both = pl.col("is_long"), pl.col("is_short"), pl.col("is_both")
    is_two_way = ~throughout(pl.col("long_margin") == 0) & ~throughout(pl.col("short_margin") == 0)
    rows = rows.filter(
        is_two_way, ~throughout(gap("margin") == 0), throughout(is_long | is_both) | throughout(is_short | is_both)
    )
    side = pl.when(throughout(is_long | is_both)).then(pl.lit("long")).otherwise(pl.lit("short"))
    rows = rows.with_columns(
        charged=pl.when(is_both).then(pl.lit("both")).otherwise(side), is_gross=throughout(is_both)
    )
    for (is_gross,), part in rows.sort("is_gross").group_by("is_gross", maintain_order=True):
        names = named(part.filter(gap("margin") != 0)["contract"].unique().sort().to_list())
        if is_gross:
            statement = Msg(
                "The exchange charged both sides of {contracts}; we charge only the larger.", contracts=names
            )
        else:
            statement = Msg(
                "The exchange charged other sides of {contracts} than the larger-side rule gives.", contracts=names
            )
        subject = f"larger_side {'both' if is_gross else 'other'}"
        yield Cause(
            "larger_side", subject, statement, "margin", Correction(charged_sides=part.select(*ACCOUNT_KEY, "charged"))
        )
