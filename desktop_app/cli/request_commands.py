"""Commands for deposits, withdrawals and collateral. Each loads the database code itself."""

import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from desktop_app.cli.answers import funds_json
from desktop_app.cli.common import (
    AsJson,
    BookLocation,
    Exchange,
    OptionalDay,
    Reason,
    TradingDay,
    open_desk,
    print_json,
    table_lines,
)
from desktop_app.cli.fields import Pairs, one_of, texts_of
from desktop_app.domain.labels.treasury import REQUEST_KINDS, request_kind
from desktop_app.domain.money import money_text, plain
from desktop_app.domain.text import tr
from desktop_app.domain.typed import typed_moment
from desktop_app.reports.document import Notice, Paragraph, Table

if TYPE_CHECKING:
    from desktop_app.desk.desk import Desk

commands = typer.Typer()
steps = typer.Typer(help="Deposits, withdrawals, and collateral in and out. Nothing is sent from here.")
commands.add_typer(steps, name="request")
Kind = Annotated[str, typer.Argument(help=", ".join(REQUEST_KINDS))]
OptionalReason = Annotated[str, typer.Option(help="Why.")]


def _form(desk: "Desk", exchange: str, kind: str, pairs: Sequence[str] | None) -> dict[str, str]:
    from desktop_app.desk.treasury.request_form import REQUEST_FIELDS, applicable, with_only_choices

    given = texts_of(pairs, dict.fromkeys(name for names in REQUEST_FIELDS.values() for name in names))
    used = applicable(one_of(kind, REQUEST_FIELDS), given)
    if unused := [name for name, text in given.items() if text and name not in used]:
        print(tr("Not used, since this request has no such field: {names}", names=", ".join(unused)), file=sys.stderr)
    return with_only_choices(desk, exchange, kind, used)


@steps.command()
def preview(kind: Kind, book: BookLocation, exchange: Exchange, pairs: Pairs = None, as_json: AsJson = False) -> None:
    """Show what a request would do to the ledger. Exits with 1 if it would be refused."""
    from desktop_app.desk.treasury.requests import preview_request
    from desktop_app.reports.treasury.requests import preview_blocks

    desk = open_desk(book)
    judgement = preview_request(desk, exchange, kind, _form(desk, exchange, kind, pairs))
    if as_json:
        print_json(
            {
                "refusals": list(map(str, judgement.refusals)),
                "cautions": list(map(str, judgement.cautions)),
                "value_day": str(judgement.transfer.day),
                "before": funds_json(judgement.before),
                "after": judgement.after and funds_json(judgement.after),
            }
        )
    else:
        for block in preview_blocks(judgement):
            if isinstance(block, Table):
                print(*table_lines(block), sep="\n")
            elif isinstance(block, Notice | Paragraph):
                print(block.text)
    raise typer.Exit(bool(judgement.refusals))


def _print_cautions(desk: "Desk", reference: str) -> None:
    from desktop_app.desk.treasury.requests import cautions_of

    for caution in cautions_of(desk, reference):
        print(caution, file=sys.stderr)


@steps.command()
def draft(kind: Kind, book: BookLocation, exchange: Exchange, pairs: Pairs = None, as_json: AsJson = False) -> None:
    """Save a request as a draft, and print its reference."""
    from desktop_app.desk.treasury.requests import draft_request

    desk = open_desk(book)
    reference = draft_request(desk, exchange, kind, _form(desk, exchange, kind, pairs))
    _print_cautions(desk, reference)
    if as_json:
        print_json({"reference": reference})
    else:
        print(reference)


def _print_state(desk: "Desk", reference: str) -> None:
    from desktop_app.desk.treasury.requests import load_request, request_summary

    request = load_request(desk, reference)
    print(str(request_summary(request.transfer, request.state)).strip())


@steps.command()
def approve(reference: str, book: BookLocation) -> None:
    """Approve a draft. It is judged again."""
    from desktop_app.desk.treasury.requests import approve_request

    approve_request(desk := open_desk(book), reference)
    _print_cautions(desk, reference)
    _print_state(desk, reference)


@steps.command()
def submit(
    reference: str,
    book: BookLocation,
    at: Annotated[str, typer.Option(metavar="'YYYY-MM-DD HH:MM'", help="Beijing time. Default: now.")] = "",
) -> None:
    """Record that you have handed it to the exchange. That time fixes the value day."""
    from desktop_app.desk.treasury.requests import submit_request

    submit_request(desk := open_desk(book), reference, typed_moment(at, "--at"))
    _print_cautions(desk, reference)
    _print_state(desk, reference)


@steps.command()
def done(
    reference: str,
    book: BookLocation,
    day: OptionalDay = None,
    part: Annotated[
        str,
        typer.Option(
            metavar="AMOUNT", help="If only this much was done. The rest lapses. For several issues: 600000;0"
        ),
    ] = "",
) -> None:
    """Record that the exchange carried it out, on its value day or on --day."""
    from desktop_app.desk.treasury.request_form import typed_parts
    from desktop_app.desk.treasury.requests import finish_request

    finish_request(desk := open_desk(book), reference, day, part=typed_parts(part, "--part"))
    _print_state(desk, reference)


@steps.command()
def move(reference: str, book: BookLocation, day: TradingDay, reason: Reason) -> None:
    """Give one that is done the day on which the exchange really booked it."""
    from desktop_app.desk.treasury.requests import move_request

    move_request(desk := open_desk(book), reference, day, reason)
    _print_state(desk, reference)


def _close(book: str, reference: str, state: str, reason: str) -> None:
    from desktop_app.desk.treasury.requests import close_request

    close_request(desk := open_desk(book), reference, state, reason.strip() or tr("By command, with no reason given."))
    _print_state(desk, reference)


@steps.command()
def reject(reference: str, book: BookLocation, reason: OptionalReason = "") -> None:
    """Record that the exchange rejected it."""
    _close(book, reference, "rejected", reason)


@steps.command()
def cancel(reference: str, book: BookLocation, reason: OptionalReason = "") -> None:
    """Cancel it. One that is done is taken out of its day."""
    _close(book, reference, "cancelled", reason)


@steps.command("list")
def list_all(book: BookLocation, exchange: Exchange, as_json: AsJson = False) -> None:
    """List the requests, newest first."""
    from desktop_app.desk.treasury.requests import list_requests, request_summary

    requests = list_requests(open_desk(book), exchange)
    if not as_json:
        for request in requests:
            print(str(request_summary(request.transfer, request.state)).strip())
        return
    rows = [
        {
            "reference": r.transfer.reference,
            "kind": request_kind(r.transfer),
            "state": r.state,
            "ledger": r.transfer.ledger,
            "asset": r.transfer.assets,
            "quantity": (money_text if r.transfer.is_money else plain)(r.transfer.total),
            "value_day": str(r.transfer.day),
        }
        for r in requests
    ]
    print_json({"requests": rows})
