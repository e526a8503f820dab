"""A month's calendar, with each day's state at each exchange."""

from collections.abc import Mapping
from datetime import date, timedelta
from functools import partial

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QGridLayout, QWidget
from shiboken6 import isValid

from desktop_app.desk.disputes.deadlines import day_states
from desktop_app.domain import labels
from desktop_app.domain.calendar import days_from, month_start
from desktop_app.domain.text import Msg, tr
from desktop_app.gui.widgets.basics import Slot, button, card, column, label, panel, row
from desktop_app.gui.widgets.dialogs import show_in_dialog
from desktop_app.gui.workspace import Workspace

_WEEKDAYS = (Msg("Monday"), Msg("Tuesday"), Msg("Wednesday"), Msg("Thursday"), Msg("Friday"))
_CALM = ("signed", "agrees", "no_difference", "known", "disputed")


class MonthView(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace, self._month = workspace, month_start(workspace.view.day)
        self._title, self._grid = label(role="title", name="month", wrap=False), Slot()
        moves = [
            button(text, name, partial(self._move, months))
            for text, name, months in (
                (tr("A year earlier"), "year_before", -12),
                (tr("Earlier"), "month_before", -1),
                (tr("Later"), "month_after", 1),
                (tr("A year later"), "year_after", 12),
            )
        ]
        self.setLayout(layout := column(row(self._title, None, *moves), self._grid))
        layout.setStretchFactor(self._grid, 1)
        self._move(0)

    def _move(self, months: int) -> None:
        self._month = first = month_start(self._month, months)
        last, desk = month_start(first, 1) - timedelta(days=1), self._workspace.desk
        exchanges = [membership.exchange for membership in self._workspace.view.firm.memberships]
        self._workspace.worker.run(
            lambda _: {x: day_states(desk, x, first, last) for x in exchanges}, partial(self._show, first, last)
        )

    def _go(self, exchange: str, day: date) -> None:
        self._workspace.show(exchange, day)
        self.window().close()

    def _show(self, first: date, last: date, states: Mapping[str, Mapping[date, str]]) -> None:
        if not isValid(self):
            return
        self._title.setText(f"{first:%Y-%m}")
        grid, weekdays = QGridLayout(), [day for day in days_from(first, last) if day.weekday() < len(_WEEKDAYS)]
        grid.setSpacing(3)
        for index, name in enumerate(_WEEKDAYS):
            grid.addWidget(label(str(name), "muted"), 0, index)
            grid.setColumnStretch(index, 1)
        for day in weekdays:
            lines = []
            for exchange, own in states.items():
                if day in own:
                    lines.append(
                        button(
                            f"{labels.EXCHANGES[exchange]}  {labels.DAY_STATES[own[day]]}",
                            f"{exchange} {day}",
                            partial(self._go, exchange, day),
                        )
                    )
                    lines[-1].setProperty("role", "calm" if own[day] in _CALM else "pressing")
            cell = card(label(str(day.day), "muted"), *lines, None)
            if inner := cell.layout():
                inner.setContentsMargins(6, 2, 6, 2)
                inner.setSpacing(1)
            week = 1 + ((day - weekdays[0]).days + weekdays[0].weekday()) // 7
            grid.addWidget(cell, week, day.weekday())
            grid.setRowStretch(week, 1)
        self._grid.show_widget(panel(grid))


def show_month(workspace: Workspace) -> None:
    show_in_dialog(workspace.window, tr("Calendar"), MonthView(workspace), QSize(1150, 660))
