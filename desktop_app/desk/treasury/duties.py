"""What funds and collateral need done soon. Each comes with the place that shows it."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date, timedelta

from desktop_app.clearing.treasury.disposal import invoice_duties, outstanding, still_frozen
from desktop_app.clearing.treasury.judging import drops_out_on
from desktop_app.desk.treasury.view import LedgerNow, Treasury
from desktop_app.domain.disposal import Disposal
from desktop_app.domain.labels.treasury import REQUEST_KINDS, REQUEST_STATES, request_kind
from desktop_app.domain.money import ZERO, grouped
from desktop_app.domain.problems import InputError
from desktop_app.domain.rules import DayRules
from desktop_app.domain.text import Msg
from desktop_app.domain.treasury import PENDING_STATES

_WARNING = timedelta(days=14)


def _collateral_duties(now: LedgerNow, today: date) -> Iterator[Msg]:
    position = now.standing.position
    for lot in position.lots:
        holding = lot.holding
        if holding.maturity and (out := drops_out_on(holding.maturity, position.rules.calendar)) <= today + _WARNING:
            yield Msg(
                "Bond {asset} counts for nothing from {day}. Withdraw it before it matures on {maturity}.",
                asset=holding.asset,
                day=out,
                maturity=holding.maturity,
            )
        if lot.valid_until and lot.valid_until <= today + _WARNING:
            yield Msg(
                "{asset} is valid as margin only until {day}. Withdraw it, or post it again.",
                asset=holding.asset,
                day=lot.valid_until,
            )


def _disposal_duties(disposal: Disposal, rules: DayRules) -> Iterator[Msg]:
    reference = disposal.notice.reference
    if any(still_frozen(disposal, rules.day)):
        yield Msg(
            "Disposal {reference}: {amount} is still owed.", reference=reference, amount=grouped(outstanding(disposal))
        )
    for duty in invoice_duties(disposal, rules):
        if not duty.sale.invoiced_on:
            yield Msg(
                "Disposal {reference}: the invoice for {asset} is due by {day}.",
                reference=reference,
                asset=duty.sale.asset,
                day=duty.invoice_by,
            )


def treasury_duties(treasury: Treasury, rules: DayRules) -> Iterator[tuple[Msg, str]]:
    """`rules` are today's."""
    for request in reversed(treasury.requests):
        if request.state in PENDING_STATES:
            transfer = request.transfer
            text = Msg(
                "Request {reference}, {kind}: {state}.",
                reference=transfer.reference,
                kind=REQUEST_KINDS[request_kind(transfer)],
                state=REQUEST_STATES[request.state],
            )
            yield text, "funds/requests" if transfer.is_money else "collateral/requests"
    for now in treasury.ledgers:
        own, funds = now.standing.own_money, now.funds
        if own is not None and own < funds.minimum:
            yield (
                Msg(
                    "Ledger {ledger}: the firm's own money is {own}, below the minimum reserve.",
                    ledger=funds.ledger,
                    own=grouped(own),
                ),
                "funds/bank",
            )
        yield from ((text, "collateral/held") for text in dict.fromkeys(_collateral_duties(now, rules.day)))
    for disposal in treasury.disposals:
        with suppress(InputError):
            yield from ((text, "collateral/disposal") for text in _disposal_duties(disposal, rules))
    for index, quarter in enumerate(treasury.guarantee[:2]):
        if index == 0 and (quarter.to_pay or ZERO) > 0:
            yield (
                Msg("The Guarantee Fund is {amount} below its requirement.", amount=grouped(quarter.to_pay or ZERO)),
                "funds/guarantee",
            )
        if quarter.last < rules.day and (quarter.statement is None or quarter.verdict == "differs"):
            yield (
                Msg("Check the exchange's Guarantee Fund statement for the quarter to {day}.", day=quarter.last),
                "funds/guarantee",
            )
