"""The list of requests, and the next step of each."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtWidgets import QAbstractItemView, QWidget

from desktop_app.desk.treasury import requests
from desktop_app.desk.treasury.request_form import ISSUE_SEPARATOR, typed_parts
from desktop_app.domain.labels.treasury import REQUEST_STATES
from desktop_app.domain.money import plain
from desktop_app.domain.text import tr
from desktop_app.domain.treasury import PENDING_STATES, Request
from desktop_app.domain.typed import typed_day, typed_moment
from desktop_app.gui.widgets.basics import Item, Slot, button, column, label, note_page, panel, row
from desktop_app.gui.widgets.dialogs import ActionForm
from desktop_app.gui.widgets.documents import show_working
from desktop_app.gui.widgets.listing import listing, save_button
from desktop_app.gui.workspace import Workspace
from desktop_app.reports.treasury.requests import request_table


def _ask_for_submission(workspace: Workspace, request: Request, title: str) -> ActionForm:
    desk, reference = workspace.desk, request.transfer.reference

    def action() -> Callable[[], object]:
        return partial(requests.submit_request, desk, reference, typed_moment(at.text(), tr("Time")))

    intro = tr("Record when you handed it to the exchange. That time fixes the value day.")
    dialog = ActionForm(workspace, title, tr("Save"), action, intro)
    at = dialog.add_text(tr("Time"), "at", f"{desk.now():%Y-%m-%d %H:%M}")
    return dialog


def _ask_for_outcome(workspace: Workspace, request: Request, title: str) -> ActionForm:
    transfer, caption = request.transfer, tr("Amount or quantity")
    match = workspace.view.treasury.matches.get(transfer.reference)

    def action() -> Callable[[], object]:
        part = typed_parts(done.text(), caption)
        on = typed_day(day.text(), tr("Value day"))
        return partial(requests.finish_request, workspace.desk, transfer.reference, on, part=part)

    intro = tr(
        "Record that the exchange carried it out. It then enters that day's clearing. If only a part was done, give "
        "that; the rest lapses."
    )
    dialog = ActionForm(workspace, title, tr("Save"), action, intro)
    day = dialog.add_text(tr("Value day"), "day", str(match.day if match else transfer.day))
    done = dialog.add_text(caption, "part", ISSUE_SEPARATOR.join(plain(part.total) for part in transfer.parts))
    return dialog


def _ask_for_day(workspace: Workspace, request: Request) -> None:
    reference = request.transfer.reference

    def action() -> Callable[[], object]:
        on = typed_day(day.text(), tr("Value day"))
        return partial(requests.move_request, workspace.desk, reference, on or request.transfer.day, reason.text())

    intro = tr("Give the day on which the exchange really booked it.")
    dialog = ActionForm(workspace, f"{reference}: {tr('Value day')}", tr("Save"), action, intro)
    day = dialog.add_text(tr("Value day"), "day", str(request.transfer.day))
    reason = dialog.add_text(tr("Reason"), "reason")
    dialog.open()


def _ask(workspace: Workspace, request: Request, state: str) -> None:
    reference = request.transfer.reference
    title = f"{reference}: {REQUEST_STATES[state]}"
    if state in ("submitted", "done"):
        (_ask_for_submission if state == "submitted" else _ask_for_outcome)(workspace, request, title).open()
        return
    close = partial(requests.close_request, workspace.desk, reference, state)
    dialog = ActionForm(workspace, title, tr("Save"), lambda: partial(close, reason.text()))
    reason = dialog.add_text(tr("Reason"), "reason")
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
            _ask(workspace, request, state)

    if request.state == "done":
        buttons.append(button(tr("Change the value day…"), "request_move", partial(_ask_for_day, workspace, request)))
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
    table, steps = (
        listing(workspace, "requests", request_table(own, workspace.view.treasury.matches), actions, tr("Requests")),
        Slot(),
    )
    table.view.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
    table.on_current_row(lambda record: steps.show_widget(_steps(workspace, own[record["index"]])))
    layout = column(table, steps)
    layout.setStretch(0, 1)
    return panel(layout)
