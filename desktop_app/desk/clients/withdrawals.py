"""Whether a client may draw money out (INE Clearing Rules Art. 45)."""

from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal

from sqlalchemy import select
from sqlalchemy.orm import Session

from desktop_app.book.models import ClientDay
from desktop_app.book.records import get_record
from desktop_app.clearing.clients.funds import ClientsDay
from desktop_app.clearing.treasury.lots import same_client
from desktop_app.domain.clients import AccountLink, ClientAccount, ClientCash
from desktop_app.domain.money import ZERO, from_fen, grouped
from desktop_app.domain.text import Msg
from desktop_app.domain.treasury import Restriction


def restricted(item: ClientCash, links: Sequence[AccountLink], restrictions: Sequence[Restriction]) -> Iterator[Msg]:
    """A restriction on a whole ledger binds the firm, and reaches only an account that is that ledger."""
    own = [link for link in links if link.account == item.account and link.first <= item.day <= (link.last or date.max)]
    for restriction in (r for r in restrictions if r.kind == "withdrawals" and r.holds_on(item.day)):
        codes = [item.account, *(link.client for link in own if link.client)]
        is_named = restriction.client and any(same_client(code, restriction.client) for code in codes)
        if is_named or (not restriction.client and any(link.ledger == restriction.ledger for link in own)):
            yield Msg(
                "Withdrawals of account {account} are restricted: {basis}",
                account=item.account,
                basis=restriction.basis,
            )


class ClientMeans:
    """What each account had free at its last clearing, with its cash items since."""

    def __init__(self, session: Session, accounts: Sequence[ClientAccount], cash: Sequence[ClientCash]) -> None:
        self._session, self._cash = session, cash
        self._accounts = {account.account: account for account in accounts}
        self._cleared: dict[date, list[ClientsDay | None]] = {}

    def _cleared_by(self, day: date) -> list[ClientsDay | None]:
        """The last clearing that stands. One that has gone out of date since still knows the margin, so it follows."""
        if day not in self._cleared:
            query = select(ClientDay.results).where(ClientDay.trading_day <= day)
            query = query.order_by(ClientDay.trading_day.desc(), ClientDay.id.desc()).limit(1)
            keys = dict.fromkeys(map(self._session.scalar, (query.where(ClientDay.is_current), query)))
            self._cleared[day] = [get_record(self._session, key, ClientsDay) if key else None for key in keys]
        return self._cleared[day]

    def _free(self, code: str, cleared: ClientsDay | None) -> Decimal:
        """Before that day's own cash items. Collateral can bear margin, but cannot be drawn as cash."""
        account = self._accounts[code]
        row = next(cleared.funds.filter(account=code).iter_rows(named=True), None) if cleared else None
        free = account.opening_cash if row is None else from_fen(min(row["available"], row["cash"]))
        counted = [item for item in cleared.cash if item.account == code] if cleared and row else []
        return free - (account.minimum or ZERO) - sum(map(_signed, counted), ZERO)

    def _left_after(self, item: ClientCash, day: date, cleared: ClientsDay | None) -> tuple[Decimal, ClientsDay | None]:
        """On `day`, which is the item's own or later. No clearing has the item yet."""
        cleared = cleared if cleared and cleared.day >= self._accounts[item.account].first else None
        first = cleared.day if cleared else date.min
        since = (c for c in self._cash if c.account == item.account and first <= c.day <= day)
        free = self._free(item.account, cleared) - (item.amount if item.day < first else ZERO)
        return sum(map(_signed, since), free), cleared

    def overdrawn(self, item: ClientCash) -> Iterator[Msg]:
        """`item` is already among the cash items. What is drawn on a later day must still be there."""
        drawn_on = {
            c.day for c in self._cash if (c.account, c.kind) == (item.account, "withdrawal") and c.day >= item.day
        }
        left, cleared = min(
            (self._left_after(item, day, cleared) for day in sorted(drawn_on) for cleared in self._cleared_by(day)),
            key=lambda pair: pair[0],
        )
        if left < 0:
            yield Msg(
                "Account {account} may draw only {most} on {day}, by {basis}. If it has gained since, clear the "
                "clients first.",
                account=item.account,
                most=grouped(max(left + item.amount, ZERO)),
                day=item.day,
                basis=Msg("its clearing of {day} and its cash since", day=cleared.day)
                if cleared
                else Msg("its opening cash and its cash since, as the clients are not yet cleared"),
            )


def _signed(item: ClientCash) -> Decimal:
    return item.amount if item.kind in ("deposit", "interest") else -item.amount
