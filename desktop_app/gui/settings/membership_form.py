"""One exchange's page of the firm form: the member number, ledgers and opening state."""

from collections.abc import Callable, Sequence
from decimal import Decimal

import polars as pl
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QHeaderView, QLineEdit, QTableWidget, QWidget

from desktop_app.desk.firm.setup import LedgerSetup, MembershipSetup, read_opening_state
from desktop_app.domain.labels import FIELDS, LEDGER_KINDS
from desktop_app.domain.money import grouped
from desktop_app.domain.text import Msg, tr
from desktop_app.domain.typed import typed_day, typed_money
from desktop_app.gui.widgets import files
from desktop_app.gui.widgets.basics import button, choice, column, label, panel, row
from desktop_app.gui.worker import Worker
from desktop_app.readers.day.openings import usual_ledger_kind
from desktop_app.readers.mapping.model import TableMapping

_AMOUNTS = ("minimum", "cash", "margin", "collateral")
_COLUMNS = {
    "code": FIELDS["ledger"],
    "kind": Msg("Kind"),
    "minimum": FIELDS["minimum"],
    "cash": FIELDS["opening_cash"],
    "margin": Msg("Opening margin"),
    "collateral": Msg("Opening collateral"),
    "first_day": Msg("First trading day"),
}
_WHEN_BLANK = {"minimum": Msg("by the rules"), "first_day": Msg("first imported")} | dict.fromkeys(
    _AMOUNTS[1:], Msg("from the folder")
)


class MembershipForm(QWidget):
    def __init__(
        self,
        exchange: str,
        setup: MembershipSetup | None,
        worker: Worker,
        show_error: Callable[[BaseException], object],
        mappings: Callable[[], Sequence[TableMapping]],
    ) -> None:
        super().__init__()
        self.setObjectName(exchange)
        self.exchange, self._worker, self._show_error = exchange, worker, show_error
        self._mappings = mappings
        self._positions = setup.positions if setup else None
        self.is_member = QCheckBox(tr("The firm is a member of {exchange}", exchange=exchange))
        self.is_member.setChecked(setup is not None)
        self.is_member.setObjectName("is_member")
        self._number = QLineEdit(setup.member_number if setup else "")
        self._number.setObjectName("member_number")
        self._number.setFixedWidth(120)
        self._ledgers = QTableWidget(0, len(_COLUMNS))
        self._ledgers.setTabKeyNavigation(False)
        self._ledgers.setHorizontalHeaderLabels([str(title) for title in _COLUMNS.values()])
        self._ledgers.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self._ledgers.horizontalHeader().setSectionResizeMode(1, QHeaderView.ResizeMode.ResizeToContents)
        self._ledgers.verticalHeader().hide()
        self._positions_note = label(role="muted")
        actions = row(
            label(tr("Member number"), wrap=False),
            self._number,
            None,
            button(tr("Read the opening state from a folder…"), "read_opening", self._read_opening),
            button(tr("Add a ledger"), "add_ledger", self._add_blank),
            button(tr("Remove the ledger"), "remove_ledger", self._remove),
        )
        details = panel(column(actions, self._ledgers, self._positions_note))
        details.setEnabled(setup is not None)
        self.is_member.toggled.connect(details.setEnabled)
        self.setLayout(column(self.is_member, details))
        for ledger in setup.ledgers if setup else ():
            self._add(ledger)
        if setup is None:
            self._add_blank()
        self._note_positions()

    def _add_blank(self) -> None:
        self._add(LedgerSetup("", usual_ledger_kind(self.exchange)))

    def _add(self, ledger: LedgerSetup) -> None:
        index = self._ledgers.rowCount()
        self._ledgers.insertRow(index)
        for position, name in enumerate(_COLUMNS):
            value = getattr(ledger, name)
            editor: QComboBox | QLineEdit
            if name == "kind":
                editor = choice(name, LEDGER_KINDS, value)
            else:
                editor = QLineEdit(grouped(value) if isinstance(value, Decimal) else str(value or ""), frame=False)
                editor.setObjectName(name)
                editor.setPlaceholderText(str(_WHEN_BLANK.get(name, "")))
                if name in _AMOUNTS:
                    editor.setAlignment(Qt.AlignmentFlag.AlignRight)
            editor.setAccessibleName(str(_COLUMNS[name]))
            self._ledgers.setCellWidget(index, position, editor)

    def _remove(self) -> None:
        current = self._ledgers.currentRow()
        self._ledgers.removeRow(current if current >= 0 else self._ledgers.rowCount() - 1)

    def _note_positions(self) -> None:
        note = tr("Opening positions come from the positions table of the first day's folder.")
        if self._positions is not None:
            note = tr("Opening positions: {count} rows.", count=self._positions.height)
        self._positions_note.setText(
            tr("Opening balances are those at the close before the first trading day.") + " " + note
        )

    def _read_opening(self) -> None:
        def read(state: tuple[tuple[LedgerSetup, ...], pl.DataFrame | None]) -> None:
            ledgers, self._positions = state
            self._ledgers.setRowCount(0)
            for ledger in ledgers:
                self._add(ledger)
            self._note_positions()

        if folder := files.choose_folder(
            self, tr("Choose the first day's folder, or the exchange's files of the day before")
        ):
            self._worker.run(
                lambda _: read_opening_state(folder, self.exchange, self._mappings()), read, self._show_error
            )

    def _ledger(self, index: int) -> LedgerSetup:
        texts = {}
        for position, name in enumerate(_COLUMNS):
            editor = self._ledgers.cellWidget(index, position)
            texts[name] = editor.currentData() if isinstance(editor, QComboBox) else editor.property("text").strip()
        amounts = {name: typed_money(texts[name], f"{self.exchange} {_COLUMNS[name]}") for name in _AMOUNTS}
        first_day = typed_day(texts["first_day"], f"{self.exchange} {_COLUMNS['first_day']}")
        return LedgerSetup(texts["code"], texts["kind"], first_day=first_day, **amounts)

    def setup(self) -> MembershipSetup:
        ledgers = tuple(map(self._ledger, range(self._ledgers.rowCount())))
        return MembershipSetup(self.exchange, self._number.text().strip(), ledgers, self._positions)
