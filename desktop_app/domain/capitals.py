"""An amount in the Chinese capitals of bills and statements, which cannot be altered with a pen."""

from decimal import Decimal

from desktop_app.domain.money import to_fen

_DIGITS = "零壹贰叁肆伍陆柒捌玖"
_UNITS = ((10**8, "亿"), (10**4, "万"), (1000, "仟"), (100, "佰"), (10, "拾"))


def _whole(number: int) -> str:
    for size, unit in _UNITS:
        if number >= size:
            many, rest = divmod(number, size)
            # One 零 stands for any run of skipped places.
            return _whole(many) + unit + (("零" if rest < size // 10 else "") + _whole(rest) if rest else "")
    return _DIGITS[number]


def in_capitals(amount: Decimal) -> str:
    yuan, fen = divmod(abs(to_fen(amount)), 100)
    jiao, last = divmod(fen, 10)
    text = f"{_whole(yuan)}元" if yuan or not fen else ""
    text += f"{_DIGITS[jiao]}角" if jiao else "零" if yuan and last else ""
    text += f"{_DIGITS[last]}分" if last else "整"
    return f"负{text}" if amount < 0 else text
