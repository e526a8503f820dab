"""File dialogs that start where the user last was."""

from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from desktop_app.domain.text import safe_name, tr
from desktop_app.gui.preferences import preference, remember

_FILTERS = {".pdf": "PDF (*.pdf)", ".xlsx": "Excel (*.xlsx)"}


def _last(kind: str) -> str:
    return preference(f"folders/{kind}", str(Path.home()))


def _chosen(kind: str, name: str) -> Path | None:
    if not name:
        return None
    remember(f"folders/{kind}", str(Path(name).parent))
    return Path(name)


def choose_folder(parent: QWidget, title: str, kind: str = "input") -> Path | None:
    return _chosen(kind, QFileDialog.getExistingDirectory(parent, title, _last(kind)))


def choose_file(parent: QWidget, title: str, name_filter: str = "") -> Path | None:
    return _chosen("input", QFileDialog.getOpenFileName(parent, title, _last("input"), name_filter)[0])


def choose_save_path(parent: QWidget, name: str) -> Path | None:
    suggestion = Path(_last("output")) / safe_name(name)
    name_filter = _FILTERS.get(suggestion.suffix, f"*{suggestion.suffix}")
    path = _chosen("output", QFileDialog.getSaveFileName(parent, tr("Save as"), str(suggestion), name_filter)[0])
    if path is None or path.suffix.lower() == suggestion.suffix:
        return path
    return path.with_name(path.name + suggestion.suffix)
