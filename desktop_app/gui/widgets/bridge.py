"""A bridge chart: how a list of amounts leads from one figure to another."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import accumulate

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from desktop_app.domain.money import ZERO, grouped, to_fen
from desktop_app.domain.text import tr

_BAR, _FAINT, _INK, _GUIDE = QColor("#35598a"), QColor("#d9a032"), QColor("#101820"), QColor("#9aa3ad")
_MOST_STEPS = 8


@dataclass(frozen=True)
class Step:
    name: str
    amount: Decimal
    # Drawn hatched and in another colour.
    is_doubtful: bool = False


class Bridge(QWidget):
    """Bars show the difference from the first figure, since the figures themselves would dwarf it."""

    def __init__(self, start: Step, steps: Sequence[Step], end: Step) -> None:
        super().__init__()
        self.setObjectName("bridge")
        if len(steps) > _MOST_STEPS:
            rest = Step(tr("Other causes"), sum((step.amount for step in steps[_MOST_STEPS - 2 : -1]), ZERO))
            steps = [*steps[: _MOST_STEPS - 2], rest, steps[-1]]
        self.lines = [start, *steps, end]
        self.setAccessibleDescription("; ".join(f"{step.name} {grouped(step.amount)}" for step in self.lines))
        self.setMinimumSize(400, len(self.lines) * (self.fontMetrics().height() + 2))

    def paintEvent(self, event: QPaintEvent) -> None:
        painter, metrics = QPainter(self), self.fontMetrics()
        levels = [0, *accumulate(to_fen(step.amount) for step in self.lines[1:-1])]
        names = min(max(metrics.horizontalAdvance(step.name) for step in self.lines) + 14, self.width() * 2 // 5)
        figures = max(metrics.horizontalAdvance(grouped(step.amount)) for step in self.lines) * 6 // 5 + 10
        room, height = self.width() - names - figures, min(self.height() // len(self.lines), metrics.height() * 2)
        xs = [names + (level - min(levels)) * room // max(max(levels) - min(levels), 1) for level in levels]
        for index, step in enumerate(self.lines):
            top, is_end = index * height, index in (0, len(self.lines) - 1)
            left, right = xs[max(index - 1, 0)], xs[min(index, len(xs) - 1)]
            if index < len(xs):
                painter.setPen(_GUIDE)
                painter.drawLine(right, top + height // 2, right, top + height * 3 // 2)
            bar = QRect(min(left, right) - is_end, top + 3, max(abs(right - left), 3 if is_end else 1), height - 6)
            hatched = QBrush(_FAINT, Qt.BrushStyle.Dense2Pattern)
            painter.fillRect(bar, QBrush(_INK) if is_end else hatched if step.is_doubtful else QBrush(_BAR))
            font = self.font()
            font.setBold(is_end)
            painter.setFont(font)
            painter.setPen(_INK)
            line, middle = QRect(0, top, self.width() - 2, height), Qt.AlignmentFlag.AlignVCenter
            painter.drawText(line, middle, metrics.elidedText(step.name, Qt.TextElideMode.ElideRight, names - 6))
            sign = "+" if step.amount > 0 and not is_end else ""
            painter.drawText(line, middle | Qt.AlignmentFlag.AlignRight, sign + grouped(step.amount))
