"""The practice firm, and what it trades. Levels and rates are like those of late 2026; every name is invented."""

from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal

from desktop_app.domain.tables import Holding, LedgerOpening, Rate

NAMES = {"zh": "示例期货有限公司", "en": "Example Futures Co., Ltd."}
MONTH = date(2026, 8, 1)


@dataclass(frozen=True)
class Business:
    exchange: str
    member_number: str
    ledgers: tuple[LedgerOpening, ...]
    # For each ledger, how many clients it has.
    clients: tuple[int, ...]
    prices: dict[str, str]
    rates: tuple[Rate, ...]
    collateral: tuple[Holding, ...]
    # Priced for the sake of a warrant, and never traded.
    untraded: tuple[str, ...] = ()


def _ledger(code: str, kind: str, cash: int, minimum: int | None = None) -> LedgerOpening:
    return LedgerOpening(
        code, kind, Decimal(cash), Decimal(0), Decimal(0), None if minimum is None else Decimal(minimum)
    )


def _rates(product: str, margin: str, fee: str, today_times: int, *, hedgers: bool = True) -> list[Rate]:
    """A fee below 1 is by value; any other is per lot. Hedgers pay a point less margin and half the fee."""

    def rate(hedge: str | None, share: Decimal, charge: Decimal) -> Rate:
        by_value, per_lot = (charge, Decimal(0)) if Decimal(fee) < 1 else (Decimal(0), charge)
        today = (by_value * today_times, per_lot * today_times)
        return Rate(product, hedge, share, share, by_value, per_lot, by_value, per_lot, *today)

    hedged = [rate("hedge", Decimal(margin) - Decimal("0.01"), Decimal(fee) / 2)] if hedgers else []
    return [rate(None, Decimal(margin), Decimal(fee)), *hedged]


def _bond(ledger: str, face: int) -> Holding:
    return Holding(
        ledger, None, "bond", "240011", Decimal(face), Decimal("101.2375"), Decimal("0.8"), date(2034, 5, 25)
    )


BUSINESSES = (
    Business(
        "INE",
        "8901",
        (_ledger("8901", "ff", 62_000_000), _ledger("8901-01", "osp", 9_000_000, 500_000)),
        (16, 2),
        {
            "sc2609": "621.4",
            "sc2610": "618.3",
            "sc2612": "611.0",
            "lu2611": "4310",
            "nr2611": "14205",
            "bc2611": "95120",
            "ec2610": "1898.5",
            "sc2612C620": "21.35",
            "sc2610P600": "9.80",
        },
        (
            *_rates("sc", "0.16", "20", 0),
            *_rates("lu", "0.16", "0.00001", 1),
            *_rates("nr", "0.09", "0.00002", 0),
            *_rates("bc", "0.11", "0.00001", 0),
            *_rates("ec", "0.22", "0.0006", 2),
            *_rates("sc_o", "0", "10", 0, hedgers=False),
        ),
        (
            _bond("8901", 10_000_000),
            Holding("8901", "10008901", "warrant", "sc", Decimal(12_000), None, Decimal("0.8")),
            Holding("8901-01", None, "fx", "USD", Decimal(250_000), Decimal("7.0836"), Decimal("0.95")),
        ),
        untraded=("sc2609",),
    ),
    Business(
        "SHFE",
        "0901",
        (_ledger("0901", "ff", 70_000_000),),
        (24,),
        {
            "cu2609": "107150",
            "cu2609C94000": "13300",
            "cu2610": "106930",
            "cu2612": "106400",
            "al2610": "24365",
            "rb2610": "3121",
            "rb2701": "3147",
            "au2612": "991.44",
            "ag2612": "15873",
            "cu2612C110000": "1840",
        },
        (
            *_rates("cu", "0.11", "0.00005", 2),
            *_rates("al", "0.11", "3", 1),
            *_rates("rb", "0.07", "0.0001", 1),
            *_rates("au", "0.16", "20", 0),
            *_rates("ag", "0.22", "0.00005", 1),
            *(replace(rate, delivery_per_lot=Decimal(5)) for rate in _rates("cu_o", "0", "5", 0, hedgers=False)),
        ),
        (_bond("0901", 20_000_000),),
        untraded=("cu2609",),
    ),
    Business(
        "CFFEX",
        "0901",
        (_ledger("0901", "clearing", 75_000_000),),
        (14,),
        {
            "IF2609": "4072.2",
            "IF2612": "4031.8",
            "IC2609": "6410.4",
            "T2612": "108.120",
            "TF2612": "105.890",
            "IO2612-C-4200": "120.4",
        },
        (
            *_rates("IF", "0.12", "0.000023", 10, hedgers=False),
            *_rates("IC", "0.12", "0.000023", 10, hedgers=False),
            *_rates("T", "0.02", "3", 0, hedgers=False),
            *_rates("TF", "0.012", "3", 0, hedgers=False),
            *_rates("IO", "0.12", "15", 1, hedgers=False),
        ),
        (_bond("0901", 15_000_000),),
    ),
)
