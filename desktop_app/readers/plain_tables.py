"""The columns of each table in the plain day folder."""

from dataclasses import replace

from desktop_app.readers import cells
from desktop_app.readers.cells import Choice
from desktop_app.readers.table import Column

SIDE = Choice({"buy": "买,买入,B", "sell": "卖,卖出,S"})
OFFSET = Choice(
    {
        "open": "开,开仓",
        "close": "平,平仓,强平,强减,本地强平",
        "close_today": "平今,平今仓",
        "close_yesterday": "平昨,平昨仓",
    }
)
HEDGE = Choice({"spec": "投机,投,一般,speculation", "hedge": "套保,保,保值,套期保值,hedging", "arbitrage": "套利"})
LEDGER_KIND = Choice(
    {
        "ff": "期货公司会员,期货公司",
        "non_ff": "非期货公司会员,非期货公司",
        "osp": "境外特殊参与者",
        "intermediary": "境外中介机构,境外中介",
        "clearing": "结算会员",
    }
)
CASH_KIND = Choice({"deposit": "入金", "withdrawal": "出金", "fee": "费用,手续费", "interest": "利息"})
COLLATERAL_KIND = Choice({"warrant": "仓单,标准仓单", "bond": "国债,债券", "fx": "外汇,外币"})


def _optional(column: Column) -> Column:
    return replace(column, may_be_blank=True, may_be_absent=True)


def _figure(name: str, aliases: str, cell: cells.Cell = cells.MONEY) -> Column:
    """One of the exchange's figures: not compared if the column is absent, but never blank."""
    return Column(name, cell, aliases, may_be_absent=True, adds_up=cell is not cells.PRICE)


_LEDGER = Column("ledger", cells.CODE, "账户,资金账号,资金账户,明细账户,内部明细账户,账号,帐户")
_CLIENT = Column("client", cells.CODE, "客户编码,客户号,客户代码,交易编码,客户")
_CONTRACT = Column("contract", cells.CODE, "合约,合约代码")
_HEDGE = Column("hedge", HEDGE, "投机/套保,投/保,投保标志,投机套保标志,套保标志")
_LONG = Column("long", cells.HELD_LOTS, "买持仓,多头持仓,多头,买持仓量,多仓", adds_up=True)
_SHORT = Column("short", cells.HELD_LOTS, "卖持仓,空头持仓,空头,卖持仓量,空仓", adds_up=True)
_SETTLEMENT = "结算价,今结算价,今结算,当日结算价"
_MARGIN = "交易保证金,保证金"
_OPENING_CASH = "期初资金,期初货币资金,上日货币资金,上一交易日实有货币资金余额"
_PNL, _PREMIUM, _FEES = "当日盈亏,盈亏", "权利金,权利金收支", "手续费"

OPENING = (
    _LEDGER,
    Column("kind", LEDGER_KIND, "类型,账户类型,会员类型,类别"),
    Column("cash", cells.MONEY, f"货币资金,实有货币资金,现金,{_OPENING_CASH}", adds_up=True),
    Column("margin", cells.UNSIGNED_MONEY, _MARGIN, adds_up=True),
    Column("collateral", cells.UNSIGNED_MONEY, "充抵金额,质押金额,抵押品,担保品", adds_up=True),
    _optional(Column("minimum", cells.UNSIGNED_MONEY, "最低结算准备金,最低准备金,最低余额")),
)
POSITIONS = (_LEDGER, _CLIENT, _CONTRACT, _HEDGE, _LONG, _SHORT)
TRADES = (
    _LEDGER,
    _CLIENT,
    Column("trade_id", cells.CODE, "成交编号,成交序号,成交号"),
    Column("time", cells.CLOCK, "成交时间,时间"),
    _CONTRACT,
    Column("side", SIDE, "买/卖,买卖方向,买卖标志,方向"),
    Column("offset", OFFSET, "开/平,开平标志,开平仓"),
    _HEDGE,
    Column("price", cells.PRICE, "成交价,成交价格,价格"),
    Column("lots", cells.TRADED_LOTS, "手数,成交量,成交手数,数量", adds_up=True),
)
PRICES = (
    _CONTRACT,
    Column("prev_settlement", cells.PRICE, "昨结算价,前结算价,昨结算,前结算,上日结算价", may_be_blank=True),
    Column("settlement", cells.PRICE, _SETTLEMENT, may_be_blank=True),
    _optional(Column("underlying_price", cells.PRICE, "标的收盘价,标的价格,指数收盘价")),
)
RATES = (
    replace(_CONTRACT, aliases="合约,合约代码,品种,合约/品种"),
    _optional(_HEDGE),
    Column("long_margin", cells.SHARE, "多头保证金率,买保证金率"),
    Column("short_margin", cells.SHARE, "空头保证金率,卖保证金率"),
    Column("open_rate", cells.SHARE, "开仓手续费率,开仓费率"),
    Column("open_per_lot", cells.PER_LOT, "开仓每手手续费,开仓每手"),
    Column("close_rate", cells.SHARE, "平仓手续费率,平仓费率"),
    Column("close_per_lot", cells.PER_LOT, "平仓每手手续费,平仓每手"),
    Column("close_today_rate", cells.SHARE, "平今手续费率,平今费率"),
    Column("close_today_per_lot", cells.PER_LOT, "平今每手手续费,平今每手"),
)
CASH = (
    _LEDGER,
    Column("kind", CASH_KIND, "类型,类别,资金类型"),
    Column("amount", cells.UNSIGNED_MONEY, "金额", adds_up=True),
)
COLLATERAL = (
    _LEDGER,
    _optional(_CLIENT),
    Column("kind", COLLATERAL_KIND, "类型,类别"),
    Column("asset", cells.CODE, "资产,品种,代码"),
    Column("quantity", cells.QUANTITY, "数量,面值"),
    _optional(Column("price", cells.PRICE, "价格,基准价")),
    Column("ratio", cells.SHARE, "折扣率,折扣比率,折算率"),
    _optional(Column("maturity", cells.DAY, "到期日")),
)
EXCHANGE_POSITIONS = (
    _LEDGER,
    _CLIENT,
    _CONTRACT,
    _figure("settlement", _SETTLEMENT, cells.PRICE),
    replace(_LONG, may_be_absent=True),
    replace(_SHORT, may_be_absent=True),
    _figure("margin", _MARGIN),
    _figure("pnl", _PNL),
    _figure("premium", _PREMIUM),
    _figure("fees", _FEES),
)
EXCHANGE_FUNDS = (
    _LEDGER,
    _figure("opening_cash", _OPENING_CASH),
    _figure("pnl", _PNL),
    _figure("premium", _PREMIUM),
    _figure("fees", _FEES),
    _figure("deposits", "入金"),
    _figure("withdrawals", "出金"),
    _figure("interest", "利息"),
    _figure("cash", "期末资金,期末货币资金,货币资金,实有货币资金,当日实有货币资金余额"),
    _figure("fx_value", "外汇折后金额,外汇充抵金额"),
    _figure("securities_value", "有价证券实际可用金额,有价证券充抵金额"),
    _figure("margin", _MARGIN),
    _figure("reserve", "结算准备金,结算准备金余额,当日结算准备金余额"),
)

TABLES = {
    "opening": OPENING,
    "positions": POSITIONS,
    "trades": TRADES,
    "prices": PRICES,
    "rates": RATES,
    "cash": CASH,
    "collateral": COLLATERAL,
    "exchange/trades": TRADES,
    "exchange/positions": EXCHANGE_POSITIONS,
    "exchange/funds": EXCHANGE_FUNDS,
}
