"""A screen is drawn afresh from the workspace whenever that changes, and only while it is in view."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QLayout, QScrollArea, QTabWidget, QVBoxLayout, QWidget

from desktop_app.domain.text import tr
from desktop_app.gui.widgets.basics import button, card, column, label, panel, row
from desktop_app.gui.workspace import Workspace


class Screen(QScrollArea):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(widgetResizable=True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.workspace = workspace
        self._is_current = False
        self.open_tabs: dict[str, str] = {}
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

    def tabs(self, group: str = "", /, **pages: tuple[str, Callable[[], QWidget]]) -> QTabWidget:
        """Named tabs. Each is built when first shown, and the screen stays on it when it is drawn again.

        Tabs within a tab name it as their `group`.
        """
        tabs, names, waiting = QTabWidget(), list(pages), dict(pages)
        tabs.setDocumentMode(bool(group))
        holders = [column() for _ in pages]
        for (title, _), holder in zip(pages.values(), holders, strict=True):
            tabs.addTab(panel(holder, 6), title)

        def show(index: int) -> None:
            self.open_tabs[group] = names[index]
            if page := waiting.pop(names[index], None):
                holders[index].addWidget(page[1]())

        wanted = self.open_tabs.get(group, "")
        tabs.setCurrentIndex(names.index(wanted) if wanted in names else 0)
        show(tabs.currentIndex())
        self.open_tabs[group] = wanted
        tabs.currentChanged.connect(show)
        return tabs

    def go_to_tab(self, name: str) -> None:
        path = name.split("/")
        self.open_tabs.update(zip(["", *path], path, strict=False))
        self._outdated()

    def not_imported(self) -> QVBoxLayout:
        view = self.workspace.view
        heading = label(
            tr("{exchange} {day} has not been imported yet", exchange=view.exchange, day=view.day), "heading"
        )
        advice = label(tr("Drop the day's folder on this window, or choose another day above."))
        go = button(tr("Go to Today"), "go_to_today", lambda: self.workspace.screen_wanted.emit("today"), main=True)
        return column(card(heading, advice, row(go, None)), None)
