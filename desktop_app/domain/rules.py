"""The rules of one exchange on one trading day."""

from datetime import date

from desktop_app.domain.contracts import LAST_DAY_RULES, Contract, earliest_last_day, parse_contract
from desktop_app.domain.problems import NOWHERE, InputError, Origin, Problem
from desktop_app.domain.reference import Reference
from desktop_app.domain.text import Msg, tr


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

    def contract(self, code: str, origin: Origin = NOWHERE) -> Contract:
        contract = self.find(code)
        if contract is None:
            message = Msg("This is not a contract of any product that the rule tables know.")
        elif contract.product.exchange != self.exchange.code:
            message = Msg(
                "This contract is listed at {listed}, but the day is being cleared for {exchange}.",
                listed=contract.product.exchange,
                exchange=self.exchange.code,
            )
        else:
            return contract
        raise InputError(Problem(message, origin, "contract", code))

    def _last_day_by_notice(self, contract: Contract) -> date | None:
        # An option's notice covers its whole series, which is named like `sc_o2612` or `IO2612`.
        series = f"{contract.product.code}{contract.month:%y%m}"
        return self.reference.contract_terms(series, self.day).last_trading_day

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

    def cite(self, article: str) -> str:
        title = self.exchange.rules_title
        if not article:
            return tr("the {title}", title=title)
        return tr("Article {article} of the {title}", article=article, title=title)

    def is_unconfirmed(self, field: str) -> bool:
        entry = self.reference.in_force("exchange", self.exchange.code, self.day).get(field)
        return entry is not None and field in entry.unconfirmed
