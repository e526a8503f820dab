"""The registers behind funds and collateral."""

from collections.abc import Iterator
from dataclasses import replace

from desktop_app.clearing.treasury.judging import holding_faults
from desktop_app.desk.registers.declaration import Item, Register
from desktop_app.desk.registers.items import (
    AMOUNT,
    AMOUNT_CELL,
    ANY_CLIENT,
    BASIS,
    CLIENT,
    DAY,
    FIRST,
    LAST,
    LEDGER,
    QUANTITY_CELL,
    TRADING_DAY,
    day_before,
    in_order,
    on_a_trading_day,
    optional_day,
)
from desktop_app.domain import cells
from desktop_app.domain.journal import Apart
from desktop_app.domain.labels import COLLATERAL_KINDS
from desktop_app.domain.labels.treasury import CURRENCIES, RESTRICTION_KINDS
from desktop_app.domain.rules import DayRules
from desktop_app.domain.text import Msg
from desktop_app.domain.treasury import (
    Authorisation,
    Balance,
    BankAccount,
    BankLine,
    Conversion,
    Debit,
    IntradayCall,
    OwnFunds,
    Restriction,
    Valuation,
    WithdrawalLimit,
)

KIND = Item("kind", Msg("Kind"), words=COLLATERAL_KINDS)
ASSET = Item("asset", Msg("Asset"), aliases="品种,代码,债券代码")
QUANTITY = Item("quantity", Msg("Quantity"), QUANTITY_CELL, aliases="面值")


def _line_faults(line: BankLine, rules: DayRules) -> Iterator[Msg]:
    if bool(line.paid_in) == bool(line.paid_out):
        yield Msg("Give an amount either paid in or paid out.")


def _balance_faults(balance: Balance, rules: DayRules) -> Iterator[Msg]:
    yield from on_a_trading_day(balance, rules)
    yield from holding_faults(balance, rules)


def _conversion_faults(conversion: Conversion, rules: DayRules) -> Iterator[Msg]:
    yield from on_a_trading_day(conversion, rules)
    if not rules.exchange.accepts("fx"):
        yield Msg(
            "{exchange} does not accept this as margin: {kind}.",
            exchange=rules.exchange.code,
            kind=COLLATERAL_KINDS["fx"],
        )


ACCOUNTS = Register(
    "accounts",
    Msg("Bank accounts"),
    Msg("The firm's dedicated accounts for this exchange. Money moves only to and from these."),
    BankAccount,
    (
        Item("number", Msg("Bank account")),
        Item("bank", Msg("Bank"), cells.WORDS),
        Item("currency", Msg("Currency"), words=CURRENCIES),
        optional_day("closed_on", Msg("Closed from")),
    ),
    ("number",),
)
_ACCOUNT = Item("account", Msg("Bank account"), refers_to=ACCOUNTS, aliases="账号")
BANK_LINES = Register(
    "bank_lines",
    Msg("Bank statement"),
    Msg("Import the bank's statement of a dedicated account. Lines that are already here are not added again."),
    BankLine,
    (
        _ACCOUNT,
        DAY,
        Item(
            "paid_out", Msg("Paid out"), cells.UNSIGNED_MONEY, True, aliases="支出,支出金额,借方金额,借方发生额,debit"
        ),
        Item(
            "paid_in", Msg("Received"), cells.UNSIGNED_MONEY, True, aliases="收入,收入金额,贷方金额,贷方发生额,credit"
        ),
        Item("serial", Msg("Serial number"), cells.WORDS, True, aliases="流水号,交易流水号"),
        Item("remarks", Msg("Remarks"), cells.WORDS, True, aliases="摘要,用途"),
    ),
    (),
    _line_faults,
)
RESTRICTIONS = Register(
    "restrictions",
    Msg("Restrictions"),
    Msg("The exchange's restrictions on withdrawals, and quotas for collateral that it has cancelled."),
    Restriction,
    (LEDGER, ANY_CLIENT, Item("kind", Msg("Kind"), words=RESTRICTION_KINDS), FIRST, LAST, BASIS),
    ("ledger", "client", "kind", "first"),
    in_order,
    is_cleared=True,
)
AUTHORISATIONS = Register(
    "authorisations",
    Msg("Authorisations"),
    Msg("A client's securities are posted only while its letter of authorisation is in force."),
    Authorisation,
    (CLIENT, Item("document", Msg("Letter of authorisation"), cells.WORDS), FIRST, LAST),
    ("client", "first"),
    in_order,
)
VALUATIONS = Register(
    "valuations",
    Msg("Valuations"),
    Msg(
        "Each depository's clean price of a bond, and the central parity rate of USD. A bond counts at the lowest of "
        "the trading day before."
    ),
    Valuation,
    (
        DAY,
        ASSET,
        Item("price", Msg("Price"), cells.PRICE, aliases="估值净价,估价净价,净价,中间价"),
        Item("source", Msg("Source"), cells.WORDS, True),
    ),
    ("day", "asset", "source"),
    is_cleared=True,
)
BALANCES = Register(
    "balances",
    Msg("Balances brought in"),
    Msg(
        "What was held at a day's close. The rows of one day restate that asset for the whole ledger, so list every "
        "client."
    ),
    Balance,
    (
        TRADING_DAY,
        LEDGER,
        ANY_CLIENT,
        KIND,
        ASSET,
        replace(QUANTITY, cell=cells.QUANTITY),
        Item("ratio", Msg("Share counted"), cells.SHARE, aliases="折扣率"),
        Item("price", Msg("Price"), cells.PRICE, True),
        optional_day("maturity", Msg("Maturity")),
        optional_day("valid_until", Msg("Valid until")),
    ),
    ("day", "ledger", "client", "kind", "asset", "valid_until"),
    _balance_faults,
    is_cleared=True,
)
OWN_FUNDS = Register(
    "own_funds",
    Msg("Own funds"),
    Msg(
        "The minimum reserve must be the firm's own money. State how much was at a day's close; requests marked as "
        "own money then move it."
    ),
    OwnFunds,
    (DAY, LEDGER, replace(AMOUNT, cell=cells.UNSIGNED_MONEY)),
    ("day", "ledger"),
)
DEBITS = Register(
    "debits",
    Msg("Exchange's debits"),
    Msg("Money that the exchange took from the bank account to meet a margin call. It enters the day as a deposit."),
    Debit,
    (TRADING_DAY, LEDGER, _ACCOUNT, AMOUNT),
    (),
    on_a_trading_day,
    first_day=day_before,
    is_cleared=True,
)
CONVERSIONS = Register(
    "conversions",
    Msg("Forced conversions"),
    Msg(
        "Dollars that the exchange changed into RMB. Name a bank account only if they came from there, not from the "
        "ledger. With no client, the firm's own go first, then the largest holder's."
    ),
    Conversion,
    (
        TRADING_DAY,
        LEDGER,
        Item("quantity", Msg("Amount (USD)"), AMOUNT_CELL),
        AMOUNT,
        replace(_ACCOUNT, is_optional=True),
        ANY_CLIENT,
    ),
    (),
    _conversion_faults,
    first_day=day_before,
    is_cleared=True,
)


def _call_faults(call: IntradayCall, rules: DayRules) -> Iterator[Msg]:
    yield from on_a_trading_day(call, rules)
    if call.due < call.time:
        yield Msg("It cannot be due before it was made.")


INTRADAY_CALLS = Register(
    "intraday_calls",
    Msg("Intraday calls"),
    Msg(
        "Margin that the exchange calls for before the close. Deposits handed in after the call, and the exchange's "
        "debits, pay it. Nothing may leave the ledger until that day is cleared."
    ),
    IntradayCall,
    (
        TRADING_DAY,
        LEDGER,
        AMOUNT,
        Item("time", Msg("Called at"), cells.CLOCK),
        Item("due", Msg("To be paid by"), cells.CLOCK),
        replace(BASIS, is_optional=True),
    ),
    ("day", "ledger", "time"),
    _call_faults,
)
WITHDRAWAL_LIMITS = Register(
    "withdrawal_limits",
    Msg("Withdrawal limits"),
    Msg("The most that the exchange allows in one day, where it has adjusted the limit. None may bring a call."),
    WithdrawalLimit,
    (LEDGER, FIRST, LAST, replace(AMOUNT, cell=cells.UNSIGNED_MONEY), BASIS),
    ("ledger", "first"),
    in_order,
)
UNDONE_MATCHES = Register(
    "undone_matches",
    Msg("Matches undone"),
    Msg("Nothing in that day's files is taken for the movement. Withdraw a row to have it matched again."),
    Apart,
    (Item("movement", Msg("Movement"), cells.WORDS), TRADING_DAY, Item("reason", Msg("Reason"), cells.WORDS)),
    ("movement", "day"),
    first_day=day_before,
    is_cleared=True,
)
