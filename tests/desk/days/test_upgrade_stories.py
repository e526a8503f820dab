"""Decisions, disputes, clients and deliveries that were under way when the release changed."""

from contextlib import contextmanager
from dataclasses import replace
from datetime import date
from decimal import Decimal

import pytest

import desktop_app
from desktop_app.book.days import current_version, summary_of
from desktop_app.desk.clients.clearing import clear_clients_through
from desktop_app.desk.days import preparation
from desktop_app.desk.days.clearing import day_row
from desktop_app.desk.days.entries import add_entry
from desktop_app.desk.days.history import load_day
from desktop_app.desk.days.importing import clear_stale_days
from desktop_app.desk.desk import Desk
from desktop_app.desk.disputes.decisions import adopt
from desktop_app.desk.disputes.objections import approve_dispute, draft_dispute, record_sending
from desktop_app.desk.disputes.sign_off import sign_off
from desktop_app.desk.keeping.backups import back_up_now, restore
from desktop_app.desk.keeping.verification import verify
from desktop_app.desk.system.engine import this_engine
from desktop_app.desk.today.status import day_standing
from desktop_app.domain.reference import Entry, Reference, shipped_reference
from desktop_app.readers.day import folder
from desktop_app.reconcile.causes import search
from tests.support.books import MON, TUE, bring_in, funds_on, new_desk
from tests.support.clients import open_account
from tests.support.command import run
from tests.support.documents import pdf_text
from tests.support.folders import MONDAY, MONDAY_AT_18_PERCENT, TUESDAY


@pytest.fixture
def upgrade(monkeypatch):
    """Only the engine's name changes."""

    def renamed():
        monkeypatch.setattr(desktop_app, "__version__", "99.0.0")
        this_engine.cache_clear()

    yield renamed
    this_engine.cache_clear()


def sent_dispute(desk, day):
    approve_dispute(desk, reference := draft_dispute(desk, "INE", day, None, "en"))
    record_sending(desk, reference, desk.now(), "fax", "clerk")


def with_fee(tables, opening, pnl, fees, deposits, margin):
    cash = opening + pnl - fees + deposits
    return tables | {
        "exchange_funds": f"0123,{opening},{pnl},0,{fees},{deposits},0,0,{cash},0,0,{margin},{cash - margin}"
    }


def test_a_correction_whose_facts_hold_is_not_lapsed_by_an_upgrade(tmp_path, upgrade):
    desk = new_desk(tmp_path)
    bring_in(desk, MON, MONDAY | {"cash": None})
    adopt(desk, "INE", MON, None, "corrected", "the bank confirms it")
    upgrade()
    desk = Desk(desk.location)
    assert verify(desk).restatements == []
    add_entry(desk, "INE", MON, "prices", {"contract": "lu2612", "settlement": "1"}, "clears it again")
    assert funds_on(desk, MON).deposits == 100_000


def test_a_reissue_of_the_day_before_is_not_laid_at_the_releases_door(tmp_path, upgrade):
    desk = new_desk(tmp_path)
    bring_in(desk, MON, with_fee(MONDAY, 5_000_000, 15_000, 130, 100_000, 385_280))
    sent_dispute(desk, MON)
    bring_in(desk, TUE, with_fee(TUESDAY, 5_114_870, -4000, 0, 0, 384_640))
    sign_off(desk, "INE", TUE)
    bring_in(desk, MON, with_fee(MONDAY, 5_000_000, 15_000, 110, 100_000, 385_280))
    upgrade()
    verified = verify(Desk(desk.location))
    assert (verified.restatements, verified.days_cleared) == ([], 2)


def test_a_dispute_follows_its_difference_to_a_cause_of_another_name(tmp_path, upgrade, monkeypatch):
    desk = new_desk(tmp_path)
    bring_in(desk, MON, with_fee(MONDAY, 5_000_000, 15_000, 130, 100_000, 385_280))
    sent_dispute(desk, MON)
    bring_in(desk, TUE, with_fee(TUESDAY, 5_114_870, -4000, 0, 0, 384_640))
    upgrade()
    found = search.cash_causes
    monkeypatch.setattr(
        search, "cash_causes", lambda *given: [replace(c, kind="order_fee", subject="x") for c in found(*given)]
    )
    desk = Desk(desk.location, clock=desk.now)
    assert len(clear_stale_days(desk, "INE")) == 2
    standings = [day_standing(desk, "INE", day) for day in (MON, TUE)]
    assert [s.state for s in standings] == ["disputed", "known"] and standings[0].disputes[0].state == "sent"


def test_clients_and_an_unsent_letter_fall_with_a_day_that_is_out_of_date(tmp_path, upgrade, monkeypatch):
    desk = new_desk(tmp_path)
    bring_in(desk, MON, MONDAY_AT_18_PERCENT)
    approve_dispute(desk, draft_dispute(desk, "INE", MON, None, "en"))
    open_account(desk, "INE", "A", MON, 400_000, "7")
    clear_clients_through(desk, MON)
    upgrade()
    monkeypatch.setattr("desktop_app.clearing.funds._standing", lambda *_: "liquidation")
    for command in (
        ["clients", "clear", "--day", MON],
        ["clients", "statements", "--day", MON, "--out", tmp_path / "out"],
        ["letter", "--exchange", "INE", "--day", MON, "--out", tmp_path / "out" / "letter.pdf"],
    ):
        assert "Clear it again first" in run(*command, "--book", desk.location).err
    assert not (tmp_path / "out").exists()


LU_TRADE = "0123,7,1,10:00:00,lu2701,buy,open,spec,4000,100"
# The exchange has one more lot, for client 7 too: margin 101 × 4,000 × 10 × 10% = 404,000.
LU_DAY = {
    "opening": "0123,ff,5000000,0,0,",
    "trades": LU_TRADE,
    "prices": "lu2701,4000,4000,",
    "rates": "lu,,0.10,0.10,0,0,0,0,0,0",
    "exchange_trades": f"{LU_TRADE}\n0123,7,2,10:00:01,lu2701,buy,open,spec,4000,1",
    "exchange_positions": "0123,7,lu2701,4000,101,0,404000,0,0,0",
    "exchange_funds": "0123,5000000,0,0,0,0,0,0,5000000,0,0,404000,4596000",
}


@contextmanager
def shipping(monkeypatch, table, code, **wrong):
    """A release whose rule tables have a mistake."""
    faulty = Reference([*shipped_reference().entries, Entry(table, code, wrong, date(2026, 1, 1))])
    with monkeypatch.context() as patch:
        patch.setattr("desktop_app.desk.desk.shipped_reference", lambda: faulty)
        yield


def of_kind(desk, day, kind):
    return [item.subject for item in load_day(desk, "INE", day).checked.fresh_items if item.kind == kind]


@pytest.mark.parametrize("is_stale", [False, True])
def test_an_outlived_decision_lapses_beside_another_difference_and_on_a_stale_day(
    tmp_path, upgrade, monkeypatch, is_stale
):
    with shipping(monkeypatch, "product", "lu", multiplier="5"):
        bring_in(desk := new_desk(tmp_path), MON, LU_DAY)
        adopt(desk, "INE", MON, of_kind(desk, MON, "margin_rate"), "accepted", "it looks like 20%")
        approve_dispute(desk, draft_dispute(desk, "INE", MON, None, "en"))
        with desk.writing() as session:
            day_row(session, "INE", MON).stale = is_stale
    upgrade()
    desk = Desk(desk.location, clock=desk.now)
    assert "entry 1 has lapsed" in str(clear_stale_days(desk, "INE")[0].summary)
    standing = day_standing(desk, "INE", MON)
    assert (funds_on(desk, MON).margin, standing.disputes[0].state) == (400_000, "approved")
    assert [(row.decision, row.cause.reserve_effect) for row in standing.causes] == [("disputed", -4000)]


def test_a_dispute_is_not_resolved_by_our_own_upgrade_and_its_letter_is_warned_of(tmp_path, upgrade, monkeypatch):
    at_12_percent = LU_DAY | {
        "exchange_trades": LU_TRADE,
        "exchange_positions": "0123,7,lu2701,4000,100,0,480000,0,0,0",
        "exchange_funds": "0123,5000000,0,0,0,0,0,0,5000000,0,0,480000,4520000",
    }
    with shipping(monkeypatch, "product", "lu", multiplier="5"):
        bring_in(desk := new_desk(tmp_path), MON, at_12_percent)
        approve_dispute(desk, draft_dispute(desk, "INE", MON, None, "en"))
    upgrade()
    desk = Desk(desk.location, clock=desk.now)
    desk.folder = tmp_path
    bring_in(desk, TUE, at_12_percent | {"opening": None, "trades": "", "exchange_trades": ""})
    assert "Revise it" in str(clear_stale_days(desk, "INE")[0].summary)
    assert day_standing(desk, "INE", TUE).disputes[0].state == "approved"
    letter = ["letter", "--exchange", "INE", "--day", MON, "--out", tmp_path / "letter.pdf", "--book", desk.location]
    assert "Revise it" in run(*letter).err
    assert run("dispute", "revise", "INE-0123-20260921-01", "--book", desk.location).status == 0
    # 100 × 4,000 × 10 × (12% - 10%)
    assert "Revise it" not in run(*letter).err and "80,000.00" in pdf_text(tmp_path / "letter.pdf")


def test_a_corrected_final_price_is_named_on_the_day_that_the_delivery_begins(tmp_path, upgrade, monkeypatch):
    days = [date(2026, 8, number) for number in (25, 26, 27, 28, 31)]
    with shipping(monkeypatch, "product", "sc", final_price_rule="last"):
        desk = new_desk(tmp_path)
        for price, day in zip(range(600, 625, 5), days, strict=True):
            first = {"opening": "0123,ff,9000000,0,0,", "positions": "0123,7,sc2609,spec,10,0"} if price == 600 else {}
            trades = f"0123,8,1,10:00:00,sc2609,buy,open,spec,{price},1"
            bring_in(
                desk,
                day,
                first | {"trades": trades, "prices": f"sc2609,{price - 5},{price},", "rates": MONDAY["rates"]},
            )
    upgrade()
    (found,) = run("verify", "--json", "--book", desk.location).json["clears_differently"]
    assert found["deliveries"] == [{"contract": "sc2609", "item": "final_price", "stored": "620", "now": "610"}]
    assert "Final settlement price 620 → 610" in found["explanation"]


def test_a_persons_own_change_to_an_old_day_is_theirs_and_not_the_releases(tmp_path, upgrade):
    desk = new_desk(tmp_path)
    bring_in(desk, MON, MONDAY)
    bring_in(desk, TUE, TUESDAY)
    upgrade()
    desk = Desk(desk.location, user="other")
    add_entry(desk, "INE", MON, "cash", {"ledger": "0123", "kind": "deposit", "amount": "700000"}, "bank slip")
    clear_stale_days(desk, "INE")
    assert all("an entry changed" in str(load_day(desk, "INE", day).versions[-1].change) for day in (MON, TUE))
    with desk.reading() as session:
        assert [current_version(session, "INE", day).responsible for day in (MON, TUE)] == ["other", "other"]


def test_a_corrected_minimum_needs_no_later_day_reopened(tmp_path, upgrade, monkeypatch):
    with shipping(monkeypatch, "exchange", "INE", minimum_ff="1000000"):
        bring_in(desk := new_desk(tmp_path), MON, MONDAY)
        bring_in(desk, TUE, TUESDAY)
        sign_off(desk, "INE", TUE)
    upgrade()
    desk = Desk(desk.location)
    clear_stale_days(desk, "INE")
    assert [funds_on(desk, day).minimum for day in (MON, TUE)] == [2_000_000, 1_000_000]


def test_what_was_found_in_a_restored_copy_is_not_taken_for_a_later_version(tmp_path, upgrade, monkeypatch):
    """The faulty reader takes every ratio for 80%, so both versions have the same results."""
    bond = "0123,,bond,240011,5000000,100,{},2034-05-25"
    filed_in = preparation.filed_in

    def misread(inputs):
        return replace(filed_in(inputs), filed_holdings=(replace(inputs.ours.collateral[0], ratio=Decimal("0.8")),))

    with monkeypatch.context() as patch:
        patch.setattr(preparation, "filed_in", misread)
        bring_in(desk := new_desk(tmp_path), MON, MONDAY | {"collateral": bond.format("0.8")})
        copy = restore(back_up_now(desk, tmp_path / "b"), tmp_path / "copy.book")
        bring_in(desk, MON, MONDAY | {"collateral": bond.format("0.7")})
    upgrade()
    assert verify(Desk(copy)).restatements == []
    assert day_standing(Desk(desk.location), "INE", MON).state == "stale"


def test_a_file_that_only_the_new_release_can_read_is_not_a_changed_file(tmp_path, upgrade, monkeypatch):
    recognise = folder.recognise
    with monkeypatch.context() as patch:
        patch.setattr(folder, "recognise", lambda f, *rest: None if f.name == "cash.csv" else recognise(f, *rest))
        bring_in(desk := new_desk(tmp_path), MON, MONDAY)
    upgrade()
    desk = Desk(desk.location, user="other")
    clear_stale_days(desk, "INE")
    stored = load_day(desk, "INE", MON)
    assert stored.checked.comparison.verdict == "agrees" and "by release" in str(stored.versions[-1].change)


@contextmanager
def misreading(monkeypatch, name, right, wrong):
    def recognise(source, *rest, real=folder.recognise):
        content = source.content.replace(right.encode(), wrong.encode()) if source.name == name else source.content
        return real(replace(source, content=content), *rest)

    with monkeypatch.context() as patch:
        patch.setattr(folder, "recognise", recognise)
        yield


@pytest.mark.parametrize(
    ("name", "right", "wrong"),
    [
        ("exchange/positions.csv", "602.0,4,", "602.0,3,"),
        ("exchange/positions.csv", "602.0", "603.0"),
        ("exchange/trades.csv", "600.0", "601.0"),
        ("exchange/trades.csv", "0123,00000007,0002,10:00:00,sc2612,sell,close_yesterday,spec,603.0,1\n", ""),
    ],
)
def test_a_misread_figure_that_was_accepted_goes_and_a_sound_correction_stays(
    tmp_path, upgrade, monkeypatch, name, right, wrong
):
    with misreading(monkeypatch, name, right, wrong):
        bring_in(desk := new_desk(tmp_path), MON, MONDAY | {"cash": None})
        adopt(desk, "INE", MON, None, "accepted", "all of them")
    upgrade()
    clear_stale_days(desk := Desk(desk.location), "INE")
    assert (load_day(desk, "INE", MON).checked.comparison.verdict, funds_on(desk, MON).reserve) == ("agrees", 4_729_640)


def test_an_entry_that_may_have_made_up_for_the_fault_is_named(tmp_path, upgrade, monkeypatch):
    with misreading(monkeypatch, "cash.csv", "0123,deposit,100000.00\n", ""):
        bring_in(desk := new_desk(tmp_path), MON, MONDAY)
        add_entry(desk, "INE", MON, "cash", {"ledger": "0123", "kind": "deposit", "amount": "100000"}, "not read")
    upgrade()
    assert "Check these entries, which stay in force: 1." in run("verify", "--book", desk.location).out


def test_a_misread_price_of_a_day_with_no_position_is_listed_and_reaches_the_delivery(tmp_path, upgrade, monkeypatch):
    days = [date(2026, 8, number) for number in (25, 26, 27, 28, 31)]
    with (
        misreading(monkeypatch, "prices.csv", "610", "600"),
        shipping(monkeypatch, "rate", "sc", delivery_fee_waived="no"),
    ):
        desk = new_desk(tmp_path)
        for day in days:
            first = {"opening": "0123,ff,9000000,0,0,", "prices": "sc2609,600,610,"} if day == days[0] else {}
            trades = "0123,7,1,10:00:00,sc2609,buy,open,spec,600,10" if day == days[-1] else ""
            bring_in(desk, day, {"trades": trades, "prices": "sc2609,600,600,", "rates": MONDAY["rates"]} | first)
    upgrade()
    said = run("verify", "--book", desk.location).out
    assert "sc2609 600 → 610" in said and "Delivery fee for each lot 50 → 0" in said
    clear_stale_days(desk := Desk(desk.location), "INE")
    with desk.reading() as session:
        # (610 + 4 × 600) / 5
        assert summary_of(session, current_version(session, "INE", days[-1])).carried.deliveries[0].computed == 602
