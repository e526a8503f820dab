"""Each ledger's funds beside the exchange's, and the money that moves in and out."""

from collections.abc import Callable
from decimal import Decimal
from functools import partial

import polars as pl
from PySide6.QtWidgets import QLayout, QWidget

from desktop_app.clearing.funds import LedgerFunds
from desktop_app.desk.treasury.filing_registers import ACCOUNT_APPLICATIONS, AGREEMENTS, STAFF
from desktop_app.desk.treasury.guarantee_registers import GUARANTEE_BASES, GUARANTEE_ENTRIES, GUARANTEE_STATEMENTS
from desktop_app.desk.treasury.registers import (
    ACCOUNTS,
    BANK_LINES,
    CONVERSIONS,
    DEBITS,
    INTRADAY_CALLS,
    OWN_FUNDS,
    RESTRICTIONS,
    UNDONE_MATCHES,
    WITHDRAWAL_LIMITS,
)
from desktop_app.domain import labels
from desktop_app.domain.money import ZERO, grouped, to_fen
from desktop_app.domain.tables import FUNDS_ITEMS
from desktop_app.domain.text import Msg, tr
from desktop_app.gui.funds.ahead import accruals_page, ahead_page
from desktop_app.gui.funds.journal import journal_page
from desktop_app.gui.funds.money import bank_check_page, guarantee_page, history_chart, money_page
from desktop_app.gui.funds.what_if import WhatIfPage
from desktop_app.gui.widgets.basics import card, column, label, panel, row
from desktop_app.gui.widgets.frame_model import STRONG
from desktop_app.gui.widgets.register import register_tabs
from desktop_app.gui.widgets.screen import Screen
from desktop_app.gui.widgets.table import DataTable
from desktop_app.gui.widgets.verdict import verdict_card
from desktop_app.reconcile.day import CheckedDay
from desktop_app.reports import views
from desktop_app.reports.reconciliation import OWN_ITEMS
from desktop_app.reports.wording import funds_caveats, inclusions
from desktop_app.reports.workings.funds import funds_working
from desktop_app.reports.workings.parts import place

_FUNDS = (
    views.worded("item", labels.FIELDS, Msg("Item")),
    views.money("ours", Msg("Ours")),
    views.money("theirs", Msg("Exchange's")),
    views.money("difference", Msg("Exchange less ours")),
    views.worded("state", labels.VERDICTS | {"incomplete": Msg("Not compared")}, Msg("Reconciliation")),
)
_ITEMS = (
    views.text("ledger"),
    views.text("client"),
    views.text("name", Msg("Item")),
    views.money("amount", Msg("Amount (RMB)")),
    views.text("source", Msg("Source")),
)


def _funds_frame(day: CheckedDay, funds: LedgerFunds) -> pl.DataFrame:
    rows = []
    for item in (*FUNDS_ITEMS, *OWN_ITEMS):
        ours: Decimal = getattr(funds, item)
        line = {"item": item, "ours": to_fen(ours), STRONG: item in ("cash", "reserve")}
        if (theirs := day.comparison.their_figure(funds.ledger, item)) is not None:
            difference = to_fen(day.comparison.difference(funds, item) or ZERO)
            line |= {"theirs": to_fen(theirs), "difference": difference, "state": "differs" if difference else "agrees"}
        elif item in FUNDS_ITEMS:
            line["state"] = "incomplete"
        rows.append(line)
    amounts = dict.fromkeys(["ours", "theirs", "difference"], pl.Int64())
    return pl.DataFrame(rows, schema={"item": pl.String(), "state": pl.String(), STRONG: pl.Boolean(), **amounts})


class FundsScreen(Screen):
    def build(self) -> QLayout:
        workspace, view = self.workspace, self.workspace.view
        stored = view.stored
        if not view.days:
            return self.not_imported()
        pages: dict[str, tuple[str, Callable[[], QWidget]]] = {}
        for funds in stored.checked.cleared.ledgers if stored else ():
            assert stored is not None
            pages[f"ledger {funds.ledger}"] = (
                tr("Ledger {ledger}", ledger=funds.ledger),
                partial(self._ledger_page, stored.checked, funds),
            )
        pages["requests"] = (tr("Deposits and withdrawals"), partial(money_page, workspace))
        pages["journal"] = (tr("Journal"), self._journal_page)
        pages["bank"] = (tr("Bank"), self._bank_page)
        if stored and stored.checked.inputs.theirs.other_items:
            pages["items"] = (tr("Exchange's other items"), partial(self._items_page, stored.checked))
        if stored and not stored.stale:
            pages["ahead"] = (tr("Margin ahead"), partial(ahead_page, workspace, stored.checked))
            pages["accruals"] = (tr("Interest and collateral fee"), partial(accruals_page, workspace))
            pages["what_if"] = (tr("What if"), partial(WhatIfPage, workspace, stored.checked))
        if view.rules.exchange.guarantee_trading is not None and view.treasury.clearing_member is None:
            pages["guarantee"] = (tr("Guarantee Fund"), self._guarantee_page)
        pages["filings"] = (tr("Filings"), self._filings_page)
        return column(
            *([verdict_card(stored, view.restatement, "heading")] if stored and stored.stale else []),
            self.tabs(**pages),
        )

    def _journal_page(self) -> QWidget:
        registers = register_tabs(self.workspace, UNDONE_MATCHES, INTRADAY_CALLS, WITHDRAWAL_LIMITS)
        return self.tabs("journal", movements=(tr("Movements"), partial(journal_page, self.workspace)), **registers)

    def _filings_page(self) -> QWidget:
        return self.tabs("filings", **register_tabs(self.workspace, AGREEMENTS, ACCOUNT_APPLICATIONS, STAFF))

    def _bank_page(self) -> QWidget:
        workspace = self.workspace
        converts = [CONVERSIONS] if workspace.view.rules.exchange.accepts("fx") else []
        registers = register_tabs(workspace, ACCOUNTS, BANK_LINES, DEBITS, *converts, OWN_FUNDS, RESTRICTIONS)
        return self.tabs("bank", check=(tr("Bank check"), partial(bank_check_page, workspace)), **registers)

    def _guarantee_page(self) -> QWidget:
        registers = register_tabs(self.workspace, GUARANTEE_ENTRIES, GUARANTEE_BASES, GUARANTEE_STATEMENTS)
        return self.tabs("guarantee", quarter=(tr("By quarter"), partial(guarantee_page, self.workspace)), **registers)

    def _items_page(self, day: CheckedDay) -> QWidget:
        rows = (
            {
                "ledger": item.ledger,
                "client": item.client,
                "name": item.name,
                "amount": None if item.amount is None else to_fen(item.amount),
                "source": place(item.origin),
            }
            for item in day.inputs.theirs.other_items
        )
        return DataTable(
            self.workspace, "other_items", tr("Exchange's other items"), views.frame_of(rows, _ITEMS), _ITEMS
        )

    def _ledger_page(self, day: CheckedDay, funds: LedgerFunds) -> QWidget:
        summary = tr(
            "Standing: {standing}. Clearing reserve {reserve}; margin call {call}; withdrawable {withdrawable}.",
            standing=labels.STANDINGS[funds.standing],
            reserve=grouped(funds.reserve),
            call=grouped(funds.margin_call),
            withdrawable=grouped(funds.withdrawable),
        )
        lines = [label(summary, "heading", "standing")]
        lines += [label(caveat, "muted") for caveat in (*funds_caveats(day.rules), *inclusions(day, funds.ledger))]
        table = DataTable(
            self.workspace,
            "funds",
            f"{tr('Funds')} {funds.ledger}",
            _funds_frame(day, funds),
            _FUNDS,
            explain=lambda row, _: funds_working(day, funds.ledger, row["item"]),
        )
        figures = row(table, history_chart(self.workspace, funds.ledger))
        figures.setStretch(0, 3)
        figures.setStretch(1, 2)
        layout = column(card(*lines, tone="attention" if funds.margin_call else ""), figures)
        layout.setStretchFactor(figures, 1)
        return panel(layout)
