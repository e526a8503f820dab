"""Sets a document as an A4 PDF."""

import io
from collections.abc import Iterator
from typing import Any
from xml.sax.saxutils import escape

from reportlab import platypus
from reportlab.lib import colors, pagesizes
from reportlab.lib.enums import TA_CENTER, TA_LEFT, TA_RIGHT
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

from desktop_app.domain.text import speaking, tr
from desktop_app.reports.document import Block, Document, Facts, Heading, Notice, Paragraph, Signatures, Table, shown
from desktop_app.reports.fonts import document_font

# Nobody reads more on paper. The workbook has every row.
MOST_TABLE_ROWS = 2000
_PADDING = 4
_RULE = colors.HexColor("#9aa3ad")
_SHADE = colors.HexColor("#eceff3")
_WIDEST_UNWRAPPED_TEXT = 190
# ReportLab's list of marks that may not start a line is Japanese, and lacks these Chinese ones.
platypus.paragraph.ALL_CANNOT_START += "，；：？！》”"  # type: ignore[attr-defined]


class _Setter:
    def __init__(self, document: Document) -> None:
        self.font = document_font()
        self.page = pagesizes.landscape(pagesizes.A4) if document.landscape else pagesizes.A4
        self.margin = (12 if document.landscape else 20) * mm
        self.width = self.page[0] - 2 * self.margin
        self.body_size = 9.0 if document.landscape else 10.5
        self.table_size = 8.0 if document.landscape else 9.0
        self.row_padding = 1.5 if document.landscape else 3

    def text(self, words: str, size: float, alignment: Any = TA_LEFT, **options: Any) -> platypus.Paragraph:
        # Chinese may break anywhere; English only between words.
        wrap = "CJK" if any(character >= "\u3000" for character in words) else None
        style = ParagraphStyle(
            "text", fontName=self.font, fontSize=size, leading=size * 1.4, alignment=alignment, wordWrap=wrap, **options
        )
        return platypus.Paragraph(escape("".join(c if c.isprintable() else " " for c in words)), style)

    def _grid(self, cells: list[list[Any]], widths: list[float], commands: list[Any], **options: Any) -> platypus.Table:
        base = [
            ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
            *((side, (0, 0), (-1, -1), _PADDING) for side in ("LEFTPADDING", "RIGHTPADDING")),
            *((side, (0, 0), (-1, -1), self.row_padding) for side in ("TOPPADDING", "BOTTOMPADDING")),
        ]
        return platypus.Table(cells, widths, style=base + commands, spaceAfter=self.body_size * 0.7, **options)

    def _table(self, table: Table) -> Iterator[platypus.Flowable]:
        rows = [[shown(value) for value in row] for row in table.rows[:MOST_TABLE_ROWS]]
        numeric = [table.is_numeric(column) for column in range(len(table.headings))]
        natural = []
        for column, heading in enumerate(table.headings):
            texts = [*heading.split(), *(row[column] for row in rows)]
            widest = max((stringWidth(text, self.font, self.table_size) for text in texts), default=0)
            natural.append(min(widest, _WIDEST_UNWRAPPED_TEXT) + 1)
        # The type shrinks until the table fits, so that no figure is ever wrapped or clipped.
        room = self.width - 2 * _PADDING * len(natural)
        size = self.table_size * min(1, room / sum(natural))
        widths = [width * room / sum(natural) + 2 * _PADDING for width in natural]

        def cell(text: str, column: int) -> Any:
            if text.isprintable() and stringWidth(text, self.font, size) <= widths[column] - 2 * _PADDING:
                return text
            return self.text(text, size, TA_RIGHT if numeric[column] else TA_LEFT)

        commands: list[Any] = [
            ("FONT", (0, 0), (-1, -1), self.font, size, size * 1.25),
            ("GRID", (0, 0), (-1, -1), 0.3, _RULE),
            *(("ALIGN", (c, 0), (c, -1), "RIGHT") for c, is_number in enumerate(numeric) if is_number),
            *(("BACKGROUND", (0, r + 1), (-1, r + 1), _SHADE) for r in (-1, *table.strong_rows) if r < len(rows)),
        ]
        if table.title:
            yield platypus.CondPageBreak(30 * mm)
            yield self.text(table.title, self.body_size + 0.5, spaceBefore=3, spaceAfter=3)
        cells = [[cell(text, column) for column, text in enumerate(row)] for row in (table.headings, *rows)]
        yield self._grid(cells, widths, commands, repeatRows=1)
        if len(table.rows) > len(rows):
            note = tr(
                "The first {shown} of {count} rows. The Excel file has them all.",
                shown=len(rows),
                count=len(table.rows),
            )
            yield self.text(note, self.body_size)

    def _facts(self, facts: Facts) -> platypus.Table:
        across = 3 if self.page[0] > self.page[1] else 2
        cells: list[Any] = [
            self.text(tr("{label}: {value}", label=name, value=shown(value)), self.table_size + 0.5)
            for name, value in facts.pairs
        ]
        cells += [""] * (-len(cells) % across)
        rows = [cells[start : start + across] for start in range(0, len(cells), across)]
        commands = [("LINEBELOW", (0, -1), (-1, -1), 0.6, colors.black), ("LEFTPADDING", (0, 0), (0, -1), 0)]
        return self._grid(rows, [self.width / across] * across, commands)

    def flowables(self, block: Block) -> Iterator[platypus.Flowable]:
        match block:
            case Paragraph(words):
                yield self.text(words, self.body_size, spaceAfter=self.body_size * 0.6)
            case Heading(words):
                yield platypus.CondPageBreak(35 * mm)
                yield self.text(words, self.body_size + 1.5, spaceBefore=5, spaceAfter=4)
            case Notice(words):
                box = [("BOX", (0, 0), (-1, -1), 1, colors.black)]
                yield self._grid([[self.text(words, self.body_size)]], [self.width], box)
            case Facts():
                yield self._facts(block)
            case Table():
                yield from self._table(block)
            case Signatures(names):
                lines = [
                    self.text(tr("{label}: {value}", label=name, value="_" * 14), self.table_size) for name in names
                ]
                height = (14 if self.page[0] > self.page[1] else 36) * mm
                yield self._grid([lines], [self.width / len(names)] * len(names), [], rowHeights=[height])


def render_pdf(document: Document) -> bytes:
    setter = _Setter(document)

    def build(total: int) -> tuple[bytes, int]:
        def footer(canvas: Canvas, template: Any) -> None:
            canvas.setFont(setter.font, 7.5)
            canvas.drawString(setter.margin, 8 * mm, document.footer)
            page = tr("Page {page} of {pages}", page=template.page, pages=total)
            canvas.drawRightString(setter.page[0] - setter.margin, 8 * mm, page)

        story: list[platypus.Flowable] = []
        for part in (part for part in document.parts if not part.is_for_excel):
            if not part.runs_on:
                story += [platypus.PageBreak()] if story else []
                story.append(setter.text(document.title, 16, TA_CENTER, spaceAfter=setter.body_size * 0.8))
            story += [flowable for block in part.blocks for flowable in setter.flowables(block)]
        buffer = io.BytesIO()
        height = setter.page[1] - setter.margin - 13 * mm
        frame = platypus.Frame(setter.margin, 13 * mm, setter.width, height, 0, 0, 0, 0)
        template = platypus.BaseDocTemplate(
            buffer,
            pagesize=setter.page,
            pageTemplates=[platypus.PageTemplate(frames=[frame], onPage=footer)],
            title=document.title,
            author=document.issuer.firm if document.issuer else "",
            creator="Clearing Desk",
        )
        template.build(story)
        return buffer.getvalue(), template.page

    with speaking(document.language):
        # The first pass counts the pages for the footer.
        pdf, pages = build(1)
        return pdf if pages == 1 else build(pages)[0]
