"""The member's quarterly Guarantee Fund statement, beside the exchange's."""

from collections.abc import Iterator
from decimal import Decimal

from desktop_app.clearing.guarantee import GuaranteeQuarter
from desktop_app.domain.capitals import in_capitals
from desktop_app.domain.guarantee import GUARANTEE_SIGNS, GuaranteeEntry
from desktop_app.domain.labels import VERDICTS
from desktop_app.domain.labels.treasury import GUARANTEE_FIGURES, GUARANTEE_KINDS
from desktop_app.domain.money import ZERO, grouped
from desktop_app.domain.rules import DayRules
from desktop_app.domain.text import Msg, sentences, tr
from desktop_app.reports.document import Block, Document, Issuer, Notice, Paragraph, Part, Table, Value, identity
from desktop_app.reports.statements.common import closing_blocks


def guarantee_blocks(quarter: GuaranteeQuarter) -> Iterator[Block]:
    yield Notice(
        tr(
            "{first} to {last}, against the exchange's statement: {verdict}.",
            first=quarter.first,
            last=quarter.last,
            verdict=VERDICTS[quarter.verdict],
        )
    )
    yield from (Notice(str(misstatement(*pair))) for pair in quarter.misstated)
    rows: list[list[Value]] = []
    for name, caption in GUARANTEE_FIGURES.items():
        ours, theirs = quarter.figures[name], getattr(quarter.statement, name, None)
        rows.append([str(caption), ours, theirs, None if theirs is None else theirs - ours])
    yield Table(
        [tr("Item"), tr("Ours"), tr("Exchange's"), tr("Exchange less ours")],
        rows,
        strong_rows=frozenset({len(rows) - 1}),
    )
    if quarter.basis and quarter.required is not None and quarter.to_pay is not None:
        lines = [
            tr(
                "The requirement is {amount}: the firm's share of the market's total, or its basic amount if higher. "
                "This formula is unconfirmed.",
                amount=grouped(quarter.required),
            )
        ]
        if quarter.basis.notified not in (None, quarter.required):
            lines.append(
                tr("The exchange notified {amount}, and that is used.", amount=grouped(quarter.basis.notified or ZERO))
            )
        if quarter.to_pay:
            amount = grouped(abs(quarter.to_pay))
            lines.append(
                tr("Pay in {amount}.", amount=amount)
                if quarter.to_pay > 0
                else tr("{amount} is above the requirement.", amount=amount)
            )
        yield Paragraph(sentences(lines))
    else:
        yield Paragraph(tr("The quarter's requirement has not been entered."))
    if quarter.accrued is None:
        yield Paragraph(tr("No interest is accrued: enter the fund's rate in Settings, under Rules, Exchanges."))
    else:
        yield Paragraph(tr("Interest on the daily balances comes to {amount}.", amount=grouped(quarter.accrued)))


def guarantee_statement(issuer: Issuer, rules: DayRules, quarter: GuaranteeQuarter) -> Document:
    rows: list[list[Value]] = [
        [str(e.day), str(GUARANTEE_KINDS[e.kind]), GUARANTEE_SIGNS[e.kind] * e.amount] for e in quarter.entries
    ]
    blocks = [
        identity(issuer, rules, [(tr("Rule"), rules.cite("guarantee_fund"))]),
        *guarantee_blocks(quarter),
        *([Table([tr("Date"), tr("Kind"), tr("Amount (RMB)")], rows, tr("Guarantee Fund ledger"))] if rows else []),
        Paragraph(tr("Closing balance in capitals: {amount}", amount=in_capitals(quarter.figures["closing"]))),
        *closing_blocks(rules),
    ]
    return Document(tr("Guarantee Fund Statement"), [Part(str(quarter.first), blocks)], issuer)


def misstatement(entry: GuaranteeEntry, carried: Decimal) -> Msg:
    return Msg(
        "The Guarantee Fund's balance brought forward on {day} is given as {given}, but the book carries {carried}. "
        "Record the movement that is missing, or correct the figure.",
        day=entry.day,
        given=grouped(entry.amount),
        carried=grouped(carried),
    )
