"""Yesterday's close, as a folder states it or as yesterday's reports imply it."""

from dataclasses import dataclass

import polars as pl

from desktop_app.clearing.accounts import held_only
from desktop_app.domain.codes import code_key_expr
from desktop_app.domain.contracts import contract_key_expr
from desktop_app.domain.money import ZERO
from desktop_app.domain.problems import InputError, Origin, Problem
from desktop_app.domain.tables import (
    POSITION_KEY,
    POSITIONS,
    ExchangeFunds,
    LedgerOpening,
)
from desktop_app.domain.text import Msg
from desktop_app.readers.day.completing import Completer


@dataclass(frozen=True)
class StatedOpening:
    """What a folder says of yesterday's close. None where it says nothing."""

    ledgers: tuple[LedgerOpening, ...] | None
    positions: pl.DataFrame | None
    # Whether it was worked out from yesterday's reports, which may name the ledger otherwise and lack hedge flags.
    is_derived: bool = False


def opening_of_funds(funds: ExchangeFunds, kind: str) -> LedgerOpening:
    if not {"cash", "margin", "reserve"} <= funds.items.keys():
        raise InputError(
            Problem(
                Msg("To open from this file, it must give the closing cash, the margin and the reserve."), funds.origin
            )
        )
    cash, margin, reserve = (funds.items[name] for name in ("cash", "margin", "reserve"))
    return LedgerOpening(
        funds.ledger or "1", kind, cash, margin, max(reserve - cash + margin, ZERO), origin=funds.origin
    )


def usual_ledger_kind(exchange: str) -> str:
    return "clearing" if exchange == "CFFEX" else "ff"


def as_opening_positions(frame: pl.DataFrame, completer: Completer, *, is_one_row_each: bool = False) -> pl.DataFrame:
    if not {"long", "short"} <= set(frame.columns):
        raise InputError(
            Problem(
                Msg("To open from this file, it must give the long and short lots."),
                Origin(frame["file"][0] if frame.height else ""),
            )
        )
    frame = completer.with_hedge(completer.with_ledger(frame if is_one_row_each else held_only(frame), is_ours=True))
    if not is_one_row_each:
        frame = frame.group_by(POSITION_KEY, maintain_order=True).agg(pl.sum("long", "short"), pl.first("file", "row"))
    return frame.select(*POSITIONS)


def differing_positions(one: pl.DataFrame, other: pl.DataFrame) -> tuple[int, str] | None:
    """How many positions differ, and one of them. Only the parts of the key that both have are used."""
    names = [name for name in POSITION_KEY if name in one.columns and name in other.columns]
    key = [contract_key_expr() if name == "contract" else code_key_expr(name).alias(name) for name in names]
    sums = [held_only(frame).group_by(key).agg(pl.sum("long", "short")) for frame in (one, other)]
    odd = pl.concat(sums).unique(keep="none").select(names).unique().sort(names)
    if odd.is_empty():
        return None
    spelt = (
        frame.filter(*(part == code for part, code in zip(key, odd.row(0), strict=True))) for frame in (one, other)
    )
    return odd.height, " ".join(pl.concat(frame.select(names) for frame in spelt).row(0))
