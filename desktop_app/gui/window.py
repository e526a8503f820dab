"""The main window: the welcome screen until a book is open, then the header, side bar and screens."""

from datetime import date, datetime, timedelta
from functools import partial
from pathlib import Path

from PySide6.QtCore import QMimeData, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import QListWidget, QMainWindow, QStackedWidget, QWidget

from desktop_app.desk.days.trial_clearing import review_working_days
from desktop_app.desk.desk import Clock, Desk
from desktop_app.desk.system.migration import BackupFolderNeeded, MigratedMeanwhile
from desktop_app.desk.system.progress import Cancelled, Progress
from desktop_app.desk.today.overview import Overview, load_overview
from desktop_app.domain.text import Msg, tr
from desktop_app.gui.appearance import use_language
from desktop_app.gui.clients.screen import ClientsScreen
from desktop_app.gui.collateral.screen import CollateralScreen
from desktop_app.gui.delivery.screen import DeliveryScreen
from desktop_app.gui.disputes.screen import DisputesScreen
from desktop_app.gui.funds.screen import FundsScreen
from desktop_app.gui.header import Header
from desktop_app.gui.preferences import preference, remember
from desktop_app.gui.reconciliation.screen import ReconciliationScreen
from desktop_app.gui.settings.screen import SettingsScreen
from desktop_app.gui.statements.screen import StatementsScreen
from desktop_app.gui.status import StatusBar
from desktop_app.gui.today.importing import choose_and_import, import_files
from desktop_app.gui.today.screen import TodayScreen
from desktop_app.gui.upgrade_review import UpgradeReviewer
from desktop_app.gui.watching import Watcher, open_dialogs
from desktop_app.gui.welcome.other_books import ask_for_backup_folder
from desktop_app.gui.welcome.screen import Opener, welcome_screen
from desktop_app.gui.welcome.sign_in import sign_in_screen
from desktop_app.gui.widgets.basics import column, panel, row
from desktop_app.gui.widgets.dialogs import ProblemDialog
from desktop_app.gui.widgets.screen import Screen
from desktop_app.gui.worker import Worker
from desktop_app.gui.workspace import Workspace

SCREENS: dict[str, tuple[Msg, type[Screen]]] = {
    "today": (Msg("Today"), TodayScreen),
    "reconciliation": (Msg("Reconciliation"), ReconciliationScreen),
    "disputes": (Msg("Disputes"), DisputesScreen),
    "funds": (Msg("Funds"), FundsScreen),
    "collateral": (Msg("Collateral"), CollateralScreen),
    "delivery": (Msg("Delivery"), DeliveryScreen),
    "clients": (Msg("Clients"), ClientsScreen),
    "statements": (Msg("Statements"), StatementsScreen),
    "settings": (Msg("Settings"), SettingsScreen),
}
_HANDING_OVER = timedelta(minutes=30)


def _dropped_paths(data: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]


class MainWindow(QMainWindow):
    def __init__(self, clock: Clock | None = None) -> None:
        super().__init__()
        self.setAcceptDrops(True)
        self.clock = clock
        self.worker = Worker(self)
        self.worker.failed.connect(self.show_error)
        self.worker.busy_changed.connect(self._show_busy)
        self.workspace: Workspace | None = None
        self._screen = "today"
        self._screens: dict[str, Screen] = {}
        self._open_tabs: dict[str, dict[str, str]] = {}
        self._locked: tuple[datetime, date] | None = None
        self._draw()

    def open_desk(self, opener: Opener, screen: str = "today", day: date | None = None) -> None:
        exchange = preference("exchange")

        def load(progress: Progress) -> tuple[Desk, Overview | None]:
            desk = opener(progress)
            if desk.has_people and not desk.is_signed_in:
                return desk, None
            review_working_days(desk, progress)
            return desk, load_overview(desk, exchange, day)

        def loaded(opened: tuple[Desk, Overview | None]) -> None:
            remember("book", str(opened[0].location))
            self._screen = screen
            self._draw(*opened)

        self.worker.run(load, loaded)

    def lock(self) -> None:
        """Anything typed into an open form is lost, since the next person may be someone else."""
        if self.workspace and self.workspace.desk.has_people and not self.worker.is_busy:
            for dialog in open_dialogs(self):
                dialog.reject()
            self._screen = list(SCREENS)[self._sidebar.currentRow()]
            self._locked = self.workspace.desk.now(), self.workspace.view.day
            self.workspace.desk.is_signed_in = False
            self._draw(self.workspace.desk)

    def _enter(self, desk: Desk) -> None:
        """A colleague who takes over finds the same day. After a long absence, the day that is due matters more."""
        locked, self._locked = self._locked, None
        day = locked[1] if locked and desk.now() - locked[0] < _HANDING_OVER else None
        self.open_desk(lambda _: desk, self._screen, day)

    def _draw(self, desk: Desk | None = None, view: Overview | None = None) -> None:
        self._desk = desk
        if self.workspace:
            self.workspace.deleteLater()
        self._status = StatusBar(self.worker)
        self._status.language.activated.connect(self._switch_language, Qt.ConnectionType.QueuedConnection)
        self.setStatusBar(self._status)
        self.workspace = Workspace(self, self.worker, desk, view) if desk and view else None
        if self.workspace:
            self.workspace.announced.connect(self._status.announce)
            self.workspace.saved.connect(self._status.show_saved)
            self.workspace.screen_wanted.connect(self.show_screen)
            self.workspace.changed.connect(self._show_title)
            self.workspace.desk_wanted.connect(lambda other: self.open_desk(lambda _: other))
            Watcher(self.workspace).idle.connect(self.lock)
            UpgradeReviewer(self.workspace)
            self.setCentralWidget(self._desk_view(self.workspace))
        elif desk:
            enter = partial(self._enter, desk)
            self.setCentralWidget(sign_in_screen(self, self.worker, desk, enter, self._draw))
        else:
            self.setCentralWidget(welcome_screen(self, self.worker, self.open_desk, self.clock))
        self._show_title()

    def _show_title(self) -> None:
        parts = [tr("Clearing Desk")]
        if self.workspace:
            parts += [self.workspace.view.firm.name, *([tr("Practice book")] * self.workspace.desk.is_practice)]
        self.setWindowTitle(" – ".join(parts))

    def _desk_view(self, workspace: Workspace) -> QWidget:
        self._sidebar, stack = QListWidget(), QStackedWidget()
        self._sidebar.setObjectName("sidebar")
        self._sidebar.setFixedWidth(150)
        for number, (name, (title, screen)) in enumerate(SCREENS.items(), 1):
            self._sidebar.addItem(str(title))
            self._screens[name] = screen(workspace)
            self._screens[name].open_tabs = self._open_tabs.setdefault(name, {})
            stack.addWidget(self._screens[name])
            QShortcut(QKeySequence(f"Ctrl+{number}"), stack).activated.connect(lambda name=name: self.show_screen(name))
        QShortcut(QKeySequence.StandardKey.Open, stack).activated.connect(lambda: choose_and_import(workspace))
        QShortcut(QKeySequence("Ctrl+L"), stack).activated.connect(self.lock)
        QShortcut(QKeySequence("F5"), stack).activated.connect(workspace.refresh)
        self._sidebar.currentRowChanged.connect(stack.setCurrentIndex)
        workspace.changed.connect(self._show_sidebar)
        self._show_sidebar()
        self.show_screen(self._screen)
        layout = row(self._sidebar, column(Header(workspace), stack))
        layout.setSpacing(0)
        return panel(layout)

    def _show_sidebar(self) -> None:
        if self.workspace:
            self._sidebar.setRowHidden(list(SCREENS).index("clients"), not self.workspace.view.clears_clients)

    def show_screen(self, place: str) -> None:
        """`place` is a screen's name, or like `funds/ahead` for one of its tabs."""
        name, _, tab = place.partition("/")
        if tab:
            self._screens[name].go_to_tab(tab)
        if name == "welcome":
            self._draw()
        elif name == "lock":
            self.lock()
        elif not self._sidebar.isRowHidden(index := list(SCREENS).index(name)):
            self._sidebar.setCurrentRow(index)

    def _switch_language(self) -> None:
        use_language(code := self._status.language.currentData())
        remember("language", code)
        if self.workspace:
            self._screen = list(SCREENS)[self._sidebar.currentRow()]
            self._draw(self.workspace.desk, self.workspace.view)
        else:
            self._draw(self._desk)

    def _show_busy(self, is_busy: bool) -> None:
        # A second click must not start the same action twice, or act on a day that is being replaced.
        if body := self.centralWidget():
            body.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents, is_busy)

    def show_error(self, error: BaseException) -> None:
        if isinstance(error, Cancelled):
            self._status.announce(tr("Cancelled. The unfinished step was undone."))
        elif isinstance(error, BackupFolderNeeded):
            ask_for_backup_folder(self, error, self.open_desk, self.clock)
        elif not isinstance(error, MigratedMeanwhile):
            ProblemDialog(self, error).open()
        elif self._desk:
            # Several jobs can meet it at once, and it is said for the first.
            for dialog in open_dialogs(self):
                dialog.reject()
            self._draw()
            ProblemDialog(self, error, headline=tr("The book was closed.")).open()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if self.workspace and not self.worker.is_busy and _dropped_paths(event.mimeData()):
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = _dropped_paths(event.mimeData())
        # A move would let the file manager delete the originals.
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()
        if self.workspace and paths:
            import_files(self.workspace, *paths)

    def closeEvent(self, event: QCloseEvent) -> None:
        remember("window", self.saveGeometry())
        self.worker.shut_down()
        super().closeEvent(event)
