"""Kills a process at seeded moments, and checks the book: `python -m tests.book.killing [MOMENTS]`"""

import multiprocessing
import os
import re
import shutil
import signal
import sys
import tempfile
import threading
import time
from collections import Counter
from pathlib import Path
from random import Random

from sqlalchemy import Engine, event

from desktop_app.desk.days.entries import add_entry
from desktop_app.desk.days.importing import import_day, read_arrival
from desktop_app.desk.desk import Desk
from desktop_app.desk.disputes.sign_off import sign_off
from desktop_app.desk.keeping.backups import list_backups, restore
from desktop_app.desk.keeping.verification import verify
from desktop_app.desk.treasury.requests import approve_request
from tests.support.books import MON, TUE, WED, Clock, bring_in
from tests.support.databases import contents
from tests.support.folders import write_folder
from tests.support.treasury import QUIET, draft, opened

ACTIONS = {
    "import": lambda desk: import_day(desk, read_arrival(desk, desk.path.parent / "wednesday"), "INE", WED),
    "clearing": lambda desk: add_entry(
        desk, "INE", MON, "cash", {"ledger": "0123", "kind": "fee", "amount": "1"}, "why"
    ),
    "approval": lambda desk: approve_request(desk, "INE-R260922-01"),
    "sign-off and backup": lambda desk: sign_off(desk, "INE", MON, "no files"),
}


def act(folder, action, fatal_step, delay):
    """A step is a statement, a commit or a file's flush. The kill comes `delay` seconds into the fatal one."""
    desk, steps, flush = Desk(folder / "firm.book", clock=Clock("2026-09-22 10:00")), [], os.fsync

    def step(*_):
        steps.append(None)
        if len(steps) == fatal_step:
            threading.Timer(delay, os.kill, (os.getpid(), signal.SIGKILL)).start()

    for name in ("before_cursor_execute", "commit"):
        event.listen(Engine, name, step)
    os.fsync = lambda file: (step(), flush(file))
    ACTIONS[action](desk)
    (folder / "steps").write_text(str(len(steps)))
    time.sleep(5 if fatal_step else 0)


def shape(folder):
    """Everything but the digests, which Parquet's bytes may vary."""
    tables = contents(Desk(folder / "firm.book")).tables
    return re.sub(
        "[0-9a-f]{64}",
        "",
        str({name: [row | {"seals": sorted(row.get("seals", ()))} for row in rows] for name, rows in tables.items()}),
    )


def survive_kills(parent, moments):
    """Gives how many kills of each action left the book before it, and how many after."""
    desk = opened(source := parent / "source", lots=10)
    bring_in(desk, TUE, QUIET)
    draft(desk, "deposit", amount="1")
    write_folder(source / "wednesday", QUIET)
    context, random, outcomes = multiprocessing.get_context("forkserver"), Random(9), Counter()
    context.set_forkserver_preload(["tests.support.treasury", "desktop_app.desk.keeping.backups"])

    def attempt(name, *arguments):
        process = context.Process(target=act, args=(shutil.copytree(source, parent / name), *arguments))
        process.start()
        process.join()
        assert process.exitcode == (-signal.SIGKILL if arguments[1] else 0)
        return parent / name

    for action in ACTIONS:
        whole = attempt(action, action, 0, 0)
        states, steps = {shape(source): "before", shape(whole): "after"}, int((whole / "steps").read_text())
        assert len(states) == 2
        for number in range(moments // len(ACTIONS)):
            # Half of the kills fall near the end, where the commit is.
            first = max(steps - 4, 1) if number % 2 else 1
            folder = attempt(f"{action} {number}", action, random.randint(first, steps), random.random() / 300)
            outcomes[action, states[shape(folder)]] += 1
            survivor = Desk(folder / "firm.book")
            assert verify(survivor).faults == []
            for snapshot in list_backups(survivor)[1]:
                assert contents(Desk(restore(snapshot.path, folder / "restored.book"))) == contents(survivor)
            shutil.rmtree(folder)
    return outcomes


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as place:
        os.environ["CLEARING_DESK_HOME"] = place
        for outcome, count in sorted(survive_kills(Path(place), int(sys.argv[1]) if sys.argv[1:] else 200).items()):
            print(*outcome, count)
