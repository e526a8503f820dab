"""The registers of a disposal, and their rows gathered by notice."""

from dataclasses import replace
from typing import Any

from sqlalchemy.orm import Session

from desktop_app.desk.registers.declaration import Item, Register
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

_NOTICE = Item("notice", Msg("Disposal notice"), cells.WORDS, refers_to="notices")
_ROUND = Item("round", Msg("Round"), cells.Number(0, 2, positive=True))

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
)
FROZEN = Register(
    "frozen",
    Msg("Frozen assets"),
    Msg("What the exchange selected. It cannot be withdrawn until the debt is met or it is released."),
    Frozen,
    (_NOTICE, ANY_CLIENT, KIND, ASSET, QUANTITY, optional_day("released_on", Msg("Released on"))),
    ("notice", "client", "asset"),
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
)
SUSPENSIONS = Register(
    "suspensions",
    Msg("Suspensions"),
    Msg("No round is held and nothing is sold while a disposal is suspended. The assets stay frozen."),
    Suspension,
    (_NOTICE, FIRST, LAST, BASIS),
    ("notice", "first"),
    in_order,
)


def disposals(session: Session, exchange: str) -> list[Disposal]:
    notices = registered(session, exchange, NOTICES)
    parts: list[list[Any]] = [
        registered(session, exchange, register) for register in (FROZEN, ROUNDS, BIDS, SALES, SUSPENSIONS) if notices
    ]
    return [
        Disposal(notice, *([r for r in rows if r.notice == notice.reference] for rows in parts)) for notice in notices
    ]
