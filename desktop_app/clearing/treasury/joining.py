"""Joins what the book knows of a day to what its files say, so that nothing counts twice."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from desktop_app.clearing.treasury.lots import AssetKey, Lot, asset_key, counted, quantity_of
from desktop_app.clearing.treasury.pairing import pair_off
from desktop_app.domain.codes import code_key
from desktop_app.domain.money import grouped
from desktop_app.domain.position_transfers import LedgerShift
from desktop_app.domain.problems import REGISTER, Origin, Problem
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import CashItem, DayTables, DeliveryStep, Efp, Holding
from desktop_app.domain.text import Msg
from desktop_app.domain.treasury import Restriction, Transfer, Valuation


@dataclass(frozen=True)
class Booked:
    """What the book's requests and registers add to one day."""

    cash: tuple[CashItem, ...] = ()
    # The assets that the register has charge of, though it may hold none of one.
    assets: tuple[AssetKey, ...] = ()
    lots: tuple[Lot, ...] = ()
    restrictions: tuple[Restriction, ...] = ()
    # For each asset, the lowest valuation of the latest day that may be used. `REGISTER` marks a mere stand-in.
    valuations: tuple[Valuation, ...] = ()
    efps: tuple[Efp, ...] = ()
    deliveries: tuple[DeliveryStep, ...] = ()
    shifts: tuple[LedgerShift, ...] = ()
    notes: tuple[Msg, ...] = ()


def cash_item(transfer: Transfer) -> CashItem:
    kind = "deposit" if transfer.quantity > 0 else "withdrawal"
    return CashItem(transfer.ledger, kind, abs(transfer.quantity), Origin(transfer.reference))


def benchmark_day(kind: str, rules: DayRules) -> date:
    """A bond is valued as on the trading day before (INE Clearing Rules Art. 77, CFFEX Art. 66)."""
    return rules.calendar.shift(rules.day, -1) if kind == "bond" else rules.day


def _joined_cash(
    listed_items: Sequence[CashItem], booked: Sequence[CashItem], warnings: list[Problem]
) -> tuple[CashItem, ...]:
    items = list(listed_items)
    for ledger, kind in dict.fromkeys((code_key(item.ledger), item.kind) for item in booked):
        ours, filed = (
            [i for i in side if (code_key(i.ledger), i.kind) == (ledger, kind)] for side in (booked, listed_items)
        )
        unlisted, unbooked = pair_off([item.amount for item in ours], [item.amount for item in filed])
        items += [ours[index] for index in unlisted]
        if unlisted and unbooked:
            message = Msg(
                "This is counted as well as {references}, whose amount differs. If they are one movement, correct one.",
                references=", ".join(ours[index].origin.file for index in unlisted),
            )
            warnings += (Problem(message, filed[i].origin, "amount", grouped(filed[i].amount)) for i in unbooked)
    return tuple(items)


def priced(
    holding: Holding, filed: Decimal | None, valuations: Iterable[Valuation], rules: DayRules, warnings: list[Problem]
) -> Holding:
    """At the benchmark day's valuation; else at the price in the day's files; else at the last one known."""
    if holding.kind == "warrant":
        return replace(holding, price=None)
    wanted = benchmark_day(holding.kind, rules)
    known = next((v for v in valuations if code_key(v.asset.lower()) == asset_key(holding)[2]), None)
    if known and known.day == wanted and known.source != REGISTER:
        if filed not in (None, known.price):
            message = Msg(
                "The files price {asset} at {filed}, but its valuation for {day} is {price}, and that is used.",
                asset=holding.asset,
                filed=filed,
                day=wanted,
                price=known.price,
            )
            warnings.append(Problem(message))
        return replace(holding, price=known.price)
    price = filed or (known.price if known else holding.price)
    if price and not filed:
        message = Msg(
            "{asset} has no valuation for {day}, so the earlier price {price} is used. Enter one under Collateral.",
            asset=holding.asset,
            day=wanted,
            price=price,
        )
        warnings.append(Problem(message))
    return replace(holding, price=price)


def _joined_collateral(
    filed: Sequence[Holding], booked: Booked, rules: DayRules, warnings: list[Problem]
) -> tuple[Holding, ...]:
    prices = {asset_key(holding): holding.price for holding in filed}
    for key in booked.assets:
        rows, registered = (
            [h for h in filed if asset_key(h) == key],
            quantity_of(lot for lot in booked.lots if asset_key(lot.holding) == key),
        )
        if rows and (quantity := sum(row.quantity for row in rows)) != registered:
            message = Msg(
                "The register holds {held} of {asset}, and that is used. If the file is right, enter a balance under "
                "Collateral.",
                held=f"{registered:,f}",
                asset=rows[0].asset,
            )
            warnings.append(Problem(message, rows[0].origin, "quantity", f"{quantity:,f}"))
    holdings = []
    for holding in (h for h in filed if asset_key(h) not in booked.assets):
        is_valued = holding.kind != "warrant" and any(
            code_key(v.asset.lower()) == asset_key(holding)[2] for v in booked.valuations
        )
        used = priced(holding, holding.price, booked.valuations, rules, warnings) if is_valued else holding
        holdings += counted([Lot(used)], rules.day, booked.restrictions)
    lots = [
        replace(
            lot, holding=priced(lot.holding, prices.get(asset_key(lot.holding)), booked.valuations, rules, warnings)
        )
        for lot in booked.lots
    ]
    for lot in lots:
        if lot.valid_until and lot.valid_until < rules.day:
            message = Msg(
                "{asset} was valid as margin until {day} and no longer counts. Withdraw it, and post it again.",
                asset=lot.holding.asset,
                day=lot.valid_until,
            )
            warnings.append(Problem(message, lot.holding.origin))
    warnings += (
        Problem(
            Msg("The quota of {owner} is cancelled, so its securities count for nothing.", owner=r.client or r.ledger)
        )
        for r in booked.restrictions
    )
    return (*holdings, *counted(lots, rules.day, booked.restrictions))


def joined(tables: DayTables, booked: Booked, rules: DayRules) -> tuple[DayTables, list[Problem]]:
    warnings = list(map(Problem, booked.notes))
    cash = _joined_cash(tables.cash, booked.cash, warnings)
    collateral = _joined_collateral(tables.collateral, booked, rules, warnings)
    return replace(tables, cash=cash, collateral=collateral, efps=booked.efps, deliveries=booked.deliveries), list(
        dict.fromkeys(warnings)
    )
