# PyInstaller's description of the frozen application. `installers/package.py` runs it.
import sys
from pathlib import Path

from desktop_app.desk.system.engine import STAMP, this_engine

root = Path(SPECPATH).parent
# Alembic reads the migrations as files.
migrations = [(str(path), str(path.parent.relative_to(root))) for path in root.glob("desktop_app/book/migrations/**/*.py")]
(stamp := root / "build" / STAMP).parent.mkdir(exist_ok=True)
stamp.write_text(this_engine(), encoding="ascii")
analysis = Analysis(
    [str(root / "desktop_app" / "__main__.py")],
    pathex=[str(root)],
    datas=[(str(root / "resources"), "desktop_app/resources"), (str(stamp), "desktop_app/resources"), *migrations],
    hiddenimports=["sqlalchemy.dialects.postgresql.psycopg", "psycopg", "psycopg_binary._psycopg", "psycopg_binary.pq"],
    excludes=["tkinter", "pytest", "hypothesis", "mypy", "numpy", "setuptools", "readline"],
)
if sys.platform == "linux":
    # The system's own libraries come from the package's dependencies, with their licences and their security fixes.
    system = ("/lib/", "/usr/lib/x86_64-linux-gnu/", "/usr/lib/aarch64-linux-gnu/")
    analysis.binaries = [entry for entry in analysis.binaries if "libpython" in entry[0] or not entry[1].startswith(system)]
archive, icon = PYZ(analysis.pure), str(root / "build" / "clearing-desk.ico") if sys.platform == "win32" else None
programs = [EXE(archive, analysis.scripts, exclude_binaries=True, name="clearing-desk", icon=icon)]
if sys.platform == "win32":
    # The same program, with no console behind its window.
    programs.append(EXE(archive, analysis.scripts, exclude_binaries=True, name="clearing-desk-window", icon=icon, console=False))
COLLECT(*programs, analysis.binaries, analysis.datas, name="clearing-desk")
