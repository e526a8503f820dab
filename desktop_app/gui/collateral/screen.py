"""What is posted as margin, the requests that change it, and its disposal."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtWidgets import QLayout, QPushButton, QWidget

from desktop_app.desk.registers.declaration import Register
from desktop_app.desk.treasury.disposal_registers import (
    BIDS,
    DECLARATIONS,
    FROZEN,
    NOTICES,
    PAYMENTS_IN_KIND,
    ROUNDS,
    SALES,
    SUSPENSIONS,
)
from desktop_app.desk.treasury.registers import AUTHORISATIONS, BALANCES, RESTRICTIONS, VALUATIONS
from desktop_app.domain.money import plain
from desktop_app.domain.text import tr
from desktop_app.domain.treasury import asset_code
from desktop_app.gui.collateral.cleared import cleared_page
from desktop_app.gui.collateral.disposal import progress_page, selection_page
from desktop_app.gui.requests.form import RequestForm, request_button
from desktop_app.gui.requests.page import requests_page
from desktop_app.gui.widgets.basics import button, card, column, label, note_page, panel
from desktop_app.gui.widgets.listing import listing
from desktop_app.gui.widgets.register import register_tabs
from desktop_app.gui.widgets.screen import Screen
from desktop_app.gui.widgets.table import DataTable
from desktop_app.reports.treasury.holdings import cap_sentence, register_table


class CollateralScreen(Screen):
    def build(self) -> QLayout:
        workspace, view = self.workspace, self.workspace.view
        if not view.days:
            return self.not_imported()
        pages: dict[str, tuple[str, Callable[[], QWidget]]] = {
            "held": (tr("Held now"), self._held_page),
            "requests": (tr("Requests"), lambda: requests_page(workspace, False, [self._post_button()])),
        }
        if view.stored and view.stored.checked.cleared.collateral:
            pages["cleared"] = (
                tr("As cleared on {day}", day=view.day),
                partial(cleared_page, workspace, view.stored.checked),
            )
        pages |= register_tabs(workspace, VALUATIONS, AUTHORISATIONS, BALANCES, RESTRICTIONS)
        return column(self.tabs(**pages, disposal=(tr("Disposal"), self._disposal_page)))

    def _post_button(self) -> QPushButton:
        return request_button(self.workspace, "posting", tr("Post securities…"))

    def _held_page(self) -> QWidget:
        workspace, treasury = self.workspace, self.workspace.view.treasury
        if not treasury.ledgers:
            return note_page(treasury.problem)
        holdings = [lot.holding for now in treasury.ledgers for lot in now.standing.projection.lots]
        if not holdings:
            return note_page(
                tr("Nothing is held. Post securities, or import what is already posted under Balances brought in."),
                self._post_button(),
            )

        def ask(kind: str) -> None:
            if record := table.current():
                holding = holdings[record["index"]]
                start = {
                    "ledger": holding.ledger,
                    "client": holding.client or "",
                    "kind": holding.kind,
                    "asset": holding.asset,
                }
                start |= dict.fromkeys(("quantity", "amount"), plain(holding.quantity))
                if holding.kind == "fx":
                    RequestForm(workspace, "withdrawal", start | {"currency": asset_code(holding.asset).upper()}).open()
                else:
                    RequestForm(workspace, kind, start).open()

        renew = button(tr("Renew…"), "new_renewal", partial(ask, "renewal"))
        actions = [
            self._post_button(),
            button(tr("Withdraw all or part…"), "new_release", partial(ask, "release")),
            renew,
        ]
        table: DataTable = listing(
            workspace, "held", register_table(now.standing for now in treasury.ledgers), actions, tr("Collateral")
        )
        table.on_current_row(lambda record: renew.setEnabled(holdings[record["index"]].kind != "fx"))
        rules = treasury.ledgers[0].standing.projection.rules
        lines = [
            label(cap_sentence(now.funds, rules.exchange), "heading", "cap")
            for now in treasury.ledgers
            if now.funds.securities_offered
        ]
        basis = tr(
            "As it will count on {day}, at the latest prices known, and less what pending requests take out.",
            day=rules.day,
        )
        layout = column(card(*lines, label(basis, "muted")), table)
        layout.setStretch(1, 1)
        return panel(layout)

    def _disposal_page(self) -> QWidget:
        workspace = self.workspace
        pages: dict[str, tuple[str, Callable[[], QWidget]]] = {
            "selection": (tr("What would be taken"), partial(selection_page, workspace))
        }
        if workspace.view.treasury.disposals:
            terms = workspace.view.rules.exchange
            own: list[Register[Any]] = [ROUNDS, BIDS] if terms.accepts("warrant") else []
            own.append(PAYMENTS_IN_KIND if terms.disposal_order == "by_kind" else DECLARATIONS)
            registers = register_tabs(workspace, NOTICES, FROZEN, *own, SALES, SUSPENSIONS)
            pages = {"progress": (tr("Progress"), partial(progress_page, workspace)), **registers, **pages}
        return self.tabs("disposal", **pages)
