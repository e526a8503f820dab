from datetime import time

import pytest
from openpyxl import Workbook

from tests.support.command import run
from tests.support.folders import MONDAY, write_folder

CHINESE = """手数,成交价,账户,客户编码,成交编号,成交时间,合约,买/卖,开/平,投机/套保,备注
3,600.0,0123,00000007,0001,21:05:00,sc2612,买,开仓,投机,
1,603.0,0123,00000007,0002,10:00:00,sc2612,卖,平昨,投机,电话
"""


def check(folder, trades):
    write_folder(folder, MONDAY)
    (folder / "trades.csv").write_bytes(trades if isinstance(trades, bytes) else trades.encode())
    return run("check", folder, "--day", "2026-09-21", "--json")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "gbk", "utf-16", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("separator", [",", "\t", ";"])
def test_chinese_headings_in_any_order_and_encoding(tmp_path, encoding, separator):
    text = f"成交明细\n\n{CHINESE}\n".replace(",", separator).replace("\n", "\r\n")
    assert check(tmp_path, text.encode(encoding)).json["verdict"] == "agrees"


def test_a_workbook_whose_cells_are_numbers_and_times(tmp_path):
    write_folder(tmp_path, MONDAY | {"trades": None})
    workbook = Workbook()
    for row in (
        ["成交明细"],
        CHINESE.splitlines()[0].split(","),
        [3, 599.9 + 0.1, 123, 7, 1, time(21, 5), "SC2612", "买", "开", "投机"],
        [1, 603, 123, 7, 2, time(10), "sc2612", "卖", "平昨", "投机"],
    ):
        workbook.active.append(row)
    workbook.save(tmp_path / "成交.xlsx")
    assert run("check", tmp_path, "--day", "2026-09-21", "--json").json["verdict"] == "agrees"


def test_every_problem_is_listed_with_the_line_that_an_editor_shows(tmp_path):
    text = "成交明细\n" + CHINESE.replace("3,600.0", "3,").replace("投机,\n1,", '投机,"two\nlines"\n\n1.5,').replace(
        "卖,平", "售,平"
    )
    outcome = check(tmp_path, text)
    assert (outcome.status, outcome.out) == (2, "")
    assert [line.partition(":")[0] for line in outcome.err.splitlines()] == [
        'trades.csv, row 3, column 成交价, value ""',
        'trades.csv, row 6, column 买/卖, value "售"',
        'trades.csv, row 6, column 手数, value "1.5"',
    ]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "No row of headings"),
        (CHINESE.replace("成交价", "单价"), "column price: This column is missing"),
        (CHINESE.replace("备注", "price"), "More than one heading"),
        (CHINESE.replace("电话", "电,话"), 'row 3, value "话": The row has more cells'),
        (CHINESE[:-12], "row 3"),
        (CHINESE.replace("电话", '"电话'), "row 3: A quotation mark"),
        (CHINESE.encode() + b"\xff\xff", "row 4"),
        (b"PK\x03\x04 cut off", "damaged"),
        (CHINESE + "3,600.0,0123,00000008,1,21:05:00,sc2612,买,开仓,投机,", "repeats row 2"),
    ],
)
def test_a_broken_file_is_refused(tmp_path, content, message):
    outcome = check(tmp_path, content)
    assert outcome.status == 2
    assert "trades.csv" in outcome.err and message in outcome.err


@pytest.mark.parametrize(("total", "status"), [("100,000.00", 0), ("100,000.01", 2)])
def test_a_total_row_must_match(tmp_path, total, status):
    write_folder(tmp_path, MONDAY | {"cash": f'0123,deposit,100000\n合计,,"{total}"'})
    assert run("check", tmp_path, "--day", "2026-09-21").status == status


def test_two_files_for_one_table_are_refused_and_others_are_listed(tmp_path):
    write_folder(tmp_path, MONDAY)
    (tmp_path / "notes.txt").write_text("call back")
    assert run("check", tmp_path, "--day", "2026-09-21", "--json").json["unread"] == ["notes.txt"]
    (tmp_path / "成交.csv").write_text(CHINESE, encoding="utf-8")
    assert "both the trades table" in run("check", tmp_path, "--day", "2026-09-21").err
