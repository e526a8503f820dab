"""The buttons that preview, print and save any statement."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QPushButton

from desktop_app.desk.statements.issuing import issue_statement, preview_statement, save_statement
from desktop_app.desk.statements.orders import Order
from desktop_app.domain.text import language, speaking, tr
from desktop_app.gui.widgets.basics import button
from desktop_app.gui.widgets.preview import show_preview
from desktop_app.gui.workspace import Workspace


def statement_buttons(
    workspace: Workspace, name: str, order: Callable[[], Order | None], words: Callable[[], str] = language
) -> list[QPushButton]:
    desk = workspace.desk

    def preview() -> None:
        if chosen := order():
            code = words()
            show = partial(show_preview, workspace, chosen.name, issue=partial(issue_statement, desk, chosen, code))
            workspace.worker.run(lambda _: preview_statement(desk, chosen, code), show)

    def save(suffix: str) -> None:
        if chosen := order():
            with speaking(code := words()):
                file_name = chosen.name + suffix
            workspace.save_as(file_name, partial(save_statement, desk, chosen, code))

    return [
        button(tr("Preview and print…"), f"{name}_preview", preview),
        button(tr("Save as PDF…"), f"{name}_pdf", partial(save, ".pdf")),
        button(tr("Save as Excel…"), f"{name}_excel", partial(save, ".xlsx")),
    ]
