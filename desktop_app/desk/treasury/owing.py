"""What is still to pay of the call at the last close, and of an intraday call."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date, datetime
from decimal import Decimal
from fractions import Fraction

from sqlalchemy import select

from desktop_app.book.models import DayEntry, RequestRow
from desktop_app.clearing.collateral import value_collateral
from desktop_app.clearing.treasury.calls import Balances, CallState, balances_of, shortfall
from desktop_app.clearing.treasury.cash_trail import TRANSFER_SIGNS
from desktop_app.clearing.treasury.lots import asset_key, moved
from desktop_app.clearing.treasury.pairing import summing_to
from desktop_app.clearing.treasury.projection import Projection
from desktop_app.desk.registers.rows import registered
from desktop_app.desk.treasury.last_close import LastClose, settled_market
from desktop_app.desk.treasury.registers import INTRADAY_CALLS
from desktop_app.domain.calendar import moment_on
from desktop_app.domain.codes import code_key
from desktop_app.domain.journal import Movement
from desktop_app.domain.money import FEN, ZERO, grouped, round_fraction
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg
from desktop_app.domain.treasury import Transfer
from desktop_app.reports.wording import moment


def own_movements(close: LastClose, ledger: str) -> list[Movement]:
    return [m for m in close.trails.movements if code_key(m.transfer.ledger) == code_key(ledger)]


def counts_on(close: LastClose, movement: Movement) -> date | None:
    """None while it is still to come."""
    if movement in close.trails.cash.counted_on:
        return close.trails.cash.counted_on[movement]
    match = close.trails.collateral.match_of(movement)
    return match.day if match else movement.transfer.day if movement.is_done else None


def to_come(close: LastClose, ledger: str) -> list[Movement]:
    """What no cleared day has counted, and no later one is known to."""
    movements = (m for m in own_movements(close, ledger) if counts_on(close, m) is None)
    return [m for m in movements if not m.is_done or m.transfer.day == close.day]


def _counted_later(close: LastClose, ledger: str) -> list[Movement]:
    """What our last close lacks, though the exchange's may already have it."""
    return [m for m in own_movements(close, ledger) if (counts_on(close, m) or date.max) > close.day >= m.earliest]


def _part_of(gap: Decimal, movements: Iterable[Movement], sign: int) -> Decimal:
    """The gap, if it is just the sum of some of these movements of RMB."""
    amounts = [
        sign * m.transfer.quantity for m in movements if m.transfer.kind == "cash" and sign * m.transfer.quantity > 0
    ]
    return gap if gap > 0 and summing_to(gap, dict(enumerate(amounts))) else ZERO


def _value_at_close(close: LastClose, transfer: Transfer) -> Decimal:
    """Negative if it leaves."""
    own = [valued for valued in close.summary.holdings if asset_key(valued.holding) == asset_key(transfer)]
    if own:
        held, value = sum(v.holding.quantity for v in own), sum((v.value for v in own), ZERO)
        return round_fraction(Fraction(value) * Fraction(transfer.quantity) / Fraction(held)) if held else ZERO
    market = settled_market(close.summary, close.rules)
    with suppress(InputError):
        return value_collateral([moved((), transfer)[0].holding], market)[0][0].value
    return ZERO


def held_values(close: LastClose, ledger: str) -> tuple[Decimal, Decimal]:
    """Of the currency and of the securities, before any decision."""
    held = [valued for valued in close.summary.holdings if valued.holding.ledger == ledger]
    dollars = sum((valued.value for valued in held if valued.holding.kind == "fx"), ZERO)
    return dollars, sum((valued.value for valued in held), ZERO) - dollars


def _makes_up(close: LastClose, gap: Decimal, movements: Iterable[Movement], is_currency: bool) -> bool:
    """Whether a gap in the value of collateral is just that of some of these."""
    own = (m.transfer for m in movements if m.transfer.kind != "cash" and not m.transfer.is_renewal)
    values = dict(enumerate(_value_at_close(close, t) for t in own if (t.kind == "fx") == is_currency))
    return bool(gap) and any(summing_to(gap + slack, values) for slack in (ZERO, FEN, -FEN))


def markdowns(close: LastClose, ledger: str, worse: Balances) -> tuple[Decimal, Decimal]:
    """How much less the currency and the securities counted for, unless the journal is still to take that out."""
    later = _counted_later(close, ledger)
    gaps = (
        max(held - counted, ZERO)
        for held, counted in zip(held_values(close, ledger), (worse.fx_value, worse.securities), strict=True)
    )
    dollars, securities = (ZERO if _makes_up(close, -gap, later, not place) else gap for place, gap in enumerate(gaps))
    return dollars, securities


def is_taken_in_by_decision(close: LastClose, movements: Sequence[Movement]) -> bool:
    """Whether the close has a request only because the exchange's figure was taken."""
    transfer = movements[0].transfer
    if transfer.kind == "cash":
        decided, match = {item.origin for item in close.filed.decided_cash}, close.trails.match_of(movements[0])
        return match is not None and match.reports[0].origin in decided
    funds, (dollars, securities) = close.ledgers[transfer.ledger], held_values(close, transfer.ledger)
    gap = funds.fx_value - dollars if transfer.kind == "fx" else funds.securities_offered - securities
    return _makes_up(close, gap, _counted_later(close, transfer.ledger), transfer.kind == "fx")


@dataclass(frozen=True)
class Sides:
    """A ledger's last close by each side, and the journal's movements that only one of them has counted."""

    ours: Balances
    theirs: Balances
    deposited_only_there: Decimal
    withdrawn_only_there: Decimal
    deposited_only_here: Decimal

    @property
    def less_favourable(self) -> Balances:
        """Without what the journal is still to add."""
        cash = self.theirs.cash - self.deposited_only_there + self.withdrawn_only_there
        return self.ours.worse_of(replace(self.theirs, cash=cash))


def sides_of(close: LastClose, ledger: str) -> Sides:
    funds, stated, terms = close.ledgers[ledger], close.their_figures(ledger), close.rules.exchange
    gaps = {
        kind: stated.get(f"{kind}s", getattr(funds, f"{kind}s")) - getattr(funds, f"{kind}s") for kind in TRANSFER_SIGNS
    }
    later = _counted_later(close, ledger)
    return Sides(
        balances_of(funds, {}, terms),
        balances_of(funds, stated, terms),
        _part_of(gaps["deposit"], later, 1),
        _part_of(gaps["withdrawal"], later, -1),
        _part_of(-gaps["deposit"], (m for m in own_movements(close, ledger) if counts_on(close, m) == close.day), 1),
    )


def _deposited_by(close: LastClose, ledger: str, last: date) -> Decimal:
    later = (item for day, items in close.trails.cash.counted.items() if close.day < day <= last for item in items)
    return sum((i.amount for i in later if (code_key(i.ledger), i.kind) == (code_key(ledger), "deposit")), ZERO)


def _with_collateral(
    close: LastClose, side: Balances, movements: Iterable[Movement], projection: Projection
) -> Balances:
    for transfer in (m.transfer for m in movements if m.transfer.kind != "cash" and not m.transfer.is_renewal):
        if transfer.quantity > 0:
            value = projection.value_of_lot(projection.terms.of_registered(moved((), transfer)[0], [])).value
        else:
            value = _value_at_close(close, transfer)
        name = "fx_value" if transfer.kind == "fx" else "securities"
        side = replace(side, **{name: max(getattr(side, name) + value, ZERO)})
    return side


def close_call(close: LastClose, ledger: str, sides: Sides, projection: Projection) -> CallState:
    """The larger of the two sides' calls, less what has come in by the value day, and what has been requested.

    What the exchange sells or converts brings its proceeds, but no longer counts itself.
    """
    funds, terms, last = close.ledgers[ledger], close.rules.exchange, projection.rules.day
    days = [(movement, counts_on(close, movement) or date.min) for movement in own_movements(close, ledger)]
    since = [m for m, day in days if close.day < day <= last and (m.transfer.quantity > 0 or m.source != "request")]
    # One that was never handed in has been forgotten by the second close.
    asked = [m for m in to_come(close, ledger) if m.state in ("submitted", "done") or m.transfer.day >= close.day]
    asked += (movement for movement, day in days if day > last and movement.source == "request")
    asked = [movement for movement in asked if movement.transfer.quantity > 0 and movement.transfer.is_money]
    paid = _deposited_by(close, ledger, last)
    requested = sum((m.transfer.quantity for m in asked if m.transfer.kind == "cash"), ZERO)

    def short(side: Balances, movements: Sequence[Movement] = ()) -> Decimal:
        return shortfall(_with_collateral(close, side, movements, projection).funds(funds, terms), terms)

    def left(movements: Sequence[Movement], cash: Decimal, on_its_way: Decimal) -> Decimal:
        theirs = short(sides.theirs, movements) - max(cash - sides.deposited_only_there, ZERO) - on_its_way
        return max(short(sides.ours, movements) - cash, theirs, ZERO)

    return CallState(
        max(short(sides.ours), short(sides.theirs)),
        left(since, paid, ZERO),
        left([*since, *asked], paid + requested, sides.deposited_only_here),
    )


def intraday_calls(close: LastClose, ledger: str) -> list[CallState]:
    """Those of days not yet cleared. A deposit goes to the earliest call that it was handed in after."""
    calls = (c for c in registered(close.session, close.exchange, INTRADAY_CALLS) if c.ledger == ledger)
    if not (standing := sorted((c for c in calls if c.day > close.day), key=lambda c: (c.day, c.time))):
        return []
    query = select(RequestRow.reference, RequestRow.submitted_at).filter_by(exchange=close.exchange)
    handed_in = {
        row.reference: row.submitted_at for row in close.session.execute(query.where(RequestRow.day > close.day))
    }
    entries = select(DayEntry).filter_by(exchange=close.exchange, role="cash").where(DayEntry.trading_day > close.day)
    handed_in |= {f"entry {entry.id}": entry.created_at for entry in close.session.scalars(entries)}
    deposits = [
        movement
        for movement in own_movements(close, ledger)
        if movement.transfer.kind == "cash"
        and movement.transfer.quantity > 0
        and movement.source in ("request", "debit", "entry")
    ]
    unspent, states = {movement: movement.transfer.quantity for movement in deposits}, []
    for call in standing:
        owed, left = call.amount, []
        for has_arrived in (True, False):
            for movement in deposits:
                day, at = counts_on(close, movement), handed_in.get(movement.name)
                is_after = at is None or at >= moment_on(call.day, call.time)
                if (day is not None) == has_arrived and (day or call.day) >= call.day and is_after:
                    taken = min(owed, unspent[movement])
                    owed, unspent[movement] = owed - taken, unspent[movement] - taken
            left.append(owed)
        states.append(CallState(call.amount, left[0], left[1], call))
    return states


def intraday_words(state: CallState, now: datetime) -> Msg:
    call = state.intraday
    assert call is not None
    due = moment_on(call.day, call.due)
    said = {"ledger": call.ledger, "amount": grouped(call.amount), "due": moment(due), "unpaid": grouped(state.unpaid)}
    if not state.unpaid:
        return Msg("Intraday call on ledger {ledger}: {amount}, due by {due}, is paid.", **said)
    if now > due:
        return Msg(
            "Intraday call on ledger {ledger}: {unpaid} of {amount} is overdue since {due}. The exchange may bar new "
            "positions, or liquidate.",
            **said,
        )
    return Msg("Intraday call on ledger {ledger}: {unpaid} of {amount} is to be paid by {due}.", **said)


def awaited_words(state: CallState) -> Msg:
    return Msg(
        "The call relies on deposits of {amount} that the exchange has not yet booked.",
        amount=grouped(state.unpaid - state.to_pay),
    )
