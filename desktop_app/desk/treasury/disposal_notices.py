"""What the exchange would take for a shortfall, and where a real disposal stands."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from decimal import Decimal

from desktop_app.book import days
from desktop_app.clearing.treasury.disposal import round_results, selection
from desktop_app.desk.days.history import require_version, up_to_date
from desktop_app.desk.desk import Desk
from desktop_app.desk.firm.setup import issuer_of
from desktop_app.desk.registers.changes import store_rows
from desktop_app.desk.treasury.disposal_registers import FROZEN, NOTICES, disposals
from desktop_app.desk.treasury.standing import market_at_close
from desktop_app.domain.disposal import Frozen
from desktop_app.domain.problems import NOWHERE, InputError
from desktop_app.reports.document import Document
from desktop_app.reports.treasury.disposal import disposal_record


def record_notice(desk: Desk, exchange: str, texts: Mapping[str, str], declared: Collection[int] = ()) -> None:
    """Freezes what the rules would select after day T's clearing. Staff correct the list if need be."""
    notice = NOTICES.typed(texts)
    with desk.writing() as session:
        store_rows(desk, session, exchange, NOTICES, [(notice, NOWHERE)])
        holdings = days.summary_of(session, up_to_date(session, exchange, notice.day)).holdings
        held_now = [valued for valued in holdings if valued.holding.ledger == notice.ledger]
        quantities: dict[tuple[str, str, str | None], Decimal] = defaultdict(Decimal)
        for valued in selection(held_now, notice.debt, desk.rules(session, exchange, notice.day).exchange, declared):
            quantities[valued.holding.kind, valued.holding.asset, valued.holding.client] += valued.holding.quantity
        rows = [
            (Frozen(notice.reference, kind, asset, quantity, client), NOWHERE)
            for (kind, asset, client), quantity in quantities.items()
        ]
        store_rows(desk, session, exchange, FROZEN, rows)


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
