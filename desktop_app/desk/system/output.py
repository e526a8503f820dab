"""Writes files whole or not at all."""

import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg
from desktop_app.reports.document import Document
from desktop_app.reports.excel import render_excel
from desktop_app.reports.pdf import render_pdf

_RENDERERS = {".pdf": render_pdf, ".xlsx": render_excel}


class Unwritable(InputError):
    def __init__(self, path: Path, error: OSError) -> None:
        super().__init__(
            Msg(
                "{path} cannot be written: {reason}. If it is open in another program, close it.",
                path=path,
                reason=error.strerror,
            )
        )


def write_file(path: Path, content: bytes) -> Path:
    unfinished = path.parent / f".{path.name}.part"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with unfinished.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        unfinished.replace(path)
    except OSError as error:
        with suppress(OSError):
            unfinished.unlink()
        raise Unwritable(path, error) from error
    return path


def renderer_for(path: Path) -> Callable[[Document], bytes]:
    """PDF or Excel, by the file's ending."""
    if (render := _RENDERERS.get(path.suffix.lower())) is None:
        raise InputError(Msg("{path} must end in .pdf or .xlsx.", path=path))
    return render


def save_document(document: Document, path: Path) -> Path:
    return write_file(path, renderer_for(path)(document))
