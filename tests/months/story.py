"""What a clerk does over a month, through the real desk. Each step has its own seed, so any can be left out."""

import random
import re
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import select

from desktop_app.book.models import Day, Dispute
from desktop_app.desk.days.entries import add_entry, withdraw_entry
from desktop_app.desk.days.history import list_days
from desktop_app.desk.days.importing import clear_stale_days, import_day, read_arrival
from desktop_app.desk.disputes import objections
from desktop_app.desk.disputes.closing import close_dispute
from desktop_app.desk.disputes.decisions import adopt
from desktop_app.desk.disputes.sign_off import reopen, sign_off
from desktop_app.desk.firm.setup import Firm, LedgerSetup, MembershipSetup
from desktop_app.desk.today.status import day_standing
from desktop_app.domain.problems import InputError
from tests.messy_days import days
from tests.months import slips
from tests.months.auditing import Auditor, Filed
from tests.months.world import DAYS, LEDGERS, NEWCOMERS, World, close_of, overcloses, trade
from tests.support.books import Clock
from tests.support.databases import desk_for, stock_desk
from tests.support.folders import write_folder
from tests.support.plain_model import D

_TABLES = ("exchange_trades", "exchange_positions", "exchange_funds")
_LOCKED = "is signed off, and this would change it"
_NOTHING_TO_BOOK = "none can be booked|several readings|names no record|would also give up"
# How often each is taken between two days.
WEIGHTS = {
    "decide": 6, "dispute": 6, "slip_and_reissue": 2, "mend_and_reissue": 1, "sign_off": 2, "reopen": 1, "undo": 1,
    "close_dispute": 2, "refund": 2, "close_disputed_lots": 2, "type_price": 1, "import_again": 1,
}  # fmt: skip


@contextmanager
def refusable(reasons):
    try:
        yield
    except InputError as error:
        if not re.search(reasons, str(error)):
            raise


class Month:
    def __init__(self, seed, folder):
        self.world, self.clock, self.told = World(seed), Clock("2026-08-03 16:00"), []
        self.exchange = self.world.exchange
        ledgers = tuple(LedgerSetup(code, "ff") for code in LEDGERS)
        firm = Firm("Test Futures", (MembershipSetup(self.exchange, "0123", ledgers),))
        self.desk = stock_desk(repr(firm), folder, self.clock, lambda: desk_for(folder, firm, self.clock))
        self.desk.user, self.auditor = "clerk", Auditor(self.desk, self.exchange)

    def tell(self, *said):
        self.told.append(" ".join(map(str, said)))

    def _bring_in(self, chance, day, lacks=()):
        ours, theirs = self.world.ours(day), self.world.theirs(day)
        tables = days.our_files(chance, ours) | days.exchange_files(theirs) | dict.fromkeys(lacks)
        if day > DAYS[0] and DAYS[DAYS.index(day) - 1] in self.auditor.filed:
            tables |= {"opening": None, "positions": None}
        with TemporaryDirectory() as folder:
            import_day(
                self.desk, read_arrival(self.desk, write_folder(Path(folder), tables)), self.exchange, day, "again"
            )
        self.auditor.filed[day] = Filed(ours, theirs, lacks)
        self.tell("import", day, *(f"without {name}" for name in lacks))

    def _up_to_date(self):
        if clear_stale_days(self.desk, self.exchange):
            self.audit()

    def _recent(self, chance, *, is_signed=False):
        """One of the last few days, most often the very last."""
        self._up_to_date()
        found = [status.day for status in list_days(self.desk, self.exchange) if status.is_signed == is_signed]
        return chance.choice([*found[-3:], *found[-1:] * 2]) if found else None

    def _rows(self, chance, *decisions):
        day = self._recent(chance)
        rows = day_standing(self.desk, self.exchange, day).causes if day else []
        rows = [row for row in rows if row.decision in decisions]
        return day, rows if chance.random() < 0.65 else chance.sample(rows, min(len(rows), 1))

    def _coming_day(self):
        later = [day for day in DAYS if all(day > filed for filed in self.auditor.filed)]
        return later[0] if later else None

    def _closes_what_nobody_disputes(self, day):
        """With none of the exchange's figures to go by, that is an error."""
        last = self.auditor.audited[max(self.auditor.filed)]
        held = close_of(last.book)[1]
        closes = [row for row in self.world.ours(day)["day"]["trades"] if overcloses(held, row)]
        standing = day_standing(self.desk, self.exchange, max(self.auditor.filed))
        return bool(closes) and not last.is_all_under(
            {note.reference for note in standing.disputes if note.closed_on is None}
        )

    def next_day(self, chance):
        """The book must always take it."""
        self._up_to_date()
        if (day := self._coming_day()) is None:
            return
        day = DAYS[DAYS.index(day) + (DAYS[0] < day < DAYS[-1] and chance.random() < 0.05)]
        for side in chance.choices(["ours", "theirs", "theirs"], k=chance.choice([0, 0, 1, 1, 2])):
            self.tell("slip", day, slips.plant(chance, self.world, day, side))
        self.clock.set(f"{day} 16:00")
        lacks = (
            chance.choice([*[()] * 16, *((name,) for name in _TABLES), _TABLES[1:], _TABLES]) if day > DAYS[0] else ()
        )
        self._bring_in(
            chance, day, () if "exchange_positions" in lacks and self._closes_what_nobody_disputes(day) else lacks
        )

    def slip_and_reissue(self, chance):
        if day := self._recent(chance):
            self.tell("slip", day, slips.plant(chance, self.world, day, chance.choice(["ours", "theirs", "both"])))
            with refusable(_LOCKED):
                self._bring_in(chance, day)

    def mend_and_reissue(self, chance):
        day = self._recent(chance)
        if there := [(side, name) for side in ("ours", "theirs") for name in self.world.slips[day, side]]:
            side, name = chance.choice(there)
            value = self.world.slips[day, side].pop(name)
            if chance.random() < 0.4 and name[0] in ("cash", "trade", "price", "margin", "fee", "bond"):
                # The other side's record was the wrong one.
                self.world.slips[day, "both"][name] = value
            self.tell("mend", day, side, name)
            with refusable(_LOCKED):
                self._bring_in(chance, day)

    def import_again(self, chance):
        """A day that was skipped, if there is one."""
        skipped = [day for day in DAYS if day < max(self.auditor.filed, default=day) and day not in self.auditor.filed]
        if day := next(iter(skipped[-1:]), self._recent(chance)):
            with refusable(_LOCKED):
                self._bring_in(chance, day)

    def decide(self, chance):
        day, rows = self._rows(chance, "open", *["known", "disputed"] * (chance.random() < 0.2))
        if rows:
            decision = chance.choice(["corrected", "accepted"])
            with refusable(f"{_LOCKED}|{_NOTHING_TO_BOOK}"):
                adopt(self.desk, self.exchange, day, [row.cause.subject for row in rows], decision, "checked")
                self.tell(decision, day, *(row.cause.subject for row in rows))

    def undo(self, chance):
        day, rows = self._rows(chance, "corrected", "accepted")
        for row in rows[:1]:
            with refusable(_LOCKED):
                withdraw_entry(self.desk, row.entry, "a mistake")
                self.tell("undo", day, row.entry)

    def dispute(self, chance):
        day, rows = self._rows(chance, "open")
        if rows:
            reference = objections.draft_dispute(
                self.desk, self.exchange, day, [row.cause.subject for row in rows], "en"
            )
            self.auditor.objected[reference], self.auditor.objected_on[reference] = [row.cause for row in rows], day
            objections.approve_dispute(self.desk, reference)
            objections.record_sending(self.desk, reference, self.clock(), "fax", "clerk", "late data")
            self.tell("dispute", reference, *(row.cause.subject for row in rows))

    def _open_dispute(self, chance):
        """With what it has come to by the last close."""
        self._up_to_date()
        if last := max(self.auditor.filed, default=None):
            notes = [note for note in day_standing(self.desk, self.exchange, last).disputes if note.closed_on is None]
            for note in chance.sample(notes, min(len(notes), 1)):
                yield note.reference, self.auditor.audited[last].carried(note.reference)

    def close_dispute(self, chance):
        for reference, _ in self._open_dispute(chance):
            state, accepts = chance.choice(["resolved", "withdrawn"]), chance.random() < 0.6
            with refusable("would also give up"):
                close_dispute(self.desk, reference, state, "answered", accepts=accepts)
                self.tell(state, reference, "taking the exchange's figures" * accepts)

    def refund(self, chance):
        """On the coming day the exchange puts a dispute right: its lots, and its cash by an item or in the opening."""
        for reference, carried in self._open_dispute(chance):
            day, is_silent = self._coming_day(), chance.random() < 0.4
            for key, gap in ((key, gap) for key, gap in carried.items() if gap and day):
                if key[0] == "cash":
                    name = (
                        ("opening cash", key[1])
                        if is_silent
                        else ("cash", key[1], "withdrawal" if gap > 0 else "deposit")
                    )
                    self.world.slips[day, "theirs"][name] = (
                        -gap if is_silent else self.world.truth[day][name] + abs(gap)
                    )
                elif key[0] != "price":
                    self.world.slips[day, "theirs"]["opening lots", *key[:3], "spec", key[3][8:]] = -gap
            self.tell("refund", reference, day, "in the opening" * is_silent)

    def close_disputed_lots(self, chance):
        day = self._coming_day()
        held = self.world.theirs(day)["held"] if day else {}
        for number, key in enumerate(key for key in held if key[:2] in NEWCOMERS and key[4] == "long"):
            number, price = 1000 * DAYS.index(day) + 500 + number, self.world.truth[day]["price", key[2]]
            self.world.slips[day, "both"]["trade", number] = trade(
                number, key[:2], key[2], "sell", "close", price, held[key]
            )
            self.tell("client closes", day, *key)

    def type_price(self, chance):
        if day := self._recent(chance):
            code = chance.choice(list(self.world.specs))
            price = self.world.truth[day]["price", code] + D(self.world.specs[code].tick) * chance.choice([0, 0, 10])
            with refusable(_LOCKED):
                add_entry(
                    self.desk, self.exchange, day, "prices", {"contract": code, "settlement": f"{price:f}"}, "typed"
                )
                self.auditor.typed[day][code] = price
                self.tell("type", day, code, price)

    def sign_off(self, chance):
        if day := self._recent(chance):
            undecided = day_standing(self.desk, self.exchange, day).undecided
            with refusable("still to be decided" if undecided else "^$"):
                sign_off(self.desk, self.exchange, day, "checked")
                assert not undecided, "a day was signed off with something undecided"
                self.tell("sign off", day)

    def reopen(self, chance):
        if day := self._recent(chance, is_signed=True):
            reopen(self.desk, self.exchange, day, "a reissue")
            self.tell("reopen", day)

    def audit(self):
        with self.desk.reading() as session:
            states = session.execute(select(Dispute.day_id, Dispute.state, Dispute.subjects).order_by(Dispute.id)).all()
            rows = session.execute(select(Day.id, Day.trading_day, Day.current_number)).all()
        self.auditor.audit({day: (number, [s for s in states if s[0] == key]) for key, day, number in rows})

    def verify(self):
        self.auditor.verify()

    @property
    def tally(self):
        return self.auditor.tally

    @staticmethod
    def steps_of(seed):
        chance, steps = random.Random(f"steps {seed}"), []
        for _ in DAYS:
            steps.append("next_day")
            for name in chance.choices(list(WEIGHTS), WEIGHTS.values(), k=chance.randint(1, 2)):
                # What has just been settled is where a change is likeliest to hide.
                is_followed = name in ("decide", "dispute") and chance.random() < 0.4
                steps += [name, *[chance.choice(["slip_and_reissue", "mend_and_reissue"])] * is_followed]
        return [(name, chance.random()) for name in steps]
