import pytest

from desktop_app.gui.appearance import dress
from desktop_app.gui.application import open_window
from tests.support.books import Clock
from tests.support.clerk import Clerk


@pytest.fixture
def clock():
    return Clock()


@pytest.fixture
def start(qtbot, qapp, monkeypatch, clock):
    """Opens the window on a 1366×768 screen and gives the clerk who sits at it."""
    if not qapp.styleSheet():
        dress(qapp)

    def opened(language="en", **options):
        window = open_window(language=language, clock=clock, **options)
        qtbot.addWidget(window)
        window.resize(1366, 700)
        return Clerk(window, monkeypatch)

    return opened
