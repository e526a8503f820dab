"""What the screens share: the open desk, the exchange and day in view, and the worker."""

from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from desktop_app.desk.desk import Desk
from desktop_app.desk.system.progress import Progress
from desktop_app.desk.today.overview import Overview, load_overview
from desktop_app.gui.preferences import remember
from desktop_app.gui.widgets import files
from desktop_app.gui.worker import Worker

_Result = TypeVar("_Result")


class Workspace(QObject):
    changed = Signal()
    saved = Signal(object)
    announced = Signal(str)
    screen_wanted = Signal(str)
    desk_wanted = Signal(object)

    def __init__(self, window: QWidget, worker: Worker, desk: Desk, view: Overview) -> None:
        super().__init__(window)
        self.window = window
        self.worker = worker
        self.desk = desk
        self.view, desk.seen = view, view.seen

    def show(self, exchange: str | None = None, day: date | None = None) -> None:
        def loaded(view: Overview) -> None:
            self.view, self.desk.seen = view, view.seen
            remember("exchange", view.exchange)
            self.changed.emit()

        wanted = exchange or self.view.exchange
        self.worker.run(lambda _: load_overview(self.desk, wanted, day), loaded)

    def refresh(self) -> None:
        self.show(self.view.exchange, self.view.day)

    def change(self, action: Callable[[Progress], _Result], done: Callable[[_Result], object] | None = None) -> None:
        """Runs an action, then shows the book afresh: even a failed one may have finished some of its days."""

        def succeeded(result: _Result) -> None:
            self.refresh()
            if done:
                done(result)

        def failed(error: BaseException) -> None:
            self.refresh()
            self.worker.failed.emit(error)

        self.worker.run(action, succeeded, failed)

    def save_as(self, name: str, write: Callable[[Path], object]) -> None:
        """Asks where to put a file, suggesting `name`, and writes it off the UI thread."""
        if path := files.choose_save_path(self.window, name):
            self.change(lambda _: write(path), lambda _: self.saved.emit(path))
