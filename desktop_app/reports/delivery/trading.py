"""The use of quotas, the findings of the trade checks, and the price of a disputed fill."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from decimal import Decimal

from desktop_app.clearing.fill_price import AuctionLevel, continuous_price
from desktop_app.clearing.quotas import QuotaUse, last_day_to_open
from desktop_app.domain.contracts import Contract
from desktop_app.domain.labels import HELD_SIDES
from desktop_app.domain.money import plain
from desktop_app.domain.problems import InputError, origin_of
from desktop_app.domain.quotas import QUOTA_PERIODS, application_window, nearby_from, no_reuse_from
from desktop_app.domain.rules import DayRules
from desktop_app.domain.text import Msg, tr
from desktop_app.reconcile.trade_checks import TRADE_FAULTS, TradeChecks
from desktop_app.reports import views
from desktop_app.reports.document import Block, Heading, Notice, Paragraph, Part, Table, Value
from desktop_app.reports.views import Field
from desktop_app.reports.workings.parts import place

_USE_STATES = {
    "over": Msg("Over"),
    "near": Msg("Near the limit"),
    "within": Msg("Within"),
    "unknown": Msg("Enter the position limit"),
}
FINDINGS = (
    views.worded("fault", TRADE_FAULTS, Msg("Finding")),
    views.text("allowed", Msg("Limit or seat")),
    *(field for field in views.TRADES if field.key not in ("today_lots", "fees", "hedge")),
    Field("row", Msg("File and row"), lambda row: place(origin_of(row))),
)


def quota_table(uses: Iterable[QuotaUse], title: str = "") -> Table:
    def kind(use: QuotaUse) -> str:
        return (
            tr("Hedging, by default")
            if use.is_default
            else tr("Hedging")
            if use.is_hedge
            else tr("General and arbitrage")
        )

    rows: list[list[Value]] = [
        [
            u.client,
            u.contract,
            kind(u),
            str(HELD_SIDES[u.direction]),
            str(QUOTA_PERIODS[u.period]),
            u.held,
            u.used,
            u.allowed,
            str(_USE_STATES[u.state]),
        ]
        for u in uses
    ]
    return Table(
        [
            tr("Client"),
            tr("Contract"),
            tr("Kind"),
            tr("Direction"),
            tr("Period"),
            tr("Lots held"),
            tr("Used"),
            tr("Allowed"),
            tr("State"),
        ],
        rows,
        title,
    )


def window_table(contracts: Iterable[Contract], rules: DayRules) -> Table:
    """Far months, beyond the calendar, are left out."""
    rows: list[list[Value]] = []
    for contract in contracts:
        with suppress(InputError):
            regular, *nearby = (
                application_window(contract, *pair, rules.calendar)
                for pair in (("hedge", "regular"), ("hedge", "nearby"), ("arbitrage", "nearby"))
            )
            if regular:
                starts = map(rules.calendar.on_or_after, (nearby_from(contract), no_reuse_from(contract)))
                rows.append(
                    [
                        contract.code,
                        regular[1],
                        *(f"{w[0]} – {w[1]}" for w in nearby if w),
                        *starts,
                        last_day_to_open(contract, rules),
                    ]
                )
    headings = [
        tr("Contract"),
        tr("Regular: apply by"),
        tr("Nearby hedging: apply"),
        tr("Nearby arbitrage: apply"),
        tr("Nearby from"),
        tr("No reuse from"),
        tr("Last day to open"),
    ]
    return Table(headings, rows, tr("Quota calendar"))


def rule_check_parts(checks: TradeChecks, uses: Sequence[QuotaUse], alerts: Sequence[Msg]) -> list[Part]:
    """For the reconciliation report."""
    found: list[Block] = (
        [views.table_of(checks.findings, FINDINGS)]
        if checks.findings.height
        else [Paragraph(tr("No trade breaks a rule that could be checked."))]
    )
    parts = [
        Part(
            tr("Trade checks"),
            [Heading(tr("Trade checks")), *found, *(Paragraph(str(gap)) for gap in checks.gaps)],
            runs_on=True,
        )
    ]
    if uses or alerts:
        blocks: list[Block] = [
            Heading(tr("Quotas")),
            *(Paragraph(str(alert)) for alert in alerts),
            *([quota_table(uses)] if uses else []),
        ]
        parts.append(Part(tr("Quotas"), blocks, runs_on=True))
    return parts


def _outcome(price: Decimal, lowest: Decimal | None, highest: Decimal | None) -> Notice:
    if lowest is None or highest is None:
        return Notice(tr("These orders do not match, so the rules give no trade."))
    given = plain(lowest) if lowest == highest else f"{plain(lowest)} – {plain(highest)}"
    if lowest <= price <= highest:
        return Notice(tr("The rules give {given}. The fill at {price} keeps to that.", given=given, price=plain(price)))
    return Notice(tr("The rules give {given}, but the fill was at {price}.", given=given, price=plain(price)))


def continuous_blocks(price: Decimal, bid: Decimal, ask: Decimal, last: Decimal) -> list[Block]:
    given = continuous_price(bid, ask, last)
    rule = Paragraph(tr("A trade is made at the middle one of the bid, the ask and the last price."))
    return [_outcome(price, given, given), rule, Table([tr("Bid"), tr("Ask"), tr("Last price")], [[bid, ask, last]])]


def auction_blocks(price: Decimal, levels: Sequence[AuctionLevel]) -> list[Block]:
    possible = [level.price for level in levels if level.is_possible]
    rule = Paragraph(
        tr(
            "A call auction takes the price that fills the most lots, and all better orders. Where several do, the "
            "rule does not choose."
        )
    )
    rows: list[list[Value]] = [[level.price, level.bid, level.asked, min(level.bid, level.asked)] for level in levels]
    table = Table(
        [tr("Price"), tr("Bid at or above"), tr("Asked at or below"), tr("Lots filled")],
        rows,
        strong_rows=frozenset(i for i, level in enumerate(levels) if level.is_possible),
    )
    return [_outcome(price, min(possible, default=None), max(possible, default=None)), rule, table]
