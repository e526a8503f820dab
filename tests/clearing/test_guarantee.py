from datetime import date
from decimal import Decimal as D

import pytest

from desktop_app.clearing.guarantee import guarantee_quarter, requirement
from desktop_app.domain.guarantee import GuaranteeBasis, GuaranteeEntry, GuaranteeStatement
from desktop_app.domain.reference import Entry, Reference, shipped_reference
from desktop_app.domain.rules import DayRules

JULY = date(2026, 7, 1)


@pytest.mark.parametrize(
    ("margin_share", "required"), [("0.01", 20_000_000), ("0.009", 20_000_000), ("0.011", 21_600_000)]
)
def test_the_requirement_is_the_share_or_the_basic_amount(margin_share, required):
    basis = GuaranteeBasis(JULY, "general", D(2_000_000_000), D("0.01"), D(margin_share))
    assert requirement(basis, shipped_reference().exchange("CFFEX", JULY)) == required


@pytest.mark.parametrize(
    ("closing", "verdict"), [("21000000", "agrees"), ("21000000.01", "differs"), (None, "incomplete")]
)
def test_a_quarter_foots_accrues_and_is_checked(closing, verdict):
    rate = Entry("exchange", "CFFEX", {"guarantee_interest_rate": "0.0036"}, JULY)
    rules = DayRules(Reference((*shipped_reference().entries, rate)), "CFFEX", date(2026, 10, 8))
    entries = [
        GuaranteeEntry(date(2026, 4, 1), "opening", D(20_000_000)),
        GuaranteeEntry(date(2026, 9, 21), "paid_in", D(1_000_000)),
    ]
    theirs = GuaranteeStatement(JULY, D(20_000_000), D(1_000_000), D(0), D(0), D(0), D(0), closing and D(closing))
    quarter = guarantee_quarter(date(2026, 8, 5), entries, [], [theirs], rules)
    # 200 a day for 92 days, and 10 a day more for the last 10.
    assert (quarter.accrued, quarter.verdict) == (18_500, verdict)
