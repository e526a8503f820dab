"""Trading that the exchange's rows show, where no list of its trades says which."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from functools import cache, partial

import polars as pl

from desktop_app.domain import labels
from desktop_app.domain.money import FEN, ZERO, from_fen, plain, round_half_up
from desktop_app.domain.tables import ACCOUNT_KEY, HEDGE_FLAGS
from desktop_app.domain.text import Msg, one_after_another
from desktop_app.reconcile.causes.facts import Fact, digest, money_fact, number_fact
from desktop_app.reconcile.causes.lots import (
    Flags,
    by_margin,
    flag_choices,
    lots_by_flag,
    mirrored,
    open_rows,
    row_causes,
)
from desktop_app.reconcile.causes.model import Cause
from desktop_app.reconcile.causes.slips import Record, account_of, is_tradable, mark_of, price_slips, wanted_by
from desktop_app.reconcile.causes.terms import lot_margins, rate_in_use, term_of
from desktop_app.reconcile.causes.trial import RESULTS, SIDES, Trial, agrees

_MOST_ROUNDING_FEN = 2
# How far a fee by value may be from what it is at the settlement price.
_FEE_LEEWAY = Decimal("0.1")
_KINDS, _MOST_TRIPS_TRIED = ("open", "close", "close_today"), 40
_Fees = dict[tuple[str, str], tuple[Decimal, Decimal]]


def _fees_a_lot(trial: Trial, code: str, price: Decimal) -> _Fees:
    """By flag and kind: the fee at this price, and the part of it that goes by value."""
    contract = trial.rules.contract(code)
    atoms = ((flag, kind) for flag in HEDGE_FLAGS[:2] for kind in _KINDS)
    terms = {atom: term for atom in atoms if (term := term_of(trial.market, contract, atom))}
    return {
        atom: ((part := rate * price * contract.product.multiplier) + lot, part) for atom, (rate, lot) in terms.items()
    }


def _opened_today(trial: Trial, row: Record, is_long: bool) -> int:
    trades = trial.cleared.trades.filter(**{name: row[name] for name in ACCOUNT_KEY})
    return int(trades.filter(offset="open", side="buy" if is_long else "sell")["lots"].sum())


def one_way(trial: Trial, row: Record) -> Msg | None:
    """Where the row's difference is just that of so many lots bought or sold: those, and their average price."""
    contract, (long, short, result) = trial.rules.contract(row["contract"]), wanted_by(row)
    if bool(long) == bool(short):
        return None
    lots, opens = abs(long + short), long + short > 0
    price = mark_of(trial, contract) - result / ((long - short) * contract.product.multiplier)
    charged, leeway = from_fen(row["fees_theirs"] - row["fees"]), from_fen(min(lots, _MOST_ROUNDING_FEN))
    fees = _fees_a_lot(trial, contract.code, price).items()
    held = (
        HEDGE_FLAGS
        if opens or trial.is_swamped
        else trial.cleared.positions.filter(**{name: row[name] for name in ACCOUNT_KEY})["hedge"]
    )
    kinds = [
        kind
        for (flag, kind), (fee, _) in fees
        if flag in held and (kind == "open") == opens and abs(round_half_up(fee * lots) - charged) <= leeway
    ]
    if not is_tradable(price, trial, contract) or not kinds:
        return None
    if kinds == ["close_today"] * len(kinds) and not trial.is_swamped and _opened_today(trial, row, bool(long)) < lots:
        return None
    return Msg(
        "That is as much as one trade ({side} {lots}, {offset}) at an average price of {price}.",
        lots=lots,
        side=labels.SIDES["buy" if long > short else "sell"],
        offset=labels.OFFSETS[kinds[0]],
        price=plain(price) if price == round(price, 4) else Msg("about {price}", price=plain(round(price, 4))),
    )


def _shows_more_trading(trial: Trial, row: Record, fees: _Fees, turnable: int, is_rate_borne_out: bool) -> bool:
    """`turnable`: the lots that we closed as earlier ones."""
    contract, (long, short, result) = trial.rules.contract(row["contract"]), wanted_by(row)
    charged = from_fen(row["fees_theirs"] - row["fees"])
    if not fees or result % (contract.product.tick * contract.product.multiplier):
        return False
    if contract.is_option and not result and bool(long) != bool(short):
        # No option trades for nothing.
        return False
    if long or short:
        least = sum(
            abs(lots) * min(fee for (_, kind), (fee, _) in fees.items() if (kind == "open") == (lots > 0))
            for lots in (long, short)
        )
        # Further opens can turn as many of our closes from earlier lots to today's, which may cost less.
        cheaper = (
            fee - fees[flag, "close_today"][0]
            for (flag, kind), (fee, _) in fees.items()
            if kind == "close" and (flag, "close_today") in fees
        )
        saved = min(max(long, 0) + max(short, 0), turnable) * max([ZERO, *cheaper])
        return charged >= max(least * (1 - 3 * _FEE_LEEWAY) - saved, ZERO)
    for (flag, kind), (fee, by_value) in fees.items():
        trip, leeway = fee + fees[flag, "open"][0], (by_value + fees[flag, "open"][1]) * _FEE_LEEWAY
        if (
            kind != "open"
            and trip
            and (count := round(charged / trip)) > 0
            and abs(charged - count * trip) <= count * leeway
        ):
            return (bool(result) or trial.is_swamped) and is_rate_borne_out
    return False


def _has_fitting_fees(row: Record, fees: _Fees, flag: str, turnable: int, most_trips: int) -> bool:
    """Whether the row's lots, and so many more opened and closed, give its fees at our own rates for the flag."""
    long, short, _ = wanted_by(row)
    opened, closed = max(long, 0) + max(short, 0), -min(long, 0) - min(short, 0)
    charged = from_fen(row["fees_theirs"] - row["fees"])
    (opening, old, today), by_value = zip(*(fees.get((flag, kind), (ZERO, ZERO)) for kind in _KINDS), strict=True)
    for trips in range(most_trips + 1):
        least, step = (opened + trips) * opening + (closed + trips) * old, today - old
        count = min(max(round((charged - least) / step), 0), closed + trips + turnable) if step else 0
        lots = opened + closed + 2 * trips
        if abs(charged - least - count * step) <= lots * FEN + (lots + count) * max(by_value) * _FEE_LEEWAY:
            return True
    # So much that some trading would give it.
    return bool(most_trips and charged > most_trips * max(opening, old, today) > 0)


def _fitting_flags(row: Record, fees: _Fees, turnable: int, is_rate_sure: bool) -> list[str]:
    """Round trips can make up any fee, so they are supposed only where other rows show that the rate is ours."""
    for trips in (0, _MOST_TRIPS_TRIED) if is_rate_sure else (0,):
        if flags := [flag for flag in HEDGE_FLAGS[:2] if _has_fitting_fees(row, fees, flag, turnable, trips)]:
            return flags
    return []


def unlisted_facts(row: Record, flags: Flags) -> list[Fact]:
    key = {name: row[name] for name in ACCOUNT_KEY}
    lots = (number_fact(s, row[s], row[f"{s}_theirs"], hedge=flags[s], **key) for s in SIDES)
    names = RESULTS[:2] if row.get("has_odd_fees") else RESULTS
    amounts = (money_fact(name, from_fen(row[name]), from_fen(row[f"{name}_theirs"]), **key) for name in names)
    return [fact for fact in (*lots, *amounts) if fact.ours != fact.theirs]


def unlisted_sentence(trial: Trial, row: Record) -> Msg:
    long, short, result = wanted_by(row)
    said = {
        "client": row["client"],
        "contract": row["contract"],
        "long": f"{long:+}" if long else 0,
        "short": f"{short:+}" if short else 0,
        "result": f"{result:+,}",
    }
    if row.get("has_odd_fees"):
        return Msg(
            "The exchange's row for client {client} in {contract} works out at trading that we lack: long {long}, "
            "short {short}, profit or premium {result}. Its fees are not what that gives at our rates, and are left "
            "out.",
            **said,
        )
    lead = Msg(
        "The exchange's row for client {client} in {contract} works out at trading that we lack: long {long}, short "
        "{short}, profit or premium {result}, fees {fees}.",
        fees=f"{from_fen(row['fees_theirs'] - row['fees']):+,}",
        **said,
    )
    return one_after_another(filter(None, [lead, one_way(trial, row)]))


def unlisted_causes(trial: Trial) -> Iterator[Cause]:
    """With no list of the exchange's trades, only their sum is known. So the facts are the row's own figures."""
    if not trial.gives(*SIDES, "pnl", "fees"):
        return
    rows = open_rows(trial, *SIDES, *(RESULTS if trial.is_swamped else RESULTS[:2])).filter(~pl.col("has_trades"))
    # What another client's row has too much is no trading that we lack.
    rows = rows if trial.is_swamped else rows.join(mirrored(rows), on=ACCOUNT_KEY, how="anti", maintain_order="left")
    # Another reading of an earlier cause may account for these.
    rows = (
        rows
        if (unsure := trial.evidence.unflagged) is None
        else rows.join(unsure, on=ACCOUNT_KEY, how="anti", maintain_order="left")
    )
    if rows.is_empty():
        return
    fees_of = cache(lambda code: _fees_a_lot(trial, code, trial.market.price(code)))
    closing, per_lot, found = lots_by_flag(trial.cleared.positions, rows), lot_margins(trial), []
    trades = trial.cleared.trades.filter(pl.col("client").is_in(rows["client"].implode()))
    traded = {
        tuple(key): lots
        for *key, lots in trades.group_by(ACCOUNT_KEY)
        .agg((pl.col("lots") - pl.col("today_lots")).filter(pl.col("offset") != "open").sum())
        .iter_rows()
    }
    paying = trial.pairs.filter(agrees("fees"), pl.col("fees") != 0)
    paying = paying if trial.unlisted is None else paying.join(trial.unlisted, on=ACCOUNT_KEY, how="anti")
    borne_out = {trial.rules.contract(code).product for code in paying["contract"].unique()}
    borne_out -= {
        trial.rules.contract(own.rate.contract).product for own in trial.inputs.ours.own_rates if own.rate.gives("fee")
    }
    for row in rows.iter_rows(named=True):
        account, fees = account_of(row), fees_of(row["contract"])
        is_borne_out = account not in traded or trial.rules.contract(row["contract"]).product in borne_out
        turnable = traded.get(account, 0)
        # With the lots equal, a slip in a trade's price under another fee looks just like a round trip.
        if account in traded and not trial.is_swamped and not any(wanted_by(row)[:2]) and any(price_slips(trial, row)):
            continue
        choices = flag_choices(row, closing[account])
        if not choices or not _shows_more_trading(trial, row, fees, turnable, is_borne_out):
            continue
        # A fee that we only borrowed cannot speak against the row's.
        fee = rate_in_use(trial.market, trial.rules.contract(row["contract"]), ("spec", "open"))
        is_unknown = trial.is_swamped or getattr(fee, "source", "") == "borrowed"
        paid = HEDGE_FLAGS if is_unknown else _fitting_flags(row, fees, turnable, is_borne_out)
        # Lots can be closed only under a flag that is held.
        paid = [flag for flag in paid if any(flag in flags.values() for flags in choices)]
        choices.sort(
            key=lambda flags: any(flags[s] not in paid for s, lots in zip(SIDES, wanted_by(row), strict=False) if lots)
        )
        row["has_odd_fees"] = not paid
        found.append((row, unlisted_facts(row, by_margin(per_lot, row, closing[account], choices)[0])))

    def summary(count: str) -> Msg:
        return Msg("{count} of the exchange's rows work out at trading that we lack. One of them follows.", count=count)

    for cause in row_causes(trial, "trade_only_exchange", found, partial(unlisted_sentence, trial), summary):
        yield replace(cause, subject=f"{cause.subject} {digest(cause.every_reading[0].facts)}")
