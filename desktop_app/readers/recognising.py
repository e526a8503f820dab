"""Works out what a file is, and reads it."""

from collections.abc import Callable

from desktop_app.domain.problems import InputError, Origin, Problem
from desktop_app.domain.text import Msg
from desktop_app.readers.layouts.cffex_public import read_cffex_parameters, read_cffex_xml
from desktop_app.readers.layouts.plain import read_plain, role_of
from desktop_app.readers.layouts.quote_tables import read_market_table, read_quotes, read_ticks
from desktop_app.readers.layouts.shanghai_public import read_shanghai_public
from desktop_app.readers.plain_tables import TABLES
from desktop_app.readers.reading import Probe, Reading
from desktop_app.readers.sources import SourceFile
from desktop_app.readers.table import heading_row

# Each gives None for a file that is not its own, and raises `InputError` for a broken one that is.
_LAYOUTS: tuple[Callable[[Probe], Reading | None], ...] = (
    read_shanghai_public,
    read_cffex_xml,
    read_cffex_parameters,
    read_market_table,
)
_OWN_READERS = {"quotes": read_quotes, "ticks": read_ticks}


def _by_content(probe: Probe) -> Reading | None:
    return next(filter(None, (read(probe) for read in _LAYOUTS)), None)


def recognise(source: SourceFile) -> Reading | None:
    """None for a file of no known layout. A file named as a plain table must be one, or a real layout in its place."""
    probe, role = Probe(source), role_of(source)
    if role is None:
        return _by_content(probe)
    required = {column.name for column in TABLES[role] if not column.may_be_absent}
    if not required <= heading_row(probe.head, TABLES[role]) and (reading := _by_content(probe)):
        return reading
    return _OWN_READERS[role](probe) if role in _OWN_READERS else read_plain(probe, role)


def read_known(source: SourceFile) -> Reading:
    """One file alone, which must be of a known layout."""
    reading = recognise(source)
    if reading is None:
        raise InputError(Problem(Msg("This file is of no layout that Clearing Desk knows."), Origin(source.name)))
    return reading
