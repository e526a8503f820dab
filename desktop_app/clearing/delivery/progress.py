"""Where a delivery stands, and what it adds to each day (INE Clearing Rules Art. 59 and 61-63, SHFE Art. 63)."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from decimal import Decimal

import polars as pl

from desktop_app.clearing.delivery.payment import payment_for
from desktop_app.domain.calendar import BEIJING, MARKET_CLOSE, moment_on
from desktop_app.domain.delivery import PAYMENTS, RECEIPTS, Delivery, DeliveryEvent, DeliveryRecords, concerns
from desktop_app.domain.money import ZERO, plain, round_half_up
from desktop_app.domain.problems import InputError
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import DeliveryStep
from desktop_app.domain.terms import ExchangeTerms
from desktop_app.domain.text import Msg

_FIRST_FINED_DAY, _LAST_SHORT_DELAY, _LAST_LONG_DELAY = 3, 10, 30


def invoice_fine(payment: Decimal, delay: int, terms: ExchangeTerms) -> Decimal:
    """Every day of the delay is fined at the rate of the band that the whole delay reaches."""
    if delay > _LAST_LONG_DELAY:
        return round_half_up(payment * terms.no_invoice_fine)
    rate = terms.long_delay_fine if delay > _LAST_SHORT_DELAY else terms.short_delay_fine
    return round_half_up(payment * rate * delay) if delay >= _FIRST_FINED_DAY else ZERO


def moment_of(event: DeliveryEvent) -> datetime:
    return moment_on(event.day, event.time)


@dataclass(frozen=True)
class Milestone:
    task: Msg
    due: datetime
    event: DeliveryEvent | None
    has_second_chance: bool = False


class DeliveryProgress:
    def __init__(self, delivery: Delivery, records: DeliveryRecords, rules: DayRules) -> None:
        self.delivery, self.rules = delivery, rules.on(delivery.last_day)
        self.terms, self.product = self.rules.exchange, self.rules.contract(delivery.contract).product
        self.events = sorted((event for event in records.events if concerns(event, delivery)), key=moment_of)
        self.goods = [goods for goods in records.goods if concerns(goods, delivery)]
        entered = (row.price for row in records.prices if row.contract.lower() == delivery.contract.lower())
        self.given_price = next(entered, delivery.published)
        self.price = self.given_price or delivery.computed or delivery.settlement
        self.value = round_half_up(delivery.lots * self.product.multiplier * self.price)
        self.payment = payment_for(delivery.lots, self.goods, self.price, self.product, self.day(2))
        self.is_seller = delivery.side == "short"
        self.needs_invoice = self.is_seller and self.terms.invoice_day is not None

    def day(self, number: int) -> date:
        return self.rules.calendar.shift(self.delivery.last_day, number)

    def _at(self, number: int, clock: time) -> datetime:
        return datetime.combine(self.day(number), clock, BEIJING)

    def event(self, *kinds: str) -> DeliveryEvent | None:
        return next((event for event in self.events if event.kind in kinds), None)

    def _counts_on(self, event: DeliveryEvent | None, cut_off: time) -> date:
        """The clearing that an event reaches. The very minute of the cut-off is in time."""
        if event is None:
            return date.max
        is_late = moment_of(event).time() > cut_off
        return max(self.rules.calendar.on_or_after(event.day + timedelta(days=is_late)), self.day(1))

    @property
    def payment_due(self) -> datetime:
        return self._at(self.terms.payment_day or self.product.delivery_days, self.terms.payment_by)

    @property
    def invoice_due(self) -> datetime:
        return self._at(max(self.product.delivery_days, self.terms.invoice_day or 0), MARKET_CLOSE)

    @property
    def freed_on(self) -> date:
        """When the margin of the positions comes back."""
        if self.is_seller:
            return self._counts_on(self.event("warrants"), self.terms.warrants_by)
        paid = self._counts_on(self.event(*PAYMENTS), self.terms.payment_by)
        return paid if self.terms.frees_buyer_early else max(paid, self.payment_due.date())

    def delay_on(self, day: date) -> int:
        """In calendar days. An invoice after the close is the next day's."""
        invoice = self.event("invoice")
        handed = invoice.day + timedelta(days=moment_of(invoice).time() > MARKET_CLOSE) if invoice else day
        return max((min(handed, day) - self.invoice_due.date()).days, 0)

    @property
    def fined_on(self) -> date:
        """When the invoice comes, or when it is taken never to."""
        failure = self.invoice_due.date() + timedelta(days=_LAST_LONG_DELAY + 1)
        handed = self._counts_on(self.event("invoice"), MARKET_CLOSE)
        try:
            return min(handed, self.rules.calendar.on_or_after(failure))
        except InputError:
            return min(handed, failure)

    def fine_by(self, day: date) -> Decimal:
        return invoice_fine(self.payment or self.value, self.delay_on(day), self.terms) if self.needs_invoice else ZERO

    def margin_on(self, day: date) -> Decimal:
        margin = self.delivery.margin if day < self.freed_on else ZERO
        if self.needs_invoice and self.day(self.terms.invoice_day or 0) <= day < self._counts_on(
            self.event("invoice"), self.terms.invoice_by
        ):
            has_failed = self.delay_on(day) > _LAST_LONG_DELAY
            return margin if has_failed else max(margin, round_half_up(self.value * self.terms.invoice_margin))
        return margin

    @property
    def transferred_on(self) -> date | None:
        """When the payment enters or leaves the ledger, if it goes that way."""
        event = self.event(*(RECEIPTS if self.is_seller else PAYMENTS))
        if event is None or event.kind.endswith("bank"):
            return None
        return (
            self.freed_on
            if event.kind == "paid_in_house"
            else max(self.rules.calendar.on_or_after(event.day), self.day(1))
        )

    def step_on(self, day: date) -> DeliveryStep:
        delivery, is_first, sign = self.delivery, day == self.day(1), -1 if self.is_seller else 1
        moved_cash = ZERO
        if day == self.transferred_on:
            if self.payment is None:
                raise InputError(
                    Msg(
                        "List the bonds of {client} in {contract} first: the payment depends on them.",
                        client=delivery.client,
                        contract=delivery.contract,
                    )
                )
            moved_cash = -sign * self.payment
        units = delivery.lots * self.product.multiplier
        return DeliveryStep(
            delivery.ledger,
            delivery.client,
            delivery.contract,
            delivery.side,
            delivery.lots,
            is_first,
            self.margin_on(day),
            round_half_up(sign * (self.price - delivery.settlement) * units) + ZERO if is_first else ZERO,
            round_half_up(delivery.fee_rate * self.value + delivery.fee_per_lot * delivery.lots) if is_first else ZERO,
            self.fine_by(day) if day == self.fined_on else ZERO,
            moved_cash,
        )

    def is_over_after(self, day: date) -> bool:
        receipt = self.event(*(RECEIPTS if self.is_seller else PAYMENTS))
        ends = [
            self.freed_on,
            receipt.day if receipt else date.max,
            self.transferred_on or day,
            self.day(self.product.delivery_days),
        ]
        return max(*ends, self.fined_on if self.needs_invoice else day) <= day and not self.margin_on(day)

    def milestones(self) -> list[Milestone]:
        last = self._at(self.product.delivery_days, MARKET_CLOSE)
        if not self.is_seller:
            return [Milestone(Msg("Pay"), self.payment_due, self.event(*PAYMENTS))]
        steps = [
            Milestone(Msg("Hand in warrants or bonds"), self._at(1, self.terms.warrants_by), self.event("warrants"))
        ]
        if self.needs_invoice:
            steps.append(
                Milestone(
                    Msg("Hand in the invoice, to avoid margin"),
                    self._at(self.terms.invoice_day or 0, self.terms.invoice_by),
                    self.event("invoice"),
                    True,
                )
            )
            steps.append(
                Milestone(Msg("Hand in the invoice, to avoid a fine"), self.invoice_due, self.event("invoice"))
            )
        return [*steps, Milestone(Msg("Receive the payment"), last, self.event(*RECEIPTS))]

    def doubts(self) -> Iterator[Msg]:
        delivery = self.delivery
        if not (self.given_price or delivery.computed):
            yield Msg(
                "{contract} has no final settlement price, so its last settlement price stands in. Enter it under "
                "Delivery.",
                contract=delivery.contract,
            )
        if self.given_price and delivery.computed not in (None, self.given_price):
            yield Msg(
                "The final settlement price of {contract} is given as {given}, but the rule gives {computed}.",
                contract=delivery.contract,
                given=plain(self.given_price),
                computed=plain(delivery.computed or ZERO),
            )


def without_delivered(positions: pl.DataFrame, steps: Iterable[DeliveryStep]) -> pl.DataFrame:
    gone = sorted({step.contract.lower() for step in steps})
    return positions.filter(~pl.col("contract").str.to_lowercase().is_in(gone)) if gone else positions
