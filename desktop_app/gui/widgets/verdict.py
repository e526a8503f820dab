"""The verdict on the day in view."""

from PySide6.QtWidgets import QFrame

from desktop_app.desk.days.history import StoredDay
from desktop_app.domain.text import sentences, tr
from desktop_app.gui.widgets.basics import card, label
from desktop_app.reports import wording

MARKS = {"agrees": "✓", "differs": "≠", "incomplete": "?"}


def verdict_card(stored: StoredDay, size: str = "title") -> QFrame:
    if stored.stale:
        headline = label(tr("Out of date: clear this day again"), size, "verdict")
        reason = tr("An earlier day or the set-up has changed since it was cleared. Do not rely on its figures.")
        return card(headline, label(reason), tone="attention")
    verdict = stored.checked.comparison.verdict
    is_all_there_is = verdict == "incomplete" and stored.checked.comparison.lacks_only_fields
    headline = label(f"{MARKS[verdict]}  {wording.verdict_headline(stored.checked)}", size, "verdict")
    details = label(sentences(wording.verdict_details(stored.checked)), name="verdict_details")
    return card(headline, details, tone="good" if verdict == "agrees" else "" if is_all_there_is else "attention")
