"""The registers of position transfers."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from sqlalchemy import select

from desktop_app.book.models import ConfirmedMove
from desktop_app.desk.registers.declaration import Change, Item, Register
from desktop_app.desk.registers.items import (
    CLIENT,
    CONTRACT,
    DAY,
    HEDGE,
    LEDGER,
    REMARKS,
    optional_day,
)
from desktop_app.domain import cells
from desktop_app.domain.position_transfers import (
    MOVE_DIRECTIONS,
    MOVE_DOCUMENTS,
    MOVE_KINDS,
    MoveDocument,
    MovedPosition,
    PositionMove,
)
from desktop_app.domain.rules import DayRules
from desktop_app.domain.text import Msg

_REFERENCE = Item("reference", Msg("Reference"), cells.WORDS)


def _move_faults(move: PositionMove, rules: DayRules) -> Iterator[Msg]:
    if move.kind == "expiry" and move.expires_on is None:
        yield Msg("Give the day on which the agreement expires.")
    if move.set_day and not rules.calendar.is_trading_day(move.set_day):
        yield Msg("{day} is not a trading day.", day=move.set_day)
    if move.set_day and (move.approved_on or date.max) > move.set_day:
        yield Msg("The exchange sets the day only once it has approved.")
    if move.reserve and (move.direction == "out" or move.kind == "transfer" or not rules.exchange.change_moves_reserve):
        yield Msg("No clearing reserve comes with this kind of move.")


def _position_faults(position: MovedPosition, rules: DayRules) -> Iterator[Msg]:
    contract = rules.contract(position.contract)
    if not position.long and not position.short:
        yield Msg("{contract} has no lots.", contract=contract.code)


def _already_confirmed(change: Change) -> Iterator[Msg]:
    for reference in dict.fromkeys(record.reference for record in (*change.added, *change.gone)):
        if change.session.scalar(select(ConfirmedMove.id).filter_by(exchange=change.exchange, reference=reference)):
            yield Msg("The lists of {reference} are confirmed, and cannot change.", reference=reference)


MOVES = Register(
    "moves",
    Msg("Applications"),
    Msg("Positions move after the clearing of the set day. If the other party is a ledger of ours, they arrive there."),
    PositionMove,
    (
        _REFERENCE,
        Item("kind", Msg("Kind"), words=MOVE_KINDS),
        Item("direction", Msg("Direction"), words=MOVE_DIRECTIONS),
        LEDGER,
        Item("counterparty", Msg("Other member or ledger"), cells.WORDS),
        Item("clients", Msg("Clients leaving, if not all"), cells.WORDS, True),
        optional_day("expires_on", Msg("Agreement expires on")),
        optional_day("approved_on", Msg("Approved on")),
        optional_day("set_day", Msg("Set day")),
        optional_day("suspended_on", Msg("Suspended on")),
        Item("reserve", Msg("Reserve coming in"), cells.MONEY, True),
    ),
    ("reference",),
    _move_faults,
    book_faults=_already_confirmed,
)
_MOVE = replace(_REFERENCE, refers_to=MOVES)
MOVE_PAPERS = Register(
    "move_documents",
    Msg("Documents"),
    Msg("Each document, and the day on which the exchange had it."),
    MoveDocument,
    (_MOVE, Item("document", Msg("Document"), words=MOVE_DOCUMENTS), DAY, REMARKS),
    ("reference", "document", "remarks"),
    book_faults=_already_confirmed,
)
ARRIVING = Register(
    "arriving",
    Msg("Positions coming in"),
    Msg("From the exchange's list, with each position's margin as charged on the set day."),
    MovedPosition,
    (
        _MOVE,
        CLIENT,
        CONTRACT,
        HEDGE,
        Item("long", Msg("Long"), cells.HELD_LOTS),
        Item("short", Msg("Short"), cells.HELD_LOTS),
        Item("margin", Msg("Trading margin"), cells.UNSIGNED_MONEY),
    ),
    ("reference", "client", "contract", "hedge"),
    _position_faults,
    book_faults=_already_confirmed,
)
