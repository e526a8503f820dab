"""Shows a colleague's changes as they come, and locks the window when nobody is at it."""

from concurrent.futures import Future, ThreadPoolExecutor

from PySide6.QtCore import QEvent, QObject, QTimer, Signal
from PySide6.QtWidgets import QApplication, QDialog, QWidget

from desktop_app.desk.days.history import latest_change
from desktop_app.desk.system.migration import MigratedMeanwhile
from desktop_app.gui.workspace import Workspace

POLL_MS = 3000
IDLE_MS = 15 * 60 * 1000
_ACTIVITY = (QEvent.Type.KeyPress, QEvent.Type.MouseButtonPress, QEvent.Type.Wheel)


def open_dialogs(window: QWidget) -> list[QDialog]:
    return [dialog for dialog in window.findChildren(QDialog) if dialog.isVisible()]


class Watcher(QObject):
    idle = Signal()

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        # Apart from the worker, so that looking never makes the window busy.
        self._thread = ThreadPoolExecutor(max_workers=1)
        self._answer: Future[int] | None = None
        poll = QTimer(self, interval=POLL_MS)
        poll.timeout.connect(self._poll)
        poll.start()
        self._idle = QTimer(self, interval=IDLE_MS)
        self._idle.timeout.connect(self._lock_if_idle)
        self._idle.start()
        self._is_listening = False
        self._listen()
        workspace.changed.connect(self._listen)

    def _listen(self) -> None:
        if self._workspace.desk.has_people and not self._is_listening and (application := QApplication.instance()):
            self._is_listening = True
            self._idle.start()
            application.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in _ACTIVITY:
            self._idle.start()
        return False

    def _lock_if_idle(self) -> None:
        if self._workspace.desk.has_people and not self._workspace.worker.is_busy:
            self.idle.emit()

    def _poll(self) -> None:
        workspace, answer = self._workspace, self._answer
        # An open form keeps what it was opened on, so that saving it over a colleague's change is noticed.
        if (
            (answer and not answer.done())
            or workspace.worker.is_busy
            or open_dialogs(workspace.window)
            or not workspace.window.isVisible()
        ):
            return
        self._answer = self._thread.submit(latest_change, workspace.desk)
        if answer and isinstance(answer.exception(), MigratedMeanwhile):
            workspace.worker.failed.emit(answer.exception())
        elif answer and answer.exception() is None and answer.result() > workspace.view.seen:
            workspace.refresh()
