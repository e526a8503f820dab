"""The tables of a client's statement, for all clients at once."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from operator import itemgetter

import polars as pl

from desktop_app.clearing.clients.exchange_day import ClientRecords
from desktop_app.clearing.clients.funds import ClientsDay
from desktop_app.domain import labels
from desktop_app.domain.money import PRICE_PLACES, to_fen, wide
from desktop_app.domain.tables import POSITION_KEY
from desktop_app.domain.text import Msg
from desktop_app.reports import views
from desktop_app.reports.document import Table, with_totals
from desktop_app.reports.views import Field


def _day(key: str, title: Msg) -> Field:
    return Field(key, title, itemgetter(key))


_DAY, _OPENED = _day("day", Msg("Trading day")), _day("opened", Msg("Opened on"))
_WHERE = (
    views.worded("exchange", labels.EXCHANGES, Msg("Exchange")),
    views.text("client", Msg("Trading code")),
    views.text("contract"),
)
_HEDGE, _SIDE = views.worded("hedge", labels.HEDGES), views.worded("held", labels.HELD_SIDES, Msg("Side"))
_OPEN_PRICE, _PREVIOUS = views.price("open_price", Msg("Opening price")), views.price("prev_settlement")
_CLOSED_PNL, _OPEN_PNL = views.money("pnl", Msg("Closed P&L")), views.money("pnl", Msg("Open P&L"))


@dataclass(frozen=True)
class _Section:
    title: Msg
    view: tuple[Field, ...]
    sums: tuple[str, ...]


SECTIONS = {
    "cash": _Section(
        Msg("Cash items"),
        (
            _DAY,
            views.worded("kind", labels.CASH_KINDS, Msg("Kind")),
            views.text("remarks", Msg("Remarks")),
            views.money("amount", Msg("Amount (RMB)")),
        ),
        ("amount",),
    ),
    "trades": _Section(
        Msg("Transaction record"),
        (
            _DAY,
            *_WHERE,
            views.worded("side", labels.SIDES),
            _HEDGE,
            views.price("price"),
            views.count("lots"),
            views.money("turnover", Msg("Turnover")),
            views.worded("offset", labels.OFFSETS),
            views.money("fees"),
            _CLOSED_PNL,
            views.money("premium"),
            views.text("trade_id"),
        ),
        ("lots", "turnover", "fees", "pnl", "premium"),
    ),
    "movements": _Section(
        Msg("Changes other than trades"), (_DAY, *_WHERE, *views.MOVEMENTS[3:-2], views.money("fees")), ("fees",)
    ),
    "deliveries": _Section(Msg("Deliveries"), (_DAY, *_WHERE, *views.DELIVERY_STEPS[3:]), views.DELIVERY_SUMS[1:]),
    "closed": _Section(
        Msg("Positions closed"),
        (
            _DAY,
            *_WHERE,
            _OPENED,
            _HEDGE,
            _SIDE,
            views.count("lots"),
            _OPEN_PRICE,
            _PREVIOUS,
            views.price("price"),
            _CLOSED_PNL,
        ),
        ("lots", "pnl"),
    ),
    "lots": _Section(
        Msg("Position details"),
        (
            *_WHERE,
            _OPENED,
            _HEDGE,
            _SIDE,
            views.count("lots"),
            _OPEN_PRICE,
            _PREVIOUS,
            views.price("settlement"),
            views.money("since_opening", Msg("P&L since opening")),
            _OPEN_PNL,
            views.money("margin", Msg("Own margin")),
        ),
        ("lots", "since_opening", "pnl", "margin"),
    ),
    "positions": _Section(
        Msg("Position summary"),
        (
            *_WHERE,
            _HEDGE,
            views.count("long"),
            views.price("long_average", Msg("Average buying price")),
            views.count("short"),
            views.price("short_average", Msg("Average selling price")),
            _PREVIOUS,
            views.price("settlement"),
            _OPEN_PNL,
            views.money("margin"),
            views.money("long_value", Msg("Long options at market")),
            views.money("short_value", Msg("Short options at market")),
        ),
        ("long", "short", "pnl", "margin", "long_value", "short_value"),
    ),
}
# An average price is shown to three decimals.
_AVERAGE_STEP = 10 ** (PRICE_PLACES - 3)


def _lots_with_margin(records: ClientRecords) -> pl.DataFrame:
    """Each side's own margin, shared among its lots so that the shares add up."""
    lots = records.lots.join(
        records.positions.select(*POSITION_KEY, "long_margin", "short_margin"), on=POSITION_KEY, maintain_order="left"
    )
    side, own = [*POSITION_KEY, "is_long"], pl.when("is_long").then(wide("long_margin")).otherwise(wide("short_margin"))
    lots = lots.with_columns(
        so_far=(own * pl.col("lots").cum_sum().over(side) // pl.col("lots").sum().over(side)).cast(pl.Int64)
    )
    return lots.with_columns(margin=pl.col("so_far") - pl.col("so_far").shift(fill_value=0).over(side)).sort(
        side, maintain_order=True
    )


def _summary(records: ClientRecords) -> pl.DataFrame:
    costs = {
        f"{name}_cost": (wide("open_price") * wide("lots") * is_side.cast(pl.Int128)).sum()
        for name, is_side in (("long", pl.col("is_long")), ("short", ~pl.col("is_long")))
    }
    summary = records.positions.join(
        records.lots.group_by(POSITION_KEY).agg(pl.sum("pnl"), **costs), on=POSITION_KEY, maintain_order="left"
    )
    return summary.with_columns(
        pl.when(pl.col(side) > 0)
        .then(
            (
                (pl.col(f"{side}_cost") // wide(side).clip(lower_bound=1) + _AVERAGE_STEP // 2)
                // _AVERAGE_STEP
                * _AVERAGE_STEP
            ).cast(pl.Int64)
        )
        .alias(f"{side}_average")
        for side in ("long", "short")
    )


class Sections:
    """Sorted by account once, so that each statement costs the same however many clients there are."""

    def __init__(self, cleared: Sequence[ClientsDay]) -> None:
        found: dict[str, list[pl.DataFrame]] = defaultdict(list)
        for day in cleared:
            for exchange, records in day.exchanges.items():
                frames = {
                    "trades": records.trades,
                    "closed": records.closed,
                    "movements": records.movements,
                    "deliveries": records.deliveries,
                }
                frames |= (
                    {"lots": _lots_with_margin(records), "positions": _summary(records)} if day is cleared[-1] else {}
                )
                for name, frame in frames.items():
                    held_side = [pl.when("is_long").then(pl.lit("long")).otherwise(pl.lit("short")).alias("held")] * (
                        "is_long" in frame.columns
                    )
                    whole = frame.with_columns(*held_side, day=pl.lit(day.day), exchange=pl.lit(exchange))
                    found[name].append(whole.select("account", *(field.key for field in SECTIONS[name].view)))
        rows = [
            vars(item) | {"amount": to_fen(item.amount) * (1 if item.kind in ("deposit", "interest") else -1)}
            for day in cleared
            for item in day.cash
        ]
        found["cash"] = [pl.DataFrame(rows, infer_schema_length=None)] if rows else []
        self._frames = {
            name: pl.concat(parts, how="vertical_relaxed").sort("account", maintain_order=True)
            for name, parts in found.items()
            if parts
        }
        self._spans = {name: self._spans_of(frame) for name, frame in self._frames.items()}

    @staticmethod
    def _spans_of(frame: pl.DataFrame) -> dict[str, tuple[int, int]]:
        spans = frame.with_row_index().group_by("account").agg(pl.first("index"), pl.len())
        return {account: (start, length) for account, start, length in spans.iter_rows()}

    def tables(self, account: str, names: Iterable[str] = SECTIONS) -> Iterator[Table]:
        for name in names:
            if span := self._spans.get(name, {}).get(account):
                section = SECTIONS[name]
                table = views.table_of(self._frames[name].slice(*span), section.view)
                sums = (index for index, field in enumerate(section.view) if field.key in section.sums)
                yield with_totals(table.headings, table.rows, sums, str(section.title))
