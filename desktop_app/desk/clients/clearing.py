"""Clears the firm's own clients, day after day, from the days that are in the book."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta

import polars as pl
from sqlalchemy import select
from sqlalchemy.orm import Session

from desktop_app.book import days
from desktop_app.book.client_days import current_client_day, last_client_day
from desktop_app.book.models import ClientDay, Membership
from desktop_app.book.records import get_record, put_record
from desktop_app.clearing.clients.exchange_day import clear_for_clients
from desktop_app.clearing.clients.funds import ClientsDay, CoverCheck, client_funds, cover_check, risk_degree
from desktop_app.desk.clients.registers import (
    ACCOUNT_LINKS,
    BANK_BALANCES,
    CLIENT_ACCOUNTS,
    CLIENT_CASH,
    CLIENT_RATES,
    TEMPLATE_CHANGES,
)
from desktop_app.desk.days.history import require_unrestated, up_to_date
from desktop_app.desk.days.restatements import outdating
from desktop_app.desk.desk import Desk, put_setting, setting
from desktop_app.desk.registers.rows import registered
from desktop_app.desk.system.progress import Progress, silent
from desktop_app.domain.clients import ClientAccount, ClientRate
from desktop_app.domain.codes import code_key
from desktop_app.domain.money import ZERO, to_fen
from desktop_app.domain.problems import InputError, Problem
from desktop_app.domain.terms import EXCHANGES
from desktop_app.domain.text import Msg
from desktop_app.reconcile.causes.model import named
from desktop_app.reconcile.day import CheckedDay
from desktop_app.reports.clients.statements import cover_headline

_CLEARS_CLIENTS = "clears_clients"
# The registers of the whole firm belong to no exchange.
_FIRM = ""


def clears_clients(desk: Desk) -> bool:
    with desk.reading() as session:
        return bool(setting(session, _CLEARS_CLIENTS))


def switch_clients(desk: Desk, is_on: bool) -> None:
    with desk.writing("administrator") as session:
        put_setting(session, _CLEARS_CLIENTS, "yes" if is_on else "")
        desk.record(
            session,
            "setting",
            Msg("Client clearing is switched on.") if is_on else Msg("Client clearing is switched off."),
        )


def client_accounts_on(session: Session, day: date) -> list[ClientAccount]:
    return [account for account in registered(session, _FIRM, CLIENT_ACCOUNTS) if account.first <= day]


def _terms(
    session: Session, accounts: Iterable[ClientAccount], day: date
) -> dict[str, tuple[tuple[ClientRate, ...], ...]]:
    rows: dict[str, tuple[ClientRate, ...]] = defaultdict(tuple)
    for rate in registered(session, _FIRM, CLIENT_RATES):
        rows[code_key(rate.template)] += (rate,) if rate.first <= day else ()
    changes = sorted((c for c in registered(session, _FIRM, TEMPLATE_CHANGES) if c.first <= day), key=lambda c: c.first)
    changed = {change.account: change.template for change in changes}
    terms: dict[str, tuple[tuple[ClientRate, ...], ...]] = {}
    for account in accounts:
        template = changed.get(account.account, account.template)
        if template and not rows.get(code_key(template)):
            raise InputError(
                Msg(
                    "Template {template} of account {account} has no rates on {day}.",
                    template=template,
                    account=account.account,
                    day=day,
                )
            )
        terms[account.account] = (rows.get(code_key(account.account), ()), rows.get(code_key(template or ""), ()))
    return terms


def _owed_adjustments(checked: CheckedDay) -> Iterator[Problem]:
    for cause in (item.cause for item in checked.adopted if item.cause.kind in ("opening_cash", "opening_position")):
        message = Msg(
            "{exchange} {day} opened otherwise than the day before closed, and no client's cash has been changed for "
            "that. If it is a client's money, enter it as a client cash item. {cause}",
            exchange=checked.rules.exchange.code,
            day=checked.rules.day,
            cause=cause.statement,
        )
        yield Problem(message)


def _clear_day(desk: Desk, session: Session, day: date, before: ClientsDay | None) -> ClientsDay:
    accounts = client_accounts_on(session, day)
    terms, records, at_exchanges = _terms(session, accounts, day), {}, ZERO
    memberships = session.scalars(select(Membership).order_by(Membership.exchange)).all()
    for membership in memberships:
        exchange = membership.exchange
        links = [
            x
            for x in registered(session, exchange, ACCOUNT_LINKS)
            if x.first <= day <= (x.last or date.max) and x.account in terms
        ]
        if not links and not any((ledger.first_day or date.max) <= day for ledger in membership.ledgers):
            continue
        checked = days.load(session, up_to_date(session, exchange, day))
        if faults := checked.impossible_records:
            message = Msg(
                "Clients cannot be cleared on records that cannot be right. Import {exchange} {day} again with mended "
                "files, or correct its causes.",
                exchange=exchange,
                day=day,
            )
            raise InputError(message, *faults)
        lots = before.exchanges[exchange].lots if before and exchange in before.exchanges else None
        records[exchange] = clear_for_clients(checked.inputs, checked.cleared, checked.rules, links, terms, lots)
        records[exchange] = replace(
            records[exchange], warnings=(*records[exchange].warnings, *_owed_adjustments(checked))
        )
        at_exchanges += sum(funds.cash for funds in checked.cleared.ledgers if funds.kind != "non_ff")
    cash = registered(session, _FIRM, CLIENT_CASH, day, day)
    opening = dict(before.funds.select("account", "cash").iter_rows()) if before else {}
    funds = client_funds(
        accounts, opening, records.values(), cash, desk.rules(session, memberships[0].exchange, day).exchange
    )
    return ClientsDay(day, funds, records, tuple(cash), at_exchanges)


def require_none_restated(session: Session, last: date) -> None:
    for exchange in EXCHANGES:
        for found in outdating(session, exchange, last):
            require_unrestated(session, exchange, found.day)


def clients_day(session: Session, day: date) -> ClientsDay | None:
    """None unless it still stands. It falls with any exchange's day, up to it, that waits to be cleared again."""
    row = current_client_day(session, day)
    if row is None or any(outdating(session, exchange, day) for exchange in EXCHANGES):
        return None
    return get_record(session, row.results, ClientsDay)


def clear_clients_through(desk: Desk, last: date, progress: Progress = silent) -> list[date]:
    """Every day up to `last` that is not yet cleared or no longer stands. Each is one transaction."""
    with desk.reading() as session:
        calendar, done = desk.reference(session).calendar, last_client_day(session)
        first = min((account.first for account in client_accounts_on(session, last)), default=None)
        if first is None:
            raise InputError(Msg("No client account is open on {day}.", day=last))
        require_none_restated(session, last)
        before = clients_day(session, done) if done else None
    waiting = calendar.between(done + timedelta(days=1) if done else first, last)
    for index, day in enumerate(waiting):
        progress(Msg("Clearing the clients for {day}", day=day), 100 * index // len(waiting))
        with desk.writing() as session:
            before = _clear_day(desk, session, day, before)
            session.add(
                ClientDay(
                    trading_day=day,
                    is_current=True,
                    author=desk.user,
                    created_at=desk.now(),
                    results=put_record(session, before),
                )
            )
            desk.record(
                session,
                "clients",
                Msg("Cleared {count} client accounts for {day}.", count=before.funds.height, day=day),
            )
    return waiting


@dataclass(frozen=True)
class ClientsView:
    # With each account's `name` and `risk`, in hundredths of a percent, the riskiest first.
    funds: pl.DataFrame
    cover: CoverCheck
    notes: Sequence[Msg]


def load_clients(desk: Desk, day: date) -> ClientsView | None:
    with desk.reading() as session:
        if (cleared := clients_day(session, day)) is None:
            return None
        names = {account.account: account.name for account in client_accounts_on(session, day)}
        cover = cover_check(cleared, registered(session, _FIRM, BANK_BALANCES, day, day))
    degrees = (risk_degree(*pair) for pair in cleared.funds.select("margin", "equity").iter_rows())
    funds = cleared.funds.with_columns(
        name=pl.Series([names[code] for code in cleared.funds["account"]], dtype=pl.String),
        risk=pl.Series([None if degree is None else to_fen(degree) for degree in degrees], dtype=pl.Int64),
    )
    notes = [problem.message for records in cleared.exchanges.values() for problem in records.warnings]
    for exchange, records in cleared.exchanges.items():
        if records.unlinked:
            notes.append(
                Msg(
                    "These trading codes at {exchange} belong to no account: {codes}.",
                    exchange=exchange,
                    codes=named(records.unlinked),
                )
            )
    return ClientsView(funds.sort("risk", descending=True, maintain_order=True), cover, notes)


def client_duties(desk: Desk, day: date) -> Iterator[Msg]:
    view = load_clients(desk, day)
    if view is None:
        yield Msg("The clients are not yet cleared for {day}.", day=day)
        return
    if called := view.funds.filter(pl.col("call") > 0).height:
        yield Msg("Clients with a margin call: {count}.", count=called)
    if view.cover.verdict != "covered":
        yield cover_headline(view.cover)
