"""Takes the guides' pictures from the practice book, in both languages."""

import os
import tempfile
from pathlib import Path

import pytest
from PySide6.QtWidgets import QApplication

from desktop_app.domain.text import LANGUAGES
from desktop_app.gui.appearance import dress
from desktop_app.gui.application import open_window
from tests.support.clerk import Clerk

PICTURES = Path(__file__).parents[1] / "docs" / "screens"

if __name__ == "__main__":
    os.environ |= {"QT_QPA_PLATFORM": "offscreen", "LOGNAME": "clerk"}
    dress(application := QApplication([]))
    for code in LANGUAGES:
        with tempfile.TemporaryDirectory() as home:
            os.environ["CLEARING_DESK_HOME"] = home
            clerk = Clerk(open_window(practice=True, language=code), pytest.MonkeyPatch())
            clerk.window.resize(1366, 700)
            clerk.choose("exchange", "INE")
            clerk.click("import_practice")
            for screen in ("today", "reconciliation", "collateral", "statements"):
                clerk.go(screen)
                clerk.window.grab().save(str(PICTURES / f"{screen}-{code}.png"))
            clerk.window.close()
