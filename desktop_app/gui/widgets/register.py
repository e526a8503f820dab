"""Any register as a table, with its forms."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date
from decimal import Decimal
from functools import partial
from typing import Any

from PySide6.QtWidgets import QWidget

from desktop_app.desk.registers import changes
from desktop_app.desk.registers.declaration import Item as RegisterItem
from desktop_app.desk.registers.declaration import Register
from desktop_app.desk.registers.row_checks import form_options
from desktop_app.desk.registers.rows import Kept, list_register
from desktop_app.domain import cells
from desktop_app.domain.calendar import clock_text, month_start
from desktop_app.domain.money import percent
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg, listed, tr
from desktop_app.gui.widgets.basics import Item, button, column, label, panel, row
from desktop_app.gui.widgets.dialogs import ActionForm, Fields, FilePicker
from desktop_app.gui.widgets.listing import listing, loading
from desktop_app.gui.widgets.table import DataTable
from desktop_app.gui.workspace import Workspace
from desktop_app.reports.document import Table, Value, shown

_HINTS: dict[cells.Cell, str] = {
    cells.DAY: "2026-09-21",
    cells.MONTH: "2026-09",
    cells.CLOCK: "14:00",
    cells.SHARE: "80%",
}


def _value(item: RegisterItem, record: object) -> Value:
    value = getattr(record, item.name)
    if value is None or isinstance(value, Decimal):
        return percent(value) if value is not None and item.cell is cells.SHARE else value
    if isinstance(value, date):
        return f"{value:%Y-%m}" if item.cell is cells.MONTH else value
    if isinstance(value, int):
        return clock_text(value) if item.cell is cells.CLOCK else value
    return str(item.words[value] if item.words else value)


def register_form(
    workspace: Workspace,
    register: Register[Any],
    texts: Mapping[str, str],
    store: Callable[[Mapping[str, str]], object] | None = None,
    *,
    needs_reason: bool = False,
) -> None:
    """Asks for one row, starting from `texts`."""
    desk, exchange = workspace.desk, workspace.view.exchange
    work = store or partial(changes.add_row, desk, exchange, register)

    def ask(options: Mapping[str, Mapping[str, object]]) -> None:
        boxes = Fields()
        dialog = ActionForm(
            workspace, str(register.title), tr("Save"), lambda: partial(work, boxes.texts()), str(register.advice)
        )
        for item in register.items:
            choices = {"": "", **options[item.name]} if item.is_optional and options[item.name] else options[item.name]
            start = texts.get(
                item.name, str(workspace.view.day) if item.name in ("day", "first") and not item.is_optional else ""
            )
            hint = tr("Optional") if item.is_optional else _HINTS.get(item.cell, "")
            boxes.add(item.name, str(item.caption), start, choices, hint)
        if needs_reason:
            boxes.add("reason", tr("Reason"))
        dialog.form.addRow(boxes)
        dialog.open()

    workspace.worker.run(lambda _: form_options(desk, exchange, register), ask)


def _ask_to_import(workspace: Workspace, register: Register[Any]) -> None:
    desk, exchange = workspace.desk, workspace.view.exchange

    def ask(options: Mapping[str, Mapping[str, object]]) -> None:
        def action() -> Callable[[], object]:
            if picker.path is None:
                raise InputError(Msg("Choose a file."))
            return partial(changes.import_rows, desk, exchange, register, picker.path, boxes.texts())

        def template() -> None:
            workspace.save_as(f"{register.title}.xlsx", partial(changes.save_template, register))

        headings = tr(
            "An Excel or text file with these headings: {names}.", names=listed(item.caption for item in register.items)
        )
        dialog, picker, boxes = (
            ActionForm(workspace, str(register.title), tr("Import"), action, headings),
            FilePicker("pick_file"),
            Fields(),
        )
        dialog.add(tr("File"), picker)
        dialog.add("", panel(row(button(tr("Save a blank template…"), "save_template", template), None)))
        for item in register.items:
            if (item.refers_to or item.name == "ledger") and options[item.name] and not item.is_optional:
                boxes.add(
                    item.name, tr("{name}, if the file gives none", name=item.caption), options=options[item.name]
                )
            if item.cell is cells.MONTH:
                boxes.add(
                    item.name,
                    tr("{name}, if the file gives none", name=item.caption),
                    f"{month_start(desk.now().date(), -1):%Y-%m}",
                )
        if boxes.texts():
            dialog.form.addRow(boxes)
        dialog.open()

    workspace.worker.run(lambda _: form_options(desk, exchange, register), ask)


def register_page(
    workspace: Workspace,
    register: Register[Any],
    more: Callable[[DataTable, Sequence[Kept[Any]]], Iterable[Item]] | None = None,
) -> QWidget:
    desk, exchange, name = workspace.desk, workspace.view.exchange, register.name

    def build(found: list[Kept[Any]]) -> QWidget:
        rows = found[::-1]

        def change(is_withdrawing: bool) -> None:
            if (record := table.current()) is None:
                return
            kept = rows[record["index"]]
            alter = partial(changes.change_row, desk, exchange, register, kept.number)
            if is_withdrawing:
                what = listed(filter(None, (shown(_value(item, kept.record)) for item in register.items)))
                dialog = ActionForm(
                    workspace, str(register.title), tr("Withdraw"), lambda: partial(alter, None, reason.text()), what
                )
                reason = dialog.add_text(tr("Reason"), "reason")
                dialog.open()
            else:
                register_form(
                    workspace,
                    register,
                    register.texts(kept.record),
                    lambda texts: alter(texts, texts["reason"]),
                    needs_reason=True,
                )

        actions = [
            button(tr("Add…"), f"{name}_add", lambda: register_form(workspace, register, {}), main=not rows),
            button(tr("Import…"), f"{name}_import", partial(_ask_to_import, workspace, register)),
        ]
        if rows:
            actions += [
                button(tr("Change…"), f"{name}_change", partial(change, False)),
                button(tr("Withdraw…"), f"{name}_withdraw", partial(change, True)),
            ]
        lines = [[*(_value(item, kept.record) for item in register.items), kept.author] for kept in rows]
        headings = [*(str(item.caption) for item in register.items), tr("User")]
        table: DataTable = listing(workspace, name, Table(headings, lines, str(register.title)), actions)
        top = row(label(str(register.advice), "muted"), *(more(table, rows) if more else ()))
        top.setStretch(0, 1)
        layout = column(top, table)
        layout.setStretch(1, 1)
        return panel(layout)

    return loading(workspace, partial(list_register, desk, exchange, register), build)


def register_tabs(workspace: Workspace, *registers: Register[Any]) -> dict[str, tuple[str, Callable[[], QWidget]]]:
    return {register.name: (str(register.title), partial(register_page, workspace, register)) for register in registers}
