"""The firm's own clients: their funds, margin calls and statements, and the cover of their equity."""

from collections.abc import Callable
from functools import partial

import polars as pl
from PySide6.QtWidgets import QAbstractItemView, QLayout, QPushButton, QWidget

from desktop_app.desk.clients.clearing import ClientsView, clear_clients_through, load_clients
from desktop_app.desk.clients.registers import (
    ACCOUNT_LINKS,
    BANK_BALANCES,
    CLIENT_ACCOUNTS,
    CLIENT_CASH,
    CLIENT_RATES,
    TEMPLATE_CHANGES,
)
from desktop_app.desk.statements.issuing import save_for_all_clients
from desktop_app.desk.statements.orders import Order
from desktop_app.domain.money import from_fen
from desktop_app.domain.text import Msg, language, sentences, tr
from desktop_app.gui.statements.buttons import statement_buttons
from desktop_app.gui.widgets import files
from desktop_app.gui.widgets.basics import button, card, choice, column, label, note_page, panel, row
from desktop_app.gui.widgets.documents import BlockView
from desktop_app.gui.widgets.listing import loading
from desktop_app.gui.widgets.register import register_tabs
from desktop_app.gui.widgets.screen import Screen
from desktop_app.gui.widgets.table import DataTable
from desktop_app.reports import views
from desktop_app.reports.clients.statements import CLIENT_FIGURES, cover_headline, cover_table
from desktop_app.reports.document import Notice, Paragraph
from desktop_app.reports.views import Field

_FUNDS = (
    views.text("account", Msg("Client's account")),
    views.text("name", Msg("Client's name")),
    Field(
        "risk",
        Msg("Risk degree, %"),
        lambda row: tr("No equity") if row["risk"] is None else from_fen(row["risk"]),
        True,
        order=pl.col("risk").fill_null(2**62),
    ),
    *(
        views.money(key, CLIENT_FIGURES[key])
        for key in ("call", "equity", "margin", "available", "closed_pnl", "open_pnl", "pledged")
    ),
)


class ClientsScreen(Screen):
    def build(self) -> QLayout:
        workspace = self.workspace

        def results(build: Callable[[ClientsView], QWidget]) -> Callable[[], QWidget]:
            load = partial(load_clients, workspace.desk, workspace.view.day)
            return lambda: loading(workspace, load, lambda view: build(view) if view else self._not_cleared())

        return column(
            self.tabs(
                funds=(tr("Clients' funds"), results(self._funds_page)),
                calls=(tr("Margin calls"), results(self._calls_page)),
                cover=(tr("Cover"), results(self._cover_page)),
                **register_tabs(workspace, CLIENT_CASH, BANK_BALANCES),
                setup=(
                    tr("Set-up"),
                    lambda: self.tabs(
                        "setup",
                        **register_tabs(workspace, CLIENT_ACCOUNTS, ACCOUNT_LINKS, CLIENT_RATES, TEMPLATE_CHANGES),
                    ),
                ),
            )
        )

    def _not_cleared(self) -> QWidget:
        workspace, day = self.workspace, self.workspace.view.day
        words = sentences(
            [
                tr("The clients are not yet cleared for {day}.", day=day),
                tr("Their accounts and trading codes must be set up, and every exchange's day imported."),
            ]
        )
        clear = partial(clear_clients_through, workspace.desk, day)
        return note_page(
            words, button(tr("Clear the clients"), "clear_clients", lambda: workspace.change(clear), main=True)
        )

    def _batch_button(self, text: str, name: str, order: Callable[[], Order], suffix: str = ".pdf") -> QPushButton:
        workspace = self.workspace

        def write() -> None:
            if folder := files.choose_folder(self, text, "output"):
                batch = partial(save_for_all_clients, workspace.desk, order(), language(), folder, suffix)
                workspace.change(batch, lambda _: workspace.saved.emit(folder))

        return button(text, name, write)

    def _table(self, name: str, frame: pl.DataFrame, kind: Callable[[], str], *more: QWidget) -> QWidget:
        view = self.workspace.view

        def order() -> Order | None:
            record = table.current()
            return Order(kind(), view.exchange, view.day, record["account"]) if record else None

        table: DataTable = DataTable(self.workspace, name, tr("Clients' funds"), frame, _FUNDS)
        table.view.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        return panel(column(table, row(*more, None, *statement_buttons(self.workspace, name, order))))

    def _funds_page(self, clients: ClientsView) -> QWidget:
        view = self.workspace.view
        kind = choice("client_statement", {"client_daily": tr("The day"), "client_monthly": tr("The month")})

        def order() -> Order:
            return Order(kind.currentData(), view.exchange, view.day)

        batches = (
            self._batch_button(tr("All clients as PDF…"), "batch_pdf", order),
            self._batch_button(tr("All clients as Excel…"), "batch_excel", order, ".xlsx"),
        )
        table = self._table("clients", clients.funds, kind.currentData, kind, *batches)
        layout = column(
            *([card(*(label(str(note)) for note in clients.notes[:6]), tone="attention")] if clients.notes else [])
        )
        layout.addWidget(table, 1)
        return panel(layout)

    def _calls_page(self, clients: ClientsView) -> QWidget:
        view, called = self.workspace.view, clients.funds.filter(pl.col("call") > 0)
        if called.is_empty():
            return note_page(tr("No client has a margin call."))
        batch = self._batch_button(
            tr("All notices as PDF…"), "batch_notices", lambda: Order("margin_notice", view.exchange, view.day)
        )
        return self._table("calls", called, lambda: "margin_notice", batch)

    def _cover_page(self, clients: ClientsView) -> QWidget:
        notes = (Paragraph(str(note)) for note in clients.notes)
        return BlockView("cover", [Notice(str(cover_headline(clients.cover))), cover_table(clients.cover), *notes])
