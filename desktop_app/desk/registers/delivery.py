"""The registers of delivery, exchange for physicals and position transfers."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from desktop_app.desk.registers.declaration import Item, Register
from desktop_app.desk.registers.items import (
    ANY_CLIENT,
    CLIENT,
    DAY,
    LEDGER,
    TRADING_DAY,
    on_a_trading_day,
    optional_day,
)
from desktop_app.domain import cells
from desktop_app.domain.delivery import DELIVERY_EVENTS, DeliveryEvent, FinalPrice, Goods
from desktop_app.domain.labels import DELIVERY_SIDES, HEDGES, HELD_SIDES
from desktop_app.domain.money import PRICE_PLACES
from desktop_app.domain.position_transfers import (
    MOVE_DIRECTIONS,
    MOVE_DOCUMENTS,
    MOVE_KINDS,
    MoveDocument,
    MovedPosition,
    PositionMove,
)
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import Efp
from desktop_app.domain.text import Msg

CONTRACT = Item("contract", Msg("Contract"), aliases="合约代码")
REMARKS = Item("remarks", Msg("Remarks"), cells.WORDS, True)
_LOTS = Item("lots", Msg("Lots"), cells.TRADED_LOTS)
_HEDGE = Item("hedge", Msg("Hedge flag"), words=HEDGES)
_MOVE = Item("reference", Msg("Reference"), cells.WORDS, refers_to="moves")


def _delivered(record: DeliveryEvent | Goods | FinalPrice | Efp, rules: DayRules) -> Iterator[Msg]:
    contract = rules.contract(record.contract)
    if contract.is_option or contract.product.settles != "physical":
        yield Msg("{contract} is not a future with physical delivery.", contract=contract.code)


def _goods_faults(goods: Goods, rules: DayRules) -> Iterator[Msg]:
    yield from _delivered(goods, rules)
    bond = (goods.factor, goods.coupon, goods.coupons_a_year, goods.maturity)
    if rules.contract(goods.contract).product.delivers != "bond":
        yield from [Msg("Only a bond has a conversion factor, a coupon and a maturity.")] if any(bond) else ()
    elif None in bond or goods.premium or goods.coupons_a_year not in (1, 2, 4):
        yield Msg("A bond needs its conversion factor, coupon, maturity and 1, 2 or 4 coupons a year, and no premium.")


def _efp_faults(efp: Efp, rules: DayRules) -> Iterator[Msg]:
    yield from on_a_trading_day(efp, rules)
    yield from _delivered(efp, rules)
    if rules.contract(efp.contract).product.delivers == "bond":
        yield Msg("The exchange of bond futures for physicals has rules of its own. Enter it as trades.")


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


DELIVERY_LOG = Register(
    "delivery_events",
    Msg("Delivery records"),
    Msg("Warrants, payments and invoices, with their Beijing times. Leave the client blank for all of the ledger's."),
    DeliveryEvent,
    (
        CONTRACT,
        LEDGER,
        ANY_CLIENT,
        Item("kind", Msg("What was done"), words=DELIVERY_EVENTS),
        DAY,
        Item("time", Msg("Time"), cells.CLOCK),
        REMARKS,
    ),
    ("contract", "ledger", "client", "kind"),
    _delivered,
    is_cleared=True,
)
GOODS = Register(
    "goods",
    Msg("Warrants and bonds"),
    Msg(
        "What is delivered. A discount is a negative premium. Warrants that are not listed count at the final "
        "settlement price."
    ),
    Goods,
    (
        CONTRACT,
        LEDGER,
        CLIENT,
        Item("side", Msg("Side"), words=DELIVERY_SIDES),
        _LOTS,
        Item("description", Msg("Warrant numbers or bond"), cells.WORDS, True),
        Item("premium", Msg("Premium a unit"), cells.Number(PRICE_PLACES, 6, signed=True), True),
        Item("factor", Msg("Conversion factor"), cells.PRICE, True),
        Item("coupon", Msg("Coupon rate"), cells.SHARE, True),
        Item("coupons_a_year", Msg("Coupons a year"), cells.Number(0, 1, positive=True), True),
        optional_day("maturity", Msg("Maturity")),
    ),
    (),
    _goods_faults,
    is_cleared=True,
)
FINAL_PRICES = Register(
    "final_prices",
    Msg("Final prices"),
    Msg("The exchange's own final settlement price, where the day's files did not give it."),
    FinalPrice,
    (CONTRACT, Item("price", Msg("Final settlement price"), cells.PRICE)),
    ("contract",),
    _delivered,
    is_cleared=True,
)
EFPS = Register(
    "efps",
    Msg("Exchange for physicals"),
    Msg(
        "Earlier lots close at the previous settlement price. Give a trade id only if the day's trades already list it."
    ),
    Efp,
    (
        TRADING_DAY,
        LEDGER,
        CLIENT,
        CONTRACT,
        _HEDGE,
        Item("side", Msg("Side"), words=HELD_SIDES),
        _LOTS,
        Item("trade_id", Msg("Trade id"), is_optional=True),
        REMARKS,
    ),
    (),
    _efp_faults,
    is_cleared=True,
)
MOVES = Register(
    "moves",
    Msg("Applications"),
    Msg("Positions move after the clearing of the set day. If the other party is a ledger of ours, they arrive there."),
    PositionMove,
    (
        replace(_MOVE, refers_to=""),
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
)
MOVE_PAPERS = Register(
    "move_documents",
    Msg("Documents"),
    Msg("Each document, and the day on which the exchange had it."),
    MoveDocument,
    (_MOVE, Item("document", Msg("Document"), words=MOVE_DOCUMENTS), DAY, REMARKS),
    ("reference", "document", "remarks"),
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
        _HEDGE,
        Item("long", Msg("Long"), cells.HELD_LOTS),
        Item("short", Msg("Short"), cells.HELD_LOTS),
        Item("margin", Msg("Trading margin"), cells.UNSIGNED_MONEY),
    ),
    ("reference", "client", "contract", "hedge"),
    _position_faults,
)
