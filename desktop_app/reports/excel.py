"""Sets a document as a workbook: figures as numbers, and everything else as text that Excel will not run."""

import io
import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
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
    Value,
    shown,
)

# Excel's limit is 1,048,576.
MOST_SHEET_ROWS = 1_000_000
_LONGEST_SHEET_NAME = 31
_BOLD = Font(bold=True)
_HEADING = {"font": _BOLD, "fill": PatternFill("solid", fgColor="ECEFF3"), "border": Border(bottom=Side("thin"))}
_RIGHT = Alignment(horizontal="right")


def _cell(sheet: Any, value: Value, **style: Any) -> Any:
    cell = WriteOnlyCell(sheet)
    if isinstance(value, str):
        cell.value = ILLEGAL_CHARACTERS_RE.sub(" ", value)
        cell.data_type = "s"
        cell.number_format = "@"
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
            yield from ([_cell(sheet, name), _cell(sheet, value)] for name, value in pairs)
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


def render_excel(document: Document) -> bytes:
    workbook = Workbook(write_only=True)
    workbook.properties.creator = "Clearing Desk"
    with speaking(document.language):
        for part in (piece for whole in document.parts for piece in _sheet_sized(whole)):
            # Two characters are left for the number that tells like names apart.
            sheet = workbook.create_sheet(re.sub(r"[\\/*?:\[\]'\x00-\x1f]", "_", part.name)[: _LONGEST_SHEET_NAME - 2])
            sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
            sheet.page_setup.fitToHeight = 0
            sheet.page_setup.paperSize = 9
            sheet.page_setup.orientation = "landscape" if document.landscape else "portrait"
            for column, width in _column_widths(part).items():
                sheet.column_dimensions[get_column_letter(column)].width = width
            sheet.append([_cell(sheet, document.title, font=Font(bold=True, size=14))])
            for block in part.blocks:
                for row in _rows(sheet, block):
                    sheet.append(row)
            if document.footer:
                sheet.append([_cell(sheet, document.footer)])
    buffer = io.BytesIO()
    workbook.save(buffer)
    return buffer.getvalue()
