"""Turns the rates that each contract's rows imply into causes: one for a product's change, one for a client's."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice, product

import polars as pl

from desktop_app.clearing.market import Market
from desktop_app.domain.contracts import Contract
from desktop_app.domain.money import from_fen, plain
from desktop_app.domain.tables import ACCOUNT_KEY
from desktop_app.domain.text import Msg, one_after_another
from desktop_app.reconcile.causes.facts import fact_table, money_fact
from desktop_app.reconcile.causes.fitting import Account, Atom, Own, Row, Solution, Terms, solve
from desktop_app.reconcile.causes.model import INFERRED, Cause, Reading, cause_of, named
from desktop_app.reconcile.causes.rate_words import RateChange, points_sentence, rate_facts, rate_sentences
from desktop_app.reconcile.causes.rivals import Outcome, fullest, outcomes, reading_of, verdict_on, with_all
from desktop_app.reconcile.causes.sides import side_causes
from desktop_app.reconcile.causes.slips import account_of
from desktop_app.reconcile.causes.terms import margins_in_use, rate_in_use, term_of
from desktop_app.reconcile.causes.trial import SIDES, Trial

_MOST_READINGS = 12
_MOST_CLIENTS_NAMED_SINGLY = 3


@dataclass(frozen=True)
class Question:
    """One contract's fees or margins, as the exchange's rows have them."""

    contract: Contract
    rows: Sequence[Row]
    base: Terms
    # How much dearer than the best reading a rival may be.
    slack: int
    ledger: str | None = None
    # Whether rows that cannot be asked may pay the old rate. What one client's rows show is then said of it alone.
    has_other_users: bool = False
    allows_own: bool = True

    def is_borrowed(self, market: Market, atom: Atom) -> bool:
        return getattr(rate_in_use(market, self.contract, atom), "source", "") == "borrowed"

    @property
    def atoms(self) -> list[Atom]:
        return sorted({atom for row in self.rows for atom in row.atoms})


def _solved(question: Question, trial: Trial) -> list[tuple[Question, list[Solution]]]:
    """A borrowed rate is not ours to differ, and one that has been put right is not changed twice."""
    borrowed = {atom for atom in question.atoms if question.is_borrowed(trial.market, atom)}
    question = replace(question, rows=[row for row in question.rows if borrowed.isdisjoint(row.atoms)])
    start = trial.carried or trial.original
    free = [a for a in question.atoms if question.base[a] == term_of(start, question.contract, a)]
    solutions = solve(question.rows, question.base, free, question.slack, allows_own=question.allows_own)
    ledgers = sorted({row.account[0] for row in question.rows})
    if solutions and question.allows_own and len(solutions[0].own) > _MOST_CLIENTS_NAMED_SINGLY and len(ledgers) > 1:
        parts = [
            replace(question, ledger=code, rows=[r for r in question.rows if r.account[0] == code]) for code in ledgers
        ]
        apart = [(part, solve(part.rows, part.base, free, part.slack)) for part in parts]
        if all(not found or not found[0].own for _, found in apart):
            return [(part, found) for part, found in apart if found]
    return [(question, solutions)] if solutions else []


def _moves(question: Question, solution: Solution) -> dict[Atom, tuple[object, ...]]:
    """Margins are raised by points, whatever each month's rate; fees are set."""
    return {
        atom: (term[0] - question.base[atom][0],) if atom[1] in SIDES else (question.base[atom], term)
        for atom, term in solution.seen.items()
    }


def _settled_by_kin(solved: list[tuple[Question, list[Solution]]]) -> Iterator[tuple[Question, list[Solution]]]:
    """Of one month's rival readings, the one that the product's other months show needs no new number."""
    firsts = [
        (question.contract.product, _moves(question, best), changed, len(solutions) == 1, bool(best.own))
        for question, solutions in solved
        for best in solutions[:1]
        if (changed := {(atom, term) for atom, term in best.seen.items() if term != question.base[atom]})
    ]
    # Two months whose best readings are one change bear each other out.
    whole = [(kin, changed) for kin, _, changed, _, has_own in firsts if not has_own]
    sure = [(kin, moves) for kin, moves, changed, is_only, _ in firsts if is_only or whole.count((kin, changed)) > 1]
    for question, solutions in solved:
        alike = [
            solution
            for solution in solutions
            if not solution.own
            and any(
                product == question.contract.product
                and (shared := moves.keys() & (own := _moves(question, solution)).keys())
                and all(own[atom] == moves[atom] for atom in shared)
                and any(solution.seen[atom] != question.base[atom] for atom in shared)
                for product, moves in sure
            )
        ]
        yield question, alike or solutions


def _is_only_bearer(question: Question, solution: Solution, account: Account, terms: Terms) -> bool:
    """Whether no other client's row says anything of these rates."""
    others = (row for row in question.rows if row.account[:2] != account[:2])
    fits = ((row, row.fit({**question.base, **solution.seen})) for row in others)
    return not question.has_other_users and all(
        terms.keys().isdisjoint(fit.seen if fit else row.atoms) for row, fit in fits
    )


class _Grouper:
    def __init__(self, trial: Trial, questions: Sequence[Question], kind: str) -> None:
        self.trial, self.kind = trial, kind
        self.in_use = {(question.contract.code, *atom) for question in questions for atom in question.atoms}
        self.in_use |= margins_in_use(trial) if questions and kind == "margin_rate" else set()
        # A flag is in use wherever it is held, though that row could not be asked.
        if questions and kind == "fee_rate":
            self.in_use |= {
                (*row, "open") for row in trial.cleared.positions.select("contract", "hedge").unique().iter_rows()
            }

    def changes(self, question: Question, terms: Terms, account: Account | None = None) -> list[RateChange]:
        ledger, client = account[:2] if account else (question.ledger, None)
        contract = question.contract
        return [
            RateChange(contract.code, *atom, term_of(self.trial.original, contract, atom) or term, term, ledger, client)
            for atom, term in sorted(terms.items(), key=lambda item: (item[0][0] != "spec", item[0]))
            if account or term != question.base[atom]
        ]

    def reading(
        self, changes: Sequence[RateChange], others: Sequence[Reading] = (), note: Msg | None = None
    ) -> Reading:
        said = [rate_sentences(changes, self.in_use)] if changes else []
        kind = others[0].kind if not changes else self.kind if not changes[0].client else f"client_{self.kind}"
        statement = one_after_another([*said, *(other.statement for other in others), *filter(None, [note])])
        facts = fact_table(rate_facts(changes), *(other.facts for other in others))
        return reading_of(kind, statement, facts, self.trial)

    def whole(self, question: Question, solution: Solution, chosen: Mapping[Account, Own]) -> Reading:
        changes = self.changes(question, solution.seen)
        changes += [change for account, own in chosen.items() for change in self.changes(question, own.terms, account)]
        return self.reading(changes, [own.reading for own in chosen.values() if own.reading])

    def _completed(self, outcome: Outcome, fitted: Collection[Account]) -> Outcome:
        """With the rounding, or the sides charged, that a reading needs to end at the exchange's figure."""
        figure = "fees" if self.kind == "fee_rate" else "margin"
        left = [cell for cell in outcome.unmended(figure).iter_rows(named=True) if account_of(cell) in fitted]
        if not left:
            return outcome
        if figure == "fees":
            said = [Msg("It would also round otherwise.")]
            facts = [
                fact_table(
                    money_fact(
                        "rounded_fees",
                        from_fen(cell["now"]),
                        from_fen(cell["theirs"]),
                        **{n: cell[n] for n in ACCOUNT_KEY},
                    )
                    for cell in left
                )
            ]
        else:
            sides = list(side_causes(outcome.after.of_clients({cell["client"] for cell in left})))
            said, facts = [cause.statement for cause in sides], [cause.every_fact for cause in sides]
        reading = outcome.reading
        statement, table = one_after_another([reading.statement, *said]), fact_table(reading.facts, *facts)
        return outcomes(self.trial, [reading_of(reading.kind, statement, table, self.trial)])[0]

    def rivals(self, readings: Sequence[Reading], which: str, fitted: Collection[Account]) -> Iterator[Cause]:
        tried = outcomes(
            self.trial, list({reading.statement: reading for reading in readings}.values())[:_MOST_READINGS]
        )
        if len(tried) > 1:
            tried = [self._completed(outcome, fitted) for outcome in tried]
        if best := fullest(tried) or ([] if any(o.spoilt().height for o in tried) else tried):
            yield verdict_on(best, which)
            self.trial = best[0].after

    def _signature(self, changes: Sequence[RateChange]) -> str:
        """Equal for contracts whose change is one matter."""
        if self.kind == "margin_rate":
            return plain(max((change.theirs[0] - change.ours[0] for change in changes), key=abs))
        first = min(changes, key=lambda change: (change.part == "close_today", change.flag != "spec"))
        return " ".join(["today"] * (first.part == "close_today") + [plain(figure) for figure in first.theirs])

    def causes(self, solved: Sequence[tuple[Question, list[Solution]]]) -> Iterator[Cause]:
        wide: dict[tuple[str, str], list[RateChange]] = defaultdict(list)
        further: dict[tuple[str, str], set[str]] = defaultdict(set)
        own: dict[tuple[str, str, str], list[RateChange]] = defaultdict(list)
        alone: list[tuple[tuple[str, str], tuple[str, str, str], list[RateChange]]] = []
        rest: list[tuple[list[Reading], str]] = []
        sole: dict[tuple[str, str], list[RateChange]] = defaultdict(list)
        paying: dict[tuple[str, str], list[set[str]]] = defaultdict(list)
        for question, solutions in solved:
            best, contract = solutions[0], question.contract
            if len(solutions) > 1:
                readings = [
                    self.whole(question, solution, dict(choice))
                    for solution in solutions
                    for choice in islice(
                        product(*([(a, o) for o in owns] for a, owns in solution.own.items() if owns)), 3
                    )
                ]
                rest.append((readings, " ".join(filter(None, [contract.code, question.ledger]))))
                continue
            if changes := self.changes(question, best.seen):
                key = contract.product.code, self._signature(changes)
                wide[key] += changes
                moved = {(change.flag, change.part) for change in changes}
                rows = [row for row in question.rows if not moved.isdisjoint(row.atoms)]
                paying[key] += ({part for _, part in moved.intersection(row.atoms)} for row in rows)
                further[key] |= {row.account[1] for row in rows if row.account in best.own}
                # A side that is held but not charged says nothing of its rate.
                fits = ((row, row.fit({**question.base, **best.seen})) for row in rows)
                bearing = (row for row, fit in fits if fit is None or not moved.isdisjoint(fit.seen))
                if len(holders := {row.account[:2] for row in bearing}) == 1:
                    alone.append((key, holder := (*holders.pop(), key[1]), changes))
                    if question.has_other_users:
                        own.setdefault(holder, [])
            # Where several rows fit nothing, the contract's rates are not found yet, and a client's own is a guess.
            is_unsettled = sum(not owns for owns in best.own.values()) > 1
            for account, owns in () if is_unsettled else best.own.items():
                if len(owns) == 1 and owns[0].reading is None:
                    changes = self.changes(question, owns[0].terms, account)
                    alike = own[*account[:2], self._signature(changes)]
                    alike += [change for change in changes if change not in alike]
                    if _is_only_bearer(question, best, account, owns[0].terms):
                        sole[contract.product.code, self._signature(changes)] += changes
                elif owns:
                    readings = [o.reading or self.reading(self.changes(question, o.terms, account)) for o in owns]
                    rest.append((readings, " ".join(account)))
        # Clients who each show one same change of a product's rate, with no row against it, show the product's.
        for key, changes in sole.items():
            shown_by = {(c.ledger, c.client) for c in changes} | {holder[:2] for at, holder, _ in alone if at == key}
            is_wide = len(wide.get(key, ())) > sum(len(some) for at, _, some in alone if at == key)
            owners = {(str(change.ledger), str(change.client), key[1]) for change in changes}
            if (is_wide or len(shown_by) > 1) and all(c in changes for owner in owners for c in own[owner]):
                wide[key] += dict.fromkeys(change._replace(ledger=None, client=None) for change in changes)
                for owner in owners:
                    del own[owner]
        # A contract that only this client holds shows the client's rate, if others of its contracts do.
        for key, holder, changes in alone:
            if holder in own:
                wide[key] = [change for change in wide[key] if change not in changes]
                own[holder] += [change._replace(ledger=holder[0], client=holder[1]) for change in changes]
        blended = [key for key, rows in paying.items() if all({"open", "close"} <= parts for parts in rows)]
        sure = list(self._wide_causes({key: changes for key, changes in wide.items() if changes}, further, blended))
        yield from sure
        # A client's own rate starts from the contract's, as these causes leave it.
        self.trial = with_all(self.trial, sure if own or rest else ())
        yield from (sure := list(self._own_causes(own)))
        self.trial = with_all(self.trial, sure if rest else ())
        fitted = {
            row.account for question, found in solved for row in question.rows if found[0].own.get(row.account, True)
        }
        for readings, which in rest:
            yield from self.rivals(readings, which, fitted)

    def _wide_causes(
        self,
        wide: Mapping[tuple[str, str], list[RateChange]],
        further: Mapping[tuple[str, str], set[str]],
        blended: Collection[tuple[str, str]],
    ) -> Iterator[Cause]:
        for key, changes in wide.items():
            clients = named(sorted(further[key]))
            note = Msg("The rows of client {clients} differ further.", clients=clients) if further[key] else None
            if key in blended and note is None:
                note = Msg(
                    "No row has the fee to open or the fee to close alone, so they are taken to have changed together."
                )
            is_only = self.kind == "fee_rate" and [code for code, _ in wide].count(key[0]) == 1
            yield cause_of(self.reading(changes, note=note), key[0] if is_only else " ".join(key), INFERRED)

    def _own_causes(self, own: Mapping[tuple[str, str, str], list[RateChange]]) -> Iterator[Cause]:
        for signature in dict.fromkeys(key[2] for key in own):
            alike = {" ".join(key): changes for key, changes in own.items() if key[2] == signature}
            if len(alike) > _MOST_CLIENTS_NAMED_SINGLY:
                alike = {f"many {signature}": [change for changes in alike.values() for change in changes]}
            for which, changes in alike.items():
                points = points_sentence(changes) if self.kind == "margin_rate" else []
                reading = self.reading(changes, note=next(iter(points), None))
                yield cause_of(reading, which, INFERRED)


def rate_causes(trial: Trial, questions: Sequence[Question], kind: str) -> list[Cause]:
    solved = [answer for question in questions for answer in _solved(question, trial)]
    return list(_Grouper(trial, questions, kind).causes(list(_settled_by_kin(solved))))


def without_own_rates(trial: Trial, rows: pl.DataFrame, contract: str, field: str) -> pl.DataFrame:
    """Leaves out the clients whose own rate for the contract is already taken over."""
    for own in trial.inputs.ours.own_rates:
        if own.rate.contract == contract and getattr(own.rate, field) is not None:
            rows = rows.filter(
                (pl.col("ledger") != own.ledger) | ((pl.col("client") != own.client) if own.client else False)
            )
    return rows
