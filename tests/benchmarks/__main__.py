"""Runs the benchmarks that are named, or all of them: `python installers/launch.py benchmarks [NAME]...`"""

import importlib
import os
import subprocess
import sys
import tempfile
from pathlib import Path

NAMES = ("whole_process", "against_peers", "long_book", "client_statements", "window")


def measure(name):
    with tempfile.TemporaryDirectory() as folder:
        os.environ["CLEARING_DESK_HOME"] = folder
        for result in importlib.import_module(f"tests.benchmarks.{name}").run(Path(folder)):
            print(result, flush=True)


if sys.argv[1:2] == ["--alone"]:
    measure(sys.argv[2])
else:
    print("| Work | Measured | Target | | Figures |\n|---|---|---|---|---|", flush=True)
    for name in sys.argv[1:] or NAMES:
        # Each in its own process, so that none pays for another's memory or threads.
        subprocess.run([sys.executable, "-m", "tests.benchmarks", "--alone", name], check=True)
