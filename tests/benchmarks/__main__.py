"""Runs the benchmarks that are named, or all of them: `python -m tests.benchmarks [NAME]...`"""

import importlib
import sys
import tempfile
from pathlib import Path

NAMES = ("client_statements",)

for name in sys.argv[1:] or NAMES:
    with tempfile.TemporaryDirectory() as folder:
        for work, ratio, target, figures in importlib.import_module(f"tests.benchmarks.{name}").run(Path(folder)):
            print(
                f"{work}: {ratio:.2f}× ({figures}); target at most {target}×: {'met' if ratio <= target else 'MISSED'}",
                flush=True,
            )
