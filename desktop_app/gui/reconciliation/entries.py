"""The rows that were typed in for the day, and the form for one more."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from PySide6.QtWidgets import QPushButton, QWidget

from desktop_app.desk.days.entries import ENTRY_KINDS, add_entry, entry_fields, withdraw_entry
from desktop_app.domain.labels import label as words_for
from desktop_app.domain.labels.columns import CODE_NAMES, COLUMN_NAMES
from desktop_app.domain.text import Msg, listed, tr
from desktop_app.gui.widgets.basics import button, choice, note_page
from desktop_app.gui.widgets.dialogs import ActionForm, Fields, ask_reason
from desktop_app.gui.widgets.table import DataTable
from desktop_app.gui.workspace import Workspace
from desktop_app.reports import views
from desktop_app.reports.views import Row
from desktop_app.reports.wording import moment

_ENTRIES = (
    views.count("number", Msg("Number")),
    views.worded("role", ENTRY_KINDS, Msg("Kind")),
    views.text("values", Msg("Entry")),
    views.text("author", Msg("User")),
    views.text("created_at", Msg("Time")),
    views.text("reason", Msg("Reason")),
)


def ask_for_entry(workspace: Workspace, role: str = "exercises", given: Mapping[str, Any] | None = None) -> None:
    desk, view = workspace.desk, workspace.view
    ledgers = {ledger.code: ledger.code for ledger in view.membership.ledgers}

    def lay_out() -> None:
        fields.clear()
        for field in entry_fields(kind.currentData()):
            options: dict[str, object] = {code: CODE_NAMES[code] for code in field.choices}
            if options and field.is_optional:
                options = {"": "", **options}
            text, hint = str((given or {}).get(field.name) or ""), tr("Optional") if field.is_optional else ""
            fields.add(
                field.name, str(COLUMN_NAMES[field.name]), text, ledgers if field.name == "ledger" else options, hint
            )

    def action() -> Callable[[], object]:
        return partial(add_entry, desk, view.exchange, view.day, kind.currentData(), fields.texts(), reason.text())

    intro = tr(
        "It joins the files of {exchange} {day}, and the day is cleared again with it.",
        exchange=view.exchange,
        day=view.day,
    )
    dialog = ActionForm(workspace, tr("Add an entry"), tr("Add"), action, intro)
    dialog.add(tr("Kind"), kind := choice("entry_kind", ENTRY_KINDS, role))
    dialog.form.addRow(fields := Fields())
    reason = dialog.add_text(tr("Reason"), "reason")
    kind.activated.connect(lay_out)
    lay_out()
    dialog.open()


def entry_button(
    workspace: Workspace, text: str, role: str, given: Callable[[], Row | None] = lambda: None
) -> QPushButton:
    return button(text, f"enter_{role}", lambda: ask_for_entry(workspace, role, given()))


def ask_to_withdraw(workspace: Workspace, number: int) -> None:
    ask_reason(
        workspace.window,
        tr("Withdraw entry {number}?", number=number),
        tr("The day is cleared again without it."),
        tr("Withdraw the entry"),
        lambda reason: workspace.change(lambda _: withdraw_entry(workspace.desk, number, reason)),
    )


def entries_page(workspace: Workspace) -> QWidget:
    def withdraw() -> None:
        if entry := table.current():
            ask_to_withdraw(workspace, entry["number"])

    add = button(tr("Add an entry…"), "add_entry", partial(ask_for_entry, workspace))
    if not workspace.view.entries:
        return note_page(
            tr("What no file gives can be entered here: an exercise or assignment, a cash item, a price or a rate."),
            add,
        )
    rows = (
        vars(entry)
        | {"created_at": moment(entry.created_at)}
        | {
            "values": listed(
                f"{COLUMN_NAMES[name]} {words_for(CODE_NAMES, text)}" for name, text in entry.values.items() if text
            )
        }
        for entry in workspace.view.entries
    )
    actions = [add, button(tr("Withdraw the entry…"), "withdraw_entry", withdraw)]
    table = DataTable(workspace, "entries", tr("Entries"), views.frame_of(rows, _ENTRIES), _ENTRIES, actions)
    return table
