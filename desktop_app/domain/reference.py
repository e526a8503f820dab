"""Dated reference data.

Every table is a list of entries. The terms in force on a day are the entries effective by then, laid over one another
in order, so a change is one more entry and the past stays as it was.
"""

from __future__ import annotations

import json
import tomllib
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from datetime import date, time
from functools import cache, cached_property, lru_cache
from typing import Any, Literal, TypeVar, get_args, get_origin, get_type_hints

from desktop_app.domain.calendar import Calendar, CalendarYear, days_from
from desktop_app.domain.problems import InputError
from desktop_app.domain.resources import resource_path
from desktop_app.domain.terms import (
    EXCHANGES,
    Articles,
    ClientTerms,
    ContractTerms,
    ExchangeTerms,
    Product,
    RateTerms,
    YearTerms,
)
from desktop_app.domain.text import Msg

ALWAYS = date(1990, 1, 1)

_Terms = TypeVar("_Terms")


@dataclass(frozen=True)
class Entry:
    table: str
    code: str
    values: Mapping[str, str]
    effective: date = ALWAYS
    unconfirmed: frozenset[str] = frozenset()
    # Who entered it in Settings, and why. A shipped entry has neither.
    author: str = ""
    reason: str = ""


field_types: Callable[[type], dict[str, Any]] = cache(get_type_hints)


def typed_value(text: str, annotation: Any) -> Any:
    if get_origin(annotation) is Literal:
        if text not in get_args(annotation):
            raise ValueError(text)
        return text
    if type(None) in get_args(annotation):
        return typed_value(text, get_args(annotation)[0]) if text else None
    parsers: dict[type, Any] = {date: date.fromisoformat, time: time.fromisoformat, bool: "yes".__eq__}
    return parsers.get(annotation, getattr(annotation, "parse", annotation))(text)


def days_in_year(year: int, text: str) -> frozenset[date]:
    """Reads `01-01 02-16..02-20`."""
    days: set[date] = set()
    for span in text.split():
        ends = [date.fromisoformat(f"{year}-{end}") for end in span.split("..")]
        if ends[0] > ends[-1]:
            raise ValueError(span)
        days.update(days_from(ends[0], ends[-1]))
    return frozenset(days)


class Reference:
    def __init__(self, entries: Iterable[Entry]) -> None:
        self.entries = tuple(entries)
        self._history: dict[tuple[str, str], list[Entry]] = defaultdict(list)
        for entry in sorted(self.entries, key=lambda entry: entry.effective):
            self._history[entry.table, entry.code.lower()].append(entry)
        self._terms: dict[tuple[str, str, date], Any] = {}

    def codes(self, table: str) -> list[str]:
        return [history[0].code for (name, _), history in self._history.items() if name == table]

    def in_force(self, table: str, code: str, day: date) -> dict[str, Entry]:
        """For each field, the entry that sets it on `day`."""
        history = self._history.get((table, code.lower()), [])
        return {field: entry for entry in history if entry.effective <= day for field in entry.values}

    def _build(self, terms: type[_Terms], table: str, code: str, day: date) -> _Terms | None:
        key = (table, code.lower(), day)
        if key not in self._terms:
            entries = self.in_force(table, code, day)
            types = field_types(terms)
            values = {field: typed_value(entry.values[field], types[field]) for field, entry in entries.items()}
            self._terms[key] = terms(**values | {"code": self._history[key[:2]][0].code}) if entries else None
        built: _Terms | None = self._terms[key]
        return built

    def exchange(self, code: str, day: date) -> ExchangeTerms:
        terms = self._build(ExchangeTerms, "exchange", code, max(day, ALWAYS))
        if terms is None:
            known = ", ".join(EXCHANGES)
            raise InputError(Msg("{code} is not an exchange. Use one of {known}.", code=code, known=known))
        return terms

    def product(self, code: str, day: date) -> Product | None:
        return self._build(Product, "product", code, day)

    def contract_terms(self, code: str, day: date) -> ContractTerms:
        return self._build(ContractTerms, "contract", code, day) or ContractTerms(code=code)

    def rate_terms(self, code: str, day: date) -> RateTerms:
        return self._build(RateTerms, "rate", code, day) or RateTerms(code=code)

    def client_terms(self, code: str, day: date) -> ClientTerms:
        return self._build(ClientTerms, "client", code, day) or ClientTerms(code=code)

    def articles(self, exchange: str, day: date) -> Articles:
        return self._build(Articles, "articles", exchange, day) or Articles(code=exchange)

    @cached_property
    def calendar(self) -> Calendar:
        years = {}
        for code in self.codes("calendar"):
            if terms := self._build(YearTerms, "calendar", code, date.max):
                closed, no_night = (days_in_year(int(code), text) for text in (terms.closed, terms.no_night))
                years[int(code)] = CalendarYear(closed, no_night, terms.provisional)
        return Calendar(years)

    @cached_property
    def snapshot(self) -> bytes:
        """The same bytes for the same rules, to keep with each cleared day."""
        rows = [vars(e) | {"effective": str(e.effective), "unconfirmed": sorted(e.unconfirmed)} for e in self.entries]
        return json.dumps(rows, ensure_ascii=False, sort_keys=True).encode()

    @classmethod
    @lru_cache(maxsize=4)
    def from_snapshot(cls, snapshot: bytes) -> Reference:
        def entry(effective: str, unconfirmed: list[str], **rest: Any) -> Entry:
            return Entry(effective=date.fromisoformat(effective), unconfirmed=frozenset(unconfirmed), **rest)

        return cls(entry(**row) for row in json.loads(snapshot))


@cache
def shipped_reference() -> Reference:
    entries = []
    for path in sorted(resource_path("rules").glob("*.toml")):
        for table, records in tomllib.loads(path.read_text(encoding="utf-8")).items():
            for record in records:
                code, effective = record.pop("code"), record.pop("effective", ALWAYS)
                unconfirmed = frozenset(record.pop("unconfirmed", ()))
                entries.append(Entry(table, code, {k: str(v) for k, v in record.items()}, effective, unconfirmed))
    return Reference(entries)
