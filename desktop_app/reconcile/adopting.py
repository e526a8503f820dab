"""Takes the exchange's figures into our inputs, as decided, for as long as the facts decided on hold."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

from desktop_app.clearing.corrections import corrected
from desktop_app.clearing.market import Market
from desktop_app.domain.codes import unify_codes
from desktop_app.domain.problems import ENTERED, Origin
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import PRICE_FIELDS, DayInputs
from desktop_app.domain.text import Msg
from desktop_app.reconcile.causes.applying import rate_changes
from desktop_app.reconcile.causes.fact_words import item_words, value_words
from desktop_app.reconcile.causes.facts import Fact
from desktop_app.reconcile.causes.model import Cause
from desktop_app.reconcile.values import DIGESTED, Values, our_values, their_values
from desktop_app.reconcile.weighing import SetAside

_ROWS = {"trades": Msg("trades"), "opening_lots": Msg("opening positions"), "exercises": Msg("exercise records")}


@dataclass(frozen=True)
class Adopted:
    cause: Cause
    # `corrected`: our record was wrong. `accepted`: we take the exchange's figure without conceding that.
    decision: str
    origin: Origin


@dataclass(frozen=True)
class Decision:
    adopted: Adopted
    # Each side's values when it was taken. The exchange's is None where its files did not state one.
    footing: tuple[Fact, ...]

    @property
    def cause(self) -> Cause:
        return self.adopted.cause

    def values(self, side: str) -> Values:
        stated = (fact for fact in self.footing if getattr(fact, side) is not None)
        return {fact._replace(ours=None, theirs=None): getattr(fact, side) for fact in stated}


@dataclass(frozen=True)
class Lapse:
    decision: Decision
    reason: Msg


def change_in(side: str, was: Values, now: Values, places: Iterable[Fact]) -> Msg | None:
    """The first of these places in which that side's value is another."""
    for place in (place for place in places if was.get(place) != now.get(place)):
        if place.field in DIGESTED:
            rows = _ROWS[place.field]
            if side == "ours":
                return Msg("Our {rows} have changed since.", rows=rows)
            return Msg("The exchange's {rows} have changed since.", rows=rows)
        said = {
            "item": item_words(place),
            "was": value_words(place.field, was.get(place)),
            "now": value_words(place.field, now.get(place)),
        }
        if side == "ours":
            return Msg("{item}: ours was {was}, and is now {now}.", **said)
        return Msg("{item}: the exchange's was {was}, and is now {now}.", **said)
    return None


def _taken(inputs: DayInputs, rules: DayRules, cause: Cause, origin: Origin) -> tuple[DayInputs, DayRules]:
    if cause.changes_no_figure:
        return inputs, rules
    return corrected(inputs, cause.correction, origin), rules.with_multipliers(cause.correction.multipliers)


def _later_entry(decision: Decision, inputs: DayInputs) -> Msg | None:
    """A price that is typed after a decision replaces it, even if it is the one that we had before."""
    for typed, taken in product(inputs.ours.prices, decision.cause.correction.prices):
        is_later = typed.origin.file == ENTERED and (typed.origin.row or 0) > (decision.adopted.origin.row or 0)
        if (
            is_later
            and typed.contract == taken.contract
            and any(getattr(typed, f) and getattr(taken, f) for f in PRICE_FIELDS)
        ):
            return Msg("Entry {number} replaces it.", number=typed.origin.row)
    return None


def _on_our_rates(cause: Cause, inputs: DayInputs, rules: DayRules) -> Cause:
    """It was priced on top of other causes, and must not bring their rates into the book with its own."""
    if cause.facts is None or not (cause.correction.rates or cause.correction.own_rates):
        return cause
    changes = rate_changes(cause.facts, Market(inputs.ours.prices, inputs.ours.rates, rules), inputs.ours.own_rates)
    return replace(cause, correction=replace(cause.correction, **changes))


def decisions_on(
    inputs: DayInputs, rules: DayRules, set_aside: tuple[SetAside, ...], adopted: Sequence[Adopted]
) -> Iterator[Decision]:
    """Gives each its footing. `inputs` are those of the day on which they were decided, in this order."""
    for item in adopted:
        ours, theirs = {}, {}
        if not item.cause.changes_no_figure:
            item = replace(item, cause=_on_our_rates(item.cause, inputs, rules))
            ours = our_values(item.cause.correction, inputs, rules)
            theirs = their_values(item.cause.correction, inputs, set_aside)
        yield Decision(item, tuple(at._replace(ours=ours.get(at), theirs=theirs.get(at)) for at in ours | theirs))
        inputs, rules = _taken(inputs, rules, item.cause, item.origin)


def with_decisions(
    inputs: DayInputs, rules: DayRules, decisions: Sequence[Decision]
) -> tuple[DayInputs, DayRules, list[Lapse]]:
    """One whose value on our side has changed is left out."""
    lapses = []
    for decision in decisions:
        was = decision.values("ours")
        now = {} if decision.cause.changes_no_figure else our_values(decision.cause.correction, inputs, rules)
        if reason := change_in("ours", was, now, was | now) or _later_entry(decision, inputs):
            lapses.append(Lapse(decision, reason))
        else:
            inputs, rules = _taken(inputs, rules, decision.cause, decision.adopted.origin)
    return unify_codes(inputs, rules) if decisions else inputs, rules, lapses
