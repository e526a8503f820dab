"""Options and output that the commands share."""

import json
from datetime import date
from pathlib import Path
from typing import Annotated, Any

import typer

from desktop_app.desk.typed import typed_day
from desktop_app.domain.problems import InputError
from desktop_app.domain.terms import EXCHANGES

NO_DIFFERENCE, DIFFERENCES, BAD_INPUT = 0, 1, 2


def _day(text: str) -> date:
    try:
        day = typed_day(text, "")
    except InputError as error:
        raise typer.BadParameter(str(error)) from None
    if day is None:
        raise typer.BadParameter("YYYY-MM-DD")
    return day


def _month(text: str) -> date:
    try:
        return date.fromisoformat(f"{text}-01")
    except ValueError:
        raise typer.BadParameter("YYYY-MM") from None


def _exchange(text: str) -> str:
    if text.upper() not in EXCHANGES:
        raise typer.BadParameter(f"{text} is not one of {', '.join(EXCHANGES)}")
    return text.upper()


_EXCHANGE = typer.Option("--exchange", parser=_exchange, metavar="|".join(EXCHANGES), help="The exchange.")
_DAY = typer.Option("--day", parser=_day, metavar="YYYY-MM-DD", help="The trading day.")
Exchange = Annotated[str, _EXCHANGE]
OptionalExchange = Annotated[str | None, _EXCHANGE]
TradingDay = Annotated[date, _DAY]
OptionalDay = Annotated[date | None, _DAY]
OptionalMonth = Annotated[date | None, typer.Option("--month", parser=_month, metavar="YYYY-MM", help="The month.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON alone.")]
Folder = Annotated[Path, typer.Argument(help="One day's folder.")]
BookLocation = Annotated[str, typer.Option("--book", metavar="PATH_OR_URL", help="The book.")]


def print_json(answer: dict[str, Any]) -> None:
    # Escaped to ASCII, so that it reads the same in any console code page.
    print(json.dumps(answer, indent=1))
