"""Sets a document as the simple HTML that a text widget shows."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape

from desktop_app.domain.text import tr
from desktop_app.reports.document import Block, Facts, Heading, Notice, Paragraph, Table, Value, shown

MOST_ROWS_SHOWN = 400
_TABLE_TAG = '<table width="99%" border="1" cellpadding="4" style="border-collapse:collapse; border-color:#d5d9e0">'


def _table(table: Table) -> Iterator[str]:
    aligns = ["right" if table.is_numeric(column) else "left" for column in range(len(table.headings))]

    def line(cells: Sequence[Value], is_strong: bool) -> str:
        style = ' style="background-color:#eceff3; font-weight:bold"' if is_strong else ""
        texts = (
            f'<td align="{align}"{style}>{escape(shown(cell))}</td>' for cell, align in zip(cells, aligns, strict=True)
        )
        return f"<tr>{''.join(texts)}</tr>"

    yield f"<p><b>{escape(table.title)}</b></p>" if table.title else ""
    yield _TABLE_TAG
    yield line(table.headings, True)
    shown_rows = (pair for pair in enumerate(table.rows) if pair[0] < MOST_ROWS_SHOWN or pair[0] in table.strong_rows)
    yield from (line(row, index in table.strong_rows) for index, row in shown_rows)
    yield '</table><p style="font-size:3px">&nbsp;</p>'
    if len(table.rows) > MOST_ROWS_SHOWN:
        counts = {"shown": MOST_ROWS_SHOWN, "count": len(table.rows)}
        yield "<p>" + tr("The first {shown} of {count} rows. The Excel file has them all.", **counts) + "</p>"


def render_html(blocks: Iterable[Block]) -> str:
    pieces: list[str] = []
    for block in blocks:
        match block:
            case Notice(words) | Heading(words):
                pieces.append(f"<h3>{escape(words)}</h3>")
            case Paragraph(words):
                pieces.append(f"<p>{escape(words)}</p>")
            case Facts(pairs):
                pieces += (
                    f"<p>{escape(tr('{label}: {value}', label=name, value=shown(value)))}</p>" for name, value in pairs
                )
            case Table():
                pieces += _table(block)
    return "".join(pieces)
