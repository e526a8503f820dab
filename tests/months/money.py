"""A month of requests at unchanged prices. The files list each on its day, early, late, merged or never."""

import random
from collections import Counter
from dataclasses import asdict, dataclass
from datetime import date

from desktop_app.desk.days.history import list_days
from desktop_app.desk.days.importing import clear_stale_days
from desktop_app.desk.days.rule_changes import change_rule
from desktop_app.desk.disputes.sign_off import sign_off
from desktop_app.desk.keeping.verification import verify
from desktop_app.desk.treasury import requests
from desktop_app.desk.treasury.registers import ACCOUNTS
from desktop_app.desk.treasury.view import funds_history, load_treasury
from desktop_app.domain.problems import InputError
from tests.months.story import refusable
from tests.months.world import DAYS
from tests.support.books import Clock, bring_in, funds_on, new_desk
from tests.support.plain_model import D
from tests.support.treasury import BOND, add, draft, preview

OPENING, FIRST_FACE = D(9_000_000), D(9_000_000)
# sc2609 last trades on 31 August. Its 20% starts two trading days before, and is charged at the settlement before that.
STEP_DAY, LOTS = date(2026, 8, 26), {"sc2609": 30, "sc2612": 50}
WEIGHTS = {"ask": 7, "advance": 4, "tick": 3, "give_up": 1, "sign_off": 1, "import_again": 1}
_LOCKED = "is signed off, and this would change it"
_NOT_ALLOWED = "may be withdrawn|shortfall|call stands|is held for|below the minimum"
_COMPARED = ("cash", "securities_value", "margin", "reserve", "minimum", "margin_call", "withdrawable")


@dataclass
class Asked:
    asset: str
    amount: D
    state: str = "draft"
    # When the exchange carries it out, and when our files list it.
    real_day: date | None = None
    listed_on: date | None = None
    ticked_for: date | None = None
    handed_in: object = None

    def counts_on(self):
        return min(filter(None, (self.listed_on, self.ticked_for)), default=date.max)


def after(day):
    return DAYS[DAYS.index(day) + 1] if day < DAYS[-1] else date(2026, 8, 31)


class MoneyMonth:
    def __init__(self, seed, folder):
        chance, self.clock = random.Random(seed), Clock(f"{DAYS[0]} 16:00")
        self.desk, self.told, self.tally = new_desk(folder, clock=self.clock), [], Counter()
        self.has_funds, self.lists_bonds = seed % 2 == 1, seed % 4 < 3
        self.raised_on, self.asked, self.files = chance.choice(DAYS[5:]), {}, {}
        # A client's deposits, of which there is no request.
        self.unasked, self.amounts = {}, 0
        change_rule(self.desk, "exchange", "INE", {"minimum_ff": "3000000"}, self.raised_on, "Notice")
        add(self.desk, ACCOUNTS, number="111", bank="Bank", currency="RMB")
        self.first_face = FIRST_FACE * self.lists_bonds
        self._import(chance, DAYS[0])

    def tell(self, *said):
        self.told.append(" ".join(map(str, said)))

    @property
    def today(self):
        return after(max(self.files))

    def _odd(self, chance, most, asset="RMB"):
        """No two sets of these add up alike, so each match has one right answer."""
        self.amounts += 1
        odd = D(2 ** (self.amounts % 23)) / 100 if asset == "RMB" else 2 ** (self.amounts % 16)
        return D(chance.randint(10, most) * 100_000) + odd

    def _held(self, asset, counts):
        unasked = sum(amount for day, amount in self.unasked.items() if counts(Asked("RMB", amount, "done", day, day)))
        first = OPENING + unasked if asset == "RMB" else self.first_face
        return first + sum(one.amount for one in self.asked.values() if one.asset == asset and counts(one))

    def _figures(self, day, counts):
        """INE Clearing Rules Art. 38, 44 and 79."""
        cash, face = self._held("RMB", counts), self._held("bond", counts)
        margin = 600_000 * (LOTS["sc2609"] * D("0.2" if day >= STEP_DAY else "0.1") + LOTS["sc2612"] * D("0.1"))
        minimum, bonds = D(3_000_000 if day >= self.raised_on else 2_000_000), min(face * 4 / 5, 4 * cash)
        reserve, free = cash + bonds - margin, cash - margin + min(bonds, margin * D("0.8")) - minimum
        figures = (cash, bonds, margin, reserve, minimum, max(minimum - reserve, 0), max(free, 0))
        return dict(zip(_COMPARED, figures, strict=True))

    def _real(self, day):
        return self._figures(day, lambda one: (one.real_day or date.max) <= day)

    def _booked(self, day):
        return self._figures(day, lambda one: one.counts_on() <= day)

    def _cash_rows(self, chance, day):
        listed = [one.amount for one in self.asked.values() if (one.asset, one.listed_on) == ("RMB", day)]
        for kind, amounts in (("deposit", [a for a in listed if a > 0]), ("withdrawal", [-a for a in listed if a < 0])):
            is_merged = len(amounts) > 1 and chance.random() < 0.6
            self.tally["merged"] += is_merged
            yield from (f"0123,{kind},{amount}" for amount in ([sum(amounts)] if is_merged else amounts))
        yield from [f"0123,deposit,{self.unasked[day]}"] if day in self.unasked else ()

    def _their_funds(self, day):
        real, done = self._real(day), [one for one in self.asked.values() if (one.asset, one.real_day) == ("RMB", day)]
        paid_in = sum(one.amount for one in done if one.amount > 0) + self.unasked.get(day, 0)
        paid_out = -sum(one.amount for one in done if one.amount < 0)
        cells = (real["cash"] - paid_in + paid_out, 0, 0, 0, paid_in, paid_out, 0, real["cash"], 0)
        return ",".join(map(str, ("0123", *cells, real["securities_value"], real["margin"], real["reserve"])))

    def _import(self, chance, day):
        face = self._held("bond", lambda one: (one.listed_on or date.max) <= day)
        self.files[day] = {
            "trades": "",
            "prices": "\n".join(f"{code},600,600," for code in LOTS),
            "rates": f"sc,,0.1,0.1,0,0,0,0,0,0\nsc2609,,{'0.2,0.2' if day >= STEP_DAY else '0.1,0.1'},0,0,0,0,0,0",
            "cash": "\n".join(self._cash_rows(chance, day)),
            "collateral": f"0123,,bond,240011,{face},100,0.8,2034-05-25" if self.lists_bonds and face > 0 else None,
            "exchange_funds": self._their_funds(day) if self.has_funds else None,
        }
        if day == DAYS[0]:
            positions = "\n".join(f"0123,7,{code},spec,{lots},0" for code, lots in LOTS.items())
            self.files[day] |= {"opening": f"0123,ff,{OPENING},0,0,", "positions": positions}
        self.clock.set(f"{day} 16:00")
        bring_in(self.desk, day, self.files[day])
        self.tell("import", day, self.files[day]["cash"].split(), face)
        self.clock.set(f"{self.today} 10:00")

    def _hand_in(self, chance, one):
        """It goes to the exchange now, whether or not that is recorded."""
        is_late = self.clock().hour >= 15
        one.handed_in, one.real_day = self.clock(), after(self.today) if is_late else self.today
        ways = ["on its day", "on its day", "late", "never", *["early"] * 3 * is_late]
        way = chance.choice(ways if one.asset == "RMB" else ["never"] if not self.lists_bonds else ways[:3] + ways[4:])
        days = {"on its day": one.real_day, "late": after(one.real_day), "early": self.today}
        one.listed_on = days.get(way)
        self.tally[f"listed {way}"] += 1

    def _step(self, chance, reference):
        one, is_refused = self.asked[reference], True
        with refusable(_NOT_ALLOWED if one.amount < 0 and not one.handed_in else "^$"):
            if one.state == "draft":
                requests.approve_request(self.desk, reference)
                one.state = "approved"
                # Some are handed in at once, and that is recorded only when the files have them.
                if chance.random() < 0.2 and self.lists_bonds and self.clock().hour < 15:
                    one.handed_in, one.real_day, one.listed_on = self.clock(), self.today, self.today
            elif one.state == "approved" and (not one.handed_in or one.listed_on in self.files):
                requests.submit_request(self.desk, reference, one.handed_in)
                self.tally["submissions recorded after the files"] += bool(one.handed_in)
                one.state = "submitted"
                if not one.handed_in and chance.random() < 0.9:
                    self._hand_in(chance, one)
            is_refused = False
        self.tally["refused at a later step"] += is_refused
        self.tell(reference, one)

    def ask(self, chance):
        kind = chance.choice(["deposit", "deposit", "withdrawal", "withdrawal", "withdrawal", "posting", "release"])
        asset = "RMB" if kind in ("deposit", "withdrawal") else "bond"
        amount = self._odd(chance, 30, asset)
        if (
            kind == "release"
            and self.lists_bonds
            and self._held("bond", lambda one: one.amount < 0 or one.listed_on in self.files) <= amount
        ):
            # The files would show less than nothing.
            return
        if kind == "withdrawal" and chance.random() < 0.4:
            # As near to the limit as it goes.
            limit = load_treasury(self.desk, "INE").ledgers[0].withdrawable
            amount = limit - limit % 100_000 + amount % 100_000 - 100_000 if limit > 200_000 else amount
        try:
            reference = draft(
                self.desk, kind, **{"amount": str(amount)} if asset == "RMB" else BOND | {"quantity": str(amount)}
            )
        except InputError:
            assert kind in ("withdrawal", "release"), f"a {kind} was refused"
            self.tally["refused"] += 1
            return
        self.asked[reference] = Asked(asset, amount if kind in ("deposit", "posting") else -amount)
        self.tell(kind, reference, amount, self.clock())
        for _ in range(chance.choice([0, 1, 2, 2, 2, 2])):
            self._step(chance, reference)

    def _open(self, *states):
        return [reference for reference, one in self.asked.items() if one.state in states]

    def advance(self, chance):
        for reference in self._open("draft", "approved"):
            self._step(chance, reference)

    def _tick(self, reference):
        one = self.asked[reference]
        with refusable(f"{_LOCKED}|is held for"):
            requests.finish_request(self.desk, reference, one.real_day)
            one.state, one.ticked_for = "done", one.real_day
            self.tell("done", reference, one.real_day)
        if one.state != "done" and one.listed_on in self.files:
            requests.finish_request(self.desk, reference)
            one.state, one.ticked_for = "done", one.listed_on
            self.tell("done", reference, "as listed")
        clear_stale_days(self.desk, "INE")

    def _due(self):
        return [r for r in self._open("submitted") if (self.asked[r].real_day or date.max) <= self.today]

    def tick(self, chance):
        for reference in (reference for reference in self._due() if chance.random() < 0.7):
            self._tick(reference)

    def _close(self, reference):
        one = self.asked[reference]
        one.state = "rejected" if one.state == "submitted" else "cancelled"
        requests.close_request(self.desk, reference, one.state, "not done")
        self.tell(one.state, reference)

    def _undone(self):
        return [r for r in self._open("draft", "approved", "submitted") if not self.asked[r].real_day]

    def give_up(self, chance):
        for reference in self._undone()[:2]:
            self._close(reference)

    def sign_off(self, chance):
        for status in [status for status in list_days(self.desk, "INE") if not status.is_signed][-2:-1]:
            with refusable("still to be decided"):
                sign_off(self.desk, "INE", status.day, "checked")
                self.tell("sign off", status.day)

    def import_again(self, chance):
        day = chance.choice(list(self.files)[-3:])
        with refusable(_LOCKED):
            bring_in(self.desk, day, self.files[day], "again")
            clear_stale_days(self.desk, "INE")

    def pass_the_cut_off(self, chance):
        self.clock.set(f"{self.today} 15:30")

    def _previewed(self):
        """The day as the book foresees it, if the book has been told all that will happen."""
        for reference in self._undone():
            self._close(reference)
        for reference in self._due():
            self._tick(reference)
        closed = max(self.files)
        is_told = not self._open("approved", "submitted") and self._real(closed) == self._booked(closed)
        return asdict(preview(self.desk, "deposit", amount="1").before) if is_told else None

    def next_day(self, chance):
        day, is_tidy = self.today, self.clock().hour < 15 and chance.random() < 0.6
        foreseen = self._previewed() if is_tidy else None
        if not is_tidy and chance.random() < 0.4:
            self.unasked[day] = self._odd(chance, 12)
        self._import(chance, day)
        if foreseen:
            cleared = asdict(funds_on(self.desk, day))
            assert [foreseen[name] for name in _COMPARED] == [cleared[name] for name in _COMPARED], (
                f"{day}: the preview was {foreseen}"
            )
            self.tally["previews held to the clearing"] += 1
        if any(one.amount < 0 and one.real_day == day for one in self.asked.values()):
            assert not self._real(day)["margin_call"], f"{day}: what was allowed to leave brought a call"
            self.tally["days on which something left"] += 1

    def audit(self):
        states = {r.transfer.reference: r.state for r in requests.list_requests(self.desk, "INE")}
        assert states == {reference: one.state for reference, one in self.asked.items()}
        self.tally.update(f"audited as {state}" for state in set(states.values()))
        for day, funds in funds_history(self.desk, "INE", DAYS[-1]):
            cleared, wanted = {name: getattr(funds, name) for name in _COMPARED}, self._booked(day)
            assert cleared == wanted, f"{day}: a movement does not count once: {cleared}, for {wanted}"
        assert not any(status.stale for status in list_days(self.desk, "INE")), "a day is out of date"

    def verify(self):
        if self.today > DAYS[-1]:
            assert not verify(self.desk, DAYS[0], DAYS[-1]).faults

    @staticmethod
    def steps_of(seed):
        chance, steps = random.Random(f"steps {seed}"), []
        for _ in DAYS[1:]:
            steps += chance.choices(list(WEIGHTS), WEIGHTS.values(), k=chance.randint(2, 4))
            steps += ["pass_the_cut_off", "ask", "ask"] * (chance.random() < 0.25) + ["next_day"]
        return [(name, chance.random()) for name in steps]
