"""INE and SHFE: the day's average price (INE Clearing Rules Art. 34, SHFE Clearing Rules Art. 38)."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from desktop_app.clearing.prices.outcome import ContractDay, Fact, Outcome, approximately
from desktop_app.domain.money import down_to_tick, plain
from desktop_app.domain.text import Msg

_TEN_THOUSAND = 10_000


def _average(day: ContractDay) -> tuple[Fraction, Fraction] | None:
    """The unrounded average price, and how far the rounding of the turnover could have moved it."""
    quote, size = day.quote, day.contract.product.multiplier
    lots = sum(count for _, count, _ in day.ticks)
    if lots and quote.volume in (None, lots):
        return Fraction(sum(turnover for *_, turnover in day.ticks)) / (lots * size), Fraction()
    if not quote.volume or not quote.turnover:
        return None
    units = quote.volume * size
    average, level = Fraction(quote.turnover) / units, quote.settlement or day.previous
    # Files give yuan or 万元, often without saying which. No price falls to a thousandth in a day.
    if level is None or average * 1000 > level:
        return average, Fraction()
    last_digit = Fraction(10) ** min(int(quote.turnover.as_tuple().exponent), -2)
    return average * _TEN_THOUSAND, last_digit * _TEN_THOUSAND / 2 / units


def _traded(day: ContractDay) -> Outcome:
    quote, tick = day.quote, day.contract.product.tick
    if (known := _average(day)) is None:
        is_outside = quote.low and quote.high and quote.settlement and not quote.low <= quote.settlement <= quote.high
        facts = [(Msg("Lowest and highest trade"), f"{quote.low} – {quote.high}")] if is_outside else []
        return Outcome("vwap", None, "differs" if is_outside else "needs_turnover", tuple(facts))
    average, slack = known
    figures: tuple[Fact, ...] = (
        (Msg("Lots traded"), str(quote.volume or sum(lots for _, lots, _ in day.ticks))),
        (Msg("Average price, unrounded"), approximately(average)),
    )
    allowed = down_to_tick(average - slack, tick), down_to_tick(average + slack, tick)
    return Outcome("vwap", down_to_tick(average, tick), facts=figures, allowed=allowed)


def _from_nearest(day: ContractDay, previous: Decimal, nearest: ContractDay, otherwise: str) -> Outcome:
    tick, quote = day.contract.product.tick, nearest.quote
    known = _average(nearest)
    if nearest.previous is None or not (known or quote.settlement):
        return Outcome("nearest", None, "needs_turnover")
    if known:
        middle, low, high = known[0], known[0] - known[1], known[0] + known[1]
    else:
        # The average that gave the published price lies within the tick above it.
        middle = low = Fraction(quote.settlement or 0)
        high = low + Fraction(nearest.contract.product.tick) * Fraction(999_999, 1_000_000)
    base = Fraction(nearest.previous)

    def price(average: Fraction) -> Decimal:
        change = average / base - 1
        if day.limit is not None:
            change = max(min(change, Fraction(day.limit)), -Fraction(day.limit))
        return down_to_tick(Fraction(previous) * (1 + change), tick)

    facts: tuple[Fact, ...] = (
        (Msg("Nearest earlier month that traded"), nearest.contract.code),
        (Msg("Its price, unrounded"), approximately(middle)),
        (Msg("Its previous settlement price"), plain(nearest.previous)),
    )
    # Only the day's own limit can show that a capped price is wrong.
    is_capped_by_guess = day.quote.limit is None and day.limit is not None and abs(middle / base - 1) > day.limit
    return Outcome(
        "nearest", price(middle), "needs_quotes" if is_capped_by_guess else otherwise, facts, (price(low), price(high))
    )


def _untraded(day: ContractDay, family: Sequence[ContractDay]) -> Outcome:
    quote, previous, tick = day.quote, day.previous, day.contract.product.tick
    otherwise = "differs" if quote.has_book else "needs_quotes"
    if previous is None:
        return Outcome("previous", None, "needs_quotes")
    if quote.bid and quote.ask:
        book = ((Msg("Best bid"), plain(quote.bid)), (Msg("Best ask"), plain(quote.ask)))
        return Outcome("median", sorted((quote.bid, quote.ask, previous))[1], facts=book)
    if quote.locked:
        standing = quote.bid if quote.locked == "up" else quote.ask
        if standing or day.limit is None:
            return Outcome("limit", standing, "differs" if standing else "needs_quotes")
        limit_price = down_to_tick(previous * (1 + day.limit if quote.locked == "up" else 1 - day.limit), tick)
        return Outcome("limit", limit_price, "differs" if quote.limit else "needs_quotes")
    earlier = [other for other in family if other.has_traded and other.contract.month < day.contract.month]
    if earlier:
        return _from_nearest(day, previous, max(earlier, key=lambda other: other.contract.month), otherwise)
    return Outcome("previous", previous, otherwise)


def whole_day(day: ContractDay, family: Sequence[ContractDay]) -> Outcome:
    """`family` is every contract of the product on that day."""
    return _traded(day) if day.has_traded else _untraded(day, family)
