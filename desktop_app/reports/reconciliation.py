"""The record of one day's check: verdict, funds side by side, every break, and the warnings."""

from collections.abc import Mapping, Sequence

import polars as pl

from desktop_app.clearing.funds import LedgerFunds
from desktop_app.domain import labels
from desktop_app.domain.labels import FIELDS
from desktop_app.domain.tables import FUNDS_ITEMS
from desktop_app.domain.text import Msg, listed, tr
from desktop_app.reconcile.causes.model import Cause
from desktop_app.reconcile.day import CheckedDay
from desktop_app.reports import views, wording
from desktop_app.reports.document import Block, Document, Issuer, Notice, Paragraph, Part, Table, Value, identity
from desktop_app.reports.facts import FACTS_VIEW

OWN_ITEMS = ("minimum", "margin_call", "withdrawable")


def funds_side_by_side(day: CheckedDay) -> list[Table]:
    tables = []
    for funds in day.cleared.ledgers:
        rows: list[list[Value]] = []
        for item in FUNDS_ITEMS:
            ours, theirs = getattr(funds, item), day.comparison.their_figure(funds.ledger, item)
            compared: list[Value] = (
                [tr("(not compared)"), None] if theirs is None else [theirs, day.comparison.difference(funds, item)]
            )
            rows.append([str(FIELDS[item]), ours, *compared])
        rows += [[str(FIELDS[item]), getattr(funds, item), None, None] for item in OWN_ITEMS]
        rows.append([str(FIELDS["standing"]), str(labels.STANDINGS[funds.standing]), None, None])
        headings = [tr("Item"), tr("Ours"), tr("Exchange's"), tr("Exchange less ours")]
        strong = frozenset(FUNDS_ITEMS.index(item) for item in ("cash", "reserve"))
        tables.append(Table(headings, rows, tr("Ledger {ledger}", ledger=funds.ledger), strong))
    return tables


def causes_table(
    day: CheckedDay,
    items: Sequence[Cause],
    decisions: Mapping[str, str] | None = None,
    *,
    is_for_exchange: bool = False,
) -> Table:
    """With a bridge from our reserve to the exchange's, if all the day's items are listed."""
    rows: list[list[Value]] = [
        [
            str(number),
            wording.cause_title(item),
            wording.cause_for_the_exchange(item) if is_for_exchange else wording.cause_sentence(item),
            (decisions or {}).get(item.subject),
            item.reserve_effect,
        ]
        for number, item in enumerate(items, 1)
    ]
    strong: tuple[int, ...] = ()
    if len(items) == len(day.explanation.items) and (difference := day.total_reserve_difference()) is not None:
        ours = day.our_reserve()
        rows = [
            [None, tr("Our reserve"), None, None, ours],
            *rows,
            [None, tr("Exchange's reserve"), None, None, ours + difference],
        ]
        strong = (0, len(rows) - 1)
    headings = [tr("Number"), tr("Cause"), tr("Explanation"), tr("Decision"), tr("Effect on the reserve")]
    if decisions is None:
        headings, rows = headings[:3] + headings[4:], [row[:3] + row[4:] for row in rows]
    return Table(headings, rows, tr("Causes"), frozenset(strong))


def breaks_by_cause(day: CheckedDay, items: Sequence[Cause]) -> Table:
    """A break that two causes bear on is listed under each."""
    parts = [
        day.breaks_of(item).with_columns(cause=pl.lit(f"{number} {wording.cause_title(item)}"))
        for number, item in enumerate(items, 1)
    ]
    return views.table_of(
        pl.concat(parts), (views.text("cause", Msg("Cause")), *views.BREAKS), tr("Differences by cause")
    )


def facts_by_cause(items: Sequence[Cause]) -> Table:
    parts = [
        item.every_fact.with_columns(cause=pl.lit(f"{number} {wording.cause_title(item)}"))
        for number, item in enumerate(items, 1)
    ]
    return views.table_of(pl.concat(parts), (views.text("cause", Msg("Cause")), *FACTS_VIEW), tr("Facts"))


def reconciliation_report(
    day: CheckedDay, issuer: Issuer | None = None, decisions: Mapping[str, str] | None = None
) -> Document:
    summary: list[Block] = [
        identity(issuer, day.rules, [(tr("Trading day"), str(day.rules.day))]),
        Notice(wording.verdict_headline(day)),
        *map(Paragraph, wording.verdict_details(day)),
        *map(Notice, wording.margin_calls(day)),
        *([causes_table(day, day.explanation.items, decisions)] if day.explanation.items else []),
        *(
            Paragraph(
                tr("{label}: {value}", label=labels.DECISIONS[item.decision], value=wording.cause_sentence(item.cause))
            )
            for item in day.adopted
        ),
        *funds_side_by_side(day),
        *map(Paragraph, wording.inclusions(day)),
    ]
    if day.unread:
        summary.append(Paragraph(tr("Files not read: {names}", names=listed(day.unread))))
    parts = [Part(tr("Summary"), summary)]
    if day.comparison.breaks.height:
        breaks = views.table_of(day.comparison.breaks, views.BREAKS, tr("Differences"))
        parts.append(Part(tr("Differences"), [breaks], runs_on=True))
        parts.append(Part(tr("Differences by cause"), [breaks_by_cause(day, day.explanation.items)], is_for_excel=True))
        parts.append(Part(tr("Facts"), [facts_by_cause(day.explanation.items)], is_for_excel=True))
    if day.warnings:
        parts.append(Part(tr("Warnings"), [Table([tr("Warnings")], [[str(w)] for w in day.warnings])], runs_on=True))
    return Document(tr("Reconciliation Report"), parts, issuer, landscape=True)


def before_and_after(before: Sequence[LedgerFunds], after: Sequence[LedgerFunds]) -> list[Table]:
    tables = []
    for old, new in zip(before, after, strict=True):
        rows: list[list[Value]] = [
            [str(FIELDS[item]), getattr(old, item), getattr(new, item), getattr(new, item) - getattr(old, item)]
            for item in ("cash", "collateral", "margin", "reserve", "margin_call", "withdrawable")
        ]
        rows.append([str(FIELDS["standing"]), *(str(labels.STANDINGS[funds.standing]) for funds in (old, new)), None])
        headings = [tr("Item"), tr("Before"), tr("After"), tr("Change")]
        tables.append(Table(headings, rows, tr("Ledger {ledger}", ledger=new.ledger), frozenset({3})))
    return tables
