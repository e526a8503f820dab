"""Rates that differ, as facts and as sentences. Each sentence is built from the facts, and names only equal ones."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from desktop_app.clearing.rate_checks import fee_words
from desktop_app.domain import labels
from desktop_app.domain.money import percent, plain
from desktop_app.domain.text import Msg, one_after_another
from desktop_app.reconcile.causes.facts import Fact, number_fact
from desktop_app.reconcile.causes.fitting import Atom, Term
from desktop_app.reconcile.causes.model import named
from desktop_app.reconcile.causes.terms import fields_of, term_of
from desktop_app.reconcile.causes.trial import SIDES, Trial

_PARTS = {
    ("long", "short"): Msg("margin rate"),
    ("long",): Msg("margin rate for longs"),
    ("short",): Msg("margin rate for shorts"),
    ("close", "open"): Msg("fee to open or close"),
    ("open",): Msg("fee to open"),
    ("close",): Msg("fee to close earlier lots"),
    ("close_today",): Msg("close-today fee"),
    ("delivery",): Msg("delivery or exercise fee"),
}
_MOST_NAMED = 12


class RateChange(NamedTuple):
    contract: str
    flag: str
    # A side, or a kind of fee.
    part: str
    ours: Term
    theirs: Term
    ledger: str | None = None
    client: str | None = None

    @property
    def is_margin(self) -> bool:
        return self.part in SIDES


def raised(
    trial: Trial, code: str, atom: Atom, shift: Decimal, ledger: str | None = None, client: str | None = None
) -> list[RateChange]:
    """So much above the rate as the causes so far leave it. What is called ours is still the book's."""
    contract = trial.rules.contract(code)
    if (term := term_of(trial.market, contract, atom)) is None:
        return []
    ours = term_of(trial.original, contract, atom) or term
    return [RateChange(code, *atom, ours, (term[0] + shift, term[1]), ledger, client)]


def points_sentence(changes: Sequence[RateChange]) -> list[Msg]:
    """Where several margin rates all differ by as much."""
    points = {change.theirs[0] - change.ours[0] for change in changes}
    if len(points) > 1 or len(changes) < 2:
        return []
    return [
        Msg(
            "In percentage points, each of these rates differs by {points}.",
            points=f"{(points.pop() * 100).normalize():+f}",
        )
    ]


def rate_facts(changes: Iterable[RateChange]) -> Iterator[Fact]:
    for change in changes:
        place = {"ledger": change.ledger, "client": change.client, "contract": change.contract, "hedge": change.flag}
        for field, ours, theirs in zip(fields_of(change.part), change.ours, change.theirs, strict=True):
            if ours != theirs:
                yield number_fact(field, ours, theirs, **place)


def _words(term: Term, is_margin: bool) -> Msg | str:
    if not is_margin:
        return fee_words(*term)
    return (
        Msg("{share} + {amount} a lot", share=percent(term[0]), amount=plain(term[1])) if term[1] else percent(term[0])
    )


def rate_sentences(changes: Sequence[RateChange], in_use: Collection[tuple[str, str, str]]) -> Msg:
    """`in_use` holds each contract, flag and part that the day has. A side or a flag is named if another is in use."""
    parts: dict[tuple[Any, ...], set[str]] = defaultdict(set)
    for change in changes:
        family = "margin" if change.is_margin else change.part if change.part in ("close_today", "delivery") else "fee"
        parts[change.ledger, change.client, change.contract, change.flag, family, change.ours, change.theirs].add(
            change.part
        )
    flags = {(code, flag) for code, flag, _ in in_use}
    holders: dict[tuple[Any, ...], list[tuple[Any, Any]]] = defaultdict(list)
    names_sides = any(
        side not in own and (code, flag, side) in in_use
        for (_, _, code, flag, family, *_), own in parts.items()
        for side in SIDES
        if family == "margin"
    )
    for (ledger, client, code, flag, family, ours, theirs), own in parts.items():
        if family == "margin" and not names_sides:
            own = set(SIDES)
        is_flagged = flag != "spec" or any(other != flag and contract == code for contract, other in flags)
        holders[code, tuple(sorted(own)), flag if is_flagged else None, ours, theirs].append((ledger, client))
    clauses: dict[tuple[Any, ...], list[str]] = defaultdict(list)
    for (code, *rest), who in holders.items():
        clauses[tuple(who), *rest].append(str(code))
    return one_after_another(_clause(codes, *clause) for clause, codes in clauses.items())


def _clause(
    codes: Sequence[str],
    who: Sequence[tuple[str | None, str | None]],
    parts: tuple[str, ...],
    flag: str | None,
    ours: Term,
    theirs: Term,
) -> Msg:
    names, is_margin = named(sorted(codes), _MOST_NAMED), parts[0] in SIDES
    said = {
        "part": _PARTS[parts],
        "contracts": Msg("{names} ({hedge})", names=names, hedge=labels.HEDGES[flag]) if flag else names,
        "theirs": _words(theirs, is_margin),
        "ours": _words(ours, is_margin),
    }
    ledger, client = who[0]
    if client:
        return Msg(
            "For client {clients}, the exchange's {part} on {contracts} works out at {theirs}; our rate is {ours}.",
            clients=named(sorted({str(client) for _, client in who})),
            **said,
        )
    if ledger:
        return Msg(
            "On ledger {ledger}, the exchange's {part} on {contracts} works out at {theirs}; our rate is {ours}.",
            ledger=named(sorted({str(ledger) for ledger, _ in who})),
            **said,
        )
    return Msg("The exchange's {part} on {contracts} works out at {theirs}; our rate is {ours}.", **said)
