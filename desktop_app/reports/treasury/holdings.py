"""What a ledger holds, and how much of it may leave."""

from collections.abc import Iterable
from datetime import date, timedelta

from desktop_app.clearing.collateral import ValuedHolding
from desktop_app.clearing.funds import LedgerFunds
from desktop_app.clearing.treasury.judging import Standing, drops_out_on
from desktop_app.clearing.treasury.lots import asset_key, same_client
from desktop_app.clearing.treasury.projection import cash_to_unlock, idle_securities
from desktop_app.domain.labels import COLLATERAL_KINDS, FIELDS
from desktop_app.domain.money import grouped, percent, plain
from desktop_app.domain.terms import ExchangeTerms
from desktop_app.domain.text import tr
from desktop_app.reports.document import Block, Document, Paragraph, Table, Value
from desktop_app.reports.workings.parts import exact, place, summed, working


def holdings_table(holdings: Iterable[ValuedHolding], title: str = "") -> Table:
    rows: list[list[Value]] = [
        [
            h.ledger,
            h.client,
            str(COLLATERAL_KINDS[h.kind]),
            h.asset,
            h.quantity,
            valued.price,
            percent(h.ratio),
            valued.value,
            h.maturity,
        ]
        for valued in holdings
        for h in [valued.holding]
    ]
    headings = [
        tr("Ledger"),
        tr("Client"),
        tr("Kind"),
        tr("Asset"),
        tr("Quantity"),
        tr("Benchmark price"),
        tr("Share counted"),
        tr("Value after haircut"),
        tr("Maturity"),
    ]
    return Table(headings, rows, title)


def register_table(standings: Iterable[Standing]) -> Table:
    """One row for each lot of each ledger, in order."""
    lots = [(standing, lot) for standing in standings for lot in standing.projection.lots]
    table = holdings_table(standing.projection.value_of_lot(lot) for standing, lot in lots)
    rows = []
    for row, (standing, lot) in zip(table.rows, lots, strict=True):
        holding, ends = lot.holding, [lot.valid_until + timedelta(days=1)] if lot.valid_until else []
        ends += [drops_out_on(holding.maturity, standing.projection.rules.calendar)] if holding.maturity else []
        frozen = [
            -f.quantity
            for f in standing.frozen
            if asset_key(f) == asset_key(holding) and same_client(f.client, holding.client)
        ]
        rows.append([*row, str(min(ends, default="")), min(sum(frozen), holding.quantity) or None])
    return Table([*table.headings, tr("Stops counting on"), tr("Frozen")], rows)


def cap_sentence(funds: LedgerFunds, terms: ExchangeTerms) -> str:
    facts = {"ledger": funds.ledger, "counted": grouped(funds.securities_value), "times": plain(terms.cash_multiplier)}
    if not idle_securities(funds):
        return tr("Ledger {ledger}: securities count for {counted}. The {times}× cap leaves none idle.", **facts)
    return tr(
        "Ledger {ledger}: securities count for {counted}. The {times}× cap leaves {idle} idle, which a deposit of "
        "{cash} would unlock.",
        idle=grouped(idle_securities(funds)),
        cash=grouped(cash_to_unlock(funds, terms)),
        **facts,
    )


def withdrawable_working(standing: Standing, closed_on: date) -> Document:
    projection = standing.projection
    funds, rules = projection.funds, projection.rules
    cover = min(funds.securities_value, funds.margin * rules.exchange.withdrawal_cover)
    rows: list[list[Value]] = [[tr("Cash carried from the close of {day}", day=closed_on), projection.opening.cash]]
    trading = projection.trading
    changes = (("pnl", trading["pnl"]), ("premium", trading["premium"]), ("fees", -trading["fees"]))
    rows += [[str(FIELDS[name]), amount] for name, amount in changes if amount]
    rows += [
        [place(item.origin), item.amount if item.kind in ("deposit", "interest") else -item.amount]
        for item in projection.cash
    ]
    rows += [
        [str(FIELDS["fx_value"]), funds.fx_value],
        [str(FIELDS["margin"]), -funds.margin],
        [tr("Securities, up to {share} of the margin", share=percent(rules.exchange.withdrawal_cover)), exact(cover)],
        [str(FIELDS["minimum"]), -funds.minimum],
    ]
    blocks: list[Block] = [summed([tr("Item"), tr("Amount (RMB)")], rows)]
    if restriction := standing.restriction:
        blocks.append(Paragraph(tr("Withdrawals are restricted: {basis}", basis=restriction.basis)))
    elif standing.bar:
        blocks.append(Paragraph(str(standing.bar)))
    else:
        if standing.limit is not None:
            blocks.append(
                Paragraph(
                    tr("The exchange has set a limit, of which {amount} is left.", amount=grouped(standing.limit))
                )
            )
        if standing.withdrawable < standing.most_value:
            amount = grouped(standing.withdrawable)
            blocks.append(Paragraph(tr("Only {amount} may leave in RMB without bringing a call.", amount=amount)))
    blocks += (Paragraph(str(caution)) for caution in standing.cautions)
    formula = tr(
        "The last close, cleared again for {day} at unchanged prices, with the journal's movements since and the "
        "pending ones that take something out.",
        day=rules.day,
    )
    return working(
        f"{FIELDS['withdrawable']} {funds.ledger}",
        funds.withdrawable,
        formula,
        blocks,
        tr("Rounded down to the fen, and never below zero."),
        rules.cite("withdrawal"),
    )
