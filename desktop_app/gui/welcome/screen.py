"""The first screen: the practice book, a new firm, or a book that exists."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QWidget

from desktop_app.desk.desk import Clock, Desk
from desktop_app.desk.firm.setup import create_firm_book
from desktop_app.desk.system.folders import firm_book_path, practice_folder
from desktop_app.desk.system.progress import Progress
from desktop_app.domain.text import tr
from desktop_app.gui.settings.firm_dialog import edit_firm
from desktop_app.gui.welcome.other_books import ask_for_database, ask_to_restore
from desktop_app.gui.widgets import files
from desktop_app.gui.widgets.basics import button, card, column, label, panel, row
from desktop_app.gui.worker import Worker
from desktop_app.practice.book import build_practice_book, open_practice_book

Opener = Callable[[Progress], Desk]


def welcome_screen(
    window: QWidget, worker: Worker, open_desk: Callable[[Opener], None], clock: Clock | None
) -> QWidget:
    def new_firm() -> None:
        create = partial(create_firm_book, firm_book_path(), clock=clock)
        edit_firm(window, worker, None, create, lambda desk: open_desk(lambda _: desk))

    def other_book() -> None:
        if path := files.choose_file(window, tr("Open a book"), "*.book"):
            open_desk(lambda _: Desk(path, clock=clock))

    def shared_book() -> None:
        intro = tr("A book that was moved to PostgreSQL, where several people can work on it at once.")
        ask_for_database(
            window,
            worker,
            tr("Open a shared book…"),
            intro,
            lambda location, _: Desk(location, clock=clock),
            lambda desk: open_desk(lambda _: desk),
        )

    def restored_book() -> None:
        ask_to_restore(window, worker, lambda location: open_desk(lambda _: Desk(location, clock=clock)))

    practice = [
        button(
            tr("Open the practice book"),
            "practice",
            lambda: open_desk(partial(open_practice_book, practice_folder())),
            main=True,
        )
    ]
    if practice_folder().exists():
        practice.append(
            button(
                tr("Start the practice afresh"),
                "practice_afresh",
                lambda: open_desk(partial(build_practice_book, practice_folder())),
            )
        )
    if firm_book_path().exists():
        own = button(
            tr("Open the firm's book"),
            "firm_book",
            lambda: open_desk(lambda _: Desk(firm_book_path(), clock=clock)),
            main=True,
        )
    else:
        own = button(tr("Set up the firm…"), "new_firm", new_firm, main=True)
    choices = panel(
        column(
            label(tr("Clearing Desk"), "title"),
            label(
                tr(
                    "Clears the day again from your own records, compares it with the exchange's figures to the fen, "
                    "and prepares the objection and the statements."
                )
            ),
            card(
                label(tr("Try it first"), "heading"),
                label(
                    tr(
                        "A made-up month at INE, SHFE and CFFEX, with a few differences, a margin call, and the last "
                        "day left for you."
                    )
                ),
                row(*practice, None),
            ),
            card(
                label(tr("Your own firm"), "heading"),
                label(tr("Its name, member numbers, ledgers and opening balances. The book stays on this computer.")),
                row(own, button(tr("Open another book…"), "other_book", other_book), None),
                row(
                    button(tr("Open a shared book…"), "shared_book", shared_book),
                    button(tr("Restore a backup…"), "restore", restored_book),
                    None,
                ),
            ),
        )
    )
    choices.setFixedWidth(620)
    return panel(column(None, row(None, choices, None), None))
