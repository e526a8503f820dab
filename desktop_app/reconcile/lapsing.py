"""Clears a day with those of its decisions that the exchange's figures still bear out."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

import polars as pl

from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg
from desktop_app.reconcile.adopting import Decision, Lapse, change_in
from desktop_app.reconcile.causes.covering import is_same_difference, is_stated_by
from desktop_app.reconcile.causes.facts import fact_table
from desktop_app.reconcile.day import CheckedDay
from desktop_app.reconcile.values import their_values

Check = Callable[[Sequence[Decision]], CheckedDay]
_PLACE = ["level", "ledger", "client", "contract", "trade_id", "field"]


def _stated_change(decision: Decision, day: CheckedDay) -> tuple[Msg | None, bool]:
    """What the exchange's files now state otherwise, and whether they state all that was decided."""
    was, now = decision.values("theirs"), their_values(decision.cause.correction, day.inputs, day.comparison.set_aside)
    is_stated = bool(was) and was.keys() <= now.keys()
    return change_in("theirs", was, now, (place for place in was if place in now)), is_stated


def _left_by_known_items(day: CheckedDay) -> pl.DataFrame:
    """The places of the breaks that disputes do not account for."""
    found = (day.breaks_of(item).select(_PLACE) for item in day.explanation.items if not item.known)
    return pl.concat([day.comparison.breaks.select(_PLACE).clear(), *found])


def _is_unexplained(places: pl.DataFrame, day: CheckedDay) -> bool:
    remaining = day.explanation.remaining
    return remaining is not None and places.join(remaining, on=_PLACE, how="semi", nulls_equal=True).height > 0


def _is_borne_out(decision: Decision, day: CheckedDay, without: CheckedDay) -> bool:
    """For what was inferred. Each figure that it moves agrees, apart from known items; or those figures have
    causes only with it; or the day without it gives the same facts again.
    """
    one, other = (side.comparison.breaks.select(*_PLACE, "ours", "ours_text") for side in (day, without))
    # The totals differ for any reason at all, so they count only where no row moves.
    left, mended = (a.join(b, on=a.columns, how="anti", nulls_equal=True) for a, b in ((one, other), (other, one)))
    for is_telling in (pl.col("level") != "funds", ~pl.col("field").is_in(["cash", "reserve", "securities_value"])):
        if left.filter(is_telling).height + mended.filter(is_telling).height:
            left = left.filter(is_telling)
            break
    return (
        left.join(_left_by_known_items(day), on=_PLACE, how="semi", nulls_equal=True).is_empty()
        or (_is_unexplained(left, without) and not _is_unexplained(left, day))
        or is_stated_by(decision.cause, without.explanation.items)
    )


def _has_new_in(decision: Decision, day: CheckedDay) -> bool:
    place = ["ledger", "field"]
    facts = fact_table(*(item.every_fact for item in day.explanation.items if not item.known))
    return facts.join(decision.cause.every_fact, on=place, how="semi").height > 0


def _is_spent(decision: Decision, is_stated: bool, day: CheckedDay, without: Callable[[], CheckedDay]) -> bool:
    if not is_stated:
        return not _is_borne_out(decision, day, without())
    # An amount that is added was only what the known items left of a difference, and they may now be all of it.
    return (
        bool(decision.cause.correction.additions)
        and _has_new_in(decision, day)
        and not _has_new_in(decision, without())
    )


def _first_lapses(check: Check, live: Sequence[Decision], day: CheckedDay, tests_inferred: bool) -> list[Lapse]:
    booked = [(d, *_stated_change(d, day)) for d in live if not d.cause.changes_no_figure]
    if lapses := [Lapse(decision, change) for decision, change, _ in booked if change]:
        return lapses
    for decision, _, is_stated in reversed(booked) if tests_inferred and day.comparison.breaks.height else ():
        # A day that cannot be cleared without it says nothing against it.
        with suppress(InputError):
            if _is_spent(decision, is_stated, day, partial(check, [d for d in live if d is not decision])):
                return [Lapse(decision, Msg("The day's figures no longer bear it out."))]
    return [
        Lapse(decision, Msg("The day no longer has that difference."))
        for decision in live
        if decision.cause.changes_no_figure
        and not any(is_same_difference(item, decision.cause) for item in day.explanation.items)
    ]


def _with_those_that_clear(check: Check, decisions: Sequence[Decision]) -> tuple[CheckedDay, list[Lapse]]:
    with suppress(InputError):
        return check(decisions), []
    day, kept, lapses = check([]), list[Decision](), []
    for decision in decisions:
        try:
            day = check([*kept, decision])
        except InputError as error:
            reason = Msg("The day cannot be cleared with it: {reason}", reason=error.problems[0].message)
            lapses.append(Lapse(decision, reason))
        else:
            kept.append(decision)
    return day, lapses


def check_decided(check: Check, decisions: Sequence[Decision], *, is_just_decided: bool = False) -> CheckedDay:
    """`is_just_decided`: the day's records are those on which the last of them were taken."""
    if not decisions:
        return check([])
    day, lapses = (check(decisions), []) if is_just_decided else _with_those_that_clear(check, decisions)
    while True:
        gone = {lapse.decision.adopted.origin for lapse in (*lapses, *day.lapses)}
        live, lapses = [d for d in decisions if d.adopted.origin not in gone], [*lapses, *day.lapses]
        if not (more := _first_lapses(check, live, day, not is_just_decided)):
            return replace(day, lapses=tuple(lapses))
        lapses += more
        day = check([d for d in live if all(d is not lapse.decision for lapse in more)])
