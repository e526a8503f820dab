"""A blank workbook for one table, set up so that Excel keeps codes as text."""

import io
from collections.abc import Sequence
from dataclasses import dataclass

from openpyxl import Workbook
from openpyxl.comments import Comment
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

_ROWS_WITH_CHOICES = 5000


@dataclass(frozen=True)
class TemplateColumn:
    heading: str
    hint: str
    is_text: bool
    choices: Sequence[str]


def render_template(columns: Sequence[TemplateColumn]) -> bytes:
    workbook = Workbook()
    sheet = workbook.worksheets[0]
    sheet.freeze_panes = "A2"
    for number, column in enumerate(columns, 1):
        letter, cell = get_column_letter(number), sheet.cell(1, number, column.heading)
        cell.font, cell.fill = Font(bold=True), PatternFill("solid", fgColor="ECEFF3")
        cell.comment = Comment(column.hint, "Clearing Desk")
        sheet.column_dimensions[letter].width = 20
        if column.is_text:
            sheet.column_dimensions[letter].number_format = "@"
        if column.choices:
            choices = DataValidation(type="list", formula1=f'"{",".join(column.choices)}"')
            choices.add(f"{letter}2:{letter}{_ROWS_WITH_CHOICES}")
            sheet.add_data_validation(choices)
    buffer = io.BytesIO()
    workbook.save(buffer)
    return buffer.getvalue()
