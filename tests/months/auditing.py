"""Holds a book to the plain model. What may be decided, disputed and known is worked out here, from the two sides."""

from collections import Counter, defaultdict
from copy import deepcopy
from dataclasses import dataclass, field

from desktop_app.desk.days.history import latest_change, list_days
from desktop_app.desk.keeping.verification import verify
from desktop_app.desk.today.status import day_standing
from tests.messy_days import days
from tests.messy_days.days import RATE_FIELDS
from tests.messy_days.judging import CASH, PRICES, applied
from tests.months.world import DAYS, close_of
from tests.support.plain_model import D, holding_value, rate_for

_LOTS = ("opening_long", "opening_short")
_SUMS = (*_LOTS, *CASH, "opening_cash", "securities_value", "long", "short", "pnl", "fees", "margin")
_PLACE = ("ledger", "client", "contract", "trade_id", "field")
_FUNDS = ("opening_cash", "pnl", "fees", "deposits", "withdrawals", "cash", "securities_value", "margin", "reserve")
# The order in which the known items that belong to the opening are priced.
_FIRST = {
    "opening_position": -1,
    "trade_only_ours": 0,
    "trade_only_exchange": 0,
    "previous_price": 1,
    "opening_cash": 3,
}


def require(is_true, *said):
    assert is_true, " ".join(map(str, said))


def gap_of(fact):
    return D(fact["theirs"]) - D(fact["ours"])


def gist(fact):
    return *(fact[name] for name in _PLACE), gap_of(fact) if fact["field"] in _SUMS else (fact["ours"], fact["theirs"])


def facts_of(cause):
    """With several readings, the day goes on from the first."""
    return cause.every_reading[0].facts.to_dicts()


def taken(case, facts):
    """A sum is moved by the gap, whatever else it holds by now."""
    others = [fact for fact in facts if fact["field"] not in (*_LOTS, "opening_cash", "securities_value")]
    case = applied(case, others)
    for fact in facts:
        if fact["field"] in _LOTS:
            key = (fact["ledger"], fact["client"], fact["contract"], fact["hedge"], fact["field"][8:])
            case["held"][key] = case["held"].get(key, 0) + int(gap_of(fact))
        elif fact["field"] == "opening_cash":
            case["ledgers"][fact["ledger"]]["cash"] += gap_of(fact)
        elif fact["field"] == "securities_value":
            more = {"ledger": fact["ledger"], "quantity": gap_of(fact), "price": 100, "ratio": 1}
            case["day"]["collateral"].append(case["day"]["collateral"][0] | more)
    return case


def value_in(case, fact):
    """What one side has where a fact is. None for a figure that is worked out, and no record."""
    day, field, ledger, code = case["day"], fact["field"], fact["ledger"], fact["contract"]
    if fact["trade_id"]:
        return [row for row in day["trades"] if row["trade_id"] == fact["trade_id"]]
    if field in PRICES:
        return day["prices"][code][PRICES[field]]
    if field in RATE_FIELDS:
        return rate_for(day, code, day["specs"][code], "spec")[field]
    if field in CASH:
        return sum(amount for *item, amount in day["cash"] if item == [ledger, CASH[field]])
    if field in _LOTS:
        return case["held"].get((ledger, fact["client"], code, fact["hedge"], field[8:]), 0)
    if field == "securities_value":
        return sum(holding_value(day, holding) for holding in day["collateral"] if holding["ledger"] == ledger)
    return case["ledgers"][ledger]["cash"] if field == "opening_cash" else None


def figures(case):
    funds, accounts, _ = days.cleared(case)
    rows = {key: row for key, row in accounts.items() if any(row.values())}
    return {code: {item: row[item] for item in _FUNDS} for code, row in funds.items()}, rows


@dataclass
class Filed:
    ours: dict
    theirs: dict
    # The exchange's tables that were left out.
    lacks: tuple


@dataclass
class Audited:
    key: tuple
    opened_with: tuple
    book: dict
    theirs: dict
    # Each cause with the dispute that it is known under, and how far it moves the close: cash, lots and prices.
    moves: list = field(default_factory=list)
    # By subject, the dispute of the day's own that covers it.
    disputed: dict = field(default_factory=dict)
    # The day with every cause taken.
    explained: dict = None

    def is_all_under(self, references):
        """Whether those disputes are all that lies between the book and the exchange."""
        owners = {cause.known or self.disputed.get(cause.subject) for cause, _ in self.moves}
        is_whole = figures(self.explained) == figures(self.theirs) and close_of(self.explained) == close_of(self.theirs)
        return is_whole and owners <= references and all(cause.kind != "unexplained" for cause, _ in self.moves)

    def carried(self, reference):
        return sum_of(
            move for cause, move in self.moves if reference == (cause.known or self.disputed.get(cause.subject))
        )


def sum_of(moves):
    total = Counter()
    for move in moves:
        total.update(move)
    return total


def amounts_of(causes):
    totals = sum_of({(e.ledger, "cash"): e.cash, (e.ledger, "reserve"): e.reserve} for c in causes for e in c.effects)
    return {place: amount for place, amount in totals.items() if amount}


def moves_between(before, after):
    moves = Counter()
    for case, sign in ((after, 1), (before, -1)):
        ledgers, held, prices = close_of(case)
        moves.update({("cash", code): sign * row["cash"] for code, row in ledgers.items()})
        moves.update({(*key[:3], f"opening_{key[4]}"): sign * lots for key, lots in held.items()})
        moves.update({("price", code): sign * price for code, price in prices.items()})
    return moves


class Auditor:
    def __init__(self, desk, exchange):
        self.desk, self.exchange = desk, exchange
        self.filed, self.typed, self.audited = {}, defaultdict(dict), {}
        # By reference, the causes objected to; by entry, each side's values at the time; by day, the version signed.
        self.objected, self.decided, self.signed = {}, {}, {}
        self.objected_on, self.unverified, self.verified_change, self.tally = {}, [], None, Counter()

    def _as_filed(self, day):
        case, before = deepcopy(self.filed[day].ours), DAYS[DAYS.index(day) - 1]
        prices = case["day"]["prices"]
        prices |= {code: (prices[code][0], price) for code, price in self.typed[day].items()}
        if day > DAYS[0] and before in self.filed:
            case["ledgers"], case["held"], settled = close_of(self.audited[before].book)
            held = {key[2] for key in case["held"]}
            prices |= {code: (settled[code], prices[code][1]) for code in held}
        return case

    def _with_decisions(self, as_filed, standing):
        """Each that is in force must be one whose facts still hold."""
        filed, book = self.filed[standing.day], as_filed
        for row in (row for row in standing.causes if row.entry and not row.cause.changes_no_figure):
            facts = facts_of(row.cause)
            now = [[value_in(side, fact) for fact in facts] for side in (as_filed, filed.theirs, book)]
            ours, theirs, booked, lacked = self.decided.setdefault(row.entry, (*now, filed.lacks))
            # What an earlier decision added may have reached our records by itself since.
            require(
                ours == now[0] or booked == now[2], "our value has changed under entry", row.entry, row.cause.statement
            )
            require(
                theirs == now[1] or filed.lacks or lacked,
                "the exchange's has changed under",
                row.entry,
                row.cause.statement,
            )
            book = taken(book, facts)
        return book

    def _since(self, reference, day):
        return [self.audited[d] for d in sorted(self.audited) if self.objected_on[reference] < d < day]

    def _was_put_right(self, fact, reference, day):
        """Whether on some day since, every row agreed, and would not have at the disputed rate."""
        return any(
            not self.filed[then.book["day"]["day"]].lacks
            and value_in(then.book, fact) == D(fact["ours"])
            and figures(then.book)[1] == figures(then.theirs)[1] != figures(applied(then.book, [fact]))[1]
            for then in self._since(reference, day)
        )

    def _still_left_out(self, reference, ledger, day):
        """Today's value of each holding that was disputed as left out, where we now hold no more of it."""
        supposed = (c.suppositions for c in self.objected[reference] if c.suppositions is not None)
        most = {f["contract"]: D(f["ours"]) for table in supposed for f in table.to_dicts() if f["theirs"] == "0"}
        ours = self.filed[day].ours["day"]
        held = (h for h in ours["collateral"] if h["ledger"] == ledger and h["quantity"] <= most.get(h["asset"], 0))
        return [holding_value(ours, holding) for holding in held]

    def _require_known(self, cause, carried, day):
        disputed = [
            fact for earlier in self.objected[cause.known] for r in earlier.every_reading for fact in r.facts.to_dicts()
        ]
        for fact in facts_of(cause):
            name, ledger = fact["field"], fact["ledger"]
            if name == "opening_cash":
                is_known = gap_of(fact) == carried["cash", ledger]
            elif name in CASH:
                # An item that only we have is no correction, unless it is the very one that was disputed.
                is_theirs = gap_of(fact) > 0 or (*gist(fact)[:-1], -gap_of(fact)) in map(gist, disputed)
                owed = {carried["cash", ledger], *(e.cash for c in self.objected[cause.known] for e in c.effects)}
                is_known = is_theirs and -gap_of(fact) * (1 if name == "deposits" else -1) in owed
            elif name == "trade":
                deal = (fact["ours"] or fact["theirs"]).split()[2:]
                is_known = any(f["field"] == name and (f["ours"] or f["theirs"]).split()[2:] == deal for f in disputed)
            elif name in _LOTS:
                is_known = gap_of(fact) == carried[ledger, fact["client"], fact["contract"], name]
            elif name == "prev_settlement":
                is_known = gap_of(fact) == carried["price", fact["contract"]]
            elif name == "securities_value":
                gaps = (gap_of(f) for f in disputed if (f["field"], f["ledger"]) == (name, ledger))
                # A bond's price moves by at most a point, and so does the share counted.
                is_known = any(abs(gap_of(fact) / gap - 1) <= D("0.04") for gap in gaps)
                is_known |= -gap_of(fact) in self._still_left_out(cause.known, ledger, day)
            elif name == "charged":
                is_known = any((f["field"], f["client"]) == (name, fact["client"]) for f in disputed)
            else:
                is_known = gist(fact) in map(gist, disputed)
                is_known &= name not in RATE_FIELDS or not self._was_put_right(fact, cause.known, day)
            require(is_known, "called known, but not disputed:", fact, cause.known)

    def _audit_disputes(self, standing, audited):
        audited.disputed = {row.cause.subject: row.reference for row in standing.causes if row.decision == "disputed"}
        for row in (row for row in standing.causes if row.decision == "disputed"):
            objected, facts = self.objected[row.reference], row.cause.every_fact.to_dicts()
            stated = {gist(fact) for cause in objected for fact in cause.every_fact.to_dicts()}
            is_the_same = any(
                c.effects == row.cause.effects and {c.certainty, row.cause.certainty} != {"shown"} for c in objected
            )
            if any(cause.kind == "unexplained" for cause in objected):
                # Further files may have explained it since.
                covered = [
                    r.cause for r in standing.causes if r.decision == "disputed" and r.reference == row.reference
                ]
                if amounts_of(covered) == amounts_of(objected):
                    is_the_same = True
                    self.objected[row.reference] = objected if covered[-1].kind == "unexplained" else covered
            require(is_the_same or (facts and {*map(gist, facts)} <= stated), "called disputed:", row.cause.statement)

    def _price_causes(self, standing, audited, last):
        explanation, theirs = standing.stored.checked.explanation, self.filed[standing.day].theirs
        state = audited.book
        late = ("collateral_value", "cash_movement")
        for cause in sorted(
            (*explanation.items, *explanation.latent),
            key=lambda c: (_FIRST.get(c.kind, 2), c.known) if c.known and c.kind not in late else (4, ""),
        ):
            if cause.known:
                note = next(note for note in standing.disputes if note.reference == cause.known)
                require(note.closed_on is None or note.closed_on >= standing.day, "known under a closed dispute")
                self._require_known(cause, last.carried(cause.known), standing.day)
            after = theirs if cause.kind == "unexplained" else taken(state, facts_of(cause))
            before, now = (days.cleared(case)[0] for case in (state, after))
            for effect in (
                cause.effects
                if cause.kind != "unexplained" or "exchange_funds" not in self.filed[standing.day].lacks
                else ()
            ):
                amount = now[effect.ledger]["reserve"] - before[effect.ledger]["reserve"]
                require(amount == effect.reserve, "its facts give", amount, "and not", effect.reserve, cause.statement)
            audited.moves.append((cause, moves_between(state, after)))
            state = after
        audited.explained = state

    def _has_nothing_new(self, standing, audited, last):
        """Whether the exchange went on from a wholly disputed close, with our records and the disputed terms."""
        day, filed, before = standing.day, self.filed[standing.day], DAYS[DAYS.index(standing.day) - 1]
        carrying = {
            n.reference for n in standing.disputes if n.day < day and (n.closed_on is None or n.closed_on >= day)
        }
        if before not in self.filed or not last.is_all_under(carrying) or any(row.entry for row in standing.causes):
            return False
        ledgers, held, prices = close_of(self.filed[before].theirs)
        case = deepcopy(audited.book) | {"ledgers": ledgers, "held": held}
        case["day"]["prices"] = {code: (prices[code], pair[1]) for code, pair in case["day"]["prices"].items()}
        terms = [
            fact
            for reference in sorted(carrying)
            for fact in (fact for cause in self.objected[reference] for fact in facts_of(cause))
            if fact["field"] in RATE_FIELDS and value_in(case, fact) == D(fact["ours"])
            # One that the exchange has left off since may rightly be new.
            if all(value_in(then.theirs, fact) != value_in(then.book, fact) for then in self._since(reference, day))
        ]
        return any(
            figures(one) == figures(filed.theirs)
            and days.in_order(one["day"]["trades"]) == days.in_order(filed.theirs["day"]["trades"])
            and (one["ledgers"], one["held"]) == (filed.theirs["ledgers"], filed.theirs["held"])
            for one in (case, applied(case, terms))
        )

    def _audit_day(self, standing, key):
        day, checked, filed = standing.day, standing.stored.checked, self.filed[standing.day]
        as_filed = self._as_filed(day)
        audited = Audited(
            key, (as_filed["ledgers"], as_filed["held"]), self._with_decisions(as_filed, standing), filed.theirs
        )
        ours, theirs = figures(audited.book), figures(filed.theirs)
        for funds in checked.cleared.ledgers:
            found = {item: getattr(funds, item) for item in _FUNDS}
            require(found == ours[0][funds.ledger], "the book has", found, "and the model", ours[0][funds.ledger])
        verdict = checked.comparison.verdict
        require(verdict != "agrees" or ours == theirs, "it agrees, though the figures differ")
        self._audit_disputes(standing, audited)
        earlier = [other for other in self.audited if other < day]
        last = self.audited[max(earlier)] if earlier else None
        self._price_causes(standing, audited, last)
        # With nothing to show, a dispute that another difference cancels is only carried on.
        whole = figures(audited.explained) if verdict == "differs" else ours
        if "funds" not in checked.comparison.not_compared:
            reserves = [{code: row["reserve"] for code, row in side[0].items()} for side in (whole, theirs)]
            require(reserves[0] == reserves[1], "new, known and unexplained are not the whole difference")
        require(filed.lacks or whole == theirs, "something differs that no item gives")
        if last and self._has_nothing_new(standing, audited, last):
            self.tally["days on which all had to be known"] += verdict == "differs"
            require(all(row.decision == "known" for row in standing.causes), "what was disputed has come back as new")
        self.tally.update(f"causes {row.decision}" for row in standing.causes)
        self.audited[day] = audited

    def audit(self, versions):
        """`versions` gives, by day, what changes whenever the day must be looked at again."""
        is_after_change = False
        for status in list_days(self.desk, self.exchange):
            day, key = status.day, versions[status.day]
            if status.is_signed:
                require(
                    self.signed.setdefault(day, key[0]) == key[0] and not status.stale, day, "was signed, and has moved"
                )
            else:
                self.signed.pop(day, None)
            if status.stale:
                continue
            if day not in self.audited or self.audited[day].key != key:
                try:
                    if day in self.audited and self.audited[day].key[0] == key[0]:
                        self._audit_disputes(day_standing(self.desk, self.exchange, day), self.audited[day])
                        self.audited[day].key = key
                    else:
                        self._audit_day(day_standing(self.desk, self.exchange, day), key)
                except AssertionError as error:
                    raise AssertionError(f"{day}: {error}") from error
                self.unverified.append(day)
                is_after_change = True
            elif is_after_change and DAYS[DAYS.index(day) - 1] in self.filed:
                opening, book = close_of(self.audited[DAYS[DAYS.index(day) - 1]].book), self.audited[day]
                require(opening[:2] == book.opened_with, day, "no longer opens with the close before it")

    def verify(self):
        """The whole trail and every stored file, with the days that have changed cleared again."""
        if (change := latest_change(self.desk)) != self.verified_change:
            faults = verify(
                self.desk, min(self.unverified, default=DAYS[-1]), max(self.unverified, default=DAYS[0])
            ).faults
            require(not faults, "verify:", *faults)
            self.unverified, self.verified_change = [], change
