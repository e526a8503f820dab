"""Rows that are tall enough for their wrapped text."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSize
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem

# Qt measures a cell's text without the padding that it is drawn with, and would cut off a last line.
_PADDING = 16


class WrappingDelegate(QStyledItemDelegate):
    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        narrower = QStyleOptionViewItem(option)
        narrower.rect = option.rect.adjusted(0, 0, -_PADDING if option.rect.width() > 10 * _PADDING else 0, 0)
        return super().sizeHint(narrower, index)
