"""Where a book is: a file, or a PostgreSQL database."""

import ctypes
import sys
from dataclasses import dataclass
from pathlib import Path

from sqlalchemy import URL, make_url
from sqlalchemy.exc import ArgumentError

from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg

_NETWORK_FILE_SYSTEMS = ("nfs", "nfs4", "cifs", "smb3", "smbfs", "fuse.sshfs", "9p")
_WINDOWS_REMOTE_DRIVE = 4


@dataclass(frozen=True)
class Location:
    url: URL

    @classmethod
    def of(cls, given: "Location | Path | str") -> "Location":
        if isinstance(given, Location):
            return given
        if isinstance(given, Path) or "://" not in given:
            return cls(URL.create("sqlite", database=str(Path(given).absolute())))
        try:
            url = make_url(given)
        except (ArgumentError, ValueError):
            url = URL.create("unknown")
        if url.password or "password" in url.query:
            raise InputError(
                Msg(
                    "Leave the password out of the URL, where others could read it. Put it in PostgreSQL's password "
                    "file."
                )
            )
        if url.database and url.get_backend_name() == "sqlite":
            return cls.of(Path(url.database))
        if url.database and url.get_backend_name() in ("postgresql", "postgres"):
            return cls(url.set(drivername="postgresql+psycopg"))
        raise InputError(Msg("Give the book's path, or a URL like postgresql://user@host/database."))

    def with_password(self, password: str) -> "Location":
        """It is held in memory, and never shown."""
        return Location(self.url.set(password=password)) if password else self

    @property
    def path(self) -> Path | None:
        return Path(self.url.database or "") if self.url.get_backend_name() == "sqlite" else None

    def __str__(self) -> str:
        url = self.url
        return str(
            self.path or URL.create("postgresql", url.username, None, url.host, url.port, url.database, url.query)
        )


def is_on_network(path: Path, mounts: Path = Path("/proc/mounts")) -> bool:
    """SQLite's locks cannot be trusted there."""
    if sys.platform == "win32":
        return (
            path.anchor.startswith("\\\\") or ctypes.windll.kernel32.GetDriveTypeW(path.anchor) == _WINDOWS_REMOTE_DRIVE
        )
    try:
        lines = [line.split() for line in mounts.read_text(encoding="utf-8", errors="replace").splitlines()]
    except OSError:
        return False
    kinds = {Path(place.replace("\\040", " ")): kind for _, place, kind, *_ in lines}
    return next((kinds[parent] for parent in path.resolve().parents if parent in kinds), "") in _NETWORK_FILE_SYSTEMS
