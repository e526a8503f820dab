"""Rows whose closing lots differ, and the hedge flag to put the difference under."""

from collections.abc import Callable, Iterator, Sequence

import polars as pl

from desktop_app.domain.money import ZERO, from_fen, round_half_up
from desktop_app.domain.tables import ACCOUNT_KEY, HEDGE_FLAGS
from desktop_app.domain.text import Msg, one_after_another
from desktop_app.reconcile.causes.exercises import unsettled_options
from desktop_app.reconcile.causes.facts import Fact
from desktop_app.reconcile.causes.model import INFERRED, Cause, cause_of
from desktop_app.reconcile.causes.rivals import reading_of
from desktop_app.reconcile.causes.slips import Record, account_of, wanted_by
from desktop_app.reconcile.causes.terms import LotMargins
from desktop_app.reconcile.causes.trial import RESULTS, SIDES, Trial, agrees, gap

_MOST_NAMED_SINGLY = 6
# For each side, the hedge flag that takes the difference in lots.
Flags = dict[str, str]
Lots = dict[tuple[str, str], int]


def open_rows(trial: Trial, *figures: str) -> pl.DataFrame:
    """The rows that differ in these, apart from those that an option's exercise may have moved."""
    rows, options = (
        trial.differing(*figures).filter(pl.col("has_results") | pl.col("has_trades")),
        unsettled_options(trial),
    )
    options = options.filter(pl.col("is_ending"), ~agrees(*RESULTS))
    moved = pl.concat([options.select(ACCOUNT_KEY), options.select("ledger", "client", contract="future")])
    priced = [
        code
        for code in rows["contract"].unique()
        if trial.market.known_price(code) is not None and not trial.lacks_previous_price(code)
    ]
    return rows.filter(pl.col("contract").is_in(priced)).join(moved, on=ACCOUNT_KEY, how="anti", maintain_order="left")


def mirrored(rows: pl.DataFrame) -> pl.DataFrame:
    """Those that lack just what the row of an `other` client in the contract has too much, or the reverse."""
    gaps = [gap(name) for name in (*SIDES, *RESULTS)]
    others = rows.select("ledger", "contract", other="client", opposite=pl.concat_list(-figure for figure in gaps))
    own = rows.with_columns(opposite=pl.concat_list(gaps))
    return own.join(others, on=["ledger", "contract", "opposite"], maintain_order="left_right").drop("opposite")


def lots_by_flag(frame: pl.DataFrame, rows: pl.DataFrame) -> dict[tuple[str, str, str], Lots]:
    found: dict[tuple[str, str, str], Lots] = {
        account_of(row): {} for row in rows.select(ACCOUNT_KEY).iter_rows(named=True)
    }
    for row in frame.join(rows, on=ACCOUNT_KEY, how="semi").iter_rows(named=True):
        found[account_of(row)] |= {(row["hedge"], side): row[side] for side in SIDES}
    return found


def flag_choices(row: Record, *held: Lots) -> list[Flags]:
    """The exchange's row has no hedge flag. The likeliest come first, and none leaves fewer lots than nothing."""
    choices = []
    for side, change in zip(SIDES, wanted_by(row)[:2], strict=True):

        def rank(flag: str, side: str = side) -> tuple[bool, int]:
            return held[0].get((flag, side), 0) >= 0, -sum(abs(lots.get((flag, s), 0)) for lots in held for s in SIDES)

        flags = [f for f in sorted(HEDGE_FLAGS, key=rank) if all(lots.get((f, side), 0) + change >= 0 for lots in held)]
        choices.append(flags if change else ["spec"])
    return [dict(zip(SIDES, (long, short), strict=True)) for long in choices[0] for short in choices[1]]


def by_margin(per_lot: LotMargins, row: Record, closing: Lots, choices: Sequence[Flags]) -> list[Flags]:
    """Those that give the exchange's margin too come first."""

    def fits(flags: Flags) -> bool:
        margins = dict.fromkeys(SIDES, ZERO)
        for side, change in zip(SIDES, wanted_by(row)[:2], strict=True):
            for flag in HEDGE_FLAGS:
                if (lots := closing.get((flag, side), 0) + change * (flag == flags[side])) > 0:
                    if (each := per_lot(row["contract"], flag, side)) is None:
                        return False
                    margins[side] += round_half_up(lots * each)
        return from_fen(row["margin_theirs"]) in (*margins.values(), sum(margins.values()))

    return sorted(choices, key=lambda flags: not fits(flags)) if len(choices) > 1 else list(choices)


def row_causes(
    trial: Trial,
    kind: str,
    found: Sequence[tuple[Record, list[Fact]]],
    sentence: Callable[[Record], Msg],
    summary: Callable[[str], Msg],
) -> Iterator[Cause]:
    for ledger in dict.fromkeys(row["ledger"] for row, _ in found):
        own = [(row, facts) for row, facts in found if row["ledger"] == ledger]
        if len(own) > _MOST_NAMED_SINGLY:
            statement = one_after_another([summary(f"{len(own):,}"), sentence(own[0][0])])
            reading = reading_of(kind, statement, [fact for _, facts in own for fact in facts], trial)
            yield cause_of(reading, f"{ledger} many", INFERRED)
        else:
            for row, facts in own:
                yield cause_of(reading_of(kind, sentence(row), facts, trial), " ".join(account_of(row)), INFERRED)
