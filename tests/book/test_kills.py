import sys

import pytest

from tests.book.killing import survive_kills
from tests.support.databases import only_sqlite


@only_sqlite
@pytest.mark.skipif(sys.platform == "win32", reason="it forks")
def test_a_killed_process_leaves_the_book_wholly_before_or_wholly_after(tmp_path):
    assert survive_kills(tmp_path, 8).total() == 8
