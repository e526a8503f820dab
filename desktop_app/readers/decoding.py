"""Bytes to text. A byte that cannot be decoded is an error, never dropped."""

import codecs
from dataclasses import replace

from desktop_app.domain.problems import InputError, Origin, Problem
from desktop_app.domain.text import Msg
from desktop_app.readers.sources import SourceFile

_FIRST_PART_BYTES = 32_768
_MARKS = ((codecs.BOM_UTF8, "utf-8-sig"), (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"))


def _wide_order(content: bytes) -> str:
    head = content[:2000]
    if head.count(0) <= len(head) // 8:
        return ""
    return "utf-16-le" if head[1::2].count(0) >= head[::2].count(0) else "utf-16-be"


def _candidates(content: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return [encoding]
    # GB18030 includes GBK.
    return [wide] if (wide := _wide_order(content)) else ["utf-8", "gb18030"]


def first_part(source: SourceFile) -> SourceFile:
    """The start of a text file, in whole lines, for telling its layout.

    Bad bytes are passed over here, so that a damaged file is recognised and then refused, not left unread.
    """
    start = source.content[:_FIRST_PART_BYTES]
    readings = (start.decode(encoding, "replace") for encoding in _candidates(start))
    text = min(readings, key=lambda text: text[:-1].count("\ufffd")).replace("\0", "")
    if len(source.content) > _FIRST_PART_BYTES:
        text = text.rpartition("\n")[0] or text
    return replace(source, content=text.encode())


def decode(source: SourceFile) -> tuple[str, str]:
    """The text, with every line ending in LF, and the name of its encoding."""
    failures = []
    for encoding in _candidates(source.content):
        try:
            text = source.content.decode(encoding)
        except UnicodeDecodeError as error:
            failures.append(error)
            continue
        if "\r" in text:
            text = text.replace("\r\n", "\n").replace("\r", "\n")
        if (nul := text.find("\0")) >= 0:
            message = Msg("The file holds binary data where text should be. Download or save it again.")
            raise InputError(Problem(message, Origin(source.name, text.count("\n", 0, nul) + 1)))
        return text.lstrip("\ufeff").removesuffix("\x1a"), encoding
    furthest = max(failures, key=lambda error: error.start)
    row = furthest.object.count(b"\n", 0, furthest.start) + 1
    message = Msg("These bytes are not UTF-8, GBK or UTF-16 text. Download or save the file again.")
    raise InputError(Problem(message, Origin(source.name, row), value=furthest.object[furthest.start :][:2].hex(" ")))
