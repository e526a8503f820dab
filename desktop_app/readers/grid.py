"""A file as rows of text cells, whatever it was saved as."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from decimal import Decimal

import polars as pl
from python_calamine import CalamineError, CalamineWorkbook

from desktop_app.domain.problems import InputError, Origin, Problem
from desktop_app.domain.text import Msg
from desktop_app.readers.decoding import decode
from desktop_app.readers.sources import SourceFile

_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_SEPARATORS = ",\t;|@"
_EXCEL_DIGITS = 15
# Titles and headings are looked for this far down.
HEAD_ROWS = 40


@dataclass(frozen=True)
class Grid:
    file: str
    # `row`, then one text column for each position. An empty cell is null.
    cells: pl.DataFrame
    encoding: str

    @property
    def columns(self) -> list[str]:
        return self.cells.columns[1:]

    def head(self) -> list[tuple[int, list[str]]]:
        return [(row, [cell or "" for cell in cells]) for row, *cells in self.cells.head(HEAD_ROWS).iter_rows()]


def cell_frame(rows: Iterable[tuple[int, Sequence[str]]]) -> pl.DataFrame:
    numbered = list(rows)
    width = max((len(cells) for _, cells in numbered), default=0)
    columns = [pl.Series("row", [row for row, _ in numbered], pl.Int64)]
    for index in range(width):
        values = [(cells[index] or None) if index < len(cells) else None for _, cells in numbered]
        columns.append(pl.Series(f"c{index}", values, pl.String))
    return pl.DataFrame(columns)


def keyed_grid(file: str, rows: Sequence[Mapping[str, str]], encoding: str) -> Grid:
    """Records that name their own fields, numbered from 1 under a row 0 of headings."""
    names = list(dict.fromkeys(name for row in rows for name in row))
    cells = [(number, [row.get(name, "") for name in names]) for number, row in enumerate(rows, 1)]
    return Grid(file, cell_frame([(0, names), *cells]), encoding)


def _excel_text(value: object) -> str:
    if isinstance(value, float):
        # Excel keeps 15 digits. Beyond them the exponent stays, so that a code which lost digits is refused.
        shown = f"{value:.{_EXCEL_DIGITS}g}"
        return shown if abs(value) >= 10**_EXCEL_DIGITS else f"{Decimal(shown):f}"
    if isinstance(value, timedelta):
        value = (datetime.combine(date(2000, 1, 1), time()) + value).time()
    if isinstance(value, time):
        value = datetime.combine(date(2000, 1, 1), value)
        return f"{value + timedelta(milliseconds=5):%H:%M:%S}"
    if isinstance(value, datetime):
        # Excel holds a time as a fraction of a day, which can fall just short of the second.
        return f"{value + timedelta(milliseconds=5):%Y-%m-%d %H:%M:%S}"
    return str(value)


def _workbook_grids(source: SourceFile) -> list[Grid]:
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(source.content))
        sheets = [workbook.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in workbook.sheet_names]
    except BaseException as error:
        # On some damaged files the reader panics, and a panic is not an `Exception`.
        if not isinstance(error, CalamineError | OSError | ValueError) and type(error).__name__ != "PanicException":
            raise
        message = Msg("The workbook is damaged or protected by a password. Open it in Excel and save it again.")
        raise InputError(Problem(message, Origin(source.name))) from error
    frames = (cell_frame((n, [_excel_text(cell) for cell in row]) for n, row in enumerate(rows, 1)) for rows in sheets)
    return [Grid(source.name, cells, "excel") for cells in frames]


def _first_lines(text: str) -> list[str]:
    return text[: HEAD_ROWS * 2000].split("\n")[:HEAD_ROWS]


def _separator(text: str) -> str:
    """The mark that splits the first lines most evenly, which thousands commas do not."""
    lines = _first_lines(text)
    if lines[0].lower().startswith("sep=") and lines[0][4:] in tuple(_SEPARATORS):
        return lines[0][4:]

    def evenness(mark: str) -> tuple[int, int]:
        counts = [count for line in lines if (count := "".join(line.split('"')[::2]).count(mark))]
        return max(((counts.count(count), count) for count in counts), default=(0, 0))

    return max(_SEPARATORS, key=evenness)


def _quoted_cells(text: str, separator: str, file: str) -> pl.DataFrame:
    reader = csv.reader(io.StringIO(text), delimiter=separator, strict=True, skipinitialspace=True)
    rows, start = [], 1
    try:
        for cells in reader:
            rows.append((start, cells))
            start = reader.line_num + 1
    except csv.Error as error:
        message = Msg("A quotation mark is not closed, or is followed by more text. The file may be cut off.")
        raise InputError(Problem(message, Origin(file, start))) from error
    return cell_frame(rows)


def _unquoted_cells(text: str, separator: str) -> pl.DataFrame:
    # One spare column shows a row that has more cells than the headings.
    width = max(line.count(separator) for line in _first_lines(text)) + 2
    headings = separator.join(f"c{index}" for index in range(width))
    cells = pl.read_csv(
        f"{headings}\n{text}".encode(),
        separator=separator,
        quote_char=None,
        infer_schema=False,
        truncate_ragged_lines=True,
    )
    return cells.select(pl.int_range(1, pl.len() + 1).alias("row"), pl.all())


def is_workbook(source: SourceFile) -> bool:
    return source.content.startswith(_WORKBOOK_MARKS)


def read_grids(source: SourceFile) -> list[Grid]:
    """One grid for a text file; one for each sheet of a workbook."""
    if is_workbook(source):
        return _workbook_grids(source)
    text, encoding = decode(source)
    separator = _separator(text)
    cells = _quoted_cells(text, separator, source.name) if '"' in text else _unquoted_cells(text, separator)
    return [Grid(source.name, cells, encoding)]
