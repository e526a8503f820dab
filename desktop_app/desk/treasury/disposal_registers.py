"""The registers of a disposal, and their rows gathered by notice."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from sqlalchemy.orm import Session

from desktop_app.clearing.treasury.disposal import suspension_on
from desktop_app.desk.registers.declaration import Change, Item, Register
from desktop_app.desk.registers.items import (
    AMOUNT_CELL,
    ANY_CLIENT,
    BASIS,
    DAY,
    FIRST,
    LAST,
    LEDGER,
    TRADING_DAY,
    in_order,
    on_a_trading_day,
    optional_day,
)
from desktop_app.desk.registers.rows import registered
from desktop_app.desk.treasury.registers import ASSET, KIND, QUANTITY
from desktop_app.domain import cells
from desktop_app.domain.disposal import Bid, BiddingRound, Disposal, DisposalNotice, Frozen, Sale, Suspension
from desktop_app.domain.text import Msg

_ROUND = Item("round", Msg("Round"), cells.Number(0, 2, positive=True))


def _disposal_faults(change: Change) -> Iterator[Msg]:
    for disposal in disposals(change.session, change.exchange):
        notice, rounds = disposal.notice, {(r.asset.lower(), r.round) for r in disposal.rounds}
        for day in (*(r.day for r in disposal.rounds), *(sale.day for sale in disposal.sales)):
            if day < notice.day:
                yield Msg("{day} is before day T, {first}.", day=day, first=notice.day)
            if suspension := suspension_on(disposal, day):
                yield Msg("The disposal is suspended on {day}: {basis}", day=day, basis=suspension.basis)
        records: list[Bid | Sale] = [*disposal.bids, *disposal.sales]
        for record in records:
            if record.round and (record.asset.lower(), record.round) not in rounds:
                yield Msg("There is no round {round} for {asset}.", round=record.round, asset=record.asset)
        for terms in disposal.rounds:
            if not any((f.kind, f.asset.lower()) == ("warrant", terms.asset.lower()) for f in disposal.frozen):
                yield Msg("No warrant of {asset} is frozen under this notice.", asset=terms.asset)


NOTICES = Register(
    "notices",
    Msg("Disposal notices"),
    Msg("Day T is the day on which the exchange sent its notice."),
    DisposalNotice,
    (
        Item("reference", Msg("Disposal notice"), cells.WORDS),
        replace(TRADING_DAY, caption=Msg("Day T")),
        LEDGER,
        Item("debt", Msg("Debt"), AMOUNT_CELL),
    ),
    ("reference",),
    on_a_trading_day,
    book_faults=_disposal_faults,
)
_NOTICE = Item("notice", Msg("Disposal notice"), cells.WORDS, refers_to=NOTICES)
FROZEN = Register(
    "frozen",
    Msg("Frozen assets"),
    Msg("What the exchange selected. It cannot be withdrawn until the debt is met or it is released."),
    Frozen,
    (_NOTICE, ANY_CLIENT, KIND, ASSET, QUANTITY, optional_day("released_on", Msg("Released on"))),
    ("notice", "client", "asset"),
    book_faults=_disposal_faults,
)
ROUNDS = Register(
    "rounds",
    Msg("Bidding rounds"),
    Msg("The terms of each sale notice for warrants. To extend a round, change its closing time."),
    BiddingRound,
    (
        _NOTICE,
        ASSET,
        _ROUND,
        DAY,
        Item("closes", Msg("Bidding closes"), cells.CLOCK),
        Item("discount", Msg("Discount ratio"), cells.SHARE),
        Item("smallest_bid", Msg("Smallest bid"), cells.QUANTITY),
        Item("deposit_share", Msg("Share deposited by bidders"), cells.SHARE),
    ),
    ("notice", "asset", "round"),
    book_faults=_disposal_faults,
)
BIDS = Register(
    "bids",
    Msg("Bids"),
    Msg("Bids win by price, then time."),
    Bid,
    (
        _NOTICE,
        ASSET,
        _ROUND,
        Item("bidder", Msg("Bidder"), cells.WORDS),
        Item("time", Msg("Time"), cells.CLOCK),
        Item("price", Msg("Price"), cells.PRICE),
        QUANTITY,
        optional_day("defaulted_on", Msg("Failed to pay on")),
    ),
    ("notice", "asset", "round", "bidder", "time"),
    book_faults=_disposal_faults,
)
SALES = Register(
    "sales",
    Msg("Proceeds and invoices"),
    Msg("A sale takes the asset out of the register, and its proceeds enter that day as a deposit."),
    Sale,
    (
        _NOTICE,
        TRADING_DAY,
        ANY_CLIENT,
        KIND,
        ASSET,
        QUANTITY,
        Item("proceeds", Msg("Proceeds"), AMOUNT_CELL),
        Item("buyer", Msg("Buyer"), cells.WORDS, True),
        replace(_ROUND, is_optional=True),
        optional_day("transferred_on", Msg("Warrants transferred on")),
        optional_day("details_on", Msg("Buyer's tax details on")),
        optional_day("invoiced_on", Msg("Invoiced on")),
    ),
    (),
    on_a_trading_day,
    is_cleared=True,
    book_faults=_disposal_faults,
)
SUSPENSIONS = Register(
    "suspensions",
    Msg("Suspensions"),
    Msg("No round is held and nothing is sold while a disposal is suspended. The assets stay frozen."),
    Suspension,
    (_NOTICE, FIRST, LAST, BASIS),
    ("notice", "first"),
    in_order,
    book_faults=_disposal_faults,
)


def disposals(session: Session, exchange: str) -> list[Disposal]:
    notices = registered(session, exchange, NOTICES)
    parts: list[list[Any]] = [
        registered(session, exchange, register) for register in (FROZEN, ROUNDS, BIDS, SALES, SUSPENSIONS) if notices
    ]
    return [
        Disposal(notice, *([r for r in rows if r.notice == notice.reference] for rows in parts)) for notice in notices
    ]
