"""The collateral that the day in view was cleared with."""

import polars as pl
from PySide6.QtWidgets import QWidget

from desktop_app.domain import labels
from desktop_app.domain.money import PRICE_PLACES, scaled, to_fen
from desktop_app.domain.text import Msg, tr
from desktop_app.gui.widgets.table import DataTable
from desktop_app.gui.workspace import Workspace
from desktop_app.reconcile.day import CheckedDay
from desktop_app.reports import views
from desktop_app.reports.document import Document
from desktop_app.reports.views import Row
from desktop_app.reports.workings.funds import holding_working

_COLLATERAL = (
    views.text("ledger"),
    views.text("client"),
    views.worded("kind", labels.COLLATERAL_KINDS, Msg("Kind")),
    views.text("asset", Msg("Asset")),
    views.price("quantity", Msg("Quantity")),
    views.price("price", Msg("Benchmark price")),
    views.text("benchmark", Msg("Priced at")),
    views.price("ratio", Msg("Share counted")),
    views.text("maturity", Msg("Maturity")),
    views.money("value", Msg("Value after haircut")),
)


def _collateral_frame(day: CheckedDay) -> pl.DataFrame:
    return pl.DataFrame(
        [
            {
                **{name: getattr(valued.holding, name) for name in ("ledger", "client", "kind", "asset")},
                "quantity": scaled(valued.holding.quantity, PRICE_PLACES),
                "price": scaled(valued.price, PRICE_PLACES),
                "benchmark": valued.benchmark,
                "ratio": scaled(round(valued.holding.ratio, PRICE_PLACES), PRICE_PLACES),
                "maturity": str(valued.holding.maturity or ""),
                "value": to_fen(valued.value),
            }
            for valued in day.cleared.collateral
        ],
        infer_schema_length=None,
    )


def cleared_page(workspace: Workspace, day: CheckedDay) -> QWidget:
    def explain(record: Row, _: str) -> Document:
        return holding_working(day, day.cleared.collateral[record["index"]])

    frame = _collateral_frame(day).with_row_index()
    return DataTable(workspace, "collateral", tr("Collateral"), frame, _COLLATERAL, explain=explain)
