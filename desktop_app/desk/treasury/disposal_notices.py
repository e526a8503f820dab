"""What the exchange would take for a shortfall, and where a real disposal stands."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from datetime import date

from sqlalchemy.orm import Session

from desktop_app.book.day_parts import filed_of
from desktop_app.clearing.collateral import ValuedHolding
from desktop_app.clearing.treasury.disposal import (
    by_trading_code,
    declared_in_time,
    round_results,
    selection,
    still_frozen,
)
from desktop_app.desk.days.history import require_version, up_to_date
from desktop_app.desk.desk import Desk
from desktop_app.desk.firm.setup import issuer_of
from desktop_app.desk.journal.joining import joined
from desktop_app.desk.journal.under_way import under_way_on
from desktop_app.desk.registers.changes import store_rows
from desktop_app.desk.registers.rows import kept_rows
from desktop_app.desk.treasury.disposal_registers import DECLARATIONS, FROZEN, NOTICES, disposals
from desktop_app.desk.treasury.last_close import market_at_close
from desktop_app.domain.codes import code_key
from desktop_app.domain.disposal import Declaration, Frozen
from desktop_app.domain.problems import NOWHERE, InputError
from desktop_app.domain.text import Msg, tr
from desktop_app.domain.treasury import Transfer
from desktop_app.reports.document import Document
from desktop_app.reports.treasury.disposal import disposal_record


def _frozen_by_others(session: Session, exchange: str, day: date, reference: str) -> Iterator[Transfer]:
    """What is sold after `day` is still among that day's holdings, and was frozen until then."""
    for other in (other for other in disposals(session, exchange) if other.notice.reference != reference):
        yield from still_frozen(replace(other, sales=[sale for sale in other.sales if sale.day <= day]), day)


def _sellable(desk: Desk, session: Session, exchange: str, day: date, reference: str = "") -> list[ValuedHolding]:
    version, rules = up_to_date(session, exchange, day), desk.rules(session, exchange, day)
    lots = joined(session, rules, filed_of(session, version), under_way_on(session, rules)).lots
    spelt = {code_key(row.ledger): row.ledger for row in version.ledgers}
    holdings = [replace(lot.holding, ledger=spelt[code_key(lot.holding.ledger)]) for lot in lots]
    frozen = list(_frozen_by_others(session, exchange, day, reference))
    return by_trading_code(holdings, frozen, market_at_close(session, version, rules))


def sellable(desk: Desk, exchange: str, day: date) -> list[ValuedHolding]:
    """After that day's clearing, less what a notice has frozen already."""
    with desk.reading() as session:
        return _sellable(desk, session, exchange, day)


def _freeze(desk: Desk, session: Session, exchange: str, reference: str) -> None:
    disposal = next((d for d in disposals(session, exchange) if d.notice.reference == reference), None)
    if disposal is None:
        raise InputError(Msg("The book has no disposal notice {reference}.", reference=reference))
    if disposal.sales or disposal.rounds:
        raise InputError(Msg("The sale has begun, so change the frozen assets one by one."))
    notice = disposal.notice
    held_now = [
        v for v in _sellable(desk, session, exchange, notice.day, reference) if v.holding.ledger == notice.ledger
    ]
    terms = desk.rules(session, exchange, notice.day).exchange
    taken = (v.holding for v in selection(held_now, notice.debt, terms, declared_in_time(disposal, held_now)))
    for old in (kept for kept in kept_rows(session, exchange, FROZEN) if kept.record.notice == reference):
        store_rows(desk, session, exchange, FROZEN, [], in_place_of=old.number, reason=tr("Selected again"))
    rows = [(Frozen(reference, held.kind, held.asset, held.quantity, held.client), NOWHERE) for held in taken]
    store_rows(desk, session, exchange, FROZEN, rows)


def record_notice(desk: Desk, exchange: str, texts: Mapping[str, str], declared: Collection[int] = ()) -> None:
    """Freezes what the rules would select after day T's clearing. Staff correct the list if need be.

    `declared` are places among the ledger's `sellable` holdings, which the firm declares now.
    """
    notice, now = NOTICES.typed(texts), desk.now()
    with desk.writing() as session:
        (notice,) = store_rows(desk, session, exchange, NOTICES, [(notice, NOWHERE)])
        own = [v.holding for v in _sellable(desk, session, exchange, notice.day) if v.holding.ledger == notice.ledger]
        at = now.date(), now.hour * 3600 + now.minute * 60
        chosen = (held for place, held in enumerate(own) if place in declared)
        rows = [(Declaration(notice.reference, held.asset, *at, held.client), NOWHERE) for held in chosen]
        store_rows(desk, session, exchange, DECLARATIONS, rows)
        _freeze(desk, session, exchange, notice.reference)


def record_declaration(desk: Desk, exchange: str, texts: Mapping[str, str]) -> None:
    """And freezes what the rules then select."""
    with desk.writing() as session:
        (declaration,) = store_rows(desk, session, exchange, DECLARATIONS, [(DECLARATIONS.typed(texts), NOWHERE)])
        _freeze(desk, session, exchange, declaration.notice)


def select_again(desk: Desk, exchange: str, reference: str) -> None:
    with desk.writing() as session:
        _freeze(desk, session, exchange, reference)


def list_disposals(desk: Desk, exchange: str) -> list[Document]:
    """Each as a record to read or print, newest first."""
    documents = []
    with desk.reading() as session:
        rules = desk.rules(session, exchange, desk.now().date())
        for disposal in reversed(disposals(session, exchange)):
            results, problem = [], ""
            try:
                results = round_results(
                    disposal, market_at_close(session, require_version(session, exchange, disposal.notice.day), rules)
                )
            except InputError as error:
                problem = str(error)
            documents.append(disposal_record(issuer_of(desk, session, exchange), rules, disposal, results, problem))
    return documents
