"""The shared messy days. Each reserve comes from the day's own note, which a separate model worked out."""

import re
from decimal import Decimal as D

import pytest

from tests.support.command import run
from tests.support.folders import SHARED, needs_shared

pytestmark = needs_shared
DAYS = SHARED / "faults" / "days"

# Each cause's kind and certainty, what was not compared, and words that the answer must hold.
EXPECTED = {
    "aggregated-fills": ("trade_grouping shown", "", "no trade is missing"),
    "close-today-fee-blamed-on-all-trades": ("fee_rate ambiguous", "", "close-today fee on lu2612 works out at 0.3 bp"),
    "exchange-files-are-yesterdays": ("", "funds position trade", "looks like yesterday's"),
    "exchange-files-of-one-ledger": ("", "funds:0123-01 position:0123-01 trade:0123-01", "no row for ledger 0123-01"),
    "exchange-positions-header-only": ("", "position", "positions file is empty"),
    "exchange-trades-header-only": ("", "trade", "trades file is empty"),
    "fee-states-one-months-rate-for-all": ("fee_rate inferred, fee_rate inferred", "", "sc2612 works out at 40 a lot"),
    "funds-only-price-blamed-on-collateral": ("settlement_price inferred", "position trade", "at 620; ours is 621"),
    "hedge-flag-blamed-on-margin-rate": (
        "position_hedge inferred",
        "",
        "carried 10 of its sc2610 with the flag Hedging",
    ),
    "index-close-wrong": ("index_close inferred", "trade", "4068.37; ours is 4046.87"),
    "margin-raise-states-one-months-rate-for-all": (
        "margin_rate inferred",
        "",
        "sc2612 works out at 18%; our rate is 16%",
    ),
    "missed-open-then-close": ("trade_only_exchange shown", "", "trade 00000004"),
    "missed-trade-blamed-on-fee-rate": ("trade_only_exchange ambiguous", "trade", "long +3"),
    "new-product-only-at-exchange": (
        "trade_only_exchange shown",
        "position.settlement:nr2612 position.margin:nr2612 position.fees:nr2612 funds.margin:nr2612 funds.fees:nr2612",
        "is not checked",
    ),
    "night-session-missing": ("trade_only_exchange shown", "", "whole night session: 2 trades"),
    "no-price-for-our-contract": ("", "position.settlement:sc2612", "613, which is used, and is not checked"),
    "one-clients-rate-blamed-on-contracts": ("client_margin_rate inferred", "", "differs by +5"),
    "other-ids-and-clock-one-second-off": ("trade_id shown, trade_time shown", "", "we have 09:01:01"),
    "our-close-under-wrong-client": ("trade_client shown", "", "Client 00001001; we have 00001002"),
    "our-open-close-flag-mistyped": ("trade_offset shown", "", "probably ours"),
    "our-row-exported-twice": ("trade_duplicate shown", "", "2 times"),
    "rounding-blamed-on-fee-rate": ("rounding inferred", "", "other rounding"),
    "rounding-noise": ("rounding inferred", "", "other rounding"),
    "second-fee-change-not-stated": ("fee_rate inferred", "", "close-today fee on sc2612 works out at 60 a lot"),
    "wrong-multiplier": ("multiplier inferred", "", "multiplier of 20; ours is 10"),
    "wrong-trade-price-blamed-on-previous-price": ("trade_price ambiguous", "trade", "Trade price 612.4"),
}


@pytest.mark.parametrize("name", EXPECTED)
def test_a_messy_day_gives_its_right_answer(name):
    note, (causes, gaps, words) = (DAYS / f"{name}.txt").read_text(encoding="utf-8"), EXPECTED[name]
    outcome = run("check", DAYS / name, *re.search(r"--exchange \w+ --day \S+", note)[0].split(), "--json")
    answer = outcome.json
    assert ", ".join(f"{cause['kind']} {cause['certainty']}" for cause in answer["causes"]) == causes
    assert (outcome.status, answer["not_compared"], answer["unexplained"]) == (bool(causes), gaps.split(), "0.00")
    assert words in " ".join([*answer["warnings"], *(cause["explanation"] for cause in answer["causes"])])
    ours, theirs = (re.findall(r"\d+\.\d\d", side) for side in note.split("separate model:")[1].split(";"))
    reserves = [ledger["reserve"] for ledger in answer["ledgers"]]
    assert reserves == ours or "close more than is held" in note
    if "funds" not in gaps.split():
        assert sum(map(D, [*reserves, *(cause["reserve_effect"] for cause in answer["causes"])])) == sum(map(D, theirs))
