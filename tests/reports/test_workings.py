from decimal import Decimal as D

import pytest

from desktop_app.desk.files.folder_check import check_folder
from desktop_app.domain.tables import FUNDS_ITEMS
from desktop_app.reports.document import Table
from desktop_app.reports.html import render_html
from desktop_app.reports.workings.funds import charge_working, funds_working, holding_working
from desktop_app.reports.workings.market import price_working
from desktop_app.reports.workings.positions import account_working, movement_working, trade_working
from tests.support.folders import MONDAY, checked


def totals(document):
    tables = [block for block in document.parts[0].blocks if isinstance(block, Table)]
    return [table.rows[-1][-1] for table in tables if table.rows[-1][0] == "Total"]


def words(document):
    return render_html(document.parts[0].blocks)


@pytest.mark.parametrize("name", ["2026-08-31-INE", "2026-08-25-SHFE", "2026-08-31-SHFE", "2026-08-31-CFFEX"])
def test_the_lines_of_every_working_add_up_to_its_figure(demo_folder, name):
    day = check_folder(demo_folder / "days" / name)
    for row in day.cleared.accounts.iter_rows(named=True):
        for figure in ("pnl", "premium", "fees", "margin"):
            assert sum(totals(account_working(day, row, figure))) * 100 == row[figure]
        for side in ("long", "short"):
            assert sum(lots for _, lots in account_working(day, row, side).parts[0].blocks[2].rows) == row[side]
    for trade in day.cleared.trades.iter_rows(named=True):
        assert abs(totals(trade_working(day, trade))[0] * 100 - trade["fees"]) <= D("0.5")
    for funds in day.cleared.ledgers:
        for item in (*FUNDS_ITEMS, "minimum", "margin_call", "withdrawable"):
            found = totals(funds_working(day, funds.ledger, item))
            if item not in ("opening_cash", "securities_value", "minimum", "margin_call", "withdrawable"):
                assert set(found or [0]) == {getattr(funds, item)}
    others = [movement_working(day, row, key) for row in day.cleared.movements.to_dicts() for key in ("pnl", "fees")]
    others += [charge_working(day, row) for row in day.cleared.charges.to_dicts()]
    others += [holding_working(day, valued) for valued in day.cleared.collateral]
    others += [price_working(check, day.rules) for check in day.prices]
    assert all("Rounding: " in words(document) and "Rule: " in words(document) for document in others)


def test_a_working_gives_formula_inputs_rounding_and_article(tmp_path):
    day = checked(tmp_path, **MONDAY)
    text = words(account_working(day, day.cleared.accounts.row(0, named=True), "margin"))
    expected = [
        "385,280.00",
        "settlement price × multiplier × margin rate",
        "rates.csv:2",
        "Half up",
        "Article 28 of the Clearing Rules",
    ]
    assert [piece for piece in expected if piece not in text] == []
