from decimal import Decimal as D

from desktop_app.desk.clients.clearing import load_clients
from desktop_app.desk.clients.registers import ACCOUNT_LINKS, CLIENT_ACCOUNTS
from desktop_app.desk.days.importing import import_day, read_arrival
from desktop_app.desk.firm.setup import Firm, LedgerSetup, MembershipSetup
from tests.support.books import Clock
from tests.support.databases import desk_for
from tests.support.folders import write_folder
from tests.support.treasury import add


def desk_at(folder, exchange, *ledgers, clock=None):
    setup = MembershipSetup(exchange, "0123", ledgers or (LedgerSetup("0123", "ff"),))
    return desk_for(folder, Firm("Test Futures", (setup,)), clock or Clock())


def import_at(desk, exchange, day, tables):
    folder = write_folder(desk.folder / f"folder-{len(list(desk.folder.glob('folder-*')))}", tables)
    return import_day(desk, read_arrival(desk, folder), exchange, day)


def open_account(desk, exchange, account, first, cash, *codes, **more):
    add(
        desk,
        CLIENT_ACCOUNTS,
        exchange,
        **{"account": account, "name": f"Name {account}", "kind": "client", "first": first, "opening_cash": cash}
        | more,
    )
    for code in codes:
        add(desk, ACCOUNT_LINKS, exchange, account=account, client=code, first=first)


def client_figures(desk, day, account):
    row = load_clients(desk, day).funds.filter(account=account).row(0, named=True)
    return {name: D(value) / 100 for name, value in row.items() if isinstance(value, int)}
