"""What the member's statements share."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from desktop_app.clearing.collateral import ValuedHolding
from desktop_app.clearing.fee_lines import FeeLine
from desktop_app.clearing.funds import LedgerFunds
from desktop_app.domain.capitals import in_capitals
from desktop_app.domain.money import ZERO
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import CashItem
from desktop_app.domain.text import tr
from desktop_app.reports.document import (
    Block,
    Notice,
    Paragraph,
    Signatures,
)
from desktop_app.reports.wording import day_runs, funds_caveats


@dataclass(frozen=True)
class StatementDay:
    day: date
    version: int
    verdict: str
    is_signed: bool
    ledgers: tuple[LedgerFunds, ...]
    holdings: tuple[ValuedHolding, ...]
    cash: tuple[CashItem, ...]
    fees: tuple[FeeLine, ...]


def closing_blocks(rules: DayRules) -> list[Block]:
    note = tr("The member cleared these figures from its own records. This is not the exchange's statement.")
    blocks = map(Paragraph, (note, *funds_caveats(rules)))
    return [*blocks, signatures()]


def verdict_notices(days: Sequence[StatementDay], trading_days: Sequence[date]) -> Iterator[Notice]:
    if differing := [entry.day for entry in days if entry.verdict == "differs"]:
        yield Notice(tr("The exchange's figures differ from ours on: {days}.", days=day_runs(differing, trading_days)))
    if unchecked := [entry.day for entry in days if entry.verdict == "incomplete"]:
        yield Notice(
            tr("Not fully compared with the exchange's figures: {days}.", days=day_runs(unchecked, trading_days))
        )
    if unsigned := [entry.day for entry in days if not entry.is_signed]:
        yield Notice(tr("Not signed off: {days}.", days=day_runs(unsigned, trading_days)))


def in_words(funds: Iterable[LedgerFunds]) -> Paragraph:
    closes = list(funds)
    cash, reserve = (sum((getattr(close, item) for close in closes), ZERO) for item in ("cash", "reserve"))
    return Paragraph(
        tr(
            "In capitals: closing cash {cash}; clearing reserve {reserve}.",
            cash=in_capitals(cash),
            reserve=in_capitals(reserve),
        )
    )


def signatures() -> Signatures:
    return Signatures([tr("Prepared by"), tr("Checked by"), tr("Member's seal")])
