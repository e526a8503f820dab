"""Each ledger's funds beside the exchange's, and the collateral behind them."""

from collections.abc import Callable
from decimal import Decimal
from functools import partial

import polars as pl
from PySide6.QtWidgets import QLayout, QWidget

from desktop_app.clearing.funds import LedgerFunds
from desktop_app.domain import labels
from desktop_app.domain.money import PRICE_PLACES, ZERO, grouped, scaled, to_fen
from desktop_app.domain.tables import FUNDS_ITEMS
from desktop_app.domain.text import Msg, tr
from desktop_app.gui.funds.ahead import accruals_page, ahead_page
from desktop_app.gui.funds.what_if import WhatIfPage
from desktop_app.gui.widgets.basics import card, column, label, panel
from desktop_app.gui.widgets.frame_model import STRONG
from desktop_app.gui.widgets.screen import Screen
from desktop_app.gui.widgets.table import DataTable
from desktop_app.gui.widgets.verdict import verdict_card
from desktop_app.reconcile.day import CheckedDay
from desktop_app.reports import views
from desktop_app.reports.document import Document
from desktop_app.reports.reconciliation import OWN_ITEMS
from desktop_app.reports.views import Row
from desktop_app.reports.wording import funds_caveats, inclusions
from desktop_app.reports.workings.funds import funds_working, holding_working
from desktop_app.reports.workings.parts import place

_FUNDS = (
    views.worded("item", labels.FIELDS, Msg("Item")),
    views.money("ours", Msg("Ours")),
    views.money("theirs", Msg("Exchange's")),
    views.money("difference", Msg("Exchange less ours")),
    views.worded("state", labels.VERDICTS | {"incomplete": Msg("Not compared")}, Msg("Reconciliation")),
)
_ITEMS = (
    views.text("ledger"),
    views.text("client"),
    views.text("name", Msg("Item")),
    views.money("amount", Msg("Amount (RMB)")),
    views.text("source", Msg("Source")),
)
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


def _funds_frame(day: CheckedDay, funds: LedgerFunds) -> pl.DataFrame:
    rows = []
    for item in (*FUNDS_ITEMS, *OWN_ITEMS):
        ours: Decimal = getattr(funds, item)
        line = {"item": item, "ours": to_fen(ours), STRONG: item in ("cash", "reserve")}
        if (theirs := day.comparison.their_figure(funds.ledger, item)) is not None:
            difference = to_fen(day.comparison.difference(funds, item) or ZERO)
            line |= {"theirs": to_fen(theirs), "difference": difference, "state": "differs" if difference else "agrees"}
        elif item in FUNDS_ITEMS:
            line["state"] = "incomplete"
        rows.append(line)
    amounts = dict.fromkeys(["ours", "theirs", "difference"], pl.Int64())
    return pl.DataFrame(rows, schema={"item": pl.String(), "state": pl.String(), STRONG: pl.Boolean(), **amounts})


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


class FundsScreen(Screen):
    def build(self) -> QLayout:
        stored = self.workspace.view.stored
        if stored is None:
            return self.not_imported()
        day = stored.checked
        workspace = self.workspace
        pages: dict[str, tuple[str, Callable[[], QWidget]]] = {
            f"ledger {funds.ledger}": (
                tr("Ledger {ledger}", ledger=funds.ledger),
                partial(self._ledger_page, day, funds),
            )
            for funds in day.cleared.ledgers
        }
        if day.cleared.collateral:
            pages["collateral"] = (tr("Collateral"), partial(self._collateral_page, day))
        if day.inputs.theirs.other_items:
            pages["items"] = (tr("Exchange's other items"), partial(self._items_page, day))
        if not stored.stale:
            pages["ahead"] = (tr("Margin ahead"), partial(ahead_page, workspace, day))
            pages["accruals"] = (tr("Interest and collateral fee"), partial(accruals_page, workspace))
            pages["what_if"] = (tr("What if"), partial(WhatIfPage, workspace, day))
        return column(*([verdict_card(stored, "heading")] if stored.stale else []), self.tabs(**pages))

    def _items_page(self, day: CheckedDay) -> QWidget:
        rows = (
            {
                "ledger": item.ledger,
                "client": item.client,
                "name": item.name,
                "amount": None if item.amount is None else to_fen(item.amount),
                "source": place(item.origin),
            }
            for item in day.inputs.theirs.other_items
        )
        return DataTable(
            self.workspace, "other_items", tr("Exchange's other items"), views.frame_of(rows, _ITEMS), _ITEMS
        )

    def _collateral_page(self, day: CheckedDay) -> QWidget:
        def explain(row: Row, _: str) -> Document:
            return holding_working(day, day.cleared.collateral[row["index"]])

        return DataTable(
            self.workspace,
            "collateral",
            tr("Collateral"),
            _collateral_frame(day).with_row_index(),
            _COLLATERAL,
            explain=explain,
        )

    def _ledger_page(self, day: CheckedDay, funds: LedgerFunds) -> QWidget:
        summary = tr(
            "Standing: {standing}. Clearing reserve {reserve}; margin call {call}; withdrawable {withdrawable}.",
            standing=labels.STANDINGS[funds.standing],
            reserve=grouped(funds.reserve),
            call=grouped(funds.margin_call),
            withdrawable=grouped(funds.withdrawable),
        )
        lines = [label(summary, "heading", "standing")]
        lines += [label(caveat, "muted") for caveat in (*funds_caveats(day.rules), *inclusions(day, funds.ledger))]
        table = DataTable(
            self.workspace,
            "funds",
            f"{tr('Funds')} {funds.ledger}",
            _funds_frame(day, funds),
            _FUNDS,
            explain=lambda row, _: funds_working(day, funds.ledger, row["item"]),
        )
        layout = column(card(*lines, tone="attention" if funds.margin_call else ""), table)
        layout.setStretchFactor(table, 1)
        return panel(layout)
