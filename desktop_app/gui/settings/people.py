"""The people who use the book, and the changes that wait for a second one."""

from functools import partial

from PySide6.QtWidgets import QWidget

from desktop_app.desk.firm.people import (
    SHORTEST_PASSWORD,
    PersonNote,
    change_password,
    list_people,
    renew_recovery_code,
    save_person,
    work_alone,
)
from desktop_app.desk.today.approvals import approve_proposal, refuse_proposal
from desktop_app.domain.roles import ROLES
from desktop_app.domain.text import tr
from desktop_app.gui.welcome.sign_in import new_password_boxes, show_recovery_code
from desktop_app.gui.widgets.basics import button, card, choice, column, label, note_page, panel, row
from desktop_app.gui.widgets.dialogs import ActionForm, FormDialog
from desktop_app.gui.widgets.listing import listing, loading
from desktop_app.gui.widgets.table import DataTable
from desktop_app.gui.workspace import Workspace
from desktop_app.reports.document import Table, Value
from desktop_app.reports.wording import moment


def _ask_about_person(workspace: Workspace, person: PersonNote | None) -> None:
    desk = workspace.desk

    def submit() -> None:
        note = PersonNote(name.text(), role.currentData(), licence.text(), state.currentData() == "active")
        work = partial(save_person, desk, note, password(), is_new=person is None)
        dialog.submit_through(workspace.worker, lambda _: work(), done)

    def done(code: str | None) -> None:
        workspace.refresh()
        show_recovery_code(workspace.window, code)

    intro = (
        ""
        if desk.has_people
        else tr("The first person is the administrator. From then on, the book asks everyone to sign in.")
    )
    dialog = FormDialog(workspace.window, tr("People"), tr("Save"), submit, intro)
    name = dialog.add_text(tr("User"), "name", person.name if person else "")
    name.setReadOnly(person is not None)
    dialog.add(
        tr("Role"),
        role := choice("role", ROLES, person.role if person else "checker" if desk.has_people else "administrator"),
    )
    licence = dialog.add_text(tr("Licence number"), "licence", person.licence if person else "", tr("Optional"))
    state = choice(
        "state",
        {"active": tr("active"), "left": tr("has left")},
        "left" if person and not person.is_active else "active",
    )
    dialog.add(tr("State"), state)
    dialog.form.setRowVisible(state, person is not None)
    password = new_password_boxes(
        dialog, tr("Blank: unchanged") if person else tr("At least {count} characters", count=SHORTEST_PASSWORD)
    )
    dialog.open()


def _ask_for_password(workspace: Workspace) -> None:
    dialog = ActionForm(
        workspace,
        tr("Change my password…"),
        tr("Save"),
        lambda: partial(change_password, workspace.desk, old.text(), password()),
    )
    old, password = dialog.add_secret(tr("Password"), "password"), new_password_boxes(dialog)
    dialog.open()


def _second_person_card(workspace: Workspace) -> QWidget:
    is_alone = workspace.view.is_alone
    verb = tr("Need a second person again…") if is_alone else tr("Work alone…")

    def ask() -> None:
        dialog = ActionForm(
            workspace,
            verb,
            tr("Save"),
            lambda: partial(work_alone, workspace.desk, not is_alone, reason.text()),
            tr("This goes into the audit trail, and shows in the header."),
        )
        reason = dialog.add_text(tr("Reason"), "reason")
        dialog.open()

    words = (
        tr("The second person's check is switched OFF.")
        if is_alone
        else tr(
            "Sign-off, objections, requests and changes of rates need a second person, who is a checker or an "
            "administrator."
        )
    )
    line = row(label(words), button(verb, "work_alone", ask))
    line.setStretch(0, 1)
    return card(line, tone="attention" if is_alone else "")


def people_page(workspace: Workspace) -> QWidget:
    desk = workspace.desk
    if desk.is_practice:
        return note_page(tr("The practice book has no sign-in."))

    def build(people: list[PersonNote]) -> QWidget:
        def change() -> None:
            if record := table.current():
                _ask_about_person(workspace, people[record["index"]])

        def renew() -> None:
            workspace.change(lambda _: renew_recovery_code(desk), partial(show_recovery_code, workspace.window))

        actions = [button(tr("Add…"), "add_person", partial(_ask_about_person, workspace, None), main=len(people) < 2)]
        if people:
            actions += [
                button(tr("Change…"), "change_person", change),
                button(tr("Change my password…"), "change_password", partial(_ask_for_password, workspace)),
                button(tr("New recovery code"), "renew_code", renew),
            ]
        rows: list[list[Value]] = [
            [
                p.name,
                str(ROLES[p.role]),
                p.licence,
                tr("locked out") if p.is_locked else tr("active") if p.is_active else tr("has left"),
            ]
            for p in people
        ]
        table: DataTable = listing(
            workspace,
            "people",
            Table([tr("User"), tr("Role"), tr("Licence number"), tr("State")], rows, tr("People")),
            actions,
        )
        layout = column(_second_person_card(workspace))
        if (licensed := sum(bool(p.licence and p.is_active) for p in people)) < 2:
            layout.addWidget(
                label(
                    tr("The exchanges require at least two licensed staff. The book knows of {count}.", count=licensed),
                    "muted",
                )
            )
        layout.addWidget(table, 1)
        return panel(layout)

    return loading(workspace, partial(list_people, desk), build)


def proposals_page(workspace: Workspace) -> QWidget:
    desk, proposals = workspace.desk, workspace.view.proposals
    if not proposals:
        return note_page(tr("No change of rates is waiting for a second person."))

    def number() -> int:
        record = table.current()
        return proposals[record["index"]].number if record else 0

    def approve() -> None:
        chosen = number()
        workspace.change(lambda _: approve_proposal(desk, chosen))

    def refuse() -> None:
        dialog = ActionForm(
            workspace, tr("Refuse…"), tr("Save"), lambda: partial(refuse_proposal, desk, number(), reason.text())
        )
        reason = dialog.add_text(tr("Reason"), "reason")
        dialog.open()

    rows: list[list[Value]] = [[p.number, moment(p.created_at), p.author, str(p.summary)] for p in proposals]
    actions = [
        button(tr("Approve"), "approve_change", approve, main=True),
        button(tr("Refuse…"), "refuse_change", refuse),
    ]
    table: DataTable = listing(
        workspace,
        "proposals",
        Table([tr("Number"), tr("Time"), tr("User"), tr("What would be done")], rows, tr("Approvals")),
        actions,
    )
    table.wrap_column("c3")
    return table
