"""Rates that the exchange charges some clients only."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from desktop_app.clearing.market import Market
from desktop_app.domain.codes import code_key
from desktop_app.domain.tables import RATE_PARTS, Holder, OwnRate, Rate


def _merged(rates: Iterable[Rate]) -> tuple[Rate, ...]:
    """One row for each contract and flag. Of two that give a part, the later wins."""
    merged: dict[tuple[str, str | None], Rate] = {}
    for rate in rates:
        given = {name: getattr(rate, name) for part, names in RATE_PARTS.items() if rate.gives(part) for name in names}
        merged[rate.contract, rate.hedge] = replace(merged.get((rate.contract, rate.hedge), rate), **given)
    return tuple(merged.values())


def by_own_rates(own_rates: Sequence[OwnRate], holders: Iterable[Holder]) -> dict[tuple[Rate, ...], list[Holder]]:
    listed: dict[tuple[str, str | None], list[Rate]] = defaultdict(list)
    for own in own_rates:
        listed[own.ledger, own.client and code_key(own.client)].append(own.rate)
    groups: dict[tuple[Rate, ...], list[Holder]] = defaultdict(list)
    for ledger, client in holders:
        rates = (*listed.get((ledger, None), ()), *listed.get((ledger, code_key(client)), ()))
        groups[_merged(rates)].append((ledger, client))
    return groups


def market_of(market: Market, own_rates: Sequence[OwnRate], holder: Holder) -> Market:
    (rates,) = by_own_rates(own_rates, [holder])
    return market.with_rates(rates) if rates else market
