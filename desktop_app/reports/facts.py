"""A cause's facts as a table for people."""

from decimal import Decimal

from desktop_app.domain import labels
from desktop_app.domain.labels import label
from desktop_app.domain.money import percent, plain
from desktop_app.domain.text import Msg, tr
from desktop_app.reports import views
from desktop_app.reports.document import Value
from desktop_app.reports.views import Field, Row

_FIELDS = labels.FIELDS | {
    "copies": Msg("Rows for one trade"),
    "fills": Msg("Fills"),
    "opening_long": Msg("Opening long lots"),
    "opening_short": Msg("Opening short lots"),
    "exercised": Msg("Lots exercised"),
    "abandoned": Msg("Lots not exercised"),
    "assigned": Msg("Lots assigned"),
    "covered": Msg("Covered by warrants"),
    "charged": Msg("Side charged"),
    "multiplier": Msg("Multiplier"),
    "long_margin": Msg("Margin rate, long"),
    "short_margin": Msg("Margin rate, short"),
    "open_rate": Msg("Fee to open, by value"),
    "open_per_lot": Msg("Fee to open, a lot"),
    "close_rate": Msg("Fee to close, by value"),
    "close_per_lot": Msg("Fee to close, a lot"),
    "close_today_rate": Msg("Close-today fee, by value"),
    "close_today_per_lot": Msg("Close-today fee, a lot"),
    "delivery_rate": Msg("Exercise fee, by value"),
    "delivery_per_lot": Msg("Exercise fee, a lot"),
    "rounded_fees": Msg("Fees, as rounded"),
    "other_fees": labels.CASH_KINDS["fee"],
    "other_pnl": Msg("Profit or loss outside positions"),
    "order_fee": labels.CASH_KINDS["order_fee"],
    "collateral_fee": labels.CASH_KINDS["collateral_fee"],
}
_WORDS = {
    "side": labels.SIDES,
    "offset": labels.OFFSETS,
    "hedge": labels.HEDGES,
    "charged": labels.HELD_SIDES | {"both": Msg("Both sides")},
}
_TEXTS = ("trade_id", "time", "ledger", "client", "contract", "fills")


def _value(row: Row, side: str) -> Value:
    field, text = row["field"], row[side]
    if text is None:
        return tr("(absent)")
    if field == "trade":
        direction, offset, rest = text.split(" ", 2)
        return f"{label(labels.SIDES, direction)} / {label(labels.OFFSETS, offset)} {rest}"
    if field in (*_WORDS, *_TEXTS):
        return label(_WORDS.get(field, {}), text)
    if field.endswith("_rate"):
        return tr("{points} bp", points=plain(Decimal(text) * 10_000))
    return percent(Decimal(text)) if field.endswith("_margin") else Decimal(text)


FACTS_VIEW = (
    views.text("ledger"),
    views.text("client"),
    views.text("contract"),
    Field("hedge", labels.FIELDS["hedge"], lambda row: row["hedge"] and label(labels.HEDGES, row["hedge"])),
    views.text("trade_id"),
    views.worded("field", _FIELDS, Msg("Item")),
    Field("ours", Msg("Ours"), lambda row: _value(row, "ours"), True),
    Field("theirs", Msg("Exchange's"), lambda row: _value(row, "theirs"), True),
)
