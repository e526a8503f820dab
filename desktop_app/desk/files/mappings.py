"""The book's saved mappings."""

from pathlib import Path

from sqlalchemy import select

from desktop_app.book import blobs
from desktop_app.book.models import SavedMapping
from desktop_app.desk.desk import Desk
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg, safe_name
from desktop_app.readers.mapping.model import TableMapping, parse_mapping
from desktop_app.readers.sources.files import SourceFile, read_file


def list_mappings(desk: Desk) -> list[TableMapping]:
    with desk.reading() as session:
        rows = session.scalars(select(SavedMapping).order_by(SavedMapping.name))
        return [parse_mapping(SourceFile(row.name, blobs.get(session, row.content))) for row in rows]


def read_mapping_file(path: Path) -> TableMapping:
    return parse_mapping(read_file(path))


def save_mapping(desk: Desk, mapping: TableMapping) -> None:
    """Replaces one of the same name."""
    if not safe_name(mapping.name) or not mapping.pattern.strip("*. "):
        raise InputError(Msg("Give the mapping a name, and say which file names it is for."))
    with desk.writing() as session:
        session.merge(SavedMapping(name=safe_name(mapping.name), content=blobs.put(session, mapping.to_bytes())))
        desk.record(
            session,
            "mapping",
            Msg("Saved the mapping {name}, for files named {pattern}.", name=mapping.name, pattern=mapping.pattern),
        )


def remove_mapping(desk: Desk, name: str) -> None:
    with desk.writing() as session:
        if row := session.get(SavedMapping, safe_name(name)):
            session.delete(row)
            desk.record(session, "mapping", Msg("Removed the mapping {name}.", name=name))
