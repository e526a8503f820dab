"""Forms and error messages."""

import traceback
from collections.abc import Callable, Collection, Mapping, Sequence
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QComboBox, QDialog, QFormLayout, QLineEdit, QPlainTextEdit, QScrollArea, QWidget

from desktop_app.desk.desk import require_reason
from desktop_app.desk.system.fault_log import log_fault
from desktop_app.desk.system.migration import BackupFolderNeeded, MigratedMeanwhile
from desktop_app.desk.system.progress import Progress
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import tr
from desktop_app.gui.widgets import files
from desktop_app.gui.widgets.basics import button, choice, column, label, panel, row
from desktop_app.gui.worker import Worker
from desktop_app.gui.workspace import Workspace

_MOST_FORM_PROBLEMS = 8
_Result = TypeVar("_Result")


class ProblemDialog(QDialog):
    def __init__(
        self, parent: QWidget, error: BaseException, actions: Sequence[QWidget] = (), headline: str = ""
    ) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if isinstance(error, InputError):
            headline = headline or tr("This could not be done. Correct the following and try again.")
            self.text = str(error)
        else:
            headline = tr("Clearing Desk met a fault of its own. The unfinished step was undone.")
            self.text = "".join(traceback.format_exception(error))
            if log := log_fault(error):
                self.text += "\n" + tr("This is also in the log, {path}.", path=log)
        self.setWindowTitle(tr("Clearing Desk"))
        details = QPlainTextEdit(self.text, readOnly=True, tabChangesFocus=True)
        copy = button(tr("Copy"), "copy", lambda: QGuiApplication.clipboard().setText(self.text))
        close = button(tr("Close"), "accept", self.accept, main=True)
        close.setDefault(True)
        self.setLayout(column(label(headline, "heading"), details, row(*actions, None, copy, close)))
        self.resize(760, 340)


class FormDialog(QDialog):
    """`submit` may raise `InputError`, which keeps the form open with what was typed."""

    def __init__(self, parent: QWidget, title: str, action: str, submit: Callable[[], object], intro: str = "") -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(title)
        self.setMinimumWidth(540)
        self._submit = submit
        # A form whose action can still be refused by the book closes itself, once that has succeeded.
        self.closes_on_submit = True
        # Give it widgets only: PySide leaves the widgets of a row's layout to be deleted twice.
        self.form = QFormLayout()
        self.form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self._error = label(role="badge", name="form_error")
        self._error.setProperty("tone", "attention")
        self._error.hide()
        self._accept = button(action, "accept", self._try_submit, main=True)
        self._accept.setDefault(True)
        buttons = row(None, button(tr("Cancel"), "cancel", self.reject), self._accept)
        self.setLayout(
            column(label(title, "heading"), *([label(intro)] if intro else []), self.form, self._error, buttons)
        )

    def add(self, caption: str, field: QWidget) -> None:
        self.form.addRow(label(caption, wrap=False), field)

    def add_lines(self, caption: str, name: str, text: str = "", hint: str = "") -> QPlainTextEdit:
        field = QPlainTextEdit(text, placeholderText=hint, tabChangesFocus=True)
        field.setObjectName(name)
        field.setAccessibleName(caption)
        field.setFixedHeight(field.fontMetrics().height() * 6)
        self.add(caption, field)
        return field

    def add_text(self, caption: str, name: str, text: str = "", hint: str = "") -> QLineEdit:
        field = QLineEdit(text, placeholderText=hint)
        field.setObjectName(name)
        field.setAccessibleName(caption)
        self.add(caption, field)
        return field

    def add_secret(self, caption: str, name: str, hint: str = "") -> QLineEdit:
        field = self.add_text(caption, name, hint=hint)
        field.setEchoMode(QLineEdit.EchoMode.Password)
        return field

    def submit_through(
        self, worker: Worker, work: Callable[[Progress], _Result], done: Callable[[_Result], object]
    ) -> None:
        """Runs the work off the UI thread, and closes the form only if it succeeds."""

        def succeeded(result: _Result) -> None:
            self.accept()
            done(result)

        def failed(error: BaseException) -> None:
            # These are about the book, and nothing typed here can mend them.
            if isinstance(error, BackupFolderNeeded | MigratedMeanwhile):
                self.reject()
                worker.failed.emit(error)
            else:
                self.show_error(error)

        self.closes_on_submit = False
        worker.run(work, succeeded, failed)

    def show_error(self, error: BaseException) -> None:
        self._accept.setEnabled(True)
        if isinstance(error, InputError):
            self._error.setText("\n".join(map(str, error.problems[:_MOST_FORM_PROBLEMS])))
            self._error.show()
        else:
            ProblemDialog(self, error).open()

    def _try_submit(self) -> None:
        self._accept.setEnabled(False)
        try:
            self._submit()
        except InputError as error:
            self.show_error(error)
        else:
            if self.closes_on_submit:
                self.accept()


class ActionForm(FormDialog):
    """A form that acts on the book. `action` reads the fields and gives the work to run off the UI thread.

    The form stays open, with what was typed, if the book refuses.
    """

    def __init__(
        self,
        workspace: Workspace,
        title: str,
        verb: str,
        action: Callable[[], Callable[[], object]],
        intro: str = "",
        then_go_to: str = "",
    ) -> None:
        def finished(_: object) -> None:
            workspace.refresh()
            if then_go_to:
                workspace.screen_wanted.emit(then_go_to)

        def submit() -> None:
            work = action()
            self.submit_through(workspace.worker, lambda _: work(), finished)

        super().__init__(workspace.window, title, verb, submit, intro)


class Fields(QScrollArea):
    """Any number of text boxes and choices, read back as text by name."""

    edited = Signal()

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._editors: dict[str, QLineEdit | QComboBox] = {}
        self.clear()

    def clear(self) -> None:
        self._editors.clear()
        self._form = QFormLayout()
        self.setWidget(page := panel(self._form))
        page.setAutoFillBackground(False)
        self.viewport().setAutoFillBackground(False)

    def add(
        self, name: str, caption: str, text: str = "", options: Mapping[str, object] | None = None, hint: str = ""
    ) -> None:
        editor = choice(name, options, text) if options else QLineEdit(text, placeholderText=hint)
        editor.setObjectName(name)
        editor.setAccessibleName(caption)
        (editor.activated if isinstance(editor, QComboBox) else editor.textEdited).connect(self.edited)
        self._editors[name] = editor
        self._form.addRow(label(caption, wrap=False), editor)
        self.setMinimumHeight(min(len(self._editors) * (editor.sizeHint().height() + 7), 380))

    def blank(self, names: Collection[str]) -> None:
        for name in names:
            self._editors[name].clear()
        self.edited.emit()

    def show_only(self, names: Collection[str]) -> None:
        for name, editor in self._editors.items():
            self._form.setRowVisible(editor, name in names)

    def texts(self) -> dict[str, str]:
        return {
            name: e.currentData() if isinstance(e, QComboBox) else e.text().strip() for name, e in self._editors.items()
        }


def show_in_dialog(parent: QWidget, title: str, body: QWidget, size: QSize, actions: Sequence[QWidget] = ()) -> QDialog:
    dialog = QDialog(parent)
    dialog.setWindowTitle(title)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.setLayout(column(body, row(*actions, None, button(tr("Close"), "accept", dialog.accept, main=True))))
    dialog.resize(size.boundedTo(parent.size()))
    dialog.open()
    return dialog


class FilePicker(QWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.path: Path | None = None
        self._shown = label(role="muted", wrap=False)
        self.setLayout(layout := row(button(tr("Choose a file…"), name, self._choose), self._shown, None))
        layout.setContentsMargins(0, 0, 0, 0)

    def _choose(self) -> None:
        self.path = files.choose_file(self, tr("Choose a file…")) or self.path
        self._shown.setText(self.path.name if self.path else "")


def ask_reason(parent: QWidget, title: str, intro: str, action: str, then: Callable[[str], object]) -> None:
    def submit() -> None:
        then(require_reason(reason.text()))

    dialog = FormDialog(parent, title, action, submit, intro)
    reason = dialog.add_text(tr("Reason"), "reason")
    dialog.open()
