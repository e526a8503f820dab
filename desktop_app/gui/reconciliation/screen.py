"""The verdict, then every difference, then our own positions and trades."""

from PySide6.QtWidgets import QLayout, QWidget

from desktop_app.desk.documents import save_reconciliation
from desktop_app.desk.history import StoredDay
from desktop_app.domain.text import language, tr
from desktop_app.gui.disputes.letter import ask_for_letter
from desktop_app.gui.reconciliation.versions import versions_page
from desktop_app.gui.widgets.basics import button, column, label, panel, row
from desktop_app.gui.widgets.screen import Screen
from desktop_app.gui.widgets.table import DataTable
from desktop_app.gui.widgets.verdict import verdict_card
from desktop_app.reports import views


class ReconciliationScreen(Screen):
    def build(self) -> QLayout:
        workspace, stored = self.workspace, self.workspace.view.stored
        if stored is None:
            return self.not_imported()
        cleared = stored.checked.cleared
        tabs = self.tabs(
            (tr("Differences"), self._differences(stored)),
            (tr("Our positions"), DataTable(workspace, "accounts", tr("Positions"), cleared.accounts, views.ACCOUNTS)),
            (tr("Our trades"), DataTable(workspace, "trades", tr("Trades"), cleared.trades, views.TRADES)),
            (tr("Files and versions"), versions_page(workspace, stored)),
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
        return DataTable(self.workspace, "breaks", tr("Differences"), breaks, views.BREAKS, [letter, report])

    def _save_report(self) -> None:
        desk, view, words = self.workspace.desk, self.workspace.view, language()
        name = f"{tr('Reconciliation Report')} {view.exchange} {view.day}.pdf"
        self.workspace.save_as(name, lambda path: save_reconciliation(desk, view.exchange, view.day, path, words))
