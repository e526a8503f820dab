"""A change to a day's inputs. It states the right value, not a difference, so applying it twice does no harm."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import polars as pl

from desktop_app.domain.codes import code_key_expr
from desktop_app.domain.money import ZERO
from desktop_app.domain.problems import NOWHERE, Origin
from desktop_app.domain.tables import POSITION_KEY, CashItem, DayInputs, Exercise, LedgerFigure, Opening, Price, Rate

TRADE_KEY = (pl.col("contract"), code_key_expr("trade_id").alias("trade_id"), pl.col("side"))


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
    def frames(self) -> list[pl.DataFrame]:
        return [frame for frame in vars(self).values() if isinstance(frame, pl.DataFrame)]


def matching(
    frame: pl.DataFrame, rows: pl.DataFrame, key: Sequence[pl.Expr], how: Literal["semi", "anti"]
) -> pl.DataFrame:
    """The rows of `frame` that have, or have not, the key of one of `rows`."""
    bare = [part.meta.undo_aliases() for part in key]
    return frame.join(rows, left_on=bare, right_on=bare, how=how, maintain_order="left")


def _replaced(
    frame: pl.DataFrame, gone: Iterable[pl.DataFrame | None], new: pl.DataFrame | None, key: Sequence[pl.Expr]
) -> pl.DataFrame:
    for rows in gone:
        if rows is not None:
            frame = matching(frame, rows, key, "anti")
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
