"""Saves the daily and monthly fund settlement statements."""

from collections.abc import Callable
from datetime import date
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QComboBox, QLayout, QWidget

from desktop_app.desk.desk import Desk
from desktop_app.desk.documents import save_daily_statement, save_monthly_statement
from desktop_app.domain.calendar import month_start
from desktop_app.domain.text import LANGUAGES, Msg, language, speaking, tr
from desktop_app.gui.widgets.basics import button, card, choice, column, label, row
from desktop_app.gui.widgets.screen import Screen

_Save = Callable[[Desk, str, date, Path, str], Path]


class StatementsScreen(Screen):
    # What was last chosen in each box, so that saving one file does not reset the next.
    _chosen: dict[str, str] | None = None
    _chosen_for: tuple[str, date] | None = None

    def build(self) -> QLayout:
        view = self.workspace.view
        if not view.days:
            return self.not_imported()
        if self._chosen_for != (view.exchange, view.day):
            self._chosen_for = (view.exchange, view.day)
            self._chosen = {
                "daily": str(view.day),
                "monthly": str(month_start(view.day)),
                "statement_language": language(),
            }
        days = [status.day for status in reversed(view.days)]
        self._language = self._choice("statement_language", LANGUAGES)
        monthly = self._statement(
            Msg("Monthly Fund Settlement Statement"),
            tr(
                "For each ledger: a line for every trading day, totals and the closing balance. It names any day that "
                "is missing or differs."
            ),
            self._choice("monthly", {str(month_start(day)): f"{day:%Y-%m}" for day in days}),
            save_monthly_statement,
        )
        daily = self._statement(
            Msg("Daily Fund Settlement Statement"),
            tr(
                "For each ledger: from opening cash to the clearing reserve, the margin call and the amount that may "
                "be withdrawn."
            ),
            self._choice("daily", {str(day): str(day) for day in days}),
            save_daily_statement,
        )
        heading = row(label(tr("Statements"), "title"), None, label(tr("Language"), wrap=False), self._language)
        return column(heading, monthly, daily, None)

    def _choice(self, name: str, options: dict[str, str]) -> QComboBox:
        chosen = self._chosen or {}
        box = choice(name, options, chosen.get(name))
        box.activated.connect(lambda: chosen.update({name: box.currentData()}))
        return box

    def _statement(self, title: Msg, description: str, period: QComboBox, save: _Save) -> QWidget:
        def write(suffix: str) -> None:
            desk, exchange = self.workspace.desk, self.workspace.view.exchange
            day, words = date.fromisoformat(period.currentData()), self._language.currentData()
            with speaking(words):
                name = f"{title} {exchange} {period.currentText()}{suffix}"
            self.workspace.save_as(name, lambda path: save(desk, exchange, day, path, words))

        pdf = button(tr("Save as PDF…"), f"{period.objectName()}_pdf", partial(write, ".pdf"), main=True)
        excel = button(tr("Save as Excel…"), f"{period.objectName()}_excel", partial(write, ".xlsx"))
        return card(label(str(title), "heading"), label(description, "muted"), row(period, pdf, excel, None))
