"""The fields of a request, as the window's form and the command line both give them."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from desktop_app.clearing.treasury.timing import expected_day
from desktop_app.desk.desk import Desk
from desktop_app.desk.firm.setup import ledger_named, membership_of
from desktop_app.desk.registers.items import AMOUNT_CELL, QUANTITY_CELL
from desktop_app.desk.registers.rows import registered
from desktop_app.desk.treasury.registers import ACCOUNTS
from desktop_app.domain import cells
from desktop_app.domain.labels.treasury import WAYS, WHOSE_MONEY
from desktop_app.domain.problems import InputError, Problem
from desktop_app.domain.rules import DayRules
from desktop_app.domain.text import Msg, tr
from desktop_app.domain.treasury import CURRENCY_KINDS, RENEWAL, SECURITIES, Transfer, asset_code
from desktop_app.domain.typed import typed

_OF_MONEY = ("ledger", "currency", "amount", "account", "whose", "client", "remarks")
_OF_SECURITIES = ("ledger", "kind", "asset", "quantity", "client", "remarks")
REQUEST_FIELDS = {
    "deposit": (*_OF_MONEY, "way", "price"),
    "withdrawal": _OF_MONEY,
    "posting": (*_OF_SECURITIES, "price", "maturity", "ratio", "valid_until"),
    "release": _OF_SECURITIES,
    "renewal": (*_OF_SECURITIES, "valid_until"),
}
# A posting of several issues of bonds gives each of these as a list.
OF_EACH_ISSUE = ("asset", "quantity", "price", "maturity", "ratio")
ISSUE_SEPARATOR = ";"
# The fields that only some assets have.
_ONLY_FOR = {"price": ("bond", "usd"), "maturity": ("bond",), "whose": ("rmb",)}


def applicable(kind: str, texts: Mapping[str, str]) -> dict[str, str]:
    """Without the fields that this kind of request, or this asset, does not have."""
    what = cells.folded(texts.get("currency") or "RMB" if "currency" in REQUEST_FIELDS[kind] else texts.get("kind", ""))
    # An unknown asset is refused later, and that is then the fault to name.
    is_known = what in map(cells.folded, (*CURRENCY_KINDS, *SECURITIES))
    lacking = {name for name, assets in _ONLY_FOR.items() if is_known and what not in assets}
    return {name: text for name, text in texts.items() if name in REQUEST_FIELDS[kind] and name not in lacking}


def with_only_choices(desk: Desk, exchange: str, kind: str, texts: Mapping[str, str]) -> dict[str, str]:
    """Fills in the ledger and the bank account where there is only one to choose."""
    with desk.reading() as session:
        membership = membership_of(session, exchange)
        only = membership.ledgers[0].code if len(membership.ledgers) == 1 else ""
        ledger = ledger_named(membership, texts.get("ledger") or only)
        accounts = registered(session, exchange, ACCOUNTS)
    currency, today = (texts.get("currency") or "RMB").upper(), desk.now().date()
    usable = [a.number for a in accounts if a.currency == currency and today < (a.closed_on or date.max)]
    is_wanted = "account" in REQUEST_FIELDS[kind] and not texts.get("account") and len(usable) == 1
    return {**texts, "ledger": ledger, **({"account": usable[0]} if is_wanted else {})}


def _one_transfer(kind: str, texts: Mapping[str, str], now: datetime, rules: DayRules) -> Transfer:
    def read(name: str, cell: cells.Cell, caption: str, *, is_needed: bool = False) -> Any:
        value = typed(cell, texts.get(name, ""), caption)
        if value is None and is_needed:
            raise InputError(Problem(Msg("This cannot be blank."), column=caption))
        return value

    is_money, is_out = kind in ("deposit", "withdrawal"), kind in ("withdrawal", "release")
    if is_money:
        asset = read("currency", cells.Choice(dict.fromkeys(CURRENCY_KINDS, "")), tr("Currency")) or "RMB"
        what, quantity = CURRENCY_KINDS[asset], read("amount", AMOUNT_CELL, tr("Amount"), is_needed=True)
    else:
        what = read("kind", cells.Choice(dict.fromkeys(SECURITIES, "")), tr("Kind"), is_needed=True)
        asset, quantity = (
            read("asset", cells.CODE, tr("Asset"), is_needed=True),
            read("quantity", QUANTITY_CELL, tr("Quantity"), is_needed=kind != "renewal") or Decimal(0),
        )
    way = read("way", cells.Choice(dict.fromkeys(WAYS, "")), tr("Way")) or "transfer"
    return Transfer(
        ledger=texts.get("ledger", ""),
        client=read("client", cells.CODE, tr("Client")),
        kind=what,
        asset=asset.lower() if what == "warrant" else asset,
        quantity=-quantity if is_out else quantity,
        day=expected_day(what, way, now, rules),
        price=read("price", cells.PRICE, tr("Price")) if what in ("bond", "fx") else None,
        ratio=read("ratio", cells.SHARE, tr("Share counted")) if kind == "posting" else None,
        maturity=read("maturity", cells.DAY, tr("Maturity")) if what == "bond" else None,
        valid_until=read("valid_until", cells.DAY, tr("Valid until"), is_needed=kind == "renewal"),
        way=RENEWAL if kind == "renewal" else way,
        account=texts.get("account") or None,
        is_own_money=what == "cash"
        and read("whose", cells.Choice(dict.fromkeys(WHOSE_MONEY, "")), tr("Whose money")) == "own",
    )


def typed_transfer(kind: str, texts: Mapping[str, str], now: datetime, rules: DayRules) -> Transfer:
    """What is left blank of a price, a maturity, a share or a renewal's quantity is filled in when it is judged."""
    lists = {name: texts.get(name, "").replace("；", ISSUE_SEPARATOR).split(ISSUE_SEPARATOR) for name in OF_EACH_ISSUE}
    if (count := len(lists["asset"])) == 1:
        return _one_transfer(kind, texts, now, rules)
    if any(len(values) != count and values != [""] for values in lists.values()):
        raise InputError(Msg("Give each issue its own quantity, and its own price, maturity and share or a blank."))
    issues = ({name: values[place % len(values)] for name, values in lists.items()} for place in range(count))
    first, *others = parts = [_one_transfer(kind, {**texts, **issue}, now, rules) for issue in issues]
    if kind != "posting" or first.kind != "bond" or len({asset_code(part.asset) for part in parts}) < count:
        raise InputError(Msg("Only a posting of bonds can name several assets, and each of them once."))
    return replace(first, others=tuple(others))


def typed_parts(text: str, caption: str) -> list[Decimal]:
    """How much was done, of each asset. Empty for all of it."""
    values = text.replace("；", ISSUE_SEPARATOR).split(ISSUE_SEPARATOR) if text.strip() else []
    return [typed(cells.QUANTITY, value, caption) or Decimal(0) for value in values]
