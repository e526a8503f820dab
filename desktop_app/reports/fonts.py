"""A font that has Chinese characters, embedded so that a PDF prints the same anywhere."""

import os
from functools import cache
from pathlib import Path

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfbase.ttfonts import TTFError, TTFont

_WINDOWS_FONTS = Path(os.environ.get("WINDIR", "C:/Windows")) / "Fonts"
_CANDIDATES = (
    _WINDOWS_FONTS / "msyh.ttc",
    _WINDOWS_FONTS / "simhei.ttf",
    _WINDOWS_FONTS / "simsun.ttc",
    Path("/usr/share/fonts/truetype/wqy/wqy-microhei.ttc"),
    Path("/usr/share/fonts/truetype/wqy/wqy-zenhei.ttc"),
    Path("/Library/Fonts/Arial Unicode.ttf"),
)
# Not embedded: the PDF's reader supplies it.
_STANDARD_CHINESE_FONT = "STSong-Light"


@cache
def document_font() -> str:
    for path in _CANDIDATES:
        if path.is_file():
            try:
                pdfmetrics.registerFont(TTFont(path.stem, str(path)))
            except TTFError:
                continue
            return path.stem
    pdfmetrics.registerFont(UnicodeCIDFont(_STANDARD_CHINESE_FONT))
    return _STANDARD_CHINESE_FONT
