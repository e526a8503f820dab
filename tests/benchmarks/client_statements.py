"""Time for each client's PDF, in a batch of 100 and in one of 1,000."""

import time

from desktop_app.desk.clients.clearing import clear_clients_through
from desktop_app.desk.clients.registers import ACCOUNT_LINKS, CLIENT_ACCOUNTS
from desktop_app.desk.registers.changes import import_rows
from desktop_app.desk.statements.issuing import issue_statement, save_for_all_clients
from desktop_app.desk.statements.orders import Order
from tests.benchmarks.measuring import Result
from tests.support.books import MON, bring_in, new_desk
from tests.support.treasury import QUIET


def seconds_each(folder, clients):
    desk = new_desk(folder)
    trades = (
        f"0123,{c},{c * 10 + n},10:00:0{n},sc2612,{'buy,open' if n < 6 else 'sell,close_today'},spec,{600 + n},1"
        for c in range(1, clients + 1)
        for n in range(10)
    )
    bring_in(desk, MON, QUIET | {"opening": "0123,ff,9000000000,0,0,", "trades": "\n".join(trades)})
    for register, heading, line in (
        (CLIENT_ACCOUNTS, "account,name,kind,first,opening_cash", "{0},客户{0},client,2026-09-21,1000000"),
        (ACCOUNT_LINKS, "account,client,first", "{0},{0},2026-09-21"),
    ):
        (path := folder / "rows.csv").write_text(
            "\n".join([heading, *map(line.format, range(1, clients + 1))]), "utf-8"
        )
        import_rows(desk, "INE", register, path)
    clear_clients_through(desk, MON)
    issue_statement(desk, Order("daily", "INE", MON), "zh")
    start = time.perf_counter()
    written = save_for_all_clients(desk, Order("client_daily", "INE", MON), "zh", folder / "out")
    assert len(written) == clients
    return (time.perf_counter() - start) / clients


def run(folder):
    few, many = (seconds_each(folder / str(clients), clients) for clients in (100, 1000))
    yield Result("A client's PDF, among 1,000 against among 100", many / few, 1.25, f"{many:.3f} s against {few:.3f} s")
