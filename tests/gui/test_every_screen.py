"""Every screen and tab of the practice book, on a screen 1,280 wide: 1920×1080 at 150%, and less than 1366×768."""

import shutil

import pytest
from PySide6.QtWidgets import QTabWidget

from desktop_app.desk.firm.people import work_alone
from desktop_app.desk.system.folders import practice_folder
from desktop_app.gui.widgets.screen import Screen
from desktop_app.gui.window import SCREENS
from tests.support.people import PASSWORD, staff
from tests.support.treasury import opened

WIDTH = 1280


def every_tab(clerk, holder):
    tabs = next((found for found in holder.findChildren(QTabWidget) if found.isVisible()), None)
    if tabs is None:
        yield ""
    for index in range(tabs.count() if tabs else 0):
        tabs.setCurrentIndex(index)
        clerk.wait()
        yield from (f"/{tabs.tabText(index)}{inner}" for inner in every_tab(clerk, tabs.currentWidget()))


@pytest.mark.parametrize(("language", "exchange"), [("zh", "INE"), ("en", "INE"), ("en", "CFFEX")])
def test_every_tab_opens_and_fits(start, demo_folder, language, exchange):
    shutil.copytree(demo_folder, practice_folder())
    clerk = start(language, practice=True)
    clerk.window.resize(WIDTH, 650)
    clerk.choose("exchange", exchange)
    clerk.click("import_practice")
    seen, too_wide = 0, []
    for name in SCREENS:
        clerk.go(name)
        screen = next(found for found in clerk.window.findChildren(Screen) if found.isVisible())
        for tab in every_tab(clerk, screen):
            assert clerk.dialog is None, clerk.screen_text()
            seen += 1
            if screen.horizontalScrollBar().maximum() or clerk.window.width() > WIDTH:
                too_wide.append(name + tab)
    assert seen > 50 and too_wide == []


def test_the_fullest_header_fits(start, tmp_path, clock):
    staff(desk := opened(tmp_path, clock=clock))
    work_alone(desk, True, "On leave")
    clock.set("2026-09-21 21:00")
    clerk = start(book=desk.location)
    clerk.fill(name="clerk", password=PASSWORD)
    assert clerk.all("alone") and "special circumstances" in clerk.text("time_left")
    assert clerk.window.minimumSizeHint().width() <= WIDTH
