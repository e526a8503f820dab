"""After an upgrade: the days that this release would clear differently."""

from functools import partial

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QWidget

from desktop_app.desk.days.importing import clear_stale_days
from desktop_app.desk.days.restatement_words import next_step, what_would_change
from desktop_app.desk.days.restatements import DAMAGED, Restatement
from desktop_app.desk.system.progress import Progress
from desktop_app.domain.text import sentences, tr
from desktop_app.gui.widgets.basics import button, card, label, row
from desktop_app.gui.widgets.dialogs import show_in_dialog
from desktop_app.gui.widgets.listing import listing
from desktop_app.gui.workspace import Workspace
from desktop_app.reconcile.causes.model import named
from desktop_app.reports.document import Table, Value

_MOST_ON_TODAY = 3


def _title() -> str:
    return tr("Days that this release would clear differently")


def _clear_again(workspace: Workspace, exchanges: list[str]) -> None:
    def clear(progress: Progress) -> None:
        for exchange in exchanges:
            clear_stale_days(workspace.desk, exchange, progress)

    workspace.change(clear)


def _show_all(workspace: Workspace, found: list[Restatement]) -> None:
    def go_to_day() -> None:
        if record := table.current():
            dialog.accept()
            workspace.show(found[record["index"]].exchange, found[record["index"]].day)

    rows: list[list[Value]] = [[r.exchange, r.day, sentences([what_would_change(r), next_step(r)])] for r in found]
    headings = [tr("Exchange"), tr("Trading day"), tr("What would change")]
    table = listing(workspace, "restatements", Table(headings, rows, _title()))
    table.wrap_column("c2")
    go = button(tr("Show that day"), "go_to_day", go_to_day)
    dialog = show_in_dialog(workspace.window, _title(), table, QSize(1100, 520), [go])


def upgrade_card(workspace: Workspace) -> QWidget | None:
    """Days that can be cleared again come first, then the latest."""
    review = workspace.view.upgrade
    found = sorted(review.restatements, key=lambda restated: restated.hindrance is not None)
    waiting = (
        [label(tr("Days cleared by another release are being compared with this one."), "muted", "upgrade_waiting")]
        if review.waiting
        else []
    )
    if review.is_damaged:
        return card(label(str(DAMAGED), "heading", "upgrade_damage"), tone="attention")
    if not found:
        return card(*waiting) if waiting else None
    heading = label(tr("{label}: {value}", label=_title(), value=len(found)), "heading", "upgrade", wrap=False)
    top = row(heading, None, button(tr("See them all…"), "see_restatements", partial(_show_all, workspace, found)))
    if exchanges := sorted({restated.exchange for restated in found if not restated.hindrance}):
        clear = partial(_clear_again, workspace, exchanges)
        top.addWidget(button(tr("Clear the unsigned days again"), "clear_restated", clear, main=True))
    # Those that must stay may be there for years, so they take no room unless they are in view.
    shown = [r for r in found if not r.is_signed or r is workspace.view.restatement][:_MOST_ON_TODAY]
    lines = [
        label(sentences([f"{r.exchange} {r.day} ", what_would_change(r), next_step(r)]), name="restatement")
        for r in shown
    ]
    if signed := [f"{r.exchange} {r.day}" for r in found if r.is_signed and r not in shown]:
        words = tr("Signed off, and staying as they are until reopened: {days}.", days=named(signed))
        lines.append(label(words, "muted", "signed_restatements"))
    return card(top, *lines, *waiting, tone="attention" if exchanges else "")
