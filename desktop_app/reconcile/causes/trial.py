"""The day as it stands with the causes found so far put right."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import polars as pl

from desktop_app.clearing.charges import order_fees
from desktop_app.clearing.corrections import Correction, corrected, without_rows
from desktop_app.clearing.engine import ClearedDay, clear_clients, with_funds
from desktop_app.clearing.market import Market
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import ACCOUNT_KEY, POSITION_FIGURES, DayInputs

_CLIENT_FRAMES = ("trades", "positions", "accounts", "movements", "charges")


@dataclass(frozen=True)
class Trial:
    inputs: DayInputs
    cleared: ClearedDay
    rules: DayRules
    # The clients that the last step cleared again.
    clients: Sequence[str] = ()

    @cached_property
    def market(self) -> Market:
        return Market(self.inputs.ours.prices, self.inputs.ours.rates, self.rules)

    @cached_property
    def pairs(self) -> pl.DataFrame:
        """Our accounts beside the exchange's, whose figures end in `_theirs`. A side with no row holds nothing."""
        theirs = self.inputs.theirs.positions
        if theirs is None:
            return self.cleared.accounts.clear()
        given = [name for name in POSITION_FIGURES if name in theirs.columns]
        theirs = theirs.filter(pl.col("ledger").is_in([row.ledger for row in self.inputs.opening.ledgers]))
        if delivered := sorted({step.contract for step in self.inputs.ours.deliveries}):
            theirs = theirs.filter(~pl.col("contract").is_in(delivered))
        pairs = self.cleared.accounts.join(
            theirs.select(*ACCOUNT_KEY, *given), on=ACCOUNT_KEY, how="full", coalesce=True, suffix="_theirs"
        )
        return pairs.with_columns(pl.exclude(*ACCOUNT_KEY, "settlement", "settlement_theirs").fill_null(0)).sort(
            ACCOUNT_KEY
        )

    def gives(self, *figures: str) -> bool:
        return all(f"{name}_theirs" in self.pairs.columns for name in figures)

    def _concerned(self, correction: Correction) -> list[str]:
        changed = {price.contract for price in correction.prices} | {rate.contract for rate in correction.rates}
        accounts = self.cleared.accounts
        contracts = [
            code for code in accounts["contract"].unique() if {code, self.rules.contract(code).underlying} & changed
        ]
        frames = [*correction.frames, accounts.filter(pl.col("contract").is_in(contracts))]
        return [*pl.concat([frame["client"] for frame in frames]).unique(), *(e.client for e in correction.exercises)]

    def after(self, correction: Correction) -> "Trial":
        """Clears again only the clients concerned. Raises `InputError` if that cannot be done."""
        inputs, clients, cleared = corrected(self.inputs, correction), self._concerned(correction), self.cleared
        tables, is_own, own = inputs.ours, pl.col("client").is_in(clients), set(clients)
        market = Market(tables.prices, tables.rates, self.rules)
        if clients:
            part = clear_clients(inputs.opening.positions.filter(is_own), tables.of_clients(own), market, is_trial=True)
            frames = {}
            for name in _CLIENT_FRAMES[correction.keeps_trades :]:
                whole = getattr(cleared, name)
                frames[name] = pl.concat(
                    [without_rows(whole, whole.select(is_own.arg_true()).to_series()), getattr(part, name)],
                    rechunk=False,
                )
            cleared = replace(cleared, **frames)
        if any(total.kind == "order_fee" for total in correction.totals):
            cleared = replace(
                cleared,
                charges=pl.concat([order_fees(tables, market), cleared.charges.filter(pl.col("kind") != "order_fee")]),
            )
        return Trial(
            inputs, with_funds(replace(cleared, warnings=()), inputs.opening, tables, market), self.rules, clients
        )


def gap(figure: str) -> pl.Expr:
    return pl.col(f"{figure}_theirs") - pl.col(figure)
