"""A firm is set up and worked with no window. The days' figures are worked out in `tests.support.folders`."""

import io

import pytest

from tests.support.books import MON, TUE, WED
from tests.support.command import run
from tests.support.databases import SERVER, empty_database
from tests.support.documents import pdf_text
from tests.support.folders import MONDAY, MONDAY_AT_18_PERCENT, TUESDAY, write_folder
from tests.support.people import PASSWORD

# The exchange still charges 18%: 4 × 601 × 1,000 × 18% = 432,720.
TUESDAY_AT_18_PERCENT = TUESDAY | {
    "exchange_positions": "0123,00000007,sc2612,601.0,4,0,432720.00,-4000.00,0.00,0.00",
    "exchange_funds": "0123,5114920.00,-4000.00,0,0,0,0,0,5110920.00,0,0,432720.00,4678200.00",
}
# It is back at 16%, the price stands, and 1,000,000 is withdrawn.
WEDNESDAY = TUESDAY | {
    "prices": "sc2612,601.0,601.0,",
    "exchange_positions": "0123,00000007,sc2612,601.0,4,0,384640.00,0,0,0",
    "exchange_funds": "0123,5110920.00,0,0,0,0,1000000,0,4110920.00,0,0,384640.00,3726280.00",
}


class Script:
    def __init__(self, folder, monkeypatch):
        self.folder, self.monkeypatch = folder, monkeypatch
        self.book = empty_database() if SERVER else folder / "firm.book"

    def __call__(self, line, *more, user=None, status=0):
        self.monkeypatch.setattr("sys.stdin", io.StringIO(f"{PASSWORD}\n" * 2))
        outcome = run(*(["--user", user] if user else []), *line.split(), *more, "--book", self.book)
        assert outcome.status == status, outcome
        return outcome

    def refusal(self, line, *more, **options):
        return self(line, *more, status=2, **options).err

    def bring_in(self, day, tables, **options):
        return self("import --json", write_folder(self.folder / str(day), tables), **options).json


@pytest.fixture
def do(tmp_path, monkeypatch, clock):
    monkeypatch.setattr("desktop_app.desk.desk.beijing_now", clock)
    return Script(tmp_path, monkeypatch)


@pytest.fixture
def alone(do):
    do("setup --name Test --ledger INE:0123:0123:ff --alone")
    return do


def on(day):
    return f"--exchange INE --day {day}"


def with_staff(do):
    do("setup --name 测试期货 --ledger INE:0123:0123:ff --ledger SHFE:0456:0456:ff")
    do("people add admin --role administrator")
    for role in ("clerk", "checker", "reader"):
        do(f"people add {role} --role {role}", user="admin")


def test_a_new_firm_goes_through_three_days_a_dispute_and_a_withdrawal(do, clock, tmp_path):
    with_staff(do)
    do.bring_in(MON, MONDAY_AT_18_PERCENT, user="clerk", status=1)
    ine, shfe = do("status --json", user="reader", status=1).json["days"]
    assert (ine["state"], ine["undecided"], ine["deadline"]) == ("differs", 1, "2026-09-21T20:30:00+08:00")
    assert [(c["kind"], c["reserve_effect"], c["decision"]) for c in ine["causes"]] == [
        ("margin_rate", "-48160.00", "open")
    ]
    assert (shfe["trading_day"], shfe["state"], "verdict" in shfe) == (str(MON), "to_do", False)
    assert "may not" in do.refusal(f"decide dispute {on(MON)} --reason x", user="reader")
    assert do(f"decide dispute {on(MON)} --reason unannounced", user="clerk").out == "INE-0123-20260921-01\n"
    assert "INE-0123-20260921-01" in do("approvals list", user="checker").out
    do("dispute approve INE-0123-20260921-01", user="checker")
    do(f"letter {on(MON)} --out", tmp_path / "letter.pdf", user="clerk")
    assert "48,160.00" in (letter := pdf_text(tmp_path / "letter.pdf")) and "unannounced" not in letter
    do("dispute sent INE-0123-20260921-01 --way fax", user="clerk")
    do(f"sign-off {on(MON)}", user="checker")

    clock.set("2026-09-22 16:00")
    do.bring_in(TUE, TUESDAY_AT_18_PERCENT, user="clerk", status=1)
    answer = do("status --exchange INE --json", user="clerk", status=1).json
    assert (answer["days"][0]["state"], answer["days"][0]["undecided"]) == ("known", 0)
    # By the exchange's margin, which is the less favourable: 5,110,920 - 432,720 - 2,000,000.
    assert [(f["withdrawable"], f["to_pay"]) for f in answer["funds"]] == [("2678200.00", "0.00")]
    do(f"sign-off {on(TUE)}", user="checker")

    clock.set("2026-09-23 10:00")
    do("register accounts number=111 bank=Bank currency=RMB --exchange INE", user="clerk")
    too_much = do("request preview withdrawal amount=2678200.01 --exchange INE --json", user="clerk", status=1).json
    assert "only 2,678,200.00" in too_much["refusals"][0]
    form = "withdrawal ledger=0123 account=111 amount=1000000 --exchange INE"
    preview = do(f"request preview {form} --json", user="clerk").json
    assert (preview["before"]["cash"], preview["after"]["cash"], preview["refusals"]) == (
        "5110920.00",
        "4110920.00",
        [],
    )
    assert do(f"request draft {form}", user="clerk").out == "INE-R260923-01\n"
    assert "may not" in do.refusal("request approve INE-R260923-01", user="clerk")
    assert "not open" in do.refusal("request submit INE-R260923-01", user="clerk")
    do("request approve INE-R260923-01", user="checker")
    do("request submit INE-R260923-01", user="clerk")
    do("request done INE-R260923-01", user="clerk")

    clock.set("2026-09-23 16:00")
    assert do.bring_in(WED, WEDNESDAY, user="clerk")["verdict"] == "agrees"
    do(f"sign-off {on(WED)}", user="checker")
    answer = do("status --json", user="reader").json
    assert (answer["days"][0]["state"], answer["days"][0]["ledgers"][0]["reserve"]) == ("signed", "3726280.00")
    assert [(d["reference"], d["exchange"], d["state"]) for d in answer["disputes"]] == [
        ("INE-0123-20260921-01", "INE", "resolved")
    ]
    assert [(f["ledger"], f["withdrawable"]) for f in answer["funds"]] == [("0123", "1726280.00"), ("0456", None)]
    assert "is signed off" in do.refusal("request cancel INE-R260923-01", user="clerk")
    do("verify", user="reader")


def test_a_rate_waits_for_a_second_person(do):
    with_staff(do)
    do.bring_in(MON, MONDAY_AT_18_PERCENT, user="clerk", status=1)
    entry = f"enter rates contract=sc long_margin=18% short_margin=0.18 {on(MON)} --reason notice"
    assert "as change 1" in do(entry, user="checker").out and "as change 2" in do(entry, user="clerk").out
    do("status", user="clerk", status=1)
    assert [(a["number"], a["author"]) for a in do("approvals list --json", user="reader").json["approvals"]] == [
        (1, "checker"),
        (2, "clerk"),
    ]
    assert "second person" in do.refusal("approvals approve 1", user="checker")
    do("approvals refuse 1 --reason twice", user="checker")
    do("approvals approve 2", user="checker")
    assert do("status --json", user="clerk").json["days"][0]["verdict"] == "agrees"
    assert "not waiting" in do.refusal("approvals approve 2", user="checker")
    entry = do("status --json", user="clerk").json["days"][0]["entries"][0]["entry"]
    assert "as change 3" in do(f"undo {entry} --reason wrong", user="clerk").out
    assert f"To be withdrawn from INE {MON}: entry {entry}, contract=sc" in do("approvals list", user="checker").out


def test_causes_are_decided_one_by_one_and_undone(alone):
    alone.bring_in(MON, MONDAY_AT_18_PERCENT | {"cash": None}, status=1)
    assert "no cause 3" in alone.refusal(f"decide accept {on(MON)} --cause 3 --reason x")
    alone(f"decide correct {on(MON)} --cause 2 --reason missed")
    day = alone("status --json", status=1).json["days"][0]
    assert (day["ledgers"][0]["deposits"], [cause["kind"] for cause in day["causes"]]) == ("100000.00", ["margin_rate"])
    alone(f"decide accept {on(MON)} --reason notice")
    day = alone("status --json").json["days"][0]
    assert [(d["entry"], d["decision"]) for d in day["decisions"]] == [(1, "corrected"), (2, "accepted")]
    assert "Nothing is left" in alone.refusal(f"decide accept {on(MON)} --reason again")
    alone("undo 2 --reason mistake")
    assert alone("status --json", status=1).json["days"][0]["ledgers"][0]["margin"] == "385280.00"


def test_a_day_that_is_out_of_date_is_never_said_to_agree(alone):
    alone.bring_in(MON, MONDAY)
    alone.bring_in(TUE, TUESDAY)
    alone(f"enter cash ledger=0123 kind=fee amount=20 {on(MON)} --reason seat")
    answer = alone("status --json").json
    assert (answer["days"][0]["state"], answer["days"][0]["verdict"]) == ("stale", "incomplete")
    assert answer["funds"][0]["withdrawable"] is None and "agree" not in alone("status").out


def test_a_call_is_to_pay_until_a_deposit_is_requested(do):
    do("setup --name Test --ledger INE:0123:0123:ff:5000000 --alone")
    do.bring_in(MON, MONDAY)
    # 5,000,000 - 4,729,640
    assert do("status --json").json["funds"][0]["to_pay"] == "270360.00"
    do("register accounts number=111 bank=Bank currency=RMB --exchange INE")
    reference = do("request draft deposit amount=200000 --exchange INE").out.strip()
    assert do("status --json").json["funds"][0]["to_pay"] == "70360.00"
    do(f"enter cash ledger=0123 kind=deposit amount=200000 {on(TUE)} --reason same")
    assert do("status --json").json["funds"][0]["to_pay"] == "70360.00"
    do("undo 1 --reason twice")
    do(f"request cancel {reference}")
    assert do("status --json").json["funds"][0]["to_pay"] == "270360.00"
    assert [r["state"] for r in do("request list --exchange INE --json").json["requests"]] == ["cancelled"]


def test_a_withdrawal_that_is_entered_for_tomorrow_counts_in_the_limit_and_only_once(alone, clock):
    alone.bring_in(MON, MONDAY)
    clock.set("2026-09-22 10:00")
    alone("register accounts number=111 bank=Bank currency=RMB --exchange INE")
    reference = alone("request draft withdrawal amount=2000000 --exchange INE").out.strip()
    for step in ("approve", "submit", "done"):
        alone(f"request {step} {reference}")
    for amount in (2_000_000, 700_000):
        alone(f"enter cash ledger=0123 kind=withdrawal amount={amount} {on(TUE)} --reason bank")
    # 4,729,640 less the minimum of 2,000,000, and the two withdrawals.
    assert alone("status --json").json["funds"][0]["withdrawable"] == "29640.00"
    assert "entries: 1, 2" in alone("request preview withdrawal amount=30000 --exchange INE", status=1).out


def test_a_postings_price_is_never_used_or_overruled_in_silence(alone, clock):
    clock.set("2026-09-22 10:00")
    alone.bring_in(MON, MONDAY | {"collateral": "0123,,bond,240011,5000000,100,0.8,2034-05-25", "exchange_funds": None})
    posting = "request preview posting kind=bond asset=240011 quantity=1000000 price=90 --exchange INE --json"
    answer = alone(posting).json
    # 5,000,000 × 80%, then 6,000,000 × 90% × 80%.
    assert [answer[side]["securities_value"] for side in ("before", "after")] == ["4000000.00", "4320000.00"]
    assert "also revalues" in answer["cautions"][0]
    alone(f"register valuations day={MON} asset=240011 price=100 --exchange INE")
    assert "counted at 100" in alone(posting).json["cautions"][0]


def test_giving_up_a_disputed_figure_says_that_it_closes_the_dispute(alone):
    alone.bring_in(MON, MONDAY_AT_18_PERCENT, status=1)
    alone(f"decide dispute {on(MON)} --reason x")
    alone.bring_in(TUE, TUESDAY_AT_18_PERCENT, status=1)
    assert "-01: Resolved: we took the exchange's figure" in alone(f"decide accept {on(TUE)} --cause 1 --reason x").out


def test_a_difference_that_comes_back_is_not_covered_by_a_letter_that_was_never_sent(alone):
    alone.bring_in(MON, MONDAY_AT_18_PERCENT, status=1)
    alone(f"decide dispute {on(MON)} --reason x")
    alone(f"decide accept {on(MON)} --cause 1 --reason x")
    alone("undo 1 --reason mistake")
    assert "still to be decided: 1" in alone.refusal(f"sign-off {on(MON)}")
    assert alone(f"decide dispute {on(MON)} --reason x").out == "INE-0123-20260921-02\n"


def test_each_of_a_days_letters_can_be_written_with_its_remarks(alone, tmp_path):
    alone.bring_in(MON, MONDAY_AT_18_PERCENT | {"cash": None}, status=1)
    first, second = (alone(f"decide dispute {on(MON)} --cause {number} --reason x").out.strip() for number in (1, 2))
    latest = alone(f"letter {on(MON)} --out", path := tmp_path / "letter.pdf")
    assert latest.out.strip() == second and first in latest.err
    alone(f"letter {on(MON)} --reference {first} --remarks Kindly --out", path)
    assert "48,160.00" in pdf_text(path) and "Kindly" in pdf_text(path)
    alone(f"dispute approve {first}")
    assert "not added" in alone(f"letter {on(MON)} --reference {first} --remarks Other --out", path).err


def test_a_checker_sees_which_field_a_change_sets(do):
    with_staff(do)
    do(f"register client_rates template=A first={MON} margin_add=0.03 --exchange INE", user="clerk")
    assert "Margin add-on 0.03" in do("approvals list", user="checker").out


def test_a_register_is_added_to_imported_changed_and_listed(alone, tmp_path):
    alone("register accounts number=111 bank=银行 currency=RMB --exchange INE")
    (lines := tmp_path / "bank.csv").write_text("Date,Paid out\n2026-09-21,100\n2026-09-22,5.5\n", "utf-8")
    imports = [alone("register bank_lines account=111 --exchange INE --json --file", lines).json for _ in range(2)]
    assert [answer["added"] for answer in imports] == [2, 0]
    alone("register bank_lines paid_out=7 --change 3 --reason typo --exchange INE")
    alone("register bank_lines --withdraw 2 --reason twice --exchange INE")
    rows = alone("register bank_lines --exchange INE --json").json["rows"]
    assert [(row["day"], row["paid_out"], row["paid_in"]) for row in rows] == [("2026-09-22", "7.00", None)]
    assert "still used" in alone.refusal("register accounts --withdraw 1 --reason closed --exchange INE")
    assert "银行" in alone("register accounts --exchange INE").out


def test_a_notice_can_freeze_what_the_rules_select(alone):
    alone.bring_in(MON, MONDAY | {"collateral": "0123,,bond,240011,5000000,100,0.8,2034-05-25"}, status=1)
    alone(f"register notices reference=D1 day={MON} ledger=0123 debt=1000 --freeze --exchange INE")
    assert [row["asset"] for row in alone("register frozen --exchange INE --json").json["rows"]] == ["240011"]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (f"enter price contract=sc2612 {on(MON)} --reason x", "prices, rates"),
        (f"enter prices contract=sc2612 settlement=613 setlement=614 {on(MON)} --reason x", "no such field"),
        (f"enter prices contract=sc2612 settlement=613 settlement=614 {on(MON)} --reason x", "given twice"),
        (f"enter prices sc2612 {on(MON)} --reason x", "FIELD=VALUE"),
        ("register accounts number=1 bank=B currency=RMB --exchange SHFE", "no membership"),
        (f"register guarantee_entries day={MON} kind=opening amount=1 --exchange INE", "no Guarantee Fund"),
        ("register acounts --exchange INE", "accounts, bank_lines"),
        ("request draft withdrawal amount=1 whose=mine --exchange INE", "clients, own"),
        ("request draft withdrawal amount=1 ledger=9 --exchange INE", "one of: 0123"),
        ("request draft withdrawal amount=1 --exchange INE", "registered bank account"),
        (f"decide accept {on(TUE)} --reason x", "has no INE day"),
        (f"enter cash ledger=0132 kind=fee amount=1 {on(TUE)} --reason x", "one of: 0123"),
        (f"enter rates contract=cu long_margin=0.1 short_margin=0.1 {on(MON)} --reason x", "listed at SHFE"),
        (f"enter rates contract=lu27 long_margin=0.1 short_margin=0.1 {on(MON)} --reason x", "not a contract"),
        (f"decide accept {on(MON)} --version 2 --reason x", "now at version 1"),
        ("undo 99999999999999999999 --reason x", "Invalid value"),
        ("status --day 2026-09-20", "not a trading day"),
        ("status --exchange CFFEX", "no membership"),
        ("setup --name Other --ledger INE:1:1:ff", "already a book"),
    ],
)
def test_bad_input_is_refused_and_changes_nothing(alone, line, words):
    alone.bring_in(MON, MONDAY)
    before = alone("verify --json").json
    assert words in alone.refusal(line) and alone("verify --json").json == before


@pytest.mark.parametrize(
    ("ledgers", "words"),
    [
        ("INE:0123:ff", "EXCHANGE:MEMBER"),
        ("DCE:1:1:ff", "INE, SHFE"),
        ("INE:1:1:bank", "non_ff"),
        ("INE:1:1:osp", "minimum reserve"),
        ("INE:1:1:ff:much", "not a number"),
        ("INE:1:1:ff INE:2:2:ff", "one member number"),
        ("INE:1:01:ff --ledger INE:1:1:ff", "same code"),
    ],
)
def test_a_wrong_set_up_leaves_no_book(do, ledgers, words):
    assert words in do.refusal(f"setup --name Test --ledger {ledgers}")
    do("setup --name Test --ledger INE:1:1:ff")
    assert [(day["state"], day["trading_day"]) for day in do("status --json").json["days"]] == [("to_do", str(MON))]
