import pytest

from desktop_app.domain.typed import typed_moment


@pytest.mark.parametrize("text", ["2026-09-14 17:00", "2026-09-14T17:00:00+08:00", "2026-09-14T09:00:00Z"])
def test_a_moment_is_in_beijing_unless_it_names_its_zone(text):
    assert typed_moment(text, "At").isoformat() == "2026-09-14T17:00:00+08:00"
