"""A client's statement for a day or a month, and its margin call."""

from collections.abc import Iterable, Sequence
from datetime import datetime

import polars as pl

from desktop_app.clearing.clients.funds import CLIENT_FLOWS, ClientsDay, CoverCheck, risk_degree
from desktop_app.domain.capitals import in_capitals
from desktop_app.domain.clients import CLIENT_KINDS, ClientAccount
from desktop_app.domain.money import from_fen, grouped
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg, tr
from desktop_app.reports.clients.sections import Sections
from desktop_app.reports.document import (
    Block,
    Document,
    Facts,
    Issuer,
    Notice,
    Paragraph,
    Part,
    Table,
    Value,
    with_totals,
)
from desktop_app.reports.statements.common import signatures
from desktop_app.reports.views import Row
from desktop_app.reports.wording import moment

CLIENT_FIGURES = {
    "opening_cash": Msg("Balance brought forward"),
    "deposits": Msg("Deposits"),
    "withdrawals": Msg("Withdrawals"),
    "closed_pnl": Msg("Closed P&L"),
    "open_pnl": Msg("Open P&L"),
    "settled_pnl": Msg("Exercise and delivery P&L"),
    "premium_in": Msg("Premium received"),
    "premium_out": Msg("Premium paid"),
    "trade_fees": Msg("Transaction fee"),
    "settled_fees": Msg("Exercise or delivery fee"),
    "other_fees": Msg("Other fee"),
    "interest": Msg("Interest"),
    "cash": Msg("Balance carried forward"),
    "pledged": Msg("Collateral counted"),
    "equity": Msg("Client equity"),
    "margin": Msg("Margin occupied"),
    "long_value": Msg("Long options at market"),
    "short_value": Msg("Short options at market"),
    "market_equity": Msg("Equity at market"),
    "available": Msg("Funds available"),
    "call": Msg("Margin call"),
}
_ACROSS = 3


def cover_headline(cover: CoverCheck) -> Msg:
    amount = grouped(abs(cover.surplus))
    if cover.verdict == "covered":
        return Msg("Client equity is covered, with {amount} to spare.", amount=amount)
    if cover.verdict == "short":
        return Msg("Client equity is NOT covered: {amount} is lacking.", amount=amount)
    if cover.surplus < 0:
        return Msg("Cover is not shown: {amount} must be at the banks, and no balance is entered.", amount=amount)
    return Msg("Cover is not shown: some trading codes belong to no account.")


def cover_table(cover: CoverCheck) -> Table:
    rows: list[list[Value]] = [
        [tr("Cash at the exchanges"), cover.at_exchanges],
        [tr("Clients' collateral"), cover.pledged],
        [tr("Bank balances"), cover.at_banks],
        [tr("Client equity, leaving out debts"), -cover.owed],
    ]
    return with_totals([tr("Item"), tr("Amount (RMB)")], rows, [1])


def _risk_text(funds: Row) -> str:
    degree = risk_degree(funds["margin"], funds["equity"])
    return tr("No equity") if degree is None else f"{degree}%"


class ClientDocuments:
    """For the days of one statement: one day, or a month so far."""

    def __init__(
        self,
        issuer: Issuer,
        cleared: Sequence[ClientsDay],
        accounts: Iterable[ClientAccount],
        notices: Sequence[str] = (),
    ) -> None:
        self._issuer, self._notices, self._sections = issuer, notices, Sections(cleared)
        self._accounts = {account.account: account for account in accounts}
        self._first, self._last = cleared[0].day, cleared[-1].day
        balances = [name for name in CLIENT_FIGURES if name not in (*CLIENT_FLOWS, "opening_cash")]
        funds = pl.concat([day.funds for day in cleared]).group_by("account", maintain_order=True)
        summed = funds.agg(pl.first("opening_cash"), pl.sum(*CLIENT_FLOWS), pl.last(*balances))
        self.funds = {row["account"]: row for row in summed.iter_rows(named=True)}

    def _facts(self, account: str) -> Facts:
        if account not in self.funds:
            raise InputError(Msg("Account {account} was not cleared on {day}.", account=account, day=self._last))
        client = self._accounts[account]
        period: Value = self._last if self._first == self._last else f"{self._first} – {self._last}"
        return Facts(
            [
                (tr("Member"), self._issuer.firm),
                (tr("Client's account"), account),
                (tr("Client's name"), client.name),
                (tr("Kind"), str(CLIENT_KINDS[client.kind])),
                (tr("Trading day"), period),
                (tr("Currency"), tr("RMB yuan")),
            ]
        )

    def _summary(self, account: str) -> Table:
        funds = self.funds[account]
        pairs: list[tuple[Value, Value]] = [(str(name), from_fen(funds[key])) for key, name in CLIENT_FIGURES.items()]
        pairs.insert(-1, (tr("Risk degree"), _risk_text(funds)))
        height = -(-len(pairs) // _ACROSS)
        pairs += [(None, None)] * (height * _ACROSS - len(pairs))
        rows = [[cell for pair in pairs[index::height] for cell in pair] for index in range(height)]
        return Table([tr("Item"), tr("Amount (RMB)")] * _ACROSS, rows, tr("Account summary"))

    def statement(self, account: str, title: str) -> Document:
        parts = [
            Part(tr("Account summary"), [self._facts(account), *map(Notice, self._notices), self._summary(account)])
        ]
        parts += [Part(table.title, [table], runs_on=True) for table in self._sections.tables(account)]
        return Document(title, parts, self._issuer, landscape=True)

    def margin_notice(self, account: str, due: datetime) -> Document:
        facts, funds = self._facts(account), self.funds[account]
        if not funds["call"]:
            raise InputError(Msg("Account {account} has no margin call.", account=account))
        call = from_fen(funds["call"])
        rows: list[list[Value]] = [
            [str(CLIENT_FIGURES[key]), from_fen(funds[key])] for key in ("equity", "margin", "available")
        ]
        rows += [[tr("Minimum reserve"), minimum]] if (minimum := self._accounts[account].minimum) else []
        rows += [[tr("Risk degree"), _risk_text(funds)], [tr("Margin call"), call]]
        words = tr(
            "After the clearing of {day}, your account is short of margin. Please pay in {amount} ({capitals}), or "
            "reduce your positions, before {due} Beijing time. Otherwise we may close positions under our agreement "
            "with you.",
            day=self._last,
            amount=grouped(call),
            capitals=in_capitals(call),
            due=moment(due),
        )
        blocks: list[Block] = [
            facts,
            Paragraph(words),
            Table([tr("Item"), tr("Amount (RMB)")], rows, strong_rows=frozenset({len(rows) - 1})),
            signatures(),
        ]
        return Document(tr("Margin Call Notice"), [Part(account, blocks)], self._issuer)
