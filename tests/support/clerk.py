"""Works the window as a person does: with the mouse and the keyboard, on what is visible."""

import time

from PySide6.QtCore import QEvent, QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QCheckBox, QComboBox, QDialog, QFileDialog, QLabel, QTabBar, QWidget
from shiboken6 import getAllValidWrappers, isValid, ownedByPython

from desktop_app.gui.widgets.frame_model import FrameModel
from desktop_app.gui.window import SCREENS

LEFT = Qt.MouseButton.LeftButton


def owned_twice():
    """Widgets that both their Qt parent and Python would delete, which can crash the program."""
    widgets = (w for w in getAllValidWrappers() if isinstance(w, QWidget) and isValid(w) and ownedByPython(w))
    return [(type(w).__name__, w.objectName()) for w in widgets if w.parent()]


class Clerk:
    def __init__(self, window, monkeypatch):
        self.window = window
        self.monkeypatch = monkeypatch
        self.wait()

    def wait(self):
        idle_turns = 0
        for _ in range(40_000):
            # QTest.qWait would hold the interpreter lock and starve the worker.
            time.sleep(0.002)
            QApplication.processEvents()
            QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
            idle_turns = (
                0
                if self.window.worker.is_busy or any(m.is_arranging for m in self.window.findChildren(FrameModel))
                else idle_turns + 1
            )
            if idle_turns == 3:
                assert not (doubled := owned_twice()), doubled
                return
        raise TimeoutError("the worker is still busy")

    @property
    def dialog(self):
        return next((d for d in reversed(self.window.findChildren(QDialog)) if d.isVisible()), None)

    def all(self, name, kind=QWidget):
        return [w for w in (self.dialog or self.window).findChildren(kind, name) if w.isVisible()]

    def find(self, name):
        found = self.all(name)
        assert found, f"{name} is not on the screen, which says: {self.screen_text()}"
        return found[-1]

    def text(self, name):
        widget = self.find(name)
        return widget.toPlainText() if hasattr(widget, "toPlainText") else widget.text()

    def screen_text(self):
        labels = [w.text() for w in (self.dialog or self.window).findChildren(QLabel) if w.isVisible()]
        return "\n".join([*labels, getattr(self.dialog, "text", "")])

    def click(self, name):
        widget = self.find(name)
        assert widget.isEnabled(), name
        where = QPoint(8, widget.height() // 2) if isinstance(widget, QCheckBox) else widget.rect().center()
        QTest.mouseClick(widget, LEFT, pos=where)
        self.wait()

    def type(self, name, text):
        widget = self.find(name)
        widget.selectAll()
        QTest.keyClick(widget, Qt.Key.Key_Delete)
        if text.isascii():
            QTest.keyClicks(widget, text)
        else:
            QApplication.clipboard().setText(text)
            QTest.keyClick(widget, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)

    def choose(self, name, code):
        box = self.find(name)
        index = box.findData(code)
        assert index >= 0, f"{name} does not offer {code}"
        box.showPopup()
        box.view().setCurrentIndex(box.model().index(index, 0))
        QTest.keyClick(box.view(), Qt.Key.Key_Return)
        self.wait()

    def go(self, screen):
        sidebar = self.find("sidebar")
        where = sidebar.visualItemRect(sidebar.item(list(SCREENS).index(screen))).center()
        QTest.mouseClick(sidebar.viewport(), LEFT, pos=where)
        self.wait()

    def tab(self, title):
        bars = [bar for bar in (self.dialog or self.window).findChildren(QTabBar) if bar.isVisible()]
        tabs = [(bar, index) for bar in bars for index in range(bar.count())]
        bar, index = tabs[title] if isinstance(title, int) else next(t for t in tabs if title in t[0].tabText(t[1]))
        QTest.mouseClick(bar, LEFT, pos=bar.tabRect(index).center())
        self.wait()

    def drop(self, *paths):
        data = QMimeData()
        data.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
        how = (Qt.DropAction.CopyAction, data, LEFT, Qt.KeyboardModifier.NoModifier)
        QApplication.sendEvent(self.window, QDragEnterEvent(QPointF(400, 300), *how))
        QApplication.sendEvent(self.window, QDropEvent(QPointF(400, 300), *how))
        self.wait()

    def will_pick(self, path):
        """Answers the system's file dialog, which a test cannot click."""
        self.monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(path))
        self.monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(path), ""))
        self.monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(path), ""))
        return path

    def rows(self, name):
        model = self.find(name).model
        return [[model.index(r, c).data() for c in range(model.columnCount())] for r in range(model.rowCount())]

    def click_cell(self, name, row, column=0, adding=False):
        view = self.find(name).view
        index = view.model().index(row, column)
        view.scrollTo(index)
        keys = Qt.KeyboardModifier.ControlModifier if adding else Qt.KeyboardModifier.NoModifier
        QTest.mouseClick(view.viewport(), LEFT, keys, view.visualRect(index).center())
        self.wait()

    def open_cell(self, name, row, column=0):
        self.click_cell(name, row, column)
        QTest.keyClick(self.find(name).view, Qt.Key.Key_Return)
        self.wait()

    def fill(self, **values):
        """Types or chooses each value, then accepts the form."""
        for name, value in values.items():
            (self.choose if isinstance(self.find(name), QComboBox) else self.type)(name, value)
        self.click("accept")

    def click_heading(self, name, column):
        header = self.find(name).view.horizontalHeader()
        where = QPoint(header.sectionViewportPosition(column) + header.sectionSize(column) // 2, header.height() // 2)
        QTest.mouseClick(header.viewport(), LEFT, pos=where)
