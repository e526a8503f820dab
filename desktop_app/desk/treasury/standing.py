"""Where each ledger stands now: the last close, finished transfers since, and pending ones that take something out."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from itertools import chain

from sqlalchemy import select
from sqlalchemy.orm import Session

from desktop_app.book import days
from desktop_app.book.models import DayEntry, DayVersion, RequestRow
from desktop_app.clearing.funds import LedgerFunds
from desktop_app.clearing.market import Market
from desktop_app.clearing.treasury.disposal import still_frozen
from desktop_app.clearing.treasury.joining import cash_item
from desktop_app.clearing.treasury.judging import Standing
from desktop_app.clearing.treasury.lots import Lot, asset_key
from desktop_app.clearing.treasury.pairing import pair_off
from desktop_app.clearing.treasury.position import Position
from desktop_app.desk.days.findings_cache import findings_cache
from desktop_app.desk.days.history import up_to_date
from desktop_app.desk.days.movements import (
    collateral_register,
    finished_transfers,
    stand_in,
    transfer_of,
    valuations_for,
)
from desktop_app.desk.days.restatements import findings_key
from desktop_app.desk.desk import Desk
from desktop_app.desk.registers.rows import registered
from desktop_app.desk.treasury.disposal_registers import disposals
from desktop_app.desk.treasury.registers import ACCOUNTS, AUTHORISATIONS, OWN_FUNDS, RESTRICTIONS
from desktop_app.domain.codes import code_key
from desktop_app.domain.money import ZERO, round_down
from desktop_app.domain.problems import InputError
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import CashItem, LedgerOpening, Price
from desktop_app.domain.terms import ExchangeTerms
from desktop_app.domain.text import Msg
from desktop_app.domain.treasury import PENDING_STATES, Transfer
from desktop_app.readers.tables.entries import read_entry


def last_close(session: Session, exchange: str) -> DayVersion:
    version = days.latest_before(session, exchange, date.max)
    if version is None:
        raise InputError(Msg("Import a day first: a request is judged on the last close."))
    return up_to_date(session, exchange, version.day.trading_day)


def pending_transfers(session: Session, exchange: str) -> list[Transfer]:
    query = select(RequestRow).filter_by(exchange=exchange).where(RequestRow.state.in_(PENDING_STATES))
    return [transfer_of(row) for row in session.scalars(query.order_by(RequestRow.id))]


def market_at_close(session: Session, version: DayVersion, rules: DayRules) -> Market:
    prices = (Price(code, price, price) for code, price in days.summary_of(session, version).settlements.items())
    return Market(prices, (), rules.on(version.day.trading_day))


def _own_money(session: Session, exchange: str, ledger: str, pending: Iterable[Transfer]) -> Decimal | None:
    stated = max(
        (o for o in registered(session, exchange, OWN_FUNDS) if o.ledger == ledger), key=lambda o: o.day, default=None
    )
    since = stated.day + timedelta(days=1) if stated else date.min
    moves = [
        t.quantity
        for t in (*finished_transfers(session, exchange, since), *pending)
        if t.is_own_money and t.ledger == ledger
    ]
    return sum(moves, stated.amount if stated else ZERO) if stated or moves else None


def _entered_cash(
    session: Session, exchange: str, ledger: str, closed: date, done: Sequence[Transfer]
) -> Iterator[tuple[date, CashItem]]:
    """What is entered for days not yet imported. One that a finished request also reports is left to the request."""
    query = select(DayEntry).filter_by(exchange=exchange, role="cash", withdrawn_at=None)
    groups: dict[tuple[date, str], list[CashItem]] = defaultdict(list)
    for entry in session.scalars(query.where(DayEntry.trading_day > closed).order_by(DayEntry.id)):
        for item in read_entry(entry.role, entry.values, entry.id).records("cash"):
            if code_key(item.ledger) == code_key(ledger):
                groups[entry.trading_day, item.kind].append(replace(item, ledger=ledger))
    for (day, kind), items in groups.items():
        requested = (cash_item(t) for t in done if (t.kind, t.ledger, t.day) == ("cash", ledger, day))
        unmatched = pair_off([item.amount for item in items], [i.amount for i in requested if i.kind == kind])[0]
        yield from ((day, items[index]) for index in unmatched)


def _less_favourable(
    funds: LedgerFunds, theirs: Mapping[str, Decimal], offered: Decimal, terms: ExchangeTerms
) -> tuple[LedgerOpening, Decimal]:
    """The exchange will judge by its own figures, so each is taken where it is worse than ours."""
    cash, margin = (
        min(funds.cash, theirs.get("cash", funds.cash)),
        max(funds.margin, theirs.get("margin", funds.margin)),
    )
    counted_value = min(funds.securities_value, theirs.get("securities_value", funds.securities_value))
    is_capped = counted_value >= round_down(terms.cash_multiplier * (cash + funds.fx_value))
    return replace(funds.next_opening(), cash=cash, margin=margin), ZERO if is_capped else max(
        offered - counted_value, ZERO
    )


def standing_of(
    desk: Desk, session: Session, exchange: str, ledger: str, day: date, asking: Transfer | None = None
) -> Standing:
    """On `day`, and leaving out the request that is `asking`."""
    version = last_close(session, exchange)
    closed, summary = version.day.trading_day, days.summary_of(session, version)
    rules = desk.rules(session, exchange, max(day, closed))
    funds = next((funds for funds in days.ledger_funds(version) if funds.ledger == ledger), None)
    if funds is None:
        raise InputError(Msg("Ledger {ledger} was not cleared on {day}.", ledger=ledger, day=closed))
    # What arrives only after `day` cannot be spent on it; what leaves at any time is already spent.
    transfers = finished_transfers(session, exchange, closed + timedelta(days=1))
    register = collateral_register(session, exchange, rules.day, transfers)
    lots = [*(Lot(h) for h in summary.filed_holdings if asset_key(h) not in register), *chain(*register.values())]
    pending = [
        t
        for t in pending_transfers(session, exchange)
        if t.ledger == ledger and t.quantity < 0 and not (asking and t.reference == asking.reference)
    ]
    market = market_at_close(session, version, rules)
    offered = sum((v.value for v in summary.holdings if v.holding.ledger == ledger and v.holding.kind != "fx"), ZERO)
    opening, markdown = _less_favourable(funds, summary.theirs.get(ledger, {}), offered, rules.exchange)
    stand_ins = [
        *(v for h in summary.holdings for v in stand_in(h.holding, market.rules)),
        *(v for t in transfers if t.day <= rules.day for v in stand_in(t, rules.on(t.day))),
        *(stand_in(asking, rules) if asking else ()),
    ]
    entered = tuple(
        item
        for on, item in _entered_cash(session, exchange, ledger, closed, transfers)
        if on <= rules.day or item.kind not in ("deposit", "interest")
    )
    position = Position(
        rules,
        opening,
        tuple(
            replace(lot, holding=replace(lot.holding, ledger=ledger))
            for lot in lots
            if code_key(lot.holding.ledger) == code_key(ledger)
        ),
        market,
        valuations_for(session, rules, stand_ins),
        tuple(registered(session, exchange, RESTRICTIONS)),
        markdown,
        entered,
    )
    since = [
        t for t in transfers if t.ledger == ledger and (t.kind == "cash" if t.day <= rules.day else t.quantity < 0)
    ]
    for transfer in (*since, *pending):
        # A holding may have been sold or restated since a request was made. That request will fail by itself.
        with suppress(InputError):
            position = position.after(transfer)
    cautions = []
    if rules.calendar.shift(closed, 1) < rules.day:
        cautions.append(
            Msg("The figures are those of {closed}. They will have changed by {day}.", closed=closed, day=rules.day)
        )
    if entered:
        numbers = ", ".join(str(item.origin.row) for item in entered)
        cautions.append(Msg("The figures allow for the cash items of these entries: {numbers}.", numbers=numbers))
    if findings_cache().get(findings_key(version)):
        cautions.append(
            Msg("The figures are those stored for {day}, which this release would clear differently.", day=closed)
        )
    if markdown or opening != funds.next_opening():
        cautions.append(
            Msg("The exchange's figures for {day} differ from ours, and the less favourable are used.", day=closed)
        )
    return Standing(
        position,
        pending,
        registered(session, exchange, ACCOUNTS),
        registered(session, exchange, AUTHORISATIONS),
        [frozen for disposal in disposals(session, exchange) for frozen in still_frozen(disposal, rules.day)],
        _own_money(session, exchange, ledger, pending),
        cautions,
    )
