"""Lots that differ by a slip in one of our trades, where no list of the exchange's trades shows it."""

from collections.abc import Iterator

import polars as pl

from desktop_app.domain.tables import ACCOUNT_KEY
from desktop_app.reconcile.causes.lots import open_rows
from desktop_app.reconcile.causes.model import Cause
from desktop_app.reconcile.causes.openings import carried_rivals
from desktop_app.reconcile.causes.rivals import Outcome, fullest, outcomes, reading_of, verdict_on
from desktop_app.reconcile.causes.slips import Record, account_of, lot_slips, removals
from desktop_app.reconcile.causes.trial import SIDES, Trial, agrees
from desktop_app.reconcile.causes.unlisted import one_way, unlisted_facts, unlisted_sentence

_MOST_ROWS_TRIED = 60


def _is_reversal(outcome: Outcome) -> bool:
    return outcome.reading.kind == "trade_side" and outcome.reading.facts.height > 1


def _rival_trading(trial: Trial, row: Record, best: Outcome) -> list[Outcome]:
    """More lots in one of our trades, or its reverse, could as well be another trade at its price."""
    fact = best.reading.facts.row(0, named=True)
    is_more = fact["field"] == "lots" and int(fact["theirs"]) > int(fact["ours"])
    if not (is_more or (_is_reversal(best) and one_way(trial, row))):
        return []
    # Fees that such a trade would not cost are no part of it.
    row = {**row, "has_odd_fees": one_way(trial, row) is None}
    facts = unlisted_facts(row, dict.fromkeys(SIDES, fact["hedge"]))
    return outcomes(trial, [reading_of("trade_only_exchange", unlisted_sentence(trial, row), facts, trial)])


def _has_their_fees(outcome: Outcome, row: Record) -> bool:
    left = outcome.after.pairs.filter(~agrees("fees"), **{name: row[name] for name in ACCOUNT_KEY})
    return left.is_empty() or outcome.mends_fees_but_for_rounding()


def slip_causes(trial: Trial) -> Iterator[Cause]:
    if not trial.gives(*SIDES, "pnl") or trial.is_swamped:
        return
    rows, done = open_rows(trial, *SIDES).filter(~pl.col("has_trades")).to_dicts(), set[tuple[str, str, str]]()
    traded = set(
        trial.cleared.trades.filter(pl.col("client").is_in([row["client"] for row in rows]))
        .select(ACCOUNT_KEY)
        .unique()
        .iter_rows()
    )
    # Where a product's fees differ on equal lots too, a trade that fits at our rates does so by chance.
    doubted = {
        trial.rules.contract(code).product
        for code in trial.pairs.filter(agrees(*SIDES, "pnl", "premium"), ~agrees("fees"))["contract"].unique()
    }
    # A row that lost a trade goes first, since another row may have gained it.
    for row in sorted(
        (row for row in rows if account_of(row) in traded), key=lambda row: row["fees_theirs"] >= row["fees"]
    )[:_MOST_ROWS_TRIED]:
        if account_of(row) in done:
            continue
        others = [
            other
            for other in rows
            if account_of(other) not in done
            and (other["client"] == row["client"] or other["contract"] == row["contract"])
        ]
        own = trial.of_clients([row["client"]])
        readings = [*lot_slips(own, row, others), *removals(own, row)]
        if not readings:
            continue
        alone = trial.of_clients(
            {client for reading in readings for frame in reading.correction.frames for client in frame["client"]}
        )
        # The row to which a trade moves may have another fault besides, but must not be the worse for the move.
        key = {name: row[name] for name in ACCOUNT_KEY}
        fitting = [
            o
            for o in outcomes(alone, readings)
            if o.unmended(*SIDES).is_empty() and o.unmended("pnl", "premium").filter(**key).is_empty()
            if o.worsened("pnl", "premium").is_empty()
        ]
        # A fee rate may differ too. Then two other figures must bear it out, and no trade that we lack may fit.
        is_other_trade = (
            one_way(trial, row) is not None and trial.rules.contract(row["contract"]).product not in doubted
        )
        fitting = [
            o
            for o in fitting
            if _has_their_fees(o, row)
            or (
                not _is_reversal(o)
                and o.mended(*SIDES, "pnl", "premium").height > 1
                and not is_other_trade
                and not o.spoilt("fees").height
            )
        ]
        # A plain close says enough where either word for it fits.
        best = list(
            {
                (
                    *o.reading.facts.select("trade_id", "side", "field").rows(),
                    o.reading.kind == "trade_offset" or _is_reversal(o) or o.reading.statement,
                ): o
                for o in reversed(fullest(fitting))
            }.values()
        )[::-1]
        if best:
            rivals = [*_rival_trading(alone, row, best[0]), *carried_rivals(alone, row)]
            best = fullest([*rivals, *best]) if _has_their_fees(best[0], row) else [*best, *rivals]
            # A trade that is not quite what the other row lacks is two slips, and so are two unrelated trades.
            if best[0].unmended("pnl", "premium").height:
                best = [*(o for o in fitting if o.reading.kind == "trade_only_ours"), *best]
            done |= set(best[0].mended(*SIDES).select(ACCOUNT_KEY).iter_rows())
            yield verdict_on(best, " ".join(account_of(row)))
