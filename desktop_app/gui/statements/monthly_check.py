"""A month against the exchange's statement and invoice."""

from datetime import date
from functools import partial

from PySide6.QtWidgets import QWidget

from desktop_app.desk.statements.months import month_check
from desktop_app.domain.labels import FIELDS, VERDICTS
from desktop_app.domain.text import listed, tr
from desktop_app.gui.widgets.basics import button, card, column, label, panel
from desktop_app.gui.widgets.listing import listing, loading
from desktop_app.gui.widgets.table import DataTable
from desktop_app.gui.workspace import Workspace
from desktop_app.reconcile.month import MonthCheck
from desktop_app.reports.document import Table, Value
from desktop_app.reports.wording import day_runs


def month_check_page(workspace: Workspace, month: date) -> QWidget:
    def build(check: MonthCheck) -> QWidget:
        figures = sorted(check.figures, key=lambda figure: figure.verdict != "differs")
        rows: list[list[Value]] = [
            [
                f.ledger,
                str(FIELDS.get(f.item) or tr("Fee invoices")),
                f.ours,
                f.theirs,
                None if f.ours is None or f.theirs is None else f.theirs - f.ours,
                tr("Not compared") if f.verdict == "incomplete" else str(VERDICTS[f.verdict]),
                listed(f.days) or (tr("No single day shows it") if f.verdict == "differs" else ""),
            ]
            for f in figures
        ]

        def go() -> None:
            if (record := table.current()) and (found := figures[record["index"]].days):
                workspace.show(day=found[0])
                workspace.screen_wanted.emit(f"funds/ledger {figures[record['index']].ledger}")

        headings = [
            tr("Ledger"),
            tr("Item"),
            tr("Ours"),
            tr("Exchange's"),
            tr("Exchange less ours"),
            tr("Reconciliation"),
            tr("Days to look at"),
        ]
        go_button = button(tr("Go to the day"), "go_to_day", go)
        table: DataTable = listing(workspace, "month_check", Table(headings, rows, tr("Monthly check")), [go_button])
        table.on_current_row(lambda record: go_button.setEnabled(bool(figures[record["index"]].days)))
        table.view.activated.connect(go)
        lines = [
            label(
                tr("{label}: {value}", label=f"{month:%Y-%m}", value=VERDICTS[check.verdict]),
                "heading",
                "month_verdict",
            )
        ]
        if check.missing_days:
            runs = day_runs(check.missing_days, workspace.view.reference.calendar.days_of_month(month))
            lines.append(label(tr("INCOMPLETE: these trading days are not in the book: {days}.", days=runs)))
        layout = column(card(*lines, tone="attention" if check.verdict == "differs" else ""), table)
        layout.setStretch(1, 1)
        return panel(layout)

    return loading(workspace, partial(month_check, workspace.desk, workspace.view.exchange, month), build)
