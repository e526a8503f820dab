"""Today: the verdict, and a checklist whose next step is the main button."""

from collections.abc import Iterator

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QLayout, QPlainTextEdit, QPushButton, QWidget

from desktop_app.desk.demo.practice import practice_day_folder
from desktop_app.desk.history import StoredDay
from desktop_app.desk.importing import clear_stale_days
from desktop_app.desk.reminders import reminders
from desktop_app.domain.text import listed, sentences, tr
from desktop_app.gui.disputes.letter import ask_for_letter
from desktop_app.gui.today.importing import choose_and_import, choose_zip_and_import, import_files
from desktop_app.gui.widgets.basics import button, card, column, label, row
from desktop_app.gui.widgets.screen import Screen
from desktop_app.gui.widgets.table import DataTable
from desktop_app.gui.widgets.verdict import verdict_card
from desktop_app.reports import views, wording
from desktop_app.reports.workings.market import break_working

# Whether it is done, its title, where it stands, and its buttons.
_Step = tuple[bool, str, str, list[QPushButton]]


class TodayScreen(Screen):
    def build(self) -> QLayout:
        view = self.workspace.view
        stored = view.stored
        layout = column(verdict_card(stored) if stored else self._waiting())
        if stored and not stored.stale and (calls := wording.margin_calls(stored.checked)):
            layout.addWidget(card(*(label(call, "heading", "margin_call") for call in calls), tone="attention"))
        layout.addWidget(self._checklist())
        if coming := [
            row(label(str(item.text), name="reminder"), self._go(tr("See"), item.place)) for item in reminders(view)
        ]:
            for line in coming:
                line.setStretch(0, 1)
            layout.addWidget(card(label(tr("Coming up"), "heading"), *coming))
        notes = [str(warning) for warning in stored.checked.warnings] if stored else []
        if stored and stored.checked.unread:
            notes.append(tr("Files not read: {names}", names=listed(stored.checked.unread)))
        if notes:
            text = QPlainTextEdit("\n".join(notes), readOnly=True, tabChangesFocus=True)
            text.setObjectName("warnings")
            text.setFixedHeight(text.fontMetrics().lineSpacing() * min(len(notes) + 1, 7) + 12)
            layout.addWidget(card(label(tr("Warnings"), "heading"), text))
        if stored and not stored.stale and (breaks := stored.checked.comparison.breaks).height:
            layout.addWidget(
                table := DataTable(
                    self.workspace,
                    "breaks",
                    tr("Differences"),
                    breaks,
                    views.BREAKS,
                    explain=lambda row, _: break_working(stored.checked, row),
                ),
                1,
            )
            table.setMinimumHeight(200)
        else:
            layout.addStretch(1)
        return layout

    def _waiting(self) -> QWidget:
        view = self.workspace.view
        title = tr("Drop the files for {exchange} {day} on this window", exchange=view.exchange, day=view.day)
        contents = tr(
            "Drop the afternoon's downloads and your own trades, prices and rates: a folder, a zip or loose files. A "
            "file of unknown layout is mapped once, and recognised from then on."
        )
        return card(label(title, "title", "verdict"), label(contents))

    def _checklist(self) -> QWidget:
        grid = QGridLayout()
        grid.setVerticalSpacing(14)
        grid.setHorizontalSpacing(12)
        grid.setColumnStretch(1, 1)
        for index, (is_done, title, state, buttons) in enumerate(self._steps()):
            grid.addWidget(
                label("✓" if is_done else str(index + 1), "badge", wrap=False), index, 0, Qt.AlignmentFlag.AlignTop
            )
            grid.addLayout(words := column(label(title, "heading"), label(state, "muted")), index, 1)
            words.setSpacing(2)
            grid.addLayout(actions := row(None, *buttons), index, 2)
            actions.setSpacing(8)
        return card(grid)

    def _go(self, text: str, screen: str, *, main: bool = False) -> QPushButton:
        return button(text, f"go_to_{screen}", lambda: self.workspace.screen_wanted.emit(screen), main=main)

    def _import_step(self, stored: StoredDay | None) -> _Step:
        workspace, view = self.workspace, self.workspace.view
        practice = None if stored else practice_day_folder(workspace.desk, view.exchange, view.day)
        is_next = not (stored or practice)
        buttons = [button(tr("Choose a folder…"), "choose_folder", lambda: choose_and_import(workspace), main=is_next)]
        buttons.insert(0, button(tr("Choose a zip…"), "choose_zip", lambda: choose_zip_and_import(workspace)))
        state = tr("Nothing has been imported for this day.")
        if practice:
            buttons.append(
                button(
                    tr("Import the practice folder"),
                    "import_practice",
                    lambda: import_files(workspace, practice),
                    main=True,
                )
            )
        if stored:
            last = stored.versions[-1]
            state = tr(
                "Version {number}, by {user} at {time}.",
                number=stored.number,
                user=last.author,
                time=wording.moment(last.created_at),
            )
        if stale := [status.day for status in view.days if status.stale]:
            state += " " + tr("Days out of date: {count}, from {day}.", count=len(stale), day=stale[0])
            buttons.append(
                button(tr("Clear them again"), "clear_again", self._clear_again, main=not practice and not is_next)
            )
        return bool(stored) and not stale, tr("Import the day's files"), state, buttons

    def _clear_again(self) -> None:
        desk, exchange = self.workspace.desk, self.workspace.view.exchange
        self.workspace.change(lambda progress: clear_stale_days(desk, exchange, progress))

    def _steps(self) -> Iterator[_Step]:
        view = self.workspace.view
        yield self._import_step(view.stored)
        verdict = view.stored.checked.comparison.verdict if view.stored and not view.stored.stale else None
        if verdict == "incomplete" and view.stored and view.stored.checked.comparison.lacks_only_fields:
            verdict = "as_far_as_given"
        is_clean = verdict in ("agrees", "as_far_as_given")
        must_object = verdict == "differs" and not view.has_letter
        states = {
            None: tr("The day is cleared and compared as it is imported."),
            "agrees": tr("Every trade, client position and funds item is the same, to the fen."),
            "as_far_as_given": tr("All three levels were compared. A field that the files lack could not be."),
            "differs": tr("If our records are wrong, correct the files and import them again."),
            "incomplete": tr("Add the missing files to the folder and import it again."),
        }
        review = [self._go(tr("See the comparison"), "reconciliation", main=verdict == "incomplete")] if verdict else []
        yield is_clean or view.has_letter, tr("Check the exchange's figures"), states[verdict], review

        state = sentences(wording.deadline_details(view.deadline)) if view.deadline else ""
        if is_clean:
            state = tr("There is nothing to object to.")
        elif verdict and view.has_letter:
            state = tr("The letter is ready. Sign it, seal it and deliver it yourself.") + " " + state
        letter = button(
            tr("Prepare the objection…"), "prepare_letter", lambda: ask_for_letter(self.workspace), main=must_object
        )
        yield is_clean, tr("Object in time"), state, [letter] if verdict == "differs" else []

        is_next = (
            (is_clean or verdict == "differs") and not must_object and not any(status.stale for status in view.days)
        )
        statements = [self._go(tr("Go to Statements"), "statements", main=is_next)] if verdict else []
        yield False, tr("Print the statement"), tr("Daily and monthly, as PDF or Excel."), statements
