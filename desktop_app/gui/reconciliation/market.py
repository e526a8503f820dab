"""The settlement prices as recomputed, and the rates that the day used."""

from PySide6.QtWidgets import QWidget

from desktop_app.clearing.rate_checks import rate_words
from desktop_app.desk.days.rule_changes import expect_rates, is_news
from desktop_app.domain import labels
from desktop_app.domain.money import percent
from desktop_app.domain.text import Msg, tr
from desktop_app.gui.reconciliation.entries import entry_button
from desktop_app.gui.widgets.basics import button, column, label, note_page, panel
from desktop_app.gui.widgets.dialogs import ask_reason
from desktop_app.gui.widgets.table import DataTable
from desktop_app.gui.workspace import Workspace
from desktop_app.reconcile.day import CheckedDay
from desktop_app.reports import views, wording
from desktop_app.reports.views import Row
from desktop_app.reports.workings.market import price_working
from desktop_app.reports.workings.parts import rate_source

_STATES = {
    "below_step": Msg("Below the step"),
    "unexpected": Msg("Not as expected"),
    "as_expected": Msg("As expected"),
    "no_expectation": Msg("No expected rate"),
}
_RATES = (
    views.text("contract"),
    views.worded("hedge", labels.HEDGES),
    views.worded("part", labels.RATE_PARTS, Msg("Item")),
    views.text("used", Msg("Rate used")),
    views.text("expected", Msg("Expected")),
    views.text("floor", Msg("Step or minimum")),
    views.worded("state", _STATES, Msg("Reconciliation")),
    views.text("source", Msg("Source")),
)


def prices_page(workspace: Workspace, day: CheckedDay) -> QWidget:
    if not day.prices:
        advice = tr(
            "To have the settlement prices recomputed, add the exchange's daily quotes file to the folder. Closing "
            "quotes and the market's trades can be added too."
        )
        return note_page(advice, entry_button(workspace, tr("Enter a price…"), "prices"))

    def chosen() -> Row | None:
        return (record := table.current()) and {"contract": record["contract"]}

    order = list(labels.PRICE_VERDICTS)
    checks = sorted(day.prices, key=lambda check: order.index(check.verdict))
    actions = [
        entry_button(workspace, tr("Enter a quote or an adjustment…"), "quotes", chosen),
        entry_button(workspace, tr("Enter a price…"), "prices", chosen),
    ]
    table: DataTable = DataTable(
        workspace,
        "prices",
        tr("Settlement prices"),
        views.price_frame(checks),
        views.PRICES,
        actions,
        lambda row, _: price_working(checks[row["index"]], day.rules),
    )
    return panel(column(label(wording.price_summary(checks), name="price_summary"), table))


def rates_page(workspace: Workspace, day: CheckedDay) -> QWidget:
    def expect() -> None:
        intro = tr("From {day}, the rule tables will expect the published rates that differ.", day=day.rules.day)
        ask_reason(
            workspace.window,
            tr("Expect the published rates?"),
            intro,
            tr("Save"),
            lambda reason: workspace.change(lambda _: expect_rates(workspace.desk, day, reason)),
        )

    checks = sorted(workspace.view.outlook.rates, key=lambda check: list(_STATES).index(check.state))
    rows = (
        {
            **{name: getattr(check, name) for name in ("contract", "hedge", "part", "state")},
            "used": str(rate_words(check.used, check.part)),
            "expected": check.expected and str(rate_words(check.expected, check.part)),
            "floor": percent(check.floor) if check.floor else None,
            "source": rate_source(check.used, check.part, day.rules.contract(check.contract), day.rules),
        }
        for check in checks
    )
    actions = [entry_button(workspace, tr("Enter a rate…"), "rates", lambda: table.current())]
    if any(map(is_news, checks)):
        actions.append(button(tr("Expect the published rates…"), "expect_rates", expect))
    table: DataTable = DataTable(workspace, "rates", tr("Rates"), views.frame_of(rows, _RATES), _RATES, actions)
    return table
