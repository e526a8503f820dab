"""Backups, verifying, the inspection export, and moving the book."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QWidget

from desktop_app.desk.days.restatement_words import restatement_line
from desktop_app.desk.desk import Desk
from desktop_app.desk.keeping.backups import back_up_now, choose_backup_folder, list_backups, move_book
from desktop_app.desk.keeping.inspection_export import export_for_inspection
from desktop_app.desk.keeping.verification import Verified, verdict_of, verify
from desktop_app.desk.system.snapshots import Snapshot
from desktop_app.domain.calendar import month_start
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg, tr
from desktop_app.domain.typed import typed_day
from desktop_app.gui.welcome.other_books import ask_for_database, ask_to_restore
from desktop_app.gui.widgets import files
from desktop_app.gui.widgets.basics import button, card, column, label, panel, row
from desktop_app.gui.widgets.dialogs import FormDialog, show_in_dialog
from desktop_app.gui.widgets.documents import BlockView
from desktop_app.gui.widgets.listing import listing, loading
from desktop_app.gui.widgets.table import DataTable
from desktop_app.gui.workspace import Workspace
from desktop_app.reports.document import Block, Notice, Paragraph, Table, Value
from desktop_app.reports.wording import moment

_MOST_FAULTS_SHOWN = 200


def _verify(workspace: Workspace) -> None:
    def show(verified: Verified) -> None:
        blocks: list[Block] = [
            *(Notice(str(sentence)) for sentence in verdict_of(verified)),
            *(Paragraph(str(fault)) for fault in verified.faults[:_MOST_FAULTS_SHOWN]),
            *(Paragraph(restatement_line(restated)) for restated in verified.restatements),
        ]
        show_in_dialog(workspace.window, tr("Verify the book"), BlockView("verified", blocks), QSize(820, 360))

    workspace.change(lambda progress: verify(workspace.desk, progress=progress), show)


def _ask_to_export(workspace: Workspace) -> None:
    def submit() -> None:
        first, last = (typed_day(box.text(), box.accessibleName()) for box in boxes)
        if first is None or last is None:
            raise InputError(Msg("Give both days."))
        if folder := files.choose_folder(dialog, title, "output"):
            dialog.submit_through(
                workspace.worker,
                partial(export_for_inspection, workspace.desk, first, last, folder),
                workspace.saved.emit,
            )

    title, day = tr("Export for an inspection…"), workspace.view.day
    dialog = FormDialog(
        workspace.window,
        title,
        tr("Go on"),
        submit,
        tr("The original files, results, letters and audit trail, as they are or as CSV, with checksums."),
    )
    boxes = [
        dialog.add_text(tr("From"), "first", str(month_start(day))),
        dialog.add_text(tr("Until"), "last", str(day)),
    ]
    dialog.open()


def safekeeping_page(workspace: Workspace) -> QWidget:
    desk, window, worker = workspace.desk, workspace.window, workspace.worker

    def choose() -> None:
        if folder := files.choose_folder(window, tr("Choose the backup folder…"), "output"):
            workspace.change(lambda _: choose_backup_folder(desk, folder))

    def move() -> None:
        intro = tr("The database must exist and be empty. Afterwards this copy can only be read.")
        ask_for_database(
            window,
            worker,
            tr("Move to PostgreSQL…"),
            intro,
            lambda location, progress: Desk(move_book(desk, location, progress), clock=desk.now),
            workspace.desk_wanted.emit,
        )

    def told(location: object) -> None:
        workspace.announced.emit(tr("Restored as {path}. Open it from Settings, Firm.", path=location))

    def build(found: tuple[Path, list[Snapshot]]) -> QWidget:
        folder, snapshots = found

        def restore_chosen() -> None:
            record = table.current()
            ask_to_restore(window, worker, told, snapshots[record["index"]].path if record else None)

        actions = [
            button(tr("Back up now"), "back_up", lambda: workspace.change(partial(back_up_now, desk, None)), main=True),
            button(tr("Restore a backup…"), "restore", restore_chosen),
            button(tr("Choose the backup folder…"), "backup_folder", choose),
        ]
        rows: list[list[Value]] = [[moment(snapshot.made_at), snapshot.head] for snapshot in snapshots]
        table: DataTable = listing(
            workspace, "backups", Table([tr("Time"), tr("Events held")], rows, tr("Backups")), actions
        )
        tools = row(
            button(tr("Verify the book"), "verify", partial(_verify, workspace)),
            button(tr("Export for an inspection…"), "export_period", partial(_ask_to_export, workspace)),
            *([button(tr("Move to PostgreSQL…"), "move_book", move)] if desk.path and not desk.is_practice else []),
            None,
        )
        advice = label(
            tr("A backup is made after each sign-off, in {path}. Choose a folder on another disk.", path=folder),
            "muted",
        )
        layout = column(card(tools), advice, table)
        layout.setStretch(2, 1)
        return panel(layout)

    return loading(workspace, partial(list_backups, desk), build)
