"""The written objection (INE Clearing Rules Art. 49, CFFEX Detailed Clearing Rules Art. 59)."""

from collections.abc import Iterator

import polars as pl

from desktop_app.domain import labels
from desktop_app.domain.deadline import Deadline
from desktop_app.domain.money import grouped
from desktop_app.domain.text import tr
from desktop_app.reconcile.day import CheckedDay
from desktop_app.reports import views, wording
from desktop_app.reports.document import Block, Document, Facts, Issuer, Paragraph, Part, Signatures

# A letter is read by a person. The reconciliation report lists every difference.
MOST_ROWS_A_LEVEL = 60


def _evidence(day: CheckedDay) -> Iterator[Block]:
    for level, view in views.BREAKS_BY_LEVEL.items():
        breaks = day.comparison.breaks.filter(pl.col("level") == level)
        if breaks.height:
            yield views.table_of(breaks.head(MOST_ROWS_A_LEVEL), view, str(labels.LEVELS[level]))
        if breaks.height > MOST_ROWS_A_LEVEL:
            yield Paragraph(
                tr(
                    "These are the first {shown} of {count}. We object to all of them; our reconciliation report lists "
                    "them in full.",
                    shown=MOST_ROWS_A_LEVEL,
                    count=f"{breaks.height:,}",
                )
            )


def _reserve_sentences(day: CheckedDay) -> Iterator[Block]:
    for funds in day.cleared.ledgers:
        if difference := day.reserve_difference(funds):
            yield Paragraph(
                tr(
                    "For ledger {ledger}, your clearing reserve is RMB {theirs} and ours is RMB {ours}, a difference "
                    "of RMB {difference}.",
                    ledger=funds.ledger,
                    theirs=grouped(funds.reserve + difference),
                    ours=grouped(funds.reserve),
                    difference=grouped(difference),
                )
            )


def objection_letter(issuer: Issuer, day: CheckedDay, deadline: Deadline, reference: str, remarks: str) -> Document:
    rules = day.rules
    blocks: list[Block] = [
        Facts(
            [
                (tr("Reference"), reference),
                (tr("Date"), f"{issuer.at:%Y-%m-%d}"),
                (tr("Member"), issuer.firm),
                (tr("Member number"), issuer.member_number),
                (tr("Trading day"), str(rules.day)),
                (tr("Objection due"), wording.moment(deadline.ordinary)),
            ]
        ),
        Paragraph(tr("To the Clearing Department, {exchange}:", exchange=rules.exchange.name)),
        Paragraph(
            tr(
                "We have checked your clearing data for trading day {day} against our own records. Under {rule}, we "
                "object to the figures set out below.",
                day=rules.day,
                rule=rules.cite("objection"),
            )
        ),
        *_reserve_sentences(day),
        *(Paragraph(line) for line in remarks.splitlines() if line.strip()),
        *_evidence(day),
    ]
    if day.comparison.not_compared:
        gaps = wording.gaps_named(day.comparison.not_compared)
        blocks.append(Paragraph(tr("We were not able to compare the following: {gaps}.", gaps=gaps)))
    blocks += [
        Paragraph(tr("Please review these figures, correct any that are wrong, and reply in writing.")),
        Signatures([tr("Signed"), tr("Telephone"), tr("Member's seal")]),
    ]
    return Document(tr("Objection to Clearing Data"), [Part(tr("Objection to Clearing Data"), blocks)], issuer)
