"""Shows a document's blocks on the screen."""

from collections.abc import Iterable
from functools import partial

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QTextBrowser

from desktop_app.desk.system.output import save_document
from desktop_app.domain.text import tr
from desktop_app.gui.widgets.basics import button
from desktop_app.gui.widgets.dialogs import show_in_dialog
from desktop_app.gui.workspace import Workspace
from desktop_app.reports.document import Block, Document
from desktop_app.reports.html import render_html


class BlockView(QTextBrowser):
    def __init__(self, name: str, blocks: Iterable[Block] = ()) -> None:
        super().__init__(openLinks=False)
        self.setObjectName(name)
        self.document().setDocumentMargin(10)
        self.show_blocks(blocks)

    def sizeHint(self) -> QSize:
        return QSize(300, 90)

    def show_blocks(self, blocks: Iterable[Block], *, wrap_cells: bool = True) -> None:
        self.document().setDefaultStyleSheet("" if wrap_cells else "td { white-space: nowrap }")
        self.setHtml(render_html(blocks))


def show_working(workspace: Workspace, document: Document | None) -> None:
    if document is None:
        workspace.announced.emit(tr("We have no record of this, so there is no calculation to show."))
        return

    def save(suffix: str) -> None:
        name = f"{document.title} {workspace.view.exchange} {workspace.view.day}{suffix}"
        workspace.save_as(name, lambda path: save_document(document, path))

    buttons = [
        button(tr("Save as PDF…"), "workings_pdf", partial(save, ".pdf")),
        button(tr("Save as Excel…"), "workings_excel", partial(save, ".xlsx")),
    ]
    view = BlockView("workings", (block for part in document.parts for block in part.blocks))
    show_in_dialog(workspace.window, document.title, view, QSize(1050 if document.landscape else 860, 600), buttons)
