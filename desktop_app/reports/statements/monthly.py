"""The member's monthly fund settlement statement: for each ledger, for an exchange, and for the whole firm."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import pairwise

from desktop_app.clearing.funds import LedgerFunds
from desktop_app.domain import labels
from desktop_app.domain.labels import FIELDS
from desktop_app.domain.money import ZERO
from desktop_app.domain.monthly import FLOWS
from desktop_app.domain.rules import DayRules
from desktop_app.domain.text import Msg, listed, sentences, tr
from desktop_app.reports.document import (
    Block,
    Document,
    Facts,
    Issuer,
    Notice,
    Part,
    Table,
    Total,
    Value,
    identity,
    with_totals,
)
from desktop_app.reports.statements.common import StatementDay, closing_blocks, in_words, verdict_notices
from desktop_app.reports.statements.daily import collateral_table
from desktop_app.reports.wording import day_runs
from desktop_app.reports.workings.parts import place

_BALANCES = ("cash", "collateral", "margin", "reserve")
_Close = tuple[StatementDay, list[LedgerFunds]]


@dataclass(frozen=True)
class OpenDispute:
    reference: str
    day: date
    state: str
    summary: Msg
    amount: Decimal


def _sum(ledgers: Iterable[LedgerFunds], item: str) -> Decimal:
    return sum((getattr(funds, item) for funds in ledgers), ZERO)


def _closes(days: Sequence[StatementDay], ledger: str | None) -> list[_Close]:
    closes = ((entry, [funds for funds in entry.ledgers if ledger in (None, funds.ledger)]) for entry in days)
    return [(entry, ledgers) for entry, ledgers in closes if ledgers]


def _gaps(closes: Sequence[_Close]) -> list[Decimal]:
    """A missing day, a new ledger or corrected opening cash breaks the chain. The gap is shown, so the month foots."""
    return [ZERO, *(_sum(today, "opening_cash") - _sum(before, "cash") for (_, before), (_, today) in pairwise(closes))]


def _month_table(closes: Sequence[_Close]) -> Table:
    gaps = _gaps(closes)
    moves = [
        [*([gap] if any(gaps) else []), *(_sum(ledgers, item) for item in FLOWS)]
        for (_, ledgers), gap in zip(closes, gaps, strict=True)
    ]
    rows: list[list[Value]] = [
        [
            tr("Brought forward"),
            *[None] * len(moves[0]),
            *(_sum(closes[0][1], f"opening_{item}") for item in _BALANCES),
            None,
        ]
    ]
    for (entry, ledgers), amounts in zip(closes, moves, strict=True):
        rows.append(
            [entry.day, *amounts, *(_sum(ledgers, item) for item in _BALANCES), str(labels.VERDICTS[entry.verdict])]
        )
    totals = (Total(sum(column, ZERO)) for column in zip(*moves, strict=True))
    rows.append([tr("Total and closing"), *totals, *(_sum(closes[-1][1], item) for item in _BALANCES), None])
    headings = [
        tr("Trading day"),
        *([tr("Opening adjustments")] if any(gaps) else []),
        *(str(FIELDS[item]) for item in (*FLOWS, *_BALANCES)),
        tr("Reconciliation"),
    ]
    return Table(headings, rows, strong_rows=frozenset({0, len(rows) - 1}))


def _fee_table(days: Sequence[StatementDay], ledger: str) -> Table | None:
    totals: dict[str, dict[str, Decimal]] = defaultdict(lambda: defaultdict(lambda: ZERO))
    for line in (line for entry in days for line in entry.fees if line.ledger == ledger):
        totals[line.product][line.kind] += line.amount
    kinds = sorted(
        {kind for by_kind in totals.values() for kind in by_kind}, key=lambda kind: (kind != "transaction", kind)
    )
    rows: list[list[Value]] = [
        [product or tr("Not by product"), *(by_kind[kind] for kind in kinds), sum(by_kind.values(), ZERO)]
        for product, by_kind in sorted(totals.items())
    ]
    headings = [tr("Product"), *(str(labels.FEE_LINE_KINDS[kind]) for kind in kinds), tr("Total")]
    return with_totals(headings, rows, range(1, len(headings)), tr("Fees by kind and product")) if rows else None


def _cash_table(days: Sequence[StatementDay], ledger: str) -> Table | None:
    kinds = ("deposit", "withdrawal", "interest")
    rows: list[list[Value]] = [
        [entry.day, place(item.origin), *(item.amount if item.kind == kind else None for kind in kinds)]
        for entry in days
        for item in entry.cash
        if item.ledger == ledger and item.kind in kinds
    ]
    headings = [tr("Trading day"), tr("Source"), *(str(labels.CASH_KINDS[kind]) for kind in kinds)]
    return with_totals(headings, rows, (2, 3, 4), tr("Cash movements and interest")) if rows else None


def month_notices(days: Sequence[StatementDay], rules: DayRules) -> list[Notice]:
    trading_days = rules.calendar.days_of_month(rules.day)
    notices = list(verdict_notices(days, trading_days))
    if missing := sorted(set(trading_days) - {entry.day for entry in days}):
        notices.insert(
            0,
            Notice(
                tr("INCOMPLETE: these trading days are not in the book: {days}.", days=day_runs(missing, trading_days))
            ),
        )
    return notices


def _dispute_table(disputes: Iterable[OpenDispute]) -> Table | None:
    rows: list[list[Value]] = [
        [d.reference, d.day, str(labels.DISPUTE_STATES[d.state]), str(d.summary), d.amount] for d in disputes
    ]
    headings = [tr("Reference"), tr("Trading day"), tr("State"), tr("Explanation"), tr("Effect on the reserve")]
    return Table(headings, rows, tr("Open disputes")) if rows else None


def monthly_statement(
    issuer: Issuer, rules: DayRules, days: Sequence[StatementDay], disputes: Sequence[OpenDispute]
) -> Document:
    """`days` are the month's cleared days, in order."""
    ledgers = sorted({funds.ledger for entry in days for funds in entry.ledgers})
    notices = [notice.text for notice in month_notices(days, rules)]
    notices += [tr("Open disputes: {names}.", names=listed(d.reference for d in disputes))] if disputes else []
    parts = []
    for ledger in [*ledgers, None] if len(ledgers) > 1 else ledgers:
        closes, name = _closes(days, ledger), ledger or tr("All ledgers")
        facts = [(tr("Ledger"), name), (tr("Month"), f"{rules.day:%Y-%m}"), (tr("Currency"), tr("RMB yuan"))]
        head: list[Block] = [identity(issuer, rules, facts), *([Notice(sentences(notices))] if notices else [])]
        parts.append(Part(name, [*head, _month_table(closes), in_words(closes[-1][1]), *closing_blocks(rules)]))
        details = [_dispute_table(disputes)] if ledger is None or len(ledgers) == 1 else []
        if ledger:
            last, (funds,) = closes[-1]
            collateral = collateral_table(last, ledger, tr("Collateral on {day}", day=last.day))
            details += [
                _fee_table(days, ledger),
                _cash_table(days, ledger),
                collateral if funds.collateral or len(collateral.rows) > 1 else None,
            ]
        if any(details):
            parts.append(Part(f"{name} {tr('Details')}", [identity(issuer, rules, facts), *filter(None, details)]))
    return Document(tr("Monthly Fund Settlement Statement"), parts, issuer, landscape=True)


def firm_statement(issuer: Issuer, months: Sequence[tuple[DayRules, Sequence[StatementDay]]]) -> Document:
    """One line for each ledger at each exchange."""
    rows: list[list[Value]] = []
    notices, closing = [], []
    for rules, days in months:
        exchange = str(labels.EXCHANGES[rules.exchange.code])
        if found := month_notices(days, rules):
            notices.append(
                Notice(tr("{label}: {value}", label=exchange, value=sentences(notice.text for notice in found)))
            )
        for ledger in sorted({funds.ledger for entry in days for funds in entry.ledgers}):
            closes = _closes(days, ledger)
            own = [ledgers[0] for _, ledgers in closes]
            closing.append(own[-1])
            flows = (_sum(own, item) for item in FLOWS)
            rows.append(
                [
                    f"{exchange} {ledger}",
                    own[0].opening_cash,
                    sum(_gaps(closes), ZERO),
                    *flows,
                    *(getattr(own[-1], item) for item in _BALANCES),
                ]
            )
    headings = [
        tr("Ledger"),
        str(FIELDS["opening_cash"]),
        tr("Opening adjustments"),
        *(str(FIELDS[item]) for item in (*FLOWS, *_BALANCES)),
    ]
    if not any(line[2] for line in rows):
        headings, rows = headings[:2] + headings[3:], [line[:2] + line[3:] for line in rows]
    rules = months[0][0]
    facts = Facts([(tr("Member"), issuer.firm), (tr("Month"), f"{rules.day:%Y-%m}"), (tr("Currency"), tr("RMB yuan"))])
    blocks = [
        facts,
        *notices,
        with_totals(headings, rows, range(1, len(headings))),
        in_words(closing),
        *closing_blocks(rules),
    ]
    return Document(
        tr("Monthly Fund Settlement Statement of the Firm"),
        [Part(f"{rules.day:%Y-%m}", blocks)],
        issuer,
        landscape=True,
    )
