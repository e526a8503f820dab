"""Documents that are saved and noted in the trail, but not kept in the book."""

from collections.abc import Callable
from pathlib import Path

from desktop_app.desk.desk import Desk
from desktop_app.desk.system.output import save_document
from desktop_app.domain.text import Msg, language, speaking
from desktop_app.reports.document import Document


def save_made(desk: Desk, exchange: str, make: Callable[[], Document], path: Path, words: str | None = None) -> Path:
    """Makes a document in one language, saves it, and notes that in the trail."""
    with speaking(words or language()):
        document = make()
        with desk.writing("reader") as session:
            summary = Msg(
                "Saved: {title}, {exchange} {period}.",
                title=document.title,
                exchange=exchange,
                period=document.parts[0].name,
            )
            desk.record(session, "document", summary)
            return save_document(document, path)
