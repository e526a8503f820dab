import random
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from desktop_app.desk.days.original_files import save_original_files
from desktop_app.desk.files.mapping_draft import MappingDraft
from desktop_app.readers.forms.any_form import read_grids
from desktop_app.readers.sources import decoding, limits
from desktop_app.readers.sources.files import SourceFile
from tests.support.books import new_desk
from tests.support.command import run
from tests.support.effort import examples
from tests.support.folders import HEADINGS, MONDAY, write_folder
from tests.support.layout_files import cfmmc_files, ctp_file, member_files, model_day, put_files, shanghai_files, zipped
from tests.support.public_files import quotes_file, settlement_file


def cells_of(text, form=""):
    grid = read_grids(SourceFile("a.txt", text.encode("gbk")), form)[0]
    return [[cell or "" for cell in row[1:]] for row in grid.cells.rows()[1:] if any(row[1:])], grid.tangled_rows


def test_aligned_text_with_thousands_commas_and_a_blank_cell():
    text = "客户 方向      金额 备注\n1    买    1,234.00 甲\n2         12,345.00 乙\n3    卖        5.00 丙\n"
    assert cells_of(text)[0][1] == ["2", "", "12,345.00", "乙"]


TOUCHING = "  客户  手数    金额\n{rows}     3    1012345.67\n"


def test_cells_that_touch_are_cut_where_the_other_rows_show_the_edge():
    whole = "     1     5   10.00\n     2   250    1.00\n"
    assert cells_of(TOUCHING.format(rows=whole))[0][2] == ["3", "10", "12345.67"]


def test_with_no_such_evidence_they_are_not_guessed_until_the_user_says():
    text = TOUCHING.format(rows="")
    assert cells_of(text)[1] == (2,)
    assert cells_of(text, "right") == ([["3", "10", "12345.67"]], ())


def test_a_last_row_cut_before_an_optional_column_is_refused(tmp_path):
    write_folder(tmp_path, MONDAY)
    (tmp_path / "opening.csv").write_text(HEADINGS["opening"] + "\n0123,ff,5000000.00,191360.00,1")
    assert "opening.csv, row 2: The last row is cut off" in run("check", tmp_path, "--day", "2026-09-21").err


def plain_files(folder):
    write_folder(folder, MONDAY)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*.csv")}


def test_a_zipped_day_is_read_and_a_zipped_exchange_folder_keeps_its_side(tmp_path):
    files = plain_files(tmp_path / "plain")
    put_files(
        tmp_path, {"2026-09-21.zip": zipped({f"结算日/{name}": content for name, content in files.items()}, "gbk")}
    )
    assert run("check", tmp_path / "2026-09-21.zip", "--json").json["verdict"] == "agrees"
    theirs = {name.removeprefix("exchange/"): files.pop(name) for name in list(files) if "/" in name}
    put_files(tmp_path / "20260921", files | {"exchange.zip": zipped(theirs)})
    assert run("check", tmp_path / "20260921", "--json").json["verdict"] == "agrees"


def test_a_zip_writes_nothing_anywhere(tmp_path):
    desk, outside = new_desk(tmp_path), tmp_path / "outside.txt"
    folder = put_files(
        write_folder(tmp_path / "a/b/2026-09-21", MONDAY),
        {"x.zip": zipped({"../../../outside.txt": b"x", str(outside): b"y"})},
    )
    assert len(run("import", folder, "--book", desk.path, "--json").json["unread"]) == 2
    save_original_files(desk, "INE", date(2026, 9, 21), 1, tmp_path / "a")
    assert not list(tmp_path.rglob("outside.txt"))


@pytest.mark.parametrize(
    ("limit", "value", "words"),
    [
        ("MOST_FILE_BYTES", 50_000, "x.zip/big.txt: This is"),
        ("MOST_TOTAL_BYTES", 50_000, "x.zip: This is"),
        ("MOST_ROWS", 2, "the limit is 2"),
        ("MOST_COLUMNS", 5, "the limit is 5"),
        ("MOST_FILES", 9, "more than 9 files"),
        ("DEEPEST_ZIP", 0, "nested too deeply"),
    ],
)
def test_each_limit_refuses(tmp_path, monkeypatch, limit, value, words):
    put_files(write_folder(tmp_path, MONDAY), {"x.zip": zipped({"big.txt": b"0" * 100_000})})
    assert run("check", tmp_path, "--day", "2026-09-21").status == 0
    monkeypatch.setattr(limits, limit, value)
    assert words in run("check", tmp_path, "--day", "2026-09-21").err


@pytest.fixture(scope="module")
def sound_files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sound")
    tables, _ = model_day("CFFEX", 3, trades=6)
    write_folder(folder, tables), quotes_file(folder, "20260828"), settlement_file(folder, "20260828")
    files = {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*.*")}
    ours = {name: content for name, content in files.items() if "/" not in name}
    no_trades = {name: content for name, content in files.items() if name != "trades.csv"}
    mapped = shanghai_files(tables, "20260828")
    mappings = {
        f"{name}.mapping.json": MappingDraft(SourceFile(name, content)).mapping.to_bytes()
        for name, content in mapped.items()
    }
    extras = [
        member_files(tables, "txt"),
        member_files(tables, "DBF"),
        mapped | mappings,
        {"a.zip": zipped(member_files(tables, "txt"))},
    ]
    return [
        ({}, files),
        (no_trades, cfmmc_files(tables)),
        (no_trades, ctp_file(tables, "20260828", "20260827", "CFFEX")),
        *((ours, extra) for extra in extras),
    ]


def damaged(chance, content):
    at, junk = (
        chance.randrange(len(content) + 1),
        chance.choice([b"", b" ", b"\n", b"@", b",", b'"', b"-", b"9" * 30, b"\xff", b"\0", "合计".encode("gbk")]),
    )
    return content[:at] + junk + content[at + chance.choice([0, 1, 1, 7, 60, len(content)]) :]


@settings(max_examples=examples(60))
@given(seed=st.integers(0, 2**32))
def test_a_damaged_file_ends_in_a_result_or_a_clear_error(tmp_path_factory, sound_files, seed):
    chance = random.Random(seed)
    rest, files = chance.choice(sound_files)
    name = chance.choice(sorted(files))
    folder = put_files(tmp_path_factory.mktemp("damaged"), rest | files | {name: damaged(chance, files[name])})
    for outcome in (run("check", folder, "--day", "2026-08-28", "--json"), run("inspect", folder / name)):
        assert outcome.status in (0, 1) or (outcome.status == 2 and outcome.err), outcome.err


@pytest.mark.parametrize("encoding", ["utf-8-sig", "gbk", "utf-16", "utf-16-le"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("mark", [",", "   "])
def test_a_file_reads_alike_wherever_its_parts_are_cut(monkeypatch, encoding, line_end, mark):
    rows = [["client", "side", "lots"], ["007", "买入", "1"], ["008", "卖出", "20"], [], ["009", "卖出", "300"]]
    source = SourceFile("a.txt", "".join(mark.join(cells) + line_end for cells in rows).encode(encoding))
    for size in range(1, 40):
        monkeypatch.setattr(decoding, "PART_SIZE", size)
        read = read_grids(source)[0].cells.select("row", "c0", "c1", "c2").drop_nulls().rows()
        assert read == [(number, *cells) for number, cells in enumerate(rows, 1) if cells]
