"""Faults of release 0.1, put back, so that the simulation can be seen to find them."""

from desktop_app.clearing.treasury import cash_trail
from desktop_app.desk.days import preparation, settling
from desktop_app.desk.treasury.last_close import LastClose
from desktop_app.domain.tables import Price
from desktop_app.reconcile import adopting, lapsing
from desktop_app.reconcile.causes import collateral


def decisions_never_lapse(patch):
    for module in (adopting, lapsing):
        patch.setattr(module, "change_in", lambda *_: None)
    patch.setattr(lapsing, "_is_borne_out", lambda *_: True)


def disputes_go_by_name(patch):
    def covered_by(disputed, items, **_):
        return [item for item in items if item.subject in {cause.subject for cause in disputed}]

    patch.setattr(settling, "covered_by", covered_by)


def the_files_previous_price_wins(patch):
    def carried_prices(previous, given, rules):
        return (*(Price(code, price, source="yesterday") for code, price in previous.settlements.items()), *given), {}

    patch.setattr(preparation, "carried_prices", carried_prices)


def any_collateral_gap_is_known(patch):
    def shares(options, gap, _):
        return dict.fromkeys([reference for reference, amounts in options.items() if amounts][:1], gap)

    patch.setattr(collateral, "_shares", shares)


def late_reports_count_again(patch):
    outcome = cash_trail._Stream._outcome
    patch.setattr(
        cash_trail._Stream,
        "_outcome",
        lambda self, day, rows, _, due, **more: outcome(self, day, rows, [], due, **more),
    )


def requests_are_judged_on_old_terms(patch):
    patch.setattr(LastClose, "days_up_to", lambda *_: [])
    patch.setattr(LastClose, "minimum_on", lambda self, ledger, _: ("ff", self.ledgers[ledger].minimum))
