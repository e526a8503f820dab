"""Margin that will rise in the next ten trading days, and interest and the collateral fee as they accrue."""

from PySide6.QtWidgets import QWidget

from desktop_app.clearing.outlook import cash_needed, days_ahead
from desktop_app.desk.treasury.accruals import book_accrual
from desktop_app.domain import labels
from desktop_app.domain.money import to_fen
from desktop_app.domain.text import Msg, sentences, tr
from desktop_app.gui.settings.rules import ask_for_change
from desktop_app.gui.widgets.basics import button, column, label, note_page, panel
from desktop_app.gui.widgets.table import DataTable
from desktop_app.gui.workspace import Workspace
from desktop_app.reconcile.day import CheckedDay
from desktop_app.reports import views
from desktop_app.reports.workings.funds import accrual_working, increase_working

_DAY, _INCREASE = views.text("day", Msg("At the settlement of")), views.money("increase", Msg("More margin"))
_BY_LEDGER = (
    _DAY,
    views.text("ledger"),
    _INCREASE,
    views.money("reserve", Msg("Reserve after it")),
    views.money("needed", Msg("Cash to have ready")),
)
_BY_CLIENT = (
    _DAY,
    views.text("ledger"),
    views.text("client"),
    views.worded("reason", labels.INCREASE_REASONS, Msg("Reason")),
    views.text("contracts", Msg("Contract")),
    _INCREASE,
)
_ACCRUALS = (
    views.text("ledger"),
    views.worded("kind", labels.CASH_KINDS, Msg("Kind")),
    views.text("period", Msg("Period")),
    views.money("accrued", Msg("Accrued")),
    views.count("missing", Msg("Days not counted")),
    views.money("settled", Msg("Booked")),
    views.money("difference", Msg("Booked less accrued")),
)


def ahead_page(workspace: Workspace, day: CheckedDay) -> QWidget:
    increases, rules = workspace.view.outlook.increases, workspace.view.rules
    horizon = tr("Trading days looked ahead: {count}.", count=len(days_ahead(rules)))
    if increases.is_empty():
        return note_page(
            sentences([tr("No step and no end of offsetting raises the margin on today's positions."), horizon])
        )
    note = sentences([tr("At today's positions and prices."), horizon])
    by_ledger = DataTable(
        workspace, "ahead_ledgers", tr("Margin ahead"), cash_needed(increases, day.cleared.ledgers), _BY_LEDGER
    )
    by_client = DataTable(
        workspace,
        "ahead_clients",
        tr("Margin ahead"),
        increases,
        _BY_CLIENT,
        explain=lambda row, _: increase_working(row, rules),
    )
    layout = column(label(note, "muted"), by_ledger, by_client)
    layout.setStretchFactor(by_ledger, 2)
    layout.setStretchFactor(by_client, 3)
    return panel(layout)


def accruals_page(workspace: Workspace) -> QWidget:
    desk, view = workspace.desk, workspace.view
    states = view.outlook.accruals

    def book() -> None:
        if record := table.current():
            due = states[record["index"]].accrual
            workspace.change(lambda _: book_accrual(desk, view.exchange, view.day, due.ledger, due.kind, due.last))

    set_rate = button(
        tr("Set the interest rate…"),
        "set_interest",
        lambda: ask_for_change(workspace, "exchange", view.exchange, ["interest_rate"]),
    )
    has_rate = view.rules.exchange.interest_rate is not None
    note = (
        tr("Interest is credited each quarter, and the collateral fee is collected each month.")
        if has_rate
        else tr("The exchange announces the interest rate. Enter it, and interest accrues from its effective date.")
    )
    if not states:
        return note_page(note, set_rate)
    rows = (
        {
            "index": index,
            "ledger": state.accrual.ledger,
            "kind": state.accrual.kind,
            "period": f"{state.accrual.first} – {state.accrual.last}",
            "accrued": to_fen(state.accrual.amount),
            "missing": state.accrual.days_missing,
            "settled": to_fen(state.settled) or None,
            "difference": to_fen(state.settled - state.accrual.amount)
            if state.settled and not state.accrual.days_missing
            else None,
        }
        for index, state in enumerate(states)
    )
    actions = [button(tr("Book it on {day}", day=view.day), "book_accrual", book), set_rate]
    table = DataTable(
        workspace,
        "accruals",
        tr("Interest and collateral fee"),
        views.frame_of(rows, _ACCRUALS),
        _ACCRUALS,
        actions,
        lambda row, _: accrual_working(states[row["index"]].accrual, view.rules),
    )
    return panel(column(label(note, "muted"), table))
