import pytest
from PySide6.QtWidgets import QApplication

from desktop_app.gui.widgets.table import clipboard_data
from tests.support.books import MON, bring_in, new_desk
from tests.support.documents import sheet_rows
from tests.support.folders import MONDAY

TRADES = """
    0123,00000007,1,10:00:00,sc2612,buy,open,spec,600.0,100
    0123,00000008,2,10:00:01,sc2612,sell,open,hedge,600.0,9
    0123,00000009,3,10:00:02,sc2612,buy,open,spec,600.0,1000
"""
LOTS = 9


@pytest.fixture
def clerk(start, tmp_path):
    desk = new_desk(tmp_path)
    bring_in(desk, MON, MONDAY | {"trades": TRADES})
    clerk = start(book=desk.path)
    clerk.go("reconciliation")
    clerk.tab("Our trades")
    return clerk


def test_numbers_sort_as_numbers(clerk):
    clerk.click_heading("trades", LOTS)
    assert [row[LOTS] for row in clerk.rows("trades")] == ["9", "100", "1,000"]


def test_the_filter_finds_shown_words_and_the_export_follows_it(clerk, tmp_path):
    clerk.type("filter", "hedging SC26")
    assert [row[1] for row in clerk.rows("trades")] == ["00000008"]
    path = clerk.will_pick(tmp_path / "out.xlsx")
    clerk.click("trades_export")
    assert [(row[1], row[LOTS]) for row in sheet_rows(path)[2:] if row[0]] == [("00000008", 9)]


def test_a_copied_code_keeps_its_zeros_and_text_is_never_a_formula(clerk):
    clerk.click_cell("trades", 0, 1)
    clerk.find("trades").view.actions()[0].trigger()
    assert QApplication.clipboard().text() == "00000007"
    assert clipboard_data([["=1+1", -1200, None]]).text() == "'=1+1\t-1200\t"
    QApplication.clipboard().clear()


def test_column_widths_are_remembered(clerk):
    clerk.find("trades").view.setColumnWidth(1, 222)
    clerk.choose("day", "2026-09-21")
    assert clerk.find("trades").view.columnWidth(1) == 222


def test_a_column_is_wide_enough_for_a_large_figure_far_down(start, tmp_path):
    lots = [*[1] * 300, 9_999_999]
    trades = "\n".join(f"0123,7,{n},10:00:00,sc2612,buy,open,spec,600.0,{count}" for n, count in enumerate(lots))
    bring_in(desk := new_desk(tmp_path), MON, MONDAY | {"trades": trades})
    clerk = start(book=desk.path)
    clerk.go("reconciliation")
    clerk.tab("Our trades")
    view = clerk.find("trades").view
    assert view.columnWidth(LOTS) > view.fontMetrics().horizontalAdvance("9,999,999")
