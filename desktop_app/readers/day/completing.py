"""Fills in the ledger, hedge flag, time and close-today that a layout lacks, and notes what that leaves uncompared."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import polars as pl

from desktop_app.domain.codes import code_key_expr, known_ledger
from desktop_app.domain.contracts import contract_key_expr
from desktop_app.domain.problems import Origin, Problem, origin_of, problems_in, refuse_if_any
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import TRADES, ExchangeFunds
from desktop_app.domain.text import Msg

_CLIENT = code_key_expr("client").alias("client_key")
_CONTRACT = contract_key_expr().alias("contract_key")
_TRADE_KEY = (_CONTRACT, code_key_expr("trade_id").alias("trade_key"), pl.col("side").alias("side_key"))


def lacks(frame: pl.DataFrame | None, name: str) -> bool:
    return frame is not None and (name not in frame.columns or frame[name].null_count() > 0) and frame.height > 0


def _filled(
    frame: pl.DataFrame, name: str, sources: Iterable[pl.DataFrame | None], key: Sequence[pl.Expr]
) -> pl.DataFrame:
    """Takes `name` from the rows of `sources` that have the same key, where they all give the same."""
    if not lacks(frame, name):
        return frame
    known = [s.select(*key, found=name).drop_nulls() for s in sources if s is not None and name in s.columns]
    if not any(rows.height for rows in known):
        return frame
    names = known[0].columns[:-1]
    only = pl.concat(known)
    if only.select(names).hash_rows().n_unique() < only.height:
        only = only.unique().unique(names, keep="none")
    joined = frame.with_columns(*key).join(only, on=names, how="left", maintain_order="left")
    return joined.with_columns(pl.coalesce(name, "found").alias(name)).drop(*names, "found")


def _with_column(frame: pl.DataFrame, name: str, dtype: Any = pl.String) -> pl.DataFrame:
    return frame if name in frame.columns else frame.with_columns(pl.lit(None, dtype).alias(name))


class Completer:
    """`stated` are the day's tables as the files gave them. `clients` gives a ledger for a client."""

    def __init__(
        self, ledgers: Sequence[str], stated: Sequence[pl.DataFrame | None], clients: Iterable[tuple[str, str]]
    ) -> None:
        self.ledgers = ledgers
        self.stated = [frame for frame in stated if frame is not None]
        self.clients = pl.DataFrame(list(clients), schema={"client": pl.String, "ledger": pl.String}, orient="row")
        self.warnings: list[Problem] = []

    def with_ledger(self, frame: pl.DataFrame, *, is_ours: bool) -> pl.DataFrame:
        frame = _with_column(frame, "ledger")
        if not lacks(frame, "ledger"):
            return frame
        if len(self.ledgers) == 1:
            return frame.with_columns(pl.col("ledger").fill_null(self.ledgers[0]))
        if "client" in frame.columns:
            frame = _filled(frame, "ledger", [self.clients], [_CLIENT])
            if "trade_id" in frame.columns:
                frame = _filled(
                    frame, "ledger", (s for s in self.stated if "trade_id" in s.columns), (*_TRADE_KEY, _CLIENT)
                )
            frame = _filled(
                _filled(frame, "ledger", self.stated, [_CLIENT, _CONTRACT]), "ledger", self.stated, [_CLIENT]
            )
        if "member" in frame.columns:
            named = {code: known_ledger(code, self.ledgers) for code in frame["member"].unique().drop_nulls()}
            named = {code: ledger for code, ledger in named.items() if ledger in self.ledgers or not is_ours}
            frame = frame.with_columns(
                pl.col("ledger").fill_null(pl.col("member").replace_strict(named, default=None, return_dtype=pl.String))
            )
        if not is_ours:
            return frame.with_columns(pl.col("ledger").fill_null(self.ledgers[0] if self.ledgers else ""))
        message = Msg(
            "The file does not say which ledger this belongs to. List the client in a clients table, or map a ledger."
        )
        unplaced = (
            _with_column(frame, "client").filter(pl.col("ledger").is_null()).unique("client", maintain_order=True)
        )
        refuse_if_any(problems_in(unplaced, lambda row: Problem(message, origin_of(row), "client", row["client"])))
        return frame

    def with_hedge(self, frame: pl.DataFrame, *, is_cleared: bool = True) -> pl.DataFrame:
        frame = _with_column(frame, "hedge")
        if not lacks(frame, "hedge"):
            return frame
        if "trade_id" in frame.columns:
            frame = _filled(frame, "hedge", (s for s in self.stated if "trade_id" in s.columns), _TRADE_KEY)
        frame = _filled(_filled(frame, "hedge", self.stated, [_CLIENT, _CONTRACT]), "hedge", self.stated, [_CLIENT])
        if is_cleared and (unknown := frame.filter(pl.col("hedge").is_null())).height:
            message = Msg("The file gives no hedge flag. Rows taken as speculative: {count}.", count=unknown.height)
            self.warnings.append(Problem(message, Origin(unknown["file"][0])))
        return frame.with_columns(pl.col("hedge").fill_null("spec"))

    def trades(
        self, frame: pl.DataFrame | None, other: pl.DataFrame | None, *, is_cleared: bool
    ) -> pl.DataFrame | None:
        """`other` is the other side's trades. A row marked `is_vague` does not say which day's lots it closes."""
        if frame is None:
            return None
        frame = self.with_hedge(self.with_ledger(frame, is_ours=is_cleared), is_cleared=is_cleared)
        frame = _filled(_with_column(frame, "time", pl.Int64), "time", [other], _TRADE_KEY)
        if "is_vague" in frame.columns and other is not None:
            is_vague = pl.col("is_vague").fill_null(False) & (pl.col("offset") == "close")
            frame = frame.with_columns(offset=pl.when(~is_vague).then("offset"))
            frame = _filled(frame, "offset", [other.filter(pl.col("offset") != "open")], _TRADE_KEY)
        # With no time, trades apply in the order of their ids.
        return frame.with_columns(pl.col("time").fill_null(0), pl.col("offset").fill_null("close")).select(*TRADES)

    def funds(self, funds: Sequence[ExchangeFunds]) -> tuple[ExchangeFunds, ...]:
        """A member file's one account is the firm's one ledger, whatever each calls it."""
        if len(funds) == len(self.ledgers) == 1 and funds[0].is_member_file:
            return (replace(funds[0], ledger=self.ledgers[0]),)
        return tuple(funds)


def not_given(ours: pl.DataFrame | None, theirs: pl.DataFrame | None, ledgers: int, rules: DayRules) -> tuple[str, ...]:
    if ours is None or theirs is None:
        return ()
    names = [name for name in ("ledger", "hedge", "time") if lacks(ours, name) or lacks(theirs, name)]
    if ledgers == 1 and "ledger" in names:
        names.remove("ledger")
    if rules.exchange.close_rule == "as_stated" and any(has_vague_closes(frame) for frame in (ours, theirs)):
        names.append("close_today")
    return tuple(f"trade.{name}" for name in names)


def has_vague_closes(trades: pl.DataFrame) -> bool:
    return "is_vague" in trades.columns and trades.filter(pl.col("is_vague"), pl.col("offset") == "close").height > 0
