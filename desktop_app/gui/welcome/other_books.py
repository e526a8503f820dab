"""Opening a shared book, and restoring one."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from desktop_app.desk.desk import Clock, Desk
from desktop_app.desk.keeping.backups import BookPlace, database_location, restore
from desktop_app.desk.system.migration import BackupFolderNeeded
from desktop_app.desk.system.progress import Progress
from desktop_app.domain.text import sentences, tr
from desktop_app.gui.preferences import preference
from desktop_app.gui.widgets import files
from desktop_app.gui.widgets.dialogs import FormDialog
from desktop_app.gui.worker import Worker


def ask_for_database(
    window: QWidget,
    worker: Worker,
    title: str,
    intro: str,
    work: Callable[[BookPlace, Progress], Desk],
    done: Callable[[Desk], object],
) -> None:
    def submit() -> None:
        location = database_location(url.text(), password.text())
        dialog.submit_through(worker, partial(work, location), done)

    dialog = FormDialog(window, title, tr("Go on"), submit, intro)
    last = preference("book")
    url = dialog.add_text(tr("Address"), "url", last if "://" in last else "", "postgresql://user@host/database")
    password = dialog.add_secret(
        tr("Database password"), "database_password", tr("It is not stored. Blank: from PostgreSQL's password file")
    )
    dialog.setMinimumWidth(620)
    dialog.open()


def ask_to_restore(
    window: QWidget, worker: Worker, done: Callable[[BookPlace], object], snapshot: Path | None = None
) -> None:
    snapshot = snapshot or files.choose_file(window, tr("Restore a backup…"), "*.snapshot")
    if snapshot and (target := files.choose_save_path(window, f"restored-{snapshot.stem}.book")):
        worker.run(partial(restore, snapshot, target), done)


def ask_for_backup_folder(
    window: QWidget,
    needed: BackupFolderNeeded,
    open_desk: Callable[[Callable[[Progress], Desk]], None],
    clock: Clock | None,
) -> None:
    def choose() -> None:
        if folder := files.choose_folder(dialog, verb, "output"):
            dialog.accept()
            open_desk(lambda _: Desk(needed.location, clock=clock, backup_to=folder))

    verb, advice = tr("Choose another folder…"), tr("Choose another folder for this one backup.")
    dialog = FormDialog(window, tr("Back up before the upgrade"), verb, choose, sentences([*needed.problems, advice]))
    dialog.closes_on_submit = False
    dialog.open()
