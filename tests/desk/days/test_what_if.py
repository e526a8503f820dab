from decimal import Decimal as D

from desktop_app.clearing.what_if import Supposition
from desktop_app.desk.days.what_if import intraday
from tests.support.command import run
from tests.support.folders import MONDAY, checked, write_folder


def test_a_fall_gives_the_call(tmp_path):
    folder = write_folder(tmp_path / "2026-09-21", MONDAY | {"opening": "0123,ff,2300000,191360,0,"})
    # 602 less 10% is 541.8. The 4 lots lose 240,800 more, and their margin is 346,752.
    (funds,) = run("what-if", folder, "--move", "-10", "--json").json["ledgers"]
    assert (funds["cash"], funds["margin"], funds["margin_call"]) == ("2174120.00", "346752.00", "172632.00")
    assert (
        run("what-if", folder, "--move", "-10%", "--price", "SC2612=602", "--json").json["ledgers"][0]["margin_call"]
        == "0.00"
    )
    assert run("what-if", folder, "--move", "-100").status == run("what-if", folder, "--price", "600").status == 2


def test_intraday_starts_from_the_close_and_keeps_yesterdays_price_for_warrants(tmp_path):
    day = checked(tmp_path / "monday", **MONDAY, collateral="0123,,warrant,sc,1000,,0.8,")
    so_far = write_folder(tmp_path / "morning", {"trades": "0123,7,9,09:30:00,sc2612,sell,close,spec,590,1"})
    (funds,) = intraday(day, Supposition(prices={"sc2612": D(580)}), so_far).after.ledgers
    assert (funds.opening_cash, funds.pnl, funds.fees) == (5_114_920, -12_000 - 3 * 22_000, 20)
    assert (funds.margin, funds.securities_value) == (3 * 92_800, 481_600)


def test_nothing_expires_before_the_close(tmp_path):
    day = checked(
        tmp_path,
        "2026-09-17",
        prices="IF2609,4000,4000,",
        rates="IF,,0.1,0.1,0,0,0,0,0,0",
        positions="L,1,IF2609,spec,1,0",
    )
    assert intraday(day, Supposition()).after.ledgers[0].margin == 120_000
