import pytest

from tests.support.command import run
from tests.support.folders import HEADINGS, MONDAY, MONDAY_TRADES, write_folder


def answer(folder, **changes):
    return run("check", write_folder(folder, MONDAY | changes), "--day", "2026-09-21", "--json").json


def breaks(result):
    return [(b["level"], b["field"], b["ours"], b["theirs"]) for b in result["breaks"]]


def test_a_day_worked_on_paper_agrees(tmp_path):
    result = answer(tmp_path)
    assert (result["verdict"], result["breaks"], result["not_compared"], result["warnings"]) == ("agrees", [], [], [])


@pytest.mark.parametrize(
    ("old", "new", "found"),
    [
        ("600.0,3", "600.1,3", ("price", "600", "600.1")),
        ("600.0,3", "600.0,4", ("lots", "3", "4")),
        ("21:05:00", "21:05:01", ("time", "21:05:00", "21:05:01")),
        ("00000007,0001", "00000008,0001", ("client", "00000007", "00000008")),
        ("0123,00000007,0001", "0124,00000007,0001", ("ledger", "0123", "0124")),
        ("open,spec", "open,hedge", ("hedge", "spec", "hedge")),
        ("close_yesterday", "close_today", ("offset", "close_yesterday", "close_today")),
        ("close_yesterday", "open", ("offset", "close_yesterday", "open")),
    ],
)
def test_each_field_of_a_trade_is_compared(tmp_path, old, new, found):
    assert breaks(answer(tmp_path, exchange_trades=MONDAY_TRADES.replace(old, new))) == [("trade", *found)]


def test_a_trade_on_one_side_only(tmp_path):
    assert breaks(answer(tmp_path, exchange_trades=MONDAY_TRADES.replace("0001,", "0003,"))) == [
        ("trade", "trade", "buy open 3 @ 600", None),
        ("trade", "trade", None, "buy open 3 @ 600"),
    ]


def test_other_spellings_of_the_same_trade_agree(tmp_path):
    theirs = (
        MONDAY_TRADES.replace("0123,00000007,000", "123,7,").replace("sc", "SC").replace("close_yesterday", "close")
    )
    assert answer(tmp_path, exchange_trades=theirs)["verdict"] == "agrees"


@pytest.mark.parametrize(
    ("table", "level", "field"),
    [("exchange_positions", "position", name) for name in HEADINGS["exchange_positions"].split(",")[3:]]
    + [("exchange_funds", "funds", name) for name in HEADINGS["exchange_funds"].split(",")[1:]],
)
def test_the_smallest_change_in_any_figure_is_a_break(tmp_path, table, level, field):
    row = dict(zip(HEADINGS[table].split(","), MONDAY[table].split(","), strict=True))
    row[field] = "9" if field in ("long", "short") else row[field].partition(".")[0] + ".01"
    result = answer(tmp_path, **{table: ",".join(row.values())})
    assert result["verdict"] == "differs"
    assert (level, field, row[field]) in [(b["level"], b["field"], b["theirs"]) for b in result["breaks"]]


def test_a_row_that_does_not_add_up_shows_its_gap_even_where_the_total_matches_ours(tmp_path):
    result = answer(tmp_path, exchange_funds=MONDAY["exchange_funds"].replace("385280.00", "385290.00"))
    assert breaks(result) == [
        ("funds", "margin", "385280.00", "385290.00"),
        ("funds", "reserve_footing", "4729630.00", "4729640.00"),
    ]


def test_a_ledger_or_client_that_only_the_exchange_has(tmp_path):
    result = answer(
        tmp_path,
        exchange_funds=MONDAY["exchange_funds"] + "\n0999" + ",0" * 12,
        exchange_positions=MONDAY["exchange_positions"]
        + "\n0123,8,sc2612,602,1,0,0,0,0,0\n0123,9,sc2612,602,0,0,0,0,0,0",
    )
    assert breaks(result) == [("funds", "reserve", None, "0.00"), ("position", "long", None, "1")]


@pytest.mark.parametrize(
    ("changes", "gaps"),
    [
        ({"exchange_trades": None}, ["trade"]),
        ({"trades": None}, ["trade"]),
        ({"exchange_positions": None}, ["position"]),
        ({"exchange_funds": None}, ["funds"]),
        (
            {"exchange_positions": "!ledger,client,contract,long,short,margin,pnl\n0123,7,sc2612,4,0,385280,15000"},
            ["position.settlement", "position.premium", "position.fees"],
        ),
    ],
)
def test_what_was_not_compared_never_agrees(tmp_path, changes, gaps):
    result = answer(tmp_path, **changes)
    assert (result["verdict"], result["not_compared"]) == ("incomplete", gaps)
    assert result["ledgers"][0]["reserve"] == "4729640.00"
