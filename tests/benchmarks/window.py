"""The longest that the UI thread is held, on a day of 1,000,000 trades."""

import os
import time
from itertools import pairwise

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from desktop_app.desk.firm.setup import LedgerSetup
from desktop_app.gui.appearance import dress
from desktop_app.gui.application import open_window
from tests.benchmarks.large_day import DAY, LEDGER, large_day, with_three_faults, write_member_folder
from tests.benchmarks.measuring import Result
from tests.benchmarks.whole_process import USUAL
from tests.support.books import Clock
from tests.support.clerk import Clerk
from tests.support.clients import desk_at


def run(folder):
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    dress(application := QApplication([]))
    opening, tables = large_day(USUAL)
    files = write_member_folder(folder / str(DAY), opening, tables, with_three_faults(tables))
    desk = desk_at(folder, "CFFEX", LedgerSetup(LEDGER, "clearing"))
    clerk, beats = Clerk(open_window(book=desk.path, language="zh", clock=Clock()), pytest.MonkeyPatch()), []
    clerk.window.resize(1366, 700)
    pulse = QTimer(application, interval=1)
    pulse.timeout.connect(lambda: beats.append(time.perf_counter()))
    pulse.start()

    def longest_hold(work, action):
        beats[:] = [time.perf_counter()]
        action()
        clerk.wait()
        return Result(
            f"UI thread held: {work}",
            1000 * max(b - a for a, b in pairwise([*beats, time.perf_counter()])),
            100,
            "",
            " ms",
        )

    def scroll():
        bar = clerk.find("trades").view.verticalScrollBar()
        for step in range(40):
            bar.setValue(bar.maximum() * step // 40)
            clerk.wait()

    def sort():
        for column in (1, 3, 8):
            clerk.click_heading("trades", column)
            clerk.wait()

    yield longest_hold("importing GBK member files, and showing the verdict", lambda: clerk.drop(files))
    yield longest_hold(
        "opening the causes, then the trades", lambda: (clerk.go("reconciliation"), clerk.tab("我方成交"))
    )
    assert clerk.find("trades").model.rowCount() == USUAL
    yield longest_hold("scrolling", scroll)
    yield longest_hold("sorting", sort)
    yield longest_hold("filtering", lambda: clerk.type("filter", "IC27"))
    assert 0 < clerk.find("trades").model.rowCount() < USUAL
    clerk.window.close()
