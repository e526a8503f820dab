"""Known items: what the facts of an earlier dispute, and only they, still produce today.

They are priced before anything else, so whatever else differs is new. A part that the exchange's figures show to
have been put right is left out.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import polars as pl

from desktop_app.clearing.accounts import moved
from desktop_app.clearing.engine import clear_day
from desktop_app.domain.codes import code_key, code_key_expr
from desktop_app.domain.problems import Problem
from desktop_app.domain.tables import ACCOUNT_KEY, POSITION_KEY, RATE_PARTS
from desktop_app.domain.text import Msg, one_after_another
from desktop_app.reconcile.causes.applying import correction_of
from desktop_app.reconcile.causes.fact_words import item_words, value_words
from desktop_app.reconcile.causes.facts import Fact, fact_table, facts_in, number_fact
from desktop_app.reconcile.causes.model import AMBIGUOUS, INFERRED, Cause, KnownItem, cause_of
from desktop_app.reconcile.causes.parts import LOTS, PRICE, Part, support, with_parts
from desktop_app.reconcile.causes.rivals import reading_of
from desktop_app.reconcile.causes.trial import SIDES, Trial
from desktop_app.reconcile.values import our_values

# Terms that the exchange goes on applying from day to day.
_LASTING = [*(name for names in RATE_PARTS.values() for name in names), "multiplier", "charged", "covered"]
_TAKING = {"exercise": ("exercised", "long"), "assign": ("assigned", "short")}
_MOST_TRIED_APART, _MOST_SAID = 8, 3


def _as_spelt_today(rows: pl.DataFrame, trial: Trial) -> pl.DataFrame:
    """Also without the contracts that have ended, and the ledgers that the day lacks."""
    rules, theirs = trial.rules, trial.inputs.theirs
    frames = (frame for frame in (trial.cleared.accounts, theirs.positions, theirs.trades) if frame is not None)
    wanted = rows.select(code_key_expr("client")).to_series().implode()
    codes = (
        pl.concat(frame["client"].unique() for frame in frames).to_frame().filter(code_key_expr("client").is_in(wanted))
    )
    spellings = {code_key(code): code for code in codes["client"]}
    ended = [code for code in rows["contract"].unique() if (c := rules.find(code)) and rules.has_expired(c)]
    ledgers = [row.ledger for row in trial.inputs.opening.ledgers]
    return rows.filter(~pl.col("contract").is_in(ended), pl.col("ledger").is_in(ledgers).fill_null(True)).with_columns(
        client=code_key_expr("client").replace_strict(spellings, default=pl.col("client"), return_dtype=pl.String)
    )


def _lots_apart(item: KnownItem) -> list[pl.DataFrame]:
    """Each disputed cause's own, while they still add up to what is carried, since one may be put right alone."""
    own = [KnownItem(item.reference, (), (cause,)).lots for cause in item.disputed if cause.lots is not None]
    is_whole = (
        1 < len(own) <= _MOST_TRIED_APART and moved(item.lots, pl.concat(own).with_columns(-pl.col(*SIDES))).is_empty()
    )
    return own if is_whole else [item.lots] if item.lots.height else []


def _lot_facts(lots: pl.DataFrame, trial: Trial) -> pl.DataFrame:
    """`ours` is 0 and `theirs` the gap, until the lots that they add to are known."""
    held = trial.inputs.opening.positions.sort(pl.col("long").abs() + pl.col("short").abs(), descending=True)
    usual = held.unique(ACCOUNT_KEY, keep="first").select(*ACCOUNT_KEY, usual="hedge")
    lots = _as_spelt_today(lots, trial).join(usual, on=ACCOUNT_KEY, how="left")
    lots = (
        lots.with_columns(hedge=pl.coalesce("hedge", "usual", pl.lit("spec")))
        .group_by(POSITION_KEY)
        .agg(pl.sum(*SIDES))
    )
    gaps = lots.unpivot(index=POSITION_KEY, variable_name="field", value_name="theirs").filter(pl.col("theirs") != 0)
    facts = fact_table(gaps.with_columns(field="opening_" + pl.col("field"), ours=pl.lit("0"))).sort(
        *POSITION_KEY, "field"
    )
    return fact_table(facts, _not_taken_up(facts, trial))


def _not_taken_up(lots: pl.DataFrame, trial: Trial) -> Iterator[Fact]:
    """Our record of an exercise or assignment cannot hold at the exchange for lots that it lacks."""
    places = {*lots.select(POSITION_KEY).iter_rows()}
    records = [e for e in trial.inputs.ours.exercises if (e.ledger, e.client, e.contract, e.hedge) in places]
    closing = with_parts(trial, [Part("", LOTS, lots)]).cleared.positions if records else None
    for record in (record for record in records if record.action in _TAKING):
        field, side = _TAKING[record.action]
        place = {name: getattr(record, name) for name in POSITION_KEY}
        if closing is not None and (left := int(closing.filter(**place)[side].sum())) < 0:
            yield number_fact(field, record.lots, max(record.lots + left, 0), **place)


def _taken_up(trial: Trial, fact: Fact, field: str, more: int) -> list[Fact]:
    """So many lots more exercised or assigned in the fact's position than our records have today."""
    place = {name: getattr(fact, name) for name in POSITION_KEY}
    today = (e for e in trial.inputs.ours.exercises if all(getattr(e, name) == code for name, code in place.items()))
    ours = sum(e.lots for e in today if e.action in _TAKING and _TAKING[e.action][0] == field)
    return [number_fact(field, ours, ours + more, **place)] if ours + more >= 0 else []


def _if_borne_out(part: Part, exercises: Sequence[Fact], trial: Trial) -> Part:
    if not exercises:
        return part
    tried = part._replace(facts=fact_table(part.facts.filter(pl.col("field").str.starts_with("opening_")), exercises))
    return tried if support(tried, with_parts(trial, [part]), with_parts(trial, [tried])) > 0 else part


def _gap(fact: Fact) -> int:
    return int(fact.theirs or 0) - int(fact.ours or 0)


def _lot_parts(item: KnownItem, lots: pl.DataFrame, trial: Trial) -> Iterator[Part]:
    """With the exercise that goes with them today: the disputed one, booked late, or that of the carried options."""
    whole = Part(item.reference, LOTS, _lot_facts(lots, trial))
    if disputed := [cause.every_fact for cause in item.disputed if cause.kind == "exercise"]:
        told = facts_in(_as_spelt_today(fact_table(*disputed), trial).filter(pl.col("field") != "abandoned"))
        late = [found for fact in told for found in _taken_up(trial, fact, fact.field, -_gap(fact))]
        # An exercise moves an option and its future together.
        yield from _split(_if_borne_out(whole, late, trial), ACCOUNT_KEY[:2])
        return
    for part in _split(whole, ACCOUNT_KEY):
        carried = facts_in(part.facts.filter(pl.col("field").str.starts_with("opening_")).head(_MOST_TRIED_APART))
        options = (fact for fact in carried if _gap(fact) > 0 and trial.rules.contract(fact.contract or "").is_option)
        taken = [
            found
            for fact in options
            for found in _taken_up(trial, fact, "exercised" if fact.field == "opening_long" else "assigned", _gap(fact))
        ]
        yield _if_borne_out(part, taken, trial)


def _price_facts(item: KnownItem) -> pl.DataFrame:
    """Each side marks today's carried lots from the price at which it settled them."""
    facts = fact_table(*(cause.every_reading[0].facts for cause in item.left))
    return facts.filter(field="settlement").with_columns(field=pl.lit("prev_settlement"))


def _throughout_the_group(facts: pl.DataFrame, trial: Trial) -> pl.DataFrame:
    """Both sides are charged on all that a client holds in a group, whichever side is the larger today."""
    is_both = (pl.col("field") == "charged") & (pl.col("theirs") == "both")
    groups = {code: trial.rules.contract(code).product.offset_group for code in facts.filter(is_both)["contract"]}
    named = facts.filter(is_both).select(
        "ledger", "client", offset_group=pl.col("contract").replace_strict(groups, default=None, return_dtype=pl.String)
    )
    rows = trial.cleared.positions.join(named, on=named.columns, how="semi").filter(pl.col("charged") != "both")
    both = rows.select(*ACCOUNT_KEY, field=pl.lit("charged"), ours="charged", theirs=pl.lit("both"))
    return fact_table(facts.filter(~is_both), both.unique(ACCOUNT_KEY, maintain_order=True))


def _still_ours(facts: pl.DataFrame, trial: Trial, given_up: pl.DataFrame) -> pl.DataFrame:
    """Once our own value is another, the fact is no longer the one that was disputed.

    `given_up` are the facts of other disputes that we have taken today. This one may lie on top of those.
    """
    if facts.is_empty():
        return facts
    facts = _throughout_the_group(_as_spelt_today(facts, trial), trial)
    place = [*POSITION_KEY, "field"]
    beneath = given_up.unique(place, keep="last").select(*place, beneath="theirs")
    facts = facts.join(beneath, on=place, how="left", nulls_equal=True, maintain_order="left")
    facts = facts.with_columns(ours=pl.coalesce("beneath", "ours")).drop("beneath")
    values = our_values(correction_of(facts, trial), trial.inputs, trial.rules)
    now = (
        values.get(fact._replace(ours=None, theirs=None, client=fact.client and code_key(fact.client)))
        for fact in facts_in(facts)
    )
    return facts.filter((pl.col("field") == "charged") | (pl.Series(list(now), dtype=pl.String) == pl.col("ours")))


def _split(part: Part, key: Sequence[str]) -> list[Part]:
    pieces = part.facts.partition_by(key) if part.facts.select(key).n_unique() <= _MOST_TRIED_APART else [part.facts]
    return [part._replace(facts=facts) for facts in pieces if facts.height]


def _lasting_parts(reference: str, cause: Cause) -> Iterator[Part]:
    """One is a rival if a reading before it already lasts, in its terms or its lots."""
    lasting = (reading for reading in cause.every_reading if reading.facts["field"].is_in(_LASTING).any())
    for number, reading in enumerate(lasting):
        others = tuple(other.statement for other in cause.readings if other is not reading)
        is_rival = number > 0 or (bool(others) and reading is not cause.readings[0] and cause.lots is not None)
        yield Part(reference, reading.kind, reading.facts.filter(pl.col("field").is_in(_LASTING)), is_rival, others)


def _was_put_right(part: Part, item: KnownItem) -> bool:
    def places(facts: pl.DataFrame) -> set[tuple[object, ...]]:
        # Both sides are charged on whichever contracts a client holds that day.
        contract = pl.when(pl.col("field") != "charged").then("contract")
        return {*facts.select("ledger", code_key_expr("client"), contract, "hedge", "field", "theirs").iter_rows()}

    return item.put_right.height > 0 and not places(part.facts).isdisjoint(places(item.put_right))


def parts_of(known: Sequence[KnownItem], trial: Trial, taken: Sequence[Cause] = ()) -> list[Part]:
    """Lots, then prices, then terms: the order in which they are priced."""
    given_up = fact_table(*(cause.every_fact for cause in taken if cause.known))
    parts = [part for item in known for lots in _lots_apart(item) for part in _lot_parts(item, lots, trial)]
    for item in known:
        parts += _split(Part(item.reference, PRICE, _still_ours(_price_facts(item), trial, given_up)), ["contract"])
    for item in known:
        for whole in (part for cause in item.disputed for part in _lasting_parts(item.reference, cause)):
            part = whole._replace(facts=_still_ours(whole.facts, trial, given_up))
            key = ["ledger", "client"] if part.kind == "larger_side" else POSITION_KEY
            # The facts of one reading give the exchange's figure only together.
            pieces = [part][: part.facts.height] if part.others else _split(part, key)
            parts += (piece for piece in pieces if not _was_put_right(piece, item))
    return parts


def _on_our_opening(facts: pl.DataFrame, trial: Trial) -> pl.DataFrame:
    facts = facts.group_by(*POSITION_KEY, "field", maintain_order=True).agg(
        pl.col("ours", "theirs").cast(pl.Int64).sum()
    )
    held = trial.inputs.opening.positions.select(*POSITION_KEY, opening_long="long", opening_short="short")
    held = held.join(facts, on=POSITION_KEY, how="semi").unpivot(index=POSITION_KEY, variable_name="field")
    rows = facts.join(held, on=[*POSITION_KEY, "field"], how="left", maintain_order="left")
    on_top = (pl.col(side) + pl.col("value").fill_null(0) for side in ("ours", "theirs"))
    return fact_table(rows.with_columns(on_top).drop("value"))


def _fact_sentence(fact: Fact) -> Msg:
    if fact.field.startswith("opening_"):
        # The gap alone, since another dispute may carry lots of the same position.
        return Msg("{item}: a difference of {lots}.", item=item_words(fact), lots=f"{_gap(fact):+}")
    theirs, ours = value_words(fact.field, fact.theirs), value_words(fact.field, fact.ours)
    return Msg("{item}: {theirs} against our {ours}.", item=item_words(fact), theirs=theirs, ours=ours)


def _statement(reference: str, facts: pl.DataFrame) -> Msg:
    said = map(_fact_sentence, facts_in(facts.head(_MOST_SAID)))
    more = [Msg("Further facts: {count}.", count=f"{facts.height - _MOST_SAID:,}")] if facts.height > _MOST_SAID else []
    return one_after_another([Msg("Carried from dispute {reference}.", reference=reference), *said, *more])


def subject_of(part: Part) -> str:
    return f"{part.kind} {part.reference}"


def known_cause(parts: Sequence[Part], trial: Trial) -> list[Cause]:
    """Of parts with one subject."""
    first, facts = parts[0], fact_table(*(part.facts for part in parts))
    facts = _on_our_opening(facts, trial) if first.kind == LOTS else facts.unique(maintain_order=True)
    said, others = [_statement(first.reference, facts)], dict.fromkeys(other for p in parts for other in p.others)
    if others:
        said += [Msg("That is only one reading of what was disputed. On the dispute's day, the others were:"), *others]
    reading = reading_of(first.kind, one_after_another(said), facts, trial)
    return [replace(cause_of(reading, first.reference, AMBIGUOUS if others else INFERRED), known=first.reference)]


def undisputed_excesses(trial: Trial, known: Sequence[KnownItem]) -> list[Problem]:
    """Our records that close more than is held, even with the lots that are under dispute."""
    inputs = with_parts(trial, [part for part in parts_of(known, trial) if part.kind == LOTS]).inputs
    left = {excess.origin for excess in clear_day(inputs.opening, inputs.ours, trial.rules).excesses}
    return [excess for excess in trial.cleared.excesses if excess.origin in left]
