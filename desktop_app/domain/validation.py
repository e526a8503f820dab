"""Faults that show only when a day's tables are seen together, with their codes unified."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any, TypeVar

import polars as pl

from desktop_app.domain.codes import code_key_expr
from desktop_app.domain.money import plain
from desktop_app.domain.problems import ENTERED, InputError, Origin, Problem, origin_of, problems_in, refuse_if_any
from desktop_app.domain.quotes import Quote
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import (
    ACCOUNT_KEY,
    POSITION_KEY,
    PRICE_FIELDS,
    RATE_PARTS,
    TRADES,
    DayInputs,
    ExchangeFunds,
    LedgerOpening,
    Messages,
    Price,
    Rate,
)
from desktop_app.domain.text import Msg
from desktop_app.domain.threads import side_by_side

# Both legs of a trade between two of our clients share one id, so the side is part of the key.
TRADE_KEY = ["contract", "trade_id", "side"]
_Record = TypeVar("_Record", LedgerOpening, Price, Rate, ExchangeFunds, Messages, Quote)


def _repeat(first: Origin, again: Origin, key: str, value: str) -> Problem:
    message = Msg("This repeats row {row} of {file}.", row=first.row, file=first.file)
    return Problem(message, again, key, value)


def repeated_records(records: Iterable[_Record], column: str, key: Callable[[_Record], Hashable]) -> Iterator[Problem]:
    first: dict[Hashable, _Record] = {}
    for record in records:
        if (earlier := first.setdefault(key(record), record)) is not record:
            yield _repeat(earlier.origin, record.origin, column, getattr(record, column))


def _contradictions(rows: Iterable[Price | Rate], names: Sequence[str]) -> Iterator[Problem]:
    """Two files of equal standing may give the same figure, but not two values for it."""
    first: dict[Hashable, Price | Rate] = {}
    for row in rows:
        for name in names:
            if (value := getattr(row, name)) is not None:
                earlier = first.setdefault((row.source, row.contract.lower(), getattr(row, "hedge", None), name), row)
                if earlier.origin.file != row.origin.file and getattr(earlier, name) != value:
                    message = Msg(
                        "{file} gives {other} for {contract}. Keep only the right file.",
                        file=earlier.origin.file,
                        other=plain(getattr(earlier, name)),
                        contract=row.contract,
                    )
                    yield Problem(message, row.origin, name, plain(value))


def _market_key(row: Price | Rate) -> Hashable:
    # A later entry in the window overrides an earlier one, so it is no repeat.
    place = row.origin if row.source == "entered" else row.origin.file
    return place, row.source, row.contract.lower(), getattr(row, "hedge", None)


def _is_copy() -> pl.Expr:
    """Among trades."""
    said = (name for name in TRADES if name not in ("trade_id", "file", "row"))
    return ~pl.struct(code_key_expr("trade_id").alias("trade_id"), *said).is_first_distinct()


def repeated_rows(frame: pl.DataFrame, key: Sequence[str], *, allows_copies: bool = False) -> list[Problem]:
    """A copy says all that an earlier row says."""
    keys = pl.struct(code_key_expr(name).alias(name) if name == "trade_id" else pl.col(name) for name in key)
    if frame.select(keys.hash().n_unique()).item() == frame.height:
        return []
    if allows_copies:
        frame = frame.filter(~_is_copy())
    repeats = frame.with_columns(
        first_row=pl.col("row").first().over(keys), first_file=pl.col("file").first().over(keys)
    ).filter(~keys.is_first_distinct())
    return problems_in(
        repeats,
        lambda row: _repeat(
            Origin(row["first_file"], row["first_row"]), origin_of(row), "+".join(key), " ".join(row[k] for k in key)
        ),
    )


def _counted_once(copy: Problem) -> Problem:
    return replace(copy, message=Msg("{fault} It is counted once.", fault=copy.message))


def counted_once(frame: pl.DataFrame, key: Sequence[str]) -> tuple[pl.DataFrame, list[Problem]]:
    """Without the rows that say all that an earlier row says, and with a warning for each."""
    said = pl.struct(
        code_key_expr(n).alias(n) if n == "trade_id" else pl.col(n) for n in frame.columns if n not in ("file", "row")
    )
    copies = repeated_rows(frame.filter(said.is_duplicated()), key)
    return frame.filter(said.is_first_distinct()), list(map(_counted_once, copies))


def listed_once(records: Sequence[_Record], column: str) -> tuple[tuple[_Record, ...], list[Problem]]:
    """As `counted_once`, for the records of one file."""
    kept: dict[Hashable, list[_Record]] = defaultdict(list)
    unique, warnings = [], []
    for record in records:
        alike = kept[record.origin.file, getattr(record, column)]
        if earlier := next((other for other in alike if other == record and record.origin.file != ENTERED), None):
            warnings.append(_counted_once(_repeat(earlier.origin, record.origin, column, getattr(record, column))))
        else:
            alike.append(record)
            unique.append(record)
    return tuple(unique), warnings


def _foreign_contracts(frame: pl.DataFrame, rules: DayRules) -> Iterator[Problem]:
    for row in frame.filter(pl.col("contract").is_first_distinct()).iter_rows(named=True):
        try:
            rules.contract(row["contract"], origin_of(row))
        except InputError as error:
            yield from error.problems


def _unknown_ledgers(inputs: DayInputs, frames: Iterable[pl.DataFrame]) -> Iterator[Problem]:
    known = {opening.ledger for opening in inputs.opening.ledgers}
    records: list[Any] = [*inputs.ours.cash, *inputs.ours.collateral, *inputs.ours.client_records()]
    uses = [(record.ledger, record.origin) for record in records]
    for frame in frames:
        firsts = frame.filter(pl.col("ledger").is_first_distinct())
        uses += [(row["ledger"], origin_of(row)) for row in firsts.iter_rows(named=True)]
    message = Msg("This ledger has no opening balance. The ledgers are {known}.", known=", ".join(sorted(known)))
    return (Problem(message, origin, "ledger", ledger) for ledger, origin in uses if ledger not in known)


def validate_day(inputs: DayInputs, rules: DayRules, *, allows_copies: bool = False) -> None:
    opening, ours, theirs = inputs.opening, inputs.ours, inputs.theirs
    problems = [
        *repeated_records(opening.ledgers, "ledger", lambda row: row.ledger),
        *repeated_records(ours.prices, "contract", _market_key),
        *repeated_records(ours.rates, "contract", _market_key),
        *repeated_records(ours.messages, "client", lambda row: (row.ledger, row.client, row.contract)),
        *_contradictions(ours.prices, PRICE_FIELDS),
        *_contradictions(ours.rates, [name for names in RATE_PARTS.values() for name in names]),
        *repeated_records(theirs.funds or (), "ledger", lambda row: row.ledger),
    ]
    if not opening.ledgers:
        problems.append(Problem(Msg("The opening table lists no ledger.")))
    keyed = (
        (opening.positions, POSITION_KEY),
        (ours.trades, TRADE_KEY),
        (theirs.trades, TRADE_KEY),
        (theirs.positions, ACCOUNT_KEY),
    )
    given = [(frame, key) for frame, key in keyed if frame is not None]
    repeats = side_by_side(
        lambda pair: repeated_rows(*pair, allows_copies=allows_copies and pair[1] == TRADE_KEY),
        given,
        sum(frame.height for frame, _ in given),
    )
    for (frame, _), repeated in zip(given, repeats, strict=True):
        problems += [*repeated, *_foreign_contracts(frame, rules)]
    for record in ours.client_records():
        try:
            rules.contract(record.contract, record.origin)
        except InputError as error:
            problems += error.problems
    cleared_trades = theirs.trades if ours.trades is None else ours.trades
    problems += _unknown_ledgers(inputs, [f for f in (opening.positions, cleared_trades) if f is not None])
    refuse_if_any(problems)
