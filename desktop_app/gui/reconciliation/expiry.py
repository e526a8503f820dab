"""What was exercised, assigned or settled in cash today, and the clients to remind of options that will expire."""

from functools import partial

from PySide6.QtWidgets import QWidget

from desktop_app.domain import labels
from desktop_app.domain.tables import ACCOUNT_KEY
from desktop_app.domain.text import Msg, tr
from desktop_app.gui.reconciliation.entries import entry_button
from desktop_app.gui.widgets.basics import column, label, note_page, panel, row
from desktop_app.gui.widgets.table import DataTable
from desktop_app.gui.workspace import Workspace
from desktop_app.reconcile.day import CheckedDay
from desktop_app.reports import views
from desktop_app.reports.workings.funds import charge_working
from desktop_app.reports.workings.positions import movement_working

_OUTLOOKS = {
    "physical": Msg("In the money: becomes a future"),
    "cash": Msg("In the money: settles in cash"),
    "lapses": Msg("Not in the money: lapses"),
    "unknown": Msg("No underlying price"),
}
_EXPIRING = (
    views.text("expiry", Msg("Expires")),
    *(views.text(name) for name in ACCOUNT_KEY),
    views.worded("hedge", labels.HEDGES),
    views.count("long"),
    views.count("short"),
    views.price("underlying", Msg("Underlying price")),
    views.worded("outlook", _OUTLOOKS, Msg("At today's price")),
)


def expiry_page(workspace: Workspace, day: CheckedDay) -> QWidget:
    enter = entry_button(workspace, tr("Enter an exercise or assignment…"), "exercises")
    movements, expiring = day.cleared.movements, workspace.view.outlook.expiring
    if movements.is_empty() and expiring.is_empty():
        return note_page(
            tr("Nothing was exercised or settled today, and no option held expires in the next ten trading days."),
            enter,
        )
    layout = column(row(enter, None))
    if movements.height:
        layout.addWidget(
            DataTable(
                workspace,
                "movements",
                tr("Exercise and expiry"),
                movements,
                views.MOVEMENTS,
                explain=partial(movement_working, day),
            )
        )
    if expiring.height:
        layout.addWidget(label(title := tr("Clients to remind before expiry"), "heading"))
        layout.addWidget(DataTable(workspace, "expiring", title, expiring, _EXPIRING))
    return panel(layout)


def charges_page(workspace: Workspace, day: CheckedDay) -> QWidget:
    enter = entry_button(workspace, tr("Enter orders and cancels…"), "messages")
    if day.cleared.charges.is_empty():
        return note_page(
            tr(
                "There is no order fee or fee reduction today. Order fees come from a messages table or an entry; "
                "reductions from the rates."
            ),
            enter,
        )
    return DataTable(
        workspace,
        "charges",
        tr("Other charges"),
        day.cleared.charges,
        views.CHARGES,
        [enter],
        lambda row, _: charge_working(day, row),
    )
