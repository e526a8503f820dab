from dataclasses import asdict
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from desktop_app.domain.reference import shipped_reference
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import Opening
from desktop_app.readers.day.assembling import Assembly
from desktop_app.readers.day.folder import read_day_folder
from desktop_app.readers.sources.files import read_folder
from desktop_app.reconcile.day import check_day
from tests.support import plain_model, random_days
from tests.support.effort import examples
from tests.support.folders import write_folder


@pytest.mark.parametrize("exchange", ["INE", "SHFE", "CFFEX"])
@settings(max_examples=examples(12))
@given(seed=st.integers(0, 2**32))
def test_three_days_match_the_plain_model_and_roll_forward(tmp_path, exchange, seed):
    random = Random(seed)
    ledgers, held, day, opening = random_days.random_ledgers(random), {}, None, None
    before = {code: {"reserve": row["cash"], "margin": 0, "collateral": 0} for code, row in ledgers.items()}
    for date in plain_model.DAYS[exchange]:
        day = random_days.random_day(random, exchange, date, held, day)
        tables = random_days.opening_tables(ledgers, held) | random_days.our_tables(random, day)
        expected, accounts, held = plain_model.clear(exchange, ledgers, held, day)
        tables |= random_days.exchange_tables(day, expected, accounts)
        rules = DayRules(shipped_reference(), exchange, date)
        folder = Assembly(read_day_folder(read_folder(write_folder(tmp_path, tables))).readings, rules)
        # After the first day the engine opens from its own close, never from the model's.
        opening = opening or Opening(folder.opening().ledgers)
        result = check_day(folder.inputs(opening), rules)

        assert result.comparison.verdict == "agrees"
        rows = result.cleared.accounts.iter_rows(named=True)
        assert {
            (r["ledger"], r["client"], r["contract"]): (r["long"], r["short"], r["margin"], r["fees"]) for r in rows
        } == {key: (a["long"], a["short"], a["margin"] * 100, a["fees"] * 100) for key, a in accounts.items()}
        for funds in result.cleared.ledgers:
            model, then = expected[funds.ledger], before[funds.ledger]
            assert {name: asdict(funds)[name] for name in model} == model
            # INE Clearing Rules Art. 38, term by term. Interest is added under Art. 27.
            collateral = funds.securities_value + funds.fx_value
            rolled = then["reserve"] + then["margin"] - funds.margin + collateral - then["collateral"]
            rolled += funds.pnl + funds.premium + funds.deposits - funds.withdrawals - funds.fees + funds.interest
            assert funds.reserve == rolled
            assert funds.opening_reserve == then["reserve"]
            before[funds.ledger] = {"reserve": funds.reserve, "margin": funds.margin, "collateral": collateral}
            ledgers[funds.ledger]["cash"] = model["cash"]
        opening = result.cleared.next_opening()
