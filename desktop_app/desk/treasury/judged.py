"""Judges a request on the last close, after filling in what the book knows of its asset."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from desktop_app.clearing.treasury.judging import Judgement, Standing, judge
from desktop_app.clearing.treasury.lots import asset_key, held, quantity_of
from desktop_app.desk.treasury.last_close import LastClose
from desktop_app.desk.treasury.standing import standing_of
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg
from desktop_app.domain.treasury import Transfer, asset_code


def _price_of(transfer: Transfer, standing: Standing) -> Decimal | None:
    valuation = standing.projection.terms.valuations.get(asset_code(transfer.asset))
    return valuation.price if valuation else None


def _completed(transfer: Transfer, standing: Standing) -> Transfer:
    projection = standing.projection
    lots = [lot.holding for lot in projection.lots if asset_key(lot.holding) == asset_key(transfer)]
    if transfer.is_renewal:
        own = held(projection.lots, transfer)
        ending = [lot for lot in own if lot.valid_until and lot.valid_until < (transfer.valid_until or lot.valid_until)]
        return replace(transfer, quantity=transfer.quantity or quantity_of(ending or own))
    if transfer.quantity < 0 or transfer.kind == "cash":
        return transfer
    if lots and transfer.maturity not in (None, lots[0].maturity):
        raise InputError(
            Msg("{asset} is already held, and matures on {day}.", asset=transfer.asset, day=lots[0].maturity)
        )
    price = transfer.price or (None if transfer.kind == "warrant" else _price_of(transfer, standing))
    if price is None and transfer.kind != "warrant":
        raise InputError(Msg("Give a price for {asset}: the book has no valuation of it.", asset=transfer.asset))
    terms = projection.rules.exchange
    usual = (
        terms.fx_ratio
        if transfer.kind == "fx"
        else min([terms.securities_ratio_ceiling, *(h.ratio for h in lots if h.ratio)])
    )
    return replace(
        transfer,
        price=price,
        maturity=lots[0].maturity if lots else transfer.maturity,
        ratio=usual if transfer.ratio is None or transfer.kind == "fx" else transfer.ratio,
    )


def _overruled_prices(transfer: Transfer, standing: Standing) -> Iterator[Msg]:
    for part in transfer.parts:
        if part.price and (used := _price_of(part, standing)) != part.price:
            yield Msg(
                "{asset} is counted at {used}, the book's valuation, and not at {price}.",
                asset=part.asset,
                used=used,
                price=part.price,
            )


def judged(close: LastClose, transfer: Transfer) -> Judgement:
    """A request's price can be overruled by a valuation, or revalue what is already held. Neither goes unsaid."""
    standing = standing_of(close, transfer.ledger, transfer.day, transfer)
    first, *others = (_completed(part, standing) for part in transfer.parts)
    judgement = judge(transfer := replace(first, others=tuple(others)), standing)
    if not transfer.price:
        return judgement
    cautions = list(_overruled_prices(transfer, standing))
    unpriced = standing_of(close, transfer.ledger, transfer.day, replace(transfer, price=None, others=()))
    if (before := unpriced.projection.funds) != judgement.before:
        message = Msg(
            "This price also revalues what is already held of {asset}, and the change includes that.",
            asset=transfer.assets,
        )
        cautions.append(message)
    return replace(judgement, before=before, cautions=(*cautions, *judgement.cautions))
