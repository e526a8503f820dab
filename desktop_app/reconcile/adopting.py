"""Takes the exchange's figures into our inputs, as decided."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from desktop_app.clearing.corrections import Correction, corrected
from desktop_app.clearing.trade_changes import among
from desktop_app.domain.codes import is_among, unify_codes
from desktop_app.domain.problems import Origin
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import DayInputs
from desktop_app.reconcile.causes.model import Cause
from desktop_app.reconcile.matching import match


@dataclass(frozen=True)
class Adopted:
    cause: Cause
    # `corrected`: our record was wrong. `accepted`: we take the exchange's figure without conceding that.
    decision: str
    origin: Origin


def _still_needed(correction: Correction, inputs: DayInputs) -> Correction:
    """A trade that our file has gained since, under whatever id or grouping, is not added again."""
    ours, theirs, missed = inputs.ours.trades, inputs.theirs.trades, correction.trades_in
    if missed is None or correction.trades_out is not None or ours is None or theirs is None:
        return correction
    is_own = is_among("client", missed["client"].unique().to_list())
    return replace(correction, trades_in=among(missed, match(ours.filter(is_own), theirs.filter(is_own)).only_theirs))


def with_decisions(inputs: DayInputs, rules: DayRules, adopted: Sequence[Adopted]) -> tuple[DayInputs, DayRules]:
    for item in (item for item in adopted if not item.cause.changes_no_figure):
        inputs = corrected(inputs, _still_needed(item.cause.correction, inputs), item.origin)
        rules = rules.with_multipliers(item.cause.correction.multipliers)
    return unify_codes(inputs, rules) if adopted else inputs, rules
