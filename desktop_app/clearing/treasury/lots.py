"""The collateral register on a day, worked out from balances and finished transfers."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from itertools import groupby

from desktop_app.domain.codes import code_key
from desktop_app.domain.problems import REGISTER, InputError, Origin
from desktop_app.domain.tables import Holding
from desktop_app.domain.text import Msg
from desktop_app.domain.treasury import Balance, Restriction, Transfer, asset_code

AssetKey = tuple[str, str, str]


@dataclass(frozen=True)
class Lot:
    holding: Holding
    valid_until: date | None = None
    # When its ratio was stated. None for one that was taken over from the files.
    since: date | None = None
    # Dollars paid in by request have no ratio of their own.
    follows_rule: bool = False


def asset_key(item: Holding | Transfer | Balance) -> AssetKey:
    return code_key(item.ledger), item.kind, asset_code(item.asset)


def same_client(one: str | None, other: str | None) -> bool:
    return code_key(one or "") == code_key(other or "")


def held(lots: Iterable[Lot], like: Transfer) -> list[Lot]:
    return [
        lot
        for lot in lots
        if asset_key(lot.holding) == asset_key(like) and same_client(lot.holding.client, like.client)
    ]


def quantity_of(lots: Iterable[Lot]) -> Decimal:
    return sum((lot.holding.quantity for lot in lots), Decimal(0))


def _lot(item: Transfer | Balance, origin: Origin) -> Lot:
    assert item.ratio is not None
    holding = Holding(
        item.ledger, item.client, item.kind, item.asset, item.quantity, item.price, item.ratio, item.maturity, origin
    )
    return Lot(holding, item.valid_until, item.day, item.kind == "fx" and isinstance(item, Transfer))


def not_held(transfer: Transfer, quantity: Decimal) -> Msg:
    return Msg(
        "{reference} takes out {wanted} of {asset} on {day}, but only {held} is held for {owner}.",
        reference=transfer.reference or Msg("This request"),
        wanted=f"{abs(transfer.quantity):,f}",
        asset=transfer.asset,
        day=transfer.day,
        held=f"{quantity:,f}",
        owner=transfer.client or Msg("the firm itself"),
    )


def _with_quantity(lot: Lot, quantity: Decimal) -> Lot:
    return replace(lot, holding=replace(lot.holding, quantity=quantity))


def _drawn_on(lots: Sequence[Lot], transfer: Transfer) -> list[Lot]:
    """The lot whose validity ends first goes first. A conversion that names no client may take anyone's dollars."""
    if transfer.way == "conversion" and not transfer.client:
        own = (lot for lot in lots if asset_key(lot.holding) == asset_key(transfer))
        return sorted(own, key=lambda lot: (bool(lot.holding.client), -lot.holding.quantity))
    return sorted(held(lots, transfer), key=lambda lot: lot.valid_until or date.max)


def moved(lots: Sequence[Lot], transfer: Transfer) -> list[Lot]:
    if transfer.quantity > 0 and not transfer.is_renewal:
        return [*lots, _lot(transfer, Origin(transfer.reference))]
    own, wanted = _drawn_on(lots, transfer), abs(transfer.quantity)
    if quantity_of(own) < wanted and not transfer.is_renewal:
        raise InputError(not_held(transfer, quantity_of(own)))
    kept = [lot for lot in lots if lot not in own]
    for lot in own:
        taken = min(wanted, lot.holding.quantity)
        wanted -= taken
        if taken and transfer.is_renewal:
            kept.append(replace(_with_quantity(lot, taken), valid_until=transfer.valid_until))
        if taken < lot.holding.quantity:
            kept.append(_with_quantity(lot, lot.holding.quantity - taken))
    return kept


def register_on(
    day: date,
    events: Iterable[Transfer | Balance],
    cleared_before: Callable[[date], Sequence[Holding]],
) -> dict[AssetKey, list[Lot]]:
    """Each asset that the register has taken charge of by `day`.

    It takes an asset over, as the day's files last listed it, at the first transfer or balance.
    """

    def order(event: Transfer | Balance) -> tuple[date, bool, bool, bool]:
        is_renewal = isinstance(event, Transfer) and event.is_renewal
        return event.day, isinstance(event, Balance), event.quantity < 0, is_renewal

    register: dict[AssetKey, list[Lot]] = {}
    due = sorted((event for event in events if event.day <= day and event.kind != "cash"), key=order)
    for (on, *_), group in groupby(due, order):
        restated: set[AssetKey] = set()
        for event in group:
            key = asset_key(event)
            if isinstance(event, Balance):
                kept = register[key] if key in restated else []
                register[key] = [*kept, *([_lot(event, Origin(REGISTER))] if event.quantity else [])]
                restated.add(key)
                continue
            if key not in register:
                register[key] = [
                    Lot(replace(h, origin=Origin(REGISTER))) for h in cleared_before(on) if asset_key(h) == key
                ]
            register[key] = moved(register[key], event)
    return register


def counted(lots: Iterable[Lot], day: date, restrictions: Iterable[Restriction]) -> list[Holding]:
    """As the engine takes them. Nothing counts past its validity, or while the quota is cancelled."""
    cancelled = [r for r in restrictions if r.kind == "quota" and r.holds_on(day)]
    merged: dict[Holding, Decimal] = {}
    for lot in lots:
        holding = lot.holding
        is_cancelled = any(restricts(r, holding.ledger, holding.client) for r in cancelled)
        if is_cancelled or (holding.kind != "fx" and (lot.valid_until or day) < day):
            holding = replace(holding, ratio=Decimal(0))
        # One client's lots of one asset are valued, and so rounded, together.
        key = replace(holding, quantity=Decimal(0))
        merged[key] = merged.get(key, Decimal(0)) + holding.quantity
    return [replace(holding, quantity=quantity) for holding, quantity in merged.items()]


def restricts(restriction: Restriction, ledger: str, client: str | None) -> bool:
    return code_key(restriction.ledger) == code_key(ledger) and (
        not restriction.client or same_client(restriction.client, client)
    )
