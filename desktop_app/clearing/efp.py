"""Exchange for physicals: earlier lots only, closed at the previous settlement price (INE Trading Rules Art. 24-25)."""

from collections import Counter
from collections.abc import Sequence

import polars as pl

from desktop_app.clearing.expiry import movement
from desktop_app.clearing.market import Market
from desktop_app.domain.problems import REGISTER, InputError, Origin, Problem
from desktop_app.domain.tables import MOVEMENTS, POSITION_KEY, Efp
from desktop_app.domain.text import Msg


def efp_movements(opening: pl.DataFrame, efps: Sequence[Efp], market: Market) -> pl.DataFrame:
    rows, taken = [], Counter[tuple[str, ...]]()
    for efp in efps:
        key = (efp.ledger, efp.client, efp.contract, efp.hedge)
        held_before = int(opening.filter(**dict(zip(POSITION_KEY, key, strict=True)))[efp.side].sum())
        taken[*key, efp.side] += efp.lots
        if taken[*key, efp.side] > held_before:
            message = Msg(
                "Only earlier positions can be exchanged for physicals. Client {client} had {held} such lots of "
                "{contract} at the open.",
                client=efp.client,
                held=held_before,
                contract=efp.contract,
            )
            raise InputError(Problem(message, Origin(REGISTER)))
        if efp.trade_id is None:
            previous, is_long = market.price(efp.contract, "prev_settlement"), efp.side == "long"
            # This takes back the day's move, which every carried lot is given.
            move = (
                (market.price(efp.contract) - previous)
                * efp.lots
                * market.rules.contract(efp.contract).product.multiplier
            )
            rows.append(
                movement(
                    key, "efp", -efp.lots * is_long, -efp.lots * (not is_long), previous, -move if is_long else move
                )
            )
    return pl.DataFrame(rows, schema=MOVEMENTS, orient="row")
