"""One client's margin, raised by the same points in every product. It goes before the rivals of any single row."""

from collections.abc import Iterator
from decimal import Decimal

import polars as pl

from desktop_app.domain.money import plain
from desktop_app.domain.tables import ACCOUNT_KEY
from desktop_app.domain.text import one_after_another
from desktop_app.reconcile.causes.margin import telling_rows
from desktop_app.reconcile.causes.model import Cause, Reading
from desktop_app.reconcile.causes.rate_words import points_sentence, raised, rate_facts, rate_sentences
from desktop_app.reconcile.causes.rivals import outcomes, reading_of, verdict_on
from desktop_app.reconcile.causes.slips import account_of, carried_as, flag_slips
from desktop_app.reconcile.causes.terms import margins_borne, margins_in_use, rated
from desktop_app.reconcile.causes.trial import SIDES, Trial, gap

_STEP, _MOST_STEPS, _MOST_CLIENTS = Decimal("0.005"), 40, 3


def _raised(trial: Trial, rows: pl.DataFrame, shift: Decimal) -> Reading:
    """Only the rates that these rows of one client bear."""
    ledger, client = rows.select("ledger", "client").row(0)
    borne = margins_borne(trial, trial.cleared.positions.join(rows, on=ACCOUNT_KEY, how="semi"))
    changes = [
        c for code, flag, side in sorted(borne) for c in raised(trial, code, (flag, side), shift, ledger, client)
    ]
    statement = one_after_another([rate_sentences(changes, margins_in_use(trial)), *points_sentence(changes)])
    return reading_of("client_margin_rate", statement, rate_facts(changes), trial)


def _as_speculation(trial: Trial, rows: pl.DataFrame) -> Iterator[Reading]:
    """The client's hedging in all these rows under the other flag, with its trades unless the exchange's show them."""
    readings = []
    for row in rows.iter_rows(named=True):
        key = {name: row[name] for name in ACCOUNT_KEY}
        carried = trial.inputs.opening.positions.filter(hedge="hedge", **key)
        if not row["has_trades"] and trial.cleared.trades.filter(hedge="hedge", **key).height:
            slips = flag_slips(trial, account_of(row))
            readings += [r for r in slips if r.facts.filter(field="hedge", ours="spec").is_empty()][-1:]
        elif lots := {side: count for side in SIDES if (count := int(carried[side].sum()))}:
            readings.append(carried_as(trial, account_of(row), "hedge", "spec", lots))
    if len(readings) == rows.height:
        statement = one_after_another(reading.statement for reading in readings)
        yield reading_of("position_hedge", statement, pl.concat(reading.facts for reading in readings), trial)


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
                    rivals = [
                        o for o in outcomes(alone, _as_speculation(alone, own)) if o.mended().height >= own.height
                    ]
                    fitting = [*(o for o in rivals if o.unmended().is_empty()), outcome]
                    yield verdict_on(fitting, f"{ledger} {client} {plain(steps * _STEP)}")
