"""A screen is drawn afresh from the workspace whenever that changes, and only while it is in view."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QLayout, QScrollArea, QTabWidget, QWidget

from desktop_app.domain.text import tr
from desktop_app.gui.widgets.basics import button, card, column, label, panel, row
from desktop_app.gui.workspace import Workspace


class Screen(QScrollArea):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(widgetResizable=True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.workspace = workspace
        self._is_current = False
        self._tab = 0
        workspace.changed.connect(self._outdated)

    def build(self) -> QLayout:
        raise NotImplementedError

    def _outdated(self) -> None:
        self._is_current = False
        if self.isVisible():
            self._draw()

    def showEvent(self, event: QShowEvent) -> None:
        if not self._is_current:
            self._draw()
        super().showEvent(event)

    def _draw(self) -> None:
        self._is_current = True
        if old := self.takeWidget():
            old.deleteLater()
        page = panel(self.build(), 14)
        page.setObjectName("page")
        self.setWidget(page)
        page.show()

    def tabs(self, *pages: tuple[str, QWidget]) -> QTabWidget:
        """Tabs that stay on the same page when the screen is drawn again."""
        tabs = QTabWidget()
        for title, page in pages:
            tabs.addTab(panel(column(page), 6), title)
        tabs.setCurrentIndex(self._tab)
        tabs.currentChanged.connect(self._remember_tab)
        return tabs

    def _remember_tab(self, index: int) -> None:
        self._tab = index

    def not_imported(self) -> QLayout:
        view = self.workspace.view
        heading = label(
            tr("{exchange} {day} has not been imported yet", exchange=view.exchange, day=view.day), "heading"
        )
        advice = label(tr("Drop the day's folder on this window, or choose another day above."))
        go = button(tr("Go to Today"), "go_to_today", lambda: self.workspace.screen_wanted.emit("today"), main=True)
        return column(card(heading, advice, row(go, None)), None)
