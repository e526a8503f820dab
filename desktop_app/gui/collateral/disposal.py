"""What the exchange would take for a shortfall, and how a real disposal stands."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QAbstractItemView, QLineEdit, QListWidget, QWidget

from desktop_app.clearing.collateral import ValuedHolding
from desktop_app.clearing.funds import LedgerFunds
from desktop_app.clearing.treasury.disposal import selection
from desktop_app.desk.registers.items import AMOUNT_CELL
from desktop_app.desk.statements.other_documents import save_made
from desktop_app.desk.treasury.disposal_notices import (
    list_disposals,
    record_declaration,
    record_notice,
    select_again,
    sellable,
)
from desktop_app.desk.treasury.disposal_registers import DECLARATIONS, NOTICES
from desktop_app.domain.money import grouped, money_text
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import tr
from desktop_app.domain.typed import typed
from desktop_app.gui.widgets.basics import button, choice, column, label, note_page, panel, row
from desktop_app.gui.widgets.documents import BlockView
from desktop_app.gui.widgets.listing import loading
from desktop_app.gui.widgets.register import register_form
from desktop_app.gui.workspace import Workspace
from desktop_app.reports.document import Document, Paragraph
from desktop_app.reports.treasury.disposal import default_steps, selection_blocks


def selection_page(workspace: Workspace) -> QWidget:
    view = workspace.view
    if view.stored is None or view.stored.stale:
        return note_page(tr("Assets are selected after a day's clearing. Choose a day that is cleared and up to date."))
    build = partial(_selection_page, workspace, view.stored.checked.cleared.ledgers)
    return loading(workspace, partial(sellable, workspace.desk, view.exchange, view.day), build)


def _selection_page(workspace: Workspace, cleared: Sequence[LedgerFunds], holdings: Sequence[ValuedHolding]) -> QWidget:
    view, rules = workspace.view, workspace.view.rules
    ledgers = {funds.ledger: funds for funds in sorted(cleared, key=lambda funds: funds.reserve)}
    ledger, debt = choice("ledger", {code: code for code in ledgers}), QLineEdit()
    debt.setObjectName("shortfall")
    debt.setAccessibleName(tr("Debt"))
    declared, result = QListWidget(), BlockView("selection")
    declared.setObjectName("declared")
    declared.setSelectionMode(QAbstractItemView.SelectionMode.MultiSelection)

    def held_now() -> list[ValuedHolding]:
        return [valued for valued in holdings if valued.holding.ledger == ledger.currentData()]

    def chosen() -> list[int]:
        return [index.row() for index in declared.selectedIndexes()]

    def show() -> None:
        try:
            amount = typed(AMOUNT_CELL, debt.text(), tr("Debt"))
            blocks = (
                selection_blocks(selection(held_now(), amount, rules.exchange, chosen()), amount, rules)
                if amount
                else [Paragraph(tr("Type a shortfall to see which assets it would cost.")), *default_steps(rules)]
            )
        except InputError as error:
            blocks = [Paragraph(str(error))]
        result.show_blocks(blocks)

    def start() -> None:
        declared.clear()
        declared.addItems([f"{v.holding.asset}  {v.holding.client or ''}  {grouped(v.value)}" for v in held_now()])
        reserve = ledgers[ledger.currentData()].reserve
        debt.setText(money_text(-reserve) if reserve < 0 else "")
        show()

    def ask_for_notice() -> None:
        store = partial(record_notice, workspace.desk, view.exchange, declared=chosen())
        register_form(workspace, NOTICES, {"ledger": ledger.currentData(), "debt": debt.text()}, store)

    ledger.activated.connect(start)
    debt.textEdited.connect(show)
    declared.itemSelectionChanged.connect(show)
    start()
    declaration = panel(column(label(tr("Bonds that the firm declares")), declared))
    declaration.setFixedWidth(280)
    body = row(declaration, result)
    if rules.exchange.disposal_order == "by_kind":
        declaration.hide()
    notice = button(tr("Record a disposal notice…"), "record_notice", ask_for_notice)
    return panel(
        column(row(label(tr("Ledger"), wrap=False), ledger, label(tr("Debt"), wrap=False), debt, None, notice), body)
    )


def progress_page(workspace: Workspace) -> QWidget:
    desk, exchange = workspace.desk, workspace.view.exchange

    def build(documents: list[Document]) -> QWidget:
        chosen, view = (
            choice("notice", {str(index): d.parts[0].name for index, d in enumerate(documents)}),
            BlockView("disposal"),
        )

        def show() -> None:
            view.show_blocks(documents[chosen.currentIndex()].parts[0].blocks[1:])

        def save() -> None:
            document = documents[chosen.currentIndex()]
            workspace.save_as(
                f"{document.title} {chosen.currentText()}.pdf",
                partial(save_made, workspace.desk, workspace.view.exchange, lambda: document),
            )

        def again() -> None:
            reference = chosen.currentText()
            workspace.change(lambda _: select_again(desk, exchange, reference))

        def declare() -> None:
            start = {"notice": chosen.currentText(), "day": f"{desk.now():%Y-%m-%d}", "time": f"{desk.now():%H:%M}"}
            register_form(workspace, DECLARATIONS, start, partial(record_declaration, desk, exchange))

        chosen.activated.connect(show)
        show()
        actions = [button(tr("Select again"), "select_again", again), button(tr("Save as PDF…"), "save_disposal", save)]
        if workspace.view.rules.exchange.disposal_order != "by_kind":
            actions.insert(0, button(tr("Record a declaration…"), "record_declaration", declare))
        return panel(column(row(chosen, None, *actions), view))

    return loading(workspace, partial(list_disposals, workspace.desk, workspace.view.exchange), build)
