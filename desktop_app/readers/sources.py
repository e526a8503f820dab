"""The files of one import, read into memory once, so that what is stored is what was cleared."""

from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from desktop_app.domain.problems import InputError, Origin, Problem
from desktop_app.domain.text import Msg

# A day is a dozen files. Far more means that the wrong folder was chosen.
MOST_FILES = 500
_SYSTEM_FILES = {"thumbs.db", "desktop.ini"}


@dataclass(frozen=True)
class SourceFile:
    # Relative to the folder, with forward slashes.
    name: str
    content: bytes

    @property
    def path(self) -> PurePosixPath:
        return PurePosixPath(self.name)


def _is_clutter(relative: Path) -> bool:
    return relative.name.lower() in _SYSTEM_FILES or any(part.startswith((".", "~$")) for part in relative.parts)


def read_file(path: Path, name: str | None = None) -> SourceFile:
    # A name in another code page arrives with stray surrogates, which no database or terminal accepts.
    name = (name or path.name).encode(errors="replace").decode()
    try:
        return SourceFile(name, path.read_bytes())
    except OSError as error:
        message = Msg("The file cannot be read: {reason}.", reason=error.strerror)
        raise InputError(Problem(message, Origin(name))) from error


def read_folder(folder: Path) -> tuple[SourceFile, ...]:
    if not folder.is_dir():
        raise InputError(Msg("{path} is not a folder.", path=folder))
    paths = []
    for path in folder.rglob("*"):
        if path.is_file() and not _is_clutter(path.relative_to(folder)):
            paths.append(path)
        if len(paths) > MOST_FILES:
            raise InputError(
                Msg("{path} holds more than {most} files. Choose one day's folder.", path=folder, most=MOST_FILES)
            )
    return tuple(read_file(path, path.relative_to(folder).as_posix()) for path in sorted(paths))
