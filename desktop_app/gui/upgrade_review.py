"""Compares the signed-off days that another release cleared, one by one, while the clerk works."""

from concurrent.futures import Future, ThreadPoolExecutor

from PySide6.QtCore import QObject, QTimer

from desktop_app.desk.days.trial_clearing import review_version
from desktop_app.domain.problems import InputError
from desktop_app.gui.watching import open_dialogs
from desktop_app.gui.workspace import Workspace
from desktop_app.reconcile.restatement import Findings

_STEP_MS = 50


class UpgradeReviewer(QObject):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        # Apart from the worker: a long book takes a while, and the afternoon's deadline does not wait.
        self._thread = ThreadPoolExecutor(max_workers=1)
        self._answer: Future[Findings | None] | None = None
        self._waiting: list[int] = []
        self._has_news = False
        self._timer = QTimer(self, interval=_STEP_MS)
        self._timer.timeout.connect(self._step)
        workspace.changed.connect(self._start)
        self._start()

    def _start(self) -> None:
        self._waiting = self._workspace.view.upgrade.waiting[::-1]
        if self._waiting:
            self._timer.start()

    def _step(self) -> None:
        workspace, answer = self._workspace, self._answer
        if (answer and not answer.done()) or workspace.worker.is_busy or not workspace.window.isVisible():
            return
        self._answer = None
        if answer and (error := answer.exception()):
            self._fail(error)
            return
        # Drawing again interrupts the clerk, so it is done only for the first day found, and at the end.
        is_first_found = bool(answer and answer.result()) and not workspace.view.upgrade.restatements
        self._has_news = self._has_news or is_first_found or not self._waiting
        if self._has_news and not open_dialogs(workspace.window):
            self._has_news = False
            self._timer.stop()
            workspace.refresh()
        elif self._waiting:
            self._answer = self._thread.submit(review_version, workspace.desk, self._waiting.pop())

    def _fail(self, error: BaseException) -> None:
        self._timer.stop()
        # The book cannot be reached, as the clerk's next action will say. Any other fault is ours, and is said once.
        if not isinstance(error, InputError):
            self._workspace.changed.disconnect(self._start)
            self._workspace.worker.failed.emit(error)
