"""Commands for statements and clients. Each loads the database code itself."""

from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from desktop_app.cli.common import BookLocation, Exchange, OptionalDay, OptionalMonth, TradingDay, open_desk
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg, language

commands = typer.Typer()
client_commands = typer.Typer(help="Clear the firm's own clients, and write their statements.")
commands.add_typer(client_commands, name="clients")
_DAY_KINDS, _MONTH_KINDS = (
    ("daily", "trades", "positions", "collateral", "deliveries", "reconciliation", "guarantee"),
    ("monthly", "firm"),
)


def _period(day: date | None, month: date | None) -> date:
    if (day is None) == (month is None):
        raise InputError(Msg("Give either --day or --month."))
    return day or month or date.min


@commands.command()
def statement(
    book: BookLocation,
    exchange: Exchange,
    out: Annotated[Path, typer.Option(help="A .pdf or .xlsx file.")],
    day: OptionalDay = None,
    month: OptionalMonth = None,
    kind: Annotated[
        str, typer.Option(help=f"With --day: {', '.join(_DAY_KINDS)}. With --month: {', '.join(_MONTH_KINDS)}.")
    ] = "",
) -> None:
    """Write a statement of a day or a month. By default, the fund settlement statement."""
    from desktop_app.desk.statements.issuing import save_statement
    from desktop_app.desk.statements.orders import Order

    period, kinds = _period(day, month), _DAY_KINDS if day else _MONTH_KINDS
    if kind and kind not in kinds:
        raise InputError(Msg("Expected one of: {choices}.", choices=", ".join(kinds)))
    print(save_statement(open_desk(book), Order(kind or kinds[0], exchange, period), language(), out))


@client_commands.command("clear")
def clear_the_clients(book: BookLocation, day: TradingDay) -> None:
    """Clear the clients up to a day. Exits with 1 unless their equity is shown to be covered."""
    from desktop_app.desk.clients.clearing import clear_clients_through, load_clients
    from desktop_app.reports.clients.statements import cover_headline

    clear_clients_through(desk := open_desk(book), day)
    if (view := load_clients(desk, day)) is None:
        raise InputError(Msg("{day} is not a trading day.", day=day))
    print(*view.notes, cover_headline(view.cover), sep="\n")
    raise typer.Exit(view.cover.verdict != "covered")


@client_commands.command("statements")
def client_statements(
    book: BookLocation,
    out: Annotated[Path, typer.Option(help="A folder.")],
    day: OptionalDay = None,
    month: OptionalMonth = None,
    excel: Annotated[bool, typer.Option("--excel", help="Workbooks in place of PDFs.")] = False,
) -> None:
    """Write every client's statement of a day or a month."""
    from desktop_app.desk.firm.setup import load_firm
    from desktop_app.desk.statements.issuing import save_for_all_clients
    from desktop_app.desk.statements.orders import Order

    desk = open_desk(book)
    order = Order(
        "client_daily" if day else "client_monthly", load_firm(desk).memberships[0].exchange, _period(day, month)
    )
    print(*save_for_all_clients(desk, order, language(), out, ".xlsx" if excel else ".pdf"), sep="\n")
