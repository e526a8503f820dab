import pytest
from pypdf import PdfReader
from PySide6.QtPrintSupport import QPrinter

from desktop_app.gui.widgets import preview
from desktop_app.gui.window import SCREENS
from tests.support.books import MON, TUE, bring_in, new_desk
from tests.support.documents import pdf_text
from tests.support.folders import MONDAY, TUESDAY


@pytest.fixture
def clerk(start, tmp_path, clock):
    desk = new_desk(tmp_path, clock=clock)
    bring_in(desk, MON, MONDAY)
    bring_in(desk, TUE, TUESDAY)
    return start(book=desk.path)


def test_a_statement_is_previewed_printed_and_kept(clerk, tmp_path, monkeypatch):
    printer = QPrinter()
    printer.setOutputFileName(str(tmp_path / "paper.pdf"))
    monkeypatch.setattr(preview, "choose_printer", lambda _: printer)
    clerk.go("statements")
    clerk.click("monthly_preview")
    first_page = clerk.find("page_image").pixmap().toImage()
    clerk.click("next_page")
    assert clerk.find("page_image").pixmap().toImage() != first_page
    clerk.click("print")
    assert [len(page.images) for page in PdfReader(tmp_path / "paper.pdf").pages] == [1, 1]
    clerk.click("accept")
    clerk.tab("Issued")
    clerk.will_pick(tmp_path / "again.pdf")
    clerk.click("save_again")
    assert "4,726,280.00" in pdf_text(tmp_path / "again.pdf")


def test_the_monthly_check_goes_from_a_difference_to_its_day(clerk):
    clerk.go("statements")
    clerk.tab("Exchange's monthly statement")
    clerk.click("month_lines_add")
    clerk.fill(month="2026-09", deposits="0")
    clerk.tab("Monthly check")
    assert clerk.rows("month_check")[0][1:] == [
        "Deposits",
        "100,000.00",
        "0.00",
        "-100,000.00",
        "Differs",
        "2026-09-21",
    ]
    clerk.click("go_to_day")
    assert clerk.find("day").currentData() == "2026-09-21"
    assert clerk.all("funds")


def test_clients_are_set_up_cleared_and_called(clerk, tmp_path):
    assert clerk.find("sidebar").isRowHidden(list(SCREENS).index("clients"))
    clerk.go("settings")
    clerk.click("switch_clients")
    clerk.go("clients")
    clerk.tab("Set-up")
    clerk.click("client_accounts_add")
    clerk.fill(account="001", name="<b>甲", first="2026-09-21", opening_cash="300000")
    clerk.tab("Trading codes")
    clerk.click("account_links_add")
    clerk.fill(client="7", first="2026-09-21")
    clerk.tab("Margin calls")
    clerk.click("clear_clients")
    # 384,640 of margin on 300,000 + 15,000 - 80 - 4,000.
    assert clerk.rows("calls")[0][:4] == ["001", "<b>甲", "123.71", "73,720.00"]
    clerk.will_pick(tmp_path / "notices")
    clerk.click("batch_notices")
    assert "73,720.00" in pdf_text(next((tmp_path / "notices").iterdir()))
    clerk.tab("Cover")
    assert "4,800,000.00 to spare" in clerk.text("cover")
