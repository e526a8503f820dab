"""The practice month's requests, bank statement, disposal and Guarantee Fund."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import Any

from desktop_app.book import days
from desktop_app.desk.days.history import require_version
from desktop_app.desk.desk import Desk
from desktop_app.desk.registers.changes import add_row, store_rows
from desktop_app.desk.registers.declaration import Register
from desktop_app.desk.treasury.disposal_registers import BIDS, FROZEN, NOTICES, ROUNDS, SALES
from desktop_app.desk.treasury.guarantee_registers import GUARANTEE_BASES, GUARANTEE_ENTRIES, GUARANTEE_STATEMENTS
from desktop_app.desk.treasury.registers import ACCOUNTS, AUTHORISATIONS, BANK_LINES, OWN_FUNDS, VALUATIONS
from desktop_app.desk.treasury.requests import approve_request, draft_request, finish_request, submit_request
from desktop_app.domain.problems import NOWHERE
from desktop_app.domain.tables import CashItem, DayTables, Holding
from desktop_app.domain.text import tr
from desktop_app.domain.treasury import BankLine

_POSTED, _RELEASED, _CALLED, _NOTICE, _SOLD = (date(2026, 8, day) for day in (11, 18, 19, 24, 26))
_BOND = Holding(
    "8901", "10008901", "bond", "230026", Decimal(5_000_000), Decimal("102.114"), Decimal("0.8"), date(2033, 11, 25)
)
_PROCEEDS = Decimal(1_210_000)
_RMB_ACCOUNT = "31000000000000008901"


def with_treasury(tables: DayTables, exchange: str, day: date) -> DayTables:
    """The day's files list what the requests did, as a back office's would."""
    if exchange != "INE" or day < _POSTED:
        return tables
    bond = replace(_BOND, quantity=Decimal(3_000_000)) if day >= _RELEASED else _BOND
    sold = 2000 if day >= _SOLD else 0
    held_now = (replace(h, quantity=h.quantity - sold) if h.kind == "warrant" else h for h in tables.collateral)
    proceeds = [CashItem("8901", "deposit", _PROCEEDS)] if day == _SOLD else []
    return replace(tables, collateral=(*held_now, bond), cash=(*tables.cash, *proceeds))


def _add(desk: Desk, exchange: str, register: Register[Any], *texts: object) -> None:
    add_row(desk, exchange, register, {item.name: str(text) for item, text in zip(register.items, texts, strict=False)})


def set_up_treasury(desk: Desk) -> None:
    bank = tr("Example Bank")
    for exchange, number, currency in (
        ("INE", _RMB_ACCOUNT, "RMB"),
        ("INE", "31000000000000018901", "USD"),
        ("SHFE", "31000000000000000901", "RMB"),
        ("CFFEX", "31000000000000020901", "RMB"),
    ):
        _add(desk, exchange, ACCOUNTS, number, bank, currency)
    _add(desk, "INE", OWN_FUNDS, "2026-07-31", "8901", 2_500_000)
    _add(desk, "INE", AUTHORISATIONS, "10008901", "2026-014", "2026-01-05", "2026-12-31")
    _add(desk, "CFFEX", GUARANTEE_ENTRIES, "2026-04-01", "opening", 20_000_000)
    _add(desk, "CFFEX", GUARANTEE_ENTRIES, "2026-06-22", "interest", "15944.44")
    _add(desk, "CFFEX", GUARANTEE_ENTRIES, "2026-07-03", "paid_in", "1584055.56")
    _add(desk, "CFFEX", GUARANTEE_STATEMENTS, "2026-04-01", 20_000_000, 0, 0, "15944.44", 0, 0, "20015944.44")
    _add(desk, "CFFEX", GUARANTEE_BASES, "2026-07-01", "general", 3_000_000_000, "0.8%", "0.7%")


def _carry_out(desk: Desk, kind: str, /, **texts: str) -> None:
    reference = draft_request(desk, "INE", kind, texts)
    approve_request(desk, reference)
    submit_request(desk, reference)
    finish_request(desk, reference)


def _hold_a_sale(desk: Desk) -> None:
    notice = "2026-007"
    _add(desk, "INE", NOTICES, notice, _NOTICE, "8901", 1_200_000)
    _add(desk, "INE", FROZEN, notice, "10008901", "warrant", "sc", 3000)
    _add(desk, "INE", ROUNDS, notice, "sc", 1, "2026-08-25", "14:00", "80%", 1000, "10%")
    for bidder, at, price, quantity in (
        ("A", "10:02", 590, 2000),
        ("B", "10:15", 605, 2000),
        ("C", "11:20", 400, 1000),
    ):
        _add(desk, "INE", BIDS, notice, "sc", 1, bidder, at, price, quantity)
    _add(desk, "INE", SALES, notice, _SOLD, "10008901", "warrant", "sc", 2000, _PROCEEDS, "B", 1, _SOLD, "2026-08-27")


def _import_bank_statement(desk: Desk, last: date) -> None:
    with desk.writing() as session:
        lines = [BankLine(_RMB_ACCOUNT, last, Decimal(200), None, remarks=tr("Account fee"))]
        for day in desk.reference(session).calendar.between(_POSTED, last):
            for item in days.summary_of(session, require_version(session, "INE", day)).cash:
                if (day, item.amount) != (_SOLD, _PROCEEDS):
                    paid_out, paid_in = (item.amount, None) if item.kind == "deposit" else (None, item.amount)
                    lines.append(BankLine(_RMB_ACCOUNT, day, paid_out, paid_in, f"{day:%m%d}{len(lines):04}"))
        store_rows(desk, session, "INE", BANK_LINES, [(line, NOWHERE) for line in lines])


def after_the_close(desk: Desk, day: date, next_day: date, tomorrows_cash: Iterable[CashItem]) -> None:
    """What INE's clerk does in the evening, for the next trading day."""
    bond = {"ledger": "8901", "client": "10008901", "kind": "bond", "asset": _BOND.asset}
    if next_day == _POSTED:
        _add(desk, "INE", VALUATIONS, day, _BOND.asset, _BOND.price, "CCDC")
        _add(desk, "INE", VALUATIONS, day, _BOND.asset, "102.131", "CSDC")
        _carry_out(desk, "posting", **bond, quantity="5000000", maturity=str(_BOND.maturity), valid_until="2026-09-10")
    if next_day == _RELEASED:
        _carry_out(desk, "release", **bond, quantity="2000000")
    if day == _CALLED:
        amount = next(item.amount for item in tomorrows_cash if item.ledger == "8901-01")
        _carry_out(
            desk,
            "deposit",
            ledger="8901-01",
            amount=str(amount),
            account=_RMB_ACCOUNT,
            remarks=tr("Margin call of {day}", day=day),
        )
    if next_day == _SOLD:
        _hold_a_sale(desk)
    if next_day == date(2026, 8, 31):
        _import_bank_statement(desk, day)
        draft_request(desk, "INE", "withdrawal", {"ledger": "8901", "amount": "800000", "account": _RMB_ACCOUNT})
