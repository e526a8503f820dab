"""Times one peer, in the peers' environment, and prints the figure. No connection can be opened from here."""

import socket
import sys
import time


def refuse(*_):
    raise OSError("the benchmarks never connect")


socket.socket.connect = socket.socket.connect_ex = socket.getaddrinfo = refuse


def fills_a_cpu_second(count=40_000):
    from tqsdk.tradeable.sim.trade_future import SimTrade

    account = SimTrade("key", init_balance=1e14, get_trade_timestamp=lambda: 0, is_in_trading_time=lambda _: True)
    prices = dict.fromkeys(("last_price", "ask_price1", "bid_price1"), 4000.0)
    quote = prices | {"datetime": "2026-09-21 10:00:00.000000", "ins_class": "FUTURE", "price_tick": 0.2}
    quote |= {"volume_multiple": 300, "margin": 144_000.0, "commission": 27.6}
    account.update_quotes("CFFEX.IF2612", {"quotes": {"CFFEX.IF2612": quote}})
    order = {"aid": "insert_order", "user_id": "u", "exchange_id": "CFFEX", "instrument_id": "IF2612", "volume": 1}
    order |= {"price_type": "LIMIT", "limit_price": 4000.0, "time_condition": "GFD", "volume_condition": "ANY"}
    start = time.process_time()
    for number in range(count):
        direction, offset = ("SELL", "CLOSE") if number % 2 else ("BUY", "OPEN")
        account.insert_order(
            "CFFEX.IF2612", order | {"order_id": str(number), "direction": direction, "offset": offset}
        )
    seconds = time.process_time() - start
    assert len(account._trades) == count
    return count / seconds


def comparing_seconds(ours_path, theirs_path):
    import polars as pl
    from datacompy import PolarsCompare

    ours, theirs = pl.read_parquet(ours_path), pl.read_parquet(theirs_path)
    start = time.perf_counter()
    comparison = PolarsCompare(ours, theirs, join_columns=["contract", "trade_id", "side"])
    assert (comparison.all_mismatch().height, comparison.df1_unq_rows.height) == (1, 1)
    return time.perf_counter() - start


print(
    max(fills_a_cpu_second() for _ in range(3))
    if len(sys.argv) == 1
    else min(comparing_seconds(*sys.argv[1:]) for _ in range(3))
)
