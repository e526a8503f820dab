"""A book made by a copy of the product that rounds fees down, where the rule is half up.

On Monday and on Tuesday 3 lots of lu2701 are bought at 4,250. The fee is 4,250 × 10 × 3 × 0.00001 = 1.275, so 1.28.
The exchange charged 1.27 as well, and so the faulty release said that both days agree. Wednesday has no trades.
Monday is signed off.
"""

import json
import shutil
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

from tests.support.books import MON, TUE, WED
from tests.support.folders import write_folder

ROOT = Path(__file__).resolve().parents[2]
_HALF_UP, _DOWN = "(amount.abs() + divisor // 2) // divisor", "amount.abs() // divisor"
_RUNNER = """
import json, sys
from desktop_app.cli.main import main
for arguments in json.loads(sys.argv[1]):
    try:
        main(arguments)
    except SystemExit as stop:
        assert not stop.code, arguments
"""


def folder_of(parent, day):
    count, fee = (MON, TUE, WED).index(day), Decimal("1.27" if day < WED else 0)
    opening, lots = 5_000_000 - count * Decimal("1.27"), 3 if day == MON else 6
    trades, margin = f"0123,7,{count + 1},10:00:00,lu2701,buy,open,spec,4250,3" if fee else "", lots * 4250
    tables = {
        "opening": "0123,ff,5000000,0,0," if day == MON else None,
        "trades": trades,
        "prices": "lu2701,4250,4250,",
        "rates": "lu,,0.10,0.10,0.00001,0,0.00001,0,0.00001,0",
        "exchange_trades": trades,
        "exchange_positions": f"0123,7,lu2701,4250,{lots},0,{margin},0,0,{fee}",
        "exchange_funds": f"0123,{opening},0,0,{fee},0,0,0,{opening - fee},0,0,{margin},{opening - fee - margin}",
    }
    return write_folder(parent / str(day), tables)


SETUP = ["setup", "--name", "Test Futures", "--ledger", "INE:0123:0123:ff", "--alone"]


def run_rounding_down(folder, book, *commands):
    for name in ("desktop_app", "resources"):
        shutil.copytree(ROOT / name, folder / name)
    money = folder / "desktop_app" / "domain" / "money.py"
    source = money.read_text("utf-8")
    assert _HALF_UP in source
    money.write_text(source.replace(_HALF_UP, _DOWN), "utf-8")
    with_book = json.dumps([[*map(str, command), "--book", str(book)] for command in commands])
    subprocess.run([sys.executable, "-c", _RUNNER, with_book], cwd=folder, check=True, capture_output=True)


def made_by_faulty_release(folder):
    imports = (["import", folder_of(folder, day)] for day in (MON, TUE, WED))
    run_rounding_down(
        folder, book := folder / "firm.book", SETUP, *imports, ["sign-off", "--exchange", "INE", "--day", MON]
    )
    return book.read_bytes()
