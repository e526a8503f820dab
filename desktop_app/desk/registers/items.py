"""Columns and checks that many registers share."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from typing import Any

from desktop_app.desk.registers.declaration import Item
from desktop_app.domain import cells
from desktop_app.domain.labels import HEDGES
from desktop_app.domain.rules import DayRules
from desktop_app.domain.text import Msg

AMOUNT_CELL = cells.Number(2, 14, positive=True)
QUANTITY_CELL = cells.Number(4, 13, positive=True)

DAY = Item("day", Msg("Date"), cells.DAY, aliases="交易日,交易日期,记账日期")
TRADING_DAY = Item("day", Msg("Trading day"), cells.DAY, aliases="日期")
FIRST = Item("first", Msg("From"), cells.DAY)
LAST = Item("last", Msg("Until"), cells.DAY, is_optional=True)
LEDGER = Item("ledger", Msg("Ledger"), aliases="账户,资金账号")
CLIENT = Item("client", Msg("Client"), aliases="客户编码,客户号,客户代码")
ANY_CLIENT = replace(CLIENT, is_optional=True)
AMOUNT = Item("amount", Msg("Amount (RMB)"), AMOUNT_CELL, aliases="金额")
BASIS = Item("basis", Msg("Notice or reason"), cells.WORDS)


def optional_day(name: str, caption: Msg) -> Item:
    return Item(name, caption, cells.DAY, is_optional=True)


def on_a_trading_day(record: Any, rules: DayRules) -> Iterator[Msg]:
    if not rules.calendar.is_trading_day(record.day):
        yield Msg("{day} is not a trading day.", day=record.day)


def day_before(record: Any, rules: DayRules) -> date:
    """For a movement, which that day's files may have listed early."""
    return rules.calendar.shift(record.day, -1)


def in_order(record: Any, rules: DayRules) -> Iterator[Msg]:
    if record.last and record.last < record.first:
        yield Msg("The last day is before the first.")


CONTRACT = Item("contract", Msg("Contract"), aliases="合约代码")
REMARKS = Item("remarks", Msg("Remarks"), cells.WORDS, True)


HEDGE = Item("hedge", Msg("Hedge flag"), words=HEDGES)
