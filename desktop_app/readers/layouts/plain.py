"""The plain tables, known by their file names."""

from desktop_app.readers.plain_tables import TABLES
from desktop_app.readers.reading import Probe, Reading, as_table
from desktop_app.readers.sources import SourceFile
from desktop_app.readers.table import locate, read_placed

_SUFFIXES = {".csv", ".txt", ".tsv", ".xlsx", ".xls", ".xlsm"}
CHINESE_NAMES = {
    "期初": "opening",
    "持仓": "positions",
    "成交": "trades",
    "结算价": "prices",
    "费率": "rates",
    "出入金": "cash",
    "充抵": "collateral",
    "行权": "exercises",
    "仓单折抵": "covers",
    "申报": "messages",
    "高频": "high_frequency",
    "行情": "quotes",
    "分笔": "ticks",
    "停牌": "halts",
    "交易所": "exchange",
    "资金": "funds",
}


def role_of(source: SourceFile) -> str | None:
    parts = (part.lower() for part in source.path.with_suffix("").parts)
    role = "/".join(CHINESE_NAMES.get(part, part) for part in parts)
    return role if role in TABLES and source.path.suffix.lower() in _SUFFIXES else None


def read_plain(probe: Probe, role: str) -> Reading:
    placement = locate(probe.grids, TABLES[role])
    table = as_table(role, read_placed(placement, TABLES[role]))
    return Reading(probe.name, "plain", placement.grid.encoding, {role: table})
