"""Collects garbage on the UI thread alone. Python would do it on any thread, and Qt's objects do not survive that."""

import gc

from PySide6.QtCore import QObject, QTimer

_INTERVAL_MS = 100


class Collector(QObject):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        gc.disable()
        self._timer = QTimer(self, interval=_INTERVAL_MS)
        self._timer.timeout.connect(self._collect)
        self._timer.start()

    def _collect(self) -> None:
        is_due = [count > limit for count, limit in zip(gc.get_count(), gc.get_threshold(), strict=True)]
        if is_due[0]:
            gc.collect(max(generation for generation, due in enumerate(is_due) if due))

    def stop(self) -> None:
        self._timer.stop()
        gc.enable()
