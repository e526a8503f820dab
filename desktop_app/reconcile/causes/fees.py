"""The fee rates that the exchange's rows imply.

Each guess changes some rates by one number. The rows bound that number, its roundest values are tried, and one is taken
only if charging every trade again gives each client's fee to the fen.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import product
from typing import Any

import polars as pl

from desktop_app.clearing.corrections import Correction
from desktop_app.clearing.engine import high_frequency_clients
from desktop_app.clearing.fees import with_fees
from desktop_app.clearing.market import Market
from desktop_app.clearing.rate_checks import fee_words
from desktop_app.domain import labels
from desktop_app.domain.codes import is_among
from desktop_app.domain.contracts import Contract
from desktop_app.domain.money import FEN, PRICE_PLACES, RATE_PLACES, from_fen, unscaled, wide
from desktop_app.domain.tables import ACCOUNT_KEY, HEDGE_FLAGS, Rate
from desktop_app.domain.text import Msg
from desktop_app.reconcile.causes.model import Cause, named
from desktop_app.reconcile.causes.trial import Trial, gap

# A hedge flag, and open, close or close_today.
_Atom = tuple[str, str]
# By value, and a lot.
_Fee = tuple[Decimal, Decimal]
_KINDS = ("open", "close", "close_today")
_NONE, _ONE = Decimal(0), Decimal(1)
# From the old fee, what stays and what the unknown number multiplies.
_FAMILIES: tuple[Callable[[Decimal, Decimal], tuple[_Fee, _Fee]], ...] = (
    lambda rate, lot: ((_NONE, _NONE), (rate, lot)),
    lambda rate, lot: ((rate, lot), (_NONE, _ONE)),
    lambda rate, lot: ((rate, lot), (_ONE, _NONE)),
    lambda rate, lot: ((rate, _NONE), (_NONE, _ONE)),
    lambda rate, lot: ((_NONE, lot), (_ONE, _NONE)),
    lambda rate, lot: ((_NONE, lot), (rate, _NONE)),
    lambda rate, lot: ((rate, _NONE), (_NONE, lot)),
    lambda rate, lot: ((_NONE, _NONE), (_NONE, _ONE)),
    lambda rate, lot: ((_NONE, _NONE), (_ONE, _NONE)),
)
_MOST_DIGITS = 3
_ACCOUNTS_SAMPLED = 40
_MOST_TRIED = 25


def _round_numbers(low: Decimal, high: Decimal) -> Iterator[tuple[int, Decimal]]:
    """The numbers in the range that have fewest digits, with that count."""
    if low <= 0 <= high:
        yield 0, _NONE
    middle = (low + high) / 2
    for digits in range(1, _MOST_DIGITS + 1) if middle else ():
        unit = _ONE.scaleb(middle.adjusted() - digits + 1)
        nearest = (middle / unit).to_integral_value()
        yield from (
            (digits, n * unit) for n in (nearest, nearest - 1, nearest + 1) if low <= n * unit <= high and n % 10
        )
        yield from ((1, n * unit) for n in (nearest,) if digits == 1 and abs(n) == 10 and low <= n * unit <= high)


class _Solver:
    def __init__(self, contract: Contract, trades: pl.DataFrame, targets: pl.DataFrame, market: Market) -> None:
        """`trades` carry the flag at which they are charged. `targets` are each client's `target` fee in fen."""
        self.contract, self.market, self.targets = contract, market, targets
        self.trades = trades.with_columns(multiplier=contract.product.multiplier)
        opens = pl.col("offset") == "open"
        lots = {
            "open": pl.col("lots") * opens,
            "close": (pl.col("lots") - pl.col("today_lots")) * ~opens,
            "close_today": pl.col("today_lots"),
        }
        parts = [
            trades.select("ledger", "client", "hedge", "price", kind=pl.lit(kind), lots=count)
            for kind, count in lots.items()
        ]
        self.sums = (
            pl.concat(parts)
            .filter(pl.col("lots") > 0)
            .group_by("ledger", "client", "hedge", "kind")
            .agg(pl.sum("lots"), points=(wide("price") * wide("lots")).sum(), trades=pl.len())
        )
        used = set(self.sums.select("hedge", "kind").unique().iter_rows())
        self.atoms: list[_Atom] = [atom for atom in product(HEDGE_FLAGS, _KINDS) if atom in used]
        self.old = {atom: self._fee(*atom) for atom in self.atoms}

    def _fee(self, flag: str, kind: str) -> _Fee:
        rate = self.market.rate(self.contract, flag, "close_today" if kind == "close_today" else "fee")
        return rate.figure(f"{kind}_rate"), rate.figure(f"{kind}_per_lot")

    def rates(self, fees: Mapping[_Atom, _Fee]) -> list[Rate]:
        rates = []
        for flag in dict.fromkeys(flag for (flag, kind), fee in fees.items() if fee != self.old[flag, kind]):
            figures: dict[str, Any] = {}
            for kind in _KINDS if (flag, "close_today") in fees else _KINDS[:2]:
                # A kind of trade that nobody made follows its twin, if the two cost the same before.
                twin = (flag, "close" if kind == "open" else "open")
                fee = fees.get((flag, kind)) or (
                    fees[twin] if self.old.get(twin) == self._fee(flag, kind) else self._fee(flag, kind)
                )
                figures[f"{kind}_rate"], figures[f"{kind}_per_lot"] = fee
            rates.append(Rate(self.contract.code, flag, **figures))
        return rates

    def _fits(self, fees: Mapping[_Atom, _Fee], accounts: pl.DataFrame) -> bool:
        trades = self.trades.join(accounts, on=["ledger", "client"], how="semi")
        charged = (
            with_fees(trades, self.market.with_rates(self.rates(fees)), ())
            .group_by("ledger", "client")
            .agg(pl.sum("fees"))
        )
        return charged.join(accounts, on=["ledger", "client"]).filter(pl.col("fees") != pl.col("target")).is_empty()

    def _bounds(
        self, sample: Iterable[Sequence[Mapping[str, Any]]], lines: Mapping[_Atom, tuple[_Fee, _Fee]]
    ) -> tuple[Decimal, Decimal] | None:
        lows, highs = [], []
        for rows in sample:
            fixed, slope = (
                sum(
                    (
                        lines[r["hedge"], r["kind"]][part][0] * r["value"]
                        + lines[r["hedge"], r["kind"]][part][1] * r["lots"]
                        for r in rows
                    ),
                    _NONE,
                )
                for part in (0, 1)
            )
            rest, slack = from_fen(rows[0]["target"]) - fixed, FEN / 2 * sum(row["trades"] for row in rows)
            if slope:
                lows.append((rest - slack) / slope)
                highs.append((rest + slack) / slope)
            elif abs(rest) > slack:
                return None
        return (max(lows), min(highs)) if lows and max(lows) <= min(highs) else None

    def _one_number(
        self, fees: dict[_Atom, _Fee], groups: Iterable[Collection[_Atom]], accounts: pl.DataFrame
    ) -> dict[_Atom, _Fee] | None:
        largest = accounts.sort("target", "ledger", "client", descending=True).head(_ACCOUNTS_SAMPLED)
        parts = self.sums.join(largest, on=["ledger", "client"]).partition_by("ledger", "client")
        sample = [
            [
                row | {"value": unscaled(row["points"], PRICE_PLACES) * self.contract.product.multiplier}
                for row in part.to_dicts()
            ]
            for part in parts
        ]
        guesses = []
        for group, family in product(groups, _FAMILIES):
            lines = {atom: family(*fee) if atom in group else (fee, (_NONE, _NONE)) for atom, fee in fees.items()}
            for digits, number in _round_numbers(*bounds) if (bounds := self._bounds(sample, lines)) else ():
                guess = {
                    atom: (base[0] + number * slope[0], base[1] + number * slope[1])
                    for atom, (base, slope) in lines.items()
                }
                if all(0 <= figure == round(figure, RATE_PLACES) for fee in guess.values() for figure in fee):
                    guesses.append((digits, guess))
        ordered = dict.fromkeys(tuple(guess.items()) for _, guess in sorted(guesses, key=lambda pair: pair[0]))
        return next((dict(guess) for guess in list(ordered)[:_MOST_TRIED] if self._fits(dict(guess), accounts)), None)

    def _in_turn(self, groups: list[list[_Atom]]) -> dict[_Atom, _Fee] | None:
        """Each group from the clients whose other rates are already settled."""
        fees: dict[_Atom, _Fee] | None = dict(self.old)
        while groups and fees:
            for group in groups:
                waiting = [" ".join(atom) for other in groups if other is not group for atom in other]
                unsettled = self.sums.filter(pl.concat_str("hedge", "kind", separator=" ").is_in(waiting))
                accounts = self.targets.join(unsettled, on=["ledger", "client"], how="anti")
                own = self.sums.filter(
                    pl.concat_str("hedge", "kind", separator=" ").is_in([" ".join(atom) for atom in group])
                )
                if accounts.join(own, on=["ledger", "client"], how="semi").height:
                    fees = fees if self._fits(fees, accounts) else self._one_number(fees, [group], accounts)
                    groups.remove(group)
                    break
            else:
                return None
        return fees

    def solve(self) -> dict[_Atom, _Fee] | None:
        def groups(flag_sets: Iterable[Collection[str]], kind_sets: Iterable[Collection[str]]) -> list[list[_Atom]]:
            found = (
                tuple(a for a in self.atoms if a[0] in flags and a[1] in kinds)
                for kinds, flags in product(kind_sets, flag_sets)
            )
            return [list(group) for group in dict.fromkeys(found) if group]

        each_flag, ordinary_or_today = [(flag,) for flag in HEDGE_FLAGS], (_KINDS[:2], _KINDS[2:])
        simple = groups(
            [HEDGE_FLAGS, *each_flag, ("spec", "arbitrage")], [_KINDS, *ordinary_or_today, ("open",), ("close",)]
        )
        splits = (
            groups(each_flag, [_KINDS]),
            groups([HEDGE_FLAGS], ordinary_or_today),
            groups(each_flag, ordinary_or_today),
        )
        return self._one_number(self.old, simple, self.targets) or next(filter(None, map(self._in_turn, splits)), None)


def fee_causes(trial: Trial) -> Iterator[Cause]:
    if not trial.gives("fees") or (differing := trial.pairs.filter(gap("fees") != 0)).is_empty():
        return
    is_fast = is_among("client", high_frequency_clients(trial.inputs.ours, trial.rules))
    trades = trial.cleared.trades.filter(pl.col("contract").is_in(differing["contract"].unique().to_list()))
    trades = trades.with_columns(hedge=pl.when(is_fast).then(pl.lit("spec")).otherwise("hedge"))
    found: dict[str, list[tuple[_Solver, dict[_Atom, _Fee]]]] = defaultdict(list)
    for (code,), own in sorted(trades.partition_by("contract", as_dict=True).items()):
        paid = own.group_by(ACCOUNT_KEY).agg(paid=pl.sum("fees")).join(trial.pairs, on=ACCOUNT_KEY)
        if paid.filter(gap("fees") != 0).height:
            contract = trial.rules.contract(code)
            solver = _Solver(
                contract, own, paid.select("ledger", "client", target=pl.col("paid") + gap("fees")), trial.market
            )
            if fees := solver.solve():
                found[contract.product.code].append((solver, fees))
    for product_code, changes in found.items():
        solver, fees = changes[0]
        flag, kind = next(atom for atom, fee in fees.items() if fee != solver.old[atom])
        contracts = named([solver.contract.code for solver, _ in changes])
        statement = Msg(
            "The exchange's {part} on {contracts} works out at {theirs}; our rate is {ours}.",
            part=labels.RATE_PARTS["close_today" if kind == "close_today" else "fee"],
            contracts=contracts
            if flag == "spec"
            else Msg("{names} ({hedge})", names=contracts, hedge=labels.HEDGES[flag]),
            theirs=fee_words(*fees[flag, kind]),
            ours=fee_words(*solver.old[flag, kind]),
        )
        rates = tuple(rate for solver, fees in changes for rate in solver.rates(fees))
        yield Cause("fee_rate", f"fee_rate {product_code}", statement, "fees", Correction(rates=rates))
