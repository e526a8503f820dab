"""This exchange's disputes, the next step of each, and its history."""

from collections.abc import Iterator
from functools import partial

from PySide6.QtWidgets import QLayout, QPushButton, QWidget

from desktop_app.desk.days.known_items import CLOSED_STATES
from desktop_app.desk.disputes import objections
from desktop_app.desk.disputes.states import DisputeNote
from desktop_app.domain import labels
from desktop_app.domain.money import to_fen
from desktop_app.domain.text import Msg, tr
from desktop_app.gui.disputes import forms
from desktop_app.gui.widgets.basics import Slot, button, card, column, label, panel, row
from desktop_app.gui.widgets.screen import Screen
from desktop_app.gui.widgets.table import DataTable
from desktop_app.reports import views
from desktop_app.reports.wording import moment

_DISPUTES = (
    views.text("reference", Msg("Reference")),
    views.worded("state", labels.DISPUTE_STATES, Msg("State")),
    views.text("summary", Msg("Explanation")),
    views.money("amount", Msg("Effect on the reserve")),
    views.text("sent_at", Msg("Sent")),
    views.worded("timing", labels.TIMINGS, Msg("Timing")),
)
_EVENTS = (
    views.text("at", Msg("Time")),
    views.text("actor", Msg("User")),
    views.text("summary", Msg("What was done")),
    views.text("file_name", Msg("Attachment")),
)


class DisputesScreen(Screen):
    def build(self) -> QLayout:
        workspace, notes = self.workspace, self.workspace.view.disputes
        if not notes:
            advice = label(
                tr("When a day differs, dispute its causes from Reconciliation. Each dispute is followed here.")
            )
            go = button(tr("Go to Today"), "go_to_today", lambda: workspace.screen_wanted.emit("today"), main=True)
            return column(card(label(tr("No objection has been prepared"), "heading"), advice, row(go, None)), None)
        rows = (
            {
                "index": index,
                "reference": n.reference,
                "state": n.state,
                "summary": str(n.summary),
                "amount": to_fen(n.amount),
                "sent_at": n.sent_at and moment(n.sent_at),
                "timing": n.timing,
            }
            for index, n in enumerate(notes)
        )
        table = DataTable(workspace, "disputes", tr("Disputes"), views.frame_of(rows, _DISPUTES), _DISPUTES)
        table.wrap_column("summary")
        details = Slot()
        table.on_current_row(lambda record: details.show_widget(self._details(notes[record["index"]])))
        return column(table, details)

    def _steps(self, note: DisputeNote) -> Iterator[QPushButton]:
        workspace, desk, state = self.workspace, self.workspace.desk, note.state

        def save() -> None:
            workspace.save_as(f"{note.reference}.pdf", partial(objections.save_letter, desk, note.reference))

        yield button(tr("Save the letter and evidence…"), "save_letter", save, main=state == "approved")
        if state in ("draft", "approved"):
            yield button(tr("Change…"), "revise_dispute", partial(forms.ask_for_dispute, workspace, revising=note))
        if state == "draft":
            yield button(
                tr("Approve"),
                "approve",
                lambda: workspace.change(lambda _: objections.approve_dispute(desk, note.reference)),
                main=True,
            )
        if state == "approved":
            yield button(
                tr("Record the sending…"),
                "record_sending",
                partial(forms.ask_about_sending, workspace, note),
                main=True,
            )
        if state in ("sent", "answered"):
            yield button(
                tr("Record the answer…"),
                "record_answer",
                partial(forms.ask_for_note, workspace, note, True),
                main=state == "sent",
            )
            yield button(tr("Resolve…"), "resolve", partial(forms.ask_to_close, workspace, note, "resolved"))
        if state not in CLOSED_STATES:
            yield button(tr("Withdraw…"), "withdraw_dispute", partial(forms.ask_to_close, workspace, note, "withdrawn"))

    def _details(self, note: DisputeNote) -> QWidget:
        workspace = self.workspace

        def save_attachment() -> None:
            record = history.current()
            chosen = (
                record
                if record and record["file"]
                else vars(next(event for event in reversed(note.events) if event.file))
            )
            workspace.save_as(chosen["file_name"], partial(objections.save_attachment, workspace.desk, chosen["file"]))

        actions = [button(tr("Add a note…"), "add_note", partial(forms.ask_for_note, workspace, note, False))]
        if any(event.file for event in note.events):
            actions.append(button(tr("Save the attachment…"), "save_attachment", save_attachment))
        rows = (vars(event) | {"at": moment(event.at), "summary": str(event.summary)} for event in note.events)
        history: DataTable = DataTable(
            workspace, "dispute_events", note.reference, views.frame_of(rows, _EVENTS), _EVENTS, actions
        )
        history.wrap_column("summary")
        heading = label(
            f"{note.reference}  {labels.DISPUTE_STATES[note.state]}", "heading", "dispute_state", wrap=False
        )
        return panel(column(row(heading, None, *self._steps(note)), history))
