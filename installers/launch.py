"""Sets up Clearing Desk in this checkout if need be, then runs it.

    python installers/launch.py [ARGUMENTS]    the window, or any clearing-desk command
    python installers/launch.py test [ARGS]    the tests; ARGS go to pytest
    python installers/launch.py benchmarks     the benchmarks
    python installers/launch.py package        the installer for this system
    python installers/launch.py lint           ruff, mypy and import-linter

It needs only the standard library, and reports on standard error so that a command's JSON stays alone.
"""

from __future__ import annotations

import ctypes
import hashlib
import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
CONSTRAINTS = ROOT / "constraints.txt"
OLDEST_PYTHON = (3, 11)
SET_UP_FAILED = 2
# Each task, and the optional dependencies that it needs.
EXTRAS = {"test": "test", "lint": "test,lint", "benchmarks": "test", "package": "package"}

# Each Debian package that Qt needs, and a library that shows it is there.
QT_PACKAGES = {
    "libdbus-1-3": "libdbus-1.so.3",
    "libegl1": "libEGL.so.1",
    "libfontconfig1": "libfontconfig.so.1",
    "libgl1": "libGL.so.1",
    "libglib2.0-0": "libglib-2.0.so.0",
    "libx11-xcb1": "libX11-xcb.so.1",
    "libxcb-cursor0": "libxcb-cursor.so.0",
    "libxcb-icccm4": "libxcb-icccm.so.4",
    "libxcb-image0": "libxcb-image.so.0",
    "libxcb-keysyms1": "libxcb-keysyms.so.1",
    "libxcb-randr0": "libxcb-randr.so.0",
    "libxcb-render-util0": "libxcb-render-util.so.0",
    "libxcb-shape0": "libxcb-shape.so.0",
    "libxcb-sync1": "libxcb-sync.so.1",
    "libxcb-xfixes0": "libxcb-xfixes.so.0",
    "libxcb-xkb1": "libxcb-xkb.so.1",
    "libxkbcommon-x11-0": "libxkbcommon-x11.so.0",
}
FONT_PACKAGE, FONT_FILE = "fonts-wqy-microhei", Path("/usr/share/fonts/truetype/wqy/wqy-microhei.ttc")


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def succeeds(command: list[str], environment: dict[str, str] | None = None) -> bool:
    return subprocess.call(command, stdin=subprocess.DEVNULL, stdout=sys.stderr, env=environment) == 0


def program(name: str, windows: bool = os.name == "nt") -> str:
    return str(ENVIRONMENT / "Scripts" / f"{name}.exe" if windows else ENVIRONMENT / "bin" / name)


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def missing_system_packages() -> list[str]:
    if not sys.platform.startswith("linux") or not shutil.which("apt-get"):
        return []
    missing = [package for package, library in QT_PACKAGES.items() if not _loads(library)]
    if not FONT_FILE.exists():
        missing.append(FONT_PACKAGE)
    # Debian's own Python leaves out what a new environment needs.
    if importlib.util.find_spec("ensurepip") is None:
        missing.append("python3-venv")
    return missing


def root_prefix() -> list[str] | None:
    """What to put before a command to run it as root without a password, or None if that cannot be done."""
    if getattr(os, "geteuid", lambda: -1)() == 0:
        return []
    if (
        shutil.which("sudo")
        and subprocess.run(["sudo", "-n", "true"], capture_output=True, check=False).returncode == 0
    ):
        return ["sudo", "-n"]
    return None


def install_system_packages(packages: list[str]) -> None:
    install = ["apt-get", "install", "-y", "--no-install-recommends", *packages]
    if (prefix := root_prefix()) is not None:
        say("Installing Qt's system libraries and a Chinese font...")
        succeeds([*prefix, "apt-get", "update", "-qq"])
        if succeeds([*prefix, *install, "-qq"], {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}):
            return
    say("The window needs system packages that are missing. To install them, run:")
    say(f"  sudo sh -c 'apt-get update && {' '.join(install)}'")


def prepare_environment(extra: str) -> bool:
    """Installs again only when the pins, the project file or the checkout's place have changed."""
    inputs = CONSTRAINTS.read_bytes() + (ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)
    wanted = hashlib.sha256(inputs).hexdigest()
    stamps = [ENVIRONMENT / f"installed-{part or 'application'}" for part in {"", *extra.split(",")}]
    has_python = Path(program("python")).exists() and Path(program("pip")).exists()
    if has_python and all(stamp.exists() and stamp.read_text(encoding="ascii") == wanted for stamp in stamps):
        return True
    say("Installing Clearing Desk's dependencies. This takes a minute or two, once...")
    if not has_python and not succeeds([sys.executable, "-m", "venv", "--clear", str(ENVIRONMENT)]):
        return False
    pip = [program("python"), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if not succeeds([*pip, "--constraint", str(CONSTRAINTS), "--editable", f"{ROOT}[{extra}]" if extra else str(ROOT)]):
        return False
    for stamp in stamps:
        stamp.write_text(wanted, encoding="ascii")
    return True


def lint() -> int:
    checks = (["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"], ["lint-imports"])
    return max(abs(subprocess.call([program(name), *arguments], cwd=ROOT)) for name, *arguments in checks)


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        say("Clearing Desk needs Python 3.11 or newer.")
        return SET_UP_FAILED
    task = arguments[0] if arguments[:1] in ([name] for name in EXTRAS) else ""
    if packages := missing_system_packages():
        install_system_packages(packages)
    if not prepare_environment(EXTRAS.get(task, "")):
        say("The set-up failed; the messages above say why.")
        return SET_UP_FAILED
    if task == "lint":
        return lint()
    if task in ("benchmarks", "package"):
        module = "tests.benchmarks" if task == "benchmarks" else "installers.package"
        return subprocess.call([program("python"), "-m", module, *arguments[1:]], cwd=ROOT)
    if task == "test":
        return subprocess.call([program("python"), "-m", "pytest", "--numprocesses=auto", *arguments[1:]], cwd=ROOT)
    return subprocess.call([program("python"), "-m", "desktop_app", *arguments])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
