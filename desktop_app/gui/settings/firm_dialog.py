"""The form for a new firm, and for changing one."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeVar

from PySide6.QtWidgets import QTabWidget, QWidget

from desktop_app.desk.firm.setup import Firm
from desktop_app.domain.deadline import READINGS, SAFE_READING
from desktop_app.domain.terms import EXCHANGES
from desktop_app.domain.text import tr
from desktop_app.gui.settings.membership_form import MembershipForm
from desktop_app.gui.widgets.basics import choice
from desktop_app.gui.widgets.dialogs import FormDialog
from desktop_app.gui.worker import Worker
from desktop_app.readers.mapping.model import TableMapping

_Saved = TypeVar("_Saved")


def edit_firm(
    parent: QWidget,
    worker: Worker,
    firm: Firm | None,
    save: Callable[[Firm], _Saved],
    done: Callable[[_Saved], object],
    mappings: Callable[[], Sequence[TableMapping]] = tuple,
) -> None:
    """`save` runs off the UI thread, and the form stays open if it is refused."""

    def saved(result: _Saved) -> None:
        dialog.accept()
        done(result)

    def submit() -> None:
        memberships = tuple(form.setup() for form in forms if form.is_member.isChecked())
        entered = Firm(name.text().strip(), memberships, reading.currentData())
        worker.run(lambda _: save(entered), saved, dialog.show_error)

    def mark(index: int, is_member: bool) -> None:
        tabs.setTabText(index, f"✓ {EXCHANGES[index]}" if is_member else EXCHANGES[index])

    dialog = FormDialog(parent, tr("The firm and its ledgers"), tr("Save"), submit)
    dialog.closes_on_submit = False
    name = dialog.add_text(
        tr("Firm's name"), "firm_name", firm.name if firm else "", tr("As it should appear on letters")
    )
    reading = choice("deadline_reading", READINGS, firm.deadline_reading if firm else SAFE_READING)
    dialog.add(tr("Objection deadline"), reading)
    setups = {membership.exchange: membership for membership in firm.memberships} if firm else {}
    forms = [MembershipForm(code, setups.get(code), worker, dialog.show_error, mappings) for code in EXCHANGES]
    tabs = QTabWidget()
    for index, form in enumerate(forms):
        tabs.addTab(form, "")
        mark(index, form.is_member.isChecked())
        form.is_member.toggled.connect(partial(mark, index))
    tabs.setCurrentIndex(EXCHANGES.index(next(iter(setups), EXCHANGES[0])))
    dialog.form.addRow(tabs)
    dialog.resize(min(1060, parent.width()), 480)
    dialog.open()
