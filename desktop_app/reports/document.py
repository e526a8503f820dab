"""A document, already worded, that either renderer can set."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from decimal import Decimal

from desktop_app.domain.money import ZERO
from desktop_app.domain.rules import DayRules
from desktop_app.domain.text import language, tr

# A decimal is shown with the places that it has. None is an empty cell, which is not zero.
Value = str | Decimal | int | date | None


class Total(Decimal):
    """The sum of the figures above it in its column. A workbook gets a formula for it."""


def shown(value: Value) -> str:
    if isinstance(value, Decimal):
        return f"{value or abs(value):,f}"
    if isinstance(value, int):
        return f"{value:,}"
    return str(value or "")


@dataclass(frozen=True)
class Issuer:
    firm: str
    member_number: str
    user: str
    at: datetime
    is_practice: bool = False


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Notice:
    """Something that the reader must not miss."""

    text: str


@dataclass(frozen=True)
class Facts:
    pairs: Sequence[tuple[str, Value]]


@dataclass(frozen=True)
class Table:
    headings: Sequence[str]
    rows: Sequence[Sequence[Value]]
    title: str = ""
    strong_rows: frozenset[int] = frozenset()

    def is_numeric(self, column: int) -> bool:
        return any(isinstance(row[column], Decimal | int) for row in self.rows)


def with_totals(
    headings: Sequence[str], rows: Sequence[Sequence[Value]], columns: Iterable[int], title: str = ""
) -> Table:
    """Adds a last row that sums those columns."""
    foot: list[Value] = [tr("Total"), *[None] * (len(headings) - 1)]
    for column in columns:
        figures = [figure for row in rows if isinstance(figure := row[column], Decimal | int)]
        foot[column] = Total(sum(figures) if figures else ZERO)
    return Table(headings, [*rows, foot], title, frozenset({len(rows)}))


@dataclass(frozen=True)
class Signatures:
    labels: Sequence[str]


Block = Heading | Paragraph | Notice | Facts | Table | Signatures


@dataclass(frozen=True)
class Part:
    """A sheet of the workbook. In a PDF it starts a page, unless it `runs_on`."""

    name: str
    blocks: Sequence[Block]
    runs_on: bool = False
    # Left out of the PDF.
    is_for_excel: bool = False


@dataclass(frozen=True)
class Document:
    title: str
    parts: Sequence[Part]
    issuer: Issuer | None = None
    landscape: bool = False
    language: str = field(default_factory=language)

    @property
    def footer(self) -> str:
        if self.issuer is None:
            return ""
        line = tr(
            "Prepared by {user}, {time} Beijing time", user=self.issuer.user, time=f"{self.issuer.at:%Y-%m-%d %H:%M}"
        )
        return f"{tr('PRACTICE: made-up figures')} · {line}" if self.issuer.is_practice else line


def identity(issuer: Issuer | None, rules: DayRules, more: Iterable[tuple[str, Value]]) -> Facts:
    member = [(tr("Member"), issuer.firm), (tr("Member number"), issuer.member_number)] if issuer else []
    return Facts([*member, (tr("Exchange"), rules.exchange.name), *more])
