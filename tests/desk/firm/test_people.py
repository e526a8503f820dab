import io
import sys
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal as D
from functools import partial
from threading import Barrier

import pytest

from desktop_app.desk.clients.registers import CLIENT_RATES
from desktop_app.desk.days.entries import add_entry
from desktop_app.desk.days.history import list_events, load_day
from desktop_app.desk.days.rule_changes import change_rule
from desktop_app.desk.desk import Desk
from desktop_app.desk.disputes.objections import approve_dispute, draft_dispute, record_sending
from desktop_app.desk.disputes.sign_off import sign_off
from desktop_app.desk.firm.people import PersonNote, recover, save_person, sign_in, work_alone
from desktop_app.desk.firm.setup import create_firm_book
from desktop_app.desk.keeping.verification import verify
from desktop_app.desk.registers.changes import import_rows
from desktop_app.desk.registers.rows import list_register
from desktop_app.desk.statements.issuing import issue_statement
from desktop_app.desk.statements.orders import Order
from desktop_app.desk.today.approvals import approve_proposal, list_proposals, refuse_proposal
from desktop_app.desk.today.overview import load_overview
from desktop_app.desk.treasury.requests import approve_request
from desktop_app.domain.problems import InputError
from tests.support.books import MON, TUE, bring_in, firm, funds_on
from tests.support.command import run
from tests.support.databases import contents
from tests.support.folders import MONDAY_AT_18_PERCENT
from tests.support.people import PASSWORD, as_person, staff
from tests.support.treasury import QUIET, add, draft, opened


@pytest.fixture
def admin(tmp_path):
    desk = opened(tmp_path, lots=10)
    desk.recovery_code = staff(desk)
    return desk


def test_nothing_is_read_or_done_before_signing_in_and_no_secret_is_stored(admin):
    stranger = Desk(admin.location, user="admin")
    for action in (lambda: load_day(stranger, "INE", MON), lambda: draft(stranger, "deposit", amount="1")):
        with pytest.raises(InputError, match="Sign in first"):
            action()
    with pytest.raises(InputError, match="is wrong"):
        sign_in(stranger, PASSWORD, PASSWORD)
    stored = str(contents(admin))
    assert "$argon2id$" in stored and PASSWORD not in stored and admin.recovery_code not in stored


def test_five_wrong_passwords_lock_a_person_out_for_a_quarter_of_an_hour(admin):
    desk = Desk(admin.location, clock=admin.now)
    for failures in (4, 5):
        sign_in(desk, "clerk", PASSWORD)
        for _ in range(failures):
            with pytest.raises(InputError, match="is wrong"):
                sign_in(desk, "clerk", "wrong")
    admin.now.set("2026-09-22 10:14")
    with pytest.raises(InputError, match="Too many"):
        sign_in(desk, "clerk", PASSWORD)
    admin.now.set("2026-09-22 10:15")
    sign_in(desk, "clerk", PASSWORD)


def test_the_recovery_code_works_once_and_only_for_an_administrator(admin):
    desk = Desk(admin.location)
    with pytest.raises(InputError, match="recovery code is wrong"):
        recover(desk, admin.recovery_code, "clerk", "a new password")
    assert recover(desk, admin.recovery_code.lower(), "admin", "a new password") != admin.recovery_code
    sign_in(desk, "admin", "a new password")
    with pytest.raises(InputError, match="recovery code is wrong"):
        recover(desk, admin.recovery_code, "admin", "another password")


def test_each_role_has_its_limits(admin):
    reader, clerk, checker = (as_person(admin, name) for name in ("reader", "clerk", "checker"))
    assert issue_statement(reader, Order("daily", "INE", MON), "en").startswith(b"%PDF")
    for action in (
        lambda: draft(reader, "deposit", amount="1"),
        lambda: approve_request(clerk, draft(checker, "deposit", amount="1")),
        lambda: work_alone(checker, True, "easier"),
        lambda: save_person(checker, PersonNote("x", "checker", ""), PASSWORD),
    ):
        with pytest.raises(InputError, match="may not do this"):
            action()
    with pytest.raises(InputError, match="must have an administrator"):
        save_person(admin, PersonNote("admin", "clerk", ""), is_new=False)
    save_person(admin, PersonNote("clerk", "clerk", "", is_active=False), is_new=False)
    with pytest.raises(InputError, match="Sign in first"):
        draft(clerk, "deposit", amount="1")


def test_requests_objections_and_sign_off_need_a_second_person(admin):
    checker = as_person(admin, "checker")
    bring_in(checker, MON, MONDAY_AT_18_PERCENT)
    request, dispute = draft(checker, "deposit", amount="1"), draft_dispute(checker, "INE", MON, None, "en")
    for action in (partial(approve_request, reference=request), partial(approve_dispute, reference=dispute)):
        with pytest.raises(InputError, match="a second person must"):
            action(checker)
        action(admin)
    record_sending(checker, dispute, admin.now(), "fax", "checker", "late")
    with pytest.raises(InputError, match="a second person must"):
        sign_off(checker, "INE", MON)
    sign_off(admin, "INE", MON)


def test_the_command_line_signs_in_and_keeps_the_same_rules(admin, monkeypatch):
    bring_in(admin, TUE, QUIET)

    def sign_off_as(*user):
        monkeypatch.setattr(sys, "stdin", io.StringIO(f"{PASSWORD}\n"))
        return run(*user, "sign-off", "--book", admin.location, "--exchange", "INE", "--day", TUE, "--note", "no files")

    assert "needs a sign-in" in sign_off_as().err
    assert "a second person must" in sign_off_as("--user", "admin").err
    assert sign_off_as("--user", "checker").status == 0


def test_a_new_book_needs_people_or_the_choice_to_work_alone(tmp_path):
    desk = create_firm_book(tmp_path / "new.book", firm())
    with pytest.raises(InputError, match="choose to work alone"):
        change_rule(desk, "rate", "sc", {"margin": "20%"}, MON, "notice")
    work_alone(desk, True, "trying it")
    assert "switched OFF. trying it" in str(list_events(desk)[0].summary)


def test_a_change_of_rates_does_nothing_until_a_second_person_approves(admin, tmp_path):
    checker = as_person(admin, "checker")
    (rates := tmp_path / "rates.csv").write_text("template,first,margin_add\nt,2026-09-21,2%\n")
    add_entry(checker, "INE", MON, "rates", {"contract": "sc", "long_margin": "20%", "short_margin": "20%"}, "notice")
    change_rule(checker, "rate", "sc", {"margin": "20%"}, TUE, "notice")
    import_rows(checker, "INE", CLIENT_RATES, rates)
    add(checker, CLIENT_RATES, template="u", first=MON, fee_times=2)

    def state():
        margin = load_overview(admin, "INE", MON).reference.rate_terms("sc", TUE).margin
        return funds_on(admin, MON).margin, margin, len(list_register(admin, "INE", CLIENT_RATES))

    assert state() == (600_000, D("0.16"), 0)
    *wanted, unwanted = list_proposals(admin)
    with pytest.raises(InputError, match="a second person must"):
        approve_proposal(checker, wanted[0].number)
    for proposal in wanted:
        approve_proposal(admin, proposal.number)
    refuse_proposal(admin, unwanted.number, "no")
    assert state() == (1_200_000, D("0.2"), 1)
    with pytest.raises(InputError, match="not waiting"):
        approve_proposal(admin, wanted[0].number)
    assert verify(admin).faults == []


def test_two_people_editing_one_thing_get_a_conflict(admin):
    checker = as_person(admin, "checker")
    checker.seen = load_overview(checker, "INE", MON).seen
    add_entry(admin, "INE", MON, "cash", {"ledger": "0123", "kind": "fee", "amount": "1"}, "late fee")
    draft(checker, "deposit", amount="1")
    with pytest.raises(InputError, match="admin changed this at 10:00"):
        sign_off(checker, "INE", MON, "no files")
    checker.seen = load_overview(checker, "INE", MON).seen
    sign_off(checker, "INE", MON, "no files")


def test_of_two_racing_withdrawals_only_one_gets_the_money(admin):
    desks, start = [as_person(admin, name) for name in ("clerk", "checker")], Barrier(2)

    def withdraw(desk):
        start.wait()
        try:
            return bool(draft(desk, "withdrawal", amount="2000000"))
        except InputError as error:
            assert "only 400,000.00 may" in str(error)
            return False

    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(withdraw, desks)) == [False, True]
    assert verify(admin).faults == []
