"""Lots that differ because the day opened with others."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

import polars as pl

from desktop_app.domain.contracts import Contract
from desktop_app.domain.money import ZERO
from desktop_app.domain.tables import ACCOUNT_KEY
from desktop_app.domain.text import Msg
from desktop_app.reconcile.causes.applying import correction_of
from desktop_app.reconcile.causes.facts import Fact, fact_table, number_fact
from desktop_app.reconcile.causes.fitting import Account
from desktop_app.reconcile.causes.lots import Lots, by_margin, flag_choices, lots_by_flag, open_rows, row_causes
from desktop_app.reconcile.causes.model import Cause
from desktop_app.reconcile.causes.rivals import Outcome, outcomes, reading_of, verdict_on
from desktop_app.reconcile.causes.slips import Record, account_of, mark_of, wanted_by
from desktop_app.reconcile.causes.terms import LotMargins, lot_margins, term_of
from desktop_app.reconcile.causes.trial import RESULTS, SIDES, Trial, agrees
from desktop_app.reconcile.causes.unlisted import one_way, unlisted_facts, unlisted_sentence

_MOST_ROWS_WITH_RIVALS = 30


def without_guessed_flags(trial: Trial, causes: Sequence[Cause]) -> Trial:
    openings = fact_table(*(cause.every_reading[0].facts for cause in causes if cause.kind == "opening_position"))
    return trial.with_unflagged(openings.filter(ours="0"))


def _may_be_carried_otherwise(trial: Trial, row: Record, rest: Decimal) -> bool:
    """Whether another previous price would give the `rest` of the P&L, and no other row speaks against one."""
    contract, (long, short, _) = trial.rules.contract(row["contract"]), wanted_by(row)
    held = (
        trial.inputs.opening.positions.filter(contract=contract.code)
        .group_by(ACCOUNT_KEY)
        .agg(net=(pl.col("long") - pl.col("short")).sum())
    )
    if (
        trial.pairs.filter(agrees(*SIDES, "pnl"), "has_results")
        .join(held.filter(pl.col("net") != 0), on=ACCOUNT_KEY)
        .height
    ):
        return False
    net = int(held.filter(ledger=row["ledger"], client=row["client"])["net"].sum()) + long - short
    return bool(net) and not rest % (net * contract.product.multiplier * contract.product.tick)


def _least_fees(trial: Trial, contract: Contract, lots: int) -> Decimal:
    """In fen, for opening so many lots at the cheaper flag."""
    value = (trial.market.known_price(contract.code) or ZERO) * contract.product.multiplier
    terms = filter(None, (term_of(trial.market, contract, (flag, "open")) for flag in ("spec", "hedge")))
    return 100 * lots * min((by_value * value + per_lot for by_value, per_lot in terms), default=ZERO)


def _was_carried(trial: Trial, row: Record) -> bool:
    """Whether the row's other figures are those of lots that were there at the open."""
    contract, (long, short, result) = trial.rules.contract(row["contract"]), wanted_by(row)
    previous = ZERO if contract.is_option else trial.market.known_price(contract.code, "prev_settlement")
    if previous is None:
        return False
    move = (mark_of(trial, contract) - previous) * (long - short) * contract.product.multiplier
    is_marked, is_free = result == move or not trial.gives("pnl"), row["fees"] == row["fees_theirs"]
    if row["has_trades"] and not is_free and one_way(trial, row):
        # Just one more trade, fees and all, though the exchange's list has none.
        return False
    if row["has_trades"] and (contract.is_option or is_marked or not row["has_results"]):
        return (is_marked and is_free) or not contract.is_option
    if row["has_trades"]:
        return is_free and _may_be_carried_otherwise(trial, row, result - move)
    # Fees that would pay for these lots show trading, whatever the P&L comes to.
    is_idle = is_free or abs(row["fees_theirs"] - row["fees"]) < _least_fees(trial, contract, abs(long) + abs(short))
    is_plain = is_free or bool(move and is_idle and not trial.is_swamped and not one_way(trial, row))
    return trial.gives("pnl", "fees") and is_marked and is_plain


def _mends_the_row(trial: Trial, row: Record, facts: list[Fact]) -> bool:
    """A close that finds no lots is charged as today's, so its fee shows nothing until the lots are there."""
    alone, key = trial.of_clients([row["client"]]), {name: row[name] for name in ACCOUNT_KEY}
    after = alone.after(correction_of(fact_table(facts), alone))
    return trial.gives("pnl", "fees") and after.pairs.filter(~agrees(*SIDES, *RESULTS), **key).is_empty()


def _facts(per_lot: LotMargins, row: Record, opening: Lots, closing: Lots) -> list[Fact]:
    """Under the likeliest flags. None if no flag can take the difference."""
    key = {name: row[name] for name in ACCOUNT_KEY}
    for flags in by_margin(per_lot, row, closing, flag_choices(row, closing, opening)):
        return [
            number_fact(
                f"opening_{side}", was := opening.get((flags[side], side), 0), was + change, hedge=flags[side], **key
            )
            for side, change in zip(SIDES, wanted_by(row)[:2], strict=True)
            if change
        ]
    return []


def _sentence(row: Record, opening: Lots) -> Msg:
    ours = [sum(lots for (_, held), lots in opening.items() if held == side) for side in SIDES]
    long, short, _ = wanted_by(row)
    return Msg(
        "At the exchange, client {client}'s opening position in {contract} works out at {long} long and {short} "
        "short; ours is {our_long} long and {our_short} short.",
        client=row["client"],
        contract=row["contract"],
        long=ours[0] + long,
        short=ours[1] + short,
        our_long=ours[0],
        our_short=ours[1],
    )


def _held(trial: Trial, rows: pl.DataFrame) -> list[dict[Account, Lots]]:
    """At the opening, and at the close."""
    return [lots_by_flag(frame, rows) for frame in (trial.inputs.opening.positions, trial.cleared.positions)]


def carried_rivals(trial: Trial, row: Record) -> list[Outcome]:
    """Carried lots give the same row as a trade at the previous price, if that costs no fee."""
    if row["fees"] != row["fees_theirs"] or all(wanted_by(row)[:2]) or not _was_carried(trial, row):
        return []
    opening, closing = (
        lots[account_of(row)] for lots in _held(trial, pl.DataFrame([{n: row[n] for n in ACCOUNT_KEY}]))
    )
    facts = _facts(lot_margins(trial), row, opening, closing)
    return outcomes(trial, [reading_of("opening_position", _sentence(row, opening), facts, trial)] if facts else [])


def _free_trade(trial: Trial, row: Record) -> list[Outcome]:
    """The reverse: a trade that we lack, at the previous price and free of fees."""
    if row["has_trades"] or row["fees"] != row["fees_theirs"] or not one_way(trial, row):
        return []
    alone, (long, short, _) = trial.of_clients([row["client"]]), wanted_by(row)
    own, side = alone.cleared.trades.filter(ledger=row["ledger"], contract=row["contract"]), "buy" if long else "sell"
    # Only lots that were opened today can be closed at today's fee.
    todays = int(own.filter(offset="open", side=side)["lots"].sum())
    todays -= int(own.filter(pl.col("side") != side)["today_lots"].sum())
    old = term_of(trial.market, trial.rules.contract(row["contract"]), ("spec", "close"))
    if -(long + short) > todays and any(old or (1,)):
        return []
    facts = unlisted_facts(row, dict.fromkeys(SIDES, next(iter(own["hedge"]), "spec")))
    return outcomes(alone, [reading_of("trade_only_exchange", unlisted_sentence(trial, row), facts, alone)])


def opening_causes(trial: Trial) -> Iterator[Cause]:
    if (rows := open_rows(trial, *SIDES)).is_empty():
        return
    (opening, closing), per_lot = _held(trial, rows), lot_margins(trial)
    taken_up = trial.cleared.movements.filter(pl.col("kind").is_in(["exercise", "assignment"]))
    # The record of an exercise may be what is wrong, unless its fee shows that the exchange has it too.
    exercised, found = set() if trial.gives("fees") else set(taken_up.select(ACCOUNT_KEY).iter_rows()), []
    for row in rows.iter_rows(named=True):
        account, is_carried = account_of(row), _was_carried(trial, row)
        if account in exercised or not (is_carried or (min(row["long"], row["short"]) < 0 and not trial.is_swamped)):
            continue
        facts = _facts(per_lot, row, opening[account], closing[account])
        if facts and is_carried and rows.height <= _MOST_ROWS_WITH_RIVALS and (traded := _free_trade(trial, row)):
            yield verdict_on([*carried_rivals(trial.of_clients([row["client"]]), row), *traded], " ".join(account))
        elif facts and (is_carried or _mends_the_row(trial, row, facts)):
            found.append((row, facts))

    def summary(count: str) -> Msg:
        return Msg("{count} opening positions work out at other lots than ours. One of them follows.", count=count)

    yield from row_causes(
        trial, "opening_position", found, lambda row: _sentence(row, opening[account_of(row)]), summary
    )
