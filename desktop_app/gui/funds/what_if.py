"""Clears again at supposed prices, for the day in view or for the next one so far."""

from pathlib import Path

from PySide6.QtWidgets import QWidget
from shiboken6 import isValid

from desktop_app.desk.days.what_if import Supposed, at_other_prices, intraday, typed_supposition
from desktop_app.desk.files.mappings import list_mappings
from desktop_app.desk.system.progress import Progress
from desktop_app.domain.money import grouped, plain
from desktop_app.domain.text import sentences, tr
from desktop_app.gui.widgets import files
from desktop_app.gui.widgets.basics import button, choice, column, panel, row
from desktop_app.gui.widgets.dialogs import Fields
from desktop_app.gui.widgets.documents import BlockView
from desktop_app.gui.workspace import Workspace
from desktop_app.reconcile.day import CheckedDay
from desktop_app.reports.document import Notice, Paragraph
from desktop_app.reports.reconciliation import before_and_after


class WhatIfPage(QWidget):
    def __init__(self, workspace: Workspace, day: CheckedDay) -> None:
        super().__init__()
        self._workspace, self._day = workspace, day
        self._folder: Path | None = None
        modes = {
            "day": tr("{day}, at other prices", day=day.rules.day),
            "intraday": tr("The next trading day, so far (intraday)"),
        }
        self._mode = choice("what_if_mode", modes)
        self._mode.activated.connect(self._show_mode)
        self._add_folder = button(tr("Add its trades and cash…"), "intraday_folder", self._choose_folder)
        self._fields = Fields()
        self._fields.add("move", tr("Move all prices by (%)"), hint="-5")
        for code in day.cleared.positions["contract"].unique().sort():
            self._fields.add(code, code, hint=plain(day.market.price(code)))
        self._fields.setMinimumHeight(120)
        self._result = BlockView(
            "what_if_result", [Paragraph(tr("Enter a move or some prices, then clear. Nothing is stored."))]
        )
        controls = panel(
            column(
                self._mode,
                self._add_folder,
                self._fields,
                button(tr("Clear at these prices"), "suppose", self._clear, main=True),
            )
        )
        controls.setFixedWidth(340)
        self.setLayout(row(controls, self._result))
        self._show_mode()

    def _show_mode(self) -> None:
        self._add_folder.setVisible(self._mode.currentData() == "intraday")

    def _choose_folder(self) -> None:
        if folder := files.choose_folder(self, tr("Choose the day's folder")):
            self._folder = folder
            self._clear()

    def _clear(self) -> None:
        prices, day, folder = self._fields.texts(), self._day, self._folder
        move, is_intraday = prices.pop("move"), self._mode.currentData() == "intraday"

        def clear(_: Progress) -> Supposed:
            supposition = typed_supposition(move, prices)
            return (
                intraday(day, supposition, folder, list_mappings(self._workspace.desk))
                if is_intraday
                else at_other_prices(day, supposition)
            )

        def show(supposed: Supposed) -> None:
            calls = [
                tr(
                    "Ledger {ledger} would be called for {amount}.",
                    ledger=funds.ledger,
                    amount=grouped(funds.margin_call),
                )
                for funds in supposed.after.ledgers
                if funds.margin_call
            ]
            notes = [tr("An option keeps its price unless you enter one. Nothing is stored.")]
            if is_intraday:
                notes.append(
                    tr("Trades and cash from {path}.", path=folder)
                    if folder
                    else tr("No trade or cash of that day is included.")
                )
                notes.append(tr("{label}: {value}", label=tr("Rule"), value=day.rules.cite("intraday")))
            headlines = map(Notice, calls or [tr("There would be no margin call.")])
            if isValid(self):
                self._result.show_blocks(
                    [
                        *headlines,
                        *before_and_after(supposed.before, supposed.after.ledgers),
                        Paragraph(sentences(notes)),
                    ]
                )

        self._workspace.worker.run(clear, show)
