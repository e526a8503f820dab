"""The price and the share at which each lot of collateral counts on a day, and what must be said of it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from desktop_app.clearing.treasury.listings import listed_quantity
from desktop_app.clearing.treasury.lots import AssetKey, Lot, asset_key, counted, quantity_of, same_client
from desktop_app.domain.journal import Listed
from desktop_app.domain.money import percent
from desktop_app.domain.problems import REGISTER, Problem
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import Holding
from desktop_app.domain.text import Msg
from desktop_app.domain.treasury import Balance, Restriction, Transfer, Valuation, asset_code


def benchmark_day(kind: str, rules: DayRules) -> date:
    """A bond is valued as on the trading day before (INE Clearing Rules Art. 77, CFFEX Art. 66)."""
    return rules.calendar.shift(rules.day, -1) if kind == "bond" else rules.day


def stand_in(item: Transfer | Holding | Balance, rules: DayRules) -> list[Valuation]:
    """The price that a request, a balance or a cleared day used, for when no later valuation is entered."""
    if not item.price or item.kind == "warrant":
        return []
    return [Valuation(benchmark_day(item.kind, rules), item.asset, item.price, REGISTER)]


def latest_valuations(entered: Iterable[Valuation], stand_ins: Iterable[Valuation]) -> dict[str, Valuation]:
    """By asset, the lowest of the latest day. Of one day's stand-ins, the last given is taken."""
    ranked = [*stand_ins, *sorted(entered, key=lambda valuation: -valuation.price)]
    return {asset_code(valuation.asset): valuation for valuation in sorted(ranked, key=lambda v: v.day)}


@dataclass(frozen=True)
class HoldingTerms:
    rules: DayRules
    # By asset. `REGISTER` marks a mere stand-in.
    valuations: Mapping[str, Valuation]
    # The rows of each asset, from the latest files that had it.
    listed: Sequence[Listed]
    restrictions: Sequence[Restriction]

    def _rows(self, holding: Holding) -> list[Listed]:
        rows = [row for row in self.listed if asset_key(row.holding) == asset_key(holding)]
        return [row for row in rows if same_client(row.holding.client, holding.client)] or rows

    def price_of(self, holding: Holding, filed: Decimal | None, warnings: list[Problem]) -> Decimal | None:
        """The benchmark day's valuation; else the price in the day's files; else the last one known."""
        known, wanted = self.valuations.get(asset_code(holding.asset)), benchmark_day(holding.kind, self.rules)
        if known and known.day == wanted and known.source != REGISTER:
            if filed not in (None, known.price):
                message = Msg(
                    "The files price {asset} at {filed}, but its valuation for {day} is {price}, and that is used.",
                    asset=holding.asset,
                    filed=filed,
                    day=wanted,
                    price=known.price,
                )
                warnings.append(Problem(message))
            return known.price
        price = filed or (known.price if known else holding.price)
        if price and not filed:
            message = Msg(
                "{asset} has no valuation for {day}, so the earlier price {price} is used. Enter one under Collateral.",
                asset=holding.asset,
                day=wanted,
                price=price,
            )
            warnings.append(Problem(message))
        return price

    def _ceiling(self, kind: str, day: date) -> Decimal:
        terms = self.rules.reference.exchange(self.rules.exchange.code, day)
        return terms.fx_ratio if kind == "fx" else terms.securities_ratio_ceiling

    def ratio_of(self, lot: Lot) -> Decimal:
        """The latest that the lot, the files or the rule tables give, and never more than the last allow."""
        holding, ceiling = lot.holding, self._ceiling(lot.holding.kind, self.rules.day)
        rows = [row for row in self._rows(holding) if row.day >= (lot.since or date.min)]
        filed, stated_on = [row.holding.ratio for row in rows], rows[0].day if rows else lot.since or self.rules.day
        is_by_rule = (lot.follows_rule and not rows) or self._ceiling(holding.kind, stated_on) != ceiling
        if holding.kind == "fx" and is_by_rule:
            return ceiling
        return min(holding.ratio if not filed or holding.ratio in filed else min(filed), ceiling)

    def of_registered(self, lot: Lot, warnings: list[Problem]) -> Lot:
        holding, ratio = lot.holding, self.ratio_of(lot)
        if ratio != holding.ratio:
            said = {"asset": holding.asset, "now": percent(ratio), "was": percent(holding.ratio)}
            message = (
                Msg("{asset} counts at {now}, as the files have it, and no longer at {was}.", **said)
                if any(row.holding.ratio == ratio for row in self._rows(holding))
                else Msg("{asset} counts at {now}, as the rule tables have it, and no longer at {was}.", **said)
            )
            warnings.append(Problem(message))
        filed = next((row.holding.price for row in self._rows(holding) if row.day == self.rules.day), None)
        price = None if holding.kind == "warrant" else self.price_of(holding, filed, warnings)
        return replace(lot, holding=replace(holding, price=price, ratio=ratio))

    def of_filed(self, holding: Holding, warnings: list[Problem]) -> Lot:
        if holding.kind == "fx" and holding.ratio > (ceiling := self._ceiling("fx", self.rules.day)):
            message = Msg(
                "The rule tables count only {share} of a currency. This share is used.", share=percent(ceiling)
            )
            warnings.append(Problem(message, holding.origin, "ratio", f"{holding.ratio:f}"))
        if holding.kind == "warrant":
            return Lot(holding)
        return Lot(replace(holding, price=self.price_of(holding, holding.price, warnings)))

    def counted(self, lots: Iterable[Lot]) -> list[Holding]:
        return counted(lots, self.rules.day, self.restrictions)


def _disagreements(
    filed: Sequence[Holding], register: Mapping[AssetKey, Sequence[Lot]], terms: HoldingTerms
) -> Iterator[Problem]:
    for key, lots in sorted(register.items()):
        rows, held = [holding for holding in filed if asset_key(holding) == key], quantity_of(lots)
        if rows and (quantity := listed_quantity(rows, key)) != held:
            message = Msg(
                "The register holds {held} of {asset}, and that is used. If the file is right, enter a balance under "
                "Collateral.",
                held=f"{held:,f}",
                asset=rows[0].asset,
            )
            yield Problem(message, rows[0].origin, "quantity", f"{quantity:,f}")
        elif held and not rows and (filed or any(asset_key(row.holding) == key for row in terms.listed)):
            message = Msg(
                "The files do not list {asset} on ledger {ledger}. The register holds {held}, and that is used. If "
                "the files are right, enter a balance under Collateral.",
                asset=lots[0].holding.asset,
                ledger=lots[0].holding.ledger,
                held=f"{held:,f}",
            )
            yield Problem(message)


def _lapses(lots: Iterable[Lot], terms: HoldingTerms) -> Iterator[Problem]:
    for lot in (lot for lot in lots if lot.valid_until and lot.valid_until < terms.rules.day):
        message = Msg(
            "{asset} was valid as margin until {day} and no longer counts. Renew it or withdraw it under Collateral.",
            asset=lot.holding.asset,
            day=lot.valid_until,
        )
        yield Problem(message, lot.holding.origin)
    for restriction in (r for r in terms.restrictions if r.kind == "quota" and r.holds_on(terms.rules.day)):
        message = Msg(
            "The quota of {owner} is cancelled, so its securities count for nothing. By our reading, which is "
            "unconfirmed, so does any foreign currency.",
            owner=restriction.client or restriction.ledger,
        )
        yield Problem(message)


def day_lots(
    filed: Sequence[Holding], register: Mapping[AssetKey, Sequence[Lot]], terms: HoldingTerms
) -> tuple[list[Lot], list[Problem]]:
    """The register's lots, and the files' rows of the assets that it has no charge of."""
    warnings = list(_disagreements(filed, register, terms))
    lots = [terms.of_filed(holding, warnings) for holding in filed if asset_key(holding) not in register]
    lots += [terms.of_registered(lot, warnings) for own in register.values() for lot in own]
    return lots, list(dict.fromkeys([*warnings, *_lapses(lots, terms)]))
