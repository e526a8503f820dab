"""Names the engine that is running: the release, and a digest of all that can bear on a cleared figure."""

import hashlib
import sys
from functools import cache
from pathlib import Path

import polars as pl

import desktop_app
from desktop_app.domain.resources import resource_path

# Format 0001 recorded no engine, and only this release wrote it.
FIRST_RELEASE = "0.1.0"
# A frozen program has no source to read, so its packaging leaves the name in this resource.
STAMP = "engine.txt"
_PACKAGES = ("domain", "clearing", "reconcile", "readers", "book", "desk")


@cache
def this_engine() -> str:
    """Like `0.2.0+1a2b3c4d5e6f`. It is worked out, since a number kept by hand could be forgotten."""
    if getattr(sys, "frozen", False):
        return resource_path(STAMP).read_text(encoding="ascii")
    root = Path(desktop_app.__file__).parent
    paths = [*(p for name in _PACKAGES for p in (root / name).rglob("*.py")), *resource_path("rules").glob("*.toml")]
    digests = sorted(hashlib.sha256(path.read_bytes().replace(b"\r\n", b"\n")).hexdigest() for path in paths)
    return f"{desktop_app.__version__}+{hashlib.sha256(' '.join([pl.__version__, *digests]).encode()).hexdigest()[:12]}"


def is_newer(engine: str) -> bool:
    """Whether it is of a later release than the one that is running."""

    def release(name: str) -> list[int]:
        return [int(part) for part in name.partition("+")[0].split(".") if part.isdecimal()]

    return release(engine) > release(this_engine())
