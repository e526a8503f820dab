"""Asks how the objection letter should read, and prepares it."""

from PySide6.QtWidgets import QPlainTextEdit

from desktop_app.desk.documents import prepare_letter
from desktop_app.domain.text import LANGUAGES, language, speaking, tr
from desktop_app.gui.header import time_left
from desktop_app.gui.widgets.basics import choice
from desktop_app.gui.widgets.dialogs import FormDialog
from desktop_app.gui.workspace import Workspace


def ask_for_letter(workspace: Workspace) -> None:
    desk, view = workspace.desk, workspace.view

    def submit() -> None:
        chosen, words = letter_language.currentData(), remarks.toPlainText()
        with speaking(chosen):
            name = f"{tr('Objection to Clearing Data')} {view.exchange} {view.day}.pdf"
        workspace.save_as(name, lambda path: prepare_letter(desk, view.exchange, view.day, path, chosen, words))

    intro = tr(
        "The letter lists the day's differences with both figures. You sign, seal and deliver it; nothing is sent "
        "from here."
    )
    if view.deadline:
        intro += "\n" + time_left(view.deadline, desk.now())
    dialog = FormDialog(workspace.window, tr("Objection letter"), tr("Save as PDF…"), submit, intro)
    dialog.add(tr("Language"), letter_language := choice("letter_language", LANGUAGES, language()))
    remarks = QPlainTextEdit(placeholderText=tr("Optional: a paragraph of your own"), tabChangesFocus=True)
    remarks.setObjectName("remarks")
    dialog.add(tr("Remarks"), remarks)
    dialog.open()
