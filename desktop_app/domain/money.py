"""Exact amounts, and every rounding that the product makes.

Ledger arithmetic is `Decimal`. Bulk tables hold integers: amounts in fen, prices in millionths.
"""

import math
from decimal import ROUND_FLOOR, ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

import polars as pl

FEN_PLACES = 2
PRICE_PLACES = 6
RATE_PLACES = 10
# Holds price × rate × a two-place share, so the margin on one lot is never rounded.
FINE_PLACES = PRICE_PLACES + RATE_PLACES + 2

ZERO = Decimal("0.00")
FEN = Decimal("0.01")

# The default 28 digits could round a long product silently.
WIDE = Context(prec=80)


def scaled(value: Decimal, places: int) -> int:
    """`value` as a whole number of 10^-places. Refuses to drop a digit."""
    shifted = value.scaleb(places, WIDE)
    if shifted != shifted.to_integral_value():
        raise ValueError(f"{value} has more than {places} decimals")
    return int(shifted)


def unscaled(value: int, places: int) -> Decimal:
    return Decimal(value).scaleb(-places, WIDE)


def to_fen(amount: Decimal) -> int:
    return scaled(amount, FEN_PLACES)


def from_fen(fen: int) -> Decimal:
    return unscaled(fen, FEN_PLACES)


def from_price_units(units: int) -> Decimal:
    return Decimal(plain(unscaled(units, PRICE_PLACES)))


def round_half_up(amount: Decimal) -> Decimal:
    return amount.quantize(FEN, ROUND_HALF_UP, WIDE)


def round_down(amount: Decimal) -> Decimal:
    return amount.quantize(FEN, ROUND_FLOOR, WIDE)


def round_fraction(amount: Fraction) -> Decimal:
    """Half up to the fen, for an amount that no decimal holds exactly."""
    fen = math.floor(abs(amount) * 100 + Fraction(1, 2))
    return from_fen(fen if amount >= 0 else -fen)


def down_to_tick(price: Fraction | Decimal, tick: Decimal) -> Decimal:
    return math.floor(Fraction(price) / Fraction(tick)) * tick


def up_to_tick(price: Fraction | Decimal, tick: Decimal) -> Decimal:
    return math.ceil(Fraction(price) / Fraction(tick)) * tick


def wide(column: str) -> pl.Expr:
    """A column that is safe to multiply: Int64 products wrap."""
    return pl.col(column).cast(pl.Int128)


def fen_half_up(amount: pl.Expr, places: int) -> pl.Expr:
    """A scaled Int128 amount to whole fen, with halves going away from zero."""
    divisor: int = 10 ** (places - FEN_PLACES)
    magnitude = (amount.abs() + divisor // 2) // divisor
    return magnitude.cast(pl.Int64) * amount.sign().cast(pl.Int64)


def money_text(amount: Decimal) -> str:
    """For programs: `-1234.50`."""
    return f"{amount or ZERO:.2f}"


def grouped(amount: Decimal) -> str:
    """For people: `-1,234.50`."""
    return f"{amount or ZERO:,.2f}"


def plain(number: Decimal) -> str:
    """With no exponent and no trailing zeros."""
    return f"{number.normalize(WIDE):f}" if number else "0"


def percent(share: Decimal) -> str:
    return f"{plain(share * 100)}%"
