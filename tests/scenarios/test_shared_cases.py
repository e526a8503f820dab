import json
from decimal import Decimal as D

import pytest

from tests.support.command import run
from tests.support.folders import SHARED, needs_shared

pytestmark = needs_shared


@pytest.mark.parametrize("path", sorted(SHARED.glob("**/expected.json")), ids=lambda path: path.parent.name)
def test_a_shared_day_gives_its_expected_answer(path):
    expected = json.loads(path.read_text(encoding="utf-8"))
    outcome = run("check", path.parent, "--day", expected["trading_day"], "--json")
    answer = outcome.json
    assert (outcome.status, answer["exchange"]) == (expected["exit"], expected["exchange"])
    for ours, theirs in zip(answer["ledgers"], expected["ledgers"], strict=True):
        assert {name: ours[name] for name in theirs} == theirs
    assert answer["reserve_difference"] == expected.get("reserve_difference")
    assert sorted({cause["kind"] for cause in answer["causes"]}) == sorted(expected.get("cause_kinds", []))
    assert answer["unexplained"] == expected.get("unexplained", "0.00")
    effects = [cause["reserve_effect"] for cause in answer["causes"]]
    assert sum(map(D, [*effects, answer["unexplained"]])) == D(expected.get("reserve_difference", 0))
