"""A hedge flag that explains more than a rate could: both a row's fees and its margin, or closes that find no lots."""

from collections.abc import Iterator

import polars as pl

from desktop_app.domain.tables import ACCOUNT_KEY
from desktop_app.domain.text import Msg
from desktop_app.reconcile.causes.model import Cause, Reading
from desktop_app.reconcile.causes.rate_words import RateChange, rate_facts
from desktop_app.reconcile.causes.rivals import Outcome, outcomes, reading_of, verdict_on
from desktop_app.reconcile.causes.slips import Record, account_of, carried_as, flag_slips
from desktop_app.reconcile.causes.terms import term_of
from desktop_app.reconcile.causes.trial import SIDES, Trial, agrees

_MOST_ROWS_TRIED = 30
IS_OVERCLOSED = pl.any_horizontal(pl.col(*SIDES) < 0)


def for_closes(trial: Trial, row: Record) -> Iterator[Reading]:
    """Carried lots under the flag of the closes that found none: all of them, or just as many as were closed."""
    key = {name: row[name] for name in ACCOUNT_KEY}
    for short_of in trial.cleared.positions.filter(IS_OVERCLOSED, **key).iter_rows(named=True):
        for carried in trial.inputs.opening.positions.filter(pl.col("hedge") != short_of["hedge"], **key).iter_rows(
            named=True
        ):
            for side in (side for side in SIDES if 0 < -short_of[side] <= carried[side]):
                for lots in dict.fromkeys([carried[side], -short_of[side]]):
                    yield carried_as(trial, account_of(row), carried["hedge"], short_of["hedge"], {side: lots})


def _without_the_discount(trial: Trial, row: Record) -> Iterator[Reading]:
    """Hedging charged as speculation. That looks the same as a wrong flag, unless another row of the product hedges."""
    contract, cleared = trial.rules.contract(row["contract"]), trial.cleared
    hedged = pl.concat(frame.filter(hedge="hedge").select(ACCOUNT_KEY) for frame in (cleared.positions, cleared.trades))
    kin = {key for key in hedged.iter_rows() if trial.rules.contract(key[2]).product == contract.product}
    if kin != {account_of(row)} or contract.is_option:
        return
    changes = [
        RateChange(contract.code, "hedge", part, ours, theirs)
        for part in (*SIDES, "open", "close", "close_today")
        if (ours := term_of(trial.original, contract, ("hedge", part)))
        and (theirs := term_of(trial.market, contract, ("spec", part)))
        and ours != theirs
    ]
    if changes:
        said = Msg("The exchange charges hedging in {contract} at our rates for speculation.", contract=contract.code)
        yield reading_of("margin_rate", said, rate_facts(changes), trial)


def _fits(outcome: Outcome, row: Record, is_overclosed: bool) -> bool:
    if outcome.spoilt().height:
        return False
    if is_overclosed:
        left = outcome.after.cleared.positions.filter(IS_OVERCLOSED, ledger=row["ledger"], contract=row["contract"])
        return left.is_empty() and (outcome.is_nearer("margin") or outcome.changed.filter(field="margin").is_empty())
    is_margin_right = outcome.mended("margin").height > 0
    return (is_margin_right and outcome.is_nearer("fees")) or (
        row["has_our_results"] and outcome.mends_fees_but_for_rounding() and outcome.is_nearer("margin")
    )


def flag_causes(trial: Trial) -> Iterator[Cause]:
    overclosed = trial.cleared.positions.filter(IS_OVERCLOSED).select(*ACCOUNT_KEY, is_overclosed=True).unique()
    rows = trial.pairs.filter(agrees(*SIDES)).join(overclosed, on=ACCOUNT_KEY, how="left")
    is_twice_wrong = ~pl.col("has_trades") & ~agrees("fees") & ~agrees("margin") & (not trial.is_swamped)
    rows = rows.filter(pl.col("is_overclosed").fill_null(False) | is_twice_wrong).sort(ACCOUNT_KEY)
    rows = rows.with_columns(has_our_results=agrees("pnl", "premium"))
    for row in rows.head(_MOST_ROWS_TRIED).iter_rows(named=True):
        alone = trial.of_clients([row["client"]])
        readings = [*for_closes(alone, row), *(() if row["has_trades"] else flag_slips(alone, account_of(row)))]
        readings += () if row["is_overclosed"] else _without_the_discount(trial, row)
        fitting = [o for o in outcomes(alone, readings) if _fits(o, row, bool(row["is_overclosed"]))]
        if fitting:
            merits = [(o.is_nearer("fees"), o.mended().height) for o in fitting]
            best = [outcome for outcome, merit in zip(fitting, merits, strict=True) if merit == max(merits)]
            yield verdict_on(best, " ".join(account_of(row)))
