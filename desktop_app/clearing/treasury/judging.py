"""Whether the rules allow a transfer, and what it would do to the ledger."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from desktop_app.clearing.funds import LedgerFunds
from desktop_app.clearing.treasury.lots import asset_key, held, quantity_of, restricts, same_client
from desktop_app.clearing.treasury.position import Position, cash_to_unlock, idle_securities, shortfall
from desktop_app.domain.calendar import Calendar, month_start
from desktop_app.domain.labels import COLLATERAL_KINDS
from desktop_app.domain.money import ZERO, grouped, percent
from desktop_app.domain.problems import InputError
from desktop_app.domain.rules import DayRules
from desktop_app.domain.text import Msg
from desktop_app.domain.treasury import Authorisation, Balance, BankAccount, Transfer


@dataclass(frozen=True)
class Standing:
    """All that a transfer is judged against."""

    # With the finished transfers, and the pending ones that take something out.
    position: Position
    pending: Sequence[Transfer]
    accounts: Sequence[BankAccount]
    authorisations: Sequence[Authorisation]
    # As transfers out of what a disposal has frozen.
    frozen: Sequence[Transfer]
    own_money: Decimal | None
    cautions: Sequence[Msg]


@dataclass(frozen=True)
class Judgement:
    transfer: Transfer
    before: LedgerFunds
    # None if the transfer cannot even be supposed.
    after: LedgerFunds | None
    refusals: tuple[Msg, ...]
    cautions: tuple[Msg, ...]
    cash_needed: Decimal = ZERO


def drops_out_on(maturity: date, calendar: Calendar) -> date:
    """INE Clearing Rules Art. 83, CFFEX Detailed Clearing Rules Art. 70. Past the calendar, the month's first day."""
    first = month_start(maturity, -1)
    try:
        return calendar.on_or_after(first)
    except InputError:
        return first


def holding_faults(item: Transfer | Balance, rules: DayRules) -> Iterator[Msg]:
    """What no holding may be, however it reaches the register."""
    terms = rules.exchange
    if item.kind not in terms.collateral_kinds.split():
        yield Msg(
            "{exchange} does not accept this as margin: {kind}.", exchange=terms.code, kind=COLLATERAL_KINDS[item.kind]
        )
        return
    ceiling = terms.fx_ratio if item.kind == "fx" else terms.securities_ratio_ceiling
    if not item.ratio or item.ratio > ceiling:
        yield Msg("The share counted must be above zero and at most {share}.", share=percent(ceiling))
    if item.kind == "bond" and item.maturity is None:
        yield Msg("Give the bond's maturity.")
    if item.kind == "warrant":
        product = rules.reference.product(item.asset, rules.day)
        if not product or (product.exchange, product.kind, product.settles) != (terms.code, "future", "physical"):
            yield Msg(
                "{asset} is not a product that {exchange} delivers by warrant.", asset=item.asset, exchange=terms.code
            )


def _money_faults(transfer: Transfer, standing: Standing) -> Iterator[Msg]:
    account = next((a for a in standing.accounts if a.number == transfer.account), None)
    if account is None and standing.accounts:
        numbers = ", ".join(f"{a.number} ({a.currency})" for a in standing.accounts)
        yield Msg("Choose a registered bank account: {numbers}.", numbers=numbers)
    elif account is None:
        yield Msg("Choose a registered bank account. Accounts are registered under Funds, Bank.")
    elif account.currency != transfer.asset:
        yield Msg("Account {account} is in {currency}.", account=account.number, currency=account.currency)
    elif (account.closed_on or date.max) <= transfer.day:
        yield Msg("Account {account} is closed from {day}.", account=account.number, day=account.closed_on)
    if transfer.way == "bill" and (transfer.quantity < 0 or transfer.kind != "cash"):
        yield Msg("Only an RMB deposit can be made by bill.")


def _posting_faults(transfer: Transfer, standing: Standing) -> Iterator[Msg]:
    rules = standing.position.rules
    terms, day = rules.exchange, transfer.day
    if transfer.kind == "bond" and transfer.quantity < terms.least_bond_face:
        yield Msg(
            "Each posting of bonds needs a face value of at least {amount}.", amount=grouped(terms.least_bond_face)
        )
    if transfer.maturity and (out := drops_out_on(transfer.maturity, rules.calendar)) <= day:
        yield Msg("This bond counts for nothing from {day}, the month before it matures.", day=out)
    if transfer.valid_until and transfer.valid_until < day:
        yield Msg("Its validity ends before {day}, when it would first count.", day=day)
    letters = (a for a in standing.authorisations if same_client(a.client, transfer.client))
    if transfer.client and not any(a.first <= day <= (a.last or date.max) for a in letters):
        yield Msg(
            "Client {client} has no authorisation in force on {day}. Record it under Collateral.",
            client=transfer.client,
            day=day,
        )


def _restrictions(transfer: Transfer, position: Position) -> Iterator[Msg]:
    for restriction in position.restrictions:
        if restriction.holds_on(transfer.day) and restricts(restriction, transfer.ledger, transfer.client):
            if restriction.kind == "withdrawals" and transfer.is_money and transfer.quantity < 0:
                yield Msg("Withdrawals are restricted: {basis}", basis=restriction.basis)
            if restriction.kind == "quota" and not transfer.is_money and transfer.quantity > 0:
                yield Msg("The quota for securities is cancelled: {basis}", basis=restriction.basis)


def _withdrawal_faults(transfer: Transfer, standing: Standing, after: Position) -> Iterator[Msg]:
    before = standing.position
    value = before.funds.cash + before.funds.fx_value - after.funds.cash - after.funds.fx_value
    if value > before.funds.withdrawable or shortfall(after.funds):
        most = before.withdrawable_in_rmb() if transfer.kind == "cash" else before.funds.withdrawable
        if value > most:
            yield Msg("This takes {value}, but only {most} may be withdrawn.", value=grouped(value), most=grouped(most))
        else:
            yield Msg("This leaves the RMB reserve {amount} below the minimum.", amount=grouped(shortfall(after.funds)))
    if transfer.is_own_money and (standing.own_money or ZERO) + transfer.quantity < before.funds.minimum:
        yield Msg(
            "The firm's own money must cover the minimum reserve of {minimum}. The book knows of {own}.",
            minimum=grouped(before.funds.minimum),
            own=grouped(standing.own_money or ZERO),
        )


def _frozen_faults(transfer: Transfer, standing: Standing, after: Position) -> Iterator[Msg]:
    frozen = [
        f for f in standing.frozen if asset_key(f) == asset_key(transfer) and same_client(f.client, transfer.client)
    ]
    if quantity_of(held(after.lots, transfer)) < (quantity := -sum(f.quantity for f in frozen)):
        yield Msg(
            "{quantity} of {asset} is frozen for disposal under {notice}.",
            quantity=f"{quantity:,f}",
            asset=transfer.asset,
            notice=frozen[0].reference,
        )


def _cautions(transfer: Transfer, standing: Standing, after: LedgerFunds) -> Iterator[Msg]:
    terms = standing.position.rules.exchange
    yield from standing.cautions
    if standing.pending:
        yield Msg(
            "The figures allow for what these pending requests take out: {references}.",
            references=", ".join(t.reference for t in standing.pending),
        )
    if transfer.quantity > 0 and not transfer.is_money and idle_securities(after):
        yield Msg(
            "The cap leaves {idle} of securities idle. A deposit of {cash} would make all of it count.",
            idle=grouped(idle_securities(after)),
            cash=grouped(cash_to_unlock(after, terms)),
        )
    if transfer.quantity > 0 and shortfall(after):
        yield Msg("The ledger is still short by {amount}.", amount=grouped(shortfall(after)))


def judge(transfer: Transfer, standing: Standing) -> Judgement:
    before, needed = standing.position, ZERO
    faults = list(_restrictions(transfer, before))
    if transfer.is_money:
        faults += _money_faults(transfer, standing)
    elif transfer.quantity > 0:
        faults += _posting_faults(transfer, standing)
    try:
        if (
            transfer.quantity > 0
            and transfer.kind != "cash"
            and (unfit := list(holding_faults(transfer, before.rules)))
        ):
            raise InputError(*unfit)
        after = before.after(transfer)
        funds = after.funds
    except InputError as error:
        faults += [problem.message for problem in error.problems]
        return Judgement(transfer, before.funds, None, tuple(faults), tuple(standing.cautions))
    if transfer.quantity < 0:
        faults += _frozen_faults(transfer, standing, after)
        if transfer.is_money:
            faults += _withdrawal_faults(transfer, standing, after)
        elif funds.securities_value < before.funds.securities_value:
            # Money that is already on its way out must still be allowed to go.
            needed = after.cash_needed(to_withdraw=any(other.is_money for other in standing.pending))
            faults += (
                [Msg("This leaves a shortfall. Deposit {amount} first.", amount=grouped(needed))] if needed else []
            )
    return Judgement(transfer, before.funds, funds, tuple(faults), tuple(_cautions(transfer, standing, funds)), needed)
