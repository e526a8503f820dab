"""The figures are worked out in `tests.support.faulty_release`."""

from dataclasses import replace
from decimal import Decimal
from functools import partial

import pytest

from desktop_app.book.days import current_version
from desktop_app.desk.days import findings_cache
from desktop_app.desk.days.clearing import day_row
from desktop_app.desk.days.history import list_days, list_events, load_day
from desktop_app.desk.days.importing import clear_stale_days, import_day, read_arrival
from desktop_app.desk.days.restatements import upgrade_review
from desktop_app.desk.desk import Desk, beijing_now
from desktop_app.desk.disputes.objections import approve_dispute, draft_dispute, record_sending
from desktop_app.desk.disputes.sign_off import sign_off
from desktop_app.desk.firm.setup import load_firm, save_firm
from desktop_app.desk.keeping.verification import verify
from desktop_app.desk.system.engine import this_engine
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg
from tests.support.books import MON, TUE, WED, Clock
from tests.support.command import run
from tests.support.databases import contents, tamper
from tests.support.faulty_release import SETUP, folder_of, run_rounding_down
from tests.support.people import as_person, staff


@pytest.fixture
def do(faulty_book):
    return lambda *arguments: run(*arguments, "--book", faulty_book)


def on(day):
    return "--exchange", "INE", "--day", day


def standing(do, day):
    return do("status", *on(day), "--json").json["days"][0]


def cash(do):
    return [standing(do, day)["ledgers"][0]["cash"] for day in (MON, TUE, WED)]


def listed(do):
    answer = do("verify", "--json")
    assert (answer.status, answer.json["faults"]) == (0, [])
    return {day["trading_day"][-2:]: day for day in answer.json["clears_differently"]}


def test_a_corrected_rounding_is_listed_with_its_amounts_and_is_no_damage(do, faulty_book):
    before = contents(Desk(faulty_book))
    found = listed(do)
    assert [(day, d["signed"], d["can_be_cleared"], d["verdict"], d["reserve_effect"]) for day, d in found.items()] == [
        ("21", True, False, "differs", "-0.01"),
        ("22", False, True, "differs", "-0.01"),
    ]
    assert {change["item"]: (change["stored"], change["now"]) for change in found["21"]["changes"]} == {
        "fees": ("1.27", "1.28"),
        "cash": ("4999998.73", "4999998.72"),
        "reserve": ("4987248.73", "4987248.72"),
        "withdrawable": ("2987248.73", "2987248.72"),
    }
    assert found["21"]["engine"] != this_engine()
    said = do("verify").out
    assert "is intact" in said and "and 1 days cleared again to the same" in said and "Fees 1.27 → 1.28" in said
    assert "backup" not in said and contents(Desk(faulty_book)) == before


def test_unsigned_days_are_cleared_again_and_a_signed_one_stays_until_it_is_reopened(do, tmp_path):
    assert do("clear", "--exchange", "INE").status == 1
    assert cash(do) == ["4999998.73", "4999997.45", "4999997.45"]
    assert list(listed(do)) == ["21"] and standing(do, TUE)["engine"] == this_engine()
    again = do("import", folder_of(tmp_path, MON))
    assert "stays at version 1" in again.out and "until it is reopened" in again.out

    assert do("reopen", *on(MON), "--reason", "the fee was rounded wrongly").status == 0
    again = do("import", folder_of(tmp_path, MON), "--json").json
    assert (again["version"], again["new_version"], again["verdict"]) == (2, True, "differs")
    do("clear", "--exchange", "INE")
    assert cash(do) == ["4999998.72", "4999997.44", "4999997.44"] and not listed(do)


def test_a_day_that_would_now_differ_is_not_called_agreed_or_signed_off(do):
    day = standing(do, TUE)
    assert (day["state"], day["verdict"], day["clears_differently"]["verdict"]) == ("stale", "incomplete", "differs")
    assert "Agrees → Differs" in day["warnings"][0]
    for action in (["sign-off"], ["decide", "accept", "--reason", "x"], ["decide", "dispute", "--reason", "x"]):
        assert "Clear it again first" in do(*action, *on(TUE)).err


def test_nor_is_a_later_day_that_opens_from_its_close(do, tmp_path):
    again = do("import", folder_of(tmp_path, WED), "--json").json
    assert (again["new_version"], again["verdict"], standing(do, WED)["state"]) == (False, "incomplete", "stale")
    said = do("import", folder_of(tmp_path, WED)).out
    assert "Out of date" in said and "compared" not in said and "agree" not in said
    assert "INE 2026-09-22 differently" in do("sign-off", *on(WED)).err


def test_a_later_sign_off_holds_an_unsigned_day_and_one_that_comes_out_the_same_is_left_alone(
    do, faulty_book, tmp_path
):
    # As if the faulty release had signed it.
    with Desk(faulty_book).writing() as session:
        row = day_row(session, "INE", WED)
        row.signed_by, row.signed_at = "clerk", beijing_now()
    assert "is unchanged, at version 1" in do("import", folder_of(tmp_path, WED)).out
    cleared = do("clear", "--exchange", "INE")
    assert cleared.status == 0 and "INE 2026-09-23 is signed off" in cleared.out
    assert cash(do) == ["4999998.73", "4999997.46", "4999997.46"]
    assert "Say why" in do("sign-off", *on(TUE)).err
    assert do("sign-off", *on(TUE), "--note", "one fen, left as it is").status == 0


def test_damage_is_still_damage(do, faulty_book):
    tamper(Desk(faulty_book), "UPDATE ledger_result SET cash = cash + 1 WHERE version_id = 3")
    answer = do("verify")
    assert answer.status == 1 and "NOT intact" in answer.out and "2026-09-23 does not clear again" in answer.out


def test_the_firms_own_later_changes_are_not_laid_at_the_releases_door(faulty_book):
    firm = load_firm(desk := Desk(faulty_book))
    raised = replace(
        firm.memberships[0], ledgers=(replace(firm.memberships[0].ledgers[0], minimum=Decimal(3_000_000)),)
    )
    save_firm(desk, replace(firm, memberships=(replace(raised, member_number="0456"),)))
    found = verify(desk).restatements
    assert [r.day for r in found] == [MON, TUE] and "minimum" not in {c.item for r in found for c in r.findings.items}


def test_an_older_desk_does_not_undo_a_newer_ones_work(do, faulty_book, monkeypatch):
    monkeypatch.setattr("desktop_app.desk.system.engine.this_engine", lambda: "0.1.5+0")
    assert "A newer Clearing Desk cleared it" in do("clear", "--exchange", "INE").out
    assert (
        "A newer Clearing Desk"
        in do("enter", "prices", "contract=lu2612", "settlement=1", *on(TUE), "--reason", "x").err
    )
    assert load_day(Desk(faulty_book), "INE", TUE).number == 1


def test_a_day_that_this_release_refuses_stays_with_the_reason(do, monkeypatch):
    def refuse(*_):
        raise InputError(Msg("This is not a number."))

    monkeypatch.setattr("desktop_app.desk.days.arrivals.read_day_folder", refuse)
    found = listed(do)["22"]
    assert (found["can_be_cleared"], found["verdict"]) == (False, None) and "not a number" in found["explanation"]


def test_each_day_is_compared_once_and_a_spoilt_cache_does_no_harm(faulty_book, tmp_path):
    review = partial(upgrade_review, desk := Desk(faulty_book))
    assert (len(review().waiting), review().restatements) == (3, [])
    verify(desk)
    with next((tmp_path / "home" / "cache").iterdir()).open("ab") as file:
        file.write(b'["half a li\xff')
    findings_cache._opened.cache_clear()
    assert (review().waiting, [r.day for r in review().restatements]) == ([], [TUE, MON])


def test_no_money_moves_and_no_statement_is_issued_on_figures_that_are_out_of_date(do, tmp_path):
    assert "Clear it again first" in do("request", "preview", "withdrawal", "amount=1", "--exchange", "INE").err
    for period in (["--day", WED], ["--month", "2026-09"]):
        assert "Clear it again first" in do("statement", "--exchange", "INE", *period, "--out", tmp_path / "s.pdf").err
    assert do("status", "--json").json["funds"][0]["withdrawable"] is None
    assert do("statement", *on(MON), "--out", tmp_path / "s.pdf").status == 0


def test_damage_is_not_laid_at_the_releases_door(do, faulty_book):
    tamper(Desk(faulty_book), "UPDATE ledger SET cash = 510000000, margin = 0, collateral = 0")
    assert [standing(do, day)["clears_differently"] for day in (MON, TUE)] == [None, None]
    assert (standing(do, WED)["verdict"], standing(do, WED)["state"]) == ("incomplete", "incomplete")
    assert "is damaged" in do("clear", "--exchange", "INE").out and "is damaged" in do("sign-off", *on(TUE)).err
    answer = do("verify", "--json")
    assert (answer.status, answer.json["clears_differently"]) == (1, [])


def test_a_day_that_cannot_be_cleared_does_not_hold_up_those_after_a_signed_one(do, faulty_book):
    with (desk := Desk(faulty_book)).writing() as session:
        monday, tuesday, wednesday = (day_row(session, "INE", day) for day in (MON, TUE, WED))
        tuesday.signed_by, tuesday.signed_at = monday.signed_by, monday.signed_at
        monday.signed_by = monday.signed_at = None
        # As a change of the calendar leaves them.
        monday.stale = wednesday.stale = True
    answer = do("clear", "--exchange", "INE")
    assert answer.status == 2 and "2026-09-22 is signed off" in answer.err
    assert [status.stale for status in list_days(desk, "INE")] == [True, False, False]
    assert do("verify", "--json").json["days_out_of_date"] == 1


def test_an_acceptance_that_made_up_for_the_fault_is_not_applied_on_top_of_the_correction(tmp_path):
    """Here rounding down plays the correction. The exchange's 1.27 had been accepted, as a slightly lower rate."""
    book = tmp_path / "firm.book"
    for command in (SETUP, ["import", folder_of(tmp_path, MON)], ["decide", "accept", *on(MON), "--reason", "a fen"]):
        run(*command, "--book", book)
    assert len(load_day(Desk(book), "INE", MON).checked.adopted) == 1
    run_rounding_down(
        tmp_path / "later", book, ["enter", "prices", "contract=lu2612", "settlement=1", *on(MON), "--reason", "x"]
    )
    day = load_day(Desk(book), "INE", MON).checked
    assert (day.comparison.verdict, day.cleared.ledgers[0].fees, day.adopted) == ("agrees", Decimal("1.27"), ())
    assert any("has lapsed" in str(event.summary) for event in list_events(Desk(book)))


def test_a_checker_who_only_clears_again_for_the_release_may_still_sign_off(faulty_book, tmp_path):
    staff(desk := Desk(faulty_book, clock=Clock("2026-09-23 16:00")))
    desk.folder = tmp_path
    clear_stale_days(checker := as_person(desk, "checker"), "INE")
    reference = draft_dispute(as_person(desk, "clerk"), "INE", TUE, None, "en")
    approve_dispute(checker, reference)
    record_sending(checker, reference, checker.now(), "fax", "clerk", "the upgrade showed it")
    sign_off(checker, "INE", TUE)
    assert [version.author for version in load_day(checker, "INE", TUE).versions][1:] == ["checker"]


def test_importing_the_same_files_again_keeps_them_the_clerks_work_too(faulty_book, tmp_path):
    staff(desk := Desk(faulty_book))
    desk.folder = tmp_path
    checker = as_person(desk, "checker")
    for day in (TUE, WED):
        assert import_day(checker, read_arrival(checker, folder_of(tmp_path, day)), "INE", day).is_new_version
    with checker.reading() as session:
        assert "checker" not in [current_version(session, "INE", day).responsible for day in (TUE, WED)]
