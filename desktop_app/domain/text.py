"""Chinese and English wording.

The catalogue is a Qt Linguist file, read here without Qt so that errors, letters and screens share it.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, reduce
from typing import Any
from xml.etree import ElementTree

from desktop_app.domain.resources import resource_path

LANGUAGES = {"zh": "中文", "en": "English"}

_application_language = "en"
_document_language: ContextVar[str | None] = ContextVar("document_language", default=None)


def set_language(code: str) -> None:
    global _application_language
    _application_language = code


def language() -> str:
    return _document_language.get() or _application_language


@contextmanager
def speaking(code: str) -> Iterator[None]:
    """Word one document in `code`, leaving other threads in the application's language."""
    token = _document_language.set(code)
    try:
        yield
    finally:
        _document_language.reset(token)


@cache
def chinese_catalogue() -> dict[str, str]:
    root = ElementTree.parse(resource_path("translations", "zh_CN.ts")).getroot()
    pairs = ((message.findtext("source"), message.findtext("translation")) for message in root.iter("message"))
    return {source: translation for source, translation in pairs if source and translation}


@cache
def _chinese_of_first_format() -> dict[str, str]:
    """Books of format 0001 stored their sentences in English alone. Like a migration, this file is never edited."""
    sentences: dict[str, str] = json.loads(resource_path("translations", "format_0001.json").read_bytes())
    return sentences


def _filled(wording: str, values: Mapping[str, object]) -> str:
    return wording.format_map({name: str(value) for name, value in values.items()})


def tr(template: str, /, **values: object) -> str:
    """The template in the current language, filled in."""
    return _filled(chinese_catalogue().get(template, template) if language() == "zh" else template, values)


def listed(items: Iterable[object]) -> str:
    return ("、" if language() == "zh" else ", ").join(map(str, items))


def sentences(items: Iterable[object]) -> str:
    return ("" if language() == "zh" else " ").join(map(str, items))


class Msg:
    """A sentence that is worded when shown, so that a stored warning follows the reader's language.

    It is stored with its Chinese, which serves once a later release has reworded the English.
    """

    __slots__ = ("_stored_chinese", "template", "values")

    def __init__(self, template: str, /, **values: object) -> None:
        self.template = template
        self.values = {name: value if isinstance(value, Msg) else str(value) for name, value in values.items()}
        self._stored_chinese: str | None = None

    def _chinese(self) -> str:
        english = self.template
        return (
            chinese_catalogue().get(english) or self._stored_chinese or _chinese_of_first_format().get(english, english)
        )

    def __str__(self) -> str:
        return _filled(self._chinese() if language() == "zh" else self.template, self.values)

    def __repr__(self) -> str:
        return f"Msg({self.template!r}, {self.values!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Msg) and (self.template, self.values) == (other.template, other.values)

    def __hash__(self) -> int:
        return hash((self.template, frozenset(self.values.items())))

    def to_json(self) -> dict[str, Any]:
        values = {name: value.to_json() if isinstance(value, Msg) else value for name, value in self.values.items()}
        return {"template": self.template, "chinese": self._chinese(), "values": values}

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Msg:
        values = {name: cls.from_json(v) if isinstance(v, dict) else v for name, v in stored["values"].items()}
        message = cls(stored["template"], **values)
        message._stored_chinese = stored.get("chinese")
        return message


def one_after_another(messages: Iterable[Msg]) -> Msg:
    """Like `sentences`, but still to be worded. There must be at least one."""
    return reduce(lambda first, second: Msg("{first} {second}", first=first, second=second), messages)


def safe_name(name: str) -> str:
    return re.sub(r'[\\/:*?"<>|\x00-\x1f]', "-", name).strip(". ")
