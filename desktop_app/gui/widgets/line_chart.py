"""Amounts over time. Lines differ by dash as well as colour."""

from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal

from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from desktop_app.domain.money import grouped, to_fen

_PENS = (("#35598a", Qt.PenStyle.SolidLine), ("#b07a10", Qt.PenStyle.DashLine), ("#101820", Qt.PenStyle.DotLine))
_GUIDE, _INK = QColor("#e1e5ea"), QColor("#4a5560")


def _round_step(span: int) -> int:
    """1, 2 or 5 times a power of ten, giving at most five bands."""
    size: int = 10 ** (len(str(max(span // 5, 100))) - 1)
    return next(size * times for times in (1, 2, 5, 10, 20) if size * times * 5 >= span)


class LineChart(QWidget):
    def __init__(self, days: Sequence[date], series: Mapping[str, Sequence[Decimal]]) -> None:
        super().__init__()
        self.setObjectName("chart")
        self.days, self.series = days, series
        self.setMouseTracking(True)
        self.setMinimumSize(340, 190)
        self.setAccessibleDescription(self._figures(len(days) - 1))
        self._xs: list[int] = []

    def _figures(self, index: int) -> str:
        return "\n".join(
            [str(self.days[index]), *(f"{name}  {grouped(amounts[index])}" for name, amounts in self.series.items())]
        )

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._xs:
            self.setToolTip(
                self._figures(min(range(len(self._xs)), key=lambda i: abs(self._xs[i] - event.position().x())))
            )

    def paintEvent(self, event: QPaintEvent) -> None:
        painter, metrics = QPainter(self), self.fontMetrics()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        fen = [0, *(to_fen(amount) for amounts in self.series.values() for amount in amounts)]
        step = _round_step(max(fen) - min(fen))
        marks = range(min(fen) // step * step, max(fen) + step + (max(fen) == 0), step)
        line, left = metrics.height(), max(metrics.horizontalAdvance(f"{mark // 100:,}") for mark in marks) + 8
        plot = QRect(left, 2 * line, self.width() - left - 10, self.height() - 7 * line // 2)

        def level(amount: int) -> int:
            return plot.bottom() - (amount - marks[0]) * plot.height() // (marks[-1] - marks[0])

        for mark in marks:
            painter.setPen(_GUIDE)
            painter.drawLine(left, level(mark), plot.right(), level(mark))
            painter.setPen(_INK)
            painter.drawText(
                QRect(0, level(mark) - line // 2, left - 6, line), Qt.AlignmentFlag.AlignRight, f"{mark // 100:,}"
            )
        below = QRect(left, plot.bottom() + 4, plot.width(), line)
        painter.drawText(below, Qt.AlignmentFlag.AlignLeft, str(self.days[0]))
        painter.drawText(below, Qt.AlignmentFlag.AlignRight, str(self.days[-1]))
        self._xs = [left + index * plot.width() // max(len(self.days) - 1, 1) for index in range(len(self.days))]
        legend = 0
        for (name, amounts), (colour, dashes) in zip(self.series.items(), _PENS, strict=False):
            painter.setPen(QPen(QColor(colour), 2, dashes))
            points = [QPoint(x, level(to_fen(amount))) for x, amount in zip(self._xs, amounts, strict=True)]
            painter.drawPolyline(points)
            painter.drawEllipse(points[-1], 2, 2)
            painter.drawLine(legend, line // 2, legend + 20, line // 2)
            painter.drawText(legend + 24, metrics.ascent(), name)
            legend += 36 + metrics.horizontalAdvance(name)
