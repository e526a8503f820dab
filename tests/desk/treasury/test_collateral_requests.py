from dataclasses import replace
from datetime import date
from decimal import Decimal as D

import pytest

from desktop_app.clearing.treasury.judging import holding_faults
from desktop_app.desk.days.history import load_day
from desktop_app.desk.days.importing import clear_stale_days
from desktop_app.desk.register_catalogue import REGISTERS
from desktop_app.desk.registers.changes import import_rows, save_template
from desktop_app.desk.registers.rows import list_register
from desktop_app.desk.today.overview import load_overview
from desktop_app.desk.today.reminders import reminders
from desktop_app.desk.treasury.registers import AUTHORISATIONS, BALANCES, RESTRICTIONS, VALUATIONS
from desktop_app.domain.problems import InputError
from desktop_app.domain.reference import shipped_reference
from desktop_app.domain.rules import DayRules
from desktop_app.domain.text import speaking
from desktop_app.domain.treasury import Balance
from desktop_app.readers.sources.files import read_file
from tests.support.books import MON, TUE, WED, bring_in, funds_on
from tests.support.folders import warned
from tests.support.treasury import BOND, QUIET, add, carry_out, draft, opened, preview, refusal


@pytest.mark.parametrize(
    ("allowed", "refused", "words"),
    [
        ({"quantity": "1000000"}, {"quantity": "999999"}, "at least 1,000,000"),
        ({"ratio": "80%"}, {"ratio": "80.01%"}, "at most 80%"),
        ({"maturity": "2026-11-01"}, {"maturity": "2026-10-31"}, "nothing from 2026-09-01"),
        ({"valid_until": "2026-09-22"}, {"valid_until": "2026-09-21"}, "validity ends"),
        ({"client": "007"}, {"client": "8"}, "no authorisation"),
        ({"client": "7"}, {"client": "9"}, "no authorisation"),
        ({"kind": "warrant", "asset": "SC"}, {"kind": "warrant", "asset": "cu"}, "not a product"),
    ],
)
def test_each_condition_of_posting(tmp_path, allowed, refused, words):
    desk = opened(tmp_path)
    add(desk, AUTHORISATIONS, client="7", document="A", first=MON, last=TUE)
    add(desk, AUTHORISATIONS, client="9", document="B", first=MON, last=MON)
    assert refusal(desk, "posting", **BOND | allowed) == ""
    assert words in refusal(desk, "posting", **BOND | refused)


def test_cffex_takes_only_bonds():
    rules = DayRules(shipped_reference(), "CFFEX", TUE)
    bond = Balance(TUE, "1", "bond", "x", D(1), D("0.8"), maturity=date(2030, 1, 1))
    assert [len(list(holding_faults(replace(bond, kind=kind), rules))) for kind in ("bond", "warrant", "fx")] == [
        0,
        1,
        1,
    ]


def test_a_bond_counts_at_the_lowest_valuation_of_the_day_before(tmp_path):
    desk = opened(tmp_path)
    for day, price, source in ((MON, "101.5", "CCDC"), (MON, "101.2", "CSDC"), (TUE, "90", "CCDC")):
        add(desk, VALUATIONS, day=day, asset="240011", price=price, source=source)
    carry_out(desk, "posting", **BOND | {"price": ""})
    bring_in(desk, TUE, QUIET)
    bring_in(desk, WED, QUIET)
    assert [funds_on(desk, day).securities_value for day in (MON, TUE, WED)] == [0, 4_048_000, 3_600_000]
    bring_in(desk, date(2026, 9, 24), QUIET)
    assert "no valuation for 2026-09-23" in warned(load_day(desk, "INE", date(2026, 9, 24)).checked)


def test_a_warrant_is_previewed_at_yesterdays_front_month_and_cleared_at_todays(tmp_path):
    desk = opened(tmp_path, prices="sc2610,590,610,\nsc2612,600,600,")
    warrant = {"kind": "warrant", "asset": "sc", "quantity": "1000", "valid_until": "2026-09-22"}
    assert preview(desk, "posting", **warrant).after.securities_value == 488_000
    carry_out(desk, "posting", **warrant)
    assert any("only until 2026-09-22" in str(item.text) for item in reminders(load_overview(desk, "INE", None), TUE))
    for day in (TUE, WED):
        bring_in(desk, day, QUIET)
    assert [funds_on(desk, day).securities_value for day in (TUE, WED)] == [480_000, 0]


@pytest.mark.parametrize(("face_in_file", "is_doubted"), [(None, True), (15, False), (10, True)])
def test_the_register_takes_over_what_the_files_listed_and_counts_a_posting_once(tmp_path, face_in_file, is_doubted):
    row = "0123,,bond,240011,{}000000,100,0.8,2034-05-25"
    desk = opened(tmp_path, collateral=row.format(10))
    carry_out(desk, "posting", **BOND)
    bring_in(desk, TUE, QUIET | {"collateral": face_in_file and row.format(face_in_file)})
    assert funds_on(desk, TUE).securities_value == 12_000_000
    assert ("The register holds 15,000,000" in warned(load_day(desk, "INE", TUE).checked)) == is_doubted


BIG_BOND = "0123,,bond,240011,10000000,100,0.8,2034-05-25"


def test_a_part_withdrawal_that_leaves_a_shortfall_states_the_cash_needed(tmp_path):
    # Cash 3,000,000 + bonds 8,000,000 - margin 6,000,000: 3,000,000 is spare, which is 3,750,000 of face.
    desk = opened(tmp_path, cash="3000000", lots=100, collateral=BIG_BOND)
    assert refusal(desk, "release", **BOND | {"quantity": "3750000"}) == ""
    assert "Deposit 80.00 first" in refusal(desk, "release", **BOND | {"quantity": "3750100"})
    carry_out(desk, "deposit", amount="80")
    carry_out(desk, "release", **BOND | {"quantity": "3750100"})
    bring_in(desk, TUE, QUIET)
    assert funds_on(desk, TUE).reserve == 2_000_000


def test_a_release_cannot_undercut_a_pending_withdrawal(tmp_path):
    # 5,000,000 - 20% of 6,000,000 - 2,000,000 may leave while the bonds cover 4,800,000.
    desk = opened(tmp_path, lots=100, collateral=BIG_BOND)
    draft(desk, "withdrawal", amount="1800000")
    assert refusal(desk, "release", **BOND | {"quantity": "4000000"}) == ""
    assert "Deposit 80.00 first" in refusal(desk, "release", **BOND | {"quantity": "4000100"})


def test_the_cap_leaves_securities_idle_until_cash_unlocks_them(tmp_path):
    desk = opened(tmp_path, cash="2000000")
    assert not preview(desk, "posting", **BOND | {"quantity": "10000000"}).cautions
    (caution,) = preview(desk, "posting", **BOND | {"quantity": "11000000"}).cautions
    assert "800,000.00 of securities idle. A deposit of 200,000.00" in str(caution)


def test_a_cancelled_quota_counts_for_nothing_while_it_lasts(tmp_path):
    desk = opened(tmp_path, collateral=BIG_BOND)
    for day in (TUE, WED):
        bring_in(desk, day, QUIET | {"collateral": BIG_BOND})
    add(desk, RESTRICTIONS, ledger="0123", kind="quota", first=TUE, last=TUE, basis="Notice 9")
    clear_stale_days(desk, "INE")
    assert [funds_on(desk, day).securities_value for day in (MON, TUE, WED)] == [8_000_000, 0, 8_000_000]
    add(desk, RESTRICTIONS, ledger="0123", kind="quota", first="2026-09-24", basis="Notice 10")
    desk.now.set("2026-09-24 09:00")
    assert "Notice 10" in refusal(desk, "posting", **BOND)


def test_balances_are_imported_whole_or_not_at_all(tmp_path):
    desk, path = opened(tmp_path), tmp_path / "held.csv"
    good = (
        "day,ledger,client,kind,asset,quantity,ratio,price,maturity\n"
        "2026-09-21,123,7,国债,240011,2000000,80%,100,2026-11-20\n"
    )
    path.write_text(good + "2026-09-21,0123,8,warrant,sc,1000,90%,,\n", "utf-8")
    with pytest.raises(InputError, match=r"held\.csv, row 3.*at most 80%"):
        import_rows(desk, "INE", BALANCES, path)
    assert list_register(desk, "INE", BALANCES) == []
    path.write_text(good, "utf-8")
    import_rows(desk, "INE", BALANCES, path)
    assert funds_on(desk, MON).securities_value == 1_600_000
    view = load_overview(desk, "INE", None)
    warnings = [
        [r for r in reminders(view, date(2026, 9, day)) if "nothing from 2026-10-08" in str(r.text)] for day in (23, 24)
    ]
    assert list(map(len, warnings)) == [0, 1]


@pytest.mark.parametrize("language", ["en", "zh"])
def test_every_registers_template_has_headings_that_it_reads(tmp_path, language):
    for register in REGISTERS.values():
        with speaking(language):
            path = save_template(register, tmp_path / f"{register.name}.xlsx")
        with pytest.raises(InputError, match="no rows"):
            register.read(read_file(path), {})


def test_a_finished_postings_price_holds_for_later_requests_as_it_will_in_the_clearing(tmp_path):
    desk = opened(tmp_path, collateral="0123,,bond,240011,10000000,101,0.8,2034-05-25")
    carry_out(desk, "posting", **BOND)
    # 15,000,000 at 100, not at Monday's 101, × 80%.
    assert preview(desk, "withdrawal", amount="1").before.securities_value == 12_000_000
    bring_in(desk, TUE, QUIET)
    assert funds_on(desk, TUE).securities_value == 12_000_000
