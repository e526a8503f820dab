from importlib import import_module

import pytest


@pytest.mark.parametrize("name", ["clearing.engine.clear_day", "desk.desk.Desk", "domain.text.tr", "domain.text.Msg"])
def test_the_documented_names_stay_where_they_are(name):
    module, _, attribute = name.rpartition(".")
    assert callable(getattr(import_module(f"desktop_app.{module}"), attribute))
