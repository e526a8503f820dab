"""More or less exercise or assignment than we recorded or assumed."""

from collections.abc import Iterator

import polars as pl

from desktop_app.clearing.expiry import exercise_price
from desktop_app.clearing.fees import delivery_fee
from desktop_app.domain.contracts import Contract
from desktop_app.domain.money import to_fen
from desktop_app.domain.tables import ACCOUNT_KEY
from desktop_app.domain.text import Msg
from desktop_app.reconcile.causes.facts import number_fact
from desktop_app.reconcile.causes.model import Cause, Reading
from desktop_app.reconcile.causes.rivals import fullest, outcomes, reading_of, verdict_on
from desktop_app.reconcile.causes.slips import Record
from desktop_app.reconcile.causes.trial import RESULTS, SIDES, Trial, agrees

_MOST_ROWS_TRIED = 200
_TAKEN = {"long": ("exercise", "automatic"), "short": ("assignment",)}


def _changes_in_lots(trial: Trial, option: Contract, row: Record, side: str, flag: str) -> set[int]:
    """How many more lots the option's row, or its future's, says were taken up."""
    if not trial.rules.ends_today(option):
        return {row[side] - row[f"{side}_theirs"]}
    price, found = exercise_price(option, trial.market), set()
    worth = to_fen(max(option.worth(price), 0 * price) * option.product.multiplier) * (1 if side == "long" else -1)
    fee = (
        to_fen(delivery_fee(option, flag, 1, price, trial.market))
        if trial.market.find_rate(option, flag, "delivery")
        else 0
    )
    found |= {
        round((row[f"{name}_theirs"] - row[name]) / each) for name, each in (("pnl", worth), ("fees", fee)) if each
    }
    arrives = "long" if option.is_call == (side == "long") else "short"
    future = trial.pairs.filter(ledger=row["ledger"], client=row["client"], contract=option.underlying)
    return found | set(future[f"{arrives}_theirs"] - future[arrives])


def _readings(trial: Trial, option: Contract, row: Record) -> Iterator[Reading]:
    key = {name: row[name] for name in ACCOUNT_KEY}
    movements, closing = trial.cleared.movements.filter(**key), trial.cleared.positions.filter(**key)
    for flag in sorted({*movements["hedge"], *closing["hedge"]}, reverse=True):
        for side in SIDES:
            own = movements.filter(hedge=flag)
            taken = -int(own.filter(pl.col("kind").is_in(_TAKEN[side]))[side].sum())
            held = int(closing.filter(hedge=flag)[side].sum()) - int(own[side].sum())
            for more in sorted(_changes_in_lots(trial, option, row, side, flag) - {0}) if held > 0 else ():
                if not 0 <= taken + more <= held:
                    continue
                said = {"client": row["client"], "contract": option.code, "theirs": taken + more, "ours": taken}
                facts = [
                    number_fact("exercised" if side == "long" else "assigned", taken, taken + more, hedge=flag, **key)
                ]
                if side == "long" and trial.rules.ends_today(option):
                    facts.append(number_fact("abandoned", held - taken, held - taken - more, hedge=flag, **key))
                statement = (
                    Msg(
                        "At the exchange, the lots of {contract} that client {client} exercised work out at {theirs}; "
                        "we have {ours}.",
                        **said,
                    )
                    if side == "long"
                    else Msg(
                        "At the exchange, the lots of {contract} assigned to client {client} work out at {theirs}; we "
                        "have {ours}.",
                        **said,
                    )
                )
                yield reading_of("exercise", statement, facts, trial)


def unsettled_options(trial: Trial) -> pl.DataFrame:
    """The option rows that differ, or that expire into a future whose lots do or have no row."""
    options = {c.code: c for c in map(trial.rules.contract, trial.pairs["contract"].unique()) if c.is_option}
    rows = trial.pairs.filter(pl.col("contract").is_in(list(options)))
    future = pl.col("contract").replace({code: option.underlying for code, option in options.items()} or {"": ""})
    ending = [code for code, option in options.items() if trial.rules.ends_today(option)]
    unlisted = trial.cleared.accounts.filter(pl.col("long") != pl.col("short")).join(
        trial.pairs, on=ACCOUNT_KEY, how="anti"
    )
    moved = pl.concat(
        frame.select("ledger", "client", future="contract", has_moved=True)
        for frame in (trial.differing(*SIDES), unlisted)
    )
    rows = rows.with_columns(future=future, is_ending=pl.col("contract").is_in(ending))
    rows = rows.join(moved, on=["ledger", "client", "future"], how="left").with_columns(
        pl.col("has_moved").fill_null(False)
    )
    is_at_expiry = pl.col("is_ending") & (pl.col("has_moved") | ~agrees("pnl", "fees"))
    return rows.filter(is_at_expiry | (pl.col("has_moved") & ~agrees(*SIDES))).sort(ACCOUNT_KEY)


def exercise_causes(trial: Trial) -> Iterator[Cause]:
    # With neither trades nor P&L to go by, lots that leave an option could as well have been sold.
    rows = unsettled_options(trial).filter(agrees("premium"), pl.col("has_trades") | trial.gives("pnl"))
    rows = rows.head(_MOST_ROWS_TRIED)
    for (client,), own in rows.group_by("client", maintain_order=True):
        alone = trial.of_clients([client])
        # Several options can lead to one future, so those whose own row differs go first.
        for _ in range(own.height):
            fitting, waiting = [], unsettled_options(alone).filter(agrees("premium"))
            for row in waiting.iter_rows(named=True):
                key = {name: row[name] for name in ACCOUNT_KEY}
                if alone.market.known_price(row["contract"]) is None:
                    continue
                for outcome in outcomes(alone, _readings(alone, alone.rules.contract(row["contract"]), row)):
                    mended = outcome.mended(*SIDES, *RESULTS)
                    is_borne_out = (
                        mended.height > 1
                        or outcome.mended("pnl").height
                        or (mended.height and outcome.unmended(*SIDES).height)
                    )
                    is_left = outcome.after.pairs.filter(~agrees(*SIDES, "pnl"), **key).height
                    # The fee for an exercise may differ too, which is a cause of its own.
                    untouched = (*SIDES, "pnl", *(() if mended.height > 2 else ("fees",)))
                    if is_borne_out and not is_left and outcome.spoilt(*untouched).is_empty():
                        fitting.append(outcome)
            if not (best := fullest(fitting)):
                break
            # Those of other options that put other figures right are further causes, not rivals.
            best = [outcome for outcome in best if outcome.mended().equals(best[0].mended())]
            best = list({outcome.reading.statement: outcome for outcome in reversed(best)}.values())[::-1]
            fact = best[0].reading.facts.row(0, named=True)
            yield verdict_on(
                best,
                " ".join([*(fact[name] for name in ACCOUNT_KEY), "short" if fact["field"] == "assigned" else "long"]),
            )
            alone = best[0].after
