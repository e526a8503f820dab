from datetime import date
from decimal import Decimal as D

import pytest

from desktop_app.book.days import current_version, summary_of
from desktop_app.desk.days.history import list_days, list_events, load_day
from desktop_app.desk.days.importing import clear_stale_days, withdraw_day
from desktop_app.desk.days.original_files import save_original_files
from desktop_app.desk.firm.setup import LedgerSetup, load_firm, save_firm
from desktop_app.desk.system.progress import Cancelled
from desktop_app.domain.problems import InputError
from tests.support.books import MON, TUE, WED, bring_in, firm, funds_on, new_desk
from tests.support.databases import stored_state
from tests.support.folders import MONDAY, MONDAY_AT_18_PERCENT, TUESDAY, write_folder


@pytest.fixture
def desk(tmp_path):
    return new_desk(tmp_path)


def states(desk):
    return [(status.verdict, status.stale) for status in list_days(desk, "INE")]


def warnings(desk, day):
    return "\n".join(map(str, load_day(desk, "INE", day).checked.warnings))


def test_one_days_close_opens_the_next(desk):
    bring_in(desk, MON, MONDAY)
    bring_in(desk, TUE, TUESDAY)
    assert states(desk) == [("agrees", False)] * 2
    assert (funds_on(desk, TUE).opening_reserve, funds_on(desk, TUE).reserve) == (4_729_640, 4_726_280)


def test_the_book_wins_over_a_folders_own_opening_and_says_so(desk):
    bring_in(desk, MON, MONDAY)
    bring_in(desk, TUE, TUESDAY | {"opening": "0123,ff,1.00,385280.00,0,", "positions": "0123,7,sc2612,spec,5,0"})
    assert funds_on(desk, TUE).reserve == 4_726_280
    assert 'opening.csv, row 2, column cash, value "1.00": The book has 5114920.00' in warnings(desk, TUE)
    assert "positions.csv: Opening positions that differ from the book's: 1" in warnings(desk, TUE)


def test_the_same_files_again_change_not_one_byte(desk):
    bring_in(desk, MON, MONDAY)
    before = stored_state(desk)
    assert not bring_in(desk, MON, MONDAY).is_new_version
    assert stored_state(desk) == before


def test_a_changed_file_makes_a_version_and_the_originals_are_kept(desk, tmp_path):
    bring_in(desk, MON, MONDAY_AT_18_PERCENT)
    bring_in(desk, MON, MONDAY, "Reissued")
    first, second = load_day(desk, "INE", MON).versions
    assert (first.verdict, second.verdict, second.author, second.reason) == ("differs", "agrees", "clerk", "Reissued")
    assert str(second.change) == "Changed files: exchange/funds.csv, exchange/positions.csv"
    assert (list_events(desk)[0].actor, str(list_events(desk)[0].at)) == ("clerk", "2026-09-21 16:00:00+08:00")

    def contents(folder):
        return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*.csv")}

    saved = save_original_files(desk, "INE", MON, 1, tmp_path)
    assert contents(saved) == contents(write_folder(tmp_path / "again", MONDAY_AT_18_PERCENT))


def test_a_changed_close_makes_later_days_stale_until_they_are_cleared_again(desk):
    bring_in(desk, MON, MONDAY | {"cash": None})
    bring_in(desk, TUE, TUESDAY)
    bring_in(desk, MON, MONDAY)
    assert states(desk) == [("agrees", False), ("differs", True)]
    with pytest.raises(InputError, match="2026-09-22 is out of date"):
        bring_in(desk, WED, TUESDAY)
    clear_stale_days(desk, "INE")
    assert states(desk) == [("agrees", False)] * 2


def test_a_change_that_leaves_the_close_alone_leaves_later_days_alone(desk):
    bring_in(desk, MON, MONDAY_AT_18_PERCENT)
    bring_in(desk, TUE, TUESDAY)
    bring_in(desk, MON, MONDAY)
    assert states(desk) == [("agrees", False)] * 2


def test_a_skipped_day_is_refused_unless_the_folder_opens_itself(desk):
    bring_in(desk, MON, MONDAY)
    with pytest.raises(InputError, match="Import 2026-09-22 first"):
        bring_in(desk, WED, TUESDAY)
    bring_in(desk, WED, MONDAY)
    assert "lacks 2026-09-22" in warnings(desk, WED)
    bring_in(desk, TUE, TUESDAY)
    assert states(desk)[-1] == ("agrees", True)


def test_a_refused_or_cancelled_import_stores_nothing(desk):
    def cancel_at_the_end(step, percent):
        if percent > 90:
            raise Cancelled

    before = stored_state(desk)
    with pytest.raises(InputError, match="only 0 are held"):
        bring_in(desk, MON, {name: rows for name, rows in MONDAY.items() if not name.startswith(("exchange", "pos"))})
    with pytest.raises(InputError, match="no such ledger"):
        bring_in(desk, MON, MONDAY | {"opening": "0456,ff,1,0,0,"})
    with pytest.raises(Cancelled):
        bring_in(desk, MON, MONDAY, progress=cancel_at_the_end)
    assert stored_state(desk) == before


def test_typed_balances_open_the_first_day_and_can_be_corrected(tmp_path):
    desk = new_desk(tmp_path, LedgerSetup("0123", "ff", None, D(500_000), D(0), D(0)))
    bring_in(desk, MON, MONDAY | {"opening": None})
    save_firm(desk, firm(LedgerSetup("0123", "ff", None, D(5_000_000), D(0), D(0))))
    assert states(desk) == [("differs", True)]
    clear_stale_days(desk, "INE")
    assert states(desk) == [("agrees", False)]


def test_a_day_imported_under_the_wrong_date_can_be_withdrawn(tmp_path):
    desk = new_desk(tmp_path, LedgerSetup("0123", "ff", None, D(5_000_000), D(0), D(0)))
    bring_in(desk, WED, MONDAY | {"opening": None})
    withdraw_day(desk, "INE", WED, "Wrong date")
    bring_in(desk, MON, MONDAY | {"opening": None})
    assert [(status.day, status.verdict) for status in list_days(desk, "INE")] == [(MON, "agrees")]


def test_a_ledger_added_later_starts_on_the_next_day(desk):
    bring_in(desk, MON, MONDAY)
    old = load_firm(desk).memberships[0].ledgers[0]
    save_firm(desk, firm(old, LedgerSetup("0123-01", "osp", D(500_000), D(600_000), D(0), D(0))))
    assert states(desk) == [("agrees", False)]
    bring_in(desk, TUE, TUESDAY)
    assert [f.withdrawable for f in load_day(desk, "INE", TUE).checked.cleared.ledgers] == [2_726_280, 100_000]
    with pytest.raises(InputError, match="cannot be removed"):
        save_firm(desk, firm(old))


def test_a_corrected_price_of_a_day_with_no_position_reaches_the_final_price(tmp_path):
    def tables(price, trade):
        return {"trades": trade, "prices": f"sc2609,600,{price},", "rates": MONDAY["rates"]}

    def final_price():
        with desk.reading() as session:
            return summary_of(session, current_version(session, "INE", last)).carried.deliveries[0].computed

    desk, (*before, last) = new_desk(tmp_path), (date(2026, 8, number) for number in (25, 26, 27, 28, 31))
    for day in before:
        opening = {"opening": "0123,ff,9000000,0,0,"} if day == before[0] else {}
        bring_in(desk, day, opening | tables(650 if day == before[-1] else 600, ""))
    bring_in(desk, last, tables(600, "0123,7,1,10:00:00,sc2609,buy,open,spec,600,10"))
    # The mean of the five days.
    assert final_price() == 610
    bring_in(desk, before[-1], tables(600, ""))
    assert len(clear_stale_days(desk, "INE")) == 1 and final_price() == 600
