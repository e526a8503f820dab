"""The registers of the firm's own clients."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from itertools import pairwise

from desktop_app.clearing.treasury.lots import same_client
from desktop_app.desk.clients.withdrawals import ClientMeans, restricted
from desktop_app.desk.registers.declaration import Change, Item, Register
from desktop_app.desk.registers.items import AMOUNT, DAY, FIRST, LAST, LEDGER, TRADING_DAY, in_order, on_a_trading_day
from desktop_app.desk.registers.rows import registered
from desktop_app.desk.treasury.registers import RESTRICTIONS
from desktop_app.domain import cells
from desktop_app.domain.clients import (
    CLIENT_KINDS,
    AccountLink,
    BankBalance,
    ClientAccount,
    ClientCash,
    ClientRate,
    TemplateChange,
)
from desktop_app.domain.codes import code_key
from desktop_app.domain.labels import CASH_KINDS
from desktop_app.domain.rules import DayRules
from desktop_app.domain.terms import EXCHANGES
from desktop_app.domain.text import Msg

_ACCOUNT_CODE = Item("account", Msg("Client's account"), aliases="资金账号,客户号")
_TEMPLATE = Item("template", Msg("Rate template"), is_optional=True)


def _link_faults(link: AccountLink, rules: DayRules) -> Iterator[Msg]:
    yield from in_order(link, rules)
    if bool(link.client) == bool(link.ledger):
        yield Msg("Give either a trading code or a ledger.")


def _rate_faults(rate: ClientRate, rules: DayRules) -> Iterator[Msg]:
    if rate.contract and not (rules.reference.product(rate.contract, rate.first) or rules.find(rate.contract)):
        yield Msg("{code} is no known product or contract.", code=rate.contract)
    if rate.margin is not None and rate.margin_add is not None:
        yield Msg("Give either a margin rate or an add-on.")


def _cash_before_opening(change: Change) -> Iterator[Msg]:
    accounts = {account.account: account for account in registered(change.session, change.exchange, CLIENT_ACCOUNTS)}
    for item in registered(change.session, change.exchange, CLIENT_CASH):
        if item.day < (first := accounts[item.account].first):
            yield Msg("Account {account} opens only on {day}.", account=item.account, day=first)


def _cash_faults(change: Change) -> Iterator[Msg]:
    session = change.session
    if early := list(_cash_before_opening(change)):
        yield from early
    elif drawn := [item for item in change.added if item.kind == "withdrawal" and not _is_as_before(item, change.gone)]:
        accounts = registered(session, change.exchange, CLIENT_ACCOUNTS)
        cash = registered(session, change.exchange, CLIENT_CASH)
        for exchange in EXCHANGES:
            links, restrictions = (
                registered(session, exchange, ACCOUNT_LINKS),
                registered(session, exchange, RESTRICTIONS),
            )
            yield from (fault for item in drawn for fault in restricted(item, links, restrictions))
        means = ClientMeans(session, accounts, cash)
        yield from (fault for item in drawn for fault in means.overdrawn(item))


def _is_as_before(item: ClientCash, gone: Sequence[ClientCash]) -> bool:
    """A change of remarks, or to a smaller amount, draws nothing more."""
    return any(
        (o.day, o.account, o.kind) == (item.day, item.account, item.kind) and o.amount >= item.amount for o in gone
    )


def _overlapping_links(change: Change) -> Iterator[Msg]:
    links = sorted(
        registered(change.session, change.exchange, ACCOUNT_LINKS),
        key=lambda x: (code_key(x.client or ""), x.ledger or "", x.first),
    )
    for one, other in pairwise(links):
        if (
            same_client(one.client, other.client)
            and one.ledger == other.ledger
            and other.first <= (one.last or date.max)
        ):
            yield Msg(
                "{code} would belong to two accounts on {day}. End the earlier row first.",
                code=one.client or one.ledger,
                day=other.first,
            )


CLIENT_ACCOUNTS = Register(
    "client_accounts",
    Msg("Accounts"),
    Msg("One account for each client, across the exchanges. The opening cash is that of its first day's morning."),
    ClientAccount,
    (
        _ACCOUNT_CODE,
        Item("name", Msg("Client's name"), cells.WORDS),
        Item("kind", Msg("Kind"), words=CLIENT_KINDS),
        FIRST,
        Item("opening_cash", Msg("Opening cash"), cells.MONEY),
        _TEMPLATE,
        Item("minimum", Msg("Minimum reserve"), cells.UNSIGNED_MONEY, True),
    ),
    ("account",),
    book_faults=_cash_before_opening,
    is_firm_wide=True,
    is_for_clients=True,
)
_ACCOUNT = replace(_ACCOUNT_CODE, refers_to=CLIENT_ACCOUNTS)
ACCOUNT_LINKS = Register(
    "account_links",
    Msg("Trading codes"),
    Msg(
        "Whose each trading code at this exchange is. An omnibus account or a trading member has many, or a whole "
        "ledger."
    ),
    AccountLink,
    (
        _ACCOUNT,
        Item("client", Msg("Trading code"), is_optional=True, aliases="客户编码"),
        replace(LEDGER, is_optional=True, aliases=""),
        FIRST,
        LAST,
    ),
    ("client", "ledger", "first"),
    _link_faults,
    book_faults=_overlapping_links,
    is_for_clients=True,
)
CLIENT_RATES = Register(
    "client_rates",
    Msg("Client rates"),
    Msg(
        "Margin is a rate or an add-on, and never below the exchange's. A fee is the exchange's times a multiple, "
        "plus add-ons. Name an account in place of a template to give it rates of its own."
    ),
    ClientRate,
    (
        replace(_TEMPLATE, is_optional=False),
        FIRST,
        Item("contract", Msg("Product or contract"), is_optional=True),
        Item("margin", Msg("Margin rate"), cells.SHARE, True),
        Item("margin_add", Msg("Margin add-on"), cells.SHARE, True),
        Item("fee_times", Msg("Multiple of the exchange's fee"), cells.PER_LOT, True),
        Item("fee_rate", Msg("Plus by value"), cells.SHARE, True),
        Item("fee_per_lot", Msg("Plus per lot"), cells.PER_LOT, True),
        Item("today_rate", Msg("Close-today plus by value"), cells.SHARE, True),
        Item("today_per_lot", Msg("Close-today plus per lot"), cells.PER_LOT, True),
    ),
    ("template", "first", "contract"),
    _rate_faults,
    is_of_rates=True,
    is_firm_wide=True,
    is_for_clients=True,
)
TEMPLATE_CHANGES = Register(
    "template_changes",
    Msg("Template changes"),
    Msg("Moves an account to another rate template from a day on."),
    TemplateChange,
    (_ACCOUNT, FIRST, _TEMPLATE),
    ("account", "first"),
    is_of_rates=True,
    is_firm_wide=True,
    is_for_clients=True,
)
CLIENT_CASH = Register(
    "client_cash",
    Msg("Clients' cash"),
    Msg("What clients paid in and drew out, and fees and interest outside trading."),
    ClientCash,
    (
        TRADING_DAY,
        _ACCOUNT,
        Item(
            "kind", Msg("Kind"), words={kind: CASH_KINDS[kind] for kind in ("deposit", "withdrawal", "fee", "interest")}
        ),
        AMOUNT,
        Item("remarks", Msg("Remarks"), cells.WORDS, True),
    ),
    (),
    on_a_trading_day,
    book_faults=_cash_faults,
    is_firm_wide=True,
    is_for_clients=True,
)
BANK_BALANCES = Register(
    "bank_balances",
    Msg("Bank balances"),
    Msg("The closing balance of each account that holds clients' margin, for the daily check of cover."),
    BankBalance,
    (DAY, Item("number", Msg("Bank account")), replace(AMOUNT, cell=cells.UNSIGNED_MONEY, aliases="余额")),
    ("day", "number"),
    is_firm_wide=True,
)
