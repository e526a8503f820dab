"""Starts the window."""

import gc
import os
import sys
from functools import partial
from pathlib import Path

from PySide6.QtCore import QByteArray, QLocale, QSize
from PySide6.QtWidgets import QApplication

from desktop_app.desk.desk import Clock, Desk
from desktop_app.desk.system.folders import practice_folder
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import LANGUAGES, Msg
from desktop_app.gui.appearance import dress, use_language
from desktop_app.gui.preferences import preference, preferences
from desktop_app.gui.window import MainWindow
from desktop_app.practice.book import open_practice_book

# All that is loaded by now stays for good. Searching it for garbage would freeze the window for a moment each time.
gc.freeze()


def open_window(
    *, book: Path | str | None = None, practice: bool = False, language: str | None = None, clock: Clock | None = None
) -> MainWindow:
    """Shows the book asked for, else the last one used, else the welcome screen."""
    system = "zh" if QLocale.system().language() == QLocale.Language.Chinese else "en"
    use_language(next(str(code) for code in (language, preference("language"), system) if code in LANGUAGES))
    window = MainWindow(clock)
    window.resize(QSize(1280, 700).boundedTo(window.screen().availableSize()))
    if isinstance(geometry := preferences().value("window"), QByteArray):
        window.restoreGeometry(geometry)
    window.show()
    if practice:
        window.open_desk(partial(open_practice_book, practice_folder()))
    elif location := book or preference("book"):
        window.open_desk(lambda _: Desk(location, clock=clock))
    return window


def run_window(*, book: Path | str | None = None, practice: bool = False, language: str | None = None) -> int:
    # Qt would abort the process, with advice about plugins that does not apply.
    if sys.platform == "linux" and not any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))):
        raise InputError(Msg("There is no screen to open a window on. See --help for the commands that need none."))
    application = QApplication(sys.argv[:1])
    dress(application)
    window = open_window(book=book, practice=practice, language=language)
    sys.excepthook = lambda _kind, error, _trace: window.show_error(error)
    return application.exec()
