"""Causes among the fees: a rate, a trade's flag or wording that bears on its fee, or rounding."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, partial
from typing import Any

import polars as pl

from desktop_app.clearing.engine import high_frequency_clients
from desktop_app.clearing.expiry import exercise_price
from desktop_app.clearing.own_rates import market_of
from desktop_app.domain.codes import is_among
from desktop_app.domain.contracts import Contract
from desktop_app.domain.money import from_fen, from_price_units, grouped
from desktop_app.domain.tables import ACCOUNT_KEY
from desktop_app.domain.text import Msg
from desktop_app.reconcile.causes.exercises import unsettled_options
from desktop_app.reconcile.causes.facts import fen_text
from desktop_app.reconcile.causes.fee_rows import Charge, FeeRow
from desktop_app.reconcile.causes.fitting import NUMBER_COST, Account, Own, Terms
from desktop_app.reconcile.causes.model import INFERRED, Cause, cause_of, named
from desktop_app.reconcile.causes.rates import Question, rate_causes, without_own_rates
from desktop_app.reconcile.causes.rivals import outcomes, reading_of
from desktop_app.reconcile.causes.slips import fee_slips
from desktop_app.reconcile.causes.terms import term_of
from desktop_app.reconcile.causes.trial import SIDES, Trial, agrees, gap

# Wide enough to take in two changes where one would do, since one row often holds both kinds of fee.
_SLACK = 2
_MOST_SLIPS_TRIED = 30


def _telling(trial: Trial) -> pl.DataFrame:
    """The rows whose fees can only be those of our own trades."""
    is_same_trading = agrees(*SIDES) & (pl.col("has_trades") | agrees("pnl", "premium") | agrees("fees"))
    rows = trial.pairs.filter(is_same_trading, "has_results")
    rows = rows.join(unsettled_options(trial).filter(pl.col("has_moved") | ~agrees("pnl")), on=ACCOUNT_KEY, how="anti")
    return rows if trial.unlisted is None else rows.join(trial.unlisted, on=ACCOUNT_KEY, how="anti")


def _charges(trial: Trial, contract: Contract, rows: pl.DataFrame) -> dict[Account, list[Charge]]:
    is_fast = is_among("client", high_frequency_clients(trial.inputs.ours, trial.rules))
    trades = trial.cleared.trades.filter(contract=contract.code).join(rows, on=ACCOUNT_KEY, how="semi")
    flag, size = pl.when(is_fast).then(pl.lit("spec")).otherwise("hedge").alias("hedge"), contract.product.multiplier
    kinds = trades.group_by(*ACCOUNT_KEY, flag, pl.col("offset") == "open", "price", "lots", "today_lots").len()
    value = cache(lambda price: from_price_units(price) * size)
    charges: dict[Any, list[Charge]] = defaultdict(list)
    for *account, hedge, opens, price, lots, today, count in kinds.iter_rows():
        parts = (((hedge, "open" if opens else "close"), lots - today), ((hedge, "close_today"), today))
        charges[*account].append(Charge(value(price), tuple(part for part in parts if part[1]), count))
    movements = trial.cleared.movements.filter(
        pl.col("kind").is_in(["exercise", "automatic", "assignment", "cash_settlement"]), contract=contract.code
    )
    for row in movements.iter_rows(named=True):
        price = exercise_price(contract, trial.market) if contract.is_option else from_price_units(row["price"])
        lots = (((row["hedge"], "delivery"), abs(row["long"]) + abs(row["short"])),)
        charges[tuple(row[name] for name in ACCOUNT_KEY)].append(Charge(price * size, lots, 1))
    return charges


def _bases(trial: Trial, contract: Contract, flags: set[str]) -> tuple[bool, bool]:
    terms = [term for f in flags for kind in ("open", "close") if (term := term_of(trial.market, contract, (f, kind)))]
    return any(term[0] for term in terms), any(term[1] for term in terms)


def _slips(trial: Trial, account: Account) -> list[Own]:
    alone = trial.of_clients([account[1]])
    return [
        Own(NUMBER_COST, {}, outcome.reading)
        for outcome in outcomes(alone, fee_slips(alone, account))
        if outcome.mends_fees_but_for_rounding() and outcome.spoilt().is_empty()
    ]


def fee_questions(trial: Trial) -> Iterator[Question]:
    if trial.differing("fees").is_empty():
        return
    telling, slips = _telling(trial), cache(partial(_slips, trial))
    for code in telling.filter(gap("fees") != 0)["contract"].unique().sort():
        contract = trial.rules.contract(code)
        rows = without_own_rates(trial, telling.filter(contract=code), code, "open_rate")
        rows = rows.sort(pl.col("fees_theirs"), *ACCOUNT_KEY, descending=True)
        charges = _charges(trial, contract, rows)
        atoms = {atom for own in charges.values() for charge in own for atom, _ in charge.lots}
        base = {atom: term for atom in atoms if (term := term_of(trial.market, contract, atom))}
        is_few = rows.filter(gap("fees") != 0).height <= _MOST_SLIPS_TRIED
        bases = _bases(trial, contract, {flag for flag, _ in atoms})

        def others(account: Account, is_open: bool, terms: Terms, base: Terms = base) -> Sequence[Own]:
            return slips(account) if is_open and terms == base else ()

        found = [
            FeeRow(
                account, charges[account], from_fen(target), bases, partial(others, account, is_few and not has_trades)
            )
            for *key, target, has_trades in rows.select(*ACCOUNT_KEY, "fees_theirs", "has_trades").iter_rows()
            if (account := (key[0], key[1], key[2])) in charges
        ]
        unasked = trial.pairs.filter(pl.col("fees_theirs") != 0, contract=code).join(rows, on=ACCOUNT_KEY, how="anti")
        yield Question(
            contract,
            found,
            base,
            _SLACK,
            allows_own=not trial.is_swamped,
            has_other_users=not unasked.filter(~pl.col("has_trades")).is_empty(),
        )


def fee_causes(trial: Trial) -> list[Cause]:
    return rate_causes(trial, list(fee_questions(trial)), "fee_rate")


def _rounded_accounts(trial: Trial, rows: pl.DataFrame) -> Iterator[Account]:
    for (code,), own in rows.group_by("contract"):
        contract = trial.rules.contract(code)
        charges = _charges(trial, contract, own)
        for ledger, client, target in own.select("ledger", "client", "fees_theirs").iter_rows():
            row = FeeRow(
                (ledger, client, code), charges[ledger, client, code], from_fen(target), (True, True), lambda _: ()
            )
            market = market_of(trial.market, trial.inputs.ours.own_rates, (ledger, client))
            fit = row.fit({atom: term for atom in row.atoms if (term := term_of(market, contract, atom))})
            if fit and fit.is_rounded:
                yield row.account


def rounding_causes(trial: Trial) -> Iterator[Cause]:
    """Fees that are at most a fen a fill from ours, or just what rounding each lot gives."""
    if trial.differing("fees").is_empty():
        return
    rows = _telling(trial).filter(gap("fees") != 0)
    rows = rows.join(trial.cleared.trades.select(ACCOUNT_KEY), on=ACCOUNT_KEY, how="semi") if rows.height else rows
    rounded = pl.DataFrame(
        list(_rounded_accounts(trial, rows)), schema=dict.fromkeys(ACCOUNT_KEY, pl.String), orient="row"
    )
    if (rows := rows.join(rounded, on=ACCOUNT_KEY).sort(ACCOUNT_KEY)).is_empty():
        return
    facts = rows.select(
        *ACCOUNT_KEY,
        field=pl.lit("rounded_fees"),
        ours=fen_text(pl.col("fees")),
        theirs=fen_text(pl.col("fees_theirs")),
    )
    statement = Msg(
        "The exchange's fees on {contracts} work out at the same rates, with other rounding. Accounts concerned: "
        "{count}; the largest difference in one is {amount}.",
        contracts=named(rows["contract"].unique().sort().to_list()),
        count=f"{rows.height:,}",
        amount=grouped(from_fen(rows.select(gap("fees").abs().max()).item())),
    )
    yield cause_of(reading_of("rounding", statement, facts, trial), "fees", INFERRED)
