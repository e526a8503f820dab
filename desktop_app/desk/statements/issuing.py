"""A statement that is saved or printed is kept. While it would say the same, the kept copy is given again."""

from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path

from sqlalchemy import select
from sqlalchemy.orm import Session

from desktop_app.book import blobs
from desktop_app.book.digests import digest_of
from desktop_app.book.models import IssuedDocument
from desktop_app.desk.desk import Desk
from desktop_app.desk.statements.orders import STATEMENT_KINDS, Order, client_maker, make_statement
from desktop_app.desk.system.output import renderer_for, write_file
from desktop_app.desk.system.progress import Progress, silent
from desktop_app.domain.text import Msg, speaking
from desktop_app.reports.document import Document

_PDF = Path("statement.pdf")
# The statements kept in books of format 0001 are found by digests that hold these.
_FIRST_FIELDS = ("Table.title", "Table.strong_rows", "Part.runs_on", "Part.is_for_excel")


@dataclass(frozen=True)
class Issued:
    number: int
    order: Order
    language: str
    suffix: str
    author: str
    created_at: datetime


def _kept(session: Session, document: Document, path: Path) -> tuple[str, bytes | None]:
    wording = digest_of((document.title, document.language, document.parts, path.suffix.lower()), _FIRST_FIELDS)
    key = session.scalar(select(IssuedDocument.content).filter_by(wording=wording))
    return wording, blobs.get(session, key) if key else None


def _issue(desk: Desk, session: Session, order: Order, document: Document, path: Path) -> bytes:
    wording, content = _kept(session, document, path)
    if content is None:
        content = renderer_for(path)(document)
        row = IssuedDocument(
            **vars(order),
            language=document.language,
            suffix=path.suffix.lower(),
            wording=wording,
            content=blobs.put(session, content),
            author=desk.user,
            created_at=desk.now(),
        )
        session.add(row)
    return content


def _note(desk: Desk, session: Session, order: Order, count: int = 1) -> None:
    summary = Msg(
        "Issued: {title}, {whose} {period}, {count} in all.",
        title=STATEMENT_KINDS[order.kind],
        whose=order.subject or order.exchange,
        period=order.period,
        count=count,
    )
    desk.record(session, "document", summary)


def preview_statement(desk: Desk, order: Order, words: str) -> bytes:
    """As a PDF. Looking issues nothing."""
    with desk.reading() as session, speaking(words):
        document = make_statement(desk, session, order)
        return _kept(session, document, _PDF)[1] or renderer_for(_PDF)(document)


def issue_statement(desk: Desk, order: Order, words: str, path: Path | None = None) -> bytes:
    """With no path, a PDF for printing. Nothing is issued if the file cannot be written."""
    with desk.writing("reader") as session, speaking(words):
        content = _issue(desk, session, order, make_statement(desk, session, order), path or _PDF)
        _note(desk, session, order)
        if path:
            write_file(path, content)
        return content


def save_statement(desk: Desk, order: Order, words: str, path: Path) -> Path:
    issue_statement(desk, order, words, path)
    return path


def save_for_all_clients(
    desk: Desk, order: Order, words: str, folder: Path, suffix: str = ".pdf", progress: Progress = silent
) -> list[Path]:
    """One file for each account. Those written before a cancellation or a failure stay issued."""
    with desk.reading() as session, speaking(words):
        accounts, make = client_maker(desk, session, order)
    written: dict[str, Path] = {}
    try:
        for index, account in enumerate(accounts):
            progress(
                Msg("Writing {number} of {count}", number=index + 1, count=len(accounts)), 100 * index // len(accounts)
            )
            with desk.writing("reader") as session, speaking(words):
                own = replace(order, subject=account)
                # Two accounts can come to one name, where a file name cannot hold their characters.
                name = f"{own.name} ({index})" if own.name.lower() in written else own.name
                path = folder / f"{name}{suffix}"
                written[name.lower()] = write_file(path, _issue(desk, session, own, make(account), path))
    finally:
        with desk.writing("reader") as session:
            _note(desk, session, order, len(written))
    return list(written.values())


def list_issued(desk: Desk, most: int = 5000) -> list[Issued]:
    """The latest first."""
    with desk.reading() as session:
        rows = session.scalars(select(IssuedDocument).order_by(IssuedDocument.id.desc()).limit(most))
        return [
            Issued(r.id, Order(r.kind, r.exchange, r.day, r.subject), r.language, r.suffix, r.author, r.created_at)
            for r in rows
        ]


def issued_content(desk: Desk, number: int) -> bytes:
    with desk.reading() as session:
        return blobs.get(session, session.get_one(IssuedDocument, number).content)
