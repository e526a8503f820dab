"""The verdict, then every difference, then our own positions and trades."""

from functools import partial

from PySide6.QtWidgets import QLayout, QWidget

from desktop_app.desk.documents import save_reconciliation
from desktop_app.desk.history import StoredDay
from desktop_app.domain.text import language, tr
from desktop_app.gui.disputes.letter import ask_for_letter
from desktop_app.gui.reconciliation.entries import entries_page
from desktop_app.gui.reconciliation.expiry import charges_page, expiry_page
from desktop_app.gui.reconciliation.market import prices_page, rates_page
from desktop_app.gui.reconciliation.versions import versions_page
from desktop_app.gui.widgets.basics import button, column, label, panel, row
from desktop_app.gui.widgets.screen import Screen
from desktop_app.gui.widgets.table import DataTable
from desktop_app.gui.widgets.verdict import verdict_card
from desktop_app.reports import views
from desktop_app.reports.workings.market import break_working
from desktop_app.reports.workings.positions import account_working, trade_working


class ReconciliationScreen(Screen):
    def build(self) -> QLayout:
        workspace, stored = self.workspace, self.workspace.view.stored
        if stored is None:
            layout = self.not_imported()
            layout.insertWidget(1, entries_page(workspace), 10)
            return layout
        day = stored.checked
        tabs = self.tabs(
            differences=(tr("Differences"), partial(self._differences, stored)),
            positions=(
                tr("Our positions"),
                lambda: DataTable(
                    workspace,
                    "accounts",
                    tr("Positions"),
                    day.cleared.accounts,
                    views.ACCOUNTS,
                    explain=partial(account_working, day),
                ),
            ),
            trades=(
                tr("Our trades"),
                lambda: DataTable(
                    workspace,
                    "trades",
                    tr("Trades"),
                    day.cleared.trades,
                    views.TRADES,
                    explain=lambda row, _: trade_working(day, row),
                ),
            ),
            prices=(tr("Settlement prices"), partial(prices_page, workspace, day)),
            rates=(tr("Rates"), partial(rates_page, workspace, day)),
            expiry=(tr("Exercise and expiry"), partial(expiry_page, workspace, day)),
            charges=(tr("Other charges"), partial(charges_page, workspace, day)),
            entries=(tr("Entries"), partial(entries_page, workspace)),
            versions=(tr("Files and versions"), partial(versions_page, workspace, stored)),
        )
        layout = column(verdict_card(stored, "heading"), tabs)
        layout.setStretchFactor(tabs, 1)
        return layout

    def _differences(self, stored: StoredDay) -> QWidget:
        breaks = stored.checked.comparison.breaks
        report = button(tr("Save the report…"), "save_report", self._save_report)
        if breaks.is_empty():
            return panel(
                column(label(tr("No difference was found in what was compared.")), row(report, None), None), 12
            )
        letter = button(
            tr("Prepare the objection…"), "prepare_letter", lambda: ask_for_letter(self.workspace), main=True
        )
        letter.setEnabled(not stored.stale)
        return DataTable(
            self.workspace,
            "breaks",
            tr("Differences"),
            breaks,
            views.BREAKS,
            [letter, report],
            lambda row, _: break_working(stored.checked, row),
        )

    def _save_report(self) -> None:
        desk, view, words = self.workspace.desk, self.workspace.view, language()
        name = f"{tr('Reconciliation Report')} {view.exchange} {view.day}.pdf"
        self.workspace.save_as(name, lambda path: save_reconciliation(desk, view.exchange, view.day, path, words))
