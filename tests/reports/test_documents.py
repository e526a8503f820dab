import zipfile
from decimal import Decimal as D

import pytest
from openpyxl import load_workbook

from desktop_app.desk.disputes.objections import approve_dispute, draft_dispute, save_letter
from desktop_app.desk.statements.issuing import save_statement
from desktop_app.desk.statements.orders import Order
from desktop_app.desk.system.output import save_document
from desktop_app.domain.problems import InputError
from desktop_app.reports import excel
from desktop_app.reports.document import Document, Facts, Paragraph, Part, Table
from tests.support.books import MON, TUE, WED, bring_in, new_desk
from tests.support.documents import pdf_text, sheet_rows
from tests.support.folders import MONDAY, MONDAY_AT_18_PERCENT, TUESDAY


@pytest.fixture
def desk(tmp_path):
    desk = new_desk(tmp_path)
    bring_in(desk, MON, MONDAY_AT_18_PERCENT)
    return desk


@pytest.mark.parametrize(
    ("language", "citation"),
    [("en", "Article 49 of the Clearing Rules of the Shanghai International Energy Exchange"), ("zh", "第49条")],
)
def test_the_letter_gives_both_figures_the_article_and_the_deadline(desk, tmp_path, language, citation):
    approve_dispute(desk, reference := draft_dispute(desk, "INE", MON, None, language, "We rang at 16:20."))
    save_letter(desk, reference, tmp_path / "letter.pdf")
    text = pdf_text(tmp_path / "letter.pdf")
    for expected in (citation, reference, "4,681,480.00", "4,729,640.00", "00000007", "2026-09-21 20:30", "We rang"):
        assert expected in text
    assert save_letter(desk, reference, tmp_path / "copy.pdf").read_bytes() == (tmp_path / "letter.pdf").read_bytes()


def test_a_clean_day_or_an_unwritable_file_gives_no_letter(desk, tmp_path):
    with pytest.raises(InputError, match="cannot be written"):
        save_letter(desk, draft_dispute(desk, "INE", MON, None, "en"), desk.path / "letter.pdf")
    bring_in(desk, TUE, TUESDAY)
    with pytest.raises(InputError, match="nothing to object to"):
        draft_dispute(desk, "INE", TUE, None, "en")


def test_the_month_foots_and_says_what_is_missing(desk, tmp_path):
    bring_in(desk, TUE, TUESDAY)
    rows = {
        row[0]: row[1:]
        for row in sheet_rows(save_statement(desk, Order("monthly", "INE", MON), "en", tmp_path / "m.xlsx"))
    }
    assert rows["Brought forward"][6:10] == [5_000_000, 0, 191_360, 4_808_640]
    assert rows["Total and closing"][:10] == [100_000, 0, 11_000, 0, 80, 0, 5_110_920, 0, 384_640, 4_726_280]
    text = pdf_text(save_statement(desk, Order("monthly", "INE", MON), "en", tmp_path / "m.pdf"))
    assert "not in the book: 2026-09-01 – 2026-09-18, 2026-09-23 – 2026-09-30" in text
    assert "differ from ours on: 2026-09-21" in text


def test_a_month_with_a_gap_still_foots(desk, tmp_path):
    bring_in(desk, WED, MONDAY)
    rows = {
        row[0]: row[1:]
        for row in sheet_rows(save_statement(desk, Order("monthly", "INE", MON), "en", tmp_path / "m.xlsx"))
    }
    assert rows["Total and closing"][:8] == [-114_920, 200_000, 0, 30_000, 0, 160, 0, 5_114_920]


def test_users_text_stays_text(tmp_path):
    texts = ["=1+1", "<b>A & B", "00012", "#N/A"]
    blocks = [
        *map(Paragraph, texts),
        Facts([(t, t) for t in texts]),
        Table(["x"], [[t] for t in texts]),
        Paragraph("a\x07b"),
    ]
    document = Document("=SUM(1)", [Part("a/b:[c]", blocks)])
    cells = [
        cell for row in load_workbook(save_document(document, tmp_path / "t.xlsx")).active for cell in row if cell.value
    ]
    assert {cell.data_type for cell in cells} == {"s"}
    assert all(pdf_text(save_document(document, tmp_path / "t.pdf")).count(text) == 4 for text in texts)


def test_amounts_reach_the_workbook_digit_for_digit(tmp_path):
    path = save_document(Document("t", [Part("t", [Table(["x"], [[D("98765432109876.07")]])])]), tmp_path / "t.xlsx")
    assert b"<v>98765432109876.07</v>" in zipfile.ZipFile(path).read("xl/worksheets/sheet1.xml")


def test_a_table_too_long_for_a_sheet_continues_on_the_next(tmp_path, monkeypatch):
    monkeypatch.setattr(excel, "MOST_SHEET_ROWS", 2)
    path = save_document(Document("t", [Part("t", [Table(["x"], [[n] for n in range(5)])])]), tmp_path / "t.xlsx")
    assert [row[0] for sheet in range(3) for row in sheet_rows(path, sheet)[2:] if row[0] is not None] == [
        0,
        1,
        2,
        3,
        4,
    ]
