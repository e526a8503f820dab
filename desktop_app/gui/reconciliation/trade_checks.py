"""The findings of the trade checks, and the price of a disputed fill."""

from collections.abc import Callable

from PySide6.QtWidgets import QPushButton, QWidget

from desktop_app.desk.days.known_items import CLOSED_STATES
from desktop_app.desk.disputes.fill_evidence import attach_evidence, fill_evidence
from desktop_app.desk.system.progress import Progress
from desktop_app.domain.money import from_price_units, plain
from desktop_app.domain.text import sentences, tr
from desktop_app.gui.widgets.basics import button, column, label, note_page, panel
from desktop_app.gui.widgets.dialogs import Fields, FormDialog
from desktop_app.gui.widgets.documents import show_working
from desktop_app.gui.widgets.table import DataTable
from desktop_app.gui.workspace import Workspace
from desktop_app.reports.delivery.trading import FINDINGS
from desktop_app.reports.document import Document
from desktop_app.reports.views import Row


def _ask_about_fill(workspace: Workspace, trade: Row | None) -> None:
    desk, view, boxes = workspace.desk, workspace.view, Fields()

    def submit() -> None:
        texts = boxes.texts() | {"orders": orders.toPlainText()}

        def work(_: Progress) -> Document:
            document = fill_evidence(desk, view.exchange, view.day, texts)
            if texts["dispute"]:
                attach_evidence(desk, texts["dispute"], document)
            return document

        def done(document: Document) -> None:
            workspace.refresh()
            show_working(workspace, document)

        dialog.submit_through(workspace.worker, work, done)

    intro = tr("Give the bid, the ask and the last price; or, for a call auction, its orders.")
    dialog = FormDialog(workspace.window, tr("Price of a Disputed Fill"), tr("Work it out"), submit, intro)
    start = (
        {name: trade[name] or "" for name in ("trade_id", "contract")}
        | {"price": plain(from_price_units(trade["price"]))}
        if trade and trade["price"]
        else {}
    )
    for name, caption in {
        "trade_id": tr("Trade id"),
        "contract": tr("Contract"),
        "price": tr("Trade price"),
        "bid": tr("Bid"),
        "ask": tr("Ask"),
        "last": tr("Last price"),
    }.items():
        boxes.add(name, caption, start.get(name, ""))
    disputes = {note.reference: note.reference for note in view.disputes if note.state not in CLOSED_STATES}
    boxes.add("dispute", tr("Attach to dispute"), next(iter(disputes), ""), {"": tr("None"), **disputes})
    dialog.form.addRow(boxes)
    orders = dialog.add_lines(
        tr("Auction orders"), "orders", hint=tr("One to a line: side, price, lots. Like: buy 600.5 10")
    )
    dialog.open()


def fill_button(workspace: Workspace, trade: Callable[[], Row | None]) -> QPushButton:
    return button(tr("Price of a fill…"), "price_of_fill", lambda: _ask_about_fill(workspace, trade()))


def findings_page(workspace: Workspace) -> QWidget:
    checks = workspace.view.delivery.checks
    if checks is None:
        return note_page(tr("{day} is out of date and must be cleared again first.", day=workspace.view.day))
    count = checks.findings.height
    headline = (
        tr("Trade records that break a trading rule: {count}.", count=count)
        if count
        else tr("No trade breaks a rule that could be checked.")
    )
    table: DataTable = DataTable(
        workspace,
        "findings",
        tr("Trade checks"),
        checks.findings,
        FINDINGS,
        [fill_button(workspace, lambda: table.current())],
    )
    notes = sentences(
        [
            *checks.gaps,
            tr("A price limit that the day's files do not give is taken from the rule tables, and may be out of date."),
        ]
    )
    layout = column(label(headline, "heading", "findings_summary"), label(notes, "muted"), table)
    layout.setStretch(2, 1)
    return panel(layout)
