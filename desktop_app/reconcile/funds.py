"""Every funds item of every ledger against the exchange's."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import product

import polars as pl

from desktop_app.clearing.funds import LedgerFunds
from desktop_app.domain.money import ZERO, grouped, to_fen
from desktop_app.domain.problems import Problem
from desktop_app.domain.tables import FUNDS_ITEMS, ExchangeFunds
from desktop_app.domain.text import Msg
from desktop_app.reconcile.breaks import BREAKS

# Each total, and the sign with which each item enters it.
_FOOTINGS = {
    "cash": {"opening_cash": 1, "pnl": 1, "premium": 1, "fees": -1, "deposits": 1, "withdrawals": -1, "interest": 1},
    "reserve": {"cash": 1, "fx_value": 1, "securities_value": 1, "margin": -1},
}


def misfooted(funds: ExchangeFunds) -> Iterator[tuple[str, Decimal]]:
    """Each total that the row's own items do not add up to, and what they do add up to."""
    for total, signs in _FOOTINGS.items():
        if {total, *signs} <= funds.items.keys():
            footed = sum((sign * funds.items[item] for item, sign in signs.items()), ZERO)
            if footed != funds.items[total]:
                yield total, footed


def footing_warnings(theirs: Sequence[ExchangeFunds]) -> Iterator[Problem]:
    for funds in theirs:
        for total, footed in misfooted(funds):
            message = Msg(
                "The exchange's own row does not add up: its items give {footed}, a gap of {gap}.",
                footed=grouped(footed),
                gap=grouped(funds.items[total] - footed),
            )
            yield Problem(message, funds.origin, total, grouped(funds.items[total]))


def with_inclusions(
    theirs: ExchangeFunds, ours: LedgerFunds, other_fees: Decimal, premium_received: Decimal
) -> ExchangeFunds:
    """Where a member file has no line for interest, premium or other fees, finds the lines that hold them.

    Only a placing that makes lines agree exactly is taken. Closing cash is still compared as it stands.
    """
    if not theirs.is_member_file:
        return theirs
    net, paid = ours.premium, premium_received - ours.premium
    placings: list[list[dict[str, Decimal]]] = [[{}, {"fees": -other_fees, "withdrawals": other_fees}]]
    if "interest" not in theirs.items:
        placings.append([{"deposits": ours.interest}, {}])
    if "premium" not in theirs.items:
        by_sign = {"deposits": net} if net > 0 else {"withdrawals": -net}
        placings.append([{}, by_sign, {"deposits": premium_received, "withdrawals": paid}, {"pnl": net}])

    def placed(choice: Iterable[Mapping[str, Decimal]]) -> ExchangeFunds:
        includes = {item: sum((part.get(item, ZERO) for part in choice), ZERO) for item in theirs.items}
        return replace(theirs, includes={item: amount for item, amount in includes.items() if amount})

    def mismatches(funds: ExchangeFunds) -> int:
        return sum(funds.comparable(item) != getattr(ours, item) for item in funds.items)

    return min(map(placed, product(*placings)), key=mismatches)


def _differences(
    ours: LedgerFunds | None, theirs: ExchangeFunds
) -> Iterator[tuple[str, Decimal | None, Decimal | None]]:
    for item in (item for item in FUNDS_ITEMS if item in theirs.items):
        our_value = None if ours is None else getattr(ours, item) + theirs.includes.get(item, ZERO)
        # A ledger that we lack always shows, even if it holds nothing.
        if (our_value or 0) != theirs.items[item] or (item == "reserve" and ours is None):
            yield item, our_value, theirs.items[item]
    for total, footed in misfooted(theirs):
        # Where the items add up to our own figure, the break on the total already is the gap.
        if footed != getattr(ours, total, None):
            yield f"{total}_footing", footed, theirs.items[total]


def funds_breaks(ours: Sequence[LedgerFunds], theirs: Sequence[ExchangeFunds]) -> pl.DataFrame:
    our_funds, their_funds = {f.ledger: f for f in ours}, {f.ledger: f for f in theirs}
    rows = []
    for ledger in (ledger for ledger in our_funds | their_funds if ledger in their_funds):
        reported = their_funds[ledger]
        for field, our_value, their_value in _differences(our_funds.get(ledger), reported):
            rows.append(
                {
                    "level": "funds",
                    "ledger": ledger,
                    "field": field,
                    "unit": "money",
                    "ours": None if our_value is None else to_fen(our_value),
                    "theirs": None if their_value is None else to_fen(their_value),
                    "theirs_file": reported.origin.file,
                    "theirs_row": reported.origin.row,
                }
            )
    return pl.DataFrame(rows, schema=BREAKS)
