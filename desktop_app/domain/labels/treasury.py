"""The words for requests, disposal and the Guarantee Fund."""

from desktop_app.domain.text import Msg
from desktop_app.domain.treasury import Transfer

REQUEST_KINDS = {
    "deposit": Msg("Deposit"),
    "withdrawal": Msg("Withdrawal"),
    "posting": Msg("Posting collateral"),
    "release": Msg("Withdrawing collateral"),
    "renewal": Msg("Renewing collateral"),
}
REQUEST_STATES = {
    "draft": Msg("Draft"),
    "approved": Msg("Approved"),
    "submitted": Msg("Submitted"),
    "done": Msg("Done"),
    "rejected": Msg("Rejected"),
    "cancelled": Msg("Cancelled"),
}
MOVEMENT_SOURCES = {
    "request": Msg("Request"),
    "debit": Msg("Exchange's debit"),
    "conversion": Msg("Forced conversion"),
    "sale": Msg("Sale in a disposal"),
    "in_kind": Msg("Payment in kind"),
    "delivery": Msg("Delivery payment"),
    "entry": Msg("Entry or decision"),
}
WAYS = {"transfer": Msg("Bank transfer"), "bill": Msg("Bill")}
CURRENCIES = {"RMB": Msg("RMB"), "USD": Msg("USD")}
WHOSE_MONEY = {"clients": Msg("Clients' money"), "own": Msg("The firm's own money")}
RESTRICTION_KINDS = {"withdrawals": Msg("Withdrawals restricted"), "quota": Msg("Quota cancelled")}
BID_OUTCOMES = {
    "won": Msg("Won"),
    "part": Msg("Won in part"),
    "lost": Msg("Lost"),
    "defaulted": Msg("Did not pay; deposit forfeited"),
    "below_reserve": Msg("Invalid: below the reserve price"),
    "too_small": Msg("Invalid: below the smallest bid"),
    "late": Msg("Invalid: after the close"),
}
AGREEMENT_KINDS = {
    "brokerage": Msg("Brokerage agreement"),
    "clearing": Msg("Clearing agreement"),
    "own_clearing": Msg("Agreement with our clearing member"),
}
ACCOUNT_ACTIONS = {
    "open": Msg("Opening an account"),
    "rename": Msg("Renaming an account"),
    "replace": Msg("Replacing an account"),
    "close": Msg("Closing an account"),
}
ACCOUNT_PURPOSES = {"margin": Msg("Dedicated margin account"), "guarantee": Msg("Guarantee Fund account")}
STAFF_CHANGES = {"joined": Msg("Joined"), "left": Msg("Left the post")}
MEMBER_CLASSES = {
    "trading": Msg("Trading clearing member"),
    "general": Msg("General clearing member"),
    "special": Msg("Special clearing member"),
}
GUARANTEE_KINDS = {
    "opening": Msg("Brought forward"),
    "paid_in": Msg("Paid in"),
    "refunded": Msg("Refunded"),
    "interest": Msg("Interest"),
    "charges": Msg("Charges and tax"),
    "drawn": Msg("Drawn on a default"),
}
GUARANTEE_FIGURES = GUARANTEE_KINDS | {"closing": Msg("Closing balance")}


def request_kind(transfer: Transfer) -> str:
    if transfer.is_renewal:
        return "renewal"
    if transfer.is_money:
        return "deposit" if transfer.quantity > 0 else "withdrawal"
    return "posting" if transfer.quantity > 0 else "release"
