"""Tries readings against every figure that they touch, and says which fit."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import reduce
from typing import Any

import polars as pl

from desktop_app.domain.money import from_fen, grouped, to_fen
from desktop_app.domain.problems import InputError
from desktop_app.domain.tables import ACCOUNT_KEY
from desktop_app.domain.text import Msg, one_after_another
from desktop_app.reconcile.causes.applying import correction_of
from desktop_app.reconcile.causes.facts import Fact, digest, fact_table, fen_text
from desktop_app.reconcile.causes.model import AMBIGUOUS, INFERRED, Cause, Reading, cause_of
from desktop_app.reconcile.causes.trial import RESULTS, SIDES, Trial

FIGURES = (*SIDES, *RESULTS, "margin")
# Where the exchange gives no rows, these of its funds stand in.
TOTALS = (*RESULTS, "margin", "securities_value")
_PLACE = [*ACCOUNT_KEY, "field"]
_CELLS = {**dict.fromkeys(_PLACE, pl.String()), "ours": pl.Int64(), "theirs": pl.Int64()}
_MOST_ROWS_SAID, _MOST_READINGS = 3, 8
_ITEMS = {
    "long": Msg("long lots of"),
    "short": Msg("short lots of"),
    "pnl": Msg("profit or loss of"),
    "premium": Msg("premium of"),
    "fees": Msg("fees of"),
    "margin": Msg("margin of"),
    "securities_value": Msg("securities of"),
}


def reading_of(kind: str, statement: Msg, facts: Iterable[Fact] | pl.DataFrame, trial: Trial) -> Reading:
    table = fact_table(facts)
    return Reading(kind, statement, table, correction_of(table, trial))


def _cells(trial: Trial, clients: Sequence[str]) -> pl.DataFrame:
    """Each figure of these clients' rows, and of the ledgers that have no rows."""
    rows = trial.pairs.filter(pl.col("client").is_in(list(clients)))
    parts = [
        rows.filter(pl.col("has_results") | (name not in RESULTS)).select(
            *ACCOUNT_KEY, field=pl.lit(name), ours=name, theirs=f"{name}_theirs"
        )
        for name in FIGURES
        if trial.gives(name)
    ]
    totals = [
        (ours.ledger, None, None, item, to_fen(getattr(ours, item)), to_fen(figure))
        for ours, theirs in trial.funds
        for item in TOTALS
        if (ours.ledger not in trial.evidence.with_rows or (item in FIGURES and not trial.gives(item)))
        and (figure := theirs.comparable(item)) is not None
    ]
    return pl.concat([pl.DataFrame(totals, schema=_CELLS, orient="row"), *parts])


def differing_cells(trial: Trial) -> pl.DataFrame:
    """Of the clients that the last step cleared again."""
    return _cells(trial, trial.clients).filter(pl.col("ours") != pl.col("theirs"))


def changed_cells(before: Trial, after: Trial) -> pl.DataFrame:
    """Each figure that differs between the two: `ours`, what it is `now`, and `theirs`."""
    old, new = (_cells(trial, after.clients) for trial in (before, after))
    both = old.join(new, on=_PLACE, how="full", coalesce=True, nulls_equal=True)
    return (
        both.select(
            *_PLACE,
            pl.col("ours").fill_null(0),
            now=pl.col("ours_right").fill_null(0),
            theirs=pl.coalesce("theirs", "theirs_right"),
        )
        .filter(pl.col("ours") != pl.col("now"))
        .sort(ACCOUNT_KEY, maintain_order=True)
    )


@dataclass(frozen=True)
class Outcome:
    reading: Reading
    after: Trial
    changed: pl.DataFrame

    def _of(self, test: pl.Expr, figures: Sequence[str]) -> pl.DataFrame:
        return self.changed.filter(test, pl.col("field").is_in(figures) if figures else True)

    def mended(self, *figures: str) -> pl.DataFrame:
        return self._of(pl.col("now") == pl.col("theirs"), figures)

    def spoilt(self, *figures: str) -> pl.DataFrame:
        return self._of(pl.col("ours") == pl.col("theirs"), figures)

    def worsened(self, *figures: str) -> pl.DataFrame:
        miss, was = ((pl.col(side) - pl.col("theirs")).abs() for side in ("now", "ours"))
        return self._of(miss > was, figures)

    def is_nearer(self, figure: str) -> bool:
        """Whether it takes away most of some difference in this figure."""
        miss, was = ((pl.col(side) - pl.col("theirs")).abs() for side in ("now", "ours"))
        return self._of(2 * miss < was, [figure]).height > 0

    def mends_fees_but_for_rounding(self) -> bool:
        """To a fen a trade. For a trial of one client."""
        miss = (pl.col("now") - pl.col("theirs")).abs()
        return self.is_nearer("fees") and self._of(miss > self.after.cleared.trades.height, ["fees"]).is_empty()

    def unmended(self, *figures: str) -> pl.DataFrame:
        """With those that it spoils."""
        return self._of(pl.col("now") != pl.col("theirs"), figures)


def outcomes(trial: Trial, readings: Iterable[Reading]) -> list[Outcome]:
    """Of those with which the day can be cleared. The exchange closes no more than is held, so nor may a reading."""
    found = []
    for reading in readings:
        with suppress(InputError):
            after = trial.after(reading.correction)
            moves_lots = (
                reading.correction.trade_edits
                or reading.correction.trades_out is not None
                or reading.correction.opening_lots is not None
            )
            if moves_lots and (count := after.overclosed(after.clients)) and count > trial.overclosed(after.clients):
                continue
            found.append(Outcome(reading, after, changed_cells(trial, after)))
    return found


def with_all(trial: Trial, causes: Iterable[Cause]) -> Trial:
    for cause in causes:
        with suppress(InputError):
            trial = trial.after(cause.correction)
    return trial


def fullest(fitting: Sequence[Outcome]) -> list[Outcome]:
    """Those that mend the most figures. The day goes on from the first, which disturbs least of what it leaves."""
    most = max((outcome.mended().height for outcome in fitting), default=0)
    best = (outcome for outcome in fitting if most and outcome.mended().height == most)
    return sorted(best, key=lambda outcome: outcome.unmended().height)


def _row_sentence(cells: pl.DataFrame) -> Msg:
    def shown(cell: dict[str, Any], side: str) -> str:
        return str(cell[side]) if cell["field"] in SIDES else grouped(from_fen(cell[side]))

    figures = reduce(
        lambda first, second: Msg("{first}; {second}", first=first, second=second),
        (
            Msg(
                "{item} {theirs} against our {ours}",
                item=_ITEMS[cell["field"]],
                theirs=shown(cell, "theirs"),
                ours=shown(cell, "ours"),
            )
            for cell in cells.iter_rows(named=True)
        ),
    )
    ledger, client, contract = cells.select(ACCOUNT_KEY).row(0)
    if client is None:
        return Msg("On ledger {ledger} the exchange has {figures}.", ledger=ledger, figures=figures)
    return Msg(
        "For client {client} in {contract} the exchange has {figures}.",
        client=client,
        contract=contract,
        figures=figures,
    )


def figure_sentences(cells: pl.DataFrame) -> Msg:
    rows = cells.select(ACCOUNT_KEY).unique(maintain_order=True)
    first = cells.join(rows.head(_MOST_ROWS_SAID), on=ACCOUNT_KEY, how="semi", nulls_equal=True, maintain_order="left")
    said = [_row_sentence(row) for row in first.partition_by(ACCOUNT_KEY)]
    if rows.height > _MOST_ROWS_SAID:
        said.append(Msg("Further rows that differ: {count}.", count=f"{rows.height - _MOST_ROWS_SAID:,}"))
    return one_after_another(said)


def figure_facts(cells: pl.DataFrame) -> pl.DataFrame:
    def text(column: str) -> pl.Expr:
        is_lots = pl.col("field").is_in(SIDES)
        return pl.when(is_lots).then(pl.col(column).cast(pl.String)).otherwise(fen_text(pl.col(column)))

    return fact_table(cells.select(*_PLACE, ours=text("ours"), theirs=text("theirs")))


def _gist(reading: Reading) -> frozenset[tuple[object, ...]]:
    """A rate is one reading whether it is put as the contract's or as that of the one client concerned."""
    is_rate = pl.col("field").str.contains("_(rate|per_lot|margin)$")
    return frozenset(
        reading.facts.with_columns(
            pl.when(~is_rate).then(name).alias(name) for name in ("ledger", "client")
        ).iter_rows()
    )


def _amounts(trial: Trial) -> frozenset[tuple[object, ...]]:
    return frozenset(trial.cleared.accounts.group_by("ledger").agg(pl.sum(*RESULTS, "margin")).iter_rows())


def verdict_on(fitting: Sequence[Outcome], which: str) -> Cause:
    """One reading is inferred. Of several, the cause states only the figures, and gives each reading."""
    distinct: dict[object, Outcome] = {}
    for outcome in fitting:
        key = _gist(outcome.reading), outcome.changed.write_csv()
        if key not in distinct or outcome.reading.facts["client"].is_null().all():
            distinct[key] = outcome
    first, *others = distinct.values()
    if not others:
        return cause_of(first.reading, which, INFERRED)
    # Until the sides are put right too, a margin rate may mend no figure.
    codes = [code for outcome in distinct.values() for code in outcome.reading.facts["contract"]]
    left = differing_cells(first.after).filter(pl.col("contract").is_in(codes))
    choices = (first.mended(), first.changed.filter(pl.col("ours") != pl.col("theirs")), left)
    cells = next((cells for cells in choices if cells.height), left)
    readings = [outcome.reading for outcome in distinct.values()]
    if len(readings) > _MOST_READINGS:
        last = one_after_another([readings[_MOST_READINGS - 1].statement, Msg("Further readings fit too.")])
        readings[_MOST_READINGS - 1 :] = [replace(readings[_MOST_READINGS - 1], statement=last)]
    facts = figure_facts(cells)
    return replace(
        cause_of(first.reading, f"{which} {digest(facts)}", AMBIGUOUS),
        statement=figure_sentences(cells) if cells.height else Msg("Our lots do not add up under their hedge flags."),
        facts=facts,
        readings=tuple(readings),
        is_priced_by_first=len({_amounts(outcome.after) for outcome in distinct.values()}) > 1,
    )
