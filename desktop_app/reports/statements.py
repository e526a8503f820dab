"""The member's own daily and monthly fund settlement statements."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from desktop_app.clearing.funds import LedgerFunds
from desktop_app.domain import labels
from desktop_app.domain.labels import FIELDS
from desktop_app.domain.money import ZERO
from desktop_app.domain.rules import DayRules
from desktop_app.domain.text import tr
from desktop_app.reports.document import (
    Block,
    Document,
    Issuer,
    Notice,
    Paragraph,
    Part,
    Signatures,
    Table,
    Value,
    identity,
)
from desktop_app.reports.wording import day_runs, funds_caveats

_MOVEMENTS = {"deposits": "+", "withdrawals": "−", "pnl": "+", "premium": "+", "fees": "−", "interest": "+"}
_BALANCES = ("cash", "collateral", "margin", "reserve")
_DAILY_LINES = {
    "opening_cash": "",
    **_MOVEMENTS,
    "cash": "=",
    "fx_value": "+",
    "securities_value": "+",
    "margin": "−",
    "reserve": "=",
    "minimum": "",
    "margin_call": "",
    "withdrawable": "",
}
_DAILY_NOTES = ("opening_reserve", "opening_margin", "opening_collateral", "securities_offered")


@dataclass(frozen=True)
class StatementDay:
    day: date
    version: int
    verdict: str
    ledgers: tuple[LedgerFunds, ...]


def closing_blocks(rules: DayRules) -> list[Block]:
    note = tr("The member cleared these figures from its own records. This is not the exchange's statement.")
    blocks = map(Paragraph, (note, *funds_caveats(rules)))
    return [*blocks, Signatures([tr("Prepared by"), tr("Checked by"), tr("Member's seal")])]


def _verdict_notices(days: Sequence[StatementDay], trading_days: Sequence[date]) -> Iterator[Notice]:
    if differing := [entry.day for entry in days if entry.verdict == "differs"]:
        yield Notice(tr("The exchange's figures differ from ours on: {days}.", days=day_runs(differing, trading_days)))
    if unchecked := [entry.day for entry in days if entry.verdict == "incomplete"]:
        yield Notice(
            tr("Not fully compared with the exchange's figures: {days}.", days=day_runs(unchecked, trading_days))
        )


def _daily_part(issuer: Issuer, rules: DayRules, entry: StatementDay, funds: LedgerFunds) -> Part:
    rows: list[list[Value]] = [[sign, str(FIELDS[item]), getattr(funds, item)] for item, sign in _DAILY_LINES.items()]
    rows.append(["", str(FIELDS["standing"]), str(labels.STANDINGS[funds.standing])])
    totals = frozenset(index for index, sign in enumerate(_DAILY_LINES.values()) if sign == "=")
    facts = [
        (tr("Ledger"), funds.ledger),
        (tr("Trading day"), str(entry.day)),
        (
            tr("Reconciliation"),
            tr("{verdict} (version {number})", verdict=labels.VERDICTS[entry.verdict], number=entry.version),
        ),
    ]
    notes: list[list[Value]] = [[str(FIELDS[item]), getattr(funds, item)] for item in _DAILY_NOTES]
    blocks = [
        identity(issuer, rules, facts),
        *_verdict_notices([entry], [entry.day]),
        Table(["", tr("Item"), tr("Amount (RMB)")], rows, strong_rows=totals),
        Table([tr("For reference"), tr("Amount (RMB)")], notes),
        *closing_blocks(rules),
    ]
    return Part(funds.ledger, blocks)


def daily_statement(issuer: Issuer, rules: DayRules, entry: StatementDay) -> Document:
    parts = [_daily_part(issuer, rules, entry, funds) for funds in entry.ledgers]
    return Document(tr("Daily Fund Settlement Statement"), parts, issuer)


def _month_table(entries: Sequence[tuple[StatementDay, LedgerFunds]]) -> Table:
    first, last = entries[0][1], entries[-1][1]
    # A missing day or corrected opening cash breaks the chain. The gap gets a column, so that the month foots.
    carried = [first.opening_cash, *(funds.cash for _, funds in entries)]
    gaps = [funds.opening_cash - cash for (_, funds), cash in zip(entries, carried, strict=False)]
    moves: list[list[Decimal]] = [
        [*([gap] if any(gaps) else []), *(getattr(funds, item) for item in _MOVEMENTS)]
        for (_, funds), gap in zip(entries, gaps, strict=True)
    ]
    rows: list[list[Value]] = [
        [
            tr("Brought forward"),
            *[None] * len(moves[0]),
            *(getattr(first, f"opening_{item}") for item in _BALANCES),
            None,
        ]
    ]
    for (entry, funds), amounts in zip(entries, moves, strict=True):
        balances = (getattr(funds, item) for item in _BALANCES)
        rows.append([str(entry.day), *amounts, *balances, str(labels.VERDICTS[entry.verdict])])
    totals = (sum(column, ZERO) for column in zip(*moves, strict=True))
    rows.append([tr("Total and closing"), *totals, *(getattr(last, item) for item in _BALANCES), None])
    headings = [
        tr("Trading day"),
        *([tr("Opening adjustments")] if any(gaps) else []),
        *(str(FIELDS[item]) for item in (*_MOVEMENTS, *_BALANCES)),
        tr("Reconciliation"),
    ]
    return Table(headings, rows, strong_rows=frozenset({0, len(rows) - 1}))


def monthly_statement(issuer: Issuer, rules: DayRules, days: Sequence[StatementDay]) -> Document:
    """`days` are the month's cleared days, in order."""
    trading_days = rules.calendar.days_of_month(rules.day)
    notices = list(_verdict_notices(days, trading_days))
    if missing := sorted(set(trading_days) - {entry.day for entry in days}):
        text = tr("INCOMPLETE: these trading days are not in the book: {days}.", days=day_runs(missing, trading_days))
        notices.insert(0, Notice(text))
    parts = []
    for ledger in sorted({funds.ledger for entry in days for funds in entry.ledgers}):
        entries = [(entry, funds) for entry in days for funds in entry.ledgers if funds.ledger == ledger]
        facts = [(tr("Ledger"), ledger), (tr("Month"), f"{rules.day:%Y-%m}"), (tr("Currency"), tr("RMB yuan"))]
        parts.append(
            Part(ledger, [identity(issuer, rules, facts), *notices, _month_table(entries), *closing_blocks(rules)])
        )
    return Document(tr("Monthly Fund Settlement Statement"), parts, issuer, landscape=True)
