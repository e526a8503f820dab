"""A request's preview, and its application form."""

from collections.abc import Iterable, Iterator, Mapping
from datetime import datetime

from desktop_app.clearing.treasury.judging import Judgement
from desktop_app.domain.capitals import in_capitals
from desktop_app.domain.journal import Match
from desktop_app.domain.labels import COLLATERAL_KINDS
from desktop_app.domain.labels.treasury import CURRENCIES, REQUEST_KINDS, REQUEST_STATES, WAYS, request_kind
from desktop_app.domain.money import grouped, percent
from desktop_app.domain.rules import DayRules
from desktop_app.domain.text import Msg, tr
from desktop_app.domain.treasury import BankAccount, Request, Transfer
from desktop_app.reports.document import (
    Block,
    Document,
    Heading,
    Issuer,
    Notice,
    Paragraph,
    Part,
    Signatures,
    Table,
    Value,
    identity,
    shown,
)
from desktop_app.reports.reconciliation import before_and_after
from desktop_app.reports.treasury.journal import report_words
from desktop_app.reports.wording import moment

_CURRENCY_CAPITALS = {"RMB": "人民币", "USD": "美元"}
_TITLES = {
    "deposit": Msg("Application to Deposit Funds"),
    "withdrawal": Msg("Application to Withdraw Funds"),
    "posting": Msg("Application to Post Securities as Margin"),
    "release": Msg("Application to Withdraw Securities"),
    "renewal": Msg("Application to Renew Securities as Margin"),
}


def preview_blocks(judgement: Judgement) -> list[Block]:
    blocks: list[Block] = [Notice(str(refusal)) for refusal in judgement.refusals]
    blocks = blocks or [Notice(tr("The rules allow this. Value day: {day}.", day=judgement.transfer.day))]
    if judgement.after:
        blocks += before_and_after([judgement.before], [judgement.after])
    return [*blocks, *(Paragraph(str(caution)) for caution in judgement.cautions)]


def _particulars(request: Request, account: BankAccount | None) -> Iterator[tuple[str, object]]:
    transfer, quantity = request.transfer, request.transfer.asked or request.transfer.total
    yield tr("Ledger"), transfer.ledger
    yield tr("Client"), transfer.client
    if transfer.is_money:
        yield tr("Currency"), CURRENCIES[transfer.asset]
        yield tr("Amount"), grouped(quantity)
        yield tr("Amount in capitals"), _CURRENCY_CAPITALS[transfer.asset] + in_capitals(quantity)
        yield tr("Way"), WAYS[transfer.way]
        yield tr("Bank"), account and account.bank
        yield tr("Bank account"), transfer.account
    else:
        yield tr("Kind"), COLLATERAL_KINDS[transfer.kind]
        yield tr("Asset"), transfer.assets
        yield tr("Face value") if transfer.kind == "bond" else tr("Quantity"), shown(quantity)
        yield tr("Maturity"), None if transfer.others else transfer.maturity
        yield tr("Valid until"), transfer.valid_until
    yield tr("Share counted"), None if transfer.others else transfer.ratio and percent(transfer.ratio)
    yield tr("Part that was done"), transfer.asked and shown(transfer.total)
    yield tr("Value day"), transfer.day
    yield tr("Remarks"), request.remarks


def _issues(transfer: Transfer) -> Iterator[Block]:
    if transfer.others:
        rows: list[list[Value]] = [
            [t.asset, t.quantity, t.maturity, t.ratio and percent(t.ratio)] for t in transfer.parts
        ]
        yield Table([tr("Asset"), tr("Face value"), tr("Maturity"), tr("Share counted")], rows)


def _state_words(request: Request) -> str:
    asked = request.transfer.asked
    is_part = asked and request.state == "done"
    return tr("Done in part, of {asked}", asked=shown(asked)) if is_part else str(REQUEST_STATES[request.state])


def application_form(
    issuer: Issuer,
    rules: DayRules,
    request: Request,
    account: BankAccount | None,
    judgement: Judgement,
    steps: Iterable[tuple[datetime, str, str, str]],
) -> Document:
    kind = request_kind(request.transfer)
    rule = rules.cite("transfer" if request.transfer.is_money else kind)
    is_void = request.state in ("draft", "rejected", "cancelled")
    blocks: list[Block] = [
        identity(issuer, rules, [(tr("Reference"), request.transfer.reference)]),
        *([Notice(tr("Not for submission: {state}.", state=REQUEST_STATES[request.state]))] if is_void else []),
        Paragraph(tr("We apply as follows, under {rule}.", rule=rule)),
        Table(
            [tr("Item"), tr("Particulars")],
            [[name, str(value)] for name, value in _particulars(request, account) if value],
        ),
        *_issues(request.transfer),
        Heading(tr("Effect on the ledger, by our own clearing")),
        *before_and_after([judgement.before], [judgement.after or judgement.before]),
        Table(
            [tr("Time"), tr("User"), tr("State"), tr("Remarks")],
            [[moment(at), actor, str(REQUEST_STATES[state]), note] for at, actor, state, note in steps],
        ),
        Signatures([tr("Prepared by"), tr("Checked by"), tr("Member's seal")]),
    ]
    return Document(str(_TITLES[kind]), [Part(request.transfer.reference, blocks)], issuer)


def request_table(requests: Iterable[Request], matches: Mapping[str, Match]) -> Table:
    rows: list[list[Value]] = [
        [
            t.reference,
            str(REQUEST_KINDS[request_kind(t)]),
            _state_words(r),
            t.ledger,
            t.client,
            t.assets,
            t.total,
            str(t.day),
            report_words(matches[t.reference].reports) if t.reference in matches else "",
            r.author,
            r.remarks,
        ]
        for r in requests
        for t in [r.transfer]
    ]
    return Table(
        [
            tr("Reference"),
            tr("Kind"),
            tr("State"),
            tr("Ledger"),
            tr("Client"),
            tr("Asset"),
            tr("Amount or quantity"),
            tr("Value day"),
            tr("Reported in"),
            tr("Prepared by"),
            tr("Remarks"),
        ],
        rows,
    )
