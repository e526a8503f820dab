import shutil
import subprocess
from datetime import date, datetime
from decimal import Decimal as D
from itertools import combinations

import pypdfium2
import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from desktop_app.desk.desk import Desk
from desktop_app.desk.statements.issuing import issue_statement, issued_content, list_issued, save_statement
from desktop_app.desk.statements.months import month_check, month_to_check
from desktop_app.desk.statements.orders import Order
from desktop_app.desk.statements.registers import FEE_INVOICES, MONTH_LINES
from desktop_app.desk.system.output import save_document
from desktop_app.desk.treasury.view import funds_history
from desktop_app.domain.capitals import in_capitals
from desktop_app.domain.problems import InputError
from desktop_app.reports.document import Document, Part, with_totals
from tests.support.books import MON, TUE, Clock, bring_in, new_desk
from tests.support.documents import pdf_text
from tests.support.folders import MONDAY, TUESDAY
from tests.support.treasury import add

AUGUST = date(2026, 8, 28)


@pytest.fixture
def practice(demo_folder, tmp_path):
    return Desk(shutil.copy(demo_folder / "demo.book", tmp_path))


def exact_rows(path, title):
    sheet = load_workbook(path, data_only=True)[title]
    return [[D(str(cell)) if isinstance(cell, int | float) else cell for cell in row] for row in sheet.values]


@pytest.mark.parametrize("exchange", ["INE", "SHFE", "CFFEX"])
def test_the_month_reads_back_as_the_book_and_foots_both_ways(practice, tmp_path, exchange):
    order = Order("monthly", exchange, AUGUST)
    book, text = (
        save_statement(practice, order, "en", tmp_path / "m.xlsx"),
        pdf_text(save_statement(practice, order, "en", tmp_path / "m.pdf")),
    )
    history = funds_history(practice, exchange, AUGUST)
    items = ("deposits", "withdrawals", "pnl", "premium", "fees", "interest", "cash", "collateral", "margin", "reserve")
    for ledger in {funds.ledger for _, funds in history}:
        own, rows = {day: funds for day, funds in history if funds.ledger == ledger}, exact_rows(book, ledger)
        lines = {row[0].date(): row[1:11] for row in rows if isinstance(row[0], datetime)}
        assert lines == {day: [getattr(funds, item) for item in items] for day, funds in own.items()}
        cash = next(row[7] for row in rows if row[0] == "Brought forward")
        for day, (
            paid_in,
            paid_out,
            pnl,
            premium,
            fees,
            interest,
            closing,
            collateral,
            margin,
            reserve,
        ) in lines.items():
            cash += paid_in - paid_out + pnl + premium - fees + interest
            assert (closing, reserve) == (cash, cash + collateral - margin)
            assert " ".join([str(day), *(f"{getattr(own[day], item):,}" for item in items)]) in text
        totals = next(row[1:7] for row in rows if row[0] == "Total and closing")
        assert totals == [sum(line[column] for line in lines.values()) for column in range(6)]
        fee_total = next(row for row in exact_rows(book, f"{ledger} Details") if row[0] == "Total")
        assert [cell for cell in fee_total if cell is not None][-1] == totals[4]
        assert in_capitals(cash) in text.replace(" ", "")
    assert "not in the book: 2026-08-31" in text and "Not signed off: 2026-08-28" in text


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_recalculates_the_same_totals(practice, tmp_path):
    orders = [
        Order(kind, "INE", AUGUST, "00000801")
        for kind in ("monthly", "firm", "trades", "positions", "collateral", "client_monthly")
    ]
    ours = [save_statement(practice, order, "zh", tmp_path / f"{order.kind}.xlsx") for order in orders]
    (tmp_path / "bare").mkdir()
    for path in ours:
        # Saving through openpyxl drops the stored results, so that they must be calculated.
        load_workbook(path).save(tmp_path / "bare" / path.name)
    command = [
        "soffice",
        f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}",
        "--headless",
        "--convert-to",
        "xlsx",
    ]
    subprocess.run(
        [*command, "--outdir", tmp_path / "again", *(tmp_path / "bare").iterdir()], check=True, capture_output=True
    )
    for path in ours:
        stored, again = (load_workbook(p, data_only=True) for p in (path, tmp_path / "again" / path.name))
        formulas = [
            (s.title, cell.coordinate)
            for s in load_workbook(path)
            for row in s
            for cell in row
            if cell.data_type == "f"
        ]
        assert formulas
        assert all(
            stored[name][at].value is not None and stored[name][at].value == again[name][at].value
            for name, at in formulas
        )


def test_a_workbook_has_frozen_headings_and_keeps_zeros(practice, tmp_path):
    sheet = load_workbook(save_statement(practice, Order("trades", "INE", AUGUST), "en", tmp_path / "t.xlsx")).active
    heading = int(sheet.freeze_panes[1:]) - 1
    assert (sheet.cell(heading, 1).value, sheet.print_title_rows) == ("Client", f"${heading}:${heading}")
    assert sheet.cell(heading + 1, 3).value.startswith("000")


def test_huge_figures_and_long_names_neither_overlap_nor_leave_the_page(tmp_path):
    rows = [["某某国际大宗商品贸易与供应链管理（上海）有限责任公司" * 2, *[D("-987654321098.76")] * 11]] * 70
    path = save_document(
        Document("t", [Part("t", [with_totals(["名称", *["金额"] * 11], rows, range(1, 12))])], landscape=True),
        tmp_path / "t.pdf",
    )
    pages = PdfReader(path).pages
    assert len(pages) > 1 and all("名称" in page.extract_text() for page in pages)
    assert pdf_text(path).count("-987,654,321,098.76") == 770
    assert any(
        "/FontFile2" in font.get_object().get("/FontDescriptor", {})
        for font in pages[0]["/Resources"]["/Font"].values()
    )
    page = pypdfium2.PdfDocument(path.read_bytes())[0]
    boxes = [item.get_bounds() for item in page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_TEXT])]
    assert len(boxes) > 100 and all(left > 0 and right < page.get_width() for left, _, right, _ in boxes)
    assert not any(a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3] for a, b in combinations(boxes, 2))


@pytest.fixture
def desk(tmp_path):
    desk = new_desk(tmp_path, clock=Clock())
    bring_in(desk, MON, MONDAY)
    bring_in(desk, TUE, TUESDAY)
    return desk


def test_an_issued_statement_reprints_unchanged(desk, tmp_path):
    order = Order("daily", "INE", TUE)
    first = issue_statement(desk, order, "en")
    desk.now.set("2026-12-01 09:00")
    assert save_statement(desk, order, "en", tmp_path / "d.pdf").read_bytes() == first
    bring_in(desk, TUE, TUESDAY | {"cash": "0123,deposit,1"})
    assert issue_statement(desk, order, "en") != first
    assert issued_content(desk, list_issued(desk)[1].number) == first
    with pytest.raises(InputError, match="open in another program"):
        save_statement(desk, order, "zh", desk.path / "d.pdf")
    assert len(list_issued(desk)) == 2


def figure(desk, item):
    found = next(f for f in month_check(desk, "INE", MON).figures if f.item == item)
    return found.verdict, found.days


def test_the_monthly_check_leads_to_the_day(desk):
    add(desk, MONTH_LINES, month="2026-09", ledger="0123", deposits=0, pnl=11_000, fees="80.01")
    assert [figure(desk, item) for item in ("deposits", "pnl", "fees", "cash")] == [
        ("differs", (MON,)),
        ("agrees", ()),
        ("differs", ()),
        ("incomplete", ()),
    ]
    add(desk, MONTH_LINES, month="202609", ledger="0123", day=TUE, pnl=-4001)
    assert figure(desk, "pnl") == ("differs", (TUE,))
    add(desk, FEE_INVOICES, month="2026年9月", number="1", amount=80)
    assert figure(desk, "invoice") == ("agrees", ())


def test_today_prompts_from_the_first_trading_day_and_a_part_month_never_agrees(desk):
    for moment, is_prompted in (("2026-10-07 23:00", False), ("2026-10-08 08:00", True)):
        desk.now.set(moment)
        assert bool(month_to_check(desk, "INE")) == is_prompted
    figures = {
        "opening_cash": 5_000_000,
        "deposits": 100_000,
        "withdrawals": 0,
        "pnl": 11_000,
        "premium": 0,
        "fees": 80,
        "interest": 0,
    }
    add(desk, MONTH_LINES, month="2026-09", ledger="0123", cash=5_110_920, margin=384_640, reserve=4_726_280, **figures)
    add(desk, FEE_INVOICES, month="2026-09", number="1", amount=80)
    assert (month_to_check(desk, "INE"), month_check(desk, "INE", MON).verdict) == (None, "incomplete")
