"""Writes a day's plain tables in the real layouts, from the description of each. It shares nothing with the readers."""

import io
import random
import re
import struct
import zipfile
from decimal import Decimal as D
from functools import reduce

from tests.support import plain_model, random_days
from tests.support.folders import HEADINGS

SIDES = {"buy": "买", "sell": "卖"}
OFFSETS = {"open": "开仓", "close": "平仓", "close_today": "平今", "close_yesterday": "平昨"}


def rows_of(tables, name):
    headings = HEADINGS[name].split(",")
    return [dict(zip(headings, line.strip().split(","), strict=True)) for line in tables[name].strip().splitlines()]


def aligned(headings, rows, title="", width=18, shift=0):
    def line(cells):
        return b"".join(str(cell).encode("gbk").rjust(width) for cell in cells)

    return b"\r\n".join([title.encode("gbk"), b" " * shift + line(headings), *map(line, rows), b""])


def dbf(names, rows, deleted=()):
    width = 40
    head = struct.pack(
        "<B3BIHH", 0x30, 26, 9, 21, len(rows) + len(deleted), 296 + 32 * len(names), 1 + width * len(names)
    )
    fields = b"".join(name.encode().ljust(11, b"\0") + b"C" + bytes(4) + bytes([width]) + bytes(15) for name in names)
    records = [b"*" + b"".join(str(c).encode("gbk").ljust(width) for c in row) for row in deleted]
    records += [b" " + b"".join(str(c).encode("gbk").ljust(width) for c in row) for row in rows]
    return head + bytes(17) + b"\x7a\0\0" + fields + b"\r" + bytes(263) + b"".join(records) + b"\x1a"


def capital_items(funds):
    return [
        ("上一交易日实有货币资金余额", funds["opening_cash"]),
        ("加：当日收入资金", D(funds["deposits"]) + D(funds["interest"])),
        ("当日盈亏", funds["pnl"]),
        ("权利金", funds["premium"]),
        ("减：当日付出资金", funds["withdrawals"]),
        ("手续费", funds["fees"]),
        ("其中：交易手续费", funds["fees"]),
        ("当日实有货币资金余额", funds["cash"]),
        ("其中：交易保证金", "1.00"),
        ("结算准备金", "2.00"),
        ("减：交易保证金", funds["margin"]),
        ("当日结算准备金余额", funds["reserve"]),
        ("其它", "-"),
        ("新项目", "7.00"),
    ]


def member_files(tables, form, day="20260828", member="0123"):
    """The exchange's three tables as CFFEX's files, by name. `form` is txt or DBF."""
    trades = [
        [
            member,
            t["client"],
            t["contract"],
            t["trade_id"],
            t["lots"],
            f"{D(t['price']):.3f}",
            "0.00",
            t["time"],
            SIDES[t["side"]],
            "开仓" if t["offset"] == "open" else "平仓",
            "77",
            "012301",
        ]
        for t in rows_of(tables, "exchange_trades")
    ]
    figures = ("client", "contract", "settlement", "long", "short", "margin", "premium", "pnl", "fees")
    details = [[member, *(row[name] for name in figures)] for row in rows_of(tables, "exchange_positions")]
    items = capital_items(rows_of(tables, "exchange_funds")[0])
    title = f"结算会员报表\r\n\r\n结算会员代码：{member}  结算会员名称：示例期货  结算日期：{day}"
    if form == "txt":
        total = ["合计", "", "", "", sum(int(row[4]) for row in trades)]
        rule = "-" * 60
        capital = [
            title + "  资金账号：012301",
            rule,
            "项目" + " " * 40 + "金额",
            rule,
            *(f"{name:<30}{value:>20}" for name, value in items),
            rule,
            "收入与付出资金明细栏",
            "单据号  名称  金额",
            "0001  入金  5.00",
            "",
        ]
        files = {
            "Trade": aligned(
                [
                    "交易会员",
                    "客户编码",
                    "合约",
                    "撮合编号",
                    "成交量",
                    "成交价",
                    "成交金额",
                    "成交时间",
                    "买/卖",
                    "开/平",
                    "报单号",
                    "席位号",
                ],
                [*trades, total],
                title,
                shift=1,
            ),
            "SettlementDetail": aligned(
                [
                    "结算会员号",
                    "客户编码",
                    "合约",
                    "结算价",
                    "买持仓量合计",
                    "卖持仓量合计",
                    "保证金",
                    "权利金",
                    "当日盈亏",
                    "手续费",
                ],
                details,
                title,
            ),
            "Capital": "\r\n".join(capital).encode("gbk"),
        }
    else:
        files = {
            "Trade": dbf(
                [
                    "PARTID",
                    "CLIENTID",
                    "INSTRID",
                    "TRADEID",
                    "TVOLUME",
                    "TPRICE",
                    "TAMT",
                    "TTIME",
                    "DIRECTION",
                    "OFFSETFLAG",
                    "ORDERID",
                    "USERID",
                ],
                trades,
                trades[:1],
            ),
            "settlementdetail": dbf(
                [
                    "partid",
                    "clientid",
                    "instrid",
                    "clearprice",
                    "btotalamt",
                    "stotalamt",
                    "margin",
                    "premium",
                    "actual",
                    "transfee",
                ],
                details,
            ),
            "CAPITAL": dbf(["ACCOUNTID", "ITEMDESC", "ITEMVALUE"], [("012301", *item) for item in items]),
        }
    return {f"{member}_SG01_{day}_1_{kind}.{form}": content for kind, content in files.items()}


def at_lines(rows):
    return "".join("@".join(map(str, row)) + "\r\n" for row in rows).encode("gbk")


def cfmmc_files(tables, day="2026-08-28", exchange="J"):
    """Our trades and opening positions. Fees and margin are a client's, and one row is Dalian's."""
    futures = [[day, "9", "1", "m2701", "B", 1, 3000, 0, "10:00:00", "O", "S", 0, 0, 0, "9", "D", "N"]]
    options = []
    for t in rows_of(tables, "trades"):
        first = [
            day,
            "880001",
            t["trade_id"].zfill(12),
            t["contract"].upper(),
            t["side"][0].upper(),
            t["lots"],
            t["price"],
            0,
            t["time"],
            "O" if t["offset"] == "open" else "L",
            t["hedge"][0].upper(),
        ]
        if re.search("[0-9]-?[CP]", t["contract"]):
            options.append([*first, "99.00", "C", 1, "x", "x", t["client"], exchange, "N", 1, 1, "CNY", day, ""])
        else:
            futures.append([*first, 0, 0, "99.00", t["client"], exchange, "N", 1, 1, "CNY", day, "newer"])
    stamp = day.replace("-", "")
    return {f"0158trddata{stamp}.txt": at_lines(futures), f"0158OPTTRDDATA{stamp}.TXT": at_lines(options)}


def holddata_file(tables, day, exchange="J"):
    rows = [
        [
            day,
            "880001",
            p["contract"],
            letter,
            p["hedge"][0].upper(),
            p[side],
            "9.99",
            0,
            0,
            0,
            "",
            "",
            p["client"],
            exchange,
            "N",
            "CNY",
        ]
        for p in rows_of(tables, "positions")
        for letter, side in (("B", "long"), ("S", "short"))
        if int(p[side])
    ]
    return {f"0158holddata{day.replace('-', '')}.txt": at_lines(rows)}


def ctp_file(tables, trading_day, night_date, exchange="INE"):
    offsets = {"open": 0, "close": 1, "close_today": 3, "close_yesterday": 4}
    lines = [
        "InvestorID,ExchangeID,TradeID,Direction,ParticipantID,ClientID,InstrumentID,OffsetFlag,HedgeFlag,Price,Volume,TradeDate,TradeTime,TradingDay,TradeType"
    ]
    for t in rows_of(tables, "trades"):
        cells = [
            "880001",
            exchange,
            t["trade_id"].rjust(12),
            int(t["side"] == "sell"),
            "0123",
            t["client"],
            t["contract"],
            offsets[t["offset"]],
            3 if t["hedge"] == "hedge" else 1,
            t["price"],
            t["lots"],
            night_date if t["time"] > "18" else trading_day,
            t["time"],
            trading_day,
            0,
        ]
        lines.append(",".join(map(str, cells)))
    return {"成交查询.csv": "\n".join(lines).encode()}


def shanghai_files(tables, day="20260921", member="0123"):
    """Files with columns that the product has never seen."""
    trades = [
        [
            t["contract"],
            t["client"],
            t["trade_id"],
            t["time"],
            SIDES[t["side"]] + OFFSETS[t["offset"]],
            {"spec": "投", "hedge": "保"}[t["hedge"]],
            t["lots"],
            t["price"],
        ]
        for t in rows_of(tables, "exchange_trades")
    ]
    figures = ("client", "contract", "long", "short", "settlement", "margin", "pnl", "premium", "fees")
    details = [[row[name] for name in figures] for row in rows_of(tables, "exchange_positions")]
    names = {
        "opening_cash": "上日结存",
        "deposits": "入金",
        "withdrawals": "出金",
        "pnl": "盯市盈亏",
        "premium": "权利金收支",
        "fees": "手续费",
        "interest": "利息",
        "cash": "当日结存",
        "fx_value": "外汇折后金额",
        "securities_value": "质押金额",
        "margin": "保证金占用",
        "reserve": "结算准备金",
    }
    funds = rows_of(tables, "exchange_funds")[0]
    files = {
        "Trade": at_lines(
            [["合约号", "投资者代码", "成交流水号", "撮合时间", "买卖开平", "投保", "成交数量", "成交价格"], *trades]
        ),
        "SettlementDetail": aligned(
            ["客户编号", "合约号", "买持", "卖持", "本日结算价", "持仓保证金", "盯市盈亏", "期权权利金", "交易手续费"],
            details,
            "结算明细",
        ),
        "Capital": at_lines([["科目", "发生额"], *([word, funds[name]] for name, word in names.items())]),
    }
    return {f"{member}_{day}_{day}_{kind}.txt": content for kind, content in files.items()}


def put_files(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return folder


def zipped(files, encoding="utf-8"):
    """With GBK, names are stored as Chinese Windows stores them: unmarked."""
    buffer, stand_ins = io.BytesIO(), {}
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for number, (name, content) in enumerate(files.items()):
            stand_in = f"{number}~".ljust(len(name.encode("gbk")), "~") if encoding == "gbk" else name
            stand_ins[stand_in.encode()] = name.encode(encoding)
            archive.writestr(stand_in, content)
    return reduce(lambda content, pair: content.replace(*pair), stand_ins.items(), buffer.getvalue())


def model_day(exchange, seed, trades=30):
    """A random one-ledger day as plain tables, with the plain model's funds."""
    chance, first = random.Random(seed), plain_model.DAYS[exchange][0]
    ledgers = {"0123": {"kind": "ff", "cash": D(90_000_000), "minimum": D(2_000_000)}}

    def own(day):
        rows = {
            name: [r for r in day[name] if (r[0] if name == "cash" else r["ledger"]) == "0123"]
            for name in ("trades", "cash")
        }
        return day | rows | {"collateral": []}

    before = own(random_days.random_day(chance, exchange, first, {}, trades=trades))
    held = plain_model.clear(exchange, ledgers, {}, before)[2]
    day = own(random_days.random_day(chance, exchange, first, held, before, trades=trades))
    funds, accounts, _ = plain_model.clear(exchange, ledgers, held, day)
    tables = random_days.opening_tables(ledgers, held) | random_days.our_tables(chance, day)
    return tables | random_days.exchange_tables(day, funds, accounts), funds["0123"]
