"""The table that every screen uses: it filters, sorts, copies into Excel, exports, and remembers its columns."""

from collections.abc import Callable, Sequence
from functools import partial
from html import escape

import polars as pl
from PySide6.QtCore import QByteArray, QMimeData, QSize, Qt
from PySide6.QtGui import QAction, QGuiApplication, QKeySequence
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QLineEdit, QTableView, QWidget

from desktop_app.desk.system.output import save_document
from desktop_app.domain.text import language, tr
from desktop_app.gui.preferences import preferences, remember
from desktop_app.gui.widgets.basics import Item, button, column, label, row
from desktop_app.gui.widgets.documents import show_working
from desktop_app.gui.widgets.frame_model import FrameModel
from desktop_app.gui.widgets.wrapping import WrappingDelegate
from desktop_app.gui.workspace import Workspace
from desktop_app.reports.document import Document, Part, Value, shown
from desktop_app.reports.views import Field, Row, table_of

_MOST_ROWS_COPIED = 20_000
_WIDEST_COLUMN = 680
_CELL_PADDING = 20


def clipboard_data(rows: Sequence[Sequence[Value]]) -> QMimeData:
    """Excel pastes the HTML form, in which codes keep their zeros. In neither form can text become a formula."""

    def plain(value: Value) -> str:
        if not isinstance(value, str):
            return shown(value).replace(",", "")
        text = " ".join(value.split())
        return f"'{text}" if text.startswith(("=", "+", "-", "@", '"')) else text

    def cell(value: Value) -> str:
        if isinstance(value, str):
            return f"<td style='mso-number-format:\"\\@\"'>{escape(plain(value))}</td>"
        return f"<td>{shown(value)}</td>"

    data = QMimeData()
    data.setText("\n".join("\t".join(map(plain, values)) for values in rows))
    data.setHtml("<table>" + "".join(f"<tr>{''.join(map(cell, values))}</tr>" for values in rows) + "</table>")
    return data


class _YieldingView(QTableView):
    """Takes the room that is left, so that a small screen scrolls the table and not the page."""

    def sizeHint(self) -> QSize:
        return QSize(300, 90)


class DataTable(QWidget):
    def __init__(
        self,
        workspace: Workspace,
        name: str,
        title: str,
        frame: pl.DataFrame,
        fields: Sequence[Field],
        actions: Sequence[Item] = (),
        explain: Callable[[Row, str], Document | None] | None = None,
    ) -> None:
        """`explain` gives the workings of a row's figure, named by its column."""
        super().__init__()
        self.setObjectName(name)
        self._workspace, self._title = workspace, title
        self.model = FrameModel(frame, fields)
        self.model.setParent(self)
        self.view = self._make_view()
        self.search = QLineEdit(placeholderText=tr("Filter"), clearButtonEnabled=True)
        self.search.setObjectName("filter")
        self.search.setFixedWidth(170)
        self.search.textChanged.connect(self.model.search)
        self._count = label(role="muted", wrap=False)
        self.model.modelReset.connect(self._show_count)
        self._show_count()
        self._explain = explain
        if explain:
            actions = [*actions, button(tr("Workings"), f"{name}_workings", self._show_working)]
            self.view.activated.connect(self._show_working)
        export = button(tr("Export to Excel"), f"{name}_export", self._export)
        self.setLayout(layout := column(row(self.search, self._count, None, *actions, export), self.view))
        layout.setContentsMargins(0, 4, 0, 0)
        self._layout_key = f"columns/{name}-{language()}-{len(fields)}"
        self._restore_columns()

    def _make_view(self) -> QTableView:
        view = _YieldingView(wordWrap=False)
        view.setAlternatingRowColors(True)
        view.setTabKeyNavigation(False)
        view.setModel(self.model)
        view.setAccessibleName(self._title)
        view.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        view.verticalHeader().hide()
        view.verticalHeader().setDefaultSectionSize(view.fontMetrics().height() + 8)
        header = view.horizontalHeader()
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorClearable(True)
        header.setSectionsMovable(True)
        header.setHighlightSections(False)
        view.setSortingEnabled(True)
        copy = QAction(tr("Copy"), view)
        copy.setShortcut(QKeySequence.StandardKey.Copy)
        copy.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        copy.triggered.connect(self.copy)
        view.addAction(copy)
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        return view

    def _width_needed(self, index: int) -> int:
        cells = self.model.width_needed(index, self.view.font()) + _CELL_PADDING
        return min(max(cells, self.view.horizontalHeader().sectionSizeHint(index)), _WIDEST_COLUMN)

    def _restore_columns(self) -> None:
        header = self.view.horizontalHeader()
        if isinstance(state := preferences().value(self._layout_key), QByteArray):
            header.restoreState(state)
            header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        for index, field in enumerate(self.model.fields):
            needed = self._width_needed(index)
            # A remembered width must not hide digits of a figure that has since grown.
            if state is None or (field.numeric and needed > header.sectionSize(index)):
                header.resizeSection(index, needed)
        header.sectionMoved.connect(self._remember_columns)
        header.sectionResized.connect(self._remember_columns)

    def _remember_columns(self) -> None:
        remember(self._layout_key, self.view.horizontalHeader().saveState())

    def _show_count(self) -> None:
        showing, total = self.model.frame.height, self.model.whole.height
        count = f"{total:,}" if showing == total else f"{showing:,} / {total:,}"
        self._count.setText(tr("Rows: {count}", count=count))

    def show_frame(self, frame: pl.DataFrame) -> None:
        self.model.replace(frame)
        # Only the user's own widths are worth writing to disk.
        resized = self.view.horizontalHeader().sectionResized
        resized.disconnect(self._remember_columns)
        for index in range(self.model.columnCount()):
            self.view.setColumnWidth(index, self._width_needed(index))
        resized.connect(self._remember_columns)

    def current(self) -> Row | None:
        """The row with the cursor, or else the first."""
        return self.model.record(max(self.view.currentIndex().row(), 0)) if self.model.rowCount() else None

    def selected(self) -> list[Row]:
        """The selected rows, or else the current one."""
        rows = sorted({index.row() for index in self.view.selectionModel().selectedIndexes()})
        return [self.model.record(row) for row in rows] or list(filter(None, [self.current()]))

    def wrap_column(self, key: str) -> None:
        """For a short table of sentences: that column takes the spare width, and rows grow to fit."""
        self.view.setWordWrap(True)
        self.view.setItemDelegate(WrappingDelegate(self.view))
        self.view.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.view.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.view.resizeColumnsToContents()
        header = self.view.horizontalHeader()
        header.setSectionResizeMode(
            [field.key for field in self.model.fields].index(key), QHeaderView.ResizeMode.Stretch
        )
        header.sectionResized.disconnect(self._remember_columns)
        self.view.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.sectionResized.connect(self.view.resizeRowsToContents)

    def on_current_row(self, show: Callable[[Row], object]) -> None:
        def changed() -> None:
            if record := self.current():
                show(record)

        self.view.selectionModel().currentRowChanged.connect(changed)
        self.model.modelReset.connect(changed)
        changed()

    def _show_working(self) -> None:
        explain, record = self._explain, self.current()
        if explain and record:
            key = self.model.fields[max(self.view.currentIndex().column(), 0)].key
            self._workspace.worker.run(lambda _: explain(record, key), partial(show_working, self._workspace))

    def copy(self) -> None:
        ranges = list(self.view.selectionModel().selection())  # type: ignore[call-overload]
        rows = sorted({index for span in ranges for index in range(span.top(), span.bottom() + 1)})
        columns = {index for span in ranges for index in range(span.left(), span.right() + 1)}
        if len(rows) > _MOST_ROWS_COPIED:
            self._workspace.announced.emit(tr("That is too many rows to copy. Export them to Excel instead."))
        elif rows:
            in_view = sorted(columns, key=self.view.horizontalHeader().visualIndex)
            values = [[self.model.value(index, position) for position in in_view] for index in rows]
            QGuiApplication.clipboard().setMimeData(clipboard_data(values))

    def _export(self) -> None:
        frame, fields, title, view = self.model.frame, self.model.fields, self._title, self._workspace.view
        name = f"{title} {view.exchange} {view.day}"

        def document() -> Document:
            return Document(name, [Part(title, [table_of(frame, fields)])], landscape=True)

        self._workspace.save_as(f"{name}.xlsx", lambda path: save_document(document(), path))
