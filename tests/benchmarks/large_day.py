"""A made-up CFFEX day of any size. The exchange's side comes from our own engine: these measure speed, not truth."""

from dataclasses import replace
from datetime import date
from decimal import Decimal as D

import polars as pl

from desktop_app.clearing.engine import clear_day
from desktop_app.domain.reference import shipped_reference
from desktop_app.domain.rules import DayRules
from desktop_app.domain.tables import FUNDS_ITEMS, POSITIONS, TRADES, DayTables, LedgerOpening, Opening, Price, Rate
from desktop_app.practice import member_files
from tests.support.folders import write_folder

DAY, LEDGER = date(2026, 9, 21), "0123"
TRADES_A_CLIENT = 20
# Every client holds the first, and trades it and one other.
LEVELS = {
    "IF2612": 4000,
    "IF2703": 3980,
    "IH2612": 2900,
    "IC2612": 6400,
    "IC2703": 6300,
    "IM2612": 6900,
    "T2612": 108,
    "TF2612": 105,
}
RULES = DayRules(shipped_reference(), "CFFEX", DAY)
CLOCK = (pl.col("time") * 10**9).cast(pl.Time).cast(pl.String)


def _number(seed, below):
    return (pl.col("n").hash(seed) % below).cast(pl.Int64)


def _contract(client, is_first):
    return pl.when(is_first).then(0).otherwise(1 + client % (len(LEVELS) - 1)).replace_strict(dict(enumerate(LEVELS)))


def _account(client):
    return {
        "ledger": pl.lit(LEDGER),
        "client": (client + 1).cast(pl.String).str.zfill(8),
        "hedge": pl.lit("spec"),
        "file": pl.lit(""),
        "row": "n",
    }


def large_day(trades):
    """The opening and the tables."""
    clients, n = trades // TRADES_A_CLIENT, pl.col("n")
    positions = pl.select(n=pl.int_range(2 * clients)).select(
        **_account(n // 2),
        contract=_contract(n // 2, n % 2 == 0),
        long=150 + _number(1, 50),
        short=150 + _number(2, 50),
    )
    client, second = _number(3, clients), n * 14_400 // trades
    tick = pl.when(pl.col("contract").str.starts_with("T")).then(5_000).otherwise(200_000)
    rows = pl.select(n=pl.int_range(trades)).select(
        **_account(client),
        contract=_contract(client, _number(4, 2) == 0),
        trade_id=(n + 1).cast(pl.String).str.zfill(12),
        side=_number(5, 2).replace_strict({0: "buy", 1: "sell"}),
        offset=_number(6, 2).replace_strict({0: "open", 1: "close"}),
        time=34_200 + second + (second >= 7_200) * 5_400,
        steps=_number(7, 101) - 50,
        lots=1 + _number(8, 5),
    )
    rows = rows.with_columns(price=pl.col("contract").replace_strict(LEVELS) * 10**6 + pl.col("steps") * tick)
    prices = tuple(Price(code, D(level), D(level + 1)) for code, level in LEVELS.items())
    fees = map(D, ("0.000023", 0, "0.000023", 0, "0.00023", 0))
    usual = Rate("", None, D("0.12"), D("0.12"), *fees)
    opening = Opening((LedgerOpening(LEDGER, "clearing", D(9 * 10**13), D(0), D(0)),), positions.select(*POSITIONS))
    return opening, DayTables(prices, tuple(replace(usual, contract=code) for code in LEVELS), rows.select(*TRADES))


def with_margin_of(tables, contract, rate):
    return replace(
        tables,
        rates=tuple(
            replace(r, long_margin=D(rate), short_margin=D(rate)) if r.contract == contract else r for r in tables.rates
        ),
    )


def _an_open_halfway(trades):
    return trades.slice(trades.height // 2).filter(offset="open")["row"][0]


def with_three_faults(tables):
    """At the exchange: another price, a trade that it lacks, and a higher margin on one contract."""
    trades = tables.trades.filter(pl.col("row") != _an_open_halfway(tables.trades)).with_columns(
        pl.col("price") + (pl.col("row") == 1000) * 10**6
    )
    return with_margin_of(replace(tables, trades=trades), "IH2612", "0.13")


def _decimal(name, places, shown):
    return (pl.col(name).cast(pl.Decimal(38, places)) / 10**places).cast(pl.Decimal(38, shown)).cast(pl.String)


def _write_trades(trades, path):
    columns = (
        "ledger",
        "client",
        "trade_id",
        CLOCK,
        "contract",
        "side",
        "offset",
        "hedge",
        _decimal("price", 6, 3),
        "lots",
    )
    trades.select(*columns).write_csv(path)


def _write_short_tables(folder, opening, tables):
    rates = (
        ",".join(
            map(str, (r.contract, "", r.long_margin, r.short_margin, *r.figures("fee"), *r.figures("close_today")))
        )
        for r in tables.rates
    )
    prices = (f"{p.contract},{p.prev_settlement},{p.settlement}," for p in tables.prices)
    write_folder(
        folder,
        {
            "opening": f"{LEDGER},clearing,{opening.ledgers[0].cash},0,0,",
            "prices": "\n".join(prices),
            "rates": "\n".join(rates),
        },
    )
    opening.positions.drop("file", "row").write_csv(folder / "positions.csv")


def write_plain(folder, opening, ours, at_exchange):
    theirs = clear_day(opening, at_exchange, RULES)
    _write_short_tables(folder, opening, ours)
    write_folder(
        folder, {"exchange_funds": ",".join([LEDGER, *(str(getattr(theirs.ledgers[0], item)) for item in FUNDS_ITEMS)])}
    )
    _write_trades(ours.trades, folder / "trades.csv")
    _write_trades(theirs.trades, folder / "exchange" / "trades.csv")
    amounts = (_decimal(name, 2, 2) for name in ("margin", "pnl", "premium", "fees"))
    theirs.accounts.with_columns(_decimal("settlement", 6, 3), *amounts).write_csv(
        folder / "exchange" / "positions.csv"
    )
    return folder


def _write_aligned(path, layout, frame, cells):
    title = f"结算会员代码：{LEDGER}  资金账号：{LEDGER}01  结算日期：{DAY:%Y%m%d}"
    padded = []
    for cell, (_, _, width) in zip(cells, member_files._columns(layout), strict=True):
        text = cell.cast(pl.String)
        wide_characters = (text.str.len_bytes() - text.str.len_chars()) // 2
        padded.append(text.str.pad_start(width - wide_characters))
    body = frame.select(pl.concat_str(padded, separator=" ").str.join("\r\n")).item()
    path.write_bytes(member_files._as_text(layout, [], title, False) + f"{body}\r\n".encode("gbk"))


def write_member_folder(folder, opening, ours, at_exchange):
    """The exchange's side as GBK aligned text, and ours as a monitoring centre's file."""
    theirs, stem, c = clear_day(opening, at_exchange, RULES), f"{LEDGER}_SG01_{DAY:%Y%m%d}_1", pl.col
    _write_short_tables(folder, opening, ours)
    sizes = {code: RULES.contract(code).product.multiplier for code in LEVELS}
    value, price, turnover = (
        c("price") * c("lots") * c("contract").replace_strict(sizes),
        _decimal("price", 6, 3),
        _decimal("value", 6, 2),
    )
    sides, offsets = c("side").replace(member_files._SIDES), c("offset").replace({"open": "开仓", "close": "平仓"})
    cells = (c("ledger"), c("client"), c("contract"), c("trade_id"), c("lots"), price, turnover, CLOCK, sides, offsets)
    _write_aligned(folder / f"{stem}_Trade.txt", member_files._TRADE, theirs.trades.with_columns(value=value), cells)
    amounts = (_decimal(name, 2, 2) for name in ("margin", "premium", "pnl", "fees"))
    cells = (c("ledger"), c("client"), c("contract"), _decimal("settlement", 6, 3), c("long"), c("short"), *amounts)
    _write_aligned(
        folder / f"{stem}_SettlementDetail.txt",
        member_files._DETAIL.replace("MARGIN 16", "MARGIN 18"),
        theirs.accounts,
        cells,
    )
    rows = [["", item, str(getattr(theirs.ledgers[0], name))] for item, name in member_files._ITEMS.items()]
    (folder / f"{stem}_Capital.txt").write_bytes(
        member_files._as_text(member_files._CAPITAL, rows, f"结算日期：{DAY:%Y%m%d}", True)
    )
    letters = (c("side").str.head(1).str.to_uppercase(), c("offset").replace({"open": "O", "close": "L"}))
    fields = (
        pl.lit(str(DAY)),
        "client",
        "trade_id",
        "contract",
        letters[0],
        "lots",
        price,
        turnover,
        CLOCK,
        letters[1],
        pl.lit("S@0.00@0.00@0.00"),
        "client",
        pl.lit(f"J@N@@@CNY@{DAY}"),
    )
    lines = ours.trades.with_columns(value=value).select(pl.concat_str(fields, separator="@").str.join("\r\n")).item()
    (folder / f"{LEDGER}trddata{DAY:%Y%m%d}.txt").write_bytes(f"{lines}\r\n".encode("gbk"))
    return folder
