"""The engine's frozen records as JSON and back, with decimals as text."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from datetime import date
from decimal import Decimal
from types import UnionType
from typing import Any, get_args, get_origin

from desktop_app.domain.reference import field_types
from desktop_app.domain.text import Msg


def to_json(value: Any) -> Any:
    if isinstance(value, Msg):
        return value.to_json()
    if is_dataclass(value):
        return {field.name: to_json(getattr(value, field.name)) for field in fields(value)}
    if isinstance(value, Mapping):
        return {key: to_json(item) for key, item in value.items()}
    if isinstance(value, tuple | list):
        return [to_json(item) for item in value]
    return str(value) if isinstance(value, Decimal | date) else value


def from_json(stored: Any, annotation: Any) -> Any:
    """A field that an older book lacks takes its default."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if stored is None:
        return None
    if origin is UnionType:
        return from_json(stored, arguments[0])
    if origin is tuple:
        return tuple(from_json(item, arguments[0]) for item in stored)
    if origin is Mapping:
        return {key: from_json(item, arguments[1]) for key, item in stored.items()}
    if isinstance(annotation, type) and is_dataclass(annotation):
        types = field_types(annotation)
        return annotation(**{name: from_json(item, types[name]) for name, item in stored.items()})
    readers: dict[Any, Any] = {Decimal: Decimal, date: date.fromisoformat, Msg: Msg.from_json}
    return readers[annotation](stored) if annotation in readers else stored
