"""CFFEX: the average price of the last hour that had trades (CFFEX Detailed Clearing Rules Art. 46)."""

from collections.abc import Sequence
from fractions import Fraction

from desktop_app.clearing.prices.outcome import ContractDay, Fact, Outcome, approximately
from desktop_app.domain.calendar import clock_text
from desktop_app.domain.money import down_to_tick, plain, up_to_tick
from desktop_app.domain.text import Msg


def _open_spans(day: ContractDay) -> list[tuple[int, int]]:
    spans = list(day.contract.product.sessions)
    for halt in day.halts:
        pieces = (
            piece for start, end in spans for piece in ((start, min(end, halt.start)), (max(start, halt.end), end))
        )
        spans = [(start, end) for start, end in pieces if start < end]
    return spans


def _elapsed(time: int, spans: Sequence[tuple[int, int]]) -> int:
    """Seconds of trading before `time`. A trade stamped as a session closes belongs to its last second."""
    return sum(max(min(time, end) - start, 0) for start, end in spans) - any(time == end for _, end in spans)


def _traded(day: ContractDay, period: int) -> Outcome:
    spans = _open_spans(day)
    length = sum(end - start for start, end in spans)
    if not day.ticks or not length:
        return Outcome("vwap", None, "needs_turnover")
    placed = [(min(_elapsed(time, spans), length - 1), time, lots, turnover) for time, lots, turnover in day.ticks]
    last = placed[-1][0]
    steps_back = (length - 1 - last) // period
    is_whole = day.quote.volume in (None, sum(lots for _, lots, _ in day.ticks))
    if steps_back and not is_whole:
        return Outcome("vwap", None, "needs_turnover")
    start = 0 if last < period else length - (steps_back + 1) * period
    counted = [trade for trade in placed if trade[0] >= start]
    lots = sum(trade[2] for trade in counted)
    average = Fraction(sum(trade[3] for trade in counted)) / (lots * day.contract.product.multiplier)
    facts: tuple[Fact, ...] = (
        (
            Msg("Period"),
            Msg("The whole day") if last < period else Msg("Period {number} from the close", number=steps_back + 1),
        ),
        (Msg("Trades counted"), f"{clock_text(counted[0][1])} – {clock_text(counted[-1][1])}"),
        (Msg("Lots traded"), str(lots)),
        (Msg("Average price, unrounded"), approximately(average)),
    )
    return Outcome("vwap", down_to_tick(average, day.contract.product.tick), facts=facts)


def _untraded(day: ContractDay, family: Sequence[ContractDay], period: int) -> Outcome:
    benchmark = min(
        (other for other in family if other.has_traded), key=lambda other: other.contract.month, default=None
    )
    if benchmark is None or benchmark.previous is None or day.previous is None:
        return Outcome("benchmark", None, "needs_quotes")
    today = benchmark.quote.final_price or benchmark.quote.settlement or _traded(benchmark, period).computed
    if today is None:
        return Outcome("benchmark", None, "needs_turnover")
    price = moved = day.previous + today - benchmark.previous
    if day.limit is not None:
        tick = day.contract.product.tick
        highest, lowest = (
            down_to_tick(day.previous * (1 + day.limit), tick),
            up_to_tick(day.previous * (1 - day.limit), tick),
        )
        price = max(min(moved, highest), lowest)
    facts: tuple[Fact, ...] = (
        (Msg("Benchmark contract"), benchmark.contract.code),
        (Msg("Its settlement price"), plain(today)),
        (Msg("Its previous settlement price"), plain(benchmark.previous)),
    )
    tick = day.contract.product.tick
    # A final settlement price keeps to no tick, and no source says which way the sum is rounded.
    allowed = down_to_tick(price, tick), up_to_tick(price, tick)
    is_clamped_by_guess = price != moved and day.quote.limit is None
    return Outcome("benchmark", allowed[0], "needs_quotes" if is_clamped_by_guess else "differs", facts, allowed)


def last_period(day: ContractDay, family: Sequence[ContractDay], minutes: int) -> Outcome:
    return _traded(day, minutes * 60) if day.has_traded else _untraded(day, family, minutes * 60)
