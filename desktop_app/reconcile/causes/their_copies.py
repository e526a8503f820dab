"""A trade that the exchange lists twice, and that its own rows count twice."""

from collections.abc import Iterator

from desktop_app.domain.tables import ACCOUNT_KEY
from desktop_app.domain.text import Msg
from desktop_app.reconcile.causes.model import SHOWN, Cause, cause_of
from desktop_app.reconcile.causes.rivals import reading_of
from desktop_app.reconcile.causes.slips import account_of, footprint, wanted_by
from desktop_app.reconcile.causes.trades import described
from desktop_app.reconcile.causes.trial import SIDES, Trial
from desktop_app.reconcile.causes.unlisted import unlisted_facts

_MOST_ROWS_TRIED = 60


def their_copy_causes(trial: Trial) -> Iterator[Cause]:
    """No second trade is ever booked under one id, so the facts are the row's own figures."""
    if (copies := trial.evidence.copies) is None or not trial.gives(*SIDES, "pnl"):
        return
    rows = trial.differing(*SIDES, "pnl", "premium", "fees").join(copies, on=ACCOUNT_KEY, how="semi")
    for row in rows.sort(ACCOUNT_KEY).head(_MOST_ROWS_TRIED).iter_rows(named=True):
        own = copies.filter(**{name: row[name] for name in ACCOUNT_KEY}).to_dicts()
        prints = [footprint(trade, trial) for trade in own]
        if all(sum(each[part] for each in prints) == wanted for part, wanted in enumerate(wanted_by(row))):
            statement = Msg(
                "The exchange's trades file repeats {trade}, and its row for the client counts every repeat.",
                trade=described(own[0]),
            )
            facts = unlisted_facts(row, dict.fromkeys(SIDES, own[0]["hedge"]))
            yield cause_of(reading_of("trade_duplicate", statement, facts, trial), " ".join(account_of(row)), SHOWN)
