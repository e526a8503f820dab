"""The workings of a settlement price, and of the figure behind a break."""

import polars as pl

from desktop_app.clearing.prices.outcome import PriceCheck
from desktop_app.domain import labels
from desktop_app.domain.money import plain
from desktop_app.domain.rules import DayRules
from desktop_app.domain.text import Msg, tr
from desktop_app.reconcile.day import CheckedDay
from desktop_app.reports.document import Document
from desktop_app.reports.views import Row
from desktop_app.reports.workings.funds import funds_working
from desktop_app.reports.workings.parts import inputs, place, working
from desktop_app.reports.workings.positions import account_working, trade_working

_FORMULAS = {
    None: Msg("The files give no volume for this contract, so no method can be chosen."),
    "vwap": Msg("Turnover / (lots × multiplier), over the period that the exchange prices."),
    "median": Msg("The middle one of the best bid, the best ask and the previous settlement price."),
    "limit": Msg("The limit price, at which only one side was quoted for the last five minutes."),
    "nearest": Msg(
        "The previous settlement price, moved by the same percentage as the nearest earlier month that traded, within "
        "the price limit."
    ),
    "benchmark": Msg(
        "The previous settlement price + the change in the traded contract nearest delivery, within the price limit."
    ),
    "previous": Msg("No earlier month traded, so the previous settlement price stands."),
    "listing": Msg(
        "The product has no trades or positions, so it takes the listing price of the month that lists next."
    ),
}


def price_working(check: PriceCheck, rules: DayRules) -> Document:
    published = (tr("Published"), "" if check.published is None else check.published, place(check.origin))
    table = inputs(*check.facts, published, (tr("Reconciliation"), labels.PRICE_VERDICTS[check.verdict]))
    rule = rules.cite("adjusted_price" if check.verdict == "adjusted" else "settlement_price")
    rounding = Msg("Down to the tick, {tick}.", tick=plain(check.tick))
    result = tr("(not compared)") if check.computed is None else check.computed
    return working(
        f"{check.contract} {labels.FIELDS['settlement']}", result, _FORMULAS[check.method], [table], rounding, rule
    )


def break_working(day: CheckedDay, row: Row) -> Document | None:
    """Our side of the break. None where we have no record."""
    if row["level"] == "funds":
        return funds_working(day, row["ledger"], row["field"])
    if row["level"] == "position":
        is_ours = row["client"] and row["field"] != "overclosed"
        return account_working(day, row, row["field"].removeprefix("settled_")) if is_ours else None
    own = (
        day.cleared.trades.filter(pl.col("file") == row["ours_file"], pl.col("row") == row["ours_row"])
        if row["ours_file"]
        else None
    )
    return trade_working(day, own.row(0, named=True)) if own is not None and own.height else None
