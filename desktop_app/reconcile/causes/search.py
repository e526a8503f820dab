"""Finds the causes in a fixed order, and prices each by clearing again with it and all before it put right."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import localcontext
from hashlib import sha256

import polars as pl

from desktop_app.clearing.accounts import held_only
from desktop_app.clearing.corrections import TRADE_KEY, Correction, matching
from desktop_app.clearing.engine import ClearedDay
from desktop_app.domain.codes import code_key_expr
from desktop_app.domain.money import WIDE, ZERO
from desktop_app.domain.problems import InputError
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import ACCOUNT_KEY, FUNDS_ITEMS, POSITION_FIGURES, DayInputs
from desktop_app.domain.text import Msg
from desktop_app.reconcile.causes.fees import fee_causes
from desktop_app.reconcile.causes.funds import cash_causes, collateral_causes, opening_cash_causes
from desktop_app.reconcile.causes.margin import rate_causes, side_causes
from desktop_app.reconcile.causes.model import UNEXPLAINED, Cause, Effect, Explanation, KnownItem
from desktop_app.reconcile.causes.positions import (
    exercise_causes,
    has_lot_gaps,
    opening_causes,
    previous_price_causes,
    price_causes,
    with_missing_prices,
)
from desktop_app.reconcile.causes.trades import trade_causes
from desktop_app.reconcile.causes.trial import Trial, gap
from desktop_app.reconcile.comparing import Comparison, compare

_BREAK_KEY = ["level", "ledger", "client", "contract", "field"]
# A wrong rate or valuation that the exchange keeps using is the same matter each day.
_LASTING_KINDS = ("margin_rate", "fee_rate", "larger_side", "collateral_value")


def _changed_accounts(before: Trial, after: Trial) -> pl.DataFrame:
    """By client and contract, the change in each figure."""
    is_own = pl.col("client").is_in(list(after.clients))
    old, new = (trial.cleared.accounts.filter(is_own) for trial in (before, after))
    pairs = old.join(new, on=ACCOUNT_KEY, how="full", coalesce=True, suffix="_theirs")
    changes = pairs.with_columns(pl.exclude(*ACCOUNT_KEY, "settlement", "settlement_theirs").fill_null(0)).select(
        *ACCOUNT_KEY, *(gap(name).fill_null(0).alias(name) for name in POSITION_FIGURES)
    )
    return changes.filter(pl.any_horizontal(pl.col(name) != 0 for name in POSITION_FIGURES))


def _linked_rows(
    cause: Cause, changes: pl.DataFrame, funds: Iterable[tuple[str, str]], breaks: pl.DataFrame
) -> pl.DataFrame:
    fields = (
        changes.unpivot(index=ACCOUNT_KEY, variable_name="field")
        .filter(pl.col("value") != 0)
        .with_columns(level=pl.lit("position"))
    )
    items = pl.DataFrame(list(funds), schema={"ledger": pl.String, "field": pl.String}, orient="row").with_columns(
        level=pl.lit("funds")
    )
    keys = pl.concat([fields, items], how="diagonal").select(_BREAK_KEY)
    found = [breaks.join(keys, on=_BREAK_KEY, how="semi", nulls_equal=True)]
    own_fields = ["trade", cause.kind.removeprefix("trade_"), *(["ledger"] if cause.kind == "trade_client" else [])]
    for trades in (cause.correction.dropped_trades, cause.correction.added_trades):
        if trades is not None:
            at_trades = breaks.filter(pl.col("field").is_in(own_fields), level="trade")
            found.append(matching(at_trades, trades, TRADE_KEY[:2], "semi"))
    return pl.concat(found).select("row").unique()


def _continues(cause: Cause, earlier: Cause) -> bool:
    if cause.kind == "opening_position":
        key = [*(code_key_expr(name).alias(name) for name in ACCOUNT_KEY), pl.col("long"), pl.col("short")]
        return (
            cause.lots is not None
            and earlier.lots is not None
            and cause.lots.select(key).join(earlier.lots.select(key), on=cause.lots.columns, how="anti").is_empty()
        )
    if cause.kind == "previous_price":
        return earlier.subject == cause.subject.replace("previous_price", "settlement_price")
    return cause.kind in _LASTING_KINDS and cause.subject == earlier.subject


def _by_dispute(known: Sequence[KnownItem]) -> Iterator[KnownItem]:
    """Each item; then, since several trades can make one difference in lots, each dispute's lots together."""
    yield from known
    for reference in dict.fromkeys(item.reference for item in known):
        own = [item.cause for item in known if item.reference == reference]
        if lots := [cause.lots for cause in own if cause.lots is not None]:
            yield KnownItem(reference, replace(own[0], lots=pl.concat(lots).group_by(ACCOUNT_KEY).sum()))


class _Search:
    def __init__(self, trial: Trial, breaks: pl.DataFrame, known: Sequence[KnownItem]) -> None:
        self.trial, self.breaks, self.known = trial, breaks.with_row_index("row"), list(_by_dispute(known))
        self.causes: list[Cause] = []
        self.links = [pl.DataFrame(schema={"row": pl.UInt32, "item": pl.Int32})]

    def price(self, causes: Iterable[Cause]) -> None:
        for cause in list(causes):
            before = self.trial
            try:
                self.trial = before.after(cause.correction)
            except InputError as error:
                self.trial, cause = replace(before, clients=()), replace(cause, unpriced=error.problems[0].message)
            changes = _changed_accounts(before, self.trial)
            clients = dict(changes.group_by("ledger").agg(pl.col("client").n_unique()).iter_rows())
            named_ledgers = {code for frame in cause.correction.frames for code in frame["ledger"].unique()}
            effects, items = [], []
            for old, new in zip(before.cleared.ledgers, self.trial.cleared.ledgers, strict=True):
                moved_items = [(old.ledger, item) for item in FUNDS_ITEMS if getattr(old, item) != getattr(new, item)]
                if moved_items or old.ledger in clients or old.ledger in named_ledgers:
                    effects.append(
                        Effect(old.ledger, new.reserve - old.reserve, new.cash - old.cash, clients.get(old.ledger, 0))
                    )
                items += moved_items
            lots = held_only(changes.select(*ACCOUNT_KEY, "long", "short"))
            cause = replace(cause, effects=tuple(effects), lots=lots if lots.height else None)
            cause = replace(
                cause, known=cause.known or next((k.reference for k in self.known if _continues(cause, k.cause)), "")
            )
            if effects:
                self.links.append(
                    _linked_rows(cause, changes, items, self.breaks).with_columns(
                        item=pl.lit(len(self.causes), pl.Int32)
                    )
                )
                self.causes.append(cause)

    def unexplained(self) -> tuple[list[Cause], pl.DataFrame]:
        trial = self.trial
        left = compare(
            replace(trial.inputs, theirs=replace(trial.inputs.theirs, trades=None)), trial.cleared, trial.rules
        )
        untouched = self.breaks.filter(level="trade").join(pl.concat(self.links), on="row", how="anti").drop("row")
        remaining = pl.concat([left.breaks, untouched])
        if remaining.is_empty():
            return [], remaining
        ours, effects = {funds.ledger: funds for funds in trial.cleared.ledgers}, []
        for ledger in remaining["ledger"].unique().sort():
            # A ledger that only one side has counts in full.
            is_absent = bool(left.their_funds) and all(funds.ledger != ledger for funds in left.their_funds)
            theirs = (ZERO if is_absent else left.their_figure(ledger, item) for item in ("reserve", "cash"))
            reserve, cash = (
                ZERO if t is None else t - getattr(ours.get(ledger), item, ZERO)
                for t, item in zip(theirs, ("reserve", "cash"), strict=True)
            )
            effects.append(
                Effect(ledger, reserve, cash, remaining.filter(ledger=ledger)["client"].drop_nulls().n_unique())
            )
        statement = Msg("No cause accounts for these differences: {count}.", count=f"{remaining.height:,}")
        figures = remaining.select(*_BREAK_KEY, "trade_id", pl.col("theirs").fill_null(0) - pl.col("ours").fill_null(0))
        subject = f"{UNEXPLAINED} {sha256(figures.sort(figures.columns).write_csv().encode()).hexdigest()[:16]}"
        return [Cause(UNEXPLAINED, subject, statement, "objection", Correction(), tuple(effects))], remaining


def _with_all(trial: Trial, causes: Iterable[Cause]) -> Trial:
    for cause in causes:
        with suppress(InputError):
            trial = trial.after(cause.correction)
    return trial


def explain(
    inputs: DayInputs, cleared: ClearedDay, comparison: Comparison, rules: DayRules, known: Sequence[KnownItem] = ()
) -> Explanation:
    """`inputs` hold the trades that were cleared as ours."""
    if comparison.breaks.is_empty():
        return Explanation()
    with localcontext(WIDE):
        start = with_missing_prices(Trial(inputs, cleared, rules))
        search, of_trades = _Search(start, comparison.breaks, known), trade_causes(inputs, comparison.breaks)
        search.price(of_trades)
        search.price(of_exercises := list(exercise_causes(search.trial)))
        if has_lot_gaps(traded := search.trial):
            # Lots that differ once the trades are right show what the day opened with, but that is priced first.
            search = _Search(start, comparison.breaks, known)
            search.price([*opening_causes(_with_all(traded, price_causes(traded))), *of_trades, *of_exercises])
        for finder in (price_causes, previous_price_causes, fee_causes, rate_causes, side_causes):
            search.price(finder(search.trial))
        search.price(opening_cash_causes(search.trial, known))
        search.price(cash_causes(search.trial, known))
        for item in ("fx_value", "securities_value"):
            search.price(collateral_causes(search.trial, item))
        rest, remaining = search.unexplained()
    return Explanation((*search.causes, *rest), pl.concat(search.links), remaining)
