"""`check` and `import`, from the start of the process to its end."""

import json

from desktop_app.desk.firm.setup import LedgerSetup
from tests.benchmarks.large_day import (
    DAY,
    LEDGER,
    large_day,
    with_margin_of,
    with_three_faults,
    write_member_folder,
    write_plain,
)
from tests.benchmarks.measuring import REPEATS, Result, command, csv_pass
from tests.support.clients import desk_at

USUAL = 1_000_000
_FAULTS = ["margin_rate", "trade_only_ours", "trade_price"]


def _kinds(process):
    answer = json.loads(process.out)
    assert answer["unexplained"] == "0.00"
    return sorted(cause["kind"] for cause in answer["causes"])


def _check(folder, kinds, repeats=REPEATS):
    process = min(command("check", folder, "--day", DAY, "--json") for _ in range(repeats))
    assert _kinds(process) == kinds
    return process


def faulty_day(folder, trades):
    opening, tables = large_day(trades)
    return write_plain(folder, opening, tables, with_three_faults(tables))


def run(folder):
    opening, tables = large_day(USUAL)
    faulty = faulty_day(folder / "faulty", USUAL)
    reading, usual = csv_pass(faulty), _check(faulty, _FAULTS)
    yield Result(
        "`check` with three faults, against a `csv.reader` pass",
        usual.seconds / reading,
        3,
        f"{usual.seconds:.2f} s, {reading:.2f} s",
    )
    yield Result("Its peak memory", usual.gigabytes, 1.5, "", " GB")

    members, imports = write_member_folder(folder / "members", opening, tables, with_three_faults(tables)), []
    for number in range(REPEATS):
        desk = desk_at(folder / f"book {number}", "CFFEX", LedgerSetup(LEDGER, "clearing"))
        imports.append(command("import", members, "--book", desk.location, "--day", DAY, "--json"))
    assert _kinds(min(imports)) == _FAULTS
    yield Result(
        "The same from GBK member files into a book", min(imports).seconds / reading, 6, f"{min(imports).seconds:.2f} s"
    )

    clean = _check(write_plain(folder / "clean", opening, tables, tables), [])
    wrong = _check(
        write_plain(folder / "wrong", opening, tables, with_margin_of(tables, "IF2612", "0.13")), ["margin_rate"]
    )
    yield Result(
        "One wrong rate for every client, against the clean day",
        wrong.seconds / clean.seconds,
        2,
        f"{wrong.seconds:.2f} s, {clean.seconds:.2f} s; one cause",
    )

    tenfold = _check(faulty_day(folder / "tenfold", 10 * USUAL), _FAULTS, 1)
    yield Result("Ten times the day: time", tenfold.seconds / usual.seconds, 12, f"{tenfold.seconds:.1f} s")
    yield Result("Ten times the day: memory", tenfold.gigabytes / usual.gigabytes, 10, f"{tenfold.gigabytes:.1f} GB")
