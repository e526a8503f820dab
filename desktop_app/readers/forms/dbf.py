"""dBase and FoxPro tables. Rows are numbered by record, under a row 0 of field names."""

import struct

import polars as pl

from desktop_app.domain.problems import InputError, Origin, Problem
from desktop_app.domain.text import Msg
from desktop_app.readers.forms.grid import Grid, cell_frame
from desktop_app.readers.sources import limits
from desktop_app.readers.sources.files import SourceFile

_HEADER = struct.Struct("<B3xIHH")
_FIELD_BYTES = 32
_VERSIONS = (0x03, 0x30, 0x31, 0x32, 0x83, 0xF5)
_TEXT_TYPES = b"CNFDL"


def is_dbf(source: SourceFile) -> bool:
    content = source.content
    looks_so = len(content) > 2 * _FIELD_BYTES and content[0] in _VERSIONS and content[12:14] == b"\0\0"
    return source.path.suffix.lower() == ".dbf" or (looks_so and content[43] in _TEXT_TYPES and content[42] == 0)


def _decoded(cells: pl.DataFrame, name: str, heading: str, file: str) -> pl.Expr:
    """Cells arrive as one character for each byte. Only the few distinct Chinese ones are decoded."""
    column, words = pl.col(name), {}
    for raw in cells.filter(column.str.len_bytes() != column.str.len_chars())[name].unique():
        try:
            words[raw] = raw.encode("latin-1").decode("gb18030")
        except UnicodeDecodeError:
            origin = Origin(file, cells.filter(column == raw)["row"][0])
            message = Msg("These bytes are not UTF-8, GBK or UTF-16 text. Download or save the file again.")
            raise InputError(Problem(message, origin, heading, raw.encode("latin-1").hex(" "))) from None
    return column.replace(words) if words else column


def dbf_grid(source: SourceFile) -> Grid:
    content, file = source.content, source.name
    damaged = InputError(Problem(Msg("The file is damaged or cut off. Download it again."), Origin(file)))
    if len(content) <= _FIELD_BYTES:
        raise damaged
    version, count, start, length = _HEADER.unpack_from(content)
    layout, offset = [], 1
    for at in range(_FIELD_BYTES, min(start, len(content)) - _FIELD_BYTES, _FIELD_BYTES):
        if content[at] == 0x0D:
            break
        if content[at + 11] in _TEXT_TYPES:
            layout.append(
                (content[at : at + 11].split(b"\0")[0].decode("gb18030", "replace"), offset, content[at + 16])
            )
        offset += content[at + 16]
    if version not in _VERSIONS or not layout or offset != length:
        raise damaged
    limits.refuse_too_many(file, count, limits.MOST_ROWS)
    end = start + count * length
    if len(content) < end or content[end:].strip(b"\x1a\0"):
        message = Msg(
            "The header counts {count} records, but the file holds {held}. Download it again.",
            count=count,
            held=max(len(content) - start, 0) // length,
        )
        raise InputError(Problem(message, Origin(file)))
    text, record = content[start:end].decode("latin-1"), pl.col("record")
    rows = pl.DataFrame(
        {"record": [text[at : at + length] for at in range(0, len(text), length)]}, {"record": pl.String}
    )
    if rows.filter(~record.str.head(1).is_in([" ", "*", "\0"])).height:
        raise damaged
    values = (
        record.str.slice(at, size).str.strip_chars(" \0").replace("", None).alias(f"c{n}")
        for n, (_, at, size) in enumerate(layout)
    )
    cells = (
        rows.with_row_index("row", 1).filter(~record.str.starts_with("*")).select(pl.col("row").cast(pl.Int64), *values)
    )
    cells = cells.with_columns(_decoded(cells, f"c{n}", name, file) for n, (name, *_) in enumerate(layout))
    return Grid(file, pl.concat([cell_frame([(0, [name for name, *_ in layout])]), cells]), "dbf")
