"""Digests of what a record says, which do not move when its class gains a field."""

from collections.abc import Collection, Mapping
from dataclasses import MISSING, Field, fields, is_dataclass
from typing import Any

from desktop_app.book import blobs


def _is_default(field: Field[Any], value: object) -> bool:
    default = field.default if field.default_factory is MISSING else field.default_factory()
    return bool(value == default)


def _spelt(value: object, always: Collection[str]) -> str:
    """Like `repr`, without the fields that have their default."""
    if is_dataclass(value):
        given = (
            f"{f.name}={_spelt(item, always)}"
            for f in fields(value)
            if not _is_default(f, item := getattr(value, f.name)) or f"{type(value).__name__}.{f.name}" in always
        )
        return f"{type(value).__name__}({', '.join(given)})"
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{key!r}: {_spelt(item, always)}" for key, item in value.items()) + "}"
    if isinstance(value, tuple | list):
        items = ", ".join(_spelt(item, always) for item in value)
        return f"[{items}]" if isinstance(value, list) else f"({items}{',' * (len(value) == 1)})"
    return repr(value)


def digest_of(value: object, always: Collection[str] = ()) -> str:
    """`always` names, like `Table.title`, the fields that stored digests hold even at their default."""
    return blobs.digest(_spelt(value, always).encode())
