"""Each case is worked from INE Clearing Rules Art. 34-35, SHFE Art. 38 or CFFEX Art. 46."""

from decimal import Decimal as D

import pytest

from tests.support.command import run
from tests.support.folders import MONDAY, checked, warned

HEAD = "contract,prev_settlement,settlement,volume,turnover,open_interest,bid,ask,locked,limit"


@pytest.fixture
def priced(tmp_path):
    def answer(*files, day="2026-09-21"):
        paths = [tmp_path / f"file{number}.csv" for number in range(len(files))]
        for path, text in zip(paths, files, strict=True):
            path.write_text("\n".join(line.strip() for line in text.strip().splitlines()), encoding="utf-8")
        more = [word for path in paths[1:] for word in ("--with", path)]
        rows = run("prices", paths[0], "--day", day, "--json", *more).json["prices"]
        return {row["contract"]: (row["method"], row["computed"], row["verdict"]) for row in rows}

    return answer


@pytest.mark.parametrize(
    ("turnover", "price", "verdict"), [(6_000_999, "600.0", "agrees"), (6_001_000, "600.1", "differs")]
)
def test_a_traded_price_is_the_average_rounded_down(priced, turnover, price, verdict):
    assert priced(f"{HEAD}\nsc2612,598,600.0,10,{turnover},5,,,,")["sc2612"] == ("vwap", price, verdict)


@pytest.mark.parametrize(
    ("published", "verdict"), [(3789, "agrees"), (3790, "agrees"), (3788, "differs"), (3791, "differs")]
)
def test_a_price_that_the_rounded_turnover_allows_agrees(priced, published, verdict):
    # 113.70万 on 20 lots of 15 kg is 1,136,950 to 1,137,050 yuan: 3,789.8 to 3,790.2.
    assert priced(f"{HEAD}\nag2612,3800,{published},20,113.70,5,,,,")["ag2612"][2] == verdict


@pytest.mark.parametrize(("bid", "ask", "price"), [(590, 595, "595.0"), (590, 610, "600.0"), (605, 610, "605.0")])
def test_with_quotes_on_both_sides_it_is_the_median(priced, bid, ask, price):
    assert priced(f"{HEAD}\nsc2612,600,{price},0,0,5,{bid},{ask},,")["sc2612"] == ("median", price, "agrees")


@pytest.mark.parametrize(
    ("locked", "method", "price"), [("up", "limit", "624.0"), ("down", "limit", "576.0"), ("", "previous", "600.0")]
)
def test_one_side_at_the_limit_gives_the_limit(priced, locked, method, price):
    assert priced(f"{HEAD}\nsc2612,600,{price},0,0,5,,,{locked},4%")["sc2612"] == (method, price, "agrees")


@pytest.mark.parametrize(
    ("average", "price"),
    # The limit is 4%. 500.09 is published as 500.0, but it is the unrounded change that carries over.
    [("519.9", "623.8"), ("520", "624.0"), ("530", "624.0"), ("470", "576.0"), ("500.09", "600.1")],
)
def test_an_unquoted_month_follows_the_nearest_earlier_one_within_its_limit(priced, average, price):
    answer = priced(f"""{HEAD}
        sc2610,400,,1,440000,5,,,,
        sc2611,500,,1,{D(average) * 1000},5,,,,
        sc2612,600,{price},0,0,5,,,,4%
        sc2701,700,,1,630000,5,,,,""")
    assert answer["sc2612"] == ("nearest", price, "agrees")
    assert answer["sc2611"][2] == "unpublished"


def test_with_no_closing_quotes_an_untraded_price_is_never_called_wrong(priced):
    daily = "contract,prev_settlement,settlement,volume,turnover\nsc2612,600,605,0,0"
    assert priced(daily)["sc2612"] == ("previous", "600.0", "needs_quotes")
    assert priced(daily, "contract,bid,ask\nsc2612,,")["sc2612"] == ("previous", "600.0", "differs")
    assert priced(daily, "contract,bid,ask\nSC2612,605,607")["sc2612"] == ("median", "605.0", "agrees")


@pytest.mark.parametrize(("listing", "price"), [("600", "648.0"), ("", "624.0")])
def test_a_new_month_starts_from_its_listing_price_with_twice_the_limit(priced, listing, price):
    answer = priced(
        f"""contract,prev_settlement,listing_price,volume,turnover
        sc2111,500,,1,550000
        sc2112,{"" if listing else 600},{listing},0,0""",
        day="2021-09-22",
    )
    assert answer["sc2112"][:2] == ("nearest", price)


def test_the_doubled_limit_lasts_until_the_month_trades(tmp_path):
    days = ["20210906", "20210907", "20210908", "20210909", "20210910"]
    rows = [f"sc2111,{day},500,550,1,550000" for day in days]
    rows += [f"sc2112,{day},600,600,{lots},{lots * 600000}" for day, lots in zip(days[1:], (0, 0, 1, 0), strict=True)]
    (path := tmp_path / "year.csv").write_text(
        "\n".join(["contract,date,prev_settlement,settlement,volume,turnover", *rows])
    )
    answer = run("prices", path, "--json").json["prices"]
    assert [row["computed"] for row in answer if row["contract"] == "sc2112"] == ["648.0", "648.0", "600.0", "624.0"]


@pytest.mark.parametrize(
    ("product", "interest", "lists", "expected"),
    [
        ("wr", 0, "2026-09-22", ("listing", "3300")),
        ("wr", 1, "2026-09-22", ("previous", "3500")),
        ("wr", 0, "2026-09-23", ("previous", "3500")),
        ("lu", 0, "2026-09-22", ("previous", "3500")),
    ],
)
def test_an_idle_shfe_product_takes_tomorrows_listing_price(priced, product, interest, lists, expected):
    answer = priced(f"""contract,prev_settlement,volume,open_interest,listing_price,listing_day
        {product}2612,3500,0,{interest},,
        {product}2709,,,,3300,{lists}""")
    assert answer == {f"{product}2612": (*expected, "unpublished")}


def test_an_adjusted_price_is_recorded_as_such(priced):
    quotes = "contract,prev_settlement,settlement,volume,turnover,adjusted\nsc2612,598,590,10,6000000,Notice 12"
    assert priced(quotes)["sc2612"] == ("vwap", "600.0", "adjusted")


@pytest.mark.parametrize(("published", "verdict"), [(610, "needs_turnover"), (611, "differs")])
def test_with_no_turnover_only_a_price_outside_the_days_range_is_wrong(priced, published, verdict):
    assert priced(f"contract,settlement,volume,high,low\nsc2612,{published},9,610,590")["sc2612"] == (
        "vwap",
        None,
        verdict,
    )


@pytest.mark.parametrize(
    ("times", "halt", "price"),
    [
        # The first trade is at 4,000 and the second at 4,101, one lot each. Both together give 4,050.4.
        (("14:00:00", "15:00:00"), "", "4050.4"),
        (("13:59:59", "15:00:00"), "", "4101.0"),
        (("13:00:00", "13:59:59"), "", "4050.4"),
        (("11:30:00", "13:00:00"), "", "4101.0"),
        (("10:29:59", "10:30:00"), "", "4101.0"),
        (("09:29:00", "10:29:59"), "", "4050.4"),
        (("13:45:00", "14:50:00"), "IF,14:10,14:25", "4050.4"),
        (("13:44:59", "14:50:00"), "IF,14:10,14:25", "4101.0"),
        (("13:45:00", "14:50:00"), "IC,14:10,14:25", "4101.0"),
    ],
)
def test_cffex_takes_the_last_hour_that_had_trades(priced, times, halt, price):
    ticks = f"contract,time,price,lots\nIF2612,{times[0]},4000,1\nIF2612,{times[1]},4101,1"
    assert priced(ticks, f"contract,start,end\n{halt}")["IF2612"][:2] == ("vwap", price)


@pytest.mark.parametrize(("last", "price"), [("10:29:59", "105.000"), ("10:30:00", "110.000")])
def test_cffex_takes_the_whole_day_if_trading_ended_within_its_first_hour(priced, last, price):
    # A bond's hours are counted back from 15:15, so one of them starts at 09:45.
    assert priced(f"contract,time,price,lots\nT2612,09:35:00,100,1\nT2612,{last},110,1")["T2612"][1] == price


@pytest.mark.parametrize(("benchmark", "price"), [("101.995", "101.995"), ("102.005", "102.000"), ("97.5", "98.000")])
def test_an_untraded_cffex_month_follows_the_benchmark_within_its_limit(priced, benchmark, price):
    answer = priced(f"""contract,prev_settlement,settlement,volume,limit
        T2612,100,{benchmark},5,2%
        T2703,100,100.5,5,2%
        T2706,100,{price},0,2%""")
    assert answer["T2706"] == ("benchmark", price, "agrees")
    assert answer["T2612"] == ("vwap", None, "needs_turnover")


def test_a_wrong_price_of_a_contract_that_we_hold_is_a_warning(tmp_path):
    quotes = "!contract,volume,turnover\nsc2612,10,6010000"
    day = checked(tmp_path, **MONDAY, quotes=quotes)
    assert "sc2612 is 602, but the market's data give 601" in warned(day)
