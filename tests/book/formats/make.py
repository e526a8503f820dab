"""Writes the current format's two books: `python -m tests.book.formats.make`

One has a row in every table, the other decisions and disputes. A book that is here is never made again.
"""

import lzma
import os
import tempfile
from datetime import date
from pathlib import Path

from desktop_app.desk.clients.clearing import clear_clients_through
from desktop_app.desk.days.entries import add_entry
from desktop_app.desk.days.history import load_day
from desktop_app.desk.days.rule_changes import change_rule
from desktop_app.desk.delivery.position_transfers import confirm_move
from desktop_app.desk.disputes.decisions import adopt
from desktop_app.desk.disputes.objections import add_note, approve_dispute, draft_dispute, record_sending
from desktop_app.desk.disputes.sign_off import sign_off
from desktop_app.desk.statements.issuing import issue_statement
from desktop_app.desk.statements.orders import Order
from desktop_app.desk.treasury.registers import ACCOUNTS, VALUATIONS
from tests.book.formats.disputed_week import files_of
from tests.scenarios.test_transfers import apply_for
from tests.support.books import MON, TUE, WED, Clock, bring_in, new_desk
from tests.support.clients import open_account
from tests.support.command import run
from tests.support.databases import contents
from tests.support.folders import MONDAY_AT_18_PERCENT, TUESDAY
from tests.support.people import staff
from tests.support.treasury import BOND, add, carry_out


def fill_every_table(folder):
    desk = new_desk(folder, clock=Clock())
    change_rule(desk, "exchange", "INE", {"interest_rate": "0.35%"}, MON, "notice")
    (folder / "ours.csv").write_text("账户,类型,金额\n0123,入金,1\n", "utf-8")
    assert run("mapping", "guess", folder / "ours.csv", "--out", folder / "m.json", "--table", "cash").status == 0
    assert run("mapping", "add", folder / "m.json", "--book", desk.path).status == 0
    bring_in(desk, MON, MONDAY_AT_18_PERCENT)
    approve_dispute(desk, dispute := draft_dispute(desk, "INE", MON, None, "zh"))
    record_sending(desk, dispute, desk.now(), "fax", "clerk")
    sign_off(desk, "INE", MON)
    desk.now.set("2026-09-22 10:00")
    add(desk, ACCOUNTS, number="111", bank="Bank", currency="RMB")
    carry_out(desk, "posting", **BOND)
    add_entry(desk, "INE", TUE, "cash", {"ledger": "0123", "kind": "fee", "amount": "20"}, "seat fee")
    bring_in(desk, TUE, TUESDAY)
    open_account(desk, "INE", "A", MON, 400_000, "7")
    clear_clients_through(desk, TUE)
    apply_for(desk, "INE", TUE)
    confirm_move(desk, "INE", "T1")
    arrivals = {
        "trades": "0123,8,1,10:00:00,sc2610,buy,open,spec,600,1",
        "prices": "sc2610,600,600,",
        "rates": TUESDAY["rates"],
    }
    for day in (WED, *(date(2026, 9, number) for number in (24, 28, 29, 30))):
        bring_in(desk, day, arrivals | ({} if day == WED else {"trades": ""}))
    issue_statement(desk, Order("daily", "INE", MON), "en")
    staff(desk)
    change_rule(desk, "rate", "sc", {"margin": "20%"}, date(2026, 10, 8), "notice")
    return desk


def subjects(desk, day, *kinds):
    found = [item.subject for item in load_day(desk, "INE", day).checked.fresh_items if item.kind in kinds]
    assert len(found) == len(kinds), load_day(desk, "INE", day).checked.fresh_items
    return found


def decide_and_dispute(folder):
    desk = new_desk(folder, clock=Clock())
    add(desk, VALUATIONS, day="2026-09-18", asset="240011", price="100", source="CCDC")
    bring_in(desk, MON, files_of(MON))
    adopt(desk, "INE", MON, subjects(desk, MON, "trade_price", "cash_movement"), "corrected", "our mistakes")
    adopt(desk, "INE", MON, subjects(desk, MON, "fee_rate"), "accepted", "too small to argue")
    sign_off(desk, "INE", MON)
    desk.now.set("2026-09-22 10:00")
    add(desk, ACCOUNTS, number="111", bank="Bank", currency="RMB")
    carry_out(desk, "deposit", amount="200000")
    desk.now.set("2026-09-22 16:00")
    bring_in(desk, TUE, files_of(TUE))
    for kind in ("trade_only_exchange", "margin_rate", "cash_movement", "collateral_value"):
        approve_dispute(desk, dispute := draft_dispute(desk, "INE", TUE, subjects(desk, TUE, kind), "zh"))
        record_sending(desk, dispute, desk.now(), "fax", "clerk")
    add_note(desk, dispute, "We are looking into it.", is_answer=True)
    sign_off(desk, "INE", TUE)
    desk.now.set("2026-09-23 16:00")
    bring_in(desk, WED, files_of(WED))
    adopt(desk, "INE", WED, subjects(desk, WED, "cash_movement"), "accepted", "interest")
    issue_statement(desk, Order("daily", "INE", MON), "zh")
    return desk


if __name__ == "__main__":
    for name, story in (("", fill_every_table), ("-disputes", decide_and_dispute)):
        with tempfile.TemporaryDirectory() as place:
            os.environ["CLEARING_DESK_HOME"] = place
            book = story(Path(place))
            assert name or all(contents(book).tables.values())
            if not (packed := Path(__file__).with_name(f"{contents(book).format}{name}.book.xz")).exists():
                packed.write_bytes(lzma.compress(book.path.read_bytes()))
