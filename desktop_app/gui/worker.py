"""Runs the desk's actions one at a time, off the UI thread."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from threading import Event
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, Signal

from desktop_app.desk.system.progress import Cancelled, Progress
from desktop_app.domain.text import Msg
from desktop_app.gui.garbage import Collector

_Result = TypeVar("_Result")


class Worker(QObject):
    busy_changed = Signal(bool)
    progressed = Signal(str, int)
    failed = Signal(object)
    _finished = Signal(object, object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._thread = ThreadPoolExecutor(max_workers=1)
        self._collector = Collector(self)
        self._stops: list[Event] = []
        self._finished.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def is_busy(self) -> bool:
        return bool(self._stops)

    def run(
        self,
        action: Callable[[Progress], _Result],
        done: Callable[[_Result], object],
        failed: Callable[[BaseException], object] | None = None,
    ) -> None:
        """`done` or `failed` is called on the UI thread. With no `failed`, the window shows the error."""
        stop = Event()

        def progress(step: Msg, percent: int) -> None:
            if stop.is_set():
                raise Cancelled
            self.progressed.emit(str(step), percent)

        self._stops.append(stop)
        self.busy_changed.emit(True)
        self._thread.submit(action, progress).add_done_callback(
            lambda future: self._finished.emit(future, done, failed)
        )

    def _deliver(
        self, future: Future[Any], done: Callable[[Any], object], failed: Callable[..., object] | None
    ) -> None:
        try:
            if (error := future.exception()) is None:
                done(future.result())
            else:
                (failed or self.failed.emit)(error)
        finally:
            # After the callback, so that an action which starts another never looks finished in between.
            self._stops.pop(0)
            self.busy_changed.emit(self.is_busy)

    def cancel(self) -> None:
        for stop in self._stops:
            stop.set()

    def shut_down(self) -> None:
        self.cancel()
        self.blockSignals(True)
        self._thread.shutdown()
        self._collector.stop()
