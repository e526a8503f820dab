"""Deposits and withdrawals, and the bank behind them."""

from collections import Counter
from datetime import date
from functools import partial

from PySide6.QtWidgets import QLayout, QWidget

from desktop_app.clearing.funds import LedgerFunds
from desktop_app.desk.statements.orders import Order
from desktop_app.desk.treasury.bank import BankMatch, bank_check
from desktop_app.desk.treasury.registers import INTRADAY_CALLS
from desktop_app.desk.treasury.view import LedgerNow, funds_history
from desktop_app.domain.labels import FIELDS
from desktop_app.domain.money import grouped
from desktop_app.domain.text import Msg, sentences, tr
from desktop_app.gui.requests.form import request_button
from desktop_app.gui.requests.margin_call import margin_call_cards
from desktop_app.gui.requests.page import requests_page
from desktop_app.gui.statements.buttons import statement_buttons
from desktop_app.gui.widgets.basics import button, card, choice, column, label, note_page, panel, row
from desktop_app.gui.widgets.documents import BlockView, show_working
from desktop_app.gui.widgets.line_chart import LineChart
from desktop_app.gui.widgets.listing import listing, loading
from desktop_app.gui.widgets.register import register_form
from desktop_app.gui.workspace import Workspace
from desktop_app.reports.document import Table, Value
from desktop_app.reports.treasury.guarantee import guarantee_blocks
from desktop_app.reports.treasury.holdings import withdrawable_working

_BANK_STATES = {"agrees": Msg("Agrees"), "only_ours": Msg("Not at the bank"), "only_bank": Msg("Only at the bank")}


def _availability(workspace: Workspace, now: LedgerNow) -> QLayout:
    standing = now.standing
    words = [
        tr(
            "Ledger {ledger}: {amount} may be withdrawn on {day}.",
            ledger=now.funds.ledger,
            amount=grouped(now.withdrawable),
            day=standing.projection.rules.day,
        )
    ]
    if restriction := standing.restriction:
        words = [tr("Ledger {ledger}: withdrawals are restricted.", ledger=now.funds.ledger), restriction.basis]
    own = standing.own_money
    note = (
        tr("Own funds are not stated.")
        if own is None
        else tr(
            "Own funds {own}, against a minimum of {minimum}.", own=grouped(own), minimum=grouped(now.funds.minimum)
        )
    )
    note = str(standing.bar) if standing.bar and not standing.restriction else note
    explain = button(
        tr("Workings"),
        "withdrawable_working",
        lambda: show_working(workspace, withdrawable_working(standing, now.closed_on)),
    )
    return row(
        label(sentences(words), "heading", "available", wrap=False), label(note, "muted", wrap=False), None, explain
    )


def money_page(workspace: Workspace) -> QWidget:
    def today() -> dict[str, str]:
        return {"day": f"{workspace.desk.now():%Y-%m-%d}", "time": f"{workspace.desk.now():%H:%M}"}

    treasury = workspace.view.treasury
    lines = [_availability(workspace, now) for now in treasury.ledgers]
    actions = [
        request_button(workspace, "deposit", tr("Deposit…")),
        request_button(workspace, "withdrawal", tr("Withdraw cash…")),
        button(tr("Record an intraday call…"), "new_call", lambda: register_form(workspace, INTRADAY_CALLS, today())),
    ]
    if treasury.ledgers and not treasury.ledgers[0].standing.accounts:
        go = partial(workspace.screen_wanted.emit, "funds/bank/accounts")
        actions.insert(0, button(tr("Register a bank account first"), "go_to_accounts", go, main=True))
    layout = column(*margin_call_cards(workspace), card(*lines) if lines else card(label(treasury.problem)))
    layout.addWidget(requests_page(workspace, True, actions), 1)
    return panel(layout)


def bank_check_page(workspace: Workspace) -> QWidget:
    def build(matches: list[BankMatch]) -> QWidget:
        if not matches:
            return note_page(
                tr("Register the bank accounts, then import a bank statement to check the movements against it.")
            )
        rows: list[list[Value]] = [
            [str(m.day), m.currency, m.amount, str(_BANK_STATES[m.state]), m.source] for m in matches
        ]
        table = Table(
            [tr("Date"), tr("Currency"), tr("Paid to the exchange"), tr("Reconciliation"), tr("Source")],
            rows,
            tr("Bank check"),
        )
        counts = Counter(match.state for match in matches)
        summary = tr(
            "Matched: {agrees}. Not at the bank: {only_ours}. Only at the bank: {only_bank}.",
            **{state: counts[state] for state in _BANK_STATES},
        )
        return panel(column(label(summary, "heading", "bank_summary"), listing(workspace, "bank_check", table)))

    return loading(workspace, partial(bank_check, workspace.desk, workspace.view.exchange), build)


def history_chart(workspace: Workspace, ledger: str) -> QWidget:
    def build(history: list[tuple[date, LedgerFunds]]) -> QWidget:
        own = {day: funds for day, funds in history if funds.ledger == ledger}
        series = {
            str(FIELDS[item]): [getattr(funds, item) for funds in own.values()]
            for item in ("reserve", "margin", "minimum")
        }
        return LineChart(list(own), series) if own else QWidget()

    return loading(
        workspace, partial(funds_history, workspace.desk, workspace.view.exchange, workspace.view.day), build
    )


def guarantee_page(workspace: Workspace) -> QWidget:
    quarters, exchange = {str(q.first): q for q in workspace.view.treasury.guarantee}, workspace.view.exchange
    if not quarters:
        return note_page(tr("Enter the fund's balance in its ledger, and the quarter's requirement."))
    chosen, view = (
        choice("quarter", {key: f"{q.first} – {q.last}" for key, q in quarters.items()}),
        BlockView("guarantee"),
    )

    def show() -> None:
        view.show_blocks(guarantee_blocks(quarters[chosen.currentData()]))

    def order() -> Order:
        return Order("guarantee", exchange, quarters[chosen.currentData()].first)

    chosen.activated.connect(show)
    show()
    return panel(column(row(chosen, None, *statement_buttons(workspace, "guarantee", order)), view))
