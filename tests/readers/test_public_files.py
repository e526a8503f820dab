from collections import Counter

import pytest

from desktop_app.readers.day.recognising import recognise
from desktop_app.readers.sources.files import read_file
from tests.support.command import run
from tests.support.folders import MONDAY, MONDAY_AT_18_PERCENT, SHARED, checked, needs_shared, warned, write_folder
from tests.support.public_files import quotes_file, settlement_file, write_json

MARKET = SHARED / "real/market"


@pytest.fixture
def folder(tmp_path):
    """Monday, with no prices or rates of the firm's own, and no date in its name."""
    return write_folder(tmp_path / "downloads", MONDAY | {"prices": None, "rates": None})


def test_published_prices_and_rates_clear_the_day_and_tell_its_date(folder):
    quotes_file(folder), settlement_file(folder)
    answer = run("check", folder, "--json").json
    assert (answer["trading_day"], answer["verdict"], answer["warnings"]) == ("2026-09-21", "agrees", [])
    assert [(row["contract"], row["verdict"]) for row in answer["prices"]] == [("sc2612", "agrees")]


def test_yesterdays_file_gives_the_previous_price(folder):
    settlement_file(folder), settlement_file(folder, "20260918", "598", margin="0.5")
    assert run("check", folder, "--json").json["verdict"] == "agrees"


def test_the_published_rate_wins_and_the_difference_is_said(folder):
    write_folder(folder, MONDAY_AT_18_PERCENT)
    settlement_file(folder, margin="0.18")
    answer = run("check", folder, "--json").json
    assert answer["verdict"] == "agrees"
    assert "sc2612 is 18%, and is used. We expected 16% (the firm's file)" in answer["warnings"][0]


@pytest.mark.parametrize(
    ("write", "words"),
    [
        (lambda folder: quotes_file(folder, "20260917"), "kx20260917.dat: This file is for 2026-09-17"),
        (lambda folder: quotes_file(folder, settlement=603), "Keep only the right file"),
        (lambda folder: (folder / "kx20260921.dat").write_text('{"o_curinstrument":[{"PRO'), "damaged or cut off"),
        (lambda folder: settlement_file(folder, TRADEFEEUNIT=""), "row 1, column TRADEFEEUNIT"),
    ],
)
def test_a_wrong_public_file_is_refused(folder, write, words):
    quotes_file(folder), settlement_file(folder)
    write(folder)
    outcome = run("check", folder, "--day", "2026-09-21")
    assert outcome.status == 2 and words in outcome.err


def test_js_fees_are_per_mille_and_take_close_today_from_the_tables(tmp_path):
    row = {
        "INSTRUMENTID": "cu2612",
        "SETTLEMENTPRICE": 100000,
        "TRADEFEERATIO": 0.05,
        "TTRADEFEERATIO": 0.025,
        "TRADEFEEUNIT": 0,
        "TTRADEFEEUNIT": 0,
    }
    row |= {f"{flag}{side}MARGINRATIO": 0.11 for flag in ("SPEC", "HEDG") for side in ("LONG", "SHORT")}
    write_json(tmp_path / "js20260921.dat", {"o_cursor": [row]})
    trades = """L,1,1,10:00:00,cu2612,buy,open,spec,100000,1
        L,1,2,10:01:00,cu2612,sell,close_today,spec,100000,1
        L,1,3,10:02:00,cu2612,buy,open,hedge,100000,1"""
    day = checked(tmp_path, prices=None, rates=None, trades=trades)
    assert day.cleared.trades["fees"].to_list() == [2500, 5000, 1250]
    assert "no close-today fee for cu" in warned(day)


@pytest.mark.parametrize(("day", "margin"), [("20260922", 433_440), ("20260921", 385_280)])
def test_only_tomorrows_session_parameters_override_the_firms_margin(tmp_path, day, margin):
    row = {"INSTRUMENTID": "sc2612", "UPPER_VALUE": "0.14", "LOWER_VALUE": "0.14"}
    row |= {f"{flag}_{side}MARGINRATIO": "0.18" for flag in ("SPEC", "HDEGE") for side in ("LONG", "SHORT")}
    write_json(tmp_path / f"ContractDailyTradeArgument{day}.dat", {"ContractDailyTradeArgument": [row]})
    assert checked(tmp_path, **MONDAY).cleared.ledgers[0].margin == margin


def test_cffex_daily_quotes_and_parameters(tmp_path):
    daily = """合约代码,今开盘,最高价,最低价,成交量,成交金额,持仓量,持仓变化,今收盘,今结算,前结算,涨跌1,涨跌2,Delta
IF2612     ,4000,4020,3990,100,12030.000,900,1,4020,4010,4000,20,10,--
小计,,,,100,12030.000,900,1,,,,,,
IO2612-C-4200,null,null,null,0,0,5,0,120,120,118,2,2,0.4
合计,,,,100,12030.000,905,1,,,,,,"""
    parameters = """期货合约结算业务参数表（20260921）
期货合约,合约多头保证金标准,合约空头保证金标准,交易手续费标准,交割手续费标准,平今仓收取率
IF2612,12%,12%,万分之0.23,万分之1,1000%
T2612,2%,2%,3元/手,5元/手,0%
期权合约结算业务参数表（20260921）
合约系列,保证金调整系数,最低保障系数,交易手续费标准,行权（履约）手续费标准,平今仓收取率
IO2612,15%,0.667,15元/手,2元/手,100%"""
    (tmp_path / "20260921_1.csv").write_bytes(daily.encode("gbk"))
    (tmp_path / "结算参数.csv").write_bytes(parameters.encode("gbk"))
    trades = """L,1,1,10:00:00,IF2612,buy,open,spec,4000,2
        L,1,2,10:01:00,IF2612,sell,close,spec,4000,1
        L,1,3,10:02:00,IO2612-C-4200,sell,open,spec,120,1"""
    day = checked(tmp_path, prices="IO2612-C-4200,,,4000", rates=None, trades=trades)
    assert day.cleared.trades["fees"].to_list() == [5520, 27600, 1500]
    # The option: 100 × (120 + the larger of 600 - 200 and 0.667 × 600).
    assert day.cleared.accounts["margin"].to_list() == [4010 * 300 * 12, 5_202_000]


def test_a_holiday_file_gets_a_plain_message(tmp_path):
    outcome = run(
        "prices",
        write_json(tmp_path / "kx20261001.dat", {"o_curinstrument": [{"PRODUCTID": "总计", "DELIVERYMONTH": ""}]}),
    )
    assert outcome.status == 2 and "the market was closed" in outcome.err


@needs_shared
def test_every_traded_price_of_2018_agrees_and_no_untraded_one_is_called_wrong():
    outcome = run("prices", MARKET / "shfe_daily_2018.csv", "--json")
    counts = Counter((row["method"] == "vwap", row["verdict"]) for row in outcome.json["prices"])
    assert counts[True, "agrees"] == 10_854
    assert counts.keys() == {(True, "agrees"), (False, "agrees"), (False, "needs_quotes")} and outcome.status == 0


@needs_shared
def test_the_real_cffex_prices():
    bars = run("prices", MARKET / "T2409_5min_last_hour.csv", "--json").json["prices"]
    assert [row["computed"] for row in bars] == ["104.305", "104.465", "104.505", "104.520"]
    daily = {
        row["contract"]: row for row in run("prices", MARKET / "cffex_daily_20180803.csv", "--json").json["prices"]
    }
    assert [daily["TF1903"][key] for key in ("method", "computed", "verdict")] == ["benchmark", "98.760", "agrees"]


@needs_shared
@pytest.mark.parametrize(
    ("name", "day", "contracts"),
    [
        ("kx20140106.dat", "2014-01-06", 127),
        ("ine_kx20180326.dat", "2018-03-26", 3),
        ("shfe_kx20260915.dat", "2026-09-15", 3),
        ("ine_Settlement20260831.dat", "2026-08-31", 3),
        ("shfe_Settlement20260918.dat", "2026-09-18", 10),
        ("shfe_ContractDailyTradeArgument20260918.dat", "2026-09-18", 9),
        ("shfe_js20251021_one_row.json", "2025-10-21", 1),
        ("cffex_index_20260908_excerpt.xml", "2026-09-08", 4),
    ],
)
def test_each_real_public_file_is_read(name, day, contracts):
    reading = recognise(read_file(MARKET / name))
    assert (str(reading.day), len(reading.records("quotes"))) == (day, contracts)
