"""The list of requests, and the next step of each."""

from collections.abc import Callable, Sequence
from datetime import date
from functools import partial

from PySide6.QtWidgets import QAbstractItemView, QWidget

from desktop_app.desk.treasury import requests
from desktop_app.domain.labels.treasury import REQUEST_STATES
from desktop_app.domain.text import tr
from desktop_app.domain.treasury import PENDING_STATES, Request
from desktop_app.domain.typed import typed_day, typed_moment
from desktop_app.gui.widgets.basics import Item, Slot, button, column, label, note_page, panel, row
from desktop_app.gui.widgets.dialogs import ActionForm
from desktop_app.gui.widgets.documents import show_working
from desktop_app.gui.widgets.listing import listing, save_button
from desktop_app.gui.workspace import Workspace
from desktop_app.reports.treasury.requests import request_table


def _ask(workspace: Workspace, reference: str, state: str, value_day: date) -> None:
    desk = workspace.desk

    def action() -> Callable[[], object]:
        if state == "submitted":
            return partial(requests.submit_request, desk, reference, typed_moment(box.text(), caption))
        if state == "done":
            return partial(requests.finish_request, desk, reference, typed_day(box.text(), caption))
        return partial(requests.close_request, desk, reference, state, box.text())

    intro, name, caption, text = {
        "submitted": (
            tr("Record when you handed it to the exchange. That time fixes the value day."),
            "at",
            tr("Time"),
            f"{desk.now():%Y-%m-%d %H:%M}",
        ),
        "done": (
            tr("Record that the exchange carried it out. It then enters that day's clearing."),
            "day",
            tr("Value day"),
            str(value_day),
        ),
    }.get(state, ("", "reason", tr("Reason"), ""))
    dialog = ActionForm(workspace, f"{reference}: {REQUEST_STATES[state]}", tr("Save"), action, intro)
    box = dialog.add_text(caption, name, text)
    dialog.open()


def _steps(workspace: Workspace, request: Request) -> QWidget:
    desk, reference = workspace.desk, request.transfer.reference
    form = partial(requests.application, desk, reference)
    buttons = [
        button(
            tr("See the form"),
            "see_form",
            lambda: workspace.worker.run(lambda _: form(), partial(show_working, workspace)),
        ),
        save_button(workspace, tr("Save the form…"), "save_form", f"{reference}.pdf", form),
    ]
    verbs = {
        "approved": tr("Approve"),
        "submitted": tr("Record the submission…"),
        "done": tr("Record as done…"),
        "rejected": tr("Record as rejected…"),
        "cancelled": tr("Cancel the request…"),
    }

    def take(state: str) -> None:
        if state == "approved":
            workspace.change(lambda _: requests.approve_request(desk, reference))
        else:
            _ask(workspace, reference, state, request.transfer.day)

    for state in requests.NEXT_STATES[request.state]:
        buttons.append(
            button(verbs[state], f"request_{state}", partial(take, state), main=state not in ("rejected", "cancelled"))
        )
    heading = label(f"{reference}  {REQUEST_STATES[request.state]}", "heading", "request_state", wrap=False)
    return panel(row(heading, None, *buttons))


def requests_page(workspace: Workspace, is_money: bool, actions: Sequence[Item]) -> QWidget:
    own = [request for request in workspace.view.treasury.requests if request.transfer.is_money == is_money]
    own.sort(key=lambda request: request.state not in PENDING_STATES)
    if not own:
        return note_page(tr("There is no request yet. Each is checked against the rules before it is saved."), *actions)
    table, steps = listing(workspace, "requests", request_table(own), actions, tr("Requests")), Slot()
    table.view.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
    table.on_current_row(lambda record: steps.show_widget(_steps(workspace, own[record["index"]])))
    layout = column(table, steps)
    layout.setStretch(0, 1)
    return panel(layout)
