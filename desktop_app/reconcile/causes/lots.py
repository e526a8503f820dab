"""Causes for closing lots that differ: a slip in one trade, the opening position, or trading that we lack."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import partial

import polars as pl

from desktop_app.domain import labels
from desktop_app.domain.money import ZERO, from_fen, plain, round_half_up
from desktop_app.domain.tables import ACCOUNT_KEY, HEDGE_FLAGS
from desktop_app.domain.text import Msg, one_after_another
from desktop_app.reconcile.causes.exercises import unsettled_options
from desktop_app.reconcile.causes.facts import Fact, fact_table, money_fact, number_fact
from desktop_app.reconcile.causes.model import INFERRED, Cause, cause_of
from desktop_app.reconcile.causes.rivals import Outcome, digest, fullest, outcomes, reading_of, verdict_on
from desktop_app.reconcile.causes.slips import Record, account_of, is_tradable, lot_slips, mark_of, wanted_by
from desktop_app.reconcile.causes.terms import lot_margins, term_of
from desktop_app.reconcile.causes.trial import RESULTS, SIDES, Trial, agrees

_MOST_NAMED_SINGLY = 6
_MOST_ROWS_TRIED = 60
# How far a fee by value may be from what it is at the settlement price.
_FEE_LEEWAY = Decimal("0.1")
# For each side, the hedge flag that takes the difference in lots.
_Flags = dict[str, str]
_Lots = dict[tuple[str, str], int]


def _open_rows(trial: Trial, *figures: str) -> pl.DataFrame:
    """The rows that differ in these, apart from those that an option's exercise may have moved."""
    rows, options = trial.differing(*figures), unsettled_options(trial)
    options = options.filter(pl.col("is_ending"), ~agrees(*RESULTS))
    moved = pl.concat([options.select(ACCOUNT_KEY), options.select("ledger", "client", contract="future")])
    priced = [
        code
        for code in rows["contract"].unique()
        if trial.market.known_price(code) is not None and not trial.lacks_previous_price(code)
    ]
    return rows.filter(pl.col("contract").is_in(priced)).join(moved, on=ACCOUNT_KEY, how="anti", maintain_order="left")


def _lots_by_flag(frame: pl.DataFrame, rows: pl.DataFrame) -> dict[tuple[str, str, str], _Lots]:
    found: dict[tuple[str, str, str], _Lots] = {
        account_of(row): {} for row in rows.select(ACCOUNT_KEY).iter_rows(named=True)
    }
    for row in frame.join(rows, on=ACCOUNT_KEY, how="semi").iter_rows(named=True):
        found[account_of(row)] |= {(row["hedge"], side): row[side] for side in SIDES}
    return found


def _flag_choices(row: Record, *held: _Lots) -> list[_Flags]:
    """The exchange's row has no hedge flag. The likeliest come first, and none leaves fewer lots than nothing."""
    choices = []
    for side, change in zip(SIDES, wanted_by(row)[:2], strict=True):

        def rank(flag: str, side: str = side) -> tuple[bool, int]:
            return held[0].get((flag, side), 0) >= 0, -sum(abs(lots.get((flag, s), 0)) for lots in held for s in SIDES)

        flags = [f for f in sorted(HEDGE_FLAGS, key=rank) if all(lots.get((f, side), 0) + change >= 0 for lots in held)]
        choices.append(flags if change else ["spec"])
    return [dict(zip(SIDES, (long, short), strict=True)) for long in choices[0] for short in choices[1]]


def _by_margin(
    per_lot: Callable[[str, str, str], Decimal | None], row: Record, closing: _Lots, choices: Sequence[_Flags]
) -> list[_Flags]:
    """Those that give the exchange's margin too come first."""

    def fits(flags: _Flags) -> bool:
        margins = dict.fromkeys(SIDES, ZERO)
        for side, change in zip(SIDES, wanted_by(row)[:2], strict=True):
            for flag in HEDGE_FLAGS:
                if (lots := closing.get((flag, side), 0) + change * (flag == flags[side])) > 0:
                    if (each := per_lot(row["contract"], flag, side)) is None:
                        return False
                    margins[side] += round_half_up(lots * each)
        return from_fen(row["margin_theirs"]) in (*margins.values(), sum(margins.values()))

    return sorted(choices, key=lambda flags: not fits(flags)) if len(choices) > 1 else list(choices)


def _causes(
    trial: Trial,
    kind: str,
    found: Sequence[tuple[Record, list[Fact]]],
    sentence: Callable[[Record], Msg],
    summary: Callable[[str], Msg],
) -> Iterator[Cause]:
    for ledger in dict.fromkeys(row["ledger"] for row, _ in found):
        own = [(row, facts) for row, facts in found if row["ledger"] == ledger]
        if len(own) > _MOST_NAMED_SINGLY:
            statement = one_after_another([summary(f"{len(own):,}"), sentence(own[0][0])])
            reading = reading_of(kind, statement, [fact for _, facts in own for fact in facts], trial)
            yield cause_of(reading, f"{ledger} many", INFERRED)
        else:
            for row, facts in own:
                yield cause_of(reading_of(kind, sentence(row), facts, trial), " ".join(account_of(row)), INFERRED)


def without_guessed_flags(trial: Trial, causes: Sequence[Cause]) -> Trial:
    openings = fact_table(*(cause.every_fact for cause in causes if cause.kind == "opening_position"))
    return replace(trial, evidence=replace(trial.evidence, unflagged=openings.filter(ours="0").select(ACCOUNT_KEY)))


def _was_carried(trial: Trial, row: Record) -> bool:
    """Whether the row's other figures are those of lots that were there at the open."""
    contract, (long, short, result) = trial.rules.contract(row["contract"]), wanted_by(row)
    previous = ZERO if contract.is_option else trial.market.known_price(contract.code, "prev_settlement")
    if previous is None:
        return False
    move = (mark_of(trial, contract) - previous) * (long - short) * contract.product.multiplier
    is_marked, is_free = result == move or not trial.gives("pnl"), row["fees"] == row["fees_theirs"]
    if row["has_trades"]:
        return is_marked and is_free if contract.is_option else is_marked or is_free
    return trial.gives("pnl", "fees") and is_marked and (is_free or bool(move and not _one_way(trial, row)))


def opening_causes(trial: Trial) -> Iterator[Cause]:
    if (rows := _open_rows(trial, *SIDES)).is_empty():
        return
    opening, closing = (
        _lots_by_flag(frame, rows) for frame in (trial.inputs.opening.positions, trial.cleared.positions)
    )
    per_lot = lot_margins(trial)
    taken_up = trial.cleared.movements.filter(pl.col("kind").is_in(["exercise", "assignment"]))
    # The record of an exercise may be what is wrong, unless its fee shows that the exchange has it too.
    exercised, found = set() if trial.gives("fees") else set(taken_up.select(ACCOUNT_KEY).iter_rows()), []
    for row in rows.iter_rows(named=True):
        account, key = account_of(row), {name: row[name] for name in ACCOUNT_KEY}
        choices = [
            [
                number_fact(
                    f"opening_{side}",
                    was := opening[account].get((flags[side], side), 0),
                    was + change,
                    hedge=flags[side],
                    **key,
                )
                for side, change in zip(SIDES, wanted_by(row)[:2], strict=True)
                if change
            ]
            for flags in _by_margin(
                per_lot, row, closing[account], _flag_choices(row, closing[account], opening[account])
            )
        ]
        if choices and account not in exercised and _was_carried(trial, row):
            found.append((row, choices[0]))

    def sentence(row: Record) -> Msg:
        ours = [sum(lots for (_, held), lots in opening[account_of(row)].items() if held == side) for side in SIDES]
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

    def summary(count: str) -> Msg:
        return Msg("{count} opening positions work out at other lots than ours. One of them follows.", count=count)

    yield from _causes(trial, "opening_position", found, sentence, summary)


def _fees_a_lot(trial: Trial, code: str, price: Decimal) -> dict[tuple[str, str], tuple[Decimal, Decimal]]:
    """By flag and kind: the fee at this price, and the part of it that goes by value."""
    contract = trial.rules.contract(code)
    atoms = ((flag, kind) for flag in HEDGE_FLAGS[:2] for kind in ("open", "close", "close_today"))
    terms = {atom: term for atom in atoms if (term := term_of(trial.market, contract, atom))}
    return {
        atom: ((part := rate * price * contract.product.multiplier) + lot, part) for atom, (rate, lot) in terms.items()
    }


def _one_way(trial: Trial, row: Record) -> Msg | None:
    """Where the row's difference is just that of so many lots bought or sold: those, and their average price."""
    contract, (long, short, result) = trial.rules.contract(row["contract"]), wanted_by(row)
    if bool(long) == bool(short):
        return None
    lots, opens = abs(long + short), long + short > 0
    price = mark_of(trial, contract) - result / ((long - short) * contract.product.multiplier)
    fees = (
        fee for (_, kind), (fee, _) in _fees_a_lot(trial, contract.code, price).items() if (kind == "open") == opens
    )
    charged = from_fen(row["fees_theirs"] - row["fees"])
    if not is_tradable(price, trial, contract) or all(
        abs(round_half_up(fee * lots) - charged) > from_fen(lots) for fee in fees
    ):
        return None
    return Msg(
        "That is as much as one trade ({side} {lots}, {offset}) at an average price of {price}.",
        lots=lots,
        side=labels.SIDES["buy" if long > short else "sell"],
        offset=labels.OFFSETS["open" if opens else "close"],
        price=plain(price) if price == round(price, 4) else Msg("about {price}", price=plain(round(price, 4))),
    )


def _shows_more_trading(trial: Trial, row: Record, has_closes: bool, is_rate_borne_out: bool) -> bool:
    contract, (long, short, result) = trial.rules.contract(row["contract"]), wanted_by(row)
    fees, charged = (
        _fees_a_lot(trial, contract.code, trial.market.price(contract.code)),
        from_fen(row["fees_theirs"] - row["fees"]),
    )
    if not fees or result % (contract.product.tick * contract.product.multiplier):
        return False
    if long or short:
        least = sum(
            abs(lots) * min(fee for (_, kind), (fee, _) in fees.items() if (kind == "open") == (lots > 0))
            for lots in (long, short)
        )
        # Further opens can turn our closes from earlier lots to today's, which may cost less.
        return charged >= least * (1 - 3 * _FEE_LEEWAY) or (has_closes and max(long, short) > 0)
    for (flag, kind), (fee, by_value) in fees.items():
        trip, leeway = fee + fees[flag, "open"][0], (by_value + fees[flag, "open"][1]) * _FEE_LEEWAY
        if (
            kind != "open"
            and trip
            and (count := round(charged / trip)) > 0
            and abs(charged - count * trip) <= count * leeway
        ):
            return bool(result) and is_rate_borne_out
    return False


def _unlisted_facts(row: Record, flags: _Flags) -> list[Fact]:
    key = {name: row[name] for name in ACCOUNT_KEY}
    lots = (number_fact(s, row[s], row[f"{s}_theirs"], hedge=flags[s], **key) for s in SIDES)
    amounts = (
        money_fact(name, from_fen(row[name]), from_fen(row[f"{name}_theirs"]), hedge="spec", **key) for name in RESULTS
    )
    return [fact for fact in (*lots, *amounts) if fact.ours != fact.theirs]


def _unlisted_sentence(trial: Trial, row: Record) -> Msg:
    long, short, _ = wanted_by(row)
    lead = Msg(
        "The exchange's row for client {client} in {contract} works out at trading that we lack: long {long}, short "
        "{short}, fees {fees}.",
        client=row["client"],
        contract=row["contract"],
        long=f"{long:+}" if long else 0,
        short=f"{short:+}" if short else 0,
        fees=f"{from_fen(row['fees_theirs'] - row['fees']):+,}",
    )
    return one_after_another(filter(None, [lead, _one_way(trial, row)]))


def unlisted_causes(trial: Trial) -> Iterator[Cause]:
    """With no list of the exchange's trades, only their sum is known. So the facts are the row's own figures."""
    if not trial.gives(*SIDES, "pnl", "fees"):
        return
    rows = _open_rows(trial, *SIDES, "pnl", "premium").filter(~pl.col("has_trades"))
    if rows.is_empty():
        return
    closing, per_lot, found = _lots_by_flag(trial.cleared.positions, rows), lot_margins(trial), []
    trades = trial.cleared.trades.filter(pl.col("client").is_in(rows["client"].implode()))
    traded = {
        tuple(key): has
        for *key, has in trades.group_by(ACCOUNT_KEY).agg((pl.col("offset") != "open").any()).iter_rows()
    }
    borne_out = {
        trial.rules.contract(code).product
        for code in trial.pairs.filter(agrees("fees"), pl.col("fees") != 0)["contract"].unique()
    }
    for row in rows.iter_rows(named=True):
        account = account_of(row)
        is_borne_out = account not in traded or trial.rules.contract(row["contract"]).product in borne_out
        choices = [
            _unlisted_facts(row, flags)
            for flags in _by_margin(per_lot, row, closing[account], _flag_choices(row, closing[account]))
        ]
        if choices and _shows_more_trading(trial, row, traded.get(account, False), is_borne_out):
            found.append((row, choices[0]))

    def summary(count: str) -> Msg:
        return Msg("{count} of the exchange's rows work out at trading that we lack. One of them follows.", count=count)

    for cause in _causes(trial, "trade_only_exchange", found, partial(_unlisted_sentence, trial), summary):
        yield replace(cause, subject=f"{cause.subject} {digest(cause.every_reading[0].facts)}")


def _rival_trading(trial: Trial, row: Record, best: Outcome) -> list[Outcome]:
    """More lots in one of our trades could as well be another trade at its price."""
    fact = best.reading.facts.row(0, named=True)
    if fact["field"] != "lots" or int(fact["theirs"]) < int(fact["ours"]):
        return []
    facts = _unlisted_facts(row, dict.fromkeys(SIDES, fact["hedge"]))
    return outcomes(trial, [reading_of("trade_only_exchange", _unlisted_sentence(trial, row), facts, trial)])


def _has_their_fees(outcome: Outcome, row: Record) -> bool:
    left = outcome.after.pairs.filter(~agrees("fees"), **{name: row[name] for name in ACCOUNT_KEY})
    return left.is_empty() or outcome.mends_fees_but_for_rounding()


def slip_causes(trial: Trial) -> Iterator[Cause]:
    if not trial.gives(*SIDES, "pnl"):
        return
    rows, done = _open_rows(trial, *SIDES).filter(~pl.col("has_trades")).to_dicts(), set[tuple[str, str, str]]()
    traded = set(
        trial.cleared.trades.filter(pl.col("client").is_in([row["client"] for row in rows]))
        .select(ACCOUNT_KEY)
        .unique()
        .iter_rows()
    )
    # A row that lost a trade goes first, since another row may have gained it.
    for row in sorted(
        (row for row in rows if account_of(row) in traded), key=lambda row: row["fees_theirs"] >= row["fees"]
    )[:_MOST_ROWS_TRIED]:
        if account_of(row) in done:
            continue
        others = [
            other
            for other in rows
            if account_of(other) not in done
            and (other["client"] == row["client"] or other["contract"] == row["contract"])
        ]
        readings = list(lot_slips(trial.of_clients([row["client"]]), row, others))
        if not readings:
            continue
        alone = trial.of_clients(
            {client for reading in readings for frame in reading.correction.frames for client in frame["client"]}
        )
        fitting = [o for o in outcomes(alone, readings) if o.unmended(*SIDES, "pnl", "premium").is_empty()]
        # A fee rate may differ too. Then two other figures must bear it out, and no trade that we lack may fit.
        is_other_trade = _one_way(trial, row) is not None
        fitting = [
            o
            for o in fitting
            if _has_their_fees(o, row) or (o.mended(*SIDES, "pnl", "premium").height > 1 and not is_other_trade)
        ]
        # A plain close says enough where either word for it fits.
        best = list(
            {
                (
                    *o.reading.facts.select("trade_id", "side", "field").row(0),
                    o.reading.kind == "trade_offset" or o.reading.statement,
                ): o
                for o in reversed(fullest(fitting))
            }.values()
        )[::-1]
        if best:
            done |= set(best[0].mended(*SIDES).select(ACCOUNT_KEY).iter_rows())
            yield verdict_on(fullest([*_rival_trading(alone, row, best[0]), *best]), " ".join(account_of(row)))
