"""Causes among the margins: a rate, a position's hedge flag, or lots that warrants cover."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cached_property
from itertools import product
from typing import Any

import polars as pl

from desktop_app.clearing.margin import margin_per_lot
from desktop_app.domain.contracts import Contract
from desktop_app.domain.money import FINE_PLACES, ZERO, from_fen, percent, round_half_up
from desktop_app.domain.tables import ACCOUNT_KEY, HEDGE_FLAGS
from desktop_app.domain.text import Msg, one_after_another
from desktop_app.reconcile.causes.covers import covering, full_covers
from desktop_app.reconcile.causes.fitting import NUMBER_COST, Account, Atom, Own, Term, Terms
from desktop_app.reconcile.causes.margin_rows import MarginRow
from desktop_app.reconcile.causes.model import INFERRED, Cause, Reading, cause_of
from desktop_app.reconcile.causes.rates import Question, rate_causes, without_own_rates
from desktop_app.reconcile.causes.rivals import Outcome, outcomes, reading_of, verdict_on
from desktop_app.reconcile.causes.sides import own_margins, side_causes
from desktop_app.reconcile.causes.slips import carried_as, flag_slips
from desktop_app.reconcile.causes.terms import fields_of, lot_margins, rate_in_use, rated, term_of
from desktop_app.reconcile.causes.trial import SIDES, Trial, agrees, gap

_SLACK = 1
_MOST_LOTS_TRIED = 2000
_MOST_ROWS_TRIED = 30
# A margin that is a multiple of ours may come from the multiplier, unless the P&L shows that to be ours.
MAY_BE_MULTIPLIED = (
    (~agrees("pnl") | ((pl.col("pnl") == 0) & (gap("margin") > 2 * pl.col("margin"))))
    & (gap("margin") > 0)
    & (gap("margin") % pl.col("margin") == 0).fill_null(False)
)


def telling_rows(trial: Trial) -> pl.DataFrame:
    """The rows whose margin is on our own lots, at our own price."""
    rows = trial.pairs.filter(agrees(*SIDES, "settlement" if trial.gives("settlement") else "pnl"))
    rows = rows.filter(~MAY_BE_MULTIPLIED)
    for unsure in () if trial.evidence.trusts_guessed_flags else (trial.unlisted, trial.evidence.unflagged):
        rows = rows if unsure is None else rows.join(unsure, on=ACCOUNT_KEY, how="anti")
    return rows


class _Family:
    """A future with its options, or one option on an index."""

    def __init__(self, trial: Trial, contract: Contract, rows: pl.DataFrame, kin: pl.DataFrame) -> None:
        """`kin` are the whole product's rows."""
        self.trial, self.contract, self.rows, self.kin = trial, contract, rows, kin
        self._per_lot: dict[tuple[str, Atom, Term], Decimal] = {}
        self._others: dict[object, list[Own]] = {}
        self._positions: dict[Account, list[dict[str, Any]]] = {}
        every = ((flag, side) for flag in HEDGE_FLAGS for side in SIDES)
        self.base = {atom: term for atom in every if (term := term_of(trial.market, contract, atom))}

    def per_lot(self, code: str, atom: Atom, term: Term) -> Decimal:
        if (code, atom, term) not in self._per_lot:
            market, rate = self.trial.market, rate_in_use(self.trial.market, self.contract, atom)
            assert rate is not None
            figures: dict[str, Any] = dict(zip(fields_of(atom[1]), term, strict=True))
            tried = market.with_rates([replace(rate, contract=self.contract.code, hedge=atom[0], **figures)])
            self._per_lot[code, atom, term] = round(
                margin_per_lot(market.rules.contract(code), *atom, tried), FINE_PLACES
            )
        return self._per_lot[code, atom, term]

    def _larger_sides(self) -> dict[tuple[str, str], str]:
        """By holder, the one side of the product's futures that rows with only that side show to be charged."""
        long, short = pl.col("long") > 0, pl.col("short") > 0
        rows = self.kin.filter(pl.col("offset_group").is_not_null(), pl.col("margin_theirs") != 0, long != short)
        sides = rows.select("ledger", "client", side=pl.when(long).then(pl.lit("long")).otherwise(pl.lit("short")))
        return {(a, b): side for a, b, side in sides.unique().unique(["ledger", "client"], keep="none").iter_rows()}

    def question(self, keeps_sides: bool) -> Question:
        # A row that agrees as it stands is no evidence that the other side was charged at another rate.
        rows = self.rows.select(*ACCOUNT_KEY, "margin_theirs", is_ours=agrees("margin") & (pl.col("margin") != 0))
        held = self.trial.cleared.positions.join(rows, on=ACCOUNT_KEY)
        larger = self._larger_sides()
        held = held.sort("margin_theirs", *ACCOUNT_KEY, descending=True).select(
            *ACCOUNT_KEY,
            "margin_theirs",
            pl.when(~pl.col("is_ours")).then("offset_group").alias("offset_group"),
            "charged",
            "hedge",
            "long",
            pl.col("short") - pl.col("covered"),
        )
        lots: dict[tuple[Account, int, str], dict[Atom, int]] = defaultdict(dict)
        for ledger, client, code, target, group, charged, flag, long, short in held.iter_rows():
            long = long if code == self.contract.code and not self.contract.is_option else 0
            way = charged if keeps_sides or not group else f"{larger.get((ledger, client), charged)} first"
            lots[(ledger, client, code), target, way] |= {
                (flag, side): count for side, count in zip(SIDES, (long, short), strict=True) if count > 0
            }
        sides: dict[str, Sequence[tuple[str, ...]]] = {
            # Equal lots long and short fit either side, and then show the rate of the first.
            "long first": [(), SIDES[:1], SIDES[1:], SIDES],
            "short first": [(), SIDES[1:], SIDES[:1], SIDES],
            "both first": [(), SIDES, SIDES[:1], SIDES[1:]],
            "both": [SIDES],
            "long": [SIDES[:1]],
            "short": [SIDES[1:]],
        }
        asked = [
            MarginRow(account, own, from_fen(target), sides[charged], self.per_lot, self.others)
            for (account, target, charged), own in lots.items()
        ]
        return Question(self.contract, asked, self.base, _SLACK, has_other_users=self._has_unchanged_row())

    def _has_unchanged_row(self) -> bool:
        """Whether a row whose lots are not ours still has our rate, on its own lots."""
        per_lot, code = lot_margins(self.trial), self.contract.code
        rows = self.trial.pairs.filter(~agrees(*SIDES), pl.col("margin_theirs") != 0, contract=code).head(
            _MOST_ROWS_TRIED
        )
        for row, flag in product(rows.iter_rows(named=True), HEDGE_FLAGS):
            margins = [round_half_up(row[f"{side}_theirs"] * (per_lot(code, flag, side) or ZERO)) for side in SIDES]
            if from_fen(row["margin_theirs"]) in (*margins, sum(margins)):
                return True
        return False

    @cached_property
    def _differing(self) -> int:
        return self.kin.filter(~pl.col("fits")).height

    def _is_lone(self, flag: str) -> bool:
        """Whether this is the product's only row that differs, while others bear out its rate for the flag."""
        others = self.kin.filter("fits", pl.col("margin_theirs") != 0)
        held = self.trial.cleared.positions.filter(hedge=flag).join(others, on=ACCOUNT_KEY, how="semi")
        return self._differing == 1 and held.height > 0

    def _moved(self, row: MarginRow, terms: Terms, old: str, new: str, lots: dict[str, int]) -> bool:
        """Whether the row fits once these lots have the other flag."""
        key = dict(zip(ACCOUNT_KEY, row.account, strict=True))
        held = {(p["hedge"], side): p[side] for p in self._held(row.account) for side in SIDES}
        for side, count in lots.items():
            held[old, side], held[new, side] = held.get((old, side), 0) - count, held.get((new, side), 0) + count
        is_option = self.trial.rules.contract(key["contract"]).is_option
        bearing = {atom: count for atom, count in held.items() if count and not (is_option and atom[1] == "long")}
        return min(held.values()) >= 0 and bool((fit := row.fit_of(bearing, terms)) and fit.seen)

    def _held(self, account: Account) -> list[dict[str, Any]]:
        if account not in self._positions:
            self._positions[account] = self.trial.cleared.positions.filter(
                **dict(zip(ACCOUNT_KEY, account, strict=True))
            ).to_dicts()
        return self._positions[account]

    def _with_the_rate_passed_over(self, reading: Reading, term: Term) -> Reading:
        if self.rows.filter(pl.col("margin_theirs") != 0).height > 1:
            return reading
        note = Msg(
            "A margin rate of {rate} on {contract} alone would give the same, but the product's other months are at "
            "our rates.",
            rate=percent(term[0]),
            contract=self.contract.code,
        )
        return replace(reading, statement=one_after_another([reading.statement, note]))

    def _flags(self, row: MarginRow, terms: Terms) -> Iterator[Own]:
        key = dict(zip(ACCOUNT_KEY, row.account, strict=True))
        opening = {p["hedge"]: p for p in self.trial.inputs.opening.positions.filter(**key).iter_rows(named=True)}
        for old, position in opening.items():
            whole = {side: position[side] for side in SIDES if position[side] > 0}
            parts = [
                {side: count} for side, most in whole.items() for count in range(min(most, _MOST_LOTS_TRIED), 0, -1)
            ]
            # Where the two flags have one rate, arbitrage would only repeat what speculation says.
            flags = {
                terms[flag, "short"]: flag for flag in reversed(HEDGE_FLAGS) if flag != old and (flag, "short") in terms
            }
            for new in flags.values():
                lots = next(
                    (lots for lots in (whole, *parts) if lots and self._moved(row, terms, old, new, lots)), None
                )
                if lots is None:
                    continue
                reading = carried_as(self.trial, row.account, old, new, lots)
                if lots == whole and self._is_lone(old):
                    yield Own(0, {}, self._with_the_rate_passed_over(reading, terms[new, "short"]))
                else:
                    yield Own(NUMBER_COST + (lots != whole), {}, reading)

    def _covers(self, row: MarginRow, terms: Terms) -> Iterator[Own]:
        trial, key = self.trial, dict(zip(ACCOUNT_KEY, row.account, strict=True))
        is_by_warrant = self.contract.product.settles == "physical" and trial.rules.exchange.accepts("warrant")
        if key["contract"] != self.contract.code or not is_by_warrant:
            return
        is_front = trial.market.front_month(self.contract.product.code) == self.contract
        for position in self._held(row.account):
            atom, short, covered = (position["hedge"], "short"), position["short"], position["covered"]
            for lots in range(min(short, _MOST_LOTS_TRIED) + 1) if covered or (is_front and row.target) else ():
                if (
                    lots != covered
                    and (fit := row.fit_of({**row.lots, atom: short - lots}, terms))
                    and atom in fit.seen
                ):
                    yield Own(NUMBER_COST + (not covered), {}, covering(trial, position, lots))

    def _trade_flags(self, row: MarginRow) -> Iterator[Own]:
        if not self.rows.filter(**dict(zip(ACCOUNT_KEY, row.account, strict=True)))["has_trades"].any():
            alone = self.trial.of_clients([row.account[1]])
            for outcome in outcomes(alone, flag_slips(alone, row.account)):
                if outcome.mended("margin").height and outcome.unmended().is_empty():
                    yield Own(NUMBER_COST, {}, outcome.reading)

    def others(self, row: MarginRow, terms: Terms) -> list[Own]:
        key = (row.account, frozenset(terms.items()))
        if key not in self._others and len(self._others) < 4 * _MOST_ROWS_TRIED:
            slips = self._trade_flags(row) if terms == self.base else ()
            self._others[key] = [*self._flags(row, terms), *self._covers(row, terms), *slips]
        return self._others.get(key, [])


def margin_questions(trial: Trial, *, keeps_sides: bool = False) -> Iterator[Question]:
    """With `keeps_sides`, the exchange is taken to have charged the sides that we do."""
    if not trial.gives("margin") or (rows := telling_rows(trial)).filter(gap("margin") != 0).is_empty():
        return
    contracts = {code: trial.rules.contract(rated(trial.rules.contract(code))) for code in rows["contract"].unique()}
    products = {contracts[code].product for code in rows.filter(gap("margin") != 0)["contract"].unique()}

    def of(rows: pl.DataFrame, codes: list[str]) -> pl.DataFrame:
        return rows.filter(pl.col("contract").is_in(codes))

    rows = own_margins(trial, of(rows, [code for code, contract in contracts.items() if contract.product in products]))
    is_offset = pl.col("offset_group").is_not_null() & (
        pl.col("is_long") | pl.col("is_short") | (pl.col("margin_theirs") == 0)
    )
    rows = rows.with_columns(fits=agrees("margin") if keeps_sides else pl.col("is_both") | is_offset)
    for contract in sorted(
        {contracts[code] for code in rows.filter(~pl.col("fits"))["contract"].unique()}, key=lambda c: c.code
    ):
        own = of(rows, [code for code, other in contracts.items() if other == contract])
        kin = of(rows, [code for code, other in contracts.items() if other.product == contract.product])
        yield _Family(trial, contract, without_own_rates(trial, own, contract.code, "short_margin"), kin).question(
            keeps_sides
        )


def margin_causes(trial: Trial) -> list[Cause]:
    return rate_causes(trial, list(margin_questions(trial)), "margin_rate")


def rate_rivals(trial: Trial, best: Outcome, *, keeps_sides: bool = False) -> list[Outcome]:
    """The margin rates that would put the same rows right."""
    rows = best.mended("margin").drop_nulls("client")
    codes = {rated(trial.rules.contract(code)) for code in rows["contract"].unique()}
    questions = [
        replace(q, allows_own=rows["client"].n_unique() == 1)
        for q in margin_questions(trial, keeps_sides=keeps_sides)
        if q.contract.code in codes
    ]
    rates = [cause.every_reading[0] for cause in rate_causes(trial, questions, "margin_rate")]
    if not rates:
        return []
    statement, facts = one_after_another(r.statement for r in rates), pl.concat(r.facts for r in rates)
    tried = outcomes(trial, [reading_of(rates[0].kind, statement, facts, trial)])
    return [o for o in tried if o.spoilt().is_empty() and rows.join(o.mended(), on=ACCOUNT_KEY, how="anti").is_empty()]


def charged_side_causes(trial: Trial) -> Iterator[Cause]:
    """Both sides go before any rate. The other side does not: a lower rate on ours, or cover, can give the same."""
    covers = [outcome.reading for outcome in full_covers(trial)] if trial.gives("margin") else []
    for cause in side_causes(trial):
        tried = outcomes(trial, cause.every_reading) if cause.subject == "larger_side other" else []
        rivals = rate_rivals(trial, tried[0], keeps_sides=True) if tried else []
        clients = {*cause.every_fact["client"]}
        own, covers = ([r for r in covers if (r.facts["client"][0] in clients) == is_own] for is_own in (True, False))
        if tried and {reading.facts["client"][0] for reading in own} == clients:
            whole = reading_of(
                "warrant_cover", one_after_another(r.statement for r in own), pl.concat(r.facts for r in own), trial
            )
            rivals += outcomes(trial, [whole])
        yield verdict_on([*rivals, *tried], "sides") if rivals else cause
    yield from (cause_of(reading, " ".join(reading.facts.select(ACCOUNT_KEY).row(0)), INFERRED) for reading in covers)
