"""Trading margin, and the larger-side rule (INE Clearing Rules Art. 28, CFFEX Detailed Clearing Rules Art. 39-40)."""

from collections.abc import Callable, Sequence
from decimal import Decimal

import polars as pl

from desktop_app.clearing.market import Market
from desktop_app.domain.contracts import Contract
from desktop_app.domain.money import FINE_PLACES, ZERO, fen_half_up, scaled, wide
from desktop_app.domain.problems import InputError, Problem, refuse_if_any
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import ACCOUNT_KEY, POSITION_KEY, Cover
from desktop_app.domain.text import Msg

SIDES = ("long", "short")


def out_of_the_money(option: Contract, underlying_price: Decimal) -> Decimal:
    return max(-option.worth(underlying_price), ZERO)


def _future(contract: Contract, hedge: str, side: str, market: Market) -> Decimal:
    rate = market.rate(contract, hedge, "margin")
    value = market.price(contract.code) * contract.product.multiplier
    return value * rate.figure(f"{side}_margin") + rate.figure(f"{side}_margin_per_lot")


def _future_option(option: Contract, hedge: str, side: str, market: Market) -> Decimal:
    multiplier = option.product.multiplier
    future_margin = _future(market.rules.contract(option.underlying), hedge, side, market)
    distance = out_of_the_money(option, market.price(option.underlying)) * multiplier
    return market.price(option.code) * multiplier + max(future_margin - distance / 2, future_margin / 2)


def _index_option(option: Contract, hedge: str, side: str, market: Market) -> Decimal:
    index, rate = market.index_close(option), market.rate(option, hedge, "margin")
    coefficient = rate.figure("short_margin")
    floor = (
        (rate.floor_share or option.product.floor_share) * coefficient * (index if option.is_call else option.strike)
    )
    cover = max(coefficient * index - out_of_the_money(option, index), floor)
    return option.product.multiplier * (market.price(option.code) + cover)


_MARGIN_RULES: dict[str, Callable[[Contract, str, str, Market], Decimal]] = {
    "future": _future,
    "future_option": _future_option,
    "index_option": _index_option,
}


def margin_per_lot(contract: Contract, hedge: str, side: str, market: Market) -> Decimal:
    if contract.is_option and side == "long":
        return ZERO
    return _MARGIN_RULES[contract.product.kind](contract, hedge, side, market)


_OFFSET_ENDED: dict[str, Callable[[Contract, DayRules], bool]] = {
    "never": lambda contract, rules: False,
    "before_last_day": lambda c, rules: rules.ends_by(c, rules.calendar.shift(rules.day, c.product.offset_end_days)),
    "before_delivery_month": lambda contract, rules: rules.calendar.shift(rules.day, 1) >= contract.month,
}


def offset_group(contract: Contract, rules: DayRules) -> str | None:
    """The group within which this contract's sides offset at today's settlement, if they still do."""
    product = contract.product
    if not product.offset_group or _OFFSET_ENDED[product.offset_end](contract, rules):
        return None
    return product.offset_group


def _margin_terms(positions: pl.DataFrame, market: Market) -> pl.DataFrame:
    held = (
        positions.group_by("contract", "hedge").agg(pl.col(*SIDES).max().clip(lower_bound=0)).sort("contract", "hedge")
    )
    rows = []
    problems: list[Problem] = []
    for code, hedge, *lots in held.iter_rows():
        contract = market.rules.contract(code)
        try:
            per_lot = [
                scaled(round(margin_per_lot(contract, hedge, side, market), FINE_PLACES), FINE_PLACES) if count else 0
                for side, count in zip(SIDES, lots, strict=True)
            ]
            rows.append([code, hedge, offset_group(contract, market.rules), *per_lot])
        except InputError as error:
            problems += error.problems
    refuse_if_any(problems)
    schema = {
        **dict.fromkeys(["contract", "hedge", "offset_group"], pl.String()),
        **dict.fromkeys(["long_per_lot", "short_per_lot"], pl.Int128()),
    }
    return pl.DataFrame(rows, schema=schema, orient="row")


def with_covers(positions: pl.DataFrame, covers: Sequence[Cover], market: Market) -> pl.DataFrame:
    """Adds `covered`: the short lots that warrants free of margin."""
    if not covers:
        return positions.with_columns(covered=pl.lit(0, pl.Int64))
    message = Msg("Warrants can cover only a future that is delivered by warrant.")
    refuse_if_any(
        Problem(message, cover.origin, "contract", cover.contract)
        for cover in covers
        if market.rules.contract(cover.contract).is_option
        or market.rules.contract(cover.contract).product.settles != "physical"
        or not market.rules.exchange.accepts("warrant")
    )
    lodged = pl.DataFrame([{name: getattr(cover, name) for name in (*POSITION_KEY, "lots")} for cover in covers])
    lodged = lodged.group_by(POSITION_KEY, maintain_order=True).sum()
    shorts = lodged.join(positions, on=POSITION_KEY, how="left", maintain_order="left").with_columns(
        pl.col("short").fill_null(0)
    )
    for row in shorts.filter(pl.col("lots") > pl.col("short")).iter_rows(named=True):
        facts = {name: row[name] for name in ("client", "contract", "lots", "short")}
        market.assume(Msg("Client {client} has warrants for {lots} lots of {contract} but is short {short}.", **facts))
    return (
        positions.join(lodged, on=POSITION_KEY, how="left", maintain_order="left")
        .with_columns(covered=pl.min_horizontal(pl.col("lots").fill_null(0), "short").clip(lower_bound=0))
        .drop("lots")
    )


def _still_held(side: str) -> pl.Expr:
    """What is closed beyond one hedge flag's lots comes off the client's others, so no more bear margin than it has."""
    held = pl.col(side).clip(lower_bound=0)
    lacking = (held - pl.col(side)).sum().over(ACCOUNT_KEY)
    so_far = held.cum_sum().over(ACCOUNT_KEY, order_by="hedge")
    return pl.min_horizontal(held, so_far - lacking).clip(lower_bound=0).cast(pl.Int128)


def with_margin(positions: pl.DataFrame, market: Market, charged_sides: pl.DataFrame | None = None) -> pl.DataFrame:
    """Adds each side's own margin, the side that is `charged` (long, short or both), and `margin` as charged."""
    is_overclosed = positions.select(pl.any_horizontal(pl.col(*SIDES) < 0).any()).item()
    long, short = (_still_held(side) if is_overclosed else wide(side) for side in SIDES)
    lots = {"long": long, "short": (short - wide("covered")).clip(lower_bound=0)}
    gross = (
        positions.join(_margin_terms(positions, market), on=["contract", "hedge"], how="left", maintain_order="left")
        .with_columns(fen_half_up(lots[s] * pl.col(f"{s}_per_lot"), FINE_PLACES).alias(f"{s}_margin") for s in SIDES)
        .drop("long_per_lot", "short_per_lot")
    )
    long_margin, short_margin, charged = pl.col("long_margin"), pl.col("short_margin"), pl.col("charged")
    # On a tie the long side is charged.
    long_is_larger = (long_margin - short_margin).sum().over("ledger", "client", "offset_group") >= 0
    side = pl.when(long_is_larger).then(pl.lit("long")).otherwise(pl.lit("short"))
    sided = gross.with_columns(charged=pl.when(pl.col("offset_group").is_null()).then(pl.lit("both")).otherwise(side))
    if charged_sides is not None:
        sided = sided.update(charged_sides, on=ACCOUNT_KEY)
    return sided.with_columns(
        margin=pl.when(charged != "short").then(long_margin).otherwise(0)
        + pl.when(charged != "long").then(short_margin).otherwise(0)
    )
