"""The practice firm's own clients, over the month's last days."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import Any

import polars as pl

from desktop_app.book import days
from desktop_app.desk.clients.clearing import clear_clients_through, switch_clients
from desktop_app.desk.clients.registers import ACCOUNT_LINKS, BANK_BALANCES, CLIENT_ACCOUNTS, CLIENT_CASH, CLIENT_RATES
from desktop_app.desk.days.history import require_version
from desktop_app.desk.desk import Desk
from desktop_app.desk.registers.changes import store_rows
from desktop_app.desk.registers.declaration import Register
from desktop_app.domain.clients import AccountLink, BankBalance, ClientAccount, ClientCash, ClientRate
from desktop_app.domain.money import ZERO, from_fen, to_fen
from desktop_app.domain.problems import NOWHERE
from desktop_app.domain.text import tr
from desktop_app.practice.firm import BUSINESSES

_FIRST = date(2026, 8, 26)
_STEP = 100_000


def set_up_clients(desk: Desk, last: date) -> None:
    """Each account takes one trading code at each exchange, and starts with more cash than its margin, but for one."""
    switch_clients(desk, True)
    with desk.writing() as session:
        margins: dict[str, int] = defaultdict(int)
        links: dict[str, list[AccountLink]] = defaultdict(list)
        for business in BUSINESSES:
            exchange, own_ledger = business.exchange, business.ledgers[0].ledger
            cleared = days.load(session, require_version(session, exchange, last)).cleared
            by_client = (
                cleared.accounts.filter(ledger=own_ledger).group_by("client").agg(pl.sum("margin")).sort("client")
            )
            for number, (client, margin) in enumerate(by_client.iter_rows(), 1):
                margins[account := f"{800 + min(number, 12):08}"] += margin
                links[exchange].append(AccountLink(account, _FIRST, client))
            for funds in cleared.ledgers[1:]:
                margins["00000900"] = to_fen(funds.margin)
                links[exchange].append(AccountLink("00000900", _FIRST, ledger=funds.ledger))
        kinds = {"00000812": "omnibus", "00000900": "osp"}
        accounts = [
            ClientAccount(
                code,
                tr("Example client {number}", number=int(code)),
                kinds.get(code, "client"),
                _FIRST,
                from_fen(margin * (8 if code == "00000805" else 20) // 10) // _STEP * _STEP + ZERO,
                "standard",
            )
            for code, margin in sorted(margins.items())
        ]
        records: list[tuple[str, Register[Any], Sequence[object]]] = [
            ("INE", CLIENT_RATES, [ClientRate("standard", _FIRST, margin_add=Decimal("0.02"), fee_times=Decimal(2))]),
            ("INE", CLIENT_ACCOUNTS, accounts),
            *((exchange, ACCOUNT_LINKS, rows) for exchange, rows in links.items()),
            ("INE", CLIENT_CASH, [ClientCash(last, "00000801", "deposit", Decimal("500000.00"))]),
            ("INE", BANK_BALANCES, [BankBalance(last, "31000000000000008901", Decimal("42000000.00"))]),
        ]
        for exchange, register, rows in records:
            store_rows(desk, session, exchange, register, [(row, NOWHERE) for row in rows])
    clear_clients_through(desk, last)
