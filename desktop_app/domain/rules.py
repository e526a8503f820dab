"""The rules of one exchange on one trading day."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal

from desktop_app.domain.contracts import LAST_DAY_RULES, Contract, earliest_last_day, parse_contract
from desktop_app.domain.problems import NOWHERE, InputError, Origin, Problem
from desktop_app.domain.reference import Entry, Reference
from desktop_app.domain.terms import Product
from desktop_app.domain.text import Msg, listed, tr


class DayRules:
    def __init__(self, reference: Reference, exchange: str, day: date) -> None:
        self.reference = reference
        self.day = day
        self.calendar = reference.calendar
        self.exchange = reference.exchange(exchange, day)
        self._contracts: dict[str, Contract | None] = {}

    def find(self, code: str) -> Contract | None:
        """The contract, at whichever exchange it is listed."""
        if code not in self._contracts:
            self._contracts[code] = parse_contract(code, self.reference, self.day)
        return self._contracts[code]

    def require_listed(self, product: Product, code: str, origin: Origin = NOWHERE) -> None:
        if product.exchange != self.exchange.code:
            message = Msg(
                "This contract is listed at {listed}, but the day is being cleared for {exchange}.",
                listed=product.exchange,
                exchange=self.exchange.code,
            )
            raise InputError(Problem(message, origin, "contract", code))

    def contract(self, code: str, origin: Origin = NOWHERE) -> Contract:
        contract = self.find(code)
        if contract is None:
            message = Msg(
                "This is not a contract of any known product. A new product can be added in Settings, under Rules."
            )
            raise InputError(Problem(message, origin, "contract", code))
        self.require_listed(contract.product, code, origin)
        return contract

    def _last_day_by_notice(self, contract: Contract) -> date | None:
        return self.reference.contract_terms(contract.series, self.day).last_trading_day

    def last_trading_day(self, contract: Contract) -> date:
        by_rule = LAST_DAY_RULES[contract.product.last_day]
        return self._last_day_by_notice(contract) or by_rule(contract, self.calendar)

    def ends_by(self, contract: Contract, day: date) -> bool:
        """Whether the last trading day is `day` or earlier. Far months need no calendar."""
        if self._last_day_by_notice(contract) is None and earliest_last_day(contract) > day:
            return False
        return self.last_trading_day(contract) <= day

    def has_expired(self, contract: Contract) -> bool:
        return self.ends_by(contract, self.day) and self.last_trading_day(contract) < self.day

    def ends_today(self, contract: Contract) -> bool:
        return self.ends_by(contract, self.day) and self.last_trading_day(contract) == self.day

    def on(self, day: date) -> "DayRules":
        return DayRules(self.reference, self.exchange.code, day)

    def with_multipliers(self, multipliers: Mapping[str, int]) -> "DayRules":
        """For this day alone: the entries are in no table of the book."""
        if not multipliers:
            return self
        entries = (Entry("product", code, {"multiplier": str(size)}, self.day) for code, size in multipliers.items())
        return DayRules(Reference((*self.reference.entries, *entries)), self.exchange.code, self.day)

    def rate_term(self, contract: Contract, name: str) -> Decimal | None:
        """A rate from the rule tables: the contract's own, else its product's."""
        values = (getattr(self.reference.rate_terms(code, self.day), name) for code in contract.names)
        return next((value for value in values if value is not None), None)

    def rate_entry(self, contract: Contract, name: str) -> Entry | None:
        entries = (self.reference.in_force("rate", code, self.day).get(name) for code in contract.names)
        return next((entry for entry in entries if entry and entry.values[name]), None)

    def high_frequency_clients(self) -> set[str]:
        prefix = f"{self.exchange.code}-"
        codes = (code for code in self.reference.codes("client") if code.startswith(prefix))
        return {c.removeprefix(prefix) for c in codes if self.reference.client_terms(c, self.day).high_frequency}

    def cite(self, *topics: str) -> str:
        title, known = self.exchange.rules_title, self.reference.articles(self.exchange.code, self.day)
        articles = list(dict.fromkeys(filter(None, (getattr(known, topic) for topic in topics))))
        if not articles:
            return tr("the {title}", title=title)
        if len(articles) > 1:
            return tr("Articles {articles} of the {title}", articles=listed(articles), title=title)
        return tr("Article {article} of the {title}", article=articles[0], title=title)

    def is_unconfirmed(self, field: str, product: Product | None = None) -> bool:
        table, code = ("product", product.code) if product else ("exchange", self.exchange.code)
        entry = self.reference.in_force(table, code, self.day).get(field)
        return entry is not None and field in entry.unconfirmed
