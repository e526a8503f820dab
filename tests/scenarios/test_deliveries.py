from datetime import date
from decimal import Decimal as D

import pytest

from desktop_app.clearing.delivery.progress import invoice_fine
from desktop_app.desk.clients.clearing import clear_clients_through
from desktop_app.desk.days.history import load_day
from desktop_app.desk.delivery.registers import EFPS, FINAL_PRICES, GOODS
from desktop_app.desk.statements.issuing import save_statement
from desktop_app.desk.statements.orders import Order
from desktop_app.desk.today.overview import load_overview
from desktop_app.domain.problems import InputError
from desktop_app.domain.reference import shipped_reference
from tests.support.books import MON, bring_in, funds_on, new_desk
from tests.support.clients import client_figures, open_account
from tests.support.deliveries import Delivering, crude
from tests.support.documents import pdf_text
from tests.support.folders import MONDAY, warned
from tests.support.treasury import add


@pytest.mark.parametrize(
    ("kind", "time", "freed", "paid"),
    [("paid_in_house", "14:00", "10-12", 1_198_800), ("paid_by_bank", "14:01", "10-13", 0)],
)
def test_a_crude_oil_buyer(tmp_path, kind, time, freed, paid):
    book = crude(tmp_path, "2,0")
    # 2,000 barrels gain 10 each, and take 20% of 610.
    assert book.on("09-30") == (20_020_000, 244_000)
    # They lose 5.6 down to the final price, and pay 100 in fees.
    assert book.on("10-08") == book.on("10-09") == (20_008_700, 244_000)
    add(book.desk, GOODS, contract="sc2610", ledger="0123", client="007", side="long", lots=2, premium=-5)
    book.record(kind, "10-12", time)
    assert book.on("10-12", cash=f"0123,withdrawal,{paid}") == (20_008_700 - paid, 0 if freed == "10-12" else 244_000)
    assert book.on("10-13") == book.on("10-15") == (20_008_700 - paid, 0)
    assert not load_overview(book.desk, "INE", book.today).delivery.deliveries


def test_an_in_house_transfer_cannot_be_applied_for_after_two(tmp_path):
    book = crude(tmp_path, "2,0")
    with pytest.raises(InputError, match="by 2026-10-12 14:00"):
        book.record("paid_in_house", "10-12", "14:01")
    with pytest.raises(InputError, match="no such delivery"):
        book.record("warrants", "10-08", "10:00")
    book.record("debited", "10-12", "14:30")
    assert book.on("10-12") == (20_008_700 - 1_208_800, 244_000)


def test_a_crude_oil_seller_who_invoices_late(tmp_path):
    book = crude(tmp_path, "0,2")
    open_account(book.desk, "INE", "A", date(2026, 9, 23), 1_000_000, "7")
    book.record("warrants", "10-08", "14:59")
    assert book.on("10-08") == book.on("10-09") == (19_991_100, 0)
    book.record("received_in_house", "10-12", "16:00")
    # 15% of 1,208,800 from the third delivery day.
    assert book.on("10-12") == book.on("10-19") == (21_199_900, 181_320)
    book.desk.now.set("2026-10-19 16:00")
    assert any("fine so far is 3,022.00" in str(text) for text, _ in load_overview(book.desk, "INE", book.today).duties)
    book.record("invoice", "10-20", "14:30")
    # Six days at 0.5 per mille. It came after 14:00, so the margin stays one more day.
    assert book.on("10-20") == (D("21196273.60"), 181_320)
    assert book.on("10-21") == book.on("10-22") == (D("21196273.60"), 0)

    month = pdf_text(save_statement(book.desk, Order("monthly", "INE", book.today), "en", tmp_path / "m.pdf"))
    assert "sc 100.00 3,626.40 3,726.40" in month
    clear_clients_through(book.desk, book.today)
    assert client_figures(book.desk, book.today, "A")["cash"] == D("2196273.60")
    assert client_figures(book.desk, date(2026, 10, 12), "A")["margin"] == 181_320
    for kind in ("positions", "deliveries"):
        assert "181,320.00" in pdf_text(
            save_statement(book.desk, Order(kind, "INE", date(2026, 10, 12)), "en", tmp_path / "d.pdf")
        )


@pytest.mark.parametrize(("delay", "fine"), [(2, 0), (3, 1500), (10, 5000), (11, 11_000), (30, 30_000), (31, 150_000)])
def test_the_bands_of_the_fine(delay, fine):
    assert invoice_fine(D(1_000_000), delay, shipped_reference().exchange("INE", date(2026, 10, 1))) == fine


def test_an_invoice_that_never_comes_is_fined_once_on_the_31st_day(tmp_path):
    book = crude(tmp_path, "0,2")
    book.record("warrants", "10-08", "15:01")
    assert (book.on("10-08")[1], book.on("10-09")[1]) == (244_000, 0)
    assert book.on("11-13") == (19_991_100, 181_320)
    assert book.on("11-16") == book.on("11-17") == (19_991_100 - 181_320, 0)


@pytest.mark.parametrize(("time", "first_days_margin"), [("14:00", 0), ("14:01", 500_000)])
def test_a_copper_seller(tmp_path, time, first_days_margin):
    book = Delivering(tmp_path, "SHFE", "cu2610,hedge,0,5", {"10-15": 100_000}, "0.2", 10)
    book.record("warrants", "10-16", time)
    reserve = 19_999_950 - first_days_margin
    theirs = {
        "exchange_positions": "",
        "exchange_trades": "",
        "exchange_funds": f"0123,20000000,0,0,50,0,0,0,19999950,0,0,{first_days_margin},{reserve}",
    }
    assert book.on("10-16", **theirs) == (19_999_950, first_days_margin)
    assert load_day(book.desk, "SHFE", book.today).checked.comparison.verdict == "agrees"
    assert book.on("10-19")[1] == 0
    assert book.on("10-20")[1] == 375_000
    book.record("invoice", "10-21", "14:59")
    assert book.on("10-21") == (19_999_950, 0)


def test_a_delivery_margin_that_the_exchange_lists_is_compared(tmp_path):
    book = Delivering(tmp_path, "SHFE", "cu2610,hedge,5,0", {"10-15": 100_000}, "0.2", 10)
    book.on("10-16", exchange_positions="0123,7,cu2610,100000,5,0,500001,0,0,50")
    assert load_day(book.desk, "SHFE", book.today).checked.comparison.breaks["field"].to_list() == ["margin"]


def test_a_bond_buyer(tmp_path):
    quotes = "!contract,volume,turnover\nT2609,10,1080.0004"
    book = Delivering(tmp_path, "CFFEX", "T2609,spec,10,0", {"09-11": "108.1"}, "0.03", 5, quotes=quotes)
    # The day's average is 108.000, a tenth below the settlement price.
    assert book.on("09-14") == (20_000_000 - 10_000 - 50, 324_300)
    with pytest.raises(InputError, match="List the bonds"):
        book.record("paid_in_house", "09-15", "11:00")
    bond = {"factor": "0.95", "coupon": "2.27%", "coupons_a_year": 2, "maturity": "2034-05-25"}
    add(book.desk, GOODS, "CFFEX", contract="T2609", ledger="0123", client="7", side="long", lots=10, **bond)
    book.record("paid_in_house", "09-15", "11:00")
    # 113 of 184 days of 1.135 is 0.6970380; (102.6 + 0.6970380) × 100,000.
    assert book.on("09-15") == (19_989_950 - D("10329703.80"), 0)


def test_the_exchanges_final_price_goes_before_ours_and_a_day_with_no_trades_is_skipped(tmp_path):
    book = crude(tmp_path, "2,0", quotes="!contract,volume\nsc2610,0")
    book.on("10-08")
    assert "no final settlement price" in warned(load_day(book.desk, "INE", book.today).checked)
    add(book.desk, FINAL_PRICES, contract="sc2610", price=600)
    assert book.on("10-08")[0] == 19_999_900


def test_an_exchange_for_physicals_closes_earlier_lots_at_the_previous_settlement(tmp_path):
    desk = new_desk(tmp_path)
    bring_in(desk, MON, MONDAY)
    efp = {"day": MON, "ledger": "0123", "client": "7", "contract": "SC2612", "hedge": "spec", "side": "long"}
    with pytest.raises(InputError, match="had 2 such lots"):
        add(desk, EFPS, lots=3, **efp)
    with pytest.raises(InputError, match="only 0 are held"):
        add(desk, EFPS, lots=2, **efp)
    add(desk, EFPS, lots=1, **efp)
    # That lot misses the day's rise of 4, and needs no margin.
    assert (funds_on(desk, MON).pnl, funds_on(desk, MON).margin) == (11_000, 288_960)
    open_account(desk, "INE", "A", MON, 0, "7")
    clear_clients_through(desk, MON)
    assert [client_figures(desk, MON, "A")[name] for name in ("closed_pnl", "open_pnl", "settled_pnl")] == [
        5000,
        6000,
        0,
    ]
