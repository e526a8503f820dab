"""The book's mappings, and blank templates."""

from functools import partial

from PySide6.QtWidgets import QWidget

from desktop_app.desk.files.mappings import read_mapping_file, remove_mapping, save_mapping
from desktop_app.desk.files.templates import save_templates
from desktop_app.desk.system.output import write_file
from desktop_app.domain.labels.columns import TABLE_ROLES
from desktop_app.domain.text import Msg, tr
from desktop_app.gui.mapping.wizard import map_file
from desktop_app.gui.widgets import files
from desktop_app.gui.widgets.basics import button, column, label, panel, row
from desktop_app.gui.widgets.dialogs import ActionForm
from desktop_app.gui.widgets.table import DataTable
from desktop_app.gui.workspace import Workspace
from desktop_app.readers.mapping.model import SUFFIX
from desktop_app.readers.sources.files import read_file
from desktop_app.reports import views

_MAPPINGS = (
    views.text("name", Msg("Mapping's name")),
    views.worded("role", TABLE_ROLES, Msg("This file is")),
    views.text("pattern", Msg("For files named (* is anything)")),
    views.text("exchange", Msg("Exchange")),
)


def mappings_page(workspace: Workspace) -> QWidget:
    desk, saved = workspace.desk, workspace.view.mappings

    def new() -> None:
        if path := files.choose_file(workspace.window, tr("Choose a file to map")):
            map_file(workspace, partial(read_file, path), workspace.refresh)

    def take_in() -> None:
        if path := files.choose_file(workspace.window, tr("Choose a mapping"), f"*{SUFFIX}"):
            workspace.change(lambda _: save_mapping(desk, read_mapping_file(path)))

    def export() -> None:
        if record := table.current():
            source = saved[record["index"]].as_file()
            workspace.save_as(source.path.name, lambda path: write_file(path, source.content))

    def remove() -> None:
        if record := table.current():
            intro = tr("Days that it has read keep their own copy.")
            ActionForm(
                workspace,
                tr("Remove the mapping {name}?", name=record["name"]),
                tr("Remove"),
                lambda: partial(remove_mapping, desk, record["name"]),
                intro,
            ).open()

    def templates() -> None:
        if folder := files.choose_folder(workspace.window, tr("Where to put the files"), "output"):
            workspace.worker.run(lambda _: save_templates(folder), workspace.saved.emit)

    advice = label(
        tr("A mapping says what the columns of a file mean. It is then used for every file of that name."), "muted"
    )
    actions = row(
        button(tr("Map a file…"), "map_file", new, main=True),
        button(tr("Import a mapping…"), "import_mapping", take_in),
        None,
        button(tr("Save blank Excel templates…"), "templates", templates),
    )
    rows = (
        {"index": index, **{field.key: getattr(mapping, field.key) for field in _MAPPINGS}}
        for index, mapping in enumerate(saved)
    )
    more = [
        button(tr("Export for a colleague…"), "export_mapping", export),
        button(tr("Remove…"), "remove_mapping", remove),
    ]
    table = DataTable(
        workspace, "mappings", tr("Mappings and templates"), views.frame_of(rows, _MAPPINGS), _MAPPINGS, more
    )
    return panel(column(advice, actions, table if saved else None))
