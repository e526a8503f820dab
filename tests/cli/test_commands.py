import json

import pytest

from tests.support.books import new_desk
from tests.support.command import run
from tests.support.documents import pdf_text, sheet_rows
from tests.support.folders import MONDAY, MONDAY_AT_18_PERCENT, TUESDAY, write_folder


def test_the_day_comes_from_the_folders_name_and_the_exchange_from_its_contracts(tmp_path):
    answer = run("check", write_folder(tmp_path / "结算 20260921", MONDAY), "--json").json
    assert (answer["exchange"], answer["trading_day"]) == ("INE", "2026-09-21")


@pytest.mark.parametrize(
    ("flags", "tables", "message"),
    [
        ([], {}, "Give --day"),
        (["--day", "2026-09-20"], {}, "not a trading day"),
        (["--day", "2026-13-01"], {}, "not a date"),
        (["--day", "2026-09-21", "--exchange", "DCE"], {}, "not one of"),
        (["--day", "2026-09-21", "--exchange", "SHFE"], {}, "listed at INE"),
        (["--day", "2026-09-21"], {"opening": None}, "no opening table"),
    ],
)
def test_bad_input_exits_2_and_prints_no_json(tmp_path, flags, tables, message):
    outcome = run("check", write_folder(tmp_path / "day", MONDAY | tables), "--json", *flags)
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err


def test_check_writes_its_report_and_speaks_chinese(tmp_path):
    folder = write_folder(tmp_path / "2026-09-21", MONDAY_AT_18_PERCENT)
    outcome = run("--lang", "zh", "check", folder, "--out", tmp_path / "out")
    assert outcome.status == 1
    assert "比我方少 48,160.00 元" in outcome.out
    report = tmp_path / "out" / "reconciliation-2026-09-21-INE"
    assert "433,440.00" in pdf_text(report.with_suffix(".pdf"))
    assert ["交易保证金", 385280, 433440, 48160] in sheet_rows(report.with_suffix(".xlsx"))
    assert json.loads(report.with_suffix(".json").read_text())["reserve_difference"] == "-48160.00"


def test_import_clear_and_statement_on_a_book(tmp_path):
    book = ["--book", f"sqlite:///{new_desk(tmp_path).path}"]
    monday, tuesday = (
        write_folder(tmp_path / "2026-09-21", MONDAY | {"cash": ""}),
        write_folder(tmp_path / "2026-09-22", TUESDAY),
    )
    assert [run("import", folder, *book).status for folder in (monday, tuesday)] == [1, 1]
    assert run("import", write_folder(monday, MONDAY), *book, "--json").json["version"] == 2
    statement = ["statement", *book, "--exchange", "INE", "--day", "2026-09-22", "--out", tmp_path / "d.pdf"]
    assert "out of date" in run(*statement).err
    assert run("clear", *book, "--exchange", "INE").status == 0
    assert run(*statement).status == 0
    assert "4,726,280.00" in pdf_text(tmp_path / "d.pdf")


def test_a_mistyped_book_is_not_created(tmp_path):
    assert run("clear", "--book", tmp_path / "typo.book", "--exchange", "INE").status == 2
    assert not (tmp_path / "typo.book").exists()
