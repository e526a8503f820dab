"""The statements, the monthly check, and what has been issued."""

from collections.abc import Iterable, Mapping
from datetime import date
from functools import partial

from PySide6.QtWidgets import QComboBox, QLayout, QWidget

from desktop_app.desk.statements.issuing import Issued, issued_content, list_issued
from desktop_app.desk.statements.orders import STATEMENT_KINDS, Order
from desktop_app.desk.statements.registers import FEE_INVOICES, MONTH_LINES
from desktop_app.desk.system.output import write_file
from desktop_app.domain.calendar import month_start
from desktop_app.domain.text import LANGUAGES, language, tr
from desktop_app.gui.statements.buttons import statement_buttons
from desktop_app.gui.statements.monthly_check import month_check_page
from desktop_app.gui.widgets.basics import Slot, button, card, choice, column, label, note_page, panel, row
from desktop_app.gui.widgets.listing import listing, loading
from desktop_app.gui.widgets.preview import show_preview
from desktop_app.gui.widgets.register import register_tabs
from desktop_app.gui.widgets.screen import Screen
from desktop_app.gui.widgets.table import DataTable
from desktop_app.gui.workspace import Workspace
from desktop_app.reports.document import Table, Value
from desktop_app.reports.wording import moment

_DAILY_KINDS = ("daily", "trades", "positions", "collateral", "deliveries", "reconciliation")


class StatementsScreen(Screen):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        # What was last chosen in each box, so that saving one file does not reset the next.
        self._chosen: dict[str, str] = {}
        self._chosen_for: tuple[str, date] | None = None

    def build(self) -> QLayout:
        workspace, view = self.workspace, self.workspace.view
        if not view.days:
            return self.not_imported()
        if self._chosen_for != (view.exchange, view.day):
            self._chosen_for = (view.exchange, view.day)
            last_month = month_start(workspace.desk.now().date(), -1)
            self._chosen = {
                "daily": str(view.day),
                "monthly": str(month_start(view.day)),
                "checked_month": str(last_month),
                "statement_language": language(),
            }
        self._months = {str(month_start(status.day)): f"{status.day:%Y-%m}" for status in reversed(view.days)}
        return column(
            self.tabs(
                make=(tr("Statements"), self._statements_page),
                check=(tr("Monthly check"), self._check_page),
                **register_tabs(workspace, MONTH_LINES, FEE_INVOICES),
                issued=(
                    tr("Issued"),
                    lambda: loading(workspace, partial(list_issued, workspace.desk), self._issued_page),
                ),
            )
        )

    def _choice(self, name: str, options: Mapping[str, object]) -> QComboBox:
        box = choice(name, options, self._chosen.get(name))
        box.activated.connect(lambda: self._chosen.update({name: box.currentData()}))
        return box

    def _statements_page(self) -> QWidget:
        view, words = self.workspace.view, self._choice("statement_language", LANGUAGES)

        def group(title: str, period: QComboBox, kinds: Iterable[str]) -> QWidget:
            def order(kind: str) -> Order:
                return Order(kind, view.exchange, date.fromisoformat(period.currentData()))

            lines = (
                row(
                    label(str(STATEMENT_KINDS[kind]), wrap=False),
                    None,
                    *statement_buttons(self.workspace, kind, partial(order, kind), words.currentData),
                )
                for kind in kinds
            )
            return card(row(label(title, "heading", wrap=False), period, None), *lines)

        monthly = group(
            tr("Month"), self._choice("monthly", self._months), ("monthly", "firm")[: len(view.firm.memberships)]
        )
        daily = group(
            tr("Trading day"),
            self._choice("daily", {str(s.day): str(s.day) for s in reversed(view.days)}),
            _DAILY_KINDS,
        )
        advice = label(tr("A statement that is saved or printed is kept, and reprints unchanged."), "muted", wrap=False)
        return panel(column(row(advice, None, label(tr("Language"), wrap=False), words), monthly, daily, None))

    def _check_page(self) -> QWidget:
        month, slot = self._choice("checked_month", self._months), Slot()

        def show() -> None:
            slot.show_widget(month_check_page(self.workspace, date.fromisoformat(month.currentData())))

        month.activated.connect(show)
        show()
        advice = label(
            tr("Key in or import the exchange's statement and invoice in the next two tabs."), "muted", wrap=False
        )
        layout = column(row(month, advice, None), slot)
        layout.setStretch(1, 1)
        return panel(layout)

    def _issued_page(self, issued: list[Issued]) -> QWidget:
        workspace = self.workspace
        if not issued:
            return note_page(tr("A statement that is saved or printed is kept, and reprints unchanged."))

        def again(is_saving: bool) -> None:
            if record := table.current():
                item = issued[record["index"]]
                content = partial(issued_content, workspace.desk, item.number)
                if is_saving or item.suffix != ".pdf":
                    workspace.save_as(item.order.name + item.suffix, lambda path: write_file(path, content()))
                else:
                    workspace.worker.run(
                        lambda _: content(), partial(show_preview, workspace, item.order.name, issue=content)
                    )

        rows: list[list[Value]] = [
            [i.number, i.order.name + i.suffix, LANGUAGES[i.language], moment(i.created_at), i.author] for i in issued
        ]
        actions = [
            button(tr("Preview and print…"), "reprint", partial(again, False)),
            button(tr("Save again…"), "save_again", partial(again, True)),
        ]
        table: DataTable = listing(
            workspace,
            "issued",
            Table([tr("Number"), tr("File"), tr("Language"), tr("Time"), tr("User")], rows, tr("Issued")),
            actions,
        )
        return table
