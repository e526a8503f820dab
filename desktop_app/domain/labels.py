"""The trade's words for the product's codes, shared by screens, reports and the command line."""

from collections.abc import Mapping

from desktop_app.domain.text import Msg

FIELDS = {
    "ledger": Msg("Ledger"),
    "client": Msg("Client"),
    "contract": Msg("Contract"),
    "trade_id": Msg("Trade id"),
    "trade": Msg("Whole trade"),
    "time": Msg("Time"),
    "side": Msg("Side"),
    "offset": Msg("Open/close"),
    "hedge": Msg("Hedge flag"),
    "price": Msg("Trade price"),
    "lots": Msg("Lots"),
    "today_lots": Msg("Lots closed today"),
    "settlement": Msg("Settlement price"),
    "long": Msg("Long"),
    "short": Msg("Short"),
    "opening_cash": Msg("Opening cash"),
    "opening_margin": Msg("Previous trading margin"),
    "opening_collateral": Msg("Previous collateral"),
    "opening_reserve": Msg("Previous clearing reserve"),
    "pnl": Msg("Profit or loss"),
    "premium": Msg("Option premium"),
    "fees": Msg("Fees"),
    "deposits": Msg("Deposits"),
    "withdrawals": Msg("Withdrawals"),
    "interest": Msg("Interest"),
    "cash": Msg("Closing cash"),
    "fx_value": Msg("Foreign currency counted"),
    "securities_offered": Msg("Securities after haircut"),
    "securities_value": Msg("Securities counted"),
    "collateral": Msg("Collateral counted"),
    "margin": Msg("Trading margin"),
    "reserve": Msg("Clearing reserve"),
    "minimum": Msg("Minimum reserve"),
    "margin_call": Msg("Margin call"),
    "withdrawable": Msg("Withdrawable"),
    "standing": Msg("Standing"),
    "cash_footing": Msg("Exchange's cash against its own items"),
    "reserve_footing": Msg("Exchange's reserve against its own items"),
}
EXCHANGES = {"INE": Msg("INE"), "SHFE": Msg("SHFE"), "CFFEX": Msg("CFFEX")}
LEVELS = {"funds": Msg("Funds"), "position": Msg("Positions"), "trade": Msg("Trades")}
SIDES = {"buy": Msg("Buy"), "sell": Msg("Sell")}
OFFSETS = {
    "open": Msg("To open"),
    "close": Msg("To close"),
    "close_today": Msg("Close today"),
    "close_yesterday": Msg("Close yesterday"),
}
HEDGES = {"spec": Msg("Speculation"), "hedge": Msg("Hedging"), "arbitrage": Msg("Arbitrage")}
LEDGER_KINDS = {
    "ff": Msg("Futures firm member"),
    "non_ff": Msg("Non-futures-firm member"),
    "osp": Msg("Overseas special participant"),
    "intermediary": Msg("Overseas intermediary"),
    "clearing": Msg("Clearing member"),
}
COLLATERAL_KINDS = {"warrant": Msg("Standard warrant"), "bond": Msg("Government bond"), "fx": Msg("Foreign currency")}
STANDINGS = {"normal": Msg("Normal"), "no_opening": Msg("No new positions"), "liquidation": Msg("Forced liquidation")}
VERDICTS = {"agrees": Msg("Agrees"), "differs": Msg("Differs"), "incomplete": Msg("Not fully compared")}


def label(words: Mapping[str, Msg], code: str) -> str:
    return str(words.get(code, code))
