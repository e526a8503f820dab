"""Commands that set a firm up, and for its second person. Each loads the database code itself."""

from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from desktop_app.cli.common import MOST_NUMBER, AsJson, BookLocation, Reason, open_desk, print_json
from desktop_app.cli.fields import one_of
from desktop_app.domain.problems import InputError, Problem
from desktop_app.domain.terms import EXCHANGES
from desktop_app.domain.text import Msg, tr
from desktop_app.domain.typed import typed_money

if TYPE_CHECKING:
    from desktop_app.desk.firm.setup import MembershipSetup

commands = typer.Typer()
approval_commands = typer.Typer(help="What waits for a second person.")
commands.add_typer(approval_commands, name="approvals")
Number = Annotated[int, typer.Argument(min=1, max=MOST_NUMBER)]
_LEDGER_FORM = "EXCHANGE:MEMBER:LEDGER:KIND[:MINIMUM]"


def _memberships(texts: Sequence[str]) -> tuple["MembershipSetup", ...]:
    from desktop_app.desk.firm.setup import LedgerSetup, MembershipSetup

    numbers, ledgers = dict[str, str](), defaultdict(list)
    for text in texts:
        parts = [part.strip() for part in text.split(":")]
        if len(parts) not in (4, 5):
            raise InputError(Problem(Msg("Write it like {example}.", example=_LEDGER_FORM), value=text))
        exchange, member, code, kind, minimum = one_of(parts[0].upper(), EXCHANGES), *[*parts, ""][1:5]
        if numbers.setdefault(exchange, member) != member:
            message = Msg(
                "A firm has one member number at {exchange}, and {number} was given before.",
                exchange=exchange,
                number=numbers[exchange],
            )
            raise InputError(Problem(message, value=text))
        ledgers[exchange].append(LedgerSetup(code, kind, typed_money(minimum, tr("Minimum reserve"))))
    return tuple(MembershipSetup(code, number, tuple(ledgers[code])) for code, number in numbers.items())


@commands.command()
def setup(
    book: BookLocation,
    name: Annotated[str, typer.Option(help="The firm's name.")],
    ledger: Annotated[list[str], typer.Option(metavar=_LEDGER_FORM, help="A ledger. Repeatable.")],
    more_ledgers: Annotated[list[str] | None, typer.Argument(hidden=True, metavar="")] = None,
    alone: Annotated[bool, typer.Option("--alone", help="Work without a second person's check.")] = False,
) -> None:
    """Make a firm's book, in a new file or an empty database. Its opening state comes with the first day's files."""
    from desktop_app.desk.firm.setup import Firm, create_firm_book

    firm = Firm(name.strip(), _memberships([*ledger, *(more_ledgers or ())]))
    desk = create_firm_book(book, firm, is_alone=alone)
    print(tr("Made the book {path}.", path=desk.location))
    if not alone:
        print(tr("Approvals and sign-off need a second person. Add the staff with: clearing-desk people add"))


@approval_commands.command("list")
def list_waiting(book: BookLocation, as_json: AsJson = False) -> None:
    """List the changes that wait, by number; then the draft letters and requests, by reference."""
    from desktop_app.desk.today.approvals import list_drafts, list_proposals

    desk = open_desk(book)
    changes = [
        {
            "number": p.number,
            "summary": str(p.summary),
            "author": p.author,
            "at": p.created_at.isoformat("T", "seconds"),
        }
        for p in list_proposals(desk)
    ]
    drafts = [vars(draft) | {"summary": str(draft.summary)} for draft in list_drafts(desk)]
    if as_json:
        print_json({"approvals": changes, "drafts": drafts})
        return
    lines = [f"{change['number']}  {change['author']}  {change['summary']}" for change in changes]
    lines += [f"{d['command']} approve {d['reference']}  {d['author']}  {d['summary']}" for d in drafts]
    print("\n".join(lines) or tr("No change, letter or request waits for a second person."))


@approval_commands.command()
def approve(number: Number, book: BookLocation) -> None:
    """Approve a change, and so carry it out."""
    from desktop_app.desk.today.approvals import approve_proposal

    approve_proposal(open_desk(book), number)
    print(tr("Change {number} is approved and in force.", number=number))


@approval_commands.command()
def refuse(number: Number, book: BookLocation, reason: Reason) -> None:
    """Refuse a change, or take back your own."""
    from desktop_app.desk.today.approvals import refuse_proposal

    refuse_proposal(open_desk(book), number, reason)
    print(tr("Refused change {number}: {reason}", number=number, reason=reason))
