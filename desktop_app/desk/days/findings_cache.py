"""What this engine has found about days that another cleared, so that each is cleared again only once.

It is kept on this computer and not in the book: it is no record, and is worked out again if it is lost.
"""

import json
from contextlib import suppress
from functools import cache
from pathlib import Path

from desktop_app.book.records import from_json, to_json
from desktop_app.desk.system.engine import this_engine
from desktop_app.desk.system.folders import data_folder
from desktop_app.reconcile.restatement import Findings


class FindingsCache:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._known: dict[str, Findings] = {}
        with suppress(OSError):
            for line in path.read_bytes().splitlines():
                with suppress(ValueError, TypeError, KeyError):
                    key, stored = json.loads(line)
                    self._known[key] = from_json(stored, Findings)

    def get(self, key: str) -> Findings | None:
        return self._known.get(key)

    def put(self, key: str, findings: Findings) -> None:
        is_news, self._known[key] = self._known.get(key) != findings, findings
        # A refusal or damage may be mended, so it is tried again at the next start.
        if is_news and not (findings.refusal or findings.is_damaged):
            with suppress(OSError):
                self._path.parent.mkdir(parents=True, exist_ok=True)
                with self._path.open("a", encoding="ascii") as file:
                    file.write(json.dumps([key, to_json(findings)]) + "\n")


_opened = cache(FindingsCache)


def findings_cache() -> FindingsCache:
    return _opened(data_folder() / "cache" / f"{this_engine()}.jsonl")
