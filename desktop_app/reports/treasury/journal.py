"""The words for a movement and its reports."""

from collections.abc import Iterable

from desktop_app.domain.journal import Movement, Report
from desktop_app.domain.labels.treasury import MOVEMENT_SOURCES
from desktop_app.domain.text import listed, tr
from desktop_app.reports.workings.parts import place


def record_words(movement: Movement | None) -> str:
    if movement is None:
        return tr("None: known from its report")
    number = movement.name.removeprefix(f"{movement.source} ")
    return movement.name if movement.source == "request" else f"{MOVEMENT_SOURCES[movement.source]} {number}"


def report_words(reports: Iterable[Report]) -> str:
    return listed(f"{report.day} {place(report.origin)}".strip() for report in reports)
