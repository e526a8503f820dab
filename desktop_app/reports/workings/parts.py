"""What every working is made of."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from desktop_app.clearing.market import Market
from desktop_app.clearing.rate_checks import rate_words
from desktop_app.clearing.table_rates import is_unconfirmed, table_entry
from desktop_app.domain import labels
from desktop_app.domain.contracts import Contract
from desktop_app.domain.money import ZERO, plain
from desktop_app.domain.problems import ENTERED, REGISTER, Origin
from desktop_app.domain.reference import Entry
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import Rate
from desktop_app.domain.text import Msg, listed, tr
from desktop_app.reports.document import Block, Document, Notice, Paragraph, Part, Table, Value, shown

HALF_UP = Msg("Rounded half up to the fen.")
EXACT = Msg("Nothing is rounded here.")


def working(
    subject: str, result: Value, formula: object, blocks: Iterable[Block], rounding: object, rule: str
) -> Document:
    lines: list[Block] = [
        Notice(tr("{label}: {value}", label=subject, value=shown(result))),
        Paragraph(str(formula)),
        *(block for block in blocks if not isinstance(block, Table) or block.rows),
        Paragraph(tr("{label}: {value}", label=tr("Rounding"), value=rounding)),
        Paragraph(tr("{label}: {value}", label=tr("Rule"), value=rule)),
    ]
    return Document(tr("Workings"), [Part(tr("Workings"), lines)])


def inputs(*rows: Sequence[object]) -> Table:
    """Each row is a name, a value and, if it has one, a source."""
    cells = [[c if isinstance(c, Decimal | int) else str(c) for c in (*row, "")[:3]] for row in rows]
    return Table([tr("Item"), tr("Value"), tr("Source")], cells)


def summed(headings: Sequence[str], rows: Sequence[Sequence[Value]], title: str = "") -> Table:
    """A table whose last column is totalled."""
    total = sum((row[-1] for row in rows if isinstance(row[-1], Decimal)), ZERO)
    foot: list[Value] = [tr("Total"), *[None] * (len(headings) - 2), exact(total)]
    return Table(headings, [*rows, foot] if rows else [], title, frozenset({len(rows)}))


def exact(amount: Decimal) -> Decimal:
    """An amount with all of its decimals, and at least two."""
    return Decimal(plain(amount)) + ZERO


def place(origin: Origin) -> str:
    if origin.file == ENTERED:
        return tr("entry {number}", number=origin.row)
    if origin.file == REGISTER:
        return tr("register")
    return f"{origin.file}:{origin.row}" if origin.row is not None else origin.file


def entry_source(entry: Entry | None, is_doubtful: bool) -> str:
    if entry is None:
        return tr("Not set")
    if entry.author:
        return tr("Entered by {user}: {reason}", user=entry.author, reason=entry.reason)
    return tr("Shipped with Clearing Desk (unconfirmed)") if is_doubtful else tr("Shipped with Clearing Desk")


def rate_source(rate: Rate, part: str, contract: Contract, rules: DayRules) -> str:
    if rate.source != "table":
        return f"{labels.SOURCES[rate.source]}, {place(rate.origin)}"
    entry = table_entry(contract, part, rules)
    return f"{labels.SOURCES['table']}, {entry_source(entry, entry is not None and is_unconfirmed(entry, part))}"


def rate_input(market: Market, contract: Contract, hedge: str, part: str) -> tuple[str, str, str]:
    rate = market.rate(contract, hedge, part)
    name = f"{contract.code} {labels.RATE_PARTS[part]} ({labels.HEDGES[hedge]})"
    return name, str(rate_words(rate, part)), rate_source(rate, part, contract, market.rules)


def price_input(market: Market, code: str, field: str = "settlement") -> tuple[str, Decimal | str, str]:
    row, name = market.price_row(code, field), f"{code} {labels.FIELDS[field]}"
    if row is None:
        return name, "", ""
    return name, getattr(row, field), listed(filter(None, (labels.SOURCES[row.source], place(row.origin))))
