"""Causes for a ledger of which the exchange gave only the funds. Totals prove little, so few readings are tried."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from itertools import combinations, islice

import polars as pl

from desktop_app.clearing.margin import margin_per_lot
from desktop_app.domain.money import FEN, ZERO, from_fen
from desktop_app.domain.problems import InputError
from desktop_app.domain.tables import ACCOUNT_KEY
from desktop_app.domain.text import Msg
from desktop_app.reconcile.causes.facts import fact_table, money_fact
from desktop_app.reconcile.causes.flags import IS_OVERCLOSED, for_closes
from desktop_app.reconcile.causes.margin_rows import roughness
from desktop_app.reconcile.causes.model import Cause, Reading
from desktop_app.reconcile.causes.prices import price_reading, their_prices
from desktop_app.reconcile.causes.rate_words import raised, rate_facts, rate_sentences
from desktop_app.reconcile.causes.rivals import TOTALS, fullest, outcomes, reading_of, verdict_on
from desktop_app.reconcile.causes.sides import both_sides_statement
from desktop_app.reconcile.causes.slips import account_of, carried_as, edit, flag_slips, footprint, is_tradable, removal
from desktop_app.reconcile.causes.terms import margins_borne, margins_in_use
from desktop_app.reconcile.causes.trial import RESULTS, SIDES, Trial, funds_gap

_MOST_TRIED = 8
_MOST_POSITIONS = 2000
_STEP, _WIDEST_SHIFT = Decimal("0.005"), Decimal("0.06")


def _prices(trial: Trial, ledger: str, pnl: Decimal) -> Iterator[Reading]:
    held = (
        trial.cleared.positions.filter(ledger=ledger).group_by("contract").agg((pl.col("long") - pl.col("short")).sum())
    )
    shown = their_prices(trial.inputs.theirs.positions)
    for code, net in held.sort("contract").iter_rows():
        contract = trial.rules.contract(code)
        if pnl and net and not contract.is_option and code not in shown:
            price = trial.market.price(code) + pnl / (net * contract.product.multiplier)
            if not price % contract.product.tick and is_tradable(price, trial, contract):
                yield price_reading(trial, [contract], "settlement", price)


def _flat_prices(trial: Trial, ledger: str, margin: Decimal) -> Iterator[Reading]:
    """The price of a warrant's benchmark in which the ledger is flat moves only its margin and the warrant."""
    shown = their_prices(trial.inputs.theirs.positions)
    for code in sorted({v.benchmark for v in trial.cleared.collateral if v.holding.ledger == ledger} - {"", *shown}):
        contract, price = trial.rules.contract(code), trial.market.price(code)
        if charged := from_fen(int(trial.cleared.accounts.filter(ledger=ledger, contract=code)["margin"].sum())):
            ticks = round(price * margin / charged / contract.product.tick)
            if ticks and is_tradable(moved := price + ticks * contract.product.tick, trial, contract):
                yield price_reading(trial, [contract], "settlement", moved)


def _removals(trial: Trial, ledger: str, result: Decimal, fees: Decimal) -> Iterator[Reading]:
    if ledger not in trial.evidence.with_trades and fees < 0:
        trades = trial.cleared.trades.filter(pl.col("fees") == int(-fees * 100), ledger=ledger).head(_MOST_POSITIONS)
        fitting = [trade for trade in trades.iter_rows(named=True) if footprint(trade, trial)[2] == -result]
        yield from (removal(trial, trade) for trade in fitting[:_MOST_TRIED])


def _other_months(trial: Trial, ledger: str, pnl: Decimal) -> Iterator[Reading]:
    """A trade that is keyed to the wrong month moves the P&L and the margin much as another price does."""
    if ledger in trial.evidence.with_trades or not pnl:
        return
    priced = [
        c
        for code in trial.market.prices
        if (c := trial.rules.find(code)) and not c.is_option and trial.market.known_price(code)
    ]
    for trade in trial.cleared.trades.filter(ledger=ledger).head(_MOST_POSITIONS).iter_rows(named=True):
        own = trial.rules.contract(trade["contract"])
        for other in (other for other in priced if other.product == own.product and other != own):
            if footprint({**trade, "contract": other.code}, trial)[2] - footprint(trade, trial)[2] == pnl:
                yield edit(trial, trade, "contract", other.code)


def _both_sides(trial: Trial, ledger: str, margin: Decimal) -> Iterator[Reading]:
    """For every client, for one product, or for one or two clients' holdings."""
    waived = pl.col("long_margin") + pl.col("short_margin") - pl.col("margin")
    rows = trial.cleared.positions.filter(waived != 0, ledger=ledger).with_columns(waived=waived).sort(ACCOUNT_KEY)
    groups = rows.partition_by("client", "offset_group")[:_MOST_POSITIONS]
    choices = [
        [rows],
        *([part] for key in ("offset_group", "client") for part in rows.partition_by(key)[:_MOST_POSITIONS]),
    ]
    choices += [[group] for group in groups] + [list(pair) for pair in combinations(groups[: 2 * _MOST_TRIED], 2)]
    fitting = (
        pl.concat(parts) for parts in choices if from_fen(sum(int(part["waived"].sum()) for part in parts)) == margin
    )
    for own in islice(fitting, _MOST_TRIED):
        own = own.unique(ACCOUNT_KEY).sort(ACCOUNT_KEY)
        statement = both_sides_statement(*(own[name].unique().sort().to_list() for name in ("contract", "client")))
        facts = own.select(*ACCOUNT_KEY, field=pl.lit("charged"), ours="charged", theirs=pl.lit("both"))
        yield (reading := reading_of("larger_side", statement, facts, trial))
        client, is_carried = own["client"][0], trial.inputs.opening.positions.join(own, on=["ledger", "client"]).height
        if own["client"].n_unique() == 1 and (is_carried or ledger not in trial.evidence.with_trades):
            # No row says whose the lots are, and sides that two clients hold do not offset.
            elsewhere = Msg("The exchange has one of client {client}'s two sides under another client.", client=client)
            ours = next(funds.margin for funds in trial.cleared.ledgers if funds.ledger == ledger)
            total = fact_table([money_fact("margin", ours, ours + margin, ledger=ledger)])
            yield replace(reading, kind="trade_client", statement=elsewhere, facts=total)


def _rates(trial: Trial, ledger: str, margin: Decimal) -> Iterator[Reading]:
    """A round change to the rate of a contract, a product, all products, a client, or one client's contract."""
    positions = trial.cleared.positions.filter(ledger=ledger)
    charged = [
        (
            row["client"],
            contract,
            (row["hedge"], side),
            lots * trial.market.price(contract.code) * contract.product.multiplier,
        )
        for row in (positions.iter_rows(named=True) if positions.height <= _MOST_POSITIONS else ())
        for side, lots in zip(SIDES, (row["long"], row["short"] - row["covered"]), strict=True)
        if lots > 0
        and row["charged"] in (side, "both")
        and not (contract := trial.rules.contract(row["contract"])).is_option
    ]
    scopes: dict[tuple[str | None, str | None], list[int]] = {}
    for width in range(5):
        for number, (client, contract, *_) in enumerate(charged):
            scope = (
                (None, contract.code),
                (None, contract.product.code),
                (None, None),
                (client, contract.code),
                (client, None),
            )[width]
            scopes.setdefault(scope, []).append(number)
    in_use = margins_in_use(trial)
    seen = set()
    for (client, _), numbers in scopes.items():
        shift = round(margin / sum(charged[number][3] for number in numbers), 5)
        if tuple(numbers) in seen or not shift or abs(shift) > _WIDEST_SHIFT or roughness(ZERO + 1, 1 + shift):
            continue
        seen.add(tuple(numbers))
        changes = [
            change
            for contract, atom in dict.fromkeys(charged[number][1:3] for number in numbers)
            for change in raised(trial, contract.code, atom, shift, client and ledger, client)
        ]
        if all(0 < change.theirs[0] <= 1 and change.theirs != change.ours for change in changes):
            kind = "client_margin_rate" if client else "margin_rate"
            yield reading_of(kind, rate_sentences(changes, in_use), rate_facts(changes), trial)


def _product_rates(trial: Trial, ledger: str, margin: Decimal) -> Iterator[Reading]:
    """A round change to a whole product's rates, which its options follow: for every flag, or for speculation."""
    in_use = margins_in_use(trial) if trial.cleared.positions.height <= _MOST_POSITIONS else set()
    contracts = {code: trial.rules.contract(code) for code, _, _ in in_use}

    def moved(used: Sequence[tuple[str, str, str]], shift: Decimal) -> Reading:
        changes = [change for code, flag, side in used for change in raised(trial, code, (flag, side), shift)]
        return reading_of("margin_rate", rate_sentences(changes, in_use), rate_facts(changes), trial)

    def stated(used: Sequence[tuple[str, str, str]], shift: Decimal) -> Iterator[Reading]:
        """Without the rates that nothing bears, unless they decide which side is the larger."""
        for whole in outcomes(trial, [moved(used, shift)]):
            borne = margins_borne(trial, whole.after.cleared.positions)
            fewer = outcomes(trial, [moved([use for use in used if use in borne], shift)] if borne & {*used} else [])
            yield next((o.reading for o in fewer if o.changed.equals(whole.changed)), whole.reading)

    for name in sorted({contract.product.code for contract in contracts.values()})[:_MOST_TRIED]:
        every = tuple(sorted(use for use in in_use if contracts[use[0]].product.code == name))
        for used in filter(None, dict.fromkeys([every, tuple(use for use in every if use[1] == "spec")])):
            for tried in outcomes(trial, [moved(used, _STEP)]):
                cell = tried.changed.filter(pl.col("client").is_null(), ledger=ledger, field="margin")
                steps = round(margin / from_fen(cell["now"][0] - cell["ours"][0])) if cell.height else 0
                if 0 < abs(steps * _STEP) <= _WIDEST_SHIFT:
                    yield from stated(used, steps * _STEP)


def _flags(trial: Trial, ledger: str, margin: Decimal) -> Iterator[Reading]:
    for row in trial.inputs.opening.positions.filter(ledger=ledger).head(_MOST_POSITIONS).iter_rows(named=True):
        contract, other = trial.rules.contract(row["contract"]), "hedge" if row["hedge"] == "spec" else "spec"
        for side in (side for side in SIDES if row[side] > 0):
            with suppress(InputError):
                old, new = (margin_per_lot(contract, flag, side, trial.market) for flag in (row["hedge"], other))
                if abs((new - old) * row[side] - margin) <= FEN:
                    yield carried_as(trial, account_of(row), row["hedge"], other, {side: row[side]})


def total_causes(trial: Trial) -> Iterator[Cause]:
    """A reading must put two totals right, or the margin where nothing else differs; and it may spoil none."""
    for place, (listed, _) in enumerate(trial.funds):
        ledger, (ours, theirs) = listed.ledger, trial.funds[place]
        pnl, premium, fees, margin = (funds_gap(ours, theirs, item) for item in (*RESULTS, "margin"))
        has_rows = ledger in trial.evidence.with_rows and trial.gives("margin")
        is_unmarked = any(map(trial.lacks_previous_price, trial.market.prices))
        overclosed = trial.cleared.positions.filter(IS_OVERCLOSED, ledger=ledger)
        if has_rows or is_unmarked or not (pnl or premium or margin or (fees and overclosed.height)):
            continue
        if overclosed.height:
            # Lots below nothing are no ground for a rate or a price, but they or their close may have the other flag.
            rows = overclosed.unique(ACCOUNT_KEY, maintain_order=True).head(_MOST_TRIED).iter_rows(named=True)
            readings = [r for row in rows for r in (*for_closes(trial, row), *flag_slips(trial, account_of(row)))]
            tried = [
                outcome
                for outcome in outcomes(trial, readings[:_MOST_TRIED])
                if not any(funds_gap(*outcome.after.funds[place], item) for item in ("margin", "fees"))
            ]
            if not tried and (pnl or premium or fees):
                tried = [
                    o for o in outcomes(trial, _removals(trial, ledger, pnl + premium, fees)) if o.mended().height > 1
                ]
        elif pnl or premium or fees:
            readings = [*_prices(trial, ledger, pnl), *_removals(trial, ledger, pnl + premium, fees)]
            readings += islice(_other_months(trial, ledger, pnl), _MOST_TRIED)
            # At the cap, securities only echo the cash.
            telling = TOTALS if ours.securities_value == ours.securities_offered else (*RESULTS, "margin")
            tried = [outcome for outcome in outcomes(trial, readings) if outcome.mended(*telling).height > 1]
        else:
            tried = [o for o in outcomes(trial, _flat_prices(trial, ledger, margin)) if o.mended(*TOTALS).height > 1]
            tried = tried or outcomes(trial, _both_sides(trial, ledger, margin))
            if not fullest(tried):
                tried = outcomes(
                    trial,
                    [
                        *_product_rates(trial, ledger, margin),
                        *islice(_rates(trial, ledger, margin), _MOST_TRIED),
                        *islice(_flags(trial, ledger, margin), _MOST_TRIED),
                    ],
                )
                tried = [outcome for outcome in tried if outcome.unmended().is_empty()]
                # One total cannot single out one client.
                tried = (
                    []
                    if [o.reading.kind for o in fullest(tried)] in (["client_margin_rate"], ["position_hedge"])
                    else tried
                )
        if best := fullest([o for o in tried if o.spoilt().is_empty() and o.mended().filter(ledger=ledger).height]):
            fact = best[0].reading.facts.row(0, named=True)
            yield verdict_on(
                best, fact["contract"] if best[0].reading.kind == "settlement_price" else f"{ledger} total"
            )
            trial = best[0].after
