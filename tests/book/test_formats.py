from datetime import date

import pytest

from desktop_app.desk.delivery.position_transfers import move_document
from desktop_app.desk.disputes.objections import save_letter
from desktop_app.desk.disputes.sign_off import reopen
from desktop_app.desk.firm.people import sign_in
from desktop_app.desk.keeping.verification import verify
from desktop_app.desk.statements.issuing import issued_content, list_issued
from desktop_app.desk.today.overview import load_overview
from desktop_app.desk.treasury.journal_view import journal_lines
from desktop_app.desk.treasury.requests import application
from tests.book.formats.disputed_week import DAYS, THU, cleared, files_of
from tests.support.books import MON, TUE, bring_in, funds_on, new_desk
from tests.support.clients import client_figures
from tests.support.databases import contents
from tests.support.documents import pdf_text
from tests.support.old_books import FORMATS, old_desk
from tests.support.people import PASSWORD
from tests.support.plain_model import D
from tests.support.random_days import exchange_tables
from tests.support.two_sides import rows


def test_the_current_format_has_its_books(tmp_path):
    current = contents(new_desk(tmp_path)).format
    assert {path.name for path in FORMATS.glob(f"{current}*")} == {f"{current}.book.xz", f"{current}-disputes.book.xz"}


@pytest.mark.parametrize("name", sorted(path.name[:4] for path in FORMATS.glob("????.book.xz")))
def test_a_book_of_every_format_opens_whole(name, tmp_path):
    sign_in(desk := old_desk(name, tmp_path), "admin", PASSWORD)
    verified = verify(desk)
    assert (verified.faults, verified.days_cleared) == ([], 7)
    # Tuesday: 4,726,280, with a bond of 4,000,000 and a fee of 20.
    assert [funds_on(desk, day).reserve for day in (MON, TUE)] == [4_729_640, 8_726_260]
    view = load_overview(desk, "INE", date(2026, 9, 30))
    assert [
        len(found)
        for found in (view.disputes, view.mappings, view.proposals, view.delivery.deliveries, view.delivery.moves)
    ] == [1] * 5
    moved = {(line.asset, line.quantity, line.record.state) for line in journal_lines(desk, "INE") if line.record}
    assert ("240011", 5_000_000, "done") in moved
    assert client_figures(desk, TUE, "A")["equity"] == 410_920
    documents = [application(desk, "INE-R260922-01"), move_document(desk, "INE", "T1")]
    assert "5,000,000" in str(documents[0]) and "384640.00" in str(documents[1])
    assert issued_content(desk, list_issued(desk)[0].number).startswith(b"%PDF")
    bring_in(desk, date(2026, 10, 8), {"trades": "", "prices": ""})
    assert funds_on(desk, date(2026, 10, 8)).margin == 96_000


@pytest.mark.parametrize("name", sorted(path.name[:-8] for path in FORMATS.glob("*-disputes.book.xz")))
def test_decisions_and_disputes_of_every_format_hold_and_are_carried_on(name, tmp_path):
    desk = old_desk(name, tmp_path)
    verified = verify(desk)
    assert (verified.faults, verified.days_cleared) == ([], 3)
    bring_in(desk, THU, files_of(THU))
    views = [load_overview(desk, "INE", day) for day in DAYS]
    assert [view.state(desk.now()) for view in views] == ["signed", "signed", "known", "known"]
    for view in views:
        ours, theirs = (cleared(view.day, is_theirs=side)[0]["0123"] for side in (False, True))
        assert {item: getattr(funds_on(desk, view.day), item) for item in ours} == ours
        carried = [row.cause.reserve_effect for row in view.causes if row.decision in ("disputed", "known")]
        assert sum(carried) == theirs["reserve"] - ours["reserve"]
    taken_over = [(row.decision, row.cause.reserve_effect) for view in views for row in view.causes if row.entry]
    # 3 lots at 6 a barrel too much; the deposit; 3 lots at 5 more; the interest.
    assert taken_over == [("corrected", 18_000), ("corrected", 500_000), ("accepted", -15), ("accepted", D("12.34"))]
    references = [f"INE-0123-20260922-0{number}" for number in (1, 2, 3, 4)]
    assert sorted({row.reference for row in views[-1].causes}) == references
    states = {note.reference: note.state for note in views[-1].disputes}
    assert states == dict(zip(references, ("sent", "sent", "sent", "answered"), strict=True))
    assert "18%" in pdf_text(save_letter(desk, references[1], tmp_path / "letter.pdf"))
    assert verify(desk).faults == []


def reopened_first_format(folder, *days):
    desk = old_desk("0001-disputes", folder)
    for day in days:
        reopen(desk, "INE", day, "a file has come again")
    return desk


def test_a_decision_of_the_first_format_lapses_when_our_value_changes(tmp_path):
    desk = reopened_first_format(tmp_path, TUE, MON)
    bring_in(desk, MON, files_of(MON) | {"cash": "0123,deposit,500000\n0123,deposit,2000000"}, "exported again")
    assert rows(desk, MON) == [
        ("open", "cash_movement", -2_000_000),
        ("corrected", "trade_price", 18_000),
        ("accepted", "fee_rate", -15),
    ]


def test_a_dispute_of_the_first_format_covers_only_what_it_was_about(tmp_path):
    desk, tables = reopened_first_format(tmp_path, TUE), files_of(TUE)
    funds, _ = cleared(TUE, is_theirs=True)
    more = {"withdrawals": 1, "cash": -1, "reserve": -1}
    row = funds["0123"] | {item: funds["0123"][item] + sign * 5_000_000 for item, sign in more.items()}
    tables["exchange_funds"] = exchange_tables({"trades": []}, {"0123": row}, {})["exchange_funds"]
    bring_in(desk, TUE, tables, "reissued")
    found = {kind: (decision, amount) for decision, kind, amount in rows(desk, TUE)}
    assert found.pop("cash_movement") == ("open", -5_007_000)
    assert [decision for decision, _ in found.values()] == ["disputed"] * 3
