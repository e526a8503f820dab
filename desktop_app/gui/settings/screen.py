"""The firm's set-up, and who did what."""

from functools import partial

import polars as pl
from PySide6.QtWidgets import QLayout, QWidget

from desktop_app import __version__
from desktop_app.desk.clients.clearing import switch_clients
from desktop_app.desk.days.history import list_events
from desktop_app.desk.files.mappings import list_mappings
from desktop_app.desk.firm.setup import save_firm
from desktop_app.domain.deadline import READINGS
from desktop_app.domain.text import Msg, listed, tr
from desktop_app.gui.mapping.saved import mappings_page
from desktop_app.gui.settings.firm_dialog import edit_firm
from desktop_app.gui.settings.people import people_page, proposals_page
from desktop_app.gui.settings.rules import RulesPage
from desktop_app.gui.settings.safekeeping import safekeeping_page
from desktop_app.gui.widgets.basics import button, card, column, label, panel, row
from desktop_app.gui.widgets.listing import loading
from desktop_app.gui.widgets.screen import Screen
from desktop_app.gui.widgets.table import DataTable
from desktop_app.gui.workspace import Workspace
from desktop_app.reports import views

_EVENTS = (
    views.count("number", Msg("Number")),
    views.text("at", Msg("Time")),
    views.text("actor", Msg("User")),
    views.text("summary", Msg("What was done")),
    views.text("digest", Msg("Digest")),
)


class SettingsScreen(Screen):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._chosen_rules: dict[str, str] = {}

    def build(self) -> QLayout:
        rules = partial(RulesPage, self.workspace, self._chosen_rules)
        return column(
            self.tabs(
                firm=(tr("Firm"), self._firm_page),
                rules=(tr("Rules"), rules),
                files=(tr("Mappings and templates"), partial(mappings_page, self.workspace)),
                people=(tr("People"), partial(people_page, self.workspace)),
                approvals=(tr("Approvals"), partial(proposals_page, self.workspace)),
                safekeeping=(tr("Backups"), partial(safekeeping_page, self.workspace)),
                audit=(tr("Audit trail"), self._audit_page),
            )
        )

    def _firm_page(self) -> QWidget:
        workspace, firm = self.workspace, self.workspace.view.firm

        def edit() -> None:
            edit_firm(
                workspace.window,
                workspace.worker,
                firm,
                partial(save_firm, workspace.desk),
                lambda _: workspace.refresh(),
                partial(list_mappings, workspace.desk),
            )

        lines = [
            tr(
                "{exchange}: member {number}; ledgers {ledgers}",
                exchange=m.exchange,
                number=m.member_number,
                ledgers=listed(x.code for x in m.ledgers),
            )
            for m in firm.memberships
        ]
        lines.append(tr("Objection deadline: {reading}.", reading=READINGS[firm.deadline_reading]))
        change = button(tr("Change the firm and its ledgers…"), "edit_firm", edit)
        other = button(tr("Open another book…"), "go_to_welcome", lambda: workspace.screen_wanted.emit("welcome"))
        is_on = workspace.view.clears_clients
        clients = button(
            tr("Stop clearing our clients here") if is_on else tr("Clear our own clients here too"),
            "switch_clients",
            lambda: workspace.change(lambda _: switch_clients(workspace.desk, not is_on)),
        )
        book = card(
            label(tr("This book"), "heading"),
            label(str(workspace.desk.location)),
            label(f"{tr('Clearing Desk')} {__version__}", "muted"),
            row(other, None),
        )
        return panel(
            column(card(label(firm.name, "heading"), *map(label, lines), row(change, clients, None)), book, None)
        )

    def _audit_page(self) -> QWidget:
        def load() -> pl.DataFrame:
            rows = [
                (e.number, f"{e.at:%Y-%m-%d %H:%M:%S}", e.actor, str(e.summary), e.digest)
                for e in list_events(self.workspace.desk)
            ]
            return pl.DataFrame(rows, schema=[field.key for field in _EVENTS], orient="row")

        return loading(
            self.workspace, load, lambda frame: DataTable(self.workspace, "audit", tr("Audit trail"), frame, _EVENTS)
        )
