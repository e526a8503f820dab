"""What a day's new version does to the disputes: what each covers, and whether it is settled."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import polars as pl
from sqlalchemy import select
from sqlalchemy.orm import Session

from desktop_app.book.models import Day, Dispute
from desktop_app.clearing.accounts import held_only
from desktop_app.desk.days.disputed import covered_subjects, disputed_causes, store_causes
from desktop_app.desk.days.known_items import CLOSED_STATES, disputes_of, note_event
from desktop_app.desk.desk import Desk
from desktop_app.domain.codes import is_among
from desktop_app.domain.money import ZERO
from desktop_app.domain.text import Msg
from desktop_app.reconcile.causes.covering import covered_by, paired, totals_of
from desktop_app.reconcile.causes.facts import facts_in
from desktop_app.reconcile.causes.model import UNEXPLAINED, Cause, KnownItem
from desktop_app.reconcile.causes.terms import rated
from desktop_app.reconcile.day import CheckedDay

_CLOSED_BY_FIRST_RELEASE = "Resolved: the exchange's figures for {day} no longer differ in this."


def refile_disputes(desk: Desk, session: Session, checked: CheckedDay) -> list[Msg]:
    """Finds what the day's own disputes cover in its new version. Call it before that is stored."""
    rules, items, notes = checked.rules, checked.explanation.items, []
    for dispute in session.scalars(disputes_of(rules.exchange.code).where(Day.trading_day == rules.day)).all():
        causes, was = disputed_causes(session, dispute), covered_subjects(session, dispute)
        covered = covered_by(causes, items, is_fully_compared=checked.comparison.lacks_only_fields)
        is_explained_now = UNEXPLAINED in {cause.kind for cause in causes} - {item.kind for item in covered}
        if is_explained_now and totals_of(covered) == totals_of(causes) != {}:
            # What was objected to as unexplained has facts now, and later days go by those.
            store_causes(session, dispute, covered)
        elif not dispute.causes:
            store_causes(session, dispute, causes)
        dispute.subjects = [item.subject for item in covered]
        others = [item for item in checked.fresh_items if item.subject not in dispute.subjects]
        if dispute.state == "approved" and sum((item.reserve_effect for item in covered), ZERO) != dispute.amount:
            warning = Msg("The day's figures are no longer those of the approved letter. Revise it, or withdraw it.")
            notes.append(note_event(desk, session, dispute, warning))
        elif dispute.state not in CLOSED_STATES and len(covered) < len(was) and _bear_on(others, causes):
            warning = Msg("The day's figures have changed. What now differs is not what was objected to, and is new.")
            notes.append(note_event(desk, session, dispute, warning))
    return notes


def _has_lots(changes: pl.DataFrame) -> bool:
    return held_only(changes.group_by(pl.exclude("long", "short")).sum()).height > 0


def _leaves_a_difference(causes: Sequence[Cause]) -> bool:
    lots = [cause.lots for cause in causes if cause.lots is not None]
    return bool(totals_of(replace(cause, effects=(*cause.effects, *cause.unseen)) for cause in causes)) or (
        bool(lots) and _has_lots(pl.concat(lots, how="diagonal"))
    )


def _matter_of(cause: Cause) -> str:
    """Collateral is one matter, whichever article a cause cites."""
    if cause.lots is not None or cause.topic == "objection":
        return "lots"
    return cause.kind if cause.kind == "collateral_value" else cause.topic


def _matters(causes: Iterable[Cause]) -> set[tuple[str, str]]:
    """Each ledger with the kind of figure concerned. Trades and lots are one, as each can pass for the other."""
    return {(effect.ledger, _matter_of(cause)) for cause in causes for effect in cause.effects}


def _bear_on(items: Sequence[Cause], disputed: Sequence[Cause]) -> bool:
    """Whether some item could be the disputed difference in another shape."""
    return any(item.kind == UNEXPLAINED for item in items) or not _matters(items).isdisjoint(_matters(disputed))


def _is_put_to_the_test(cause: Cause, checked: CheckedDay) -> bool:
    """A margin or a haircut is not conceded by a day on which nothing bears it, nor a price by the next day's."""
    if cause.kind == "settlement_price":
        return False
    if cause.kind == "collateral_value":
        named = {*cause.every_fact.filter(field="securities_value")["ledger"]}
        if any(f.ledger in named and f.securities_value < f.securities_offered for f in checked.cleared.ledgers):
            # The cap on securities hides any value above it.
            return False
    if cause.suppositions is not None and cause.suppositions.height:
        held = {(valued.holding.ledger, valued.holding.asset) for valued in checked.cleared.collateral}
        return not held.isdisjoint(cause.suppositions.select("ledger", "contract").iter_rows())
    facts = cause.every_reading[0].facts.filter(pl.col("field").is_in(["long_margin", "short_margin", "charged"]))
    rules, positions = checked.rules, checked.cleared.positions
    for fact in facts_in(facts):
        rows = positions.filter(is_among("client", [fact.client])) if fact.client else positions
        if fact.field == "charged":
            bearing = rows.filter(pl.col("margin") < pl.col("long_margin") + pl.col("short_margin"))
        else:
            codes = [c for c in rows["contract"].unique() if rated(rules.contract(c)) == fact.contract]
            bearing = rows.filter(
                pl.col("contract").is_in(codes), pl.col(fact.field) > 0, pl.col("margin") > 0, hedge=fact.hedge
            )
        if bearing.height or rules.has_expired(rules.contract(fact.contract or "")):
            return True
    return facts.is_empty()


def _is_gone(session: Session, dispute: Dispute, checked: CheckedDay, known: Sequence[KnownItem]) -> bool:
    """Only a day that was compared at every level, and has nothing unexplained, can show that."""
    items, disputed = checked.explanation.items, disputed_causes(session, dispute)
    if not checked.comparison.lacks_only_fields or any(item.kind == UNEXPLAINED for item in items):
        return False
    if dispute.day.trading_day == checked.rules.day:
        neighbours = session.scalars(select(Dispute).where(Dispute.day_id == dispute.day_id, Dispute.id < dispute.id))
        apart = {subject for other in neighbours for subject in other.subjects}
        others = [item for item in checked.fresh_items if item.subject not in apart]
        return not dispute.subjects and not _bear_on(others, disputed)
    if not all(_is_put_to_the_test(cause, checked) for cause in disputed):
        return False
    left = [cause for item in known if item.reference == dispute.reference for cause in item.left]
    own = [cause for cause in (*items, *checked.explanation.latent) if cause.known == dispute.reference]
    # One that carried nothing may have been overtaken by a later dispute of the same matter.
    others = [item for item in items if not item.known or (not left and item.known != dispute.reference)]
    has_other_opening = any(item.kind.startswith("opening") for item in others)
    return _leaves_a_difference(disputed) and not (
        _leaves_a_difference(own) or has_other_opening or _bear_on(others, disputed)
    )


def _resolution(dispute: Dispute, checked: CheckedDay, disputed: Sequence[Cause]) -> Msg:
    day, taken = checked.rules.day, [item.cause for item in checked.adopted]
    if any(cause.known == dispute.reference for cause in taken) or paired(disputed, taken)[0]:
        return Msg("Resolved: we took the exchange's figure on {day}, so nothing differs in this.", day=day)
    return Msg("Resolved: with the figures of {day}, nothing of it is left between the exchange and us.", day=day)


def _state_before_first_release_closed(dispute: Dispute) -> str | None:
    """It closed a dispute on a day whose difference had only changed its name, and kept no note of the state."""
    said = [event.summary["template"] for event in dispute.events]
    if dispute.state != "resolved" or not dispute.sent_at or _CLOSED_BY_FIRST_RELEASE not in said:
        return None
    if any(template.startswith(("Open again", "{label}")) for template in said[said.index(_CLOSED_BY_FIRST_RELEASE) :]):
        return None
    return "answered" if any(template.startswith("The exchange answered") for template in said) else "sent"


def close_settled(desk: Desk, session: Session, checked: CheckedDay, known: Sequence[KnownItem]) -> list[Msg]:
    """Closes each dispute whose difference is gone, and opens again one that an earlier version of the day closed."""
    day, notes = checked.rules.day, []
    was_closed_here = (Dispute.closed_on == day) | ((Day.trading_day == day) & Dispute.reopens_as.is_not(None))
    query = disputes_of(checked.rules.exchange.code).where(Dispute.state.not_in(CLOSED_STATES) | was_closed_here)
    for dispute in session.scalars(query.where(Day.trading_day <= day, Day.current_number.is_not(None))).all():
        dispute.reopens_as = dispute.reopens_as or _state_before_first_release_closed(dispute)
        if dispute.state in CLOSED_STATES and not dispute.reopens_as:
            continue
        is_gone = _is_gone(session, dispute, checked, known)
        if (dispute.closed_on or day) > day:
            # A later day settled it. If its own day no longer has it either, no later day can open it again.
            dispute.closed_on = day if is_gone else dispute.closed_on
            continue
        if is_gone and not dispute.reopens_as:
            # A letter that was never sent objects to nothing, so the same day's difference comes back undecided.
            dispute.reopens_as = dispute.state if dispute.sent_at or dispute.day.trading_day < day else None
            dispute.state, dispute.closed_on = "resolved", day
            summary = _resolution(dispute, checked, disputed_causes(session, dispute))
        elif not is_gone and dispute.reopens_as and (dispute.subjects or dispute.day.trading_day < day):
            dispute.state, dispute.closed_on, dispute.reopens_as = dispute.reopens_as, None, None
            summary = Msg("Open again: the figures of {day} no longer show that it is settled.", day=day)
        else:
            continue
        notes.append(note_event(desk, session, dispute, summary))
    return notes
