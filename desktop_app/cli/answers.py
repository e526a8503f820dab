"""A checked day as JSON for programs, and as text for people."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict
from decimal import Decimal
from typing import Any

import polars as pl

from desktop_app.clearing.funds import LedgerFunds
from desktop_app.cli.common import DIFFERENCES, NO_DIFFERENCE, print_json, table_lines
from desktop_app.cli.price_answers import price_json
from desktop_app.domain.money import money_text
from desktop_app.domain.text import listed, tr
from desktop_app.reconcile.breaks import figure
from desktop_app.reconcile.causes.model import UNEXPLAINED
from desktop_app.reconcile.day import CheckedDay
from desktop_app.reports import views, wording
from desktop_app.reports.reconciliation import funds_side_by_side

_LEDGER_AMOUNTS = (
    "opening_cash",
    "pnl",
    "premium",
    "fees",
    "margin",
    "deposits",
    "withdrawals",
    "interest",
    "cash",
    "fx_value",
    "securities_value",
    "reserve",
    "minimum",
    "margin_call",
    "withdrawable",
)
_MOST_BREAKS_PRINTED = 50


def _optional_money(amount: Decimal | None) -> str | None:
    return None if amount is None else money_text(amount)


def _break_json(row: Mapping[str, Any]) -> dict[str, Any]:
    def value(side: str) -> str | None:
        found = row[f"{side}_text"] or figure(row[side], row["unit"])
        return f"{found:f}" if isinstance(found, Decimal) else found

    keys = {name: row[name] for name in ("level", "ledger", "client", "contract", "trade_id", "field")}
    sources = {name: row[name] for name in ("ours_file", "ours_row", "theirs_file", "theirs_row")}
    return {**keys, "ours": value("ours"), "theirs": value("theirs"), **sources}


def _facts_json(facts: pl.DataFrame, ledger: str) -> list[dict[str, Any]]:
    """This ledger's, and those that hold for all. A trade that moved between ledgers is listed under both."""
    own = facts.filter(pl.col("ledger").is_null() | (pl.col("ledger") == ledger))
    return (own if own.height else facts).to_dicts()


def funds_json(funds: LedgerFunds) -> dict[str, str]:
    amounts = {name: money_text(getattr(funds, name)) for name in _LEDGER_AMOUNTS}
    return {"ledger": funds.ledger, **amounts, "standing": funds.standing}


def day_json(day: CheckedDay) -> dict[str, Any]:
    difference = day.total_reserve_difference()
    return {
        "exchange": day.rules.exchange.code,
        "trading_day": str(day.rules.day),
        "verdict": day.comparison.verdict,
        "warnings": [str(warning) for warning in day.warnings],
        "not_compared": list(day.comparison.not_compared),
        "unread": day.unread,
        "files": [asdict(note) for note in day.files if note.layout],
        "other_items": [
            {"ledger": item.ledger, "client": item.client, "name": item.name, "amount": _optional_money(item.amount)}
            for item in day.inputs.theirs.other_items
        ],
        "ledgers": [
            {
                **funds_json(funds),
                "reserve_difference": _optional_money(day.reserve_difference(funds)),
                "unexplained": money_text(day.explanation.unexplained(funds.ledger)),
            }
            for funds in day.cleared.ledgers
        ],
        "breaks": [_break_json(row) for row in day.comparison.breaks.iter_rows(named=True)],
        "prices": [price_json(check) for check in day.prices],
        "causes": [
            {
                "number": number,
                "kind": cause.kind,
                "ledger": effect.ledger,
                "reserve_effect": money_text(effect.reserve),
                "clients": effect.clients,
                "explanation": wording.cause_sentence(cause, effect.ledger),
                "rule": day.rules.cite(cause.topic),
                "dispute": cause.known or None,
                "certainty": cause.how_sure,
                "facts": _facts_json(cause.every_fact, effect.ledger),
                "readings": [
                    {"kind": reading.kind, "explanation": str(reading.statement), "facts": reading.facts.to_dicts()}
                    for reading in cause.readings
                ],
                "probably": cause.probably or None,
            }
            for number, cause in enumerate(day.explanation.causes, 1)
            for effect in cause.effects
        ],
        "reserve_difference": _optional_money(difference),
        "unexplained": money_text(day.explanation.unexplained()),
        "unexplained_because": next((str(i.statement) for i in day.explanation.items if i.kind == UNEXPLAINED), None),
    }


def day_lines(day: CheckedDay) -> Iterator[str]:
    yield f"{day.rules.exchange.code} {day.rules.day}: {wording.verdict_headline(day)}"
    yield from wording.verdict_details(day)
    yield from wording.margin_calls(day)
    yield from (f"{number}. {wording.cause_sentence(item)}" for number, item in enumerate(day.explanation.items, 1))
    for table in funds_side_by_side(day):
        yield from table_lines(table)
    yield from wording.inclusions(day)
    if (breaks := day.comparison.breaks).height:
        yield from table_lines(views.table_of(breaks.head(_MOST_BREAKS_PRINTED), views.BREAKS, tr("Differences")))
        if breaks.height > _MOST_BREAKS_PRINTED:
            yield tr("{count} more; --json lists them all.", count=breaks.height - _MOST_BREAKS_PRINTED)
    if day.warnings:
        yield from ("", tr("Warnings"), *map(str, day.warnings))
    if day.unread:
        yield from ("", tr("Files not read: {names}", names=listed(day.unread)))


def print_day(day: CheckedDay, as_json: bool, **more: Any) -> int:
    """Prints the answer and gives the exit status."""
    if as_json:
        print_json(day_json(day) | more)
    else:
        print("\n".join(day_lines(day)))
    return DIFFERENCES if day.comparison.verdict == "differs" else NO_DIFFERENCE
