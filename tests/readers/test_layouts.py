import random
from datetime import date
from decimal import Decimal as D

import pytest

from desktop_app.readers.layouts.plain import role_of
from desktop_app.readers.sources.files import SourceFile
from tests.support import plain_model, random_days
from tests.support.command import run
from tests.support.folders import MONDAY, MONDAY_TRADES, checked, write_folder
from tests.support.layout_files import (
    at_lines,
    cfmmc_files,
    ctp_file,
    dbf,
    holddata_file,
    member_files,
    model_day,
    put_files,
    rows_of,
    shanghai_files,
    zipped,
)

OURS_ONLY = {"exchange_trades": None, "exchange_positions": None, "exchange_funds": None}
FIGURES = ("pnl", "premium", "fees", "margin", "cash", "reserve", "withdrawable")


def answer_for(folder, day="2026-08-28", *more):
    return run("check", folder, "--day", day, "--json", *more).json


@pytest.mark.parametrize("seed", [1, 2])
@pytest.mark.parametrize("layout", ["plain", "txt", "DBF", "cfmmc", "mapped"])
def test_one_day_gives_the_plain_models_figures_in_every_layout(tmp_path, layout, seed):
    tables, expected = model_day("CFFEX", seed)
    folder = write_folder(tmp_path / "day", tables if layout in ("plain", "cfmmc") else tables | OURS_ONLY)
    if layout == "cfmmc":
        write_folder(folder, {"trades": None, "positions": None})
        put_files(folder, cfmmc_files(tables) | holddata_file(tables, "2026-08-27"))
    elif layout == "mapped":
        for name in (files := shanghai_files(tables, "20260828")):
            assert (
                run(
                    "mapping", "guess", put_files(folder, files) / name, "--out", folder / f"{name}.mapping.json"
                ).status
                == 0
            )
    elif layout != "plain":
        put_files(folder, member_files(tables, layout))
    answer = answer_for(folder)
    assert {name: D(answer["ledgers"][0][name]) for name in FIGURES} == {name: expected[name] for name in FIGURES}
    assert (answer["exchange"], answer["breaks"], answer["unread"]) == ("CFFEX", [], [])
    gaps = ["funds.interest", "funds.securities_value", "trade.hedge"] if layout in ("txt", "DBF") else []
    assert answer["not_compared"] == gaps


@pytest.mark.parametrize("form", ["txt", "DBF"])
def test_member_files_show_a_difference_and_keep_unknown_items(tmp_path, form):
    tables, _ = model_day("CFFEX", 1)
    funds = rows_of(tables, "exchange_funds")[0]
    wrong = tables | {
        "exchange_funds": ",".join((funds | {"deposits": str(D(funds["deposits"]) + D("0.01"))}).values())
    }
    folder = put_files(
        write_folder(tmp_path, tables | OURS_ONLY),
        {"下载.zip": zipped({f"结算/{n}": c for n, c in member_files(wrong, form).items()}, "gbk")},
    )
    answer = run("check", folder, "--json").json
    assert [(b["field"], D(b["theirs"]) - D(b["ours"])) for b in answer["breaks"]] == [("deposits", D("0.01"))]
    assert answer["breaks"][0]["theirs_file"].startswith("下载.zip/结算/0123")
    assert ("新项目", "7.00") in [(item["name"], item["amount"]) for item in answer["other_items"]]


BOND = {
    "trades": "0123,00000007,1,10:00:00,T2612,buy,open,spec,100.5,2",
    "exchange_positions": "0123,00000007,T2612,101,3,0,60600.00,20000.00,0.00,6.00",
    "exchange_funds": "0123,3000000.00,20000.00,0,6.00,0,0,0,3019994.00,0,0,60600.00,2959394.00",
}
BOND["exchange_trades"] = BOND["trades"]
BOND_YESTERDAY = {
    "exchange_trades": "",
    "exchange_positions": "0123,00000007,T2612,100,1,0,20000.00,0.00,0.00,0.00",
    "exchange_funds": "0123,3000000.00,0,0,0,0,0,0,3000000.00,0,0,20000.00,2980000.00",
}
BOND_RATES = {"rates": "T,,0.02,0.02,0,3,0,3,0,0"}


def test_the_exchanges_files_alone_open_and_clear_a_day(tmp_path):
    files = member_files(BOND, "txt") | member_files(BOND_YESTERDAY, "DBF", "20260827")
    answer = run("check", put_files(write_folder(tmp_path, BOND_RATES), files), "--json").json
    assert (answer["ledgers"][0]["reserve"], answer["breaks"], answer["verdict"]) == ("2959394.00", [], "incomplete")
    assert "trade" in answer["not_compared"] and "the exchange's trades were used" in " ".join(answer["warnings"])


@pytest.mark.parametrize(
    ("files", "words"),
    [
        (member_files(BOND, "txt", "20260827"), "is for 2026-08-27, but the day being cleared is 2026-08-28"),
        (member_files(BOND, "DBF") | member_files(BOND, "txt"), "This repeats row"),
        ({n.replace("0828", "0831"): c for n, c in member_files(BOND, "txt").items()}, "but its title says 2026-08-28"),
        (
            member_files(BOND, "DBF") | dict(list(member_files(BOND, "txt", member="0456").items())[:1]),
            "member 0456, not 0123",
        ),
        ({n: c[:-30] for n, c in member_files(BOND, "DBF").items()}, "counts 2 records, but the file holds 1"),
        (
            {n: c[:-25] if "Detail" in n else c for n, c in member_files(BOND, "txt").items()},
            "row 5: The last row is cut off",
        ),
        ({n: c.replace(b"  2\r\n", b"  3\r\n") for n, c in member_files(BOND, "txt").items()}, "add up to 2, not"),
        ({n: c.replace(b"20000.00", b" " * 8) for n, c in member_files(BOND, "txt").items()}, "row 5, column 当日盈亏"),
        ({n: c.replace(b"20000.00", b" " * 8) for n, c in member_files(BOND, "DBF").items()}, "row 3, column 当日盈亏"),
        (
            {n: c.replace("买".encode("gbk") + b"  ", b"\xff\xff  ") for n, c in member_files(BOND, "DBF").items()},
            "These bytes are not",
        ),
    ],
)
def test_broken_member_files_are_refused(tmp_path, files, words):
    ours = BOND_RATES | {"opening": "0123,clearing,3000000,0,0,", "prices": "T2612,100,101,"}
    outcome = run("check", put_files(write_folder(tmp_path, ours), files), "--day", "2026-08-28")
    assert outcome.status == 2 and words in outcome.err


def test_exercise_delivery_and_client_items_are_read_and_compared(tmp_path):
    ours = {
        "opening": "0123,clearing,9000000,0,0,",
        "positions": "0123,7,IO2609-C-4000,spec,3,0\n0123,8,IO2609-C-4000,spec,0,5\n0123,7,IF2609,spec,2,0",
        "prices": "IO2609-C-4000,30,30,4030\nIF2609,4030,4030,",
        "rates": "IF,,0.1,0.1,0,0,0,0,0,0",
    }
    names = [
        "partid",
        "clientid",
        "instrID",
        "price",
        "bposi",
        "bforvol",
        "bappvol",
        "bexecvol",
        "sposi",
        "sexecvol",
        "execpft",
        "execfee",
    ]
    executed = [
        ["0123", 7, "IO2609-C-4000", 4030, 3, 3, 1, 2, 0, 0, 6000, 4],
        ["0123", 8, "IO2609-C-4000", 4030, 0, 0, 0, 0, 5, 4, -12000, 9],
    ]
    files = {
        "0123_0000_20260918_1_OptionExec.DBF": dbf(names, executed),
        "0123_0000_20260918_1_Delivery.DBF": dbf(
            ["INSTRID", "PARTID", "ACCOUNTID", "CLEARPRICE", "BUYTOT", "SOLDTOT", "TRANSFEE"],
            [["IF2609", "0123", "1", 4030, 2, 0, "241.80"]],
        ),
        "0123_0000_20260918_1_ClientCapitalDetail.DBF": dbf(
            ["ACCOUNTID", "PARTID", "CLIENTID", "AMOUNT", "MONEYTYPE", "TYPEMEMO"],
            [["1", "0123", 7, "-12.00", "0020", ""]],
        ),
    }
    answer = answer_for(put_files(write_folder(tmp_path, ours), files), "2026-09-18")
    assert (answer["ledgers"][0]["pnl"], answer["ledgers"][0]["fees"]) == ("-6000.00", "253.80")
    assert [(b["client"], b["field"], b["ours"], b["theirs"]) for b in answer["breaks"]] == [
        ("8", "settled_fees", "8.00", "9.00")
    ]
    assert [(item["name"], item["amount"]) for item in answer["other_items"]] == [("申报费", "-12.00")]


def test_cfmmc_counts_other_exchanges_and_never_moves_the_ledgers_cash(tmp_path):
    files = (
        cfmmc_files(MONDAY, "2026-09-21", "N")
        | holddata_file(MONDAY, "2026-09-21", "N")
        | {
            "0158fundchg20260921.txt": at_lines([["2026-09-21", "880001", "5000.00", "", "", "", "", "", "N", "CNY"]]),
            "0158cusfund20260921.txt": at_lines([["2026-09-21", "880001", "9.00", "8.00"]]),
            "0158otherfund20260921.txt": at_lines([["2026-09-21", "880001", "N", "A001", "-3.00", "申报费", ""]]),
            "0158delivdetails20260921.txt": b"",
            "0158optexerdata20260921.txt": b"",
        }
    )
    answer = answer_for(put_files(write_folder(tmp_path, MONDAY | {"trades": None}), files), "2026-09-21")
    assert (answer["breaks"], answer["not_compared"], answer["unread"]) == ([], ["trade.close_today"], [])
    assert (
        "left out: DCE 1." in answer["warnings"][0]
        and "Closing positions that differ from those cleared: 1" in answer["warnings"][1]
    )


def test_cfmmc_exercises(tmp_path):
    row = [
        "2026-09-21",
        "880001",
        "sc2612C600",
        "2026-09-21",
        "15:00:00",
        1,
        "B",
        "S",
        2,
        600,
        0,
        "99.00",
        "C",
        "sc",
        "sc2612",
        "7",
        "N",
    ]
    put_files(tmp_path, {"0158optexerdata20260921.txt": at_lines([row])})
    day = checked(
        tmp_path, positions="L,7,sc2612C600,spec,2,0", prices="sc2612,598,602,\nsc2612C600,9,9,", rates=MONDAY["rates"]
    )
    assert day.cleared.ledgers[0].pnl == 4000


def test_ctp_trades_of_two_ledgers_find_their_ledgers(tmp_path):
    chance = random.Random(5)
    ledgers, day = (
        random_days.random_ledgers(chance),
        random_days.random_day(chance, "INE", date(2026, 9, 21), {}, trades=40),
    )
    funds, accounts, _ = plain_model.clear("INE", ledgers, {}, day)
    tables = (
        random_days.opening_tables(ledgers, {})
        | random_days.our_tables(chance, day)
        | random_days.exchange_tables(day, funds, accounts)
    )
    folder = put_files(write_folder(tmp_path, tables | {"trades": None}), ctp_file(tables, "20260921", "20260918"))
    answer = run("check", folder, "--json").json
    assert (answer["breaks"], answer["not_compared"]) == ([], ["trade.ledger"])


def test_a_client_of_no_known_ledger_is_asked_about(tmp_path):
    tables = (
        MONDAY
        | OURS_ONLY
        | {"opening": "A,ff,9000000,0,0,\nB,ff,9000000,0,0,", "positions": None, "cash": None, "trades": None}
    )
    put_files(
        write_folder(tmp_path, tables),
        cfmmc_files({"trades": MONDAY_TRADES.replace("close_yesterday", "open")}, "2026-09-21", "N"),
    )
    assert "clients table" in run("check", tmp_path).err
    write_folder(tmp_path, {"clients": "!client,ledger\n7,B"})
    assert [funds["fees"] for funds in answer_for(tmp_path, "2026-09-21")["ledgers"]] == ["0.00", "80.00"]


def test_back_office_rate_tables_give_the_general_rates_in_force(tmp_path):
    margins = """交易所,合约,生效日期,截止日期,保证金分段名称,\
投机多头保证金率,投机多头保证金费,投机空头保证金率,投机空头保证金费,\
保值多头保证金率,保值多头保证金费,保值空头保证金率,保值空头保证金费
INE,sc2612,20260101,20260920,上市,0.1,0,0.1,0,0.1,0,0.1,0
INE,sc2612,20260921,20261031,通知,0.15,6020,0.16,0,0.15,0,0.15,0
INE,sc2612,20261101,,交割,0.2,0,0.2,0,0.2,0,0.2,0
DCE,m2701,x,,,,,,,,,,"""
    fees = """交易所代码,合约代码,投资者范围,投资者代码,开仓手续费(按金额),开仓手续费(按手数),\
平仓手续费费(按金额),平仓手续费费(按手数),平今手续费（按金额）,平今手续费（按手数）
INE,sc,所有,,0,20,0,20,0,0
INE,sc,单一,880001,0,99,0,99,0,99"""
    folder = put_files(
        write_folder(tmp_path, MONDAY | {"rates": None}),
        {"保证金率.csv": margins.encode("gbk"), "手续费率.csv": fees.encode("gbk")},
    )
    answer = answer_for(folder, "2026-09-21")
    assert (
        answer["verdict"] == "agrees"
        and "DCE 1" in " ".join(answer["warnings"])
        and "clients' rates left out: 1" in " ".join(answer["warnings"])
    )


def test_one_drop_holds_two_exchanges(tmp_path):
    write_folder(tmp_path / "INE", MONDAY)
    ours = BOND_RATES | {
        "opening": "0123,clearing,3000000,0,0,",
        "prices": "T2612,100,101,",
        "positions": "0123,7,T2612,spec,1,0",
    }
    put_files(
        write_folder(tmp_path / "cffex", ours).parent,
        member_files(BOND, "DBF", "20260921") | cfmmc_files(BOND, "2026-09-21"),
    )
    assert "several exchanges: INE, CFFEX" in run("check", tmp_path).err
    for exchange in ("INE", "CFFEX"):
        answer = answer_for(tmp_path, "2026-09-21", "--exchange", exchange)
        assert answer["breaks"] == [] and "trade" not in answer["not_compared"]


@pytest.mark.parametrize(("name", "encoding"), [("Trade.txt", "gb18030"), ("Trade.DBF", "dbf")])
def test_inspect_shows_a_file_as_understood(tmp_path, name, encoding):
    put_files(tmp_path, member_files(BOND, name[-3:]))
    answer = run("inspect", tmp_path / f"0123_SG01_20260828_1_{name}", "--json").json
    assert [answer[key] for key in ("layout", "encoding", "rows", "trading_day", "exchange")] == [
        "cffex_member",
        encoding,
        1,
        "2026-08-28",
        "CFFEX",
    ]
    assert [answer["first_rows"][0][key] for key in ("client", "side", "price", "time")] == [
        "00000007",
        "buy",
        "100.5",
        "10:00:00",
    ]


def test_inspect_shows_plain_unknown_and_zipped_files(tmp_path):
    write_folder(tmp_path, MONDAY)
    put_files(tmp_path, {"a.zip": zipped(shanghai_files(MONDAY)), "other.txt": "甲 乙 丙\n1 2 3\n".encode("utf-16")})
    assert run("inspect", tmp_path / "exchange/funds.csv", "--json").json["first_rows"][0]["reserve"] == "4729640.00"
    assert run("inspect", tmp_path / "other.txt", "--json").json["first_rows"] == [{"甲": "1", "乙": "2", "丙": "3"}]
    assert [member["rows"] for member in run("inspect", tmp_path / "a.zip", "--json").json["members"]] == [2, 1, 12]
    assert "Close yesterday" in run("inspect", tmp_path / "trades.csv").out


@pytest.mark.parametrize("language", ["zh", "en"])
def test_filled_in_templates_are_read(tmp_path, language):
    from openpyxl import load_workbook

    run("--lang", language, "templates", "--out", tmp_path)
    for path in tmp_path.rglob("*.xlsx"):
        role = role_of(SourceFile(path.relative_to(tmp_path).as_posix(), b"")).replace("/", "_")
        workbook = load_workbook(path)
        for row in rows_of(MONDAY, role) if role in MONDAY else ():
            workbook.active.append(list(row.values()))
        workbook.save(path)
    run("--lang", language, "templates", "--out", tmp_path)
    assert answer_for(tmp_path, "2026-09-21")["verdict"] == "agrees"
