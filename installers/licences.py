"""Gathers the licences of everything that an installer carries."""

import sys
import sysconfig
from importlib.metadata import Distribution, distribution
from pathlib import Path

from packaging.requirements import Requirement

_LICENCE_WORDS = ("license", "licence", "copying", "notice")
_QT_NOTE = (
    "Qt and PySide6 are used under the GNU LGPL version 3, as separate libraries that you may replace.\n"
    "Their source is at https://code.qt.io, and the licence at https://www.gnu.org/licenses/lgpl-3.0.html.\n"
)
_DEBIAN_TEXTS = Path("/usr/share/common-licenses")


def _carried(name: str, extras: set[str], found: dict[str, Distribution]) -> dict[str, Distribution]:
    package = found.setdefault(distribution(name).name, distribution(name))
    for requirement in map(Requirement, package.requires or ()):
        if not requirement.marker or any(requirement.marker.evaluate({"extra": extra}) for extra in {"", *extras}):
            _carried(requirement.name, requirement.extras, found)
    return found


def third_party_licences() -> str:
    sections = [_QT_NOTE]
    sections += [path.read_text("utf-8") for name in ("LGPL-3", "GPL-3") if (path := _DEBIAN_TEXTS / name).exists()]
    pythons = (Path(folder) / "LICENSE.txt" for folder in (sysconfig.get_path("stdlib"), sys.base_prefix))
    sections += [f"Python {sys.version.split()[0]}\n\n{path.read_text('utf-8')}" for path in pythons if path.exists()]
    packages = _carried("clearing-desk", set(), {"pyinstaller": distribution("pyinstaller")})
    for name, package in sorted(packages.items()):
        if name != "clearing-desk":
            files = (
                file
                for file in package.files or ()
                if ".dist-info" in str(file) and any(word in str(file).lower() for word in _LICENCE_WORDS)
            )
            stated = package.metadata["License-Expression"] or package.metadata["License"] or ""
            texts = (Path(str(file.locate())).read_text("utf-8", "replace") for file in files)
            sections.append("\n\n".join([f"{name} {package.version}", stated, *texts]))
    return f"\n\n{'=' * 80}\n\n".join(sections)
