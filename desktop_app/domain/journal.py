"""The journal's terms: one record for each movement, and the reports that are matched to it."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from desktop_app.domain.problems import Origin
from desktop_app.domain.tables import Holding
from desktop_app.domain.treasury import Transfer


@dataclass(frozen=True)
class Movement:
    # A request's reference; or a register and its row; or a delivery's contract and client.
    name: str
    # One of `MOVEMENT_SOURCES`.
    source: str
    transfer: Transfer
    # No report of a day before this one can be of it.
    earliest: date
    state: str = "done"

    @property
    def is_done(self) -> bool:
        return self.state == "done"


@dataclass(frozen=True)
class Report:
    """A row of a day's files, an entry, or a figure that was taken from the exchange."""

    day: date
    ledger: str
    kind: str
    asset: str
    # Negative when it leaves.
    quantity: Decimal
    origin: Origin


@dataclass(frozen=True)
class Match:
    """Either side may be several, where the other has merged them."""

    movements: tuple[Movement, ...]
    reports: tuple[Report, ...]

    @property
    def day(self) -> date:
        return self.reports[0].day


@dataclass(frozen=True)
class Apart:
    """The clerk's word that no report of that day is of this movement."""

    movement: str
    day: date
    reason: str


@dataclass(frozen=True)
class Listed:
    """A holding as the files last had it."""

    day: date
    holding: Holding
