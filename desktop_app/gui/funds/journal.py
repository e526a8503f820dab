"""The journal: each movement once, with what was matched to it."""

from functools import partial

from PySide6.QtWidgets import QAbstractItemView, QWidget

from desktop_app.desk.treasury.journal_view import JournalLine, journal_lines, undo_match
from desktop_app.domain.labels.treasury import REQUEST_KINDS, REQUEST_STATES, request_kind
from desktop_app.domain.text import tr
from desktop_app.gui.widgets.basics import button, column, label, note_page, panel
from desktop_app.gui.widgets.dialogs import ActionForm
from desktop_app.gui.widgets.listing import listing, loading
from desktop_app.gui.workspace import Workspace
from desktop_app.reports.document import Table, Value, shown
from desktop_app.reports.treasury.journal import record_words, report_words


def _cells(line: JournalLine) -> list[Value]:
    record, reports = line.record, report_words(line.reports)
    kind = request_kind(record.transfer) if record else "deposit" if line.quantity > 0 else "withdrawal"
    return [
        str(line.counts_on or tr("Not yet")),
        line.ledger,
        str(REQUEST_KINDS[kind]),
        line.asset,
        abs(line.quantity),
        record_words(record),
        str(REQUEST_STATES[record.state]) if record else "",
        tr("{reports}, with {names}", reports=reports, names=line.merged_with) if line.merged_with else reports,
    ]


def _ask_to_undo(workspace: Workspace, line: JournalLine) -> None:
    assert line.record is not None
    undo = partial(undo_match, workspace.desk, workspace.view.exchange, line.record.name)
    intro = tr(
        "{record}, {quantity} {asset}, is matched to {reports}. Once that is undone they are two movements, and each "
        "counts.",
        record=record_words(line.record),
        quantity=shown(abs(line.quantity)),
        asset=line.asset,
        reports=report_words(line.reports),
    )
    dialog = ActionForm(
        workspace, tr("Undo the match"), tr("Undo the match"), lambda: partial(undo, reason.text()), intro
    )
    reason = dialog.add_text(tr("Reason"), "reason")
    dialog.open()


def journal_page(workspace: Workspace) -> QWidget:
    def build(lines: list[JournalLine]) -> QWidget:
        if not lines:
            return note_page(tr("No cash or collateral has moved in the last two months."))

        def ask() -> None:
            if record := table.current():
                _ask_to_undo(workspace, lines[record["index"]])

        headings = [
            *(tr("Counts on"), tr("Ledger"), tr("Kind"), tr("Asset"), tr("Amount or quantity")),
            *(tr("Record"), tr("State"), tr("Reported in")),
        ]
        undo = button(tr("Undo the match…"), "undo_match", ask)
        undo.setEnabled(False)
        table = listing(workspace, "journal", Table(headings, list(map(_cells, lines)), tr("Journal")), [undo])
        table.view.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        table.on_current_row(lambda record: undo.setEnabled(lines[record["index"]].can_be_undone))
        note = tr("The last two months. Each movement counts once, on the first day that its record or a report names.")
        layout = column(label(note, "muted"), table)
        layout.setStretch(1, 1)
        return panel(layout)

    return loading(workspace, partial(journal_lines, workspace.desk, workspace.view.exchange), build)
