"""Bytes to text. A byte that cannot be decoded is an error, never dropped."""

import codecs
import io
from dataclasses import replace

from desktop_app.domain.problems import InputError, Origin, Problem
from desktop_app.domain.text import Msg
from desktop_app.readers.sources.files import SourceFile

# Python cannot be interrupted in the middle of one operation on a text, so a long one would freeze the window.
PART_SIZE = 2**21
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


def _whole_lines(content: bytes, encoding: str) -> list[str]:
    text = io.TextIOWrapper(io.BytesIO(content), encoding)
    return list(iter(lambda: text.read(PART_SIZE) + text.readline(), "")) or [""]


def _undecodable(source: SourceFile) -> InputError:
    failures = []
    for encoding in _candidates(source.content):
        try:
            source.content.decode(encoding)
        except UnicodeDecodeError as error:
            failures.append(error)
    furthest = max(failures, key=lambda error: error.start)
    row = furthest.object.count(b"\n", 0, furthest.start) + 1
    message = Msg("These bytes are not UTF-8, GBK or UTF-16 text. Download or save the file again.")
    return InputError(Problem(message, Origin(source.name, row), value=furthest.object[furthest.start :][:2].hex(" ")))


def decode_in_parts(source: SourceFile) -> tuple[list[str], str]:
    """The text, with every line ending in LF, and the name of its encoding. Each part but the last ends a line."""
    for encoding in _candidates(source.content):
        try:
            parts = _whole_lines(source.content, encoding)
        except UnicodeDecodeError:
            continue
        if any("\0" in part for part in parts):
            row = "".join(parts).partition("\0")[0].count("\n") + 1
            message = Msg("The file holds binary data where text should be. Download or save it again.")
            raise InputError(Problem(message, Origin(source.name, row)))
        parts[0] = parts[0].lstrip("\ufeff")
        parts[-1] = parts[-1].removesuffix("\x1a")
        return parts, encoding
    raise _undecodable(source)


def decode(source: SourceFile) -> tuple[str, str]:
    parts, encoding = decode_in_parts(source)
    return "".join(parts), encoding
