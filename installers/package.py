"""Builds the installer for this system into `dist`: `python installers/launch.py package`

On Linux, `--try-nsis` also compiles the Windows script around the Linux files, which shows only that it compiles.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image
from PySide6.QtCore import QSize
from PySide6.QtGui import QImageReader

from desktop_app import __version__
from installers.launch import FONT_PACKAGE, QT_PACKAGES, ROOT
from installers.licences import third_party_licences

BUILD, DIST, HERE = ROOT / "build", ROOT / "dist", ROOT / "installers"
FROZEN = BUILD / "frozen" / "clearing-desk"
ICON = next((ROOT / "resources" / "icons").glob("*.svg"))
# What the frozen Python and Qt load from the system, beyond what the launcher installs.
_LIBRARIES = (
    "libbz2-1.0",
    "libcups2",
    "libffi8",
    "libgssapi-krb5-2",
    "liblzma5",
    "libsqlite3-0",
    "libssl3",
    "libstdc++6",
    "libuuid1",
    "libzstd1",
    "zlib1g",
)
_MENU_ENTRY = """[Desktop Entry]
Type=Application
Name=Clearing Desk
Name[zh_CN]=结算台
Comment=Reconcile the exchange's clearing figures
Comment[zh_CN]=核对交易所结算数据
Exec=clearing-desk
Icon=clearing-desk
Categories=Office;Finance;
"""


def run(*command: object) -> None:
    subprocess.run(list(map(str, command)), check=True, cwd=ROOT)


def freeze() -> None:
    BUILD.mkdir(exist_ok=True)
    reader = QImageReader(str(ICON))
    reader.setScaledSize(QSize(256, 256))
    reader.read().save(str(BUILD / "clearing-desk.png"))
    Image.open(BUILD / "clearing-desk.png").save(BUILD / "clearing-desk.ico")
    places = ("--distpath", FROZEN.parent, "--workpath", BUILD / "work")
    run(sys.executable, "-m", "PyInstaller", "--noconfirm", "--log-level=WARN", *places, HERE / "clearing-desk.spec")
    # A library that was left out shows only when the frozen program runs.
    with tempfile.TemporaryDirectory() as folder:
        run(FROZEN / "clearing-desk", "demo", "--out", folder)
    (FROZEN / "THIRD-PARTY-LICENCES.txt").write_text(third_party_licences(), "utf-8")
    shutil.copytree(ROOT / "docs", FROZEN / "docs")


def debian_package() -> Path:
    tree = BUILD / "debian"
    shutil.rmtree(tree, ignore_errors=True)
    shutil.copytree(FROZEN, tree / "opt" / "clearing-desk", symlinks=True)
    architecture = subprocess.check_output(["dpkg", "--print-architecture"], text=True).strip()
    libc = f"libc6 (>= {(os.confstr('CS_GNU_LIBC_VERSION') or '').split()[-1]})"
    control = {
        "Package": "clearing-desk",
        "Version": __version__,
        "Architecture": architecture,
        "Maintainer": "Clearing Desk",
        "Section": "misc",
        "Priority": "optional",
        "Installed-Size": sum(path.lstat().st_size for path in tree.rglob("*")) // 1024,
        "Depends": ", ".join((libc, *_LIBRARIES, *QT_PACKAGES, FONT_PACKAGE)),
        "Description": "Clears a futures member's day again and reconciles it with the exchange",
    }
    files = {
        "DEBIAN/control": "".join(f"{name}: {value}\n" for name, value in control.items()),
        "usr/share/applications/clearing-desk.desktop": _MENU_ENTRY,
        "usr/share/icons/hicolor/scalable/apps/clearing-desk.svg": ICON.read_text("utf-8"),
        "usr/share/doc/clearing-desk/copyright": "See /opt/clearing-desk/THIRD-PARTY-LICENCES.txt.\n",
    }
    for name, text in files.items():
        (tree / name).parent.mkdir(parents=True, exist_ok=True)
        (tree / name).write_text(text, "utf-8")
    (tree / "usr" / "bin").mkdir()
    (tree / "usr" / "bin" / "clearing-desk").symlink_to("/opt/clearing-desk/clearing-desk")
    run(
        "dpkg-deb",
        "--root-owner-group",
        "-Zgzip",
        "--build",
        tree,
        target := DIST / f"clearing-desk_{__version__}_{architecture}.deb",
    )
    return target


def windows_installer(target: Path) -> Path:
    usual = Path(os.environ.get("PROGRAMFILES(X86)", "")) / "NSIS" / "makensis.exe"
    values = {"VERSION": __version__, "FILES": FROZEN, "ICON": BUILD / "clearing-desk.ico", "TARGET": target}
    run(
        shutil.which("makensis") or usual,
        "-V2",
        "-WX",
        "-INPUTCHARSET",
        "UTF8",
        *(f"-D{name}={value}" for name, value in values.items()),
        HERE / "windows.nsi",
    )
    return target


if __name__ == "__main__":
    DIST.mkdir(exist_ok=True)
    freeze()
    print(windows_installer(DIST / f"clearing-desk-{__version__}-setup.exe") if os.name == "nt" else debian_package())
    if "--try-nsis" in sys.argv:
        windows_installer(BUILD / "not-for-use.exe").unlink()
        print("The NSIS script compiles.")
