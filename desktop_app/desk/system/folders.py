"""Where the application keeps its files."""

import os
from pathlib import Path

from platformdirs import user_data_path


def data_folder() -> Path:
    chosen = os.environ.get("CLEARING_DESK_HOME")
    return Path(chosen) if chosen else user_data_path("clearing-desk", appauthor=False)


def firm_book_path() -> Path:
    return data_folder() / "firm.book"


def practice_folder() -> Path:
    return data_folder() / "practice"
