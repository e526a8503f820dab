"""A change to a day's inputs. It states the right value, not a difference, so applying it twice does no harm."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

import polars as pl

from desktop_app.domain.codes import code_key_expr
from desktop_app.domain.money import ZERO
from desktop_app.domain.problems import NOWHERE, Origin
from desktop_app.domain.tables import POSITION_KEY, CashItem, DayInputs, Exercise, LedgerFigure, Opening, Price, Rate

TRADE_KEY = (pl.col("contract"), code_key_expr("trade_id").alias("trade_id"), pl.col("side"))
_MOST_SLICES = 200


@dataclass(frozen=True)
class Correction:
    dropped_trades: pl.DataFrame | None = None
    added_trades: pl.DataFrame | None = None
    opening_positions: pl.DataFrame | None = None
    exercises: tuple[Exercise, ...] = ()
    prices: tuple[Price, ...] = ()
    rates: tuple[Rate, ...] = ()
    charged_sides: pl.DataFrame | None = None
    # Opening cash, or the total of one kind of cash item.
    totals: tuple[LedgerFigure, ...] = ()
    revaluations: tuple[LedgerFigure, ...] = ()

    @property
    def keeps_trades(self) -> bool:
        """Whether every trade's lots and fees stay as they are."""
        changes = (self.dropped_trades, self.added_trades, self.opening_positions)
        return all(frame is None for frame in changes) and not any(
            r.gives("fee") or r.gives("close_today") for r in self.rates
        )

    @property
    def frames(self) -> list[pl.DataFrame]:
        return [frame for frame in vars(self).values() if isinstance(frame, pl.DataFrame)]


def without_rows(frame: pl.DataFrame, places: pl.Series) -> pl.DataFrame:
    """A few rows are cut out by slicing, which copies nothing."""
    if places.len() + frame.n_chunks() > _MOST_SLICES:
        return frame.filter(~pl.int_range(pl.len(), dtype=pl.UInt32).is_in(places.implode()))
    cuts = [-1, *places.sort(), frame.height]
    return pl.concat([frame.slice(before + 1, after - before - 1) for before, after in pairwise(cuts)], rechunk=False)


def matching(
    frame: pl.DataFrame, rows: pl.DataFrame, key: Sequence[pl.Expr], how: Literal["semi", "anti"]
) -> pl.DataFrame:
    """The rows of `frame` that have, or have not, the key of one of `rows`."""
    bare = [part.meta.undo_aliases() for part in key]
    # Only rows that roughly fit are keyed exactly, since `frame` may be a whole day's trades.
    name = next(name for name in ("trade_id", "client") if name in {part.meta.output_name() for part in key})
    rough = pl.col(name).str.strip_chars_start("0")
    near = frame.with_row_index("at").filter(rough.is_in(rows.select(rough).to_series().implode()))
    found = near.join(rows, left_on=bare, right_on=bare, how="semi")["at"]
    return frame[found.sort()] if how == "semi" else without_rows(frame, found)


def _replaced(
    frame: pl.DataFrame, gone: Iterable[pl.DataFrame | None], new: pl.DataFrame | None, key: Sequence[pl.Expr]
) -> pl.DataFrame:
    if leaving := [rows for rows in gone if rows is not None]:
        frame = matching(frame, pl.concat(leaving, how="diagonal_relaxed"), key, "anti")
    return frame if new is None else pl.concat([frame.select(new.columns), new])


def corrected(inputs: DayInputs, correction: Correction, origin: Origin = NOWHERE) -> DayInputs:
    """`origin` is what the new prices, rates and cash items are said to come from."""
    opening, ours = inputs.opening, inputs.ours
    ledgers, cash, trades = opening.ledgers, ours.cash, ours.trades
    for total in correction.totals:
        if total.kind == "opening_cash":
            ledgers = tuple(
                replace(row, cash=total.amount, origin=origin) if row.ledger == total.ledger else row for row in ledgers
            )
        else:
            # A booked order fee, even of nothing, takes the place of the computed one.
            booked = sum((item.amount for item in cash if (item.ledger, item.kind) == (total.ledger, total.kind)), ZERO)
            cash += (
                (CashItem(total.ledger, total.kind, total.amount - booked, origin),)
                if total.amount != booked or total.kind == "order_fee"
                else ()
            )
    if trades is not None:
        trades = _replaced(
            trades, (correction.dropped_trades, correction.added_trades), correction.added_trades, TRADE_KEY
        )
    position_key = [code_key_expr(name).alias(name) for name in POSITION_KEY]
    positions = _replaced(opening.positions, [correction.opening_positions], correction.opening_positions, position_key)
    sides = correction.charged_sides
    if ours.charged_sides is not None:
        sides = _replaced(ours.charged_sides, [sides], sides, position_key[:3])
    told = [replace(record, lots=0) for record in correction.exercises]
    tables = replace(
        ours,
        trades=trades,
        cash=cash,
        exercises=(
            *(record for record in ours.exercises if replace(record, lots=0) not in told),
            *correction.exercises,
        ),
        prices=(*ours.prices, *(replace(price, source="entered", origin=origin) for price in correction.prices)),
        rates=(*ours.rates, *(replace(rate, source="entered", origin=origin) for rate in correction.rates)),
        charged_sides=sides,
        revaluations=(*ours.revaluations, *correction.revaluations),
    )
    return replace(inputs, opening=Opening(ledgers, positions), ours=tables)
