"""A transfer's lists, before and after."""

from desktop_app.domain.labels import FIELDS, HEDGES
from desktop_app.domain.money import grouped
from desktop_app.domain.position_transfers import MOVE_DIRECTIONS, MOVE_KINDS, MoveList
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import Opening
from desktop_app.domain.text import sentences, tr
from desktop_app.reports import views
from desktop_app.reports.document import (
    Block,
    Document,
    Issuer,
    Notice,
    Paragraph,
    Part,
    Table,
    Value,
    identity,
    with_totals,
)
from desktop_app.reports.statements.common import signatures

_HELD = (
    views.text("ledger"),
    views.text("client"),
    views.text("contract"),
    views.worded("hedge", HEDGES),
    views.count("long"),
    views.count("short"),
)


def _positions(state: Opening, title: str) -> Part:
    table = views.table_of(state.positions, _HELD)
    return Part(title, [with_totals(table.headings, table.rows, (4, 5), title)], runs_on=True)


def move_statement(issuer: Issuer, rules: DayRules, lists: MoveList, is_confirmed: bool) -> Document:
    move, shift = lists.move, lists.shifts[0]
    facts: list[tuple[str, Value]] = [
        (tr("Reference"), move.reference),
        (tr("Kind"), str(MOVE_KINDS[move.kind])),
        (tr("Other member or ledger"), move.counterparty),
        (tr("Trading day"), rules.day),
        (tr("Rule"), rules.cite("position_transfer" if move.kind == "transfer" else "clearing_change")),
    ]
    funds: list[list[Value]] = []
    for before, after in zip(lists.before.ledgers, lists.after.ledgers, strict=True):
        sides = [(row.cash, row.margin, row.cash + row.collateral - row.margin) for row in (before, after)]
        for name, old, new in zip(("cash", "margin", "reserve"), *sides, strict=True):
            funds.append([before.ledger, str(FIELDS[name]), old, new, new - old])
    if move.kind != "transfer" and rules.exchange.change_moves_reserve:
        what = [
            tr(
                "The positions move with their margin and the clearing reserve. Collateral moves by requests of its "
                "own."
            )
        ]
    else:
        what = [
            tr("Only the positions and their margin move. The day's profit or loss, fees and clearing reserve stay.")
        ]
    what += [
        tr("Ledger {ledger} pays a fee of {amount} on the next trading day.", ledger=s.ledger, amount=grouped(s.fee))
        for s in lists.shifts
        if s.fee
    ]
    rows: list[list[Value]] = [
        [p.client, p.contract, str(HEDGES[p.hedge]), p.long, p.short, p.margin] for p in shift.positions
    ]
    headings = [str(FIELDS[name]) for name in ("client", "contract", "hedge", "long", "short", "margin")]
    blocks: list[Block] = [
        identity(issuer, rules, facts),
        Notice(
            tr("Confirmed. These lists cannot change.") if is_confirmed else tr("Not yet confirmed: nothing has moved.")
        ),
        Paragraph(sentences(what)),
        Table([tr("Ledger"), tr("Item"), tr("Before"), tr("After"), tr("Change")], funds),
        with_totals(headings, rows, (3, 4, 5), f"{MOVE_DIRECTIONS[move.direction]} {move.ledger}"),
        signatures(),
    ]
    parts = [
        Part(move.reference, blocks),
        _positions(lists.before, tr("Positions before")),
        _positions(lists.after, tr("Positions after")),
    ]
    return Document(tr("Position Transfer Lists"), parts, issuer)
