"""The `clearing-desk` command."""

import io
import locale
import os
import sys
import traceback
from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from desktop_app import __version__
from desktop_app.cli import (
    book_commands,
    dispute_commands,
    entry_commands,
    file_commands,
    firm_commands,
    journal_commands,
    keeping_commands,
    layout_commands,
    request_commands,
    statement_commands,
)
from desktop_app.cli.common import BAD_INPUT, BOOK_OPTIONS
from desktop_app.desk.system.fault_log import log_fault
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import set_language

# Not 1, which a script would read as "differences found".
_INTERNAL_FAULT = 70

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
app.add_typer(file_commands.commands)
app.add_typer(layout_commands.commands)
app.add_typer(firm_commands.commands)
app.add_typer(book_commands.commands)
app.add_typer(entry_commands.commands)
app.add_typer(request_commands.commands)
app.add_typer(journal_commands.commands)
app.add_typer(dispute_commands.commands)
app.add_typer(statement_commands.commands)
app.add_typer(keeping_commands.commands)


class Language(StrEnum):
    zh = "zh"
    en = "en"


def _system_language() -> str:
    names = (os.environ.get(name) for name in ("LC_ALL", "LC_MESSAGES", "LANG"))
    name = next(filter(None, names), None) or locale.getlocale()[0] or ""
    return "zh" if name.lower().startswith(("zh", "chinese")) else "en"


@app.callback(invoke_without_command=True)
def start(
    context: typer.Context,
    lang: Annotated[Language | None, typer.Option(envvar="CLEARING_DESK_LANG", help="Default: the system's.")] = None,
    book: Annotated[str | None, typer.Option(help="With no command: the book that the window opens.")] = None,
    user: Annotated[str | None, typer.Option(envvar="CLEARING_DESK_USER", help="Who signs in to the book.")] = None,
    backup_to: Annotated[
        Path | None, typer.Option(help="Where to back up a book that must be upgraded. Default: its backup folder.")
    ] = None,
    version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    """Clears a member's day again and reconciles it with INE, SHFE or CFFEX. With no command, opens the window.

    Exit status: 0 no difference found, 1 differences found, 2 bad input or usage.
    """
    set_language(lang or _system_language())
    context.obj, BOOK_OPTIONS.user, BOOK_OPTIONS.backup_to = lang, user, backup_to
    if version:
        print(__version__)
        raise typer.Exit
    if context.invoked_subcommand is None:
        from desktop_app.gui.application import run_window

        raise typer.Exit(run_window(book=book, language=lang))


def main(arguments: Sequence[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        app(arguments, prog_name="clearing-desk")
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(BAD_INPUT)
    except Exception:
        traceback.print_exc()
        log_fault()
        sys.exit(_INTERNAL_FAULT)
