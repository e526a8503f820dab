"""The status bar: progress with a way to cancel, what was just done, and the language."""

from pathlib import Path

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QProgressBar, QSizePolicy, QStatusBar

from desktop_app.domain.text import LANGUAGES, language, tr
from desktop_app.gui.widgets.basics import button, choice, label
from desktop_app.gui.worker import Worker


class StatusBar(QStatusBar):
    def __init__(self, worker: Worker) -> None:
        super().__init__()
        self._saved = Path()
        self._is_showing_step = False
        self._message = label(name="status", wrap=False)
        self._message.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._message.setIndent(8)
        self._open = button(
            tr("Open it"), "open_saved", lambda: QDesktopServices.openUrl(QUrl.fromLocalFile(self._saved))
        )
        self._progress = QProgressBar()
        self._progress.setFixedWidth(240)
        self._cancel = button(tr("Cancel"), "cancel_action", worker.cancel)
        self.language = choice("language", LANGUAGES, language())
        self.language.setAccessibleName("Language 语言")
        self.addWidget(self._message, 1)
        for widget in (self._open, self._progress, self._cancel):
            self.addPermanentWidget(widget)
            widget.hide()
        self.addPermanentWidget(self.language)
        worker.progressed.connect(self._show_step)
        worker.busy_changed.connect(self._show_busy)

    def announce(self, text: str) -> None:
        self._is_showing_step = False
        self._message.setText(text)
        self._open.hide()

    def show_saved(self, path: Path) -> None:
        self._saved = path
        self.announce(tr("Saved {path}", path=path))
        self._open.show()

    def _show_step(self, step: str, percent: int) -> None:
        self.announce(step)
        self._is_showing_step = True
        self._progress.setRange(0, 100)
        self._progress.setValue(percent)
        self._cancel.show()

    def _show_busy(self, is_busy: bool) -> None:
        self._progress.setVisible(is_busy)
        self.language.setEnabled(not is_busy)
        if not is_busy:
            self._progress.setRange(0, 0)
            self._cancel.hide()
            if self._is_showing_step:
                self.announce("")
