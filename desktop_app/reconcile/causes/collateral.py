"""Collateral that the exchange values otherwise, and the part of that which an earlier dispute covers."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import partial
from itertools import islice, product

import polars as pl

from desktop_app.clearing.collateral import ValuedHolding
from desktop_app.clearing.corrections import Correction
from desktop_app.clearing.funds import LedgerFunds
from desktop_app.domain import labels
from desktop_app.domain.money import ZERO, grouped, percent, plain, round_down, round_half_up
from desktop_app.domain.tables import ExchangeFunds, LedgerFigure
from desktop_app.domain.text import Msg, one_after_another
from desktop_app.reconcile.causes.facts import Fact, fact_table, facts_in, money_fact, number_fact
from desktop_app.reconcile.causes.funds import our_figure, shown_cause
from desktop_app.reconcile.causes.model import INFERRED, Cause, KnownItem
from desktop_app.reconcile.causes.prices import their_prices
from desktop_app.reconcile.causes.slips import is_tradable
from desktop_app.reconcile.causes.trial import Trial, funds_gap

_MOST_CHOICES = 500
ITEMS = ("fx_value", "securities_value")
_BOND_UNIT, _BOND_PRICE_BASIS = 10_000, 100


def _holdings(trial: Trial, ledger: str, item: str) -> list[ValuedHolding]:
    own = (valued for valued in trial.cleared.collateral if valued.holding.ledger == ledger)
    return [valued for valued in own if (valued.holding.kind == "fx") == (item == "fx_value")]


def _value_with(valued: ValuedHolding, field: str, figure: Decimal) -> Decimal:
    terms = {"quantity": valued.holding.quantity, "price": valued.price, "ratio": valued.holding.ratio, field: figure}
    basis = _BOND_PRICE_BASIS if valued.holding.kind == "bond" else 1
    return round_half_up(terms["quantity"] * terms["price"] * terms["ratio"] / basis) if valued.value else ZERO


def _is_unpriced_warrant(trial: Trial, valued: ValuedHolding) -> bool:
    """Whether nothing but the warrant shows the price that the exchange used."""
    return (
        valued.holding.kind == "warrant"
        and valued.benchmark not in their_prices(trial.inputs.theirs.positions)
        and trial.cleared.positions.filter(contract=valued.benchmark).is_empty()
    )


def _suppositions(trial: Trial, valued: ValuedHolding, difference: Decimal) -> Iterator[tuple[Msg, Fact]]:
    """Each change to this holding that gives the difference."""
    holding, asset, wanted = valued.holding, valued.holding.asset, valued.value + difference
    if not valued.value or wanted < 0:
        return

    def fact(field: str, ours: Decimal, theirs: Decimal) -> Fact:
        return number_fact(field, ours, theirs, ledger=holding.ledger, contract=asset)

    share, units = round(holding.ratio * wanted / valued.value, 3), holding.quantity * wanted / valued.value
    if not wanted:
        yield Msg("That is as if it left out {asset}.", asset=asset), fact("quantity", holding.quantity, ZERO)
        return
    if 0 < share <= 1 and _value_with(valued, "ratio", share) == wanted:
        said = Msg("That is as if it counted {asset} at {share}.", asset=asset, share=percent(share))
        yield said, fact("ratio", holding.ratio, share)
    if not units % (_BOND_UNIT if holding.kind == "bond" else 1):
        said = Msg("That is as if it held {quantity} of {asset}.", quantity=f"{int(units):,}", asset=asset)
        yield said, fact("quantity", holding.quantity, units)
    if _is_unpriced_warrant(trial, valued):
        price, front = (
            valued.price + difference / (holding.quantity * holding.ratio),
            trial.rules.contract(valued.benchmark),
        )
        if not price % front.product.tick and is_tradable(price, trial, front):
            said = Msg("That is as if it had settled {contract} at {price}.", contract=front.code, price=plain(price))
            yield said, fact("price", valued.price, price)


def _gap(trial: Trial, ours: LedgerFunds, theirs: ExchangeFunds, item: str) -> LedgerFigure | None:
    """What must be added to ours: before the cap on securities, unless the exchange's figure is above that."""
    if not (difference := funds_gap(ours, theirs, item)):
        return None
    figure, multiplier = theirs.items[item], trial.rules.exchange.cash_multiplier
    if item == "securities_value":
        their_cap = max(round_down(multiplier * (theirs.items.get("cash", ours.cash) + ours.fx_value)), ZERO)
        if figure == min(ours.securities_offered, their_cap):
            # It follows from a difference in cash that has no cause.
            return None
        if figure <= multiplier * (ours.cash + ours.fx_value):
            return LedgerFigure(ours.ledger, "securities_offered", figure - ours.securities_offered)
    return LedgerFigure(ours.ledger, item, difference)


def _amounts_today(disputed: Cause, holdings: Sequence[ValuedHolding]) -> Iterator[Decimal]:
    """What each reading of a disputed valuation gives on today's holdings. With none, the amount is all there is."""
    supposed = [] if disputed.suppositions is None else facts_in(disputed.suppositions)
    for fact in supposed:
        for valued in (valued for valued in holdings if valued.holding.asset == fact.contract):
            ours = valued.price if fact.field == "price" else getattr(valued.holding, fact.field)
            if fact.field == "quantity":
                # So much is missing, however much has been posted since.
                yield (
                    _value_with(
                        valued, "quantity", max(ours + Decimal(fact.theirs or 0) - Decimal(fact.ours or 0), ZERO)
                    )
                    - valued.value
                )
            elif plain(ours) == fact.ours:
                yield _value_with(valued, fact.field, Decimal(fact.theirs or 0)) - valued.value
    if not supposed:
        yield from (Decimal(fact.theirs or 0) - Decimal(fact.ours or 0) for fact in facts_in(disputed.every_fact))


def _plainness(trial: Trial, holdings: Sequence[ValuedHolding], disputed: Collection[str], rest: Decimal) -> int:
    """How simply what no dispute covers can be told: as nothing, as a holding left out, or as one that is changed.

    A `disputed` asset that is left out altogether still holds the disputed part.
    """
    facts = [fact for valued in holdings for _, fact in _suppositions(trial, valued, rest)] if rest else []
    facts = [fact for fact in facts if fact.theirs != "0" or fact.contract not in disputed]
    return 3 if not rest else 2 if any(fact.theirs == "0" for fact in facts) else int(bool(facts))


def _shares(
    options: Mapping[str, Sequence[Decimal]], gap: Decimal, plainness: Callable[[Decimal], int]
) -> dict[str, Decimal]:
    """Of each dispute's possible amounts: those that leave the plainest rest, else those that fit within the gap."""
    choices = islice(product(*([*amounts, ZERO] for amounts in options.values())), _MOST_CHOICES)
    # One that came part of the way back must not be told as the whole and a new difference the other way.
    best = max(
        (choice for choice in choices if 0 <= sum(choice) / gap <= 1),
        default=(),
        key=lambda choice: plainness(gap - sum(choice)),
    )
    if best and plainness(gap - sum(best)):
        return dict(zip(options, best, strict=True))
    shares = {}
    for reference, amounts in options.items():
        shares[reference] = next((amount for amount in amounts if gap and 0 < amount / gap <= 1), ZERO)
        gap -= shares[reference]
    return shares


def _disputed_amounts(dispute: KnownItem, trial: Trial, ledger: str, item: str) -> list[tuple[Cause, Decimal]]:
    holdings, key = _holdings(trial, ledger, item), ["ledger", "field", "ours", "theirs"]
    return [
        (cause, amount)
        for cause in dispute.disputed
        if cause.kind == "collateral_value"
        and cause.every_fact.filter(ledger=ledger, field=item).join(dispute.put_right, on=key, how="anti").height
        for amount in _amounts_today(cause, holdings)
    ]


def valuations_put_right(trial: Trial, dispute: KnownItem) -> Iterator[pl.DataFrame]:
    """Those that would show today, where the exchange has just our value. `trial` has no known value applied yet."""
    for (ours, theirs), item in product(trial.funds, ITEMS):
        is_capped = item == "securities_value" and ours.securities_value < ours.securities_offered
        if item in theirs.items and not funds_gap(ours, theirs, item) and not is_capped:
            yield from (c.every_fact for c, amount in _disputed_amounts(dispute, trial, ours.ledger, item) if amount)


def known_collateral_causes(
    trial: Trial, item: str, known: Sequence[KnownItem], decided: Collection[str]
) -> Iterator[Cause]:
    for ours, theirs in trial.funds:
        if (gap := _gap(trial, ours, theirs, item)) is None:
            continue
        holdings, value, which = _holdings(trial, ours.ledger, item), getattr(ours, item), f"{ours.ledger} {item}"
        options = {
            dispute.reference: [amount for _, amount in _disputed_amounts(dispute, trial, ours.ledger, item)]
            for dispute in known
            if f"collateral_value {which} {dispute.reference}" not in decided
        }
        supposed = (c.suppositions for d in known if options.get(d.reference) for c in d.disputed)
        assets = {
            *fact_table(*(facts for facts in supposed if facts is not None)).filter(ledger=ours.ledger)["contract"]
        }
        shares = _shares(options, gap.amount, partial(_plainness, trial, holdings, assets))
        for reference, amount in (pair for pair in shares.items() if pair[1]):
            statement = Msg(
                "Carried from dispute {reference}: on ledger {ledger}, a difference of {amount} in {item}.",
                reference=reference,
                ledger=ours.ledger,
                amount=grouped(amount),
                item=labels.FIELDS[item],
            )
            fact, correction = (
                money_fact(item, value, value + amount, ledger=ours.ledger),
                Correction(additions=(replace(gap, amount=amount),)),
            )
            cause = shown_cause("collateral_value", f"{which} {reference}", statement, fact, correction)
            yield replace(cause, known=reference, certainty=INFERRED)
            value += amount


def _may_be_a_price(trial: Trial, ours: LedgerFunds, theirs: ExchangeFunds, item: str) -> bool:
    """Whether the P&L differs too, and no row shows the price that moves both it and the warrants."""
    shown, held = (
        their_prices(trial.inputs.theirs.positions),
        trial.cleared.positions.filter(ledger=ours.ledger)["contract"],
    )
    benchmarks = {valued.benchmark for valued in _holdings(trial, ours.ledger, item)}
    return bool(funds_gap(ours, theirs, "pnl")) and any(code in held and code not in shown for code in benchmarks)


def collateral_causes(trial: Trial, item: str) -> Iterator[Cause]:
    for ours, theirs in trial.funds:
        if (gap := _gap(trial, ours, theirs, item)) is None or _may_be_a_price(trial, ours, theirs, item):
            continue
        supposed = dict(
            pair for held in _holdings(trial, ours.ledger, item) for pair in _suppositions(trial, held, gap.amount)
        )
        if any(figure.ledger == ours.ledger for figure in trial.inputs.ours.value_changes):
            # Some holding's value is already another, so only leaving one out can be told from our own records.
            supposed = {said: fact for said, fact in supposed.items() if fact.theirs == "0"}
        guesses = [Msg("Each of the following would give it.")] * (len(supposed) > 1) + list(supposed)
        statement = Msg(
            "On ledger {ledger} the exchange has {theirs} for {item}; we have {ours}. {guess}",
            ledger=ours.ledger,
            item=labels.FIELDS[item],
            theirs=grouped(theirs.items[item]),
            ours=our_figure(trial, ours, item),
            guess=one_after_another(guesses) if guesses else "",
        )
        fact = money_fact(item, getattr(ours, item), theirs.items[item], ledger=ours.ledger)
        cause = shown_cause("collateral_value", f"{ours.ledger} {item}", statement, fact, Correction(additions=(gap,)))
        is_haircut = {fact.field for fact in supposed.values()} == {"ratio"}
        topic = "haircut" if is_haircut else "collateral_cap" if gap.kind == "securities_value" else cause.topic
        yield replace(cause, suppositions=fact_table(supposed.values()), topic=topic)
