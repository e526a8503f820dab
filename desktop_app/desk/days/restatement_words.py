"""What this release would change in a day, in words."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import groupby

from desktop_app.desk.days.restatements import Restatement
from desktop_app.domain import labels
from desktop_app.domain.text import Msg, listed, sentences, tr
from desktop_app.reconcile.causes.model import named
from desktop_app.reconcile.restatement import ContractChange, ItemChange

_ITEMS = labels.FIELDS | {
    "collateral_fee": labels.CASH_KINDS["collateral_fee"],
    "bonds_offered": Msg("Bonds after haircut"),
    "fee_per_lot": Msg("Delivery fee for each lot"),
    "fee_rate": Msg("Delivery fee as a share of the value"),
}


def _figure(text: str | None) -> str:
    if text is None:
        return tr("(absent)")
    return str(labels.STANDINGS[text]) if text in labels.STANDINGS else f"{Decimal(text):,f}"


def _item(change: ItemChange | ContractChange) -> str:
    return f"{labels.label(_ITEMS, change.item)} {_figure(change.stored)} → {_figure(change.now)}"


def _changes(restated: Restatement) -> Iterator[str]:
    findings = restated.findings
    if findings.refusal:
        yield tr("This release cannot clear it from its stored files. {problem}", problem=findings.refusal)
    if findings.verdict:
        old, new = (labels.VERDICTS[verdict] for verdict in (restated.verdict, findings.verdict))
        yield tr("Reconciliation: {old} → {new}.", old=old, new=new)
    for ledger, changes in groupby(findings.items, lambda change: change.ledger):
        yield tr("Ledger {ledger}: {changes}.", ledger=ledger, changes=tr("; ").join(map(_item, changes)))
    for contract, parts in groupby(findings.deliveries, lambda change: change.contract):
        yield tr(
            "Delivery of {contract}, which is paid on later days: {changes}.",
            contract=contract,
            changes=tr("; ").join(map(_item, parts)),
        )
    if findings.prices:
        prices = [f"{price.contract} {_figure(price.stored)} → {_figure(price.now)}" for price in findings.prices]
        yield tr("Settlement prices: {changes}.", changes=named(prices))
    if findings.has_other_volumes:
        yield tr("The market's volume or turnover would be read otherwise, which can move a final settlement price.")
    if findings.accounts:
        yield tr("Client positions with other figures: {count}.", count=f"{findings.accounts:,}")
    if not findings.verdict and findings.has_other_breaks:
        yield tr("What differs from the exchange's figures, or what is compared, would change.")
    elif not findings.verdict and findings.has_other_causes:
        yield tr("The differences would have other causes.")
    for number in findings.outlived:
        yield tr(
            "The decision in entry {number} would lapse, since its facts no longer hold.",
            number=number,
        )
    if findings.doubtful:
        yield tr(
            "Check these entries, which stay in force: {numbers}. One may have made up for what is now corrected.",
            numbers=listed(findings.doubtful),
        )
    if findings.has_other_close:
        yield tr("The next day would open otherwise.")


def what_would_change(restated: Restatement) -> str:
    return sentences(_changes(restated))


def next_step(restated: Restatement) -> str:
    return str(restated.hindrance or tr("It can be cleared again."))


def restatement_line(restated: Restatement) -> str:
    head = tr(
        "{exchange} {day} was cleared by release {engine}, and this one would clear it differently.",
        exchange=restated.exchange,
        day=restated.day,
        engine=restated.engine,
    )
    return sentences([head, what_would_change(restated), next_step(restated)])
