"""Immutable content, keyed by its SHA-256."""

import hashlib
import io

import polars as pl
from sqlalchemy import insert, select
from sqlalchemy.orm import Session

from desktop_app.book.models import Blob, BlobPart
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg

# SQLite and PostgreSQL stop at about a gigabyte in one value, and their drivers freeze the window while they copy it.
PART_BYTES = 2**24


class Damaged(InputError):
    """A blob is missing or altered."""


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
        raise Damaged(Msg("The book is damaged: item {key} is missing or altered. Use a backup.", key=key[:12]))
    return content


def put_frame(session: Session, frame: pl.DataFrame) -> str:
    buffer = io.BytesIO()
    frame.write_parquet(buffer)
    return put(session, buffer.getvalue())


def get_frame(session: Session, key: str) -> pl.DataFrame:
    return pl.read_parquet(io.BytesIO(get(session, key)))
