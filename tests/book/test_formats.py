import lzma
from datetime import date
from pathlib import Path

import pytest

from desktop_app.desk.delivery.moves import move_document
from desktop_app.desk.desk import Desk
from desktop_app.desk.overview import load_overview
from desktop_app.desk.people import sign_in
from desktop_app.desk.safekeeping import move_book, verify
from desktop_app.desk.statements.issuing import issued_content, list_issued
from desktop_app.desk.treasury.requests import application
from tests.support.books import MON, TUE, bring_in, funds_on, new_desk
from tests.support.clients import client_figures
from tests.support.databases import SERVER, contents, empty_database
from tests.support.people import PASSWORD

BOOKS = sorted(Path(__file__).with_name("formats").glob("*.book.xz"))


def test_the_current_format_has_its_book(tmp_path):
    assert BOOKS[-1].name == f"{contents(new_desk(tmp_path)).format}.book.xz"


@pytest.mark.parametrize("packed", BOOKS, ids=lambda path: path.name)
def test_a_book_of_every_format_opens_whole(packed, tmp_path):
    (path := tmp_path / "old.book").write_bytes(lzma.decompress(packed.read_bytes()))
    sign_in(desk := Desk(path), "admin", PASSWORD)
    if SERVER:
        sign_in(desk := Desk(move_book(desk, empty_database())), "admin", PASSWORD)
    desk.folder = tmp_path
    verified = verify(desk)
    assert (verified.faults, verified.days_cleared) == ([], 7)
    # Tuesday: 4,726,280, with a bond of 4,000,000 and a fee of 20.
    assert [funds_on(desk, day).reserve for day in (MON, TUE)] == [4_729_640, 8_726_260]
    view = load_overview(desk, "INE", date(2026, 9, 30))
    assert [
        len(found)
        for found in (view.disputes, view.mappings, view.proposals, view.delivery.deliveries, view.delivery.moves)
    ] == [1] * 5
    assert client_figures(desk, TUE, "A")["equity"] == 410_920
    documents = [application(desk, "INE-R260922-01"), move_document(desk, "INE", "T1")]
    assert "5,000,000" in str(documents[0]) and "384640.00" in str(documents[1])
    assert issued_content(desk, list_issued(desk)[0].number).startswith(b"%PDF")
    bring_in(desk, date(2026, 10, 8), {"trades": "", "prices": ""})
    assert funds_on(desk, date(2026, 10, 8)).margin == 96_000
