"""Sets a document as a workbook: figures as numbers, and everything else as text that Excel will not run."""

import io
import re
import zipfile
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal
from functools import partial
from itertools import accumulate
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.properties import PageSetupProperties

from desktop_app.domain.text import speaking, tr
from desktop_app.reports.document import (
    Block,
    Document,
    Facts,
    Heading,
    Notice,
    Paragraph,
    Part,
    Signatures,
    Table,
    Total,
    Value,
    shown,
)

# Excel's limit is 1,048,576.
MOST_SHEET_ROWS = 1_000_000
_LONGEST_SHEET_NAME = 31
_BOLD = Font(bold=True)
_HEADING = {"font": _BOLD, "fill": PatternFill("solid", fgColor="ECEFF3"), "border": Border(bottom=Side("thin"))}
_LEFT, _RIGHT = Alignment(horizontal="left"), Alignment(horizontal="right")
# Frozen headings lower than this would leave too little of a small screen.
_LOWEST_FROZEN_ROW = 16
_EMPTY_RESULT = re.compile(rb'(<c r="([A-Z]+[0-9]+)"[^>]*><f>[^<]*</f>)(?:<v ?/>|<v></v>)')


def _cell(sheet: Any, value: Value, **style: Any) -> Any:
    cell = WriteOnlyCell(sheet)
    if isinstance(value, str):
        cell.value = ILLEGAL_CHARACTERS_RE.sub(" ", value)
        cell.data_type = "s"
        cell.number_format = "@"
    elif isinstance(value, date):
        cell.value, cell.number_format, cell.alignment = value, "yyyy-mm-dd", _LEFT
    elif value is not None:
        # Written as digits: openpyxl would pass a Decimal through a float.
        digits = f"{Decimal(value):f}"
        cell.value = digits
        cell.data_type = "n"
        places = len(digits.partition(".")[2])
        cell.number_format = "#,##0" + ("." + "0" * places if places else "")
    for name, setting in style.items():
        setattr(cell, name, setting)
    return cell


def _rows(sheet: Any, block: Block) -> Iterator[list[Any]]:
    match block:
        case Paragraph(words):
            yield [_cell(sheet, words)]
        case Notice(words) | Heading(words):
            yield [_cell(sheet, words, font=_BOLD)]
        case Facts(pairs):
            yield from ([_cell(sheet, name), _cell(sheet, value, alignment=_LEFT)] for name, value in pairs)
            yield []
        case Signatures(names):
            yield []
            yield from ([_cell(sheet, tr("{label}: {value}", label=name, value="_" * 14))] for name in names)
        case Table():
            aligned = [{"alignment": _RIGHT} if block.is_numeric(c) else {} for c in range(len(block.headings))]
            if block.title:
                yield [_cell(sheet, block.title, font=_BOLD)]
            yield [_cell(sheet, heading, **_HEADING, **aligned[c]) for c, heading in enumerate(block.headings)]
            for index, row in enumerate(block.rows):
                strong = {"font": _BOLD} if index in block.strong_rows else {}
                yield [
                    _cell(sheet, value, **strong, **(aligned[c] if isinstance(value, str) else {}))
                    for c, value in enumerate(row)
                ]
            yield []


def _column_widths(part: Part) -> dict[int, int]:
    widths: dict[int, int] = {}
    for block in part.blocks:
        rows: list[Any] = [block.headings, *block.rows[:2000], *block.rows[-1:]] if isinstance(block, Table) else []
        rows += [[name] for name, _ in block.pairs] if isinstance(block, Facts) else []
        for row in rows:
            for column, value in enumerate(row, 1):
                width = sum(1 if character.isascii() else 2 for character in shown(value)) + 3
                widths[column] = max(widths.get(column, 10), min(width, 90))
    return widths


def _sheet_sized(part: Part) -> Iterator[Part]:
    """A part as it is, or over several sheets if one of its tables is too long for one."""
    blocks: list[Block] = []
    for block in part.blocks:
        while isinstance(block, Table) and len(block.rows) > MOST_SHEET_ROWS:
            yield Part(part.name, [*blocks, replace(block, rows=block.rows[:MOST_SHEET_ROWS])])
            blocks, block = [], replace(block, rows=block.rows[MOST_SHEET_ROWS:])
        blocks.append(block)
    yield Part(part.name, blocks)


def _height(block: Block) -> int:
    match block:
        case Facts(pairs):
            return len(pairs) + 1
        case Signatures(names):
            return len(names) + 1
        case Table():
            return bool(block.title) + len(block.rows) + 2
    return 1


def _heading_rows(part: Part) -> list[tuple[int, Table]]:
    """Each table, and the sheet row of its headings."""
    tops = accumulate(map(_height, part.blocks), initial=2)
    return [(top + bool(b.title), b) for top, b in zip(tops, part.blocks, strict=False) if isinstance(b, Table)]


def _formulas(part: Part) -> Iterator[tuple[int, int, str]]:
    """The sheet row, the column and the formula of each total."""
    for heading_row, table in _heading_rows(part):
        for index in (index for index in table.strong_rows if 0 < index < len(table.rows)):
            for column, total in enumerate(table.rows[index]):
                above = (row[column] for row in table.rows[:index])
                # The total of a table that began on an earlier sheet stays a plain figure.
                if isinstance(total, Total) and total == sum(v for v in above if isinstance(v, Decimal | int)):
                    letter = get_column_letter(column + 1)
                    span = f"{letter}{heading_row + 1}:{letter}{heading_row + index}"
                    yield (
                        heading_row + index + 1,
                        column,
                        f"=ROUND(SUM({span}),{max(-int(total.as_tuple().exponent), 0)})",
                    )


def _set_up(sheet: Any, part: Part, is_landscape: bool) -> None:
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.fitToHeight = 0
    sheet.page_setup.paperSize = 9
    sheet.page_setup.orientation = "landscape" if is_landscape else "portrait"
    sheet.oddFooter.right.text = "&P / &N"
    for column, width in _column_widths(part).items():
        sheet.column_dimensions[get_column_letter(column)].width = width
    tables = _heading_rows(part)
    # Frozen headings would mislead above any other table, so only a sheet's one table has them.
    if len(tables) == 1 and (row := tables[0][0]) <= _LOWEST_FROZEN_ROW:
        sheet.freeze_panes, sheet.print_title_rows = f"A{row + 1}", f"{row}:{row}"


def _write_sheet(workbook: Workbook, document: Document, part: Part) -> dict[bytes, bytes]:
    """Gives the result of each formula, by its cell."""
    # Two characters are left for the number that tells like names apart.
    sheet = workbook.create_sheet(re.sub(r"[\\/*?:\[\]'\x00-\x1f]", "_", part.name)[: _LONGEST_SHEET_NAME - 2])
    _set_up(sheet, part, document.landscape)
    formulas, results = defaultdict(list), {}
    for number, column, formula in _formulas(part):
        formulas[number].append((column, formula))
    sheet.append([_cell(sheet, document.title, font=Font(bold=True, size=14))])
    for number, row in enumerate((row for block in part.blocks for row in _rows(sheet, block)), 2):
        for column, formula in formulas.get(number, ()):
            results[f"{get_column_letter(column + 1)}{number}".encode()] = row[column].value.encode()
            row[column].value = formula
        sheet.append(row)
    if document.footer:
        sheet.append([_cell(sheet, document.footer)])
    return results


def _with_results(content: bytes, results: Sequence[Mapping[bytes, bytes]]) -> bytes:
    """openpyxl stores no result beside a formula, so a viewer that does not calculate would show no totals."""
    by_name = {f"xl/worksheets/sheet{number}.xml": found for number, found in enumerate(results, 1) if found}
    if not by_name:
        return content

    def filled(found: Mapping[bytes, bytes], match: re.Match[bytes]) -> bytes:
        return match[1] + b"<v>" + found[match[2]] + b"</v>"

    buffer = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as target:
        for name in source.namelist():
            xml = source.read(name)
            target.writestr(name, _EMPTY_RESULT.sub(partial(filled, by_name[name]), xml) if name in by_name else xml)
    return buffer.getvalue()


def render_excel(document: Document) -> bytes:
    workbook = Workbook(write_only=True)
    workbook.properties.creator = "Clearing Desk"
    with speaking(document.language):
        results = [_write_sheet(workbook, document, part) for whole in document.parts for part in _sheet_sized(whole)]
    buffer = io.BytesIO()
    workbook.save(buffer)
    return _with_results(buffer.getvalue(), results)
