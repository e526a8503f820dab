"""What one person's window remembers. Nothing here affects a figure."""

from PySide6.QtCore import QSettings

from desktop_app.desk.system.folders import data_folder


def preferences() -> QSettings:
    return QSettings(str(data_folder() / "preferences.ini"), QSettings.Format.IniFormat)


def preference(name: str, default: str = "") -> str:
    return str(preferences().value(name, default))


def remember(name: str, value: object) -> None:
    preferences().setValue(name, value)
