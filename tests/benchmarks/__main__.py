"""Runs the benchmarks that are named, or all of them: `python installers/launch.py benchmarks [NAME]...`"""

import importlib
import os
import sys
import tempfile
from pathlib import Path

NAMES = ("whole_process", "against_peers", "long_book", "client_statements", "window")

print("| Work | Measured | Target | | Figures |\n|---|---|---|---|---|")
for name in sys.argv[1:] or NAMES:
    with tempfile.TemporaryDirectory() as folder:
        os.environ["CLEARING_DESK_HOME"] = folder
        for result in importlib.import_module(f"tests.benchmarks.{name}").run(Path(folder)):
            print(result, flush=True)
