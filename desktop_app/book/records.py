"""The engine's frozen records as blobs and back: JSON with decimals as text, and Parquet for the long tables."""

import json
import re
import zlib
from collections.abc import Callable, Mapping
from dataclasses import fields, is_dataclass
from datetime import date, datetime
from decimal import Decimal
from functools import cache, partial
from types import UnionType
from typing import Any, TypeVar, get_args, get_origin

import polars as pl
from sqlalchemy.orm import Session

from desktop_app.book import blobs
from desktop_app.domain.reference import field_types
from desktop_app.domain.text import Msg

_Record = TypeVar("_Record")
_FRAME = "$parquet"
# A quote inside a user's text is escaped, so only a frame can match.
_FRAME_KEY = re.compile(rb'\{"\$parquet": "([0-9a-f]{64})"\}')


def to_json(value: Any, put_frame: Callable[[pl.DataFrame], str] | None = None) -> Any:
    if isinstance(value, Msg):
        return value.to_json()
    if isinstance(value, pl.DataFrame):
        assert put_frame is not None
        return {_FRAME: put_frame(value)}
    if is_dataclass(value):
        items = ((field, getattr(value, field.name)) for field in fields(value))
        return {f.name: to_json(item, put_frame) for f, item in items if item is not None or f.default is not None}
    if isinstance(value, Mapping):
        return {key: to_json(item, put_frame) for key, item in value.items()}
    if isinstance(value, tuple | list):
        return [to_json(item, put_frame) for item in value]
    return str(value) if isinstance(value, Decimal | date) else value


def from_json(
    stored: Any, annotation: Any, get_frame: Callable[[str], pl.DataFrame] | None = None, is_part: bool = False
) -> Any:
    """A field that an older book lacks takes its default. With `is_part`, one that the class lacks is passed over."""
    if stored is None or annotation in (str, int, bool):
        return stored
    origin, arguments = get_origin(annotation), get_args(annotation)
    read = partial(from_json, get_frame=get_frame, is_part=is_part)
    if origin is UnionType:
        return stored if str in arguments and isinstance(stored, str) else read(stored, arguments[0])
    if origin is tuple:
        kinds = [arguments[0]] * len(stored) if Ellipsis in arguments else arguments
        return tuple(read(item, kind) for item, kind in zip(stored, kinds, strict=True))
    if origin is Mapping:
        return {key: read(item, arguments[1]) for key, item in stored.items()}
    if isinstance(annotation, type) and is_dataclass(annotation):
        types = field_types(annotation)
        wanted = (name for name in stored if name in types or not is_part)
        return annotation(**{name: read(stored[name], types[name]) for name in wanted})
    readers: dict[Any, Any] = {
        Decimal: Decimal,
        date: date.fromisoformat,
        datetime: datetime.fromisoformat,
        Msg: Msg.from_json,
        pl.DataFrame: lambda frame: get_frame and get_frame(frame[_FRAME]),
    }
    return readers[annotation](stored) if annotation in readers else stored


def put_record(session: Session, record: object) -> str:
    keys: dict[int, str] = {}

    def put_frame(frame: pl.DataFrame) -> str:
        # One frame can appear in several places, and is written once.
        if id(frame) not in keys:
            keys[id(frame)] = blobs.put_frame(session, frame)
        return keys[id(frame)]

    return blobs.put(session, zlib.compress(json.dumps(to_json(record, put_frame), ensure_ascii=False).encode()))


def get_record(session: Session, key: str, kind: type[_Record], *, is_part: bool = False) -> _Record:
    stored = json.loads(zlib.decompress(blobs.get(session, key)))
    record: _Record = from_json(stored, kind, cache(partial(blobs.get_frame, session)), is_part)
    return record


def frame_keys(record: bytes) -> set[str]:
    """The blobs that a record's long tables are in."""
    return {key.decode() for key in _FRAME_KEY.findall(zlib.decompress(record))}
