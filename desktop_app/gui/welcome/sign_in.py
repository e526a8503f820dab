"""Signing in, and an administrator's way back in."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSize, QTimer
from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from desktop_app.desk.desk import Desk
from desktop_app.desk.firm.people import recover, sign_in
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg, tr
from desktop_app.gui.preferences import preference, remember
from desktop_app.gui.widgets.basics import button, card, column, label, panel, row
from desktop_app.gui.widgets.dialogs import FormDialog, show_in_dialog
from desktop_app.gui.worker import Worker


def show_recovery_code(window: QWidget, code: str | None) -> None:
    if code:
        advice = label(tr("Keep this recovery code on paper, in a safe. It is not shown again."))
        use = label(tr("It gives an administrator a new password, once."), "muted")
        show_in_dialog(
            window, tr("Recovery code"), card(advice, label(code, "title", "recovery_code"), use), QSize(560, 200)
        )


def new_password_boxes(dialog: FormDialog, hint: str = "") -> Callable[[], str]:
    first, again = (
        dialog.add_secret(tr("New password"), "new_password", hint),
        dialog.add_secret(tr("The same again"), "password_again"),
    )

    def password() -> str:
        if first.text() != again.text():
            raise InputError(Msg("The two passwords differ."))
        return first.text()

    return password


def _ask_to_recover(window: QWidget, worker: Worker, desk: Desk) -> None:
    def submit() -> None:
        work = partial(recover, desk, code.text(), name.text(), password())
        dialog.submit_through(worker, lambda _: work(), partial(show_recovery_code, window))

    intro = tr("An administrator can give anyone a new password. An administrator's own needs the recovery code.")
    dialog = FormDialog(window, tr("Forgotten password"), tr("Save"), submit, intro)
    name, code = dialog.add_text(tr("Administrator"), "name"), dialog.add_text(tr("Recovery code"), "code")
    password = new_password_boxes(dialog)
    dialog.open()


def sign_in_screen(
    window: QWidget, worker: Worker, desk: Desk, done: Callable[[], object], leave: Callable[[], object]
) -> QWidget:
    name, password, error = (
        QLineEdit(preference("user")),
        QLineEdit(echoMode=QLineEdit.EchoMode.Password),
        label(name="sign_in_error"),
    )
    form = QFormLayout()
    for box, key, caption in ((name, "name", tr("User")), (password, "password", tr("Password"))):
        box.setObjectName(key)
        form.addRow(caption, box)

    def failed(problem: BaseException) -> None:
        error.setText(str(problem)) if isinstance(problem, InputError) else worker.failed.emit(problem)

    def signed_in(_: None) -> None:
        remember("user", desk.user)
        done()

    def submit() -> None:
        work = partial(sign_in, desk, name.text(), password.text())
        password.clear()
        worker.run(lambda _: work(), signed_in, failed)

    name.returnPressed.connect(password.setFocus)
    password.returnPressed.connect(submit)
    buttons = row(
        button(tr("Open another book…"), "go_to_welcome", leave),
        button(tr("Forgotten password"), "recover", partial(_ask_to_recover, window, worker, desk)),
        None,
        button(tr("Sign in"), "accept", submit, main=True),
    )
    sheet = card(label(tr("Sign in"), "title"), label(str(desk.location), "muted"), form, error, buttons)
    sheet.setFixedWidth(560)
    QTimer.singleShot(0, password, (password if name.text() else name).setFocus)
    return panel(column(None, row(None, sheet, None), None))
