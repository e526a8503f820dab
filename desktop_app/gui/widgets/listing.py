"""A document's table as a table on the screen, and a page that loads before it is drawn."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import partial
from typing import TypeVar

import polars as pl
from PySide6.QtWidgets import QPushButton, QWidget
from shiboken6 import isValid

from desktop_app.desk.statements.other_documents import save_made
from desktop_app.domain.money import PRICE_PLACES
from desktop_app.gui.widgets.basics import Item, Slot, button
from desktop_app.gui.widgets.frame_model import STRONG
from desktop_app.gui.widgets.table import DataTable
from desktop_app.gui.workspace import Workspace
from desktop_app.reports.document import Document, Table, Value, shown
from desktop_app.reports.views import Field, Row

_Loaded = TypeVar("_Loaded")


def listing(workspace: Workspace, name: str, table: Table, actions: Sequence[Item] = (), title: str = "") -> DataTable:
    """Each record's `index` is its place in the table's rows."""
    columns: dict[str, pl.Series] = {"index": pl.Series(range(len(table.rows)), dtype=pl.Int64)}
    columns[STRONG] = pl.Series([index in table.strong_rows for index in range(len(table.rows))], dtype=pl.Boolean)
    shown_fields = []
    for position, heading in enumerate(table.headings):
        key, cells, is_numeric = f"c{position}", [line[position] for line in table.rows], table.is_numeric(position)
        if is_numeric:
            columns[key] = pl.Series(
                [int(c * 10**PRICE_PLACES) if isinstance(c, Decimal | int) else None for c in cells], dtype=pl.Int128
            )
        else:
            columns[key] = pl.Series([shown(cell) for cell in cells], dtype=pl.String)
        shown_fields.append(Field(key, heading, partial(_cell, cells), is_numeric))
    return DataTable(workspace, name, title or table.title, pl.DataFrame(columns), shown_fields, actions)


def _cell(cells: Sequence[Value], record: Row) -> Value:
    return cells[int(record["index"])]


def loading(workspace: Workspace, load: Callable[[], _Loaded], build: Callable[[_Loaded], QWidget]) -> QWidget:
    slot = Slot()

    def loaded(result: _Loaded) -> None:
        if isValid(slot):
            slot.show_widget(build(result))

    workspace.worker.run(lambda _: load(), loaded)
    return slot


def save_button(
    workspace: Workspace, text: str, name: str, file_name: str, make: Callable[[], Document], *, main: bool = False
) -> QPushButton:
    write = partial(save_made, workspace.desk, workspace.view.exchange, make)
    return button(text, name, lambda: workspace.save_as(file_name, write), main=main)
