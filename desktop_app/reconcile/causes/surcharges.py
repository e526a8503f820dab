"""One client's margin, raised by the same points in every product. It goes before the rivals of any single row."""

from collections.abc import Iterator
from decimal import Decimal

import polars as pl

from desktop_app.domain.money import plain
from desktop_app.domain.tables import ACCOUNT_KEY
from desktop_app.domain.text import Msg, one_after_another
from desktop_app.reconcile.causes.margin import rated, telling_rows
from desktop_app.reconcile.causes.model import INFERRED, Cause, Reading, cause_of
from desktop_app.reconcile.causes.rate_words import RateChange, rate_facts, rate_sentences
from desktop_app.reconcile.causes.rivals import outcomes, reading_of
from desktop_app.reconcile.causes.terms import margins_in_use, term_of
from desktop_app.reconcile.causes.trial import SIDES, Trial, gap

_STEP, _MOST_STEPS, _MOST_CLIENTS = Decimal("0.005"), 40, 3


def _raised(trial: Trial, rows: pl.DataFrame, shift: Decimal) -> Reading:
    """Only the rates that these rows of one client bear."""
    ledger, client = rows.select("ledger", "client").row(0)
    held = trial.cleared.positions.filter(pl.col("margin") != 0).join(rows, on=ACCOUNT_KEY, how="semi")
    borne = {
        (rated(trial.rules.contract(row["contract"])), row["hedge"], side)
        for row in held.iter_rows(named=True)
        for side in SIDES
        if row[f"{side}_margin"] and row["charged"] in (side, "both")
    }
    changes = [
        RateChange(code, flag, side, term, (term[0] + shift, term[1]), ledger, client)
        for code, flag, side in sorted(borne)
        if (term := term_of(trial.market, trial.rules.contract(code), (flag, side)))
    ]
    points = Msg(
        "In percentage points, each of these rates differs by {points}.", points=f"{(shift * 100).normalize():+f}"
    )
    statement = one_after_another([rate_sentences(changes, margins_in_use(trial)), points])
    return reading_of("client_margin_rate", statement, rate_facts(changes), trial)


def surcharge_causes(trial: Trial) -> Iterator[Cause]:
    """Where its rows differ in several products, and no other client's rows differ in those."""
    if not trial.gives("margin") or (rows := telling_rows(trial).filter(pl.col("margin") != 0)).is_empty():
        return
    products = {
        code: trial.rules.contract(rated(trial.rules.contract(code))).product.code for code in rows["contract"].unique()
    }
    rows = rows.with_columns(product=pl.col("contract").replace(products))
    differing = rows.filter(gap("margin") != 0).sort(ACCOUNT_KEY)
    for own in differing.partition_by("ledger", "client")[:_MOST_CLIENTS]:
        ledger, client = own.select("ledger", "client").row(0)
        others = rows.filter((pl.col("ledger") != ledger) | (pl.col("client") != client)).join(
            own, on="product", how="semi"
        )
        if own["product"].n_unique() < 2 or others.is_empty() or others.filter(gap("margin") != 0).height:
            continue
        alone = trial.of_clients([client])
        for probe in outcomes(alone, [_raised(alone, own, _STEP)]):
            rise = probe.changed.select((pl.col("now") - pl.col("ours")).sum()).item()
            steps = round(Decimal(own.select(gap("margin").sum()).item()) / rise) if rise else 0
            tried = [_raised(trial, own, steps * _STEP)] if 0 < steps <= _MOST_STEPS else []
            for outcome in outcomes(alone, tried):
                if outcome.unmended().is_empty() and outcome.mended().height == own.height:
                    yield cause_of(outcome.reading, f"{ledger} {client} {plain(steps * _STEP)}", INFERRED)
