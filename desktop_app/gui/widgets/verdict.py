"""The verdict on the day in view."""

from PySide6.QtWidgets import QFrame

from desktop_app.desk.days.history import StoredDay
from desktop_app.desk.days.restatement_words import next_step
from desktop_app.desk.days.restatements import Restatement
from desktop_app.domain.labels import OUT_OF_DATE
from desktop_app.domain.text import sentences, tr
from desktop_app.gui.widgets.basics import card, label
from desktop_app.reports import wording

MARKS = {"agrees": "✓", "differs": "≠", "incomplete": "?"}


def verdict_card(stored: StoredDay, restated: Restatement | None, size: str = "title") -> QFrame:
    if stored.stale:
        headline = label(tr("Out of date: clear this day again"), size, "verdict")
        reason = (
            tr("This release would clear it differently. Do not rely on its figures.") if restated else str(OUT_OF_DATE)
        )
        return card(headline, label(reason), tone="attention")
    verdict = stored.checked.comparison.verdict
    is_all_there_is = verdict == "incomplete" and stored.checked.comparison.lacks_only_fields
    headline = label(f"{MARKS[verdict]}  {wording.verdict_headline(stored.checked)}", size, "verdict")
    details = label(sentences(wording.verdict_details(stored.checked)), name="verdict_details")
    if restated:
        caveat = sentences(
            [tr("That is as it was cleared. This release would clear it differently."), next_step(restated)]
        )
        return card(headline, details, label(caveat, "heading", "restated"), tone="attention")
    return card(headline, details, tone="good" if verdict == "agrees" else "" if is_all_there_is else "attention")
