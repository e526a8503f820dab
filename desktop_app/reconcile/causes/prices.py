"""Causes that move every row of a contract: its prices, the index close, and its multiplier."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import partial
from typing import Any

import polars as pl

from desktop_app.clearing.margin import margin_per_lot
from desktop_app.clearing.market import Market
from desktop_app.domain.contracts import Contract
from desktop_app.domain.money import FEN, ZERO, from_fen, from_price_units, plain, wide
from desktop_app.domain.tables import ACCOUNT_KEY, Price
from desktop_app.domain.text import Msg, one_after_another
from desktop_app.reconcile.causes.facts import number_fact
from desktop_app.reconcile.causes.margin import MAY_BE_MULTIPLIED, rate_rivals, telling_rows
from desktop_app.reconcile.causes.margin_rows import roots
from desktop_app.reconcile.causes.model import SHOWN, Cause, Reading, cause_of, named
from desktop_app.reconcile.causes.rivals import Outcome, fullest, outcomes, reading_of, verdict_on
from desktop_app.reconcile.causes.slips import is_tradable, price_slips, removals
from desktop_app.reconcile.causes.terms import rated
from desktop_app.reconcile.causes.trial import SIDES, Trial, agrees, funds_gap, gap

_MOST_CLIENTS_TRIED = 60
_MOST_ROWS_TRIED = 40
_WIDEST_SLIP = Decimal("0.2")


def their_prices(positions: pl.DataFrame | None) -> dict[str, Decimal]:
    """For each contract, the settlement price on most of the exchange's rows."""
    if positions is None or "settlement" not in positions.columns:
        return {}
    counted = positions.drop_nulls("settlement").group_by("contract", "settlement").len()
    usual = counted.filter(2 * pl.col("len") > pl.col("len").sum().over("contract")).sort("contract")
    return {code: from_price_units(units) for code, units, _ in usual.iter_rows()}


def _is_belied(trial: Trial, contract: Contract) -> bool:
    """Whether the amounts in the exchange's rows, or in its funds, are at our price, whatever its rows print."""
    rows = trial.pairs.filter(agrees(*SIDES), contract=contract.code)
    has_margin = (pl.col("margin") != 0) & trial.gives("margin")
    if rows.filter(has_margin).height > 0 and rows.filter(~agrees("pnl", "margin")).is_empty():
        return True
    holders = {*rows.filter(has_margin)["ledger"].unique()}
    funds = [(ours, theirs) for ours, theirs in trial.funds if ours.ledger in holders]
    return bool(funds) and all(
        theirs.comparable("margin") == ours.margin and not funds_gap(ours, theirs, "pnl") for ours, theirs in funds
    )


def settlement_causes(trial: Trial) -> Iterator[Cause]:
    for code, price in their_prices(trial.inputs.theirs.positions).items():
        ours = trial.market.known_price(code)
        if ours is not None and ours != price and not _is_belied(trial, trial.rules.contract(code)):
            statement = Msg(
                "The exchange settled {contract} at {theirs}; our price is {ours}.",
                contract=code,
                theirs=plain(price),
                ours=plain(ours),
            )
            facts = [number_fact("settlement", ours, price, contract=code)]
            yield cause_of(reading_of("settlement_price", statement, facts, trial), code, SHOWN)


def our_price(market: Market, contract: Contract, field: str) -> Decimal:
    if field == "underlying_price":
        return market.index_close(contract)
    return market.final_price(contract) if field == "final_price" else market.price(contract.code, field)


def price_reading(trial: Trial, contracts: Sequence[Contract], field: str, price: Decimal) -> Reading:
    kind, template = {
        "prev_settlement": ("previous_price", Msg("previous settlement price")),
        "settlement": ("settlement_price", Msg("settlement price")),
        "final_price": ("final_price", Msg("final settlement price")),
        "underlying_price": ("index_close", Msg("index close")),
    }[field]
    ours = {c.code: old for c in contracts if (old := our_price(trial.market, c, field)) != price}
    statement = one_after_another(
        Msg(
            "The exchange's {price} for {contracts} works out at {theirs}; ours is {ours}.",
            price=template,
            contracts=named([code for code in ours if ours[code] == old]),
            theirs=plain(price),
            ours=plain(old),
        )
        for old in dict.fromkeys(ours.values())
    )
    return reading_of(
        kind, statement, [number_fact(field, old, price, contract=code) for code, old in ours.items()], trial
    )


def _exposures(trial: Trial, contract: Contract, field: str) -> pl.DataFrame:
    """By account, the `lots` by which a rise in the price raises the P&L."""
    net = pl.col("long") - pl.col("short")
    if field == "prev_settlement":
        rows, lots = trial.inputs.opening.positions, -net
    elif field == "settlement":
        rows, lots = trial.cleared.positions, net
    else:
        kinds = ["cash_settlement", "exercise", "automatic", "assignment"]
        rows, lots = trial.cleared.movements.filter(pl.col("kind").is_in(kinds)), -net
        lots = -lots if contract.is_option and not contract.is_call else lots
    return rows.filter(contract=contract.code).group_by(ACCOUNT_KEY).agg(lots=lots.sum()).filter(pl.col("lots") != 0)


def _implied_prices(trial: Trial, contract: Contract, rows: pl.DataFrame) -> Iterator[tuple[Reading, pl.DataFrame]]:
    """Each price that no row contradicts and most bear out, with those rows. `rows` are those whose lots agree."""
    is_ending = contract.product.settles == "cash" and trial.rules.ends_today(contract)
    fields = {
        "prev_settlement": not contract.is_option,
        "settlement": not contract.is_option and not trial.gives("settlement"),
        "final_price": is_ending,
    }
    for field in (name for name, applies in fields.items() if applies):
        exposed = rows.join(_exposures(trial, contract, field), on=ACCOUNT_KEY).with_columns(gap=gap("pnl"))
        if exposed.is_empty() or (exposed["gap"] == 0).any():
            continue
        exact = exposed.filter(wide("gap") * 10**6 % wide("lots") == 0).with_columns(
            each=wide("gap") * 10**6 // wide("lots")
        )
        if (usual := exact["each"].cast(pl.Int64, strict=False).mode()).len() != 1 or usual[0] is None:
            continue
        fitting = exact.filter(pl.col("each") == usual[0])
        against = exposed.join(fitting, on=ACCOUNT_KEY, how="anti").filter("has_trades")
        price = our_price(trial.market, contract, field) + from_fen(usual[0]) / 10**6 / contract.product.multiplier
        step = FEN / 10 if field == "final_price" else contract.product.tick
        # One row whose fees differ too may hold other trades.
        is_shaky = (
            fitting.height == 1 and fitting.filter(agrees("fees") | (pl.col("has_trades") & (not is_ending))).is_empty()
        )
        if price > 0 and not price % step and fitting.height > against.height and not is_shaky:
            ending = (trial.rules.contract(code) for code in trial.cleared.movements["contract"].unique().sort())
            kin = [c for c in ending if c.series == contract.series] if field == "final_price" else [contract]
            yield price_reading(trial, kin, field, price), fitting


def _is_wholly_mended(outcome: Outcome) -> bool:
    return outcome.unmended("pnl", "premium", "fees").is_empty()


def _is_vouched_for(trial: Trial, reading: Reading, ledger: str) -> bool:
    """Whether it doubts a previous price that the exchange published, or at which both sides closed yesterday."""
    code = reading.facts["contract"][0]
    ours = trial.market.known_price(code, "prev_settlement")
    sources = {row.source for row in trial.market.prices.get(code, ()) if row.prev_settlement == ours}
    opens_alike = any(
        own.ledger == ledger and own.opening_cash == funds.items.get("opening_cash") for own, funds in trial.funds
    )
    return reading.kind == "previous_price" and (
        "published" in sources or (opens_alike and not sources.isdisjoint(("yesterday", "settled")))
    )


def result_causes(trial: Trial) -> Iterator[Cause]:
    """For P&L or premium that differs where the lots agree: a price of the contract's, or of one trade."""
    rows, tried, series = trial.pairs.filter(agrees(*SIDES, "settlement"), "has_results"), 0, set()
    rows = rows if trial.unlisted is None else rows.join(trial.unlisted, on=ACCOUNT_KEY, how="anti")
    for code in rows.filter(~agrees("pnl", "premium"))["contract"].unique().sort():
        contract, own = trial.rules.contract(code), rows.filter(contract=code)
        if contract.series in series or trial.lacks_previous_price(code) or trial.market.known_price(code) is None:
            continue
        implied = list(_implied_prices(trial, contract, own))
        widest = max((fitting for _, fitting in implied), key=len, default=own.clear())
        readings = [reading for reading, fitting in implied if fitting.height == widest.height]
        series |= {contract.series for reading in readings if reading.kind == "final_price"}
        if widest.height > 1:
            alone = trial.of_clients(widest.sort(ACCOUNT_KEY)["client"].head(_MOST_CLIENTS_TRIED).to_list())
            yield from (verdict_on(best, code) for best in [fullest(outcomes(alone, readings))] if best)
            continue
        guessed = own.filter(
            ~agrees("pnl", "premium"), ~MAY_BE_MULTIPLIED, pl.col("has_trades") | (not trial.is_swamped)
        )
        for row in guessed.sort(ACCOUNT_KEY).iter_rows(named=True):
            is_implied = (row["ledger"], row["client"]) in set(widest.select("ledger", "client").iter_rows())
            # Another price changes a fee by value only a little.
            may_be_price = (
                not row["has_trades"] and row["fees_theirs"] - row["fees"] <= max(row["fees"], row["fees_theirs"]) // 2
            )
            if is_implied or (may_be_price and (tried := tried + 1) <= _MOST_ROWS_TRIED):
                holders = trial.cleared.accounts.filter(contract=code)["client"].head(_MOST_CLIENTS_TRIED * is_implied)
                alone = trial.of_clients([row["client"], *holders])
                slips = () if row["has_trades"] else outcomes(alone, [*price_slips(alone, row), *removals(alone, row)])
                fitting = [
                    o
                    for o in slips
                    if _is_wholly_mended(o) and (row["fees"] == row["fees_theirs"] or o.mended("fees").height)
                ]
                rivals = [
                    r for r in readings if is_implied and not (fitting and _is_vouched_for(trial, r, row["ledger"]))
                ]
                if best := fullest([*fitting, *outcomes(alone, rivals)]):
                    yield verdict_on(best, " ".join(row[name] for name in ACCOUNT_KEY) if fitting else code)


def unshown_price_causes(trial: Trial) -> Iterator[Cause]:
    """Where the exchange's rows give neither price nor P&L, every margin in a contract moves with its price."""
    if trial.gives("settlement") or trial.gives("pnl"):
        return
    rows = trial.pairs.filter(agrees(*SIDES), pl.col("margin") != 0).sort("margin", *ACCOUNT_KEY)
    for code in rows.filter(~agrees("margin"))["contract"].unique().sort():
        contract, largest = trial.rules.contract(code), rows.filter(contract=code).row(-1, named=True)
        tick, ours = contract.product.tick, trial.market.price(code)
        price = (ours * largest["margin_theirs"] / largest["margin"] / tick).to_integral_value() * tick
        if contract.is_option or price == ours or not is_tradable(price, trial, contract):
            continue
        for outcome in outcomes(trial, [price_reading(trial, [contract], "settlement", price)]):
            if outcome.spoilt().is_empty() and outcome.mended("margin").height > outcome.unmended("margin").height:
                yield verdict_on(
                    [outcome, *([] if outcome.mended("pnl").height else rate_rivals(trial, outcome))], code
                )
                trial = outcome.after


def _margin_at(trial: Trial, option: Contract, held: pl.DataFrame, priced: str, field: str, price: Decimal) -> Decimal:
    figure: dict[str, Any] = {field: price}
    tried = Price(priced, source="entered", **figure)
    market = Market((*trial.inputs.ours.prices, tried), trial.inputs.ours.rates, trial.rules)
    lots = held.filter(pl.col("short") > 0).select("hedge", "short").iter_rows()
    return sum((count * margin_per_lot(option, flag, "short", market) for flag, count in lots), ZERO)


def underlying_causes(trial: Trial) -> Iterator[Cause]:
    """A price that no row shows, but that sellers' margins rest on: the index close, or a future that nobody holds."""
    shown, rows = their_prices(trial.inputs.theirs.positions), telling_rows(trial)
    families: dict[str, list[Contract]] = {}
    for option in map(trial.rules.contract, rows.filter(pl.col("margin") != 0)["contract"].unique().sort()):
        if option.is_option and (option.product.kind == "index_option" or option.underlying not in shown):
            families.setdefault(option.product.code if rated(option) == option.code else rated(option), []).append(
                option
            )
    for name, options in families.items():
        own = rows.filter(pl.col("contract").is_in([option.code for option in options]))
        is_index, readings = options[0].product.kind == "index_option", {}
        priced = options if is_index else [trial.rules.contract(name)]
        field, step = ("underlying_price", FEN) if is_index else ("settlement", priced[0].product.tick)
        for row in (
            own.filter(gap("margin") != 0).sort("margin", *ACCOUNT_KEY, descending=True).head(3).iter_rows(named=True)
        ):
            option = trial.rules.contract(row["contract"])
            held = trial.cleared.positions.filter(**{key: row[key] for key in ACCOUNT_KEY})
            margin = partial(_margin_at, trial, option, held, option.code if is_index else name, field)
            ours = our_price(trial.market, option if is_index else priced[0], field)
            anchors = (ours, option.strike, option.strike - step, option.strike / 2, option.strike * 2)
            for price in roots(margin, from_fen(row["margin_theirs"]), anchors, step):
                is_new = price != ours and price > 0 and price not in readings
                if (
                    is_new
                    and option.strike / 2 < price < option.strike * 2
                    # A close that is only a starting point for borrowing is the strike, and may be far off.
                    and (ours == option.strike or abs(price - ours) <= ours * _WIDEST_SLIP)
                    and abs(margin(price) - from_fen(row["margin_theirs"])) <= FEN
                ):
                    readings[price] = price_reading(trial, priced, field, price)
        if not readings:
            continue
        alone = trial.of_clients(own["client"].unique().to_list())
        fitting = [
            o
            for o in outcomes(alone, readings.values())
            if o.spoilt().is_empty() and o.mended().height > o.unmended().height
        ]
        if best := fullest(fitting):
            yield verdict_on([*best, *rate_rivals(alone, best[0])], name)
