"""A Qt model over a Polars frame. Rows are worded only as they come into view; sorting and filtering stay in Polars."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

import polars as pl
from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QFont, QFontMetrics
from shiboken6 import isValid

from desktop_app.reports.document import Value, shown
from desktop_app.reports.views import Field, Row

_Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
_PAGE = 128
_ROWS_MEASURED = 100
# A longer table is sorted and filtered off the UI thread. Only the latest request is shown.
_ROWS_ARRANGED_AT_ONCE = 20_000
_THREAD = ThreadPoolExecutor(max_workers=1)
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
# A frame may have a Boolean column of this name to set rows in bold.
STRONG = "strong"


def _arranged(frame: pl.DataFrame, tests: Sequence[pl.Expr], order: tuple[Field, bool] | None) -> pl.DataFrame:
    frame = frame.filter(*tests) if tests else frame
    if order is None:
        return frame
    field, descending = order
    key = pl.col(field.key) if field.order is None else field.order
    return frame.sort(key, descending=descending, nulls_last=True, maintain_order=True)


class FrameModel(QAbstractTableModel):
    _done = Signal(int, object)

    def __init__(self, frame: pl.DataFrame, fields: Sequence[Field]) -> None:
        super().__init__()
        self.whole = self.frame = frame
        self.fields = fields
        self._search, self._asked, self.is_arranging = "", 0, False
        self._done.connect(self._show, Qt.ConnectionType.QueuedConnection)
        self._order: tuple[Field, bool] | None = None
        self._pages: dict[int, list[dict[str, Any]]] = {}

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return 0 if parent.isValid() else self.frame.height

    def columnCount(self, parent: _Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.fields)

    def record(self, row: int) -> Row:
        page, offset = divmod(row, _PAGE)
        if page not in self._pages:
            if len(self._pages) > 16:
                self._pages.clear()
            self._pages[page] = self.frame.slice(page * _PAGE, _PAGE).to_dicts()
        return self._pages[page][offset]

    def value(self, row: int, column: int) -> Value:
        return self.fields[column].value(self.record(row))

    def width_needed(self, column: int, font: QFont) -> int:
        """For the first rows, and the least and greatest figures. Qt's own measuring asks far more of each cell."""
        field, rows = self.fields[column], {*range(min(self.frame.height, _ROWS_MEASURED))}
        values = self.frame.get_column(field.key, default=None)
        if field.numeric and values is not None and values.dtype.is_numeric():
            rows |= {row for row in (values.arg_min(), values.arg_max()) if row is not None}
        font = QFont(font)
        font.setBold(STRONG in self.frame.columns)
        texts = {shown(self.value(row, column)) for row in rows}
        return max(map(QFontMetrics(font).horizontalAdvance, texts), default=0)

    def data(self, index: _Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == Qt.ItemDataRole.DisplayRole:
            return shown(self.value(index.row(), index.column()))
        if role == Qt.ItemDataRole.TextAlignmentRole:
            return _RIGHT if self.fields[index.column()].numeric else _LEFT
        if role == Qt.ItemDataRole.FontRole and self.record(index.row()).get(STRONG):
            font = QFont()
            font.setBold(True)
            return font
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        if role == Qt.ItemDataRole.TextAlignmentRole:
            return _RIGHT if self.fields[section].numeric else _LEFT
        return str(self.fields[section].title) if role == Qt.ItemDataRole.DisplayRole else None

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._order = (self.fields[column], order == Qt.SortOrder.DescendingOrder) if column >= 0 else None
        self._arrange()

    def replace(self, frame: pl.DataFrame) -> None:
        """Other rows, under the same filter and order. The old ones never stay in view meanwhile."""
        self.whole = frame
        self._show(self._asked, frame)
        self._arrange()

    def search(self, text: str) -> None:
        self._search = text
        self._arrange()

    def _has_word(self, word: str) -> pl.Expr:
        tests = [pl.lit(False)]
        for field in self.fields:
            if field.words:
                codes = [code for code, words in field.words.items() if word.casefold() in str(words).casefold()]
                tests += [pl.col(field.key).is_in(codes)] if codes else []
            elif self.whole.schema.get(field.key) == pl.String:
                tests.append(pl.col(field.key).str.contains_any([word], ascii_case_insensitive=True))
        return pl.any_horizontal(tests)

    def _arrange(self) -> None:
        self._asked += 1
        work = partial(_arranged, self.whole, [self._has_word(word) for word in self._search.split()], self._order)
        if self.whole.height < _ROWS_ARRANGED_AT_ONCE:
            self._show(self._asked, work())
        else:
            self.is_arranging, asked = True, self._asked
            _THREAD.submit(lambda: self._done.emit(asked, work()) if asked == self._asked and isValid(self) else None)

    def _show(self, asked: int, frame: pl.DataFrame) -> None:
        if asked == self._asked:
            self.beginResetModel()
            self.frame, self.is_arranging = frame, False
            self._pages.clear()
            self.endResetModel()
