"""The registers of the exchange's monthly statement and invoice."""

from collections.abc import Iterator
from dataclasses import replace

from desktop_app.desk.registers.declaration import Item, Register
from desktop_app.desk.registers.items import AMOUNT, LEDGER, TRADING_DAY
from desktop_app.domain import cells
from desktop_app.domain.calendar import month_start
from desktop_app.domain.labels import FIELDS
from desktop_app.domain.monthly import MONTH_ITEMS, FeeInvoice, MonthLine
from desktop_app.domain.rules import DayRules
from desktop_app.domain.text import Msg
from desktop_app.readers.tables.plain_tables import EXCHANGE_FUNDS

_MONTH = Item("month", Msg("Month"), cells.MONTH)
_HEADINGS = {column.name: column.aliases for column in EXCHANGE_FUNDS}


def _line_faults(line: MonthLine, rules: DayRules) -> Iterator[Msg]:
    if all(getattr(line, item) is None for item in MONTH_ITEMS):
        yield Msg("Enter at least one figure.")
    if line.day and month_start(line.day) != line.month:
        yield Msg("{day} is not in that month.", day=line.day)


MONTH_LINES = Register(
    "month_lines",
    Msg("Exchange's monthly statement"),
    Msg(
        "One row for each ledger's month, with the day left blank, or one for each day. A blank figure is not compared."
    ),
    MonthLine,
    (
        _MONTH,
        LEDGER,
        replace(TRADING_DAY, is_optional=True),
        *(Item(item, FIELDS[item], cells.MONEY, True, aliases=_HEADINGS[item]) for item in MONTH_ITEMS),
    ),
    ("month", "ledger", "day"),
    _line_faults,
)
FEE_INVOICES = Register(
    "fee_invoices",
    Msg("Fee invoices"),
    Msg("A month's invoices, with tax, are compared with the fees of all its ledgers."),
    FeeInvoice,
    (_MONTH, Item("number", Msg("Invoice number")), replace(AMOUNT, cell=cells.MONEY, aliases="金额,价税合计")),
    ("number",),
)
