"""A cause's facts as a table for people."""

from decimal import Decimal

from desktop_app.domain import labels
from desktop_app.domain.labels import label
from desktop_app.domain.text import Msg
from desktop_app.reconcile.causes.fact_words import FIELDS, value_words
from desktop_app.reports import views
from desktop_app.reports.document import Value
from desktop_app.reports.views import Field, Row

_TEXTS = ("trade_id", "time", "ledger", "client", "contract", "fills")


def _value(row: Row, side: str) -> Value:
    field, text = row["field"], row[side]
    if field == "trade" and text:
        direction, offset, rest = text.split(" ", 2)
        return f"{label(labels.SIDES, direction)} / {label(labels.OFFSETS, offset)} {rest}"
    words = value_words(field, text)
    is_number = text is not None and field not in _TEXTS and not field.endswith(("_rate", "_margin"))
    return Decimal(text) if is_number and isinstance(words, str) else str(words)


FACTS_VIEW = (
    views.text("ledger"),
    views.text("client"),
    views.text("contract"),
    Field("hedge", labels.FIELDS["hedge"], lambda row: row["hedge"] and label(labels.HEDGES, row["hedge"])),
    views.text("trade_id"),
    views.worded("field", FIELDS, Msg("Item")),
    Field("ours", Msg("Ours"), lambda row: _value(row, "ours"), True),
    Field("theirs", Msg("Exchange's"), lambda row: _value(row, "theirs"), True),
)
