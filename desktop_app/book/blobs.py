"""Immutable content, keyed by its SHA-256."""

import hashlib
import io
from collections.abc import Iterator
from contextlib import suppress

import polars as pl
from sqlalchemy import func, insert, select
from sqlalchemy.orm import Session

from desktop_app.book.models import Blob, BlobPart
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg

# SQLite and PostgreSQL stop at about a gigabyte in one value, and their drivers freeze the window while they copy it.
PART_BYTES = 2**24
_SMALL_BYTES, _SMALL_AT_ONCE = 2**16, 200


class Damaged(InputError):
    """A blob is missing or altered."""


def damage(key: str) -> Msg:
    return Msg("The book is damaged: item {key} is missing or altered. Use a backup.", key=key[:12])


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def put(session: Session, content: bytes) -> str:
    key = digest(content)
    if session.scalar(select(Blob.sha256).where(Blob.sha256 == key)) is None:
        session.execute(insert(Blob).values(sha256=key, content=content[:PART_BYTES]))
        for number, start in enumerate(range(PART_BYTES, len(content), PART_BYTES)):
            session.execute(
                insert(BlobPart).values(sha256=key, number=number, content=content[start : start + PART_BYTES])
            )
    return key


def get(session: Session, key: str) -> bytes:
    content = session.scalar(select(Blob.content).where(Blob.sha256 == key))
    if content is not None and digest(content) == key:
        return content
    rest = session.scalars(select(BlobPart.content).where(BlobPart.sha256 == key).order_by(BlobPart.number))
    content = content and b"".join([content, *rest])
    if content is None or digest(content) != key:
        raise Damaged(damage(key))
    return content


def put_frame(session: Session, frame: pl.DataFrame) -> str:
    buffer = io.BytesIO()
    frame.write_parquet(buffer)
    return put(session, buffer.getvalue())


def get_frame(session: Session, key: str) -> pl.DataFrame:
    return pl.read_parquet(io.BytesIO(get(session, key)))


def _whole(session: Session, key: str) -> bytes | None:
    with suppress(Damaged):
        return get(session, key)
    return None


def each(session: Session) -> Iterator[tuple[str, bytes | None]]:
    """Every blob, with None for one that is damaged. The small ones come many to a query."""
    is_small = func.length(Blob.content) < _SMALL_BYTES
    small = session.scalars(select(Blob.sha256).where(is_small).order_by(Blob.sha256)).all()
    for start in range(0, len(small), _SMALL_AT_ONCE):
        query = select(Blob.sha256, Blob.content).where(Blob.sha256.in_(small[start : start + _SMALL_AT_ONCE]))
        for key, content in session.execute(query).all():
            yield key, content if digest(content) == key else _whole(session, key)
    for key in session.scalars(select(Blob.sha256).where(~is_small).order_by(Blob.sha256)).all():
        yield key, _whole(session, key)
