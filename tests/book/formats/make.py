"""Writes a book of the current format, with a row in every table: `python -m tests.book.formats.make`

Run it once for each new format. A book that is here is never made again.
"""

import lzma
import os
import tempfile
from datetime import date
from pathlib import Path

from desktop_app.desk.clients import clear_clients_through
from desktop_app.desk.decisions import sign_off
from desktop_app.desk.delivery.moves import confirm_move
from desktop_app.desk.disputes import approve_dispute, draft_dispute, record_sending
from desktop_app.desk.entries import add_entry
from desktop_app.desk.registers.treasury import ACCOUNTS
from desktop_app.desk.rule_changes import change_rule
from desktop_app.desk.statements.issuing import issue_statement
from desktop_app.desk.statements.making import Order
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


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as place:
        os.environ["CLEARING_DESK_HOME"] = place
        book = fill_every_table(Path(place))
        assert all(contents(book).tables.values())
        with Path(__file__).with_name(f"{contents(book).format}.book.xz").open("xb") as file:
            file.write(lzma.compress(book.path.read_bytes()))
