"""Random requests, steps and days, against a plain list of what was finished."""

from collections import Counter
from datetime import date

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule, run_state_machine_as_test

from desktop_app.desk.days.importing import clear_stale_days
from desktop_app.desk.treasury.requests import (
    approve_request,
    close_request,
    finish_request,
    list_requests,
    submit_request,
)
from desktop_app.domain.problems import InputError
from desktop_app.domain.reference import shipped_reference
from tests.support.books import MON, bring_in, funds_on
from tests.support.effort import examples
from tests.support.treasury import BOND, QUIET, draft, opened

MARGIN, MINIMUM = 3_000_000, 2_000_000
STEPS = {"draft": "approved", "approved": "submitted", "submitted": "done"}


def test_no_request_overdraws_counts_twice_or_is_lost(tmp_path):
    seen = Counter()

    class Desk(RuleBasedStateMachine):
        def __init__(self):
            super().__init__()
            seen["books"] += 1
            self.desk = opened(tmp_path / str(seen["books"]), cash="7000000", lots=50)
            self.today, self.closed, self.requests = date(2026, 9, 22), [MON], {}

        def total(self, what, counts):
            return sum(r["amount"] for r in self.requests.values() if r["what"] == what and counts(r))

        @rule(
            kind=st.sampled_from(["deposit", "withdrawal", "withdrawal", "posting", "release"]),
            size=st.integers(2, 8),
            steps=st.integers(0, 3),
        )
        def ask(self, kind, size, steps):
            what, amount = "cash" if kind in ("deposit", "withdrawal") else "bond", size * 500_000
            texts = {"amount": str(amount)} if what == "cash" else BOND | {"quantity": str(amount)}
            try:
                reference = draft(self.desk, kind, **texts)
            except InputError:
                assert kind in ("withdrawal", "release")
                seen["refused"] += 1
                return
            self.requests[reference] = {
                "what": what,
                "amount": amount if kind in ("deposit", "posting") else -amount,
                "state": "draft",
            }
            for _ in range(steps):
                self.advance(reference)

        def advance(self, reference):
            request = self.requests[reference]
            {"draft": approve_request, "approved": submit_request, "submitted": finish_request}[request["state"]](
                self.desk, reference
            )
            request["state"] = STEPS[request["state"]]
            if request["state"] == "submitted":
                request["day"] = self.today
            seen[request["state"], request["amount"] < 0] += 1
            clear_stale_days(self.desk, "INE")

        @precondition(lambda self: any(r["state"] in STEPS for r in self.requests.values()))
        @rule(data=st.data(), is_cancelled=st.booleans())
        def step(self, data, is_cancelled):
            reference = data.draw(st.sampled_from([key for key, r in self.requests.items() if r["state"] in STEPS]))
            if is_cancelled:
                close_request(self.desk, reference, "cancelled", "no")
                self.requests[reference]["state"] = "cancelled"
            else:
                self.advance(reference)

        @rule(is_listed=st.booleans())
        def close_the_day(self, is_listed):
            done = [
                r["amount"]
                for r in self.requests.values()
                if (r["what"], r["state"], r.get("day")) == ("cash", "done", self.today)
            ]
            rows = [f"0123,{'deposit' if amount > 0 else 'withdrawal'},{abs(amount)}" for amount in done if is_listed]
            bring_in(self.desk, self.today, QUIET | {"cash": "\n".join(rows)})
            self.closed.append(self.today)
            self.today = shipped_reference().calendar.shift(self.today, 1)
            self.desk.now.set(f"{self.today} 10:00")

        @invariant()
        def holds(self):
            listed_states = {r.transfer.reference: r.state for r in list_requests(self.desk, "INE")}
            assert listed_states == {key: r["state"] for key, r in self.requests.items()}

            def is_spent(r):
                return r["state"] == "done" or (r["state"] in STEPS and r["amount"] < 0)

            def is_cleared(r):
                return r["state"] == "done" and r["day"] <= self.closed[-1]

            cash, face = 7_000_000 + self.total("cash", is_spent), self.total("bond", is_spent)
            assert face >= 0
            assert cash + min(face * 4 // 5, 4 * cash) - MARGIN >= MINIMUM
            assert cash >= MINIMUM + MARGIN // 5
            funds = funds_on(self.desk, self.closed[-1])
            assert (funds.cash, funds.securities_offered) == (
                7_000_000 + self.total("cash", is_cleared),
                self.total("bond", is_cleared) * 4 // 5,
            )

    run_state_machine_as_test(Desk, settings=settings(max_examples=examples(6), stateful_step_count=20))
    assert seen["refused"] and seen["done", True] and seen["done", False]
