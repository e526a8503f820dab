"""A client's whole account in a contract that we keep under another code, where no list of trades shows it."""

from collections.abc import Iterator

import polars as pl

from desktop_app.reconcile.causes.lots import mirrored, open_rows
from desktop_app.reconcile.causes.model import Cause
from desktop_app.reconcile.causes.rivals import outcomes, verdict_on
from desktop_app.reconcile.causes.slips import account_of, moved_to, trades_of
from desktop_app.reconcile.causes.trial import RESULTS, SIDES, Trial

_MOST_ROWS_TRIED = 30


def recoded_causes(trial: Trial) -> Iterator[Cause]:
    """One trade alone, or carried lots alone, are found with their rivals elsewhere."""
    if not trial.gives(*SIDES, "pnl") or trial.is_swamped:
        return
    pairs = mirrored(open_rows(trial, *SIDES, *RESULTS).filter(~pl.col("has_trades")))
    is_unknown = pl.all_horizontal(pl.col(f"{name}_theirs") == 0 for name in (*SIDES, "pnl"))
    for rows in pairs.filter(is_unknown).partition_by("ledger", "client", "contract")[:_MOST_ROWS_TRIED]:
        account = account_of(rows.row(0, named=True))
        carried = trial.inputs.opening.positions.filter(ledger=account[0], client=account[1], contract=account[2])
        if len(trades := trades_of(trial, account)) + carried.height < 2 or not trades:
            continue
        alone = trial.of_clients([account[1], *rows["other"]])
        readings = [moved_to(alone, account, other) for other in rows["other"]]
        if fitting := [o for o in outcomes(alone, readings) if o.unmended(*SIDES, *RESULTS).is_empty()]:
            yield verdict_on(fitting, " ".join(account))
