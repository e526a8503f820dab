"""A margin call, and the one click that turns it into a deposit request."""

from collections.abc import Iterator, Mapping
from functools import partial

from PySide6.QtWidgets import QWidget

from desktop_app.clearing.treasury.position import shortfall
from desktop_app.desk.treasury.requests import draft_request
from desktop_app.desk.treasury.view import margin_call_texts
from desktop_app.domain.money import ZERO, grouped
from desktop_app.domain.text import sentences, tr
from desktop_app.gui.requests.form import RequestForm
from desktop_app.gui.widgets.basics import button, card, label, row
from desktop_app.gui.workspace import Workspace
from desktop_app.reports import wording


def _request_deposit(workspace: Workspace, texts: Mapping[str, str]) -> None:
    if texts["account"]:
        draft = partial(draft_request, workspace.desk, workspace.view.exchange, "deposit", texts)
        workspace.change(lambda _: draft(), lambda _: workspace.screen_wanted.emit("funds/requests"))
    else:
        RequestForm(workspace, "deposit", texts).open()


def margin_call_cards(workspace: Workspace) -> Iterator[QWidget]:
    view = workspace.view
    if view.stored is None or view.stored.stale:
        return
    for funds in view.stored.checked.cleared.ledgers:
        words = wording.margin_call(funds, view.stored.checked.rules)
        now = next(
            (n for n in view.treasury.ledgers if (n.funds.ledger, n.closed_on) == (funds.ledger, view.day)), None
        )
        owed = now.to_pay if now else ZERO
        if owed > shortfall(funds):
            words = sentences(
                [
                    words,
                    tr(
                        "By the exchange's figures, ledger {ledger} is {amount} short.",
                        ledger=funds.ledger,
                        amount=grouped(owed),
                    ),
                ]
            ).strip()
        if not words:
            continue
        line = row(label(words, "heading", "margin_call"))
        line.setStretch(0, 1)
        notes = []
        if now and owed:
            request = partial(_request_deposit, workspace, margin_call_texts(now))
            line.addWidget(
                button(tr("Request a deposit of {amount}", amount=grouped(owed)), "meet_call", request, main=True)
            )
            if not funds.margin_call and (dollars := now.standing.position.forced_conversion()):
                notes.append(label(tr("That would take about USD {amount}.", amount=grouped(dollars)), "muted"))
        elif now:
            notes.append(label(tr("Deposits that are done or requested cover it."), "muted"))
        yield card(line, *notes, tone="attention")
