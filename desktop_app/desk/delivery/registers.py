"""The registers of delivery and exchange for physicals, and how far they take each delivery."""

from collections.abc import Iterator
from datetime import date

from sqlalchemy.orm import Session

from desktop_app.clearing.delivery.progress import moment_of
from desktop_app.desk.journal.under_way import deliveries_before
from desktop_app.desk.registers.declaration import Change, Item, Register
from desktop_app.desk.registers.items import (
    ANY_CLIENT,
    CLIENT,
    CONTRACT,
    DAY,
    HEDGE,
    LEDGER,
    REMARKS,
    TRADING_DAY,
    on_a_trading_day,
    optional_day,
)
from desktop_app.domain import cells
from desktop_app.domain.delivery import (
    DELIVERY_EVENTS,
    PAYMENTS,
    RECEIPTS,
    DeliveryEvent,
    FinalPrice,
    Goods,
    concerns,
)
from desktop_app.domain.labels import DELIVERY_SIDES, HELD_SIDES
from desktop_app.domain.money import PRICE_PLACES
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import Efp
from desktop_app.domain.text import Msg
from desktop_app.reports.wording import moment

_LOTS = Item("lots", Msg("Lots"), cells.TRADED_LOTS)


def _delivered(record: DeliveryEvent | Goods | FinalPrice | Efp, rules: DayRules) -> Iterator[Msg]:
    contract = rules.contract(record.contract)
    if contract.is_option or contract.product.settles != "physical":
        yield Msg("{contract} is not a future with physical delivery.", contract=contract.code)


def _goods_faults(goods: Goods, rules: DayRules) -> Iterator[Msg]:
    yield from _delivered(goods, rules)
    bond = (goods.factor, goods.coupon, goods.coupons_a_year, goods.maturity)
    if rules.contract(goods.contract).product.delivers != "bond":
        yield from [Msg("Only a bond has a conversion factor, a coupon and a maturity.")] if any(bond) else ()
    elif None in bond or goods.premium or goods.coupons_a_year not in (1, 2, 4):
        yield Msg("A bond needs its conversion factor, coupon, maturity and 1, 2 or 4 coupons a year, and no premium.")


def _efp_faults(efp: Efp, rules: DayRules) -> Iterator[Msg]:
    yield from on_a_trading_day(efp, rules)
    yield from _delivered(efp, rules)
    if rules.contract(efp.contract).product.delivers == "bond":
        yield Msg("The exchange of bond futures for physicals has rules of its own. Enter it as trades.")


def _delivery_faults(session: Session, rules: DayRules, record: DeliveryEvent | Goods) -> Iterator[Msg]:
    contract = rules.contract(record.contract)
    first_day = rules.calendar.shift(rules.last_trading_day(contract), 1)
    concerned = [p for p in deliveries_before(session, rules.on(first_day)) if concerns(record, p.delivery)]
    if not concerned:
        yield Msg(
            "The book has no such delivery of {contract}. Import its last trading day first, and check the client and "
            "side.",
            contract=contract.code,
        )
    for progress in concerned:
        if sum(goods.lots for goods in progress.goods) > progress.delivery.lots:
            yield Msg("This delivery is of only {lots} lots.", lots=progress.delivery.lots)
        if isinstance(record, Goods):
            continue
        alike = next((kinds for kinds in (PAYMENTS, RECEIPTS) if record.kind in kinds), (record.kind,))
        if sum(event.kind in alike for event in progress.events) > 1:
            yield Msg("This step is already recorded for client {client}.", client=progress.delivery.client)
        if record.day < progress.delivery.last_day:
            yield Msg("{day} is before the last trading day.", day=record.day)
        if record.kind == "paid_in_house" and moment_of(record) > progress.payment_due:
            yield Msg(
                "An in-house transfer had to be applied for by {time}. Record a bank payment, or the exchange's debit.",
                time=moment(progress.payment_due),
            )
        if progress.transferred_on:
            progress.step_on(progress.transferred_on)


def _misfits(change: Change) -> Iterator[Msg]:
    for record in change.added:
        yield from _delivery_faults(change.session, change.rules, record)


def _last_trading_day(record: Goods | FinalPrice, rules: DayRules) -> date:
    return rules.last_trading_day(rules.contract(record.contract))


DELIVERY_LOG = Register(
    "delivery_events",
    Msg("Delivery records"),
    Msg("Warrants, payments and invoices, with their Beijing times. Leave the client blank for all of the ledger's."),
    DeliveryEvent,
    (
        CONTRACT,
        LEDGER,
        ANY_CLIENT,
        Item("kind", Msg("What was done"), words=DELIVERY_EVENTS),
        DAY,
        Item("time", Msg("Time"), cells.CLOCK),
        REMARKS,
    ),
    ("contract", "ledger", "client", "kind"),
    _delivered,
    book_faults=_misfits,
    is_cleared=True,
)
GOODS = Register(
    "goods",
    Msg("Warrants and bonds"),
    Msg(
        "What is delivered. A discount is a negative premium. Warrants that are not listed count at the final "
        "settlement price."
    ),
    Goods,
    (
        CONTRACT,
        LEDGER,
        CLIENT,
        Item("side", Msg("Side"), words=DELIVERY_SIDES),
        _LOTS,
        Item("description", Msg("Warrant numbers or bond"), cells.WORDS, True),
        Item("premium", Msg("Premium a unit"), cells.Number(PRICE_PLACES, 6, signed=True), True),
        Item("factor", Msg("Conversion factor"), cells.PRICE, True),
        Item("coupon", Msg("Coupon rate"), cells.SHARE, True),
        Item("coupons_a_year", Msg("Coupons a year"), cells.Number(0, 1, positive=True), True),
        optional_day("maturity", Msg("Maturity")),
    ),
    (),
    _goods_faults,
    book_faults=_misfits,
    first_day=_last_trading_day,
    is_cleared=True,
)
FINAL_PRICES = Register(
    "final_prices",
    Msg("Final prices"),
    Msg("The exchange's own final settlement price, where the day's files did not give it."),
    FinalPrice,
    (CONTRACT, Item("price", Msg("Final settlement price"), cells.PRICE)),
    ("contract",),
    _delivered,
    first_day=_last_trading_day,
    is_cleared=True,
)
EFPS = Register(
    "efps",
    Msg("Exchange for physicals"),
    Msg(
        "Earlier lots close at the previous settlement price. Give a trade id only if the day's trades already list it."
    ),
    Efp,
    (
        TRADING_DAY,
        LEDGER,
        CLIENT,
        CONTRACT,
        HEDGE,
        Item("side", Msg("Side"), words=HELD_SIDES),
        _LOTS,
        Item("trade_id", Msg("Trade id"), is_optional=True),
        REMARKS,
    ),
    (),
    _efp_faults,
    is_cleared=True,
)
