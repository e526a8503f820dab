"""The application's style, font and language."""

from PySide6.QtCore import QLibraryInfo, Qt, QTranslator
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from desktop_app.domain.resources import resource_path
from desktop_app.domain.text import set_language

_FONTS = ["Microsoft YaHei UI", "PingFang SC", "WenQuanYi Micro Hei", "Noto Sans CJK SC"]


def dress(application: QApplication) -> None:
    application.setApplicationName("clearing-desk")
    application.setStyle("Fusion")
    # The style sheet's backgrounds are light, so a dark desktop's text colour would vanish on them.
    application.styleHints().setColorScheme(Qt.ColorScheme.Light)
    font = application.font()
    font.setFamilies([*_FONTS, font.family()])
    font.setPointSize(10)
    application.setFont(font)
    application.setStyleSheet(resource_path("style.qss").read_text(encoding="utf-8"))
    application.setWindowIcon(QIcon(str(resource_path("icons", "clearing-desk.svg"))))


def use_language(code: str) -> None:
    """Switches our own words, and Qt's for its file dialogs and menus."""
    set_language(code)
    application = QApplication.instance()
    assert application is not None
    translator = application.findChild(QTranslator, "qt_words") or QTranslator(application)
    translator.setObjectName("qt_words")
    application.removeTranslator(translator)
    if code == "zh" and translator.load("qtbase_zh_CN", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)):
        application.installTranslator(translator)
