"""Changes to the rule tables. Each has an effective date and a reason, and leaves the past as it was."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import MISSING, dataclass, fields
from datetime import date, time
from decimal import Decimal
from functools import cache
from typing import Annotated, Any, Literal, get_args, get_origin, get_type_hints

from sqlalchemy.orm import Session

from desktop_app.book import days
from desktop_app.book.models import RuleChange
from desktop_app.clearing.market import Market
from desktop_app.clearing.rate_checks import RateCheck, check_rates
from desktop_app.desk.days.clearing import clear_again
from desktop_app.desk.desk import Desk, require_reason
from desktop_app.desk.firm.proposals import writing_rates
from desktop_app.domain import cells
from desktop_app.domain.calendar import clock_text
from desktop_app.domain.codes import code_key
from desktop_app.domain.labels.terms import CODE_EXAMPLES, TABLE_NAMES, TERM_EXAMPLES, TERM_NAMES
from desktop_app.domain.money import ZERO, plain
from desktop_app.domain.problems import InputError, Problem, refuse_if_any
from desktop_app.domain.reference import ALWAYS, Entry, Reference, days_in_year, typed_value
from desktop_app.domain.rules import DayRules
from desktop_app.domain.terms import EXCHANGES, TERMS
from desktop_app.domain.text import Msg
from desktop_app.reconcile.day import CheckedDay

_NOTED_CELLS = {
    "share": cells.SHARE,
    "amount": cells.UNSIGNED_MONEY,
    "per_lot": cells.PER_LOT,
    "positive": cells.PRICE,
    "count": cells.Number(0, 6, positive=True),
    "days": cells.Number(0, 2, positive=True),
}
_CODE_PATTERNS = {
    "product": "[A-Za-z]{1,4}(_o)?",
    "calendar": "20[0-9]{2}",
    "client": f"({'|'.join(EXCHANGES)})-[0-9A-Za-z_-]+",
}


@dataclass(frozen=True)
class TermField:
    name: str
    choices: tuple[str, ...]
    is_required: bool
    may_be_blank: bool
    default: str
    kind: Any


@dataclass(frozen=True)
class Term:
    field: TermField
    value: str
    # None where no entry sets it.
    entry: Entry | None


@cache
def term_fields(table: str) -> dict[str, TermField]:
    terms, hints = {}, get_type_hints(TERMS[table], include_extras=True)
    for item in fields(TERMS[table])[1:]:
        kind = hints[item.name]
        if is_optional := type(None) in get_args(kind):
            kind = get_args(kind)[0]
        choices = get_args(kind) if get_origin(kind) is Literal else ("no", "yes") if kind is bool else ()
        is_required = item.default is MISSING and item.default_factory is MISSING
        default = "" if item.default in (MISSING, None) else "no" if item.default is False else str(item.default)
        terms[item.name] = TermField(
            item.name, choices, is_required, is_optional or not (is_required or default), default, kind
        )
    return terms


def terms_in_force(reference: Reference, table: str, code: str, day: date) -> list[Term]:
    entries = reference.in_force(table, code, day)
    return [
        Term(field, entries[name].values[name] if name in entries else field.default, entries.get(name))
        for name, field in term_fields(table).items()
    ]


def _checked_text(field: TermField, text: str, code: str) -> str:
    """The value as the tables hold it."""
    text = text.strip() if field.name.endswith(("_zh", "_en")) else cells.tidy(text)
    if not text:
        if not field.may_be_blank:
            raise cells.CellError(Msg("This cannot be blank."))
        return text
    if field.choices and text not in field.choices:
        raise cells.CellError(Msg("Expected one of: {choices}.", choices=", ".join(field.choices)))
    if get_origin(field.kind) is Annotated:
        cell = _NOTED_CELLS[get_args(field.kind)[1]]
        return plain(Decimal(cell.value(cell.parse(text))))
    if field.kind is date:
        return str(cells.DAY.parse(text))
    if field.kind is time:
        return clock_text(cells.CLOCK.parse(text))[:5]
    try:
        days_in_year(int(code), text) if field.name in ("closed", "no_night") else typed_value(text, field.kind)
    except ValueError:
        raise cells.CellError(Msg("Write it like {example}.", example=TERM_EXAMPLES[field.name])) from None
    return text


def _spelling(reference: Reference, table: str, code: str) -> str:
    code = cells.tidy(code)
    if table == "client":
        exchange, _, client = code.partition("-")
        code = f"{exchange.upper()}-{code_key(client) if client else ''}"
    if known := next((known for known in reference.codes(table) if known.lower() == code.lower()), None):
        return known
    if table in ("rate", "contract"):
        match = re.fullmatch("([A-Za-z_]+)([0-9]{2}(?:0[1-9]|1[0-2]))?", code)
        product = match and reference.product(match[1], date.max)
        if match and product and (match[2] or table == "rate"):
            return product.code + (match[2] or "")
    elif table in _CODE_PATTERNS and re.fullmatch(_CODE_PATTERNS[table], code):
        return code
    raise InputError(Problem(Msg("Write it like {example}.", example=CODE_EXAMPLES[table]), value=code))


def _exchanges_touched(reference: Reference, table: str, code: str) -> Sequence[str]:
    if table == "calendar":
        return EXCHANGES
    product = (
        reference.product(code.rstrip("0123456789"), date.max) if table in ("product", "rate", "contract") else None
    )
    return [product.exchange] if product else [code.partition("-")[0]]


def _require_whole(reference: Reference, table: str, code: str, values: Mapping[str, str], effective: date) -> None:
    known = reference.in_force(table, code, effective).keys() | values.keys()
    missing = (name for name, field in term_fields(table).items() if field.is_required and name not in known)
    refuse_if_any(
        Problem(Msg("{term}: {fault}", term=TERM_NAMES[name], fault=Msg("This cannot be blank."))) for name in missing
    )
    kind = values.get("kind")
    if kind and (kind == "future_option") != code.endswith("_o"):
        raise InputError(Msg("An option on a future, and nothing else, is named after its future with _o, like sc_o."))
    if kind == "future_option" and reference.product(code.removesuffix("_o"), effective) is None:
        raise InputError(Msg("Add the future before its option."))


def _change(
    desk: Desk, session: Session, table: str, code: str, values: Mapping[str, str], effective: date, reason: str
) -> None:
    reference = desk.reference(session)
    code, texts, problems = _spelling(reference, table, code), {}, []
    for name, text in values.items():
        try:
            texts[name] = _checked_text(term_fields(table)[name], text, code)
        except cells.CellError as error:
            problems.append(Problem(Msg("{term}: {fault}", term=TERM_NAMES[name], fault=error.message), value=text))
    refuse_if_any(problems)
    if not texts:
        raise InputError(Msg("Nothing was changed."))
    # A year's holidays are one fact, whenever they are entered. Deadlines and last days look into the next year.
    stale_from = date(int(code) - 1, 12, 1) if table == "calendar" else effective
    effective = ALWAYS if table == "calendar" else effective
    _require_whole(reference, table, code, texts, effective)
    session.add(
        RuleChange(
            table=table,
            code=code,
            values=texts,
            effective=effective,
            author=desk.user,
            created_at=desk.now(),
            reason=reason,
        )
    )
    for exchange in _exchanges_touched(desk.reference(session), table, code):
        days.mark_stale(session, exchange, stale_from, passing_signed=table == "calendar")
    summary = Msg(
        "Changed the rules: {table} {code}, from {day}: {values}. {reason}",
        table=TABLE_NAMES[table],
        code=code,
        day=date(int(code), 1, 1) if table == "calendar" else effective,
        values=", ".join(f"{name}={text}" for name, text in texts.items()),
        reason=reason,
    )
    desk.record(session, "rules", summary)


def change_rule(desk: Desk, table: str, code: str, values: Mapping[str, str], effective: date, reason: str) -> None:
    """Adds or changes one code's terms. Days already cleared from `effective` on go out of date."""
    with writing_rates(
        desk, "change_rule", table=table, code=code, values=values, effective=effective, reason=reason
    ) as session:
        _change(desk, session, table, code, values, effective, require_reason(reason))


def is_news(check: RateCheck) -> bool:
    """Whether a published rate is not the one that the rule tables expect."""
    is_tables = check.expected is not None and check.expected.source == "table"
    return is_tables and check.state == "unexpected" and check.used.source == "published"


def _as_terms(check: RateCheck, rules: DayRules, market: Market) -> dict[str, Decimal]:
    figures, is_hedger = check.used.figures(check.part), check.hedge == "hedge"
    if check.part == "margin":
        return {"hedge_margin" if is_hedger else "margin": max(figures[:2])}
    if check.part == "delivery":
        return {"delivery_rate": figures[0], "delivery_per_lot": figures[1]}
    contract = rules.contract(check.contract)
    general, own = (market.rate(contract, flag, "fee").figures("fee")[:2] for flag in ("spec", check.hedge))
    terms = {"fee_rate": general[0], "fee_per_lot": general[1]}
    if check.part == "close_today" and any(own):
        terms["close_today_times"] = round(sum(figures, ZERO) / sum(own), 6)
    elif is_hedger and any(general):
        terms["hedge_fee_share"] = min(round(sum(own, ZERO) / sum(general), 6), Decimal(1))
    return terms


def expect_rates(desk: Desk, day: CheckedDay, reason: str) -> None:
    """Takes the day's published rates into the rule tables, for each contract whose rates were not as expected."""
    rules = day.rules
    changes: dict[str, dict[str, str]] = defaultdict(dict)
    for check in filter(is_news, check_rates(day.cleared, day.market)):
        terms = _as_terms(check, rules, day.market)
        changes[rules.contract(check.contract).series] |= {name: plain(value) for name, value in terms.items()}
    change_rates(desk, rules.exchange.code, rules.day, changes, reason)


def change_rates(desk: Desk, exchange: str, day: date, changes: Mapping[str, Mapping[str, str]], reason: str) -> None:
    with writing_rates(desk, "change_rates", exchange=exchange, day=day, changes=changes, reason=reason) as session:
        for code, values in changes.items():
            _change(desk, session, "rate", code, values, day, require_reason(reason))
        clear_again(desk, session, exchange, day, reason)
