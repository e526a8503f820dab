"""One exchange's day, cleared again at each client's rates."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import localcontext

import polars as pl

from desktop_app.clearing.accounts import contract_terms, held_only
from desktop_app.clearing.clients.matching import LOTS, Matched, carried_lots, match_lots
from desktop_app.clearing.clients.rates import client_rates
from desktop_app.clearing.collateral import ValuedHolding
from desktop_app.clearing.delivery.frames import delivery_frame
from desktop_app.clearing.engine import CLIENT_FRAMES, ClearedDay, clear_clients
from desktop_app.clearing.market import Market
from desktop_app.clearing.own_rates import by_own_rates
from desktop_app.domain.clients import AccountLink, ClientRate
from desktop_app.domain.codes import code_key
from desktop_app.domain.money import PRICE_PLACES, WIDE, fen_half_up, scaled, wide
from desktop_app.domain.problems import Problem
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import DayInputs, rows_of


@dataclass(frozen=True)
class ClientRecords:
    """Every frame has `account`."""

    trades: pl.DataFrame
    closed: pl.DataFrame
    lots: pl.DataFrame
    positions: pl.DataFrame
    movements: pl.DataFrame
    deliveries: pl.DataFrame
    # By account: amounts in fen, to be summed.
    totals: pl.DataFrame
    holdings: Mapping[str, tuple[ValuedHolding, ...]]
    # Trading codes that traded or hold positions, and are nobody's.
    unlinked: tuple[str, ...]
    warnings: tuple[Problem, ...]


class _Owners:
    def __init__(self, links: Iterable[AccountLink]) -> None:
        self._accounts = {(link.ledger, link.client and code_key(link.client)): link.account for link in links}

    def of(self, ledger: str, client: str | None) -> str | None:
        return (client and self._accounts.get((None, code_key(client)))) or self._accounts.get((ledger, None))


def _at_client_rates(
    day: DayInputs, clients: Collection[str], terms: Sequence[Sequence[ClientRate]], market: Market
) -> ClearedDay:
    opening, tables = day.opening.positions.filter(pl.col("client").is_in(list(clients))), day.ours.of_clients(clients)
    frames = [frame.select("contract", "hedge") for frame in (opening, tables.trades) if frame is not None]
    used = set(pl.concat(frames).unique().iter_rows())
    # A high-frequency hedger pays the speculators' fee, and an option leads to its future.
    used |= {(code, "spec") for code, _ in used}
    used |= {
        (c.underlying, hedge)
        for code, hedge in used
        if (c := market.rules.contract(code)).product.kind == "future_option"
    }
    tables = replace(tables, cash=(), own_rates=(), fee_roundings=None)
    return clear_clients(opening, tables, market.with_rates(client_rates(terms, sorted(used), market)), is_trial=True)


def _totals(
    cleared: ClearedDay, matched: Matched, trades: pl.DataFrame, positions: pl.DataFrame, deliveries: pl.DataFrame
) -> pl.DataFrame:
    key, premium = ("ledger", "client"), pl.col("premium")
    # A future that comes from an option is opened at the strike, so its P&L is already among the open P&L.
    is_opening = (pl.col("long") > 0) | (pl.col("short") > 0)
    parts = (
        cleared.accounts.select(*key, "pnl", "premium", "fees", "margin"),
        cleared.charges.filter(kind="order_fee").select(*key, fees="amount", other_fees="amount"),
        trades.select(*key, trade_fees="fees", premium_in=premium.clip(lower_bound=0)),
        matched.closed.select(*key, closed_pnl="pnl"),
        matched.ended.select(*key, settled_pnl="pnl"),
        cleared.movements.select(*key, settled_fees="fees", settled_pnl=pl.when(is_opening).then(0).otherwise("pnl")),
        positions.select(*key, "long_value", "short_value"),
        deliveries.select(
            *key, "pnl", "fees", "margin", "payment", settled_pnl="pnl", settled_fees="fee", other_fees="fine"
        ),
    )
    return pl.concat(parts, how="diagonal_relaxed").group_by(key).sum()


def clear_for_clients(
    inputs: DayInputs,
    at_exchange: ClearedDay,
    rules: DayRules,
    links: Iterable[AccountLink],
    terms_of: Mapping[str, tuple[tuple[ClientRate, ...], ...]],
    yesterdays_lots: pl.DataFrame | None,
) -> ClientRecords:
    """Accounts with the same terms are cleared together. Larger-side margin stays with each trading code."""
    owners, market = _Owners(links), Market(inputs.ours.prices, inputs.ours.rates, rules)
    deliveries = delivery_frame(inputs.ours.deliveries)
    pairs = (
        pl.concat(
            [frame.select("ledger", "client") for frame in (at_exchange.accounts, at_exchange.charges, deliveries)]
        )
        .unique()
        .sort("ledger", "client")
    )
    owned = pairs.with_columns(account=pl.Series([owners.of(*pair) for pair in pairs.iter_rows()], dtype=pl.String))
    groups: dict[tuple[tuple[ClientRate, ...], ...], list[tuple[str, str]]] = defaultdict(list)
    for ledger, client, account in owned.drop_nulls().iter_rows():
        groups[terms_of[account]].append((ledger, client))
    frames: dict[str, list[pl.DataFrame]] = defaultdict(list)
    with localcontext(WIDE):
        for terms, alike in (groups or {(): []}).items():
            for rates, members in (by_own_rates(inputs.ours.own_rates, alike) or {(): []}).items():
                part = _at_client_rates(inputs, {client for _, client in members}, terms, market.with_rates(rates))
                for name in CLIENT_FRAMES:
                    frames[name].append(rows_of(getattr(part, name), members))
    cleared = ClearedDay(
        ledgers=(),
        collateral=(),
        warnings=(),
        excesses=(),
        **{name: pl.concat(parts) for name, parts in frames.items()},
    )

    def with_account(frame: pl.DataFrame) -> pl.DataFrame:
        return frame.join(owned.drop_nulls(), on=["ledger", "client"], maintain_order="left")

    opening = with_account(held_only(inputs.opening.positions)).drop("account")
    contracts = contract_terms(opening, cleared.accounts["contract"].unique(), market)
    previous = {
        code: price_units
        for code in contracts["contract"]
        if (price := market.known_price(code, "prev_settlement")) and (price_units := scaled(price, PRICE_PLACES))
    }
    contracts = contracts.with_columns(
        prev_settlement=pl.col("contract").replace_strict(
            previous, default=pl.col("prev_settlement"), return_dtype=pl.Int64
        )
    )
    carried = carried_lots(
        pl.DataFrame(schema=LOTS) if yesterdays_lots is None else yesterdays_lots.select(*LOTS), opening
    )
    matched = match_lots(carried, cleared, contracts, rules.day)

    def worth(price: str, lots: str) -> pl.Expr:
        return fen_half_up(wide(price) * wide(lots) * wide("multiplier"), PRICE_PLACES)

    sold = pl.when(pl.col("side") == "sell").then(1).otherwise(-1)
    trades = cleared.trades.join(contracts, on="contract", maintain_order="left").with_columns(
        turnover=worth("price", "lots")
    )
    realised = matched.closed.group_by(
        "contract", "trade_id", side=pl.when("is_long").then(pl.lit("sell")).otherwise(pl.lit("buy"))
    ).agg(pl.sum("pnl"))
    trades = trades.join(realised, on=["contract", "trade_id", "side"], how="left", maintain_order="left").with_columns(
        pl.col("pnl").fill_null(0), premium=pl.col("turnover") * sold * pl.col("is_option")
    )
    positions = cleared.positions.join(contracts, on="contract", maintain_order="left").with_columns(
        (worth("settlement", side) * pl.col("is_option")).alias(f"{side}_value") for side in ("long", "short")
    )
    holdings: dict[str, tuple[ValuedHolding, ...]] = defaultdict(tuple)
    for valued in at_exchange.collateral:
        if account := owners.of(valued.holding.ledger, valued.holding.client):
            holdings[account] += (valued,)
    totals = with_account(_totals(cleared, matched, trades, positions, deliveries)).drop("ledger", "client")
    return ClientRecords(
        with_account(trades),
        with_account(matched.closed),
        with_account(matched.remaining),
        with_account(positions),
        with_account(cleared.movements),
        with_account(deliveries),
        totals,
        dict(holdings),
        tuple(owned.filter(pl.col("account").is_null())["client"]),
        tuple(problem for problem in market.assumptions if problem not in at_exchange.warnings),
    )
