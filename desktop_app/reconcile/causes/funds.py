"""Causes that the exchange's funds show: opening cash, cash items, fees outside any position, and collateral."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import combinations

import polars as pl

from desktop_app.clearing.corrections import Correction
from desktop_app.clearing.funds import LedgerFunds
from desktop_app.domain import labels
from desktop_app.domain.money import ZERO, from_fen, grouped, percent, plain, round_down, round_half_up
from desktop_app.domain.tables import FEE_KINDS, ExchangeFunds, LedgerFigure
from desktop_app.domain.text import Msg, one_after_another
from desktop_app.reconcile.causes.contradictions import unaccounted_rows
from desktop_app.reconcile.causes.facts import Fact, fact_table, money_fact
from desktop_app.reconcile.causes.model import INFERRED, SHOWN, Cause, KnownItem, Reading, cause_of
from desktop_app.reconcile.causes.prices import their_prices
from desktop_app.reconcile.causes.slips import is_tradable
from desktop_app.reconcile.causes.trial import Trial, funds_gap, gap

_CASH_COLUMNS = {"deposit": "deposits", "withdrawal": "withdrawals", "interest": "interest"}
_FIELDS = _CASH_COLUMNS | {
    "fee": "other_fees",
    "pnl": "other_pnl",
    "order_fee": "order_fee",
    "collateral_fee": "collateral_fee",
}
_MOST_DISPUTES_SORTED = 10
_BOND_UNIT = 10_000


def _shown(kind: str, which: str, statement: Msg, fact: Fact, correction: Correction) -> Cause:
    return cause_of(Reading(kind, statement, fact_table([fact]), correction), which, SHOWN)


def carried_cash(known: Iterable[KnownItem], ledger: str) -> dict[str, Decimal]:
    """For each dispute, how far it left the exchange's cash from ours."""
    carried: dict[str, Decimal] = defaultdict(Decimal)
    for item in known:
        carried[item.reference] += sum((effect.cash for effect in item.cause.effects if effect.ledger == ledger), ZERO)
    return {reference: amount for reference, amount in carried.items() if amount}


def opening_cash_causes(trial: Trial, known: Sequence[KnownItem]) -> Iterator[Cause]:
    for ours, theirs in trial.funds:
        if "opening_cash" not in theirs.items:
            continue
        ledger, cash, carried = ours.ledger, ours.opening_cash, carried_cash(known, ours.ledger)
        difference, references = funds_gap(ours, theirs, "opening_cash"), list(carried)
        # Those disputes that make up the difference exactly are the ones that the exchange has not put right.
        subsets = (s for size in range(len(references), -1, -1) for s in combinations(references, size))
        exact = (
            (s for s in subsets if sum(carried[r] for r in s) == difference)
            if len(references) <= _MOST_DISPUTES_SORTED
            else ()
        )
        for reference in next(iter(exact), references):
            cash += carried[reference]
            statement = Msg(
                "Carried from dispute {reference}: the exchange's opening cash differs by {amount}.",
                reference=reference,
                amount=grouped(carried[reference]),
            )
            fact = money_fact("opening_cash", cash - carried[reference], cash, ledger=ledger)
            correction = Correction(totals=(LedgerFigure(ledger, "opening_cash", cash),))
            yield replace(_shown("opening_cash", f"{ledger} {reference}", statement, fact, correction), known=reference)
        if cash != theirs.items["opening_cash"]:
            statement = Msg(
                "The exchange opened ledger {ledger} with cash of {theirs}; we opened with {ours}.",
                ledger=ledger,
                theirs=grouped(theirs.items["opening_cash"]),
                ours=grouped(cash),
            )
            figure = LedgerFigure(ledger, "opening_cash", theirs.items["opening_cash"])
            fact = money_fact("opening_cash", cash, figure.amount, ledger=ledger)
            yield _shown("opening_cash", ledger, statement, fact, Correction(totals=(figure,)))


def _is_ours_alone(trial: Trial, ledger: str, difference: Decimal) -> bool:
    return any(i.ledger == ledger and i.kind in FEE_KINDS and i.amount == -difference for i in trial.inputs.ours.cash)


def _outside_positions(trial: Trial, ours: LedgerFunds, theirs: ExchangeFunds, item: str) -> Decimal:
    """The part of a difference in a ledger's total that is in none of its clients' rows."""
    difference, ledger = funds_gap(ours, theirs, item), ours.ledger
    if item not in theirs.items:
        return ZERO
    if ledger in trial.evidence.with_rows and trial.gives(item):
        is_whole = unaccounted_rows(trial, ledger).filter(pl.col(item) != 0).is_empty()
        outside = difference - from_fen(trial.pairs.filter(ledger=ledger).select(gap(item).sum()).item())
        return outside if is_whole or _is_ours_alone(trial, ledger, outside) else ZERO
    is_idle = trial.cleared.accounts.filter(ledger=ledger).is_empty() and not funds_gap(ours, theirs, "margin")
    is_quiet = ledger in trial.evidence.with_trades and not trial.cleared.accounts.filter(ledger=ledger)["fees"].sum()
    return difference if item == "fees" and (is_idle or is_quiet or _is_ours_alone(trial, ledger, difference)) else ZERO


def _is_booked_elsewhere(trial: Trial, ledger: str, kind: str, amount: Decimal) -> bool:
    return any(
        (ours.ledger, item) != (ledger, _CASH_COLUMNS.get(kind, "fees")) and funds_gap(ours, theirs, item) == amount
        for ours, theirs in trial.funds
        for item in (*_CASH_COLUMNS.values(), "fees")
    )


def _cash_cause(trial: Trial, ledger: str, kind: str, difference: Decimal) -> Cause:
    items = [item for item in trial.inputs.ours.cash if (item.ledger, item.kind) == (ledger, kind)]
    booked = sum((item.amount for item in items), ZERO)
    if kind == "order_fee":
        booked += from_fen(int(trial.cleared.charges.filter(ledger=ledger, kind=kind)["amount"].sum()))
    facts = {"kind": labels.CASH_KINDS[kind], "ledger": ledger}
    if kind == "order_fee":
        statement = Msg(
            "The exchange's order fees on ledger {ledger} come to {theirs}; ours to {ours}. A client's messages pool "
            "across members, so its figure may rightly be higher.",
            ledger=ledger,
            theirs=grouped(booked + difference),
            ours=grouped(booked),
        )
    elif any(item.amount == -difference for item in items) and _is_booked_elsewhere(trial, ledger, kind, -difference):
        statement = Msg(
            "On ledger {ledger} the exchange's total ({kind}) is {theirs}, and ours {ours}. It has {amount} more than "
            "we do under another heading or ledger, so our item may be misbooked.",
            theirs=grouped(booked + difference),
            ours=grouped(booked),
            amount=grouped(-difference),
            **facts,
        )
    elif any(item.amount == -difference for item in items):
        statement = Msg(
            "On ledger {ledger} the exchange's total ({kind}) is {theirs}, and ours {ours}. That is as if it lacked "
            "our item of {amount}, which may be in transit.",
            theirs=grouped(booked + difference),
            ours=grouped(booked),
            amount=grouped(-difference),
            **facts,
        )
    elif kind not in _CASH_COLUMNS:
        statement = Msg(
            "On ledger {ledger}, what the exchange books outside positions works out at {theirs} ({kind}); we have "
            "{ours}.",
            theirs=grouped(booked + difference),
            ours=grouped(booked),
            **facts,
        )
    else:
        statement = Msg(
            "On ledger {ledger} the exchange has {theirs} ({kind}); we have {ours}.",
            theirs=grouped(booked + difference),
            ours=grouped(booked),
            **facts,
        )
    correction = Correction(totals=(LedgerFigure(ledger, kind, booked + difference),))
    cause_kind, topic = (
        ("order_fee", "fees")
        if kind == "order_fee"
        else ("cash_movement", "interest" if kind == "interest" else "reserve")
    )
    fact = money_fact(_FIELDS[kind], booked, booked + difference, ledger=ledger)
    cause = replace(_shown(cause_kind, f"{ledger} {kind}", statement, fact, correction), topic=topic)
    # No column gives the fees outside positions: they are what the rows leave of the total.
    return cause if kind in _CASH_COLUMNS else replace(cause, certainty=INFERRED)


def _fee_kind(trial: Trial, ledger: str, difference: Decimal) -> str:
    tables = trial.inputs.ours
    own = [item for item in tables.cash if item.ledger == ledger and item.kind in FEE_KINDS]
    if matching := [item.kind for item in own if item.amount == -difference]:
        return matching[0]
    is_named = any("申报费" in item.name and item.amount for item in trial.inputs.theirs.other_items)
    has_orders = any(sent.ledger == ledger for sent in tables.messages) or any(item.kind == "order_fee" for item in own)
    return "order_fee" if is_named or has_orders else "fee"


def cash_causes(trial: Trial, known: Sequence[KnownItem]) -> Iterator[Cause]:
    for ours, theirs in trial.funds:
        ledger, carried = ours.ledger, carried_cash(known, ours.ledger)
        fees = _outside_positions(trial, ours, theirs, "fees")
        pnl = _outside_positions(trial, ours, theirs, "pnl")
        # Where its other totals do not follow from its rows either, the fees' is no sign of another fee.
        is_loose = (pnl and -pnl not in carried.values()) or any(
            _outside_positions(trial, ours, theirs, item) for item in ("premium", "margin")
        )
        fees = ZERO if is_loose and not _is_ours_alone(trial, ledger, fees) else fees
        differences = {_fee_kind(trial, ledger, fees): fees} | {
            kind: funds_gap(ours, theirs, item) for kind, item in _CASH_COLUMNS.items()
        }
        differences["pnl"] = pnl
        for kind, difference in differences.items():
            to_cash = difference if kind in ("deposit", "interest", "pnl") else -difference
            reference = next((reference for reference, amount in carried.items() if amount == -to_cash), "")
            # A total of P&L that its own rows do not give explains nothing, unless it is an awaited correction.
            if difference and (reference or kind != "pnl"):
                cause = _cash_cause(trial, ledger, kind, difference)
                if reference:
                    del carried[reference]
                    statement = Msg(
                        "The exchange's correction of {amount} for dispute {reference} has arrived.",
                        amount=grouped(to_cash),
                        reference=reference,
                    )
                    cause = replace(cause, statement=statement, known=reference)
                yield cause


def _likely_holding(trial: Trial, ledger: str, kinds: Collection[str], difference: Decimal) -> Msg | str:
    """Each change to one holding that gives the difference."""
    guesses = []
    for valued in trial.cleared.collateral:
        holding = valued.holding
        if holding.ledger != ledger or holding.kind not in kinds:
            continue
        if valued.value == -difference:
            guesses.append(Msg("That is as if it left out {asset}.", asset=holding.asset))
        worth = holding.quantity * valued.price / (100 if holding.kind == "bond" else 1)
        share = round((valued.value + difference) / worth, 3) if worth else ZERO
        if 0 < share <= 1 and round_half_up(worth * share) == valued.value + difference:
            guesses.append(
                Msg("That is as if it counted {asset} at {share}.", asset=holding.asset, share=percent(share))
            )
        units = holding.quantity * (valued.value + difference) / valued.value if valued.value else ZERO
        if units > 0 and not units % (_BOND_UNIT if holding.kind == "bond" else 1):
            guesses.append(
                Msg("That is as if it held {quantity} of {asset}.", quantity=f"{int(units):,}", asset=holding.asset)
            )
        if (
            holding.kind == "warrant"
            and holding.ratio
            and valued.benchmark not in their_prices(trial.inputs.theirs.positions)
            and trial.cleared.positions.filter(contract=valued.benchmark).is_empty()
        ):
            price = valued.price + difference / (holding.quantity * holding.ratio)
            front = trial.rules.contract(valued.benchmark)
            if not price % front.product.tick and is_tradable(price, trial, front):
                guesses.append(
                    Msg("That is as if it had settled {contract} at {price}.", contract=front.code, price=plain(price))
                )
    if len(guesses := list(dict.fromkeys(guesses))) > 1:
        guesses.insert(0, Msg("Each of the following would give it."))
    return one_after_another(guesses) if guesses else ""


def collateral_causes(trial: Trial, item: str) -> Iterator[Cause]:
    """`item` is fx_value or securities_value."""
    for ours, theirs in trial.funds:
        if not (difference := funds_gap(ours, theirs, item)):
            continue
        figure, kind, multiplier = theirs.items[item], item, trial.rules.exchange.cash_multiplier
        if item == "securities_value":
            their_cap = max(round_down(multiplier * (theirs.items.get("cash", ours.cash) + ours.fx_value)), ZERO)
            if figure == min(ours.securities_offered, their_cap):
                # It follows from a difference in cash that has no cause.
                continue
            if figure <= multiplier * (ours.cash + ours.fx_value):
                kind, difference = "securities_offered", figure - ours.securities_offered
        statement = Msg(
            "On ledger {ledger} the exchange has {theirs} for {item}; we have {ours}. {guess}",
            ledger=ours.ledger,
            item=labels.FIELDS[item],
            theirs=grouped(figure),
            ours=grouped(getattr(ours, item)),
            guess=_likely_holding(
                trial, ours.ledger, ("fx",) if item == "fx_value" else ("warrant", "bond"), difference
            ),
        )
        correction = Correction(revaluations=(LedgerFigure(ours.ledger, kind, figure),))
        fact = money_fact(item, getattr(ours, item), figure, ledger=ours.ledger)
        yield _shown("collateral_value", f"{ours.ledger} {item}", statement, fact, correction)
