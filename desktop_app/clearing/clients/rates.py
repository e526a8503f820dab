"""A client's rates, built on the exchange's (INE Clearing Rules Art. 31, CFFEX Detailed Clearing Rules Art. 42)."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import product
from typing import Any

from desktop_app.clearing.market import Market
from desktop_app.domain.clients import ClientRate
from desktop_app.domain.contracts import Contract
from desktop_app.domain.money import RATE_PLACES, percent
from desktop_app.domain.tables import RATE_PARTS, Rate
from desktop_app.domain.text import Msg


def _in_force(terms: Sequence[Sequence[ClientRate]], contract: Contract, names: Iterable[str]) -> ClientRate | None:
    """An account's own rows beat its template's; a contract beats its product; and the latest row wins."""
    for rows, code in product(terms, [*(name.lower() for name in contract.names), ""]):
        fitting = [
            r for r in rows if (r.contract or "").lower() == code and any(getattr(r, n) is not None for n in names)
        ]
        if fitting:
            return max(fitting, key=lambda rate: rate.first)
    return None


def _margins(row: ClientRate, exchanges: Rate, contract: Contract, market: Market) -> dict[str, Any]:
    figures = {}
    for name in ("long_margin", "short_margin"):
        floor = exchanges.figure(name)
        figures[name] = floor + (row.margin_add or 0) if row.margin is None else max(row.margin, floor)
        if row.margin is not None and row.margin < floor:
            market.assume(
                Msg(
                    "Template {template} has {rate} for {contract}, below the exchange's {floor}, which is charged.",
                    template=row.template,
                    rate=percent(row.margin),
                    contract=contract.code,
                    floor=percent(floor),
                )
            )
    return figures


def _fee(exchanges: Decimal, times: Decimal | None, *add_ons: Decimal | None) -> Decimal:
    added = next((figure for figure in add_ons if figure is not None), Decimal(0))
    return round(exchanges * (1 if times is None else times) + added, RATE_PLACES)


def client_rates(terms: Sequence[Sequence[ClientRate]], used: Iterable[tuple[str, str]], market: Market) -> list[Rate]:
    """For each contract and hedge flag that is `used`. `terms` are the account's rows, then its template's."""
    rates = []
    for code, hedge in used:
        contract = market.rules.contract(code)
        row = _in_force(terms, contract, ("margin", "margin_add"))
        # An option on a future is margined through the future's rate.
        if (
            row
            and contract.product.kind != "future_option"
            and (exchanges := market.find_rate(contract, hedge, "margin"))
        ):
            margin = Rate(
                code,
                hedge,
                long_margin_per_lot=exchanges.long_margin_per_lot,
                short_margin_per_lot=exchanges.short_margin_per_lot,
                floor_share=exchanges.floor_share,
            )
            rate = replace(margin, **_margins(row, exchanges, contract, market))
        else:
            rate = Rate(code, hedge)
        if row := _in_force(terms, contract, ("fee_times", "fee_rate", "fee_per_lot", "today_rate", "today_per_lot")):
            fees: dict[str, Any] = {}
            if exchanges := market.find_rate(contract, hedge, "fee"):
                for name in RATE_PARTS["fee"]:
                    fees[name] = _fee(
                        exchanges.figure(name),
                        row.fee_times,
                        row.fee_rate if name.endswith("rate") else row.fee_per_lot,
                    )
                if today := market.find_rate(contract, hedge, "close_today"):
                    fees["close_today_rate"] = _fee(
                        today.figure("close_today_rate"), row.fee_times, row.today_rate, row.fee_rate
                    )
                    fees["close_today_per_lot"] = _fee(
                        today.figure("close_today_per_lot"), row.fee_times, row.today_per_lot, row.fee_per_lot
                    )
            rate = replace(rate, **fees)
        rates.append(rate)
    return rates
