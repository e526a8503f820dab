"""Clean days in the plain model's terms, at rates like the real ones, and their files."""

from collections import defaultdict
from datetime import date

from tests.support import plain_model, random_days
from tests.support.folders import HEADINGS
from tests.support.plain_model import D, Spec

# On each, one series of options expires.
DAYS = {"INE": date(2026, 9, 11), "SHFE": date(2026, 9, 23), "CFFEX": date(2026, 9, 18)}
SPECS = {
    "INE": {
        "sc2610": Spec("sc", 1000, "0.1", 617, "sc"),
        "sc2612": Spec("sc", 1000, "0.1", 611, "sc"),
        "lu2612": Spec("lu", 10, "1", 4310, "lu"),
        "lu2701": Spec("lu", 10, "1", 4264, "lu"),
        "nr2612": Spec("nr", 10, "5", 14250, "nr"),
        "ec2612": Spec("ec", 50, "0.5", 1883),
        "sc2612C620": Spec("sc_o", 1000, "0.05", 20, right="C", strike=620, future="sc2612"),
        "sc2610P640": Spec("sc_o", 1000, "0.05", 23, right="P", strike=640, future="sc2610", expires=DAYS["INE"]),
    },
    "SHFE": {
        "cu2610": Spec("cu", 5, "10", 106900, "cu"),
        "cu2612": Spec("cu", 5, "10", 106100, "cu"),
        "au2612": Spec("au", 1000, "0.02", 990, "au"),
        "ag2612": Spec("ag", 15, "1", 15901, "ag"),
        "rb2701": Spec("rb", 10, "1", 3120, "rb"),
        "rb2705": Spec("rb", 10, "1", 3175, "rb"),
        "cu2612P100000": Spec("cu_o", 5, "2", 1784, right="P", strike=100000, future="cu2612"),
        "cu2610C104000": Spec("cu_o", 5, "2", 2900, right="C", strike=104000, future="cu2610", expires=DAYS["SHFE"]),
    },
    "CFFEX": {
        "T2612": Spec("T", 10000, "0.005", 108, "bond"),
        "TS2612": Spec("TS", 20000, "0.002", 102, "bond"),
        "IF2610": Spec("IF", 300, "0.2", 4065, "index"),
        "IF2612": Spec("IF", 300, "0.2", 4040, "index"),
        "IC2612": Spec("IC", 200, "0.2", 6416, "index"),
        "IO2612-C-4200": Spec("IO", 100, "0.2", 115, right="C", strike=4200),
        "IO2612-P-3900": Spec("IO", 100, "0.2", 69, right="P", strike=3900),
        "IO2609-C-3900": Spec("IO", 100, "0.2", 170, right="C", strike=3900, expires=DAYS["CFFEX"]),
    },
}
# Margin, the fee in bp and a lot, and the close-today fee as a multiple.
TERMS = {
    "sc": "0.16 0 20 0", "lu": "0.16 0.1 0 1", "nr": "0.09 0.2 0 0", "ec": "0.22 6 0 2", "sc_o": "0 0 10 0",
    "cu": "0.11 0.5 0 2", "au": "0.16 0 20 0", "ag": "0.22 0.5 0 1", "rb": "0.07 1 0 1", "cu_o": "0 0 5 0",
    "T": "0.02 0 3 0", "TS": "0.005 0 3 0", "IF": "0.12 0.23 0 10", "IC": "0.12 0.23 0 10", "IO": "0.12 0 15 1",
}  # fmt: skip
RATE_FIELDS = [*random_days.RATE_FIELDS, "delivery_per_lot"]
# Clients, opening positions and orders.
SIZES = {"small": (3, 5, 6), "medium": (10, 30, 50), "large": (150, 500, 1500)}


def rates_of(exchange):
    rates = {}
    for spec in SPECS[exchange].values():
        margin, points, per_lot, today = map(D, TERMS[spec.product].split())
        for flag, share in (("", 1), ("hedge", D("0.5"))):
            rate = margin - D("0.01") if flag and margin and exchange != "CFFEX" else margin
            fee = (points / 10_000 * share, per_lot * share)
            figures = (rate, rate, *fee, *fee, fee[0] * today, fee[1] * today, D(2 if spec.right else 0))
            rates[spec.product, flag] = dict(zip(RATE_FIELDS, figures, strict=True))
    return rates


def clock(seconds):
    return f"{seconds // 3600 % 24:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def seconds_of(trade):
    hours, minutes, seconds = map(int, trade["time"].split(":"))
    return (hours - 24 * (hours >= 18)) * 3600 + minutes * 60 + seconds


def in_order(trades):
    return sorted(trades, key=lambda trade: (seconds_of(trade), int(trade["trade_id"])))


def account_of(trade):
    return trade["ledger"], trade["client"], trade["contract"]


def _trades(chance, exchange, held, keys, orders):
    old, new, trades = defaultdict(int, held), defaultdict(int), []
    hours = [10, 11, 14] if exchange == "CFFEX" else [-3, 10, 11, 14]
    times = sorted(chance.sample([hour * 3600 + second for hour in hours for second in range(0, 1800, 3)], orders))
    for order, seconds in enumerate(times):
        key = chance.choice(keys)
        limits = {"open": 9, "close_today": new[key], "close_yesterday": old[key]}
        offset = chance.choice([name for name, limit in limits.items() if limit])
        lots, spec = chance.randint(1, limits[offset]), SPECS[exchange][key[2]]
        today = min(lots, new[key]) if exchange == "CFFEX" else lots * (offset == "close_today")
        new[key], old[key] = (
            (new[key] + lots, old[key]) if offset == "open" else (new[key] - today, old[key] - lots + today)
        )
        first, price = (
            chance.randint(1, lots) if chance.random() < 0.3 else lots,
            random_days.near(chance, spec, spec.level),
        )
        for fill in filter(None, (first, lots - first)):
            trades.append(
                dict(zip(("ledger", "client", "contract", "hedge"), key, strict=False))
                | {
                    "uid": len(trades),
                    "order": order,
                    "trade_id": str(len(trades) + 1),
                    "time": clock(seconds),
                    "side": "buy" if (offset == "open") == (key[4] == "long") else "sell",
                    "offset": "close" if exchange == "CFFEX" and offset != "open" else offset,
                    "price": price,
                    "lots": fill,
                }
            )
    return trades


def clean_case(chance, exchange, size):
    count, positions, orders = SIZES[size]
    specs, codes = SPECS[exchange], ["0123", "0123-01"][: chance.choice([1, 2])]
    listed = [code for code, spec in specs.items() if spec.expires == date.max or chance.random() < 0.4]
    clients = [(chance.choice(codes), f"{1001 + number:08}", chance.random() < 0.25) for number in range(count)]

    def holding():
        ledger, client, is_hedger = chance.choice(clients)
        flag = "hedge" if is_hedger and chance.random() < 0.8 else "spec"
        return ledger, client, chance.choice(listed), flag, chance.choice(["long", "short"])

    held = {holding(): chance.randint(1, 30) for _ in range(positions)}
    keys = [*held, *(holding() for _ in range(positions // 2))]
    ledgers = {
        code: {"kind": "ff", "cash": D(chance.randrange(10**11, 10**12)) / 100, "minimum": D(2_000_000)}
        for code in codes
    }
    day = {
        "day": DAYS[exchange],
        "specs": specs,
        "prices": {code: tuple(random_days.near(chance, s, s.level) for _ in range(2)) for code, s in specs.items()},
        "index": D(chance.randint(400_000, 410_000)) / 100,
        "final": D(chance.randint(400_000, 410_000)) / 100,
        "rates": rates_of(exchange),
        "trades": _trades(chance, exchange, held, keys, chance.randint(orders // 2, orders)),
        "cash": [
            (code, kind, D(chance.randint(1, 10**7)) / 100)
            for code in codes
            for kind in ("deposit", "withdrawal", "fee", "interest")
            if chance.random() < 0.3
        ],
        "collateral": [h for h in random_days.random_collateral(chance, exchange) if h["ledger"] in codes],
        **{name: {} for name in ("own_rates", "sizes", "taken", "covered", "charged", "more", "valued")},
    }
    return {"exchange": exchange, "ledgers": ledgers, "held": held, "day": day}


def cleared(case):
    day = case["day"] | {"trades": in_order(case["day"]["trades"]), "may_overclose": True}
    return plain_model.clear(case["exchange"], case["ledgers"], case["held"], day)


def _lines(rows):
    return "\n".join(",".join(f"{cell:f}" if isinstance(cell, D) else str(cell) for cell in row) for row in rows)


def our_files(chance, case, left_out=()):
    """`left_out` are the contracts whose price, and the products whose rates, our files lack."""
    day, told = case["day"], []
    for (*key, side), lots in day["taken"].items():
        told.append([*key, "exercise" if side == "long" else "assign", lots])
    prices = (
        [
            code,
            *pair,
            *(
                (day["index"], day["final"] if day["specs"][code].expires == day["day"] else "")
                if code[:2] == "IO"
                else ("", "")
            ),
        ]
        for code, pair in day["prices"].items()
        if code not in left_out
    )
    rates = ([*key, *rate.values()] for key, rate in day["rates"].items() if key[0] not in left_out)
    return (
        random_days.opening_tables(case["ledgers"], case["held"])
        | random_days.our_tables(chance, day)
        | {
            "prices": f"!{HEADINGS['prices']},final_price\n{_lines(prices)}",
            "rates": f"!{HEADINGS['rates']},delivery_per_lot\n{_lines(rates)}",
            "exercises": _lines(told),
        }
    )


def exchange_files(case):
    funds, accounts, _ = cleared(case)
    return random_days.exchange_tables(case["day"], funds, accounts)
