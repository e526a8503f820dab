"""What the book's finished requests and registers add to a day's clearing.

This is the one file through which days know treasury and delivery, which lie above them.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from functools import cache

from sqlalchemy import select
from sqlalchemy.orm import Session

from desktop_app.book import days
from desktop_app.book.models import RequestRow
from desktop_app.book.records import from_json
from desktop_app.clearing.delivery.progress import delivery_cash
from desktop_app.clearing.treasury.joining import Booked, benchmark_day, cash_item
from desktop_app.clearing.treasury.lots import AssetKey, Lot, asset_key, register_on
from desktop_app.desk.delivery.registers import EFPS, deliveries_before
from desktop_app.desk.delivery.under_way import carried_from, shifts_of
from desktop_app.desk.registers.rows import registered
from desktop_app.desk.treasury.disposal_registers import NOTICES, SALES
from desktop_app.desk.treasury.registers import BALANCES, CONVERSIONS, DEBITS, RESTRICTIONS, VALUATIONS
from desktop_app.domain.codes import code_key
from desktop_app.domain.problems import REGISTER, Origin
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import CashItem, Holding
from desktop_app.domain.treasury import CURRENCY_KINDS, Transfer, Valuation
from desktop_app.reconcile.day import CheckedDay

# Valuations older than this are not even a stand-in.
_LONGEST_VALUATION = timedelta(days=60)


def transfer_of(row: RequestRow) -> Transfer:
    transfer: Transfer = from_json(row.transfer, Transfer)
    return replace(transfer, day=row.day, reference=row.reference)


def _exchanges_own(session: Session, exchange: str) -> Iterator[Transfer]:
    """What the exchange moved unasked."""

    def deposit(ledger: str, amount: Decimal, day: date, way: str, account: str | None = None) -> Transfer:
        return Transfer(
            ledger=ledger,
            kind="cash",
            asset="RMB",
            quantity=amount,
            day=day,
            reference=REGISTER,
            way=way,
            account=account,
        )

    for debit in registered(session, exchange, DEBITS):
        yield deposit(debit.ledger, debit.amount, debit.day, "debit", debit.account)
    for change in registered(session, exchange, CONVERSIONS):
        yield (proceeds := deposit(change.ledger, change.amount, change.day, "conversion"))
        if not change.account:
            yield replace(proceeds, kind="fx", asset="USD", quantity=-change.quantity)
    ledgers = {notice.reference: notice.ledger for notice in registered(session, exchange, NOTICES)}
    for sale in registered(session, exchange, SALES):
        yield (
            proceeds := replace(
                deposit(ledgers[sale.notice], sale.proceeds, sale.day, "disposal"), reference=sale.notice
            )
        )
        yield replace(proceeds, kind=sale.kind, asset=sale.asset, quantity=-sale.quantity, client=sale.client)


def finished_transfers(session: Session, exchange: str, cash_from: date) -> list[Transfer]:
    """All those of collateral, and those of RMB from a day on."""
    query = (
        select(RequestRow)
        .filter_by(exchange=exchange, state="done")
        .where((RequestRow.kind != "cash") | (RequestRow.day >= cash_from))
    )
    others = (t for t in _exchanges_own(session, exchange) if t.kind != "cash" or t.day >= cash_from)
    return [*map(transfer_of, session.scalars(query.order_by(RequestRow.id))), *others]


def collateral_register(
    session: Session, exchange: str, day: date, transfers: Iterable[Transfer]
) -> dict[AssetKey, list[Lot]]:
    @cache
    def cleared_before(first: date) -> Sequence[Holding]:
        version = days.latest_before(session, exchange, first)
        return days.summary_of(session, version).filed_holdings if version else ()

    return register_on(day, [*transfers, *registered(session, exchange, BALANCES, last=day)], cleared_before)


def valuations_for(session: Session, rules: DayRules, stand_ins: Iterable[Valuation]) -> tuple[Valuation, ...]:
    """For each asset, the lowest of the latest day that the rules allow."""
    known = registered(session, rules.exchange.code, VALUATIONS, rules.day - _LONGEST_VALUATION, rules.day)
    yesterday = rules.calendar.shift(rules.day, -1)
    usable = [v for v in known if v.day <= yesterday or v.asset.upper() in CURRENCY_KINDS]
    best: dict[str, Valuation] = {}
    for valuation in sorted([*usable, *stand_ins], key=lambda v: (v.day, v.source != REGISTER, -v.price)):
        best[code_key(valuation.asset.lower())] = valuation
    return tuple(best.values())


def stand_in(item: Transfer | Holding, rules: DayRules) -> list[Valuation]:
    """The price that a request or a cleared day used, for when no later valuation is entered."""
    has_price = item.price and item.kind != "warrant"
    return (
        [Valuation(benchmark_day(item.kind, rules), item.asset, item.price, REGISTER)]
        if has_price and item.price
        else []
    )


def booked_for(session: Session, rules: DayRules) -> Booked:
    exchange, day = rules.exchange.code, rules.day
    transfers = [t for t in finished_transfers(session, exchange, day) if t.day <= day]
    register = collateral_register(session, exchange, day, transfers)
    latest = {asset_key(t): t for t in sorted(transfers, key=lambda t: t.day) if t.price and register.get(asset_key(t))}
    under_way, shifts = deliveries_before(session, rules), shifts_of(session, exchange, rules.calendar.shift(day, -1))
    steps = tuple(progress.step_on(day) for progress in under_way)
    fees = (CashItem(shift.ledger, "fee", shift.fee, Origin(shift.reference)) for shift in shifts if shift.fee)
    return Booked(
        (*(cash_item(t) for t in transfers if t.kind == "cash"), *delivery_cash(steps), *fees),
        tuple(sorted(register)),
        tuple(lot for lots in register.values() for lot in lots),
        tuple(r for r in registered(session, exchange, RESTRICTIONS) if r.kind == "quota" and r.holds_on(day)),
        valuations_for(session, rules, (v for t in latest.values() for v in stand_in(t, rules.on(t.day)))),
        tuple(registered(session, exchange, EFPS, day, day)),
        steps,
        shifts,
        tuple(dict.fromkeys(doubt for progress in under_way for doubt in progress.doubts())),
    )


def carried_on(session: Session, checked: CheckedDay) -> days.Carried:
    """What the day hands to the next, beside its balances and positions."""
    return carried_from(session, checked)
