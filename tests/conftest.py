import os

import pytest
from argon2 import PasswordHasher
from hypothesis import HealthCheck, settings

from desktop_app.desk.firm import people
from desktop_app.domain.text import set_language
from desktop_app.gui.appearance import dress
from desktop_app.gui.application import open_window
from tests.support.books import Clock
from tests.support.clerk import Clerk
from tests.support.faulty_release import made_by_faulty_release
from tests.support.old_books import placed

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=40, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """The demo is slow to build, so one worker takes all the tests that read it."""
    for item in items:
        if "demo_folder" in item.fixturenames:
            item.add_marker(pytest.mark.xdist_group("demo"))


@pytest.fixture(autouse=True)
def own_home_in_english(tmp_path, monkeypatch):
    monkeypatch.setenv("CLEARING_DESK_HOME", str(tmp_path / "home"))
    monkeypatch.setenv("CLEARING_DESK_LANG", "en")
    set_language("en")


@pytest.fixture(scope="session")
def demo_folder(tmp_path_factory):
    """Read it, or copy it; never change it."""
    from tests.support.command import run

    folder = tmp_path_factory.mktemp("demo") / "示例 demo"
    assert run("--lang", "en", "demo", "--out", folder).status == 0
    return folder


@pytest.fixture(scope="session")
def _faulty_content(tmp_path_factory):
    return made_by_faulty_release(tmp_path_factory.mktemp("faulty"))


@pytest.fixture
def faulty_book(_faulty_content, tmp_path):
    return placed(_faulty_content, tmp_path)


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


@pytest.fixture(autouse=True)
def cheap_password_hashes(monkeypatch):
    monkeypatch.setattr(people, "_HASHER", PasswordHasher(time_cost=1, memory_cost=64, parallelism=1))
