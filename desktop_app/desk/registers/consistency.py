"""Faults that show only when several registers are seen together."""

from collections.abc import Iterator
from typing import Any

from sqlalchemy.orm import Session

from desktop_app.clearing.guarantee import balance_on
from desktop_app.clearing.treasury.disposal import suspension_on
from desktop_app.desk.registers.disposal import BIDS, FROZEN, NOTICES, ROUNDS, SALES, SUSPENSIONS
from desktop_app.desk.registers.guarantee import GUARANTEE_ENTRIES
from desktop_app.desk.registers.rows import registered
from desktop_app.desk.treasury.disposals import disposals
from desktop_app.domain.disposal import Bid, Sale
from desktop_app.domain.problems import Problem, refuse_if_any
from desktop_app.domain.text import Msg
from desktop_app.readers.registers import Register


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


_CHECKS = (
    (_disposal_faults, (NOTICES, FROZEN, ROUNDS, BIDS, SALES, SUSPENSIONS)),
    (_guarantee_faults, (GUARANTEE_ENTRIES,)),
)


def require_consistent(session: Session, exchange: str, changed: Register[Any]) -> None:
    refuse_if_any(
        Problem(fault) for check, concerned in _CHECKS if changed in concerned for fault in check(session, exchange)
    )
