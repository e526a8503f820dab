"""Mistakes that are reported against other futures software."""

from functools import partial

import pytest

from desktop_app.domain.problems import InputError
from tests.support.command import run
from tests.support.folders import MONDAY, MONDAY_TRADES, checked, write_folder
from tests.support.layout_files import cfmmc_files, ctp_file, put_files
from tests.support.public_files import quotes_file

SC = {"prices": "sc2612,600,600,", "rates": "sc,,0.1,0.1,0,20,0,20,0,5"}


def test_both_legs_of_a_trade_between_two_of_our_clients_count(tmp_path):
    trades = "L,1,77,10:00:00,sc2612,buy,open,spec,600,2\nL,2,77,10:00:00,sc2612,sell,open,spec,600,2"
    day = checked(tmp_path, trades=trades, exchange_trades=trades, **SC)
    assert (day.cleared.ledgers[0].fees, day.cleared.ledgers[0].margin, day.comparison.breaks.height) == (
        80,
        240_000,
        0,
    )


@pytest.mark.parametrize("layout", ["ctp", "cfmmc", "plain"])
@pytest.mark.parametrize("stated", ["2026-09-18", "2026-09-21"])
def test_a_friday_night_trade_settles_on_monday_whichever_date_it_carries(tmp_path, layout, stated):
    write_folder(
        tmp_path, MONDAY | {"trades": MONDAY_TRADES.replace("21:05", f"{stated} 21:05") if layout == "plain" else None}
    )
    if layout == "ctp":
        put_files(tmp_path, ctp_file(MONDAY, "20260921", stated.replace("-", "")))
    elif layout == "cfmmc":
        night = b"@880001@000000000001@"
        files = cfmmc_files(MONDAY, "2026-09-21", "N")
        put_files(tmp_path, {n: c.replace(b"2026-09-21" + night, stated.encode() + night) for n, c in files.items()})
    answer = run("check", tmp_path, "--json", *(["--day", "2026-09-21"] if layout == "plain" else [])).json
    assert (answer["trading_day"], answer["ledgers"][0]["pnl"], answer["breaks"]) == ("2026-09-21", "15000.00", [])


def test_a_friday_morning_trade_does_not(tmp_path):
    files = cfmmc_files({"trades": MONDAY_TRADES.replace("21:05", "09:05")}, "2026-09-21", "N")
    put_files(
        write_folder(tmp_path, MONDAY | {"trades": None}),
        {n: c.replace(b"21@880001@000000000001", b"18@880001@000000000001") for n, c in files.items()},
    )
    assert 'row 2, column date, value "2026-09-18"' in run("check", tmp_path).err


def test_a_close_today_leaves_yesterdays_lot_alone(tmp_path):
    trades = """L,1,1,10:00:00,sc2612,buy,open,spec,600,1
        L,1,2,10:01:00,sc2612,sell,close_today,spec,600,1
        L,1,3,10:02:00,sc2612,sell,close_yesterday,spec,600,1"""
    assert checked(tmp_path, positions="L,1,sc2612,spec,1,0", trades=trades, **SC).cleared.trades["fees"].to_list() == [
        2000,
        500,
        2000,
    ]


@pytest.mark.parametrize("left", [5, 6])
def test_closing_5_of_10_old_and_10_new_lots_as_yesterdays_leaves_5_old(tmp_path, left):
    trades = f"""L,1,1,10:00:00,sc2612,buy,open,spec,600,10
        L,1,2,10:01:00,sc2612,sell,close_yesterday,spec,600,5
        L,1,3,10:02:00,sc2612,sell,close_yesterday,spec,600,{left}"""
    clear = partial(checked, tmp_path, positions="L,1,sc2612,spec,10,0", trades=trades, **SC)
    if left == 5:
        assert clear().cleared.positions["long"].to_list() == [10]
    else:
        with pytest.raises(InputError, match="only 5 are held"):
            clear()


def test_profit_runs_from_the_settlement_price_never_the_close(tmp_path):
    quotes_file(tmp_path)
    day = checked(tmp_path, prices=None, rates=SC["rates"], positions="L,1,sc2612,spec,1,0")
    assert day.cleared.ledgers[0].pnl == 4000


def test_a_file_known_only_by_its_headings_is_refused_for_a_bad_byte_not_left_unread(tmp_path):
    files = {n: c.replace(b"600.0", b"6\xff0") for n, c in ctp_file(MONDAY, "20260921", "20260918").items()}
    assert (
        "These bytes are not"
        in run("check", put_files(write_folder(tmp_path, MONDAY | {"trades": None}), files), "--day", "2026-09-21").err
    )


def test_undecodable_bytes_are_an_error_never_dropped(tmp_path):
    files = {n: c.replace(b"@600.0@", b"@6\xff00.0@") for n, c in cfmmc_files(MONDAY, "2026-09-21", "N").items()}
    outcome = run("check", put_files(write_folder(tmp_path, MONDAY | {"trades": None}), files))
    assert outcome.status == 2 and 'row 2, value "ff 30"' in outcome.err
