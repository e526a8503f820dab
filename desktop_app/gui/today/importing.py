"""From a dropped folder to a stored day, asking only what the files do not tell."""

from datetime import date
from pathlib import Path

from desktop_app.desk import importing
from desktop_app.desk.clearing import Arrival, Imported
from desktop_app.desk.typed import typed_day
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg, listed, tr
from desktop_app.gui.widgets import files
from desktop_app.gui.widgets.basics import choice
from desktop_app.gui.widgets.dialogs import FormDialog, ask_reason
from desktop_app.gui.workspace import Workspace


def choose_and_import(workspace: Workspace) -> None:
    if folder := files.choose_folder(workspace.window, tr("Choose the day's folder")):
        import_folder(workspace, folder)


def import_folder(workspace: Workspace, folder: Path) -> None:
    def read(arrival: Arrival) -> None:
        if arrival.exchange and arrival.day:
            _check_for_changes(workspace, arrival, arrival.exchange, arrival.day)
        else:
            _ask_which_day(workspace, arrival)

    workspace.worker.run(lambda progress: importing.read_arrival(workspace.desk, folder, progress), read)


def _ask_which_day(workspace: Workspace, arrival: Arrival) -> None:
    def submit() -> None:
        day = typed_day(day_field.text(), tr("Trading day"))
        if day is None:
            raise InputError(Msg("Enter the trading day."))
        _check_for_changes(workspace, arrival, exchange.currentData(), day)

    view = workspace.view
    intro = tr("The folder does not say. With the date in a folder's name, this is not asked.")
    dialog = FormDialog(workspace.window, tr("Which day are these files for?"), tr("Import"), submit, intro)
    exchanges = [arrival.exchange] if arrival.exchange else [m.exchange for m in view.firm.memberships]
    exchange = choice("import_exchange", {code: code for code in exchanges}, view.exchange)
    dialog.add(tr("Exchange"), exchange)
    suggestion = arrival.day or (view.day if arrival.exchange in (None, view.exchange) else "")
    day_field = dialog.add_text(tr("Trading day"), "import_day", str(suggestion), "YYYY-MM-DD")
    day_field.setFocus()
    day_field.selectAll()
    dialog.open()


def _check_for_changes(workspace: Workspace, arrival: Arrival, exchange: str, day: date) -> None:
    def store(reason: str) -> None:
        workspace.worker.run(
            lambda progress: importing.import_day(workspace.desk, arrival, exchange, day, reason, progress), stored
        )

    def stored(imported: Imported) -> None:
        workspace.show(exchange, day)
        workspace.screen_wanted.emit("today")
        workspace.announced.emit(str(imported.summary))

    def compared(changed: list[str]) -> None:
        if not changed:
            store("")
            return
        intro = tr(
            "{exchange} {day} is already in the book. These files differ: {names}. The earlier version is kept.",
            exchange=exchange,
            day=day,
            names=listed(changed),
        )
        ask_reason(workspace.window, tr("Store a new version?"), intro, tr("Import"), store)

    workspace.worker.run(lambda _: importing.files_that_would_change(workspace.desk, arrival, exchange, day), compared)
