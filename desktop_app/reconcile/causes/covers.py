"""Short lots that the exchange frees of margin, because warrants cover them."""

from collections.abc import Iterator

import polars as pl

from desktop_app.domain.tables import ACCOUNT_KEY
from desktop_app.domain.text import Msg
from desktop_app.reconcile.causes.facts import number_fact
from desktop_app.reconcile.causes.model import Reading
from desktop_app.reconcile.causes.rivals import Outcome, outcomes, reading_of
from desktop_app.reconcile.causes.slips import Record
from desktop_app.reconcile.causes.trial import SIDES, Trial, agrees

_MOST_ROWS_TRIED = 30


def covering(trial: Trial, position: Record, lots: int) -> Reading:
    statement = Msg(
        "The exchange's margin works out as if warrants covered {theirs} of client {client}'s short lots of "
        "{contract}; we have {ours}.",
        theirs=lots,
        ours=position["covered"],
        client=position["client"],
        contract=position["contract"],
    )
    place = {name: position[name] for name in (*ACCOUNT_KEY, "hedge")}
    return reading_of("warrant_cover", statement, [number_fact("covered", position["covered"], lots, **place)], trial)


def _can_be_covered(trial: Trial, code: str) -> bool:
    contract = trial.rules.contract(code)
    is_by_warrant = contract.product.settles == "physical" and trial.rules.exchange.accepts("warrant")
    return is_by_warrant and trial.market.front_month(contract.product.code) == contract


def full_covers(trial: Trial) -> Iterator[Outcome]:
    """Of front-month shorts that the exchange does not charge: each whose cover gives all its client's margins."""
    free = trial.pairs.filter(agrees(*SIDES), ~agrees("margin"), pl.col("margin_theirs") < pl.col("margin"))
    codes = [code for code in free["contract"].unique() if _can_be_covered(trial, code)]
    shorts = trial.cleared.positions.filter(pl.col("contract").is_in(codes), pl.col("short") > pl.col("covered"))
    for position in shorts.join(free, on=ACCOUNT_KEY, how="semi").head(_MOST_ROWS_TRIED).iter_rows(named=True):
        alone = trial.of_clients([position["client"]])
        for outcome in outcomes(alone, [covering(alone, position, position["short"])]):
            if outcome.mended("margin").height and outcome.unmended().drop_nulls("client").is_empty():
                yield outcome
