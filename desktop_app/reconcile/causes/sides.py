"""Which sides the exchange charged, where a client holds both in one group."""

from collections.abc import Iterator

import polars as pl

from desktop_app.domain.tables import ACCOUNT_KEY
from desktop_app.domain.text import Msg
from desktop_app.reconcile.causes.model import INFERRED, Cause, cause_of, named
from desktop_app.reconcile.causes.rivals import reading_of
from desktop_app.reconcile.causes.terms import rate_in_use, term_of
from desktop_app.reconcile.causes.trial import SIDES, Trial, agrees, gap


def own_margins(trial: Trial, rows: pl.DataFrame) -> pl.DataFrame:
    """Adds each side's own margin to the `rows`, and whether the exchange's figure is either, or both."""
    long, short, margin = pl.col("long_margin"), pl.col("short_margin"), pl.col("margin_theirs")
    positions = trial.cleared.positions.filter(pl.col("client").is_in(rows["client"].implode()))
    sides = positions.group_by(ACCOUNT_KEY).agg(
        pl.sum("long_margin", "short_margin"), pl.first("offset_group", "charged")
    )
    return sides.join(rows, on=ACCOUNT_KEY).with_columns(
        is_long=margin == long, is_short=margin == short, is_both=margin == long + short
    )


def _throughout(test: pl.Expr) -> pl.Expr:
    return test.all().over("ledger", "client", "group")


def _is_cut(trial: Trial, code: str) -> bool:
    contract = trial.rules.contract(code)
    atoms = ((flag, side) for flag in ("spec", "hedge") for side in SIDES)
    terms = ((term_of(trial.market, contract, atom), term_of(trial.original, contract, atom)) for atom in atoms)
    return any(now and was and now[0] < was[0] for now, was in terms)


def both_sides_statement(contracts: list[str], clients: list[str]) -> Msg:
    return Msg(
        "For client {clients}, the exchange's margin works out at both sides; we charge only the larger. That "
        "bears on {contracts}.",
        contracts=named(contracts),
        clients=named(clients),
    )


def side_causes(trial: Trial) -> Iterator[Cause]:
    """Clients with both sides in a group, whose every row there is one same side's margin, or both sides'."""
    clients = trial.pairs.filter(gap("margin") != 0)["client"]
    if clients.is_empty():
        return
    rows = own_margins(trial, trial.pairs.filter(pl.col("client").is_in(clients.implode())))
    contracts = [trial.rules.contract(code) for code in rows["contract"].unique()]
    rows = rows.with_columns(
        group=pl.col("contract").replace({c.code: c.product.offset_group or c.code for c in contracts})
    )
    cut = {c.product.offset_group or "" for c in contracts if c.product.offset_group and _is_cut(trial, c.code)}
    is_long, is_short, is_both = pl.col("is_long"), pl.col("is_short"), pl.col("is_both")
    is_two_way = ~_throughout(pl.col("long_margin") == 0) & ~_throughout(pl.col("short_margin") == 0)
    is_consistent = _throughout(is_long | is_both) | _throughout(is_short | is_both)
    rows = rows.filter(is_two_way, _throughout(agrees(*SIDES)), ~_throughout(gap("margin") == 0), is_consistent)
    side = pl.when(_throughout(is_long | is_both)).then(pl.lit("long")).otherwise(pl.lit("short"))
    other = pl.when(pl.col("group").is_in(list(cut))).then(pl.lit("cut")).otherwise(pl.lit("other"))
    is_gross = _throughout(is_both)
    is_that_side = pl.when(side == "long").then(is_long).otherwise(is_short)
    rows = rows.with_columns(
        theirs=pl.when(is_gross | ~is_that_side).then(pl.lit("both")).otherwise(side),
        which=pl.when(is_gross).then(pl.lit("both")).otherwise(other),
    )
    # A borrowed rate for a side that was not charged is only a guess, so it cannot say which side is the larger.
    guessed = [
        c.product.offset_group
        for c in contracts
        if getattr(rate_in_use(trial.market, c, ("spec", "long")), "source", "") == "borrowed"
    ]
    is_known = (pl.col("which") == "both") | ~pl.col("group").is_in([group or "" for group in guessed])
    # Both sides are stated of the whole group, so that they hold whichever side is the larger in our book.
    rows = rows.filter((gap("margin") != 0) | (pl.col("which") == "both"), is_known).sort(ACCOUNT_KEY)
    for (which,), part in rows.sort("which", descending=True, maintain_order=True).group_by(
        "which", maintain_order=True
    ):
        codes, owners = (
            part.filter(gap("margin") != 0)[name].unique().sort().to_list() for name in ("contract", "client")
        )
        said = {"contracts": named(codes), "clients": named(owners)}
        statements = {
            "both": both_sides_statement(codes, owners),
            "cut": Msg(
                "At its lower margin rates, the exchange's margin works out at other sides of {contracts} than ours "
                "for client {clients}.",
                **said,
            ),
            "other": Msg(
                "The exchange's margin works out at other sides of {contracts} for client {clients} than the "
                "larger-side rule gives at our rates. Its rate for a side that it did not charge cannot be seen.",
                **said,
            ),
        }
        facts = part.select(*ACCOUNT_KEY, "theirs", field=pl.lit("charged"), ours="charged")
        kind = "margin_rate" if which == "cut" else "larger_side"
        yield cause_of(reading_of(kind, statements[which], facts, trial), which, INFERRED)
