"""The letters that have been prepared for this exchange."""

import polars as pl
from PySide6.QtWidgets import QLayout

from desktop_app.desk.documents import save_letter_copy
from desktop_app.domain.text import LANGUAGES, Msg, tr
from desktop_app.gui.widgets.basics import button, card, column, label, row
from desktop_app.gui.widgets.screen import Screen
from desktop_app.gui.widgets.table import DataTable
from desktop_app.reports import views
from desktop_app.reports.wording import moment

_LETTERS = (
    views.text("reference", Msg("Reference")),
    views.text("day", Msg("Trading day")),
    views.count("version", Msg("Version")),
    views.text("language", Msg("Language")),
    views.text("author", Msg("Prepared by")),
    views.text("created_at", Msg("Time")),
)


class DisputesScreen(Screen):
    def build(self) -> QLayout:
        workspace = self.workspace
        if not workspace.view.letters:
            advice = label(
                tr("When a day differs, prepare the objection from Today. A copy of each letter is kept here.")
            )
            go = button(tr("Go to Today"), "go_to_today", lambda: workspace.screen_wanted.emit("today"), main=True)
            return column(card(label(tr("No objection has been prepared"), "heading"), advice, row(go, None)), None)

        def save_copy() -> None:
            if letter := table.current():
                reference = letter["reference"]
                workspace.save_as(f"{reference}.pdf", lambda path: save_letter_copy(workspace.desk, reference, path))

        frame = pl.DataFrame(
            vars(note)
            | {"day": str(note.day), "language": LANGUAGES[note.language], "created_at": moment(note.created_at)}
            for note in workspace.view.letters
        )
        copy = button(tr("Save a copy of the letter…"), "save_letter_copy", save_copy, main=True)
        table = DataTable(workspace, "letters", tr("Objection letters"), frame, _LETTERS, [copy])
        return column(label(tr("Objection letters"), "title"), table)
