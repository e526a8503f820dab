import random
import re
from decimal import Decimal as D

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import plain_model, random_days
from tests.support.effort import examples
from tests.support.faults import KINDS, Planter, cleared_with
from tests.support.folders import checked


def random_case(chance, exchange):
    first, second, _ = plain_model.DAYS[exchange]
    ledgers = random_days.random_ledgers(chance)
    before = random_days.random_day(chance, exchange, first, {}, trades=30)
    held = plain_model.clear(exchange, ledgers, {}, before)[2]
    day = random_days.random_day(chance, exchange, chance.choice([first, second]), held, before, trades=25)
    return {"ledgers": ledgers, "held": held, "ours_held": dict(held), "day": day}


def reported(exchange, case, changes):
    tables = random_days.exchange_tables(*cleared_with(exchange, case, changes))
    return {
        name: {
            tuple(D(c) if re.fullmatch(r"-?[0-9.]+", c) else c for c in line.split(",")) for line in text.splitlines()
        }
        for name, text in tables.items()
    }


@pytest.mark.parametrize("exchange", ["INE", "SHFE", "CFFEX"])
@settings(max_examples=examples(20))
@given(seed=st.integers(0, 2**32))
def test_exactly_the_faults_that_changed_a_figure_come_back_to_the_fen(tmp_path, exchange, seed):
    chance = random.Random(seed)
    case = random_case(chance, exchange)
    planter, kinds = Planter(chance, exchange, case), chance.sample(KINDS, chance.choice([0, 1, 2, 2, 3, 3, 3]))
    faults = {kind: planter.plant(kind) for kind in KINDS if kind in kinds}
    for kind in reversed(list(faults)):
        others = [change for other, change in faults.items() if other != kind]
        if reported(exchange, case, others) == reported(exchange, case, faults.values()):
            del faults[kind]
    expected, changes = {}, list(faults.values())
    for number, kind in enumerate(faults):
        before, after = (cleared_with(exchange, case, changes[:count])[1] for count in (number, number + 1))
        expected[kind] = {code: gap for code in after if (gap := after[code]["reserve"] - before[code]["reserve"])}

    tables = random_days.opening_tables(case["ledgers"], case["held"]) | random_days.our_tables(chance, case["day"])
    day = checked(
        tmp_path,
        str(case["day"]["day"]),
        exchange,
        **tables | random_days.exchange_tables(*cleared_with(exchange, case, changes)),
    )
    found = [(item.kind, {e.ledger: e.reserve for e in item.effects if e.reserve}) for item in day.explanation.items]
    assert found == list(expected.items()), [str(item.statement) for item in day.explanation.items]
