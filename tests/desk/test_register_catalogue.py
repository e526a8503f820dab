from desktop_app.desk import register_catalogue
from desktop_app.desk.register_catalogue import REGISTERS

# The names under which release 0.1.0 stored rows.
RELEASED = """
    account_links accounts arriving authorisations balances bank_balances bank_lines bids client_accounts client_cash
    client_rates conversions debits delivery_events efps fee_invoices final_prices frozen goods guarantee_bases
    guarantee_entries guarantee_statements live_codes month_lines move_documents moves notices own_funds position_limits
    quotas restrictions rounds sales seats suspensions template_changes valuations
"""


def test_no_released_register_is_lost():
    assert set(RELEASED.split()) <= REGISTERS.keys()


def test_a_register_is_declared_with_those_that_refer_to_it():
    """Otherwise a row in use could be withdrawn while the other file was not loaded."""
    for module in register_catalogue._DECLARING:
        own = [value for value in vars(module).values() if any(value is register for register in REGISTERS.values())]
        assert all(referrer in own for register in own for referrer in register.referrers)
    assert {r.name for r in REGISTERS["accounts"].referrers} == {"bank_lines", "debits", "conversions"}
