"""The price at which the rules fill an order (INE Trading Rules Art. 20-21)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal


@dataclass(frozen=True)
class AuctionOrder:
    side: str
    price: Decimal
    lots: int


@dataclass(frozen=True)
class AuctionLevel:
    price: Decimal
    # The lots that would trade at this price, on each side.
    bid: int
    asked: int
    is_possible: bool


def continuous_price(bid: Decimal, ask: Decimal, last: Decimal) -> Decimal | None:
    """None where the bid does not reach the ask."""
    return sorted((bid, ask, last))[1] if bid >= ask else None


def auction_levels(orders: Sequence[AuctionOrder]) -> list[AuctionLevel]:
    """A price is possible if it fills the most lots, and every order that is better than it."""

    def lots(side: str, takes: Callable[[Decimal], bool]) -> int:
        return sum(order.lots for order in orders if order.side == side and takes(order.price))

    prices = sorted({order.price for order in orders}, reverse=True)
    depth = {price: (lots("buy", price.__le__), lots("sell", price.__ge__)) for price in prices}
    most = max((min(pair) for pair in depth.values()), default=0)
    return [
        AuctionLevel(
            price,
            bid,
            asked,
            0 < most == min(bid, asked) and max(lots("buy", price.__lt__), lots("sell", price.__gt__)) <= most,
        )
        for price, (bid, asked) in depth.items()
    ]
