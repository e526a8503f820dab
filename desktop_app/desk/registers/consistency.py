"""Faults that show only when several registers are seen together."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import pairwise
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from desktop_app.book.models import ConfirmedMove
from desktop_app.clearing.delivery.progress import moment_of
from desktop_app.clearing.guarantee import balance_on
from desktop_app.clearing.treasury.disposal import suspension_on
from desktop_app.clearing.treasury.lots import same_client
from desktop_app.desk.clients.registers import ACCOUNT_LINKS, CLIENT_ACCOUNTS, CLIENT_CASH
from desktop_app.desk.delivery.registers import deliveries_before
from desktop_app.desk.registers.declaration import Register
from desktop_app.desk.registers.rows import registered
from desktop_app.desk.treasury.disposal_registers import BIDS, FROZEN, NOTICES, ROUNDS, SALES, SUSPENSIONS, disposals
from desktop_app.desk.treasury.guarantee_registers import GUARANTEE_ENTRIES
from desktop_app.domain.codes import code_key
from desktop_app.domain.delivery import PAYMENTS, RECEIPTS, DeliveryEvent, Goods, concerns
from desktop_app.domain.disposal import Bid, Sale
from desktop_app.domain.position_transfers import MoveDocument, MovedPosition, PositionMove
from desktop_app.domain.problems import Problem, refuse_if_any
from desktop_app.domain.rules import DayRules
from desktop_app.domain.text import Msg
from desktop_app.reports.wording import moment


def _disposal_faults(session: Session, exchange: str) -> Iterator[Msg]:
    for disposal in disposals(session, exchange):
        notice, rounds = disposal.notice, {(r.asset.lower(), r.round) for r in disposal.rounds}
        for day in (*(r.day for r in disposal.rounds), *(sale.day for sale in disposal.sales)):
            if day < notice.day:
                yield Msg("{day} is before day T, {first}.", day=day, first=notice.day)
            if suspension := suspension_on(disposal, day):
                yield Msg("The disposal is suspended on {day}: {basis}", day=day, basis=suspension.basis)
        records: list[Bid | Sale] = [*disposal.bids, *disposal.sales]
        for record in records:
            if record.round and (record.asset.lower(), record.round) not in rounds:
                yield Msg("There is no round {round} for {asset}.", round=record.round, asset=record.asset)
        for terms in disposal.rounds:
            if not any((f.kind, f.asset.lower()) == ("warrant", terms.asset.lower()) for f in disposal.frozen):
                yield Msg("No warrant of {asset} is frozen under this notice.", asset=terms.asset)


def _guarantee_faults(session: Session, exchange: str) -> Iterator[Msg]:
    entries = registered(session, exchange, GUARANTEE_ENTRIES)
    for entry in entries:
        if balance_on(entries, entry.day) < 0:
            yield Msg("The fund would be overdrawn on {day}.", day=entry.day)


def _client_faults(session: Session, exchange: str) -> Iterator[Msg]:
    accounts = {account.account: account for account in registered(session, exchange, CLIENT_ACCOUNTS)}
    for item in registered(session, exchange, CLIENT_CASH):
        if item.day < (first := accounts[item.account].first):
            yield Msg("Account {account} opens only on {day}.", account=item.account, day=first)


def _link_faults(session: Session, exchange: str) -> Iterator[Msg]:
    links = sorted(
        registered(session, exchange, ACCOUNT_LINKS), key=lambda x: (code_key(x.client or ""), x.ledger or "", x.first)
    )
    for one, other in pairwise(links):
        if (
            same_client(one.client, other.client)
            and one.ledger == other.ledger
            and other.first <= (one.last or date.max)
        ):
            yield Msg(
                "{code} would belong to two accounts on {day}. End the earlier row first.",
                code=one.client or one.ledger,
                day=other.first,
            )


_CHECKS = (
    (_client_faults, (CLIENT_ACCOUNTS, CLIENT_CASH)),
    (_link_faults, (ACCOUNT_LINKS,)),
    (_disposal_faults, (NOTICES, FROZEN, ROUNDS, BIDS, SALES, SUSPENSIONS)),
    (_guarantee_faults, (GUARANTEE_ENTRIES,)),
)


def require_consistent(session: Session, exchange: str, changed: Register[Any]) -> None:
    refuse_if_any(
        Problem(fault) for check, concerned in _CHECKS if changed in concerned for fault in check(session, exchange)
    )


def _delivery_faults(session: Session, rules: DayRules, record: DeliveryEvent | Goods) -> Iterator[Msg]:
    contract = rules.contract(record.contract)
    first_day = rules.calendar.shift(rules.last_trading_day(contract), 1)
    concerned = [p for p in deliveries_before(session, rules.on(first_day)) if concerns(record, p.delivery)]
    if not concerned:
        yield Msg(
            "The book has no such delivery of {contract}. Import its last trading day first, and check the client and "
            "side.",
            contract=contract.code,
        )
    for progress in concerned:
        if sum(goods.lots for goods in progress.goods) > progress.delivery.lots:
            yield Msg("This delivery is of only {lots} lots.", lots=progress.delivery.lots)
        if isinstance(record, Goods):
            continue
        alike = next((kinds for kinds in (PAYMENTS, RECEIPTS) if record.kind in kinds), (record.kind,))
        if sum(event.kind in alike for event in progress.events) > 1:
            yield Msg("This step is already recorded for client {client}.", client=progress.delivery.client)
        if record.day < progress.delivery.last_day:
            yield Msg("{day} is before the last trading day.", day=record.day)
        if record.kind == "paid_in_house" and moment_of(record) > progress.payment_due:
            yield Msg(
                "An in-house transfer had to be applied for by {time}. Record a bank payment, or the exchange's debit.",
                time=moment(progress.payment_due),
            )
        if progress.transferred_on:
            progress.step_on(progress.transferred_on)


def require_fit(session: Session, rules: DayRules, added: Sequence[object], gone: Sequence[object] = ()) -> None:
    """For rows that must fit the cleared days. Those `added` are already stored."""
    faults = [
        fault
        for record in added
        if isinstance(record, DeliveryEvent | Goods)
        for fault in _delivery_faults(session, rules, record)
    ]
    for record in (*added, *gone):
        if isinstance(record, PositionMove | MoveDocument | MovedPosition):
            confirmed = select(ConfirmedMove.id).filter_by(exchange=rules.exchange.code, reference=record.reference)
            if session.scalar(confirmed):
                faults.append(
                    Msg("The lists of {reference} are confirmed, and cannot change.", reference=record.reference)
                )
    refuse_if_any(map(Problem, faults))
