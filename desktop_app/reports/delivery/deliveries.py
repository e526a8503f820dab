"""Deliveries as a list, and one delivery's timeline."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date

from desktop_app.clearing.delivery.payment import unit_price
from desktop_app.clearing.delivery.progress import DeliveryProgress, moment_of
from desktop_app.domain.delivery import DELIVERY_EVENTS
from desktop_app.domain.labels import DELIVERY_SIDES
from desktop_app.domain.problems import InputError
from desktop_app.domain.rules import DayRules
from desktop_app.domain.text import sentences, tr
from desktop_app.reports.document import Block, Document, Issuer, Notice, Paragraph, Part, Table, Value, identity
from desktop_app.reports.statements.common import closing_blocks
from desktop_app.reports.wording import moment


def delivery_table(deliveries: Iterable[DeliveryProgress], day: date) -> Table:
    rows: list[list[Value]] = []
    for progress in deliveries:
        delivery, step = progress.delivery, next((s for s in progress.milestones() if s.event is None), None)
        side, task = str(DELIVERY_SIDES[delivery.side]), str(step.task) if step else tr("Done")
        rows.append(
            [
                delivery.contract,
                delivery.ledger,
                delivery.client,
                side,
                delivery.lots,
                progress.price,
                progress.payment,
                progress.margin_on(day),
                task,
            ]
        )
    return Table(
        [
            tr("Contract"),
            tr("Ledger"),
            tr("Client"),
            tr("Side"),
            tr("Lots"),
            tr("Final settlement price"),
            tr("Payment"),
            tr("Delivery margin"),
            tr("Next step"),
        ],
        rows,
    )


def delivery_blocks(progress: DeliveryProgress, day: date) -> Iterator[Block]:
    delivery, rules = progress.delivery, progress.rules
    yield from (Notice(str(doubt)) for doubt in progress.doubts())
    rows: list[list[Value]] = [
        [str(s.task), moment(s.due), moment(moment_of(s.event)) if s.event else None] for s in progress.milestones()
    ]
    rows += [
        [str(DELIVERY_EVENTS[e.kind]), None, moment(moment_of(e))] for e in progress.events if e.kind.startswith("took")
    ]
    yield Table(
        [tr("Step"), tr("Due"), tr("Done")],
        rows,
        f"{delivery.contract} {delivery.client} {DELIVERY_SIDES[delivery.side]}",
    )
    rows, count = [], progress.product.delivery_days
    for number, on in enumerate(rules.calendar.between(progress.day(1), max(day, progress.day(count))), 1):
        try:
            step = progress.step_on(on)
        except InputError:
            break
        rows.append(
            [str(number) if number <= count else "", on, step.margin, step.pnl, step.fee, step.fine, step.payment]
        )
    headings = [
        tr("Delivery day"),
        tr("Trading day"),
        tr("Delivery margin"),
        tr("Profit or loss"),
        tr("Fees"),
        tr("Fine for a late invoice"),
        tr("Paid into the ledger"),
    ]
    yield Table(headings, rows, tr("Each day's clearing, by what is recorded so far"))
    if progress.goods:
        rows = [
            [goods.description, goods.lots, unit_price(goods, progress.price, progress.day(2))]
            for goods in progress.goods
        ]
        yield Table([tr("Warrant numbers or bond"), tr("Lots"), tr("Price a unit")], rows)
    doubt = [tr("This product's rule is unconfirmed.")] * rules.is_unconfirmed("final_price_rule", progress.product)
    yield Paragraph(
        sentences([tr("{label}: {value}", label=tr("Final settlement price"), value=delivery.working), *doubt])
    )
    if rules.is_unconfirmed("payment_by") or (progress.needs_invoice and rules.is_unconfirmed("no_invoice_fine")):
        yield Paragraph(tr("Some of this exchange's delivery times and fines are unconfirmed. See Settings, Rules."))


def delivery_statement(issuer: Issuer, rules: DayRules, deliveries: Sequence[DeliveryProgress]) -> Document:
    facts = identity(issuer, rules, [(tr("Trading day"), rules.day), (tr("Rule"), rules.cite("delivery"))])
    parts = [Part(tr("Deliveries"), [facts, delivery_table(deliveries, rules.day), *closing_blocks(rules)])]
    parts += (
        [Part(tr("Details"), [block for p in deliveries for block in delivery_blocks(p, rules.day)])]
        if deliveries
        else []
    )
    return Document(tr("Statement of Deliveries"), parts, issuer, landscape=True)
