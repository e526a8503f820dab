"""Made-up files in the exchanges' public layouts."""

import json


def write_json(path, document):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(document, ensure_ascii=False), encoding="utf-8")
    return path


def settlement_file(folder, day="20260921", price="602", margin="0.16", **changes):
    row = {
        "INSTRUMENTID": "sc2612",
        "SETTLEMENTPRICE": price,
        "TRADINGDAY": day,
        "SPEC_LONGMARGINRATIO": margin,
        "SPEC_SHORTMARGINRATIO": margin,
        "LONGMARGINRATIO": "0.15",
        "SHORTMARGINRATIO": "0.15",
        "TRADEFEERATION": "0",
        "TRADEFEEUNIT": "20",
        "HTRADEFEERATIO": "0",
        "HTRADEFEEUNIT": "10",
        "DISCOUNTRATE": "0",
    } | changes
    rows = [row, row | {"INSTRUMENTID": "cu2612", "SETTLEMENTPRICE": "100000"}]
    return write_json(folder / f"Settlement{day}.dat", {"Settlement": rows, "report_date": day})


def quotes_file(folder, day="20260921", settlement=602, turnover=6020.5):
    row = {
        "PRODUCTID": "sc_f    ",
        "DELIVERYMONTH": "2612",
        "PRESETTLEMENTPRICE": 598,
        "SETTLEMENTPRICE": settlement,
        "CLOSEPRICE": 640,
        "VOLUME": 100,
        "TURNOVER": turnover,
    }
    rows = [
        row,
        row | {"DELIVERYMONTH": "小计"},
        row | {"PRODUCTID": "sc_tas"},
        row | {"PRODUCTID": "总计", "DELIVERYMONTH": ""},
    ]
    return write_json(folder / f"kx{day}.dat", {"o_curinstrument": rows, "report_date": day})
