"""Random days in the plain model's terms, and their files."""

from collections import defaultdict
from datetime import date

from tests.support.folders import HEADINGS
from tests.support.plain_model import CONTRACTS, D

RATE_FIELDS = HEADINGS["rates"].split(",")[2:]
CLIENTS = [("0123", "00000001"), ("0123", "00000002"), ("0123-01", "00000001"), ("0123-01", "00000003")]


def random_ledgers(random):
    def cash():
        return D(random.choice([0, 10**8, 10**9, 10**10]) + random.randrange(10**8)) / 100

    return {
        "0123": {"kind": "ff", "cash": cash(), "minimum": D(2_000_000)},
        "0123-01": {"kind": "osp", "cash": cash(), "minimum": D(500_000)},
    }


def near(random, spec, level):
    return (D(level) // D(spec.tick) + random.randint(-25, 25)) * D(spec.tick)


def random_rates(random, exchange):
    def rate():
        margins = [D(random.randint(50, 2500)) / 10_000] * 2
        if random.random() < 0.3:
            margins[1] += D("0.0125")
        fees = [
            (D(random.choice([0, 5, 23, 345, 1250])) / 10**7, D(random.choice([0, 150, 319, 2000])) / 100)
            for _ in range(3)
        ]
        return dict(zip(RATE_FIELDS, [*margins, *(fee for pair in fees for fee in pair)], strict=True))

    rates = {}
    for code, spec in CONTRACTS[exchange].items():
        rates[spec.product, ""] = rate()
        rates |= {
            key: rate() for key in [(spec.product, "hedge"), (code, ""), (code, "hedge")] if random.random() < 0.3
        }
    return rates


def random_trades(random, exchange, held, count):
    old, new, trades = defaultdict(int, held), defaultdict(int), []
    keys = [
        (*client, code, hedge, side)
        for client in CLIENTS
        for code in CONTRACTS[exchange]
        for hedge in ("spec", "hedge")
        for side in ("long", "short")
    ]
    # Evening, after midnight, then morning; equal times are common, and ids pass 9, 10 and 99, 100.
    times = sorted(random.choice([-3 * 3600, 1800, 10 * 3600]) + random.randrange(3) for _ in range(count))
    for number, seconds in enumerate(times, 1):
        open_keys = [key for key in keys if old[key] + new[key]]
        key = random.choice(open_keys if open_keys and random.random() < 0.65 else keys)
        limits = {"open": 9, "close": old[key] + new[key], "close_today": new[key], "close_yesterday": old[key]}
        offset = random.choice([name for name, limit in limits.items() if limit])
        lots = random.randint(1, limits[offset])
        if offset == "open":
            new[key] += lots
        else:
            today = min(lots, new[key]) if exchange == "CFFEX" or offset == "close_today" else max(lots - old[key], 0)
            new[key], old[key] = new[key] - today, old[key] - (lots - today)
        spec = CONTRACTS[exchange][key[2]]
        trades.append(
            dict(zip(("ledger", "client", "contract", "hedge"), key, strict=False))
            | {
                "trade_id": str(number * 3),
                "time": f"{seconds // 3600 % 24:02}:{seconds // 60 % 60:02}:{seconds % 60:02}",
                "side": "buy" if (offset == "open") == (key[4] == "long") else "sell",
                "offset": offset,
                "price": near(random, spec, spec.level),
                "lots": lots,
            }
        )
    return trades


def random_collateral(random, exchange):
    maturity = random.choice([date(2026, 9, 30), date(2026, 10, 1), date(2026, 11, 1), date(2034, 5, 25)])
    kinds = [("bond", "240011", random.randint(1, 40) * 10**6, D("101.2375"), "0.8", maturity)]
    if exchange != "CFFEX":
        kinds.append(("warrant", "sc" if exchange == "INE" else "cu", random.randint(1, 300), "", "0.775", ""))
        kinds.append(("fx", "USD", D(random.randrange(10**8)) / 100, D("7.0836"), "0.95", ""))
    return [
        {"ledger": ledger, "client": "", "kind": k, "asset": a, "quantity": q, "price": p, "ratio": D(r), "maturity": m}
        for ledger in ("0123", "0123-01")
        for k, a, q, p, r, m in kinds
        if random.random() < 0.5
    ]


def random_day(random, exchange, day, held, yesterday=None, trades=None):
    return {
        "day": day,
        "prices": {
            code: (yesterday["prices"][code][1] if yesterday else near(random, s, s.level), near(random, s, s.level))
            for code, s in CONTRACTS[exchange].items()
        },
        "index": D(random.randint(340_000, 430_000)) / 100,
        "rates": random_rates(random, exchange),
        "trades": random_trades(random, exchange, held, random.randint(0, 40) if trades is None else trades),
        "cash": [
            (ledger, kind, D(random.randint(1, 10**7)) / 100)
            for ledger in ("0123", "0123-01")
            for kind in ("deposit", "withdrawal", "fee", "interest")
            if random.random() < 0.5
        ],
        "collateral": random_collateral(random, exchange),
    }


def _lines(rows):
    return "\n".join(",".join(f"{cell:f}" if isinstance(cell, D) else str(cell) for cell in row) for row in rows)


def _records(table, rows):
    return _lines([row[name] for name in HEADINGS[table].split(",")] for row in rows)


def opening_tables(ledgers, held):
    keys = sorted({key[:4] for key in held})
    return {
        "opening": _lines([code, row["kind"], row["cash"], 0, 0, row["minimum"]] for code, row in ledgers.items()),
        "positions": _lines([*key, held.get((*key, "long"), 0), held.get((*key, "short"), 0)] for key in keys),
    }


def our_tables(random, day):
    return {
        "trades": _records("trades", random.sample(day["trades"], len(day["trades"]))),
        "prices": _lines(
            [code, *pair, day["index"] if code.startswith("IO") else ""] for code, pair in day["prices"].items()
        ),
        "rates": _lines([*key, *rate.values()] for key, rate in day["rates"].items()),
        "cash": _lines(day["cash"]),
        "collateral": _records("collateral", day["collateral"]),
    }


def exchange_tables(day, funds, accounts):
    positions = [
        dict(zip(("ledger", "client", "contract"), key, strict=True))
        | figures
        | {"settlement": day["prices"][key[2]][1]}
        for key, figures in accounts.items()
    ]
    return {
        "exchange_trades": _records("trades", day["trades"]),
        "exchange_positions": _records("exchange_positions", positions),
        "exchange_funds": _records("exchange_funds", [row | {"ledger": code} for code, row in funds.items()]),
    }
