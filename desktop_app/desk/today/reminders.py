"""What the day in view says must be done soon."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

import polars as pl

from desktop_app.clearing.outlook import cash_needed
from desktop_app.desk.days.known_items import CLOSED_STATES
from desktop_app.desk.today.overview import Overview
from desktop_app.desk.treasury.duties import treasury_duties
from desktop_app.domain.labels import CASH_KINDS, DISPUTE_STATES
from desktop_app.domain.money import from_fen, grouped
from desktop_app.domain.text import Msg


@dataclass(frozen=True)
class Reminder:
    text: Msg
    # The screen and tab that show it.
    place: str


def reminders(view: Overview, today: date) -> Iterator[Reminder]:
    yield from (Reminder(*duty) for duty in (*view.duties, *treasury_duties(view.treasury, view.rules.on(today))))
    outlook = view.outlook
    for note in view.disputes:
        if note.state not in CLOSED_STATES and note.day != view.day:
            yield Reminder(
                Msg(
                    "Dispute {reference} is still open: {state}.",
                    reference=note.reference,
                    state=DISPUTE_STATES[note.state],
                ),
                "disputes",
            )
    if view.stored and outlook.increases.height:
        ledgers = cash_needed(outlook.increases, view.stored.checked.cleared.ledgers)
        needed = int(ledgers.group_by("ledger").agg(pl.max("needed"))["needed"].sum())
        text = Msg(
            "Margin on today's positions rises by {amount} in the next ten trading days, from {day}. {cash}",
            amount=grouped(from_fen(int(ledgers["increase"].sum()))),
            day=ledgers["day"][0],
            cash=Msg("Have {amount} ready.", amount=grouped(from_fen(needed)))
            if needed
            else Msg("The reserve covers it."),
        )
        yield Reminder(text, "funds/ahead")
    if outlook.expiring.height:
        count, first = outlook.expiring["client"].n_unique(), outlook.expiring["expiry"][0]
        yield Reminder(
            Msg("Options expire from {day}. Clients to remind: {count}.", day=first, count=count),
            "reconciliation/expiry",
        )
    for state in outlook.accruals:
        accrual = state.accrual
        facts = {
            "ledger": accrual.ledger,
            "kind": CASH_KINDS[accrual.kind],
            "last": accrual.last,
            "amount": grouped(accrual.amount),
        }
        if accrual.days_missing or not state.is_over or view.day > state.due_by or state.settled == accrual.amount:
            continue
        if state.settled:
            text = Msg(
                "Ledger {ledger}, {kind} to {last}: {booked} was booked, but {amount} accrued.",
                booked=grouped(state.settled),
                **facts,
            )
        else:
            text = Msg("Ledger {ledger}, {kind} to {last}: {amount} has accrued and is not yet booked.", **facts)
        yield Reminder(text, "funds/accruals")
