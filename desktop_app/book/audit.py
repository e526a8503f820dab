"""Who did what. Events are only ever added."""

from datetime import datetime

from sqlalchemy.orm import Session

from desktop_app.book.models import AuditEvent
from desktop_app.domain.text import Msg


def record(session: Session, at: datetime, actor: str, action: str, summary: Msg) -> None:
    session.add(AuditEvent(at=at, actor=actor, action=action, summary=summary.to_json()))
