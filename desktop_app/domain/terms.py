"""What the rule tables say of an exchange, a product or a contract on one day."""

from dataclasses import dataclass
from datetime import date, time
from decimal import Decimal
from typing import Literal

from desktop_app.domain.text import language

EXCHANGES = ("INE", "SHFE", "CFFEX")


@dataclass(frozen=True, kw_only=True)
class Named:
    code: str
    name_en: str
    name_zh: str

    @property
    def name(self) -> str:
        return self.name_zh if language() == "zh" else self.name_en


@dataclass(frozen=True, kw_only=True)
class ExchangeTerms(Named):
    rules_title_en: str
    rules_title_zh: str
    close_rule: Literal["as_stated", "today_first"]
    option_separator: str = ""
    minimum_ff: Decimal | None = None
    minimum_non_ff: Decimal | None = None
    minimum_clearing: Decimal | None = None
    cash_multiplier: Decimal
    securities_ratio_ceiling: Decimal
    withdrawal_cover: Decimal
    day_open: time
    night_open: time | None = None
    objection_minutes: int
    special_minutes: int
    article_objection: str = ""
    article_reserve: str = ""
    article_margin_call: str = ""
    article_withdrawal: str = ""

    @property
    def rules_title(self) -> str:
        return self.rules_title_zh if language() == "zh" else self.rules_title_en

    def minimum_reserve(self, ledger_kind: str) -> Decimal | None:
        minimums = {"ff": self.minimum_ff, "non_ff": self.minimum_non_ff, "clearing": self.minimum_clearing}
        return minimums.get(ledger_kind)


@dataclass(frozen=True, kw_only=True)
class Product(Named):
    exchange: Literal["INE", "SHFE", "CFFEX"]
    kind: Literal["future", "future_option", "index_option"]
    multiplier: int
    tick: Decimal
    last_day: Literal["fifteenth", "end_of_month_before", "last_monday", "second_friday", "third_friday"]
    last_day_count: int = 1
    offset_group: str = ""
    offset_end: Literal["never", "before_last_day", "before_delivery_month"] = "never"
    offset_end_days: int = 5
    floor_share: Decimal = Decimal("0.5")


@dataclass(frozen=True, kw_only=True)
class ContractTerms:
    """What a notice fixes for one contract."""

    code: str
    last_trading_day: date | None = None
