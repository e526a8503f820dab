"""A margin call, and the one click that turns it into a deposit request."""

from collections.abc import Iterator, Mapping
from functools import partial

from PySide6.QtWidgets import QWidget

from desktop_app.clearing.treasury.calls import CallState, shortfall
from desktop_app.desk.treasury.owing import awaited_words, intraday_words
from desktop_app.desk.treasury.requests import draft_request
from desktop_app.desk.treasury.view import LedgerNow, margin_call_texts
from desktop_app.domain.money import grouped, money_text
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


def _call_card(workspace: Workspace, words: str, now: LedgerNow | None, call: CallState | None) -> QWidget:
    line, notes = row(label(words, "heading", "margin_call")), []
    line.setStretch(0, 1)
    if now and call and call.to_pay:
        request = partial(_request_deposit, workspace, margin_call_texts(now) | {"amount": money_text(call.to_pay)})
        caption = tr("Request a deposit of {amount}", amount=grouped(call.to_pay))
        line.addWidget(button(caption, "meet_call", request, main=True))
        is_in_rmb_only = not (call.intraday or now.at_close.margin_call)
        if is_in_rmb_only and (dollars := now.standing.projection.forced_conversion()):
            notes.append(label(tr("That would take about USD {amount}.", amount=grouped(dollars)), "muted"))
    elif call and call.unpaid:
        notes.append(label(str(awaited_words(call)), "muted", "call_awaits"))
    elif call:
        notes.append(label(tr("It has been met."), "muted"))
    return card(line, *notes, tone="attention" if call is None or call.unpaid else "")


def margin_call_cards(workspace: Workspace) -> Iterator[QWidget]:
    view = workspace.view
    for now in view.treasury.ledgers:
        for call in (call for call in now.standing.calls if call.intraday):
            yield _call_card(workspace, str(intraday_words(call, workspace.desk.now())), now, call)
    if view.stored is None or view.stored.stale:
        return
    rules, latest = (
        view.stored.checked.rules,
        {n.funds.ledger: n for n in view.treasury.ledgers if n.closed_on == view.day},
    )
    for funds in view.stored.checked.cleared.ledgers:
        words, ledger = [wording.margin_call(funds, rules)], latest.get(funds.ledger)
        at_close = next((call for call in ledger.standing.calls if not call.intraday), None) if ledger else None
        if at_close and at_close.amount > shortfall(funds, rules.exchange):
            said = {"ledger": funds.ledger, "amount": grouped(at_close.amount)}
            words.append(tr("By the exchange's figures, ledger {ledger} is {amount} short.", **said))
        if any(words):
            yield _call_card(workspace, sentences(filter(None, words)), ledger, at_close)
