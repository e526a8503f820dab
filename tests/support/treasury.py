"""A book at Monday's close, on Tuesday morning, with a bank account."""

from desktop_app.desk.registers.changes import add_row
from desktop_app.desk.treasury.duties import treasury_duties
from desktop_app.desk.treasury.registers import ACCOUNTS
from desktop_app.desk.treasury.requests import (
    approve_request,
    draft_request,
    finish_request,
    preview_request,
    submit_request,
)
from desktop_app.desk.treasury.view import load_treasury
from tests.support.books import MON, Clock, bring_in, new_desk
from tests.support.databases import stock_desk

# With no positions, so that the figures can be followed in the head.
QUIET = {"trades": "", "prices": "sc2610,600,600,\nsc2612,600,600,", "rates": "sc,,0.10,0.10,0,0,0,0,0,0"}
BOND = {"kind": "bond", "asset": "240011", "quantity": "5000000", "price": "100", "maturity": "2034-05-25"}


def opened(folder, cash="5000000", lots=0, clock=None, **tables):
    """Each lot takes 600 × 1,000 × 10% = 60,000 of margin."""
    clock = clock or Clock()
    return stock_desk(repr((cash, lots, tables)), folder, clock, lambda: _opened(folder, cash, lots, clock, tables))


def _opened(folder, cash, lots, clock, tables):
    desk = new_desk(folder, clock=clock)
    positions = f"0123,7,sc2612,spec,{lots},0" if lots else ""
    bring_in(desk, MON, QUIET | {"opening": f"0123,ff,{cash},0,0,", "positions": positions} | tables)
    add(desk, ACCOUNTS, number="111", bank="Bank", currency="RMB")
    add(desk, ACCOUNTS, number="222", bank="Bank", currency="USD")
    desk.now.set("2026-09-22 10:00")
    return desk


def add(desk, register, exchange="INE", **texts):
    add_row(desk, exchange, register, {name: str(text) for name, text in texts.items()})


def _form(texts):
    return {"ledger": "0123", "account": "222" if texts.get("currency") == "USD" else "111"} | texts


def preview(desk, kind, /, **texts):
    return preview_request(desk, "INE", kind, _form(texts))


def refusal(desk, kind, /, **texts):
    return " ".join(map(str, preview(desk, kind, **texts).refusals))


def draft(desk, kind, /, **texts):
    return draft_request(desk, "INE", kind, _form(texts))


def submitted(desk, kind, /, **texts):
    reference = draft(desk, kind, **texts)
    approve_request(desk, reference)
    submit_request(desk, reference)
    return reference


def carry_out(desk, kind, /, **texts):
    finish_request(desk, reference := submitted(desk, kind, **texts))
    return reference


def now(desk, exchange="INE"):
    return load_treasury(desk, exchange).ledgers[0]


def duties(desk, exchange="INE"):
    with desk.reading() as session:
        rules = desk.rules(session, exchange, desk.now().date())
    return "\n".join(str(text) for text, _ in treasury_duties(load_treasury(desk, exchange), rules))
