"""The forms for each step of a dispute."""

from collections.abc import Callable, Sequence
from datetime import date
from functools import partial

from desktop_app.desk.disputes import objections
from desktop_app.desk.disputes.closing import close_dispute
from desktop_app.desk.disputes.deadlines import announce_times
from desktop_app.desk.disputes.states import DisputeNote, cautions_before_objecting
from desktop_app.domain import labels
from desktop_app.domain.text import LANGUAGES, language, tr
from desktop_app.domain.typed import typed_moment
from desktop_app.gui.header import time_left
from desktop_app.gui.widgets.basics import choice
from desktop_app.gui.widgets.dialogs import ActionForm, FilePicker
from desktop_app.gui.workspace import Workspace
from desktop_app.reports import wording

Work = Callable[[], object]


_MOST_CAUTIONS = 3


def _deadline_words(workspace: Workspace, day: date) -> list[str]:
    view = workspace.view
    if day != view.day or view.deadline is None:
        return []
    return [time_left(view.deadline, workspace.desk.now()), *wording.deadline_details(view.deadline)[1:]]


def ask_for_dispute(
    workspace: Workspace, subjects: Sequence[str] | None = None, revising: DisputeNote | None = None
) -> None:
    desk, view = workspace.desk, workspace.view

    def action() -> Work:
        wording_chosen = (letter_language.currentData(), remarks.toPlainText())
        if revising:
            return partial(objections.revise_dispute, desk, revising.reference, *wording_chosen)
        return partial(objections.draft_dispute, desk, view.exchange, view.day, subjects, *wording_chosen)

    intro = tr(
        "The letter sets out each cause with both figures and our workings. You sign, seal and deliver it; nothing is "
        "sent from here."
    )
    cautions = [] if revising else cautions_before_objecting(view.causes, subjects)[:_MOST_CAUTIONS]
    lines = "\n".join([*map(str, cautions), intro, *_deadline_words(workspace, revising.day if revising else view.day)])
    dialog = ActionForm(workspace, tr("Objection letter"), tr("Save the draft"), action, lines, "disputes")
    dialog.add(
        tr("Language"),
        letter_language := choice("letter_language", LANGUAGES, revising.language if revising else language()),
    )
    remarks = dialog.add_lines(
        tr("Remarks"), "remarks", revising.remarks if revising else "", tr("Optional: a paragraph of your own")
    )
    dialog.open()


def ask_about_sending(workspace: Workspace, note: DisputeNote) -> None:
    desk = workspace.desk

    def action() -> Work:
        at = typed_moment(when.text(), tr("Time")) or desk.now()
        return partial(
            objections.record_sending, desk, note.reference, at, way.currentData(), sender.text(), reason.text()
        )

    intro = [
        tr("Record when and how you delivered the letter. One sent too late is recorded as late."),
        *_deadline_words(workspace, note.day),
    ]
    dialog = ActionForm(workspace, tr("Record the sending"), tr("Save"), action, "\n".join(intro))
    when = dialog.add_text(tr("Time"), "sent_at", f"{desk.now():%Y-%m-%d %H:%M:%S}")
    dialog.add(tr("How"), way := choice("sent_how", labels.SENDING_WAYS))
    sender = dialog.add_text(tr("By whom"), "sent_by", desk.user)
    reason = dialog.add_text(tr("Special circumstances"), "reason", hint=tr("Only if the deadline had passed"))
    dialog.open()


def ask_for_note(workspace: Workspace, note: DisputeNote, is_answer: bool) -> None:
    def action() -> Work:
        return partial(
            objections.add_note, workspace.desk, note.reference, text.toPlainText(), picker.path, is_answer=is_answer
        )

    dialog = ActionForm(workspace, tr("Record the answer") if is_answer else tr("Add a note"), tr("Save"), action)
    text = dialog.add_lines(tr("Remarks"), "note")
    dialog.add(tr("Attachment"), picker := FilePicker("attach"))
    dialog.open()


def ask_to_close(workspace: Workspace, note: DisputeNote, state: str) -> None:
    def action() -> Work:
        accepts = outcome.currentData() == "accept"
        return partial(close_dispute, workspace.desk, note.reference, state, reason.text(), accepts=accepts)

    intro = tr(
        "If we take the exchange's figures, what the dispute has come to is booked on the first day that is not signed "
        "off. Otherwise nothing is booked, and whatever still differs is new again. A signed-off day does not change."
    )
    dialog = ActionForm(workspace, f"{note.reference}: {labels.DISPUTE_STATES[state]}", tr("Save"), action, intro)
    outcomes = {"keep": tr("Our figures stand"), "accept": tr("We take the exchange's figures")}
    dialog.add(tr("Outcome"), outcome := choice("outcome", outcomes))
    reason = dialog.add_text(tr("Reason"), "reason")
    dialog.open()


def ask_about_times(workspace: Workspace) -> None:
    view = workspace.view

    def action() -> Work:
        moments = [typed_moment(field.text(), field.accessibleName()) for field in fields]
        return partial(
            announce_times, workspace.desk, view.exchange, view.day, moments[0], moments[1], moments[2], reason.text()
        )

    intro = tr("Enter only what the exchange has announced. A blank leaves the rule's own time.")
    dialog = ActionForm(workspace, tr("Late data or a changed opening"), tr("Save"), action, intro)
    captions = {
        "data_at": tr("The data came at"),
        "opens_at": tr("The market next opens at"),
        "due_at": tr("Announced deadline"),
    }
    known = {name: getattr(view.deadline, name, None) for name in captions}
    fields = [
        dialog.add_text(caption, name, wording.moment(at) if (at := known[name]) else "", "YYYY-MM-DD HH:MM")
        for name, caption in captions.items()
    ]
    reason = dialog.add_text(tr("Reason"), "reason", hint=tr("Such as the notice's number"))
    dialog.open()
