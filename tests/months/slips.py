"""What goes wrong in one side's records. Each gives the records that it changes, and for how many days."""

from tests.months.world import CLIENTS, DAYS, LEDGERS, NEWCOMERS, trade
from tests.support.plain_model import D
from tests.support.random_days import near


def _a_trade(chance, records):
    return chance.choice([(name, row) for name, row in records.items() if name[0] == "trade" and row])


def cash_item(chance, world, day, records):
    name = ("cash", chance.choice(LEDGERS), chance.choice(["deposit", "deposit", "withdrawal", "fee"]))
    return {name: records[name] + chance.choice([D(50), D("7000.25"), D(500_000), D(2_000_000)])}, 1


def missing_trade(chance, world, day, records):
    return {_a_trade(chance, records)[0]: None}, 1


def extra_trade(chance, world, day, records):
    number, code = 1000 * DAYS.index(day) + chance.randrange(100, 400), chance.choice(list(world.specs))
    price, holder = near(chance, world.specs[code], world.specs[code].level), chance.choice([CLIENTS[2], *NEWCOMERS])
    return {("trade", number): trade(number, holder, code, "buy", "open", price, chance.randint(1, 5))}, 1


def wrong_trade(chance, world, day, records):
    name, row = _a_trade(chance, records)
    change = chance.choice(
        [
            {"price": row["price"] + D(world.specs[row["contract"]].tick) * chance.randint(1, 9)},
            {"lots": row["lots"] + chance.randint(1, 3)},
        ]
    )
    return {name: row | change}, 1


def price(chance, world, day, records):
    code = chance.choice(list(world.specs))
    return {("price", code): records["price", code] + D(world.specs[code].tick) * chance.choice([-10, 5, 10])}, 1


def margin_rate(chance, world, day, records):
    name = ("margin", chance.choice(list(world.specs)))
    return {name: records.get(name, 0) + D("0.02")}, chance.randint(1, 4)


def fee_rate(chance, world, day, records):
    name = ("fee", chance.choice([code for code in world.specs if code[:2] in ("sc", "au", "T2")]))
    return {name: records.get(name, 0) + 5}, chance.randint(1, 4)


def haircut(chance, world, day, records):
    name = ("bond", chance.choice(LEDGERS), "240011")
    return {name: (records[name][0], records[name][1] - D("0.01"))}, chance.randint(1, 4)


def extra_bond(chance, world, day, records):
    return {("bond", chance.choice(LEDGERS), "250004"): (chance.choice([9, 24]) * 10**6, D("0.8"))}, chance.randint(
        1, 2
    )


def both_sides(chance, world, day, records):
    return {("both sides", *chance.choice(CLIENTS[:2])): True}, chance.randint(1, 3)


def opening_cash(chance, world, day, records):
    return {("opening cash", chance.choice(LEDGERS)): chance.choice([D(5), D(-3_000_000)])}, 1


_EITHER = (
    cash_item,
    cash_item,
    missing_trade,
    extra_trade,
    wrong_trade,
    price,
    margin_rate,
    fee_rate,
    haircut,
    extra_bond,
)
KINDS = {"ours": _EITHER, "both": _EITHER, "theirs": (*_EITHER, extra_trade, both_sides, opening_cash)}
_BY_NAME = {
    "cash": cash_item,
    "price": price,
    "margin": margin_rate,
    "fee": fee_rate,
    "bond": extra_bond,
    "trade": wrong_trade,
}


def plant(chance, world, day, side):
    """`both` is a true change that both sides learn of. A slip often lands where there is one already."""
    records, kind = world.records(day, "theirs" if side == "both" else side), chance.choice(KINDS[side])
    there = [name for whose in ("ours", "theirs") for name in world.slips[day, whose] if name[0] in _BY_NAME]
    tries = [kind(chance, world, day, records)]
    if there and chance.random() < 0.6:
        name = chance.choice(there)
        tries = [_BY_NAME[name[0]](chance, world, day, records) for _ in range(12)]
        tries.sort(key=lambda found: name[:2] not in {key[:2] for key in found[0]})
    changes, lasts = tries[0]
    for later in DAYS[DAYS.index(day) :][:lasts]:
        world.slips[later, side] |= changes
    return f"{side}: {changes} for {lasts}"
