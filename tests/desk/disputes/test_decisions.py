from functools import partial

import pytest

from desktop_app.desk.days.entries import add_entry
from desktop_app.desk.days.history import list_days, load_day
from desktop_app.desk.days.importing import clear_stale_days, withdraw_day
from desktop_app.desk.days.rule_changes import change_rule
from desktop_app.desk.disputes.decisions import adopt
from desktop_app.desk.disputes.objections import draft_dispute, revise_dispute
from desktop_app.desk.disputes.sign_off import reopen, sign_off
from desktop_app.domain.problems import InputError
from tests.support.books import MON, TUE, bring_in, funds_on, new_desk
from tests.support.command import run
from tests.support.databases import stored_state
from tests.support.documents import pdf_text
from tests.support.folders import MONDAY, MONDAY_AT_18_PERCENT, MONDAY_TRADES, TUESDAY


def subjects(desk, day):
    return [item.subject for item in load_day(desk, "INE", day).checked.explanation.items]


def test_a_signed_day_is_locked_against_every_change_until_reopened(tmp_path):
    desk = new_desk(tmp_path)
    bring_in(desk, MON, MONDAY)
    bring_in(desk, TUE, TUESDAY)
    sign_off(desk, "INE", TUE)
    changes = [
        partial(bring_in, desk, TUE, TUESDAY | {"cash": "0123,fee,1"}),
        partial(bring_in, desk, MON, MONDAY | {"cash": None}),
        partial(add_entry, desk, "INE", TUE, "cash", {"ledger": "0123", "kind": "fee", "amount": "1"}, "x"),
        partial(change_rule, desk, "exchange", "INE", {"minimum_ff": "1"}, MON, "x"),
        partial(withdraw_day, desk, "INE", TUE, "x"),
    ]
    before = stored_state(desk)
    for change in changes:
        with pytest.raises(InputError, match="2026-09-22 is signed off"):
            change()
    assert stored_state(desk) == before
    change_rule(desk, "calendar", "2026", {"no_night": "12-30"}, MON, "Holidays are not locked out")
    clear_stale_days(desk, "INE")
    assert run("reopen", "--book", desk.location, "--exchange", "INE", "--day", TUE, "--reason", " ").status == 2
    reopen(desk, "INE", TUE, "A fee was missed")
    changes[2]()
    assert funds_on(desk, TUE).fees == 1


def test_a_day_not_fully_compared_needs_a_note_to_be_signed(tmp_path):
    desk = new_desk(tmp_path)
    bring_in(desk, MON, MONDAY | {"exchange_trades": None})
    command = ("sign-off", "--book", desk.location, "--exchange", "INE", "--day", MON)
    assert "Say why" in run(*command).err
    assert run(*command, "--note", "No trade file today").status == 0


def test_a_correction_is_not_counted_twice_when_the_file_is_put_right_too(tmp_path):
    desk = new_desk(tmp_path)
    bring_in(desk, MON, MONDAY | {"cash": None, "trades": "", "positions": "0123,7,sc2612,spec,5,0"})
    adopt(desk, "INE", MON, subjects(desk, MON), "corrected", "Ours")
    assert subjects(desk, MON) == []
    bring_in(desk, MON, MONDAY)
    assert subjects(desk, MON) == [] and funds_on(desk, MON).reserve == 4_729_640


def test_accepting_what_is_unexplained_changes_no_figure(tmp_path):
    desk = new_desk(tmp_path)
    bring_in(desk, MON, MONDAY | {"exchange_funds": MONDAY["exchange_funds"].replace("4729640", "4729639")})
    with pytest.raises(InputError, match="names no record"):
        adopt(desk, "INE", MON, subjects(desk, MON), "corrected", "x")
    adopt(desk, "INE", MON, subjects(desk, MON), "accepted", "Trivial")
    sign_off(desk, "INE", MON)
    assert (funds_on(desk, MON).reserve, list_days(desk, "INE")[0].verdict) == (4_729_640, "differs")


def test_a_disputed_trade_stays_known_while_a_new_difference_is_fresh(tmp_path):
    desk = new_desk(tmp_path)
    bring_in(desk, MON, MONDAY | {"trades": MONDAY_TRADES.strip().splitlines()[1]})
    bring_in(desk, TUE, TUESDAY | {"cash": "0123,deposit,7"})
    reference = draft_dispute(desk, "INE", MON, None, "en")
    clear_stale_days(desk, "INE")
    items = load_day(desk, "INE", TUE).checked.explanation.items
    assert [(item.kind, item.known) for item in items] == [
        ("opening_position", reference),
        ("opening_cash", reference),
        ("cash_movement", ""),
    ]


def test_a_dispute_keeps_to_its_order_from_the_command_line(tmp_path, clock):
    desk = new_desk(tmp_path, clock=clock)
    bring_in(desk, MON, MONDAY_AT_18_PERCENT)
    write = ("letter", "--book", desk.location, "--exchange", "INE", "--day", MON, "--out", tmp_path / "a.pdf")
    reference = run(*write).out.strip()
    send = ("dispute", "sent", reference, "--book", desk.location, "--way", "fax", "--at", "2026-09-21 19:00")
    assert "DRAFT" in pdf_text(tmp_path / "a.pdf") and "Draft" in run(*send).err
    assert (
        run("dispute", "approve", reference, "--book", desk.location).status
        == run(*send).status
        == run(*write).status
        == 0
    )
    assert "DRAFT" not in pdf_text(tmp_path / "a.pdf")
    with pytest.raises(InputError, match="Sent"):
        revise_dispute(desk, reference, "zh", "")
