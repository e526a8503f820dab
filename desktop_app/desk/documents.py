"""Letters, statements and reports from the book."""

from datetime import date
from pathlib import Path

from sqlalchemy import func, select
from sqlalchemy.orm import Session, selectinload

from desktop_app.book import blobs, days
from desktop_app.book.models import Day, DayVersion, Letter
from desktop_app.desk.clearing import stored_files
from desktop_app.desk.desk import FIRM_NAME, Desk, setting
from desktop_app.desk.firm import membership_of
from desktop_app.desk.history import require_version
from desktop_app.desk.output import save_document, write_file
from desktop_app.domain.calendar import month_start
from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg, speaking
from desktop_app.reports.document import Issuer
from desktop_app.reports.letter import objection_letter
from desktop_app.reports.pdf import render_pdf
from desktop_app.reports.reconciliation import reconciliation_report
from desktop_app.reports.statements import StatementDay, daily_statement, monthly_statement


def _issuer(desk: Desk, session: Session, exchange: str) -> Issuer:
    number = membership_of(session, exchange).member_number
    return Issuer(setting(session, FIRM_NAME), number, desk.user, desk.now(), desk.is_practice)


def _up_to_date(session: Session, exchange: str, day: date) -> DayVersion:
    version = require_version(session, exchange, day)
    if version.day.stale:
        raise InputError(Msg("{day} is out of date and must be cleared again first.", day=day))
    return version


def _statement_day(version: DayVersion) -> StatementDay:
    return StatementDay(version.day.trading_day, version.number, version.verdict, days.ledger_funds(version))


def _record_saved(desk: Desk, session: Session, title: Msg, exchange: str, period: object) -> None:
    summary = Msg("Saved: {title}, {exchange} {period}.", title=title, exchange=exchange, period=period)
    desk.record(session, "document", summary)


def prepare_letter(desk: Desk, exchange: str, day: date, path: Path, language: str, remarks: str = "") -> str:
    """Writes the objection as a PDF, keeps a copy in the book, and gives its reference number."""
    if path.suffix.lower() != ".pdf":
        raise InputError(Msg("{path} must end in .pdf.", path=path))
    with desk.book.writing() as session, speaking(language):
        version = _up_to_date(session, exchange, day)
        if not version.break_count:
            raise InputError(Msg("No difference was found on {day}, so there is nothing to object to.", day=day))
        issuer = _issuer(desk, session, exchange)
        earlier = session.scalar(
            select(func.count(Letter.id)).join(DayVersion).where(DayVersion.day_id == version.day_id)
        )
        reference = f"{exchange}-{issuer.member_number}-{day:%Y%m%d}-{(earlier or 0) + 1:02}"
        deadline = desk.deadline(session, exchange, day)
        pdf = render_pdf(objection_letter(issuer, days.load(session, version), deadline, reference, remarks))
        session.add(
            Letter(
                version_id=version.id,
                reference=reference,
                language=language,
                author=desk.user,
                created_at=issuer.at,
                pdf=blobs.put(session, pdf),
            )
        )
        desk.record(session, "letter", Msg("Prepared objection letter {reference}.", reference=reference))
        write_file(path, pdf)
    return reference


def save_letter_copy(desk: Desk, reference: str, path: Path) -> Path:
    with desk.book.reading() as session:
        letter = session.scalars(select(Letter).where(Letter.reference == reference)).one()
        return write_file(path, blobs.get(session, letter.pdf))


def save_daily_statement(desk: Desk, exchange: str, day: date, path: Path, language: str) -> Path:
    with desk.book.writing() as session, speaking(language):
        figures = _statement_day(_up_to_date(session, exchange, day))
        document = daily_statement(_issuer(desk, session, exchange), desk.rules(session, exchange, day), figures)
        _record_saved(desk, session, Msg("Daily Fund Settlement Statement"), exchange, day)
        return save_document(document, path)


def save_monthly_statement(desk: Desk, exchange: str, month: date, path: Path, language: str) -> Path:
    first = month_start(month)
    query = days.current_versions(exchange).where(Day.trading_day >= first, Day.trading_day < month_start(month, 1))
    with desk.book.writing() as session, speaking(language):
        versions = session.scalars(query.order_by(Day.trading_day).options(selectinload(DayVersion.ledgers))).all()
        if not versions:
            raise InputError(
                Msg("The book has no {exchange} day in {month}.", exchange=exchange, month=f"{month:%Y-%m}")
            )
        figures = [_statement_day(_up_to_date(session, exchange, version.day.trading_day)) for version in versions]
        document = monthly_statement(_issuer(desk, session, exchange), desk.rules(session, exchange, first), figures)
        _record_saved(desk, session, Msg("Monthly Fund Settlement Statement"), exchange, f"{month:%Y-%m}")
        return save_document(document, path)


def save_reconciliation(desk: Desk, exchange: str, day: date, path: Path, language: str) -> Path:
    with desk.book.writing() as session, speaking(language):
        version = _up_to_date(session, exchange, day)
        document = reconciliation_report(days.load(session, version), _issuer(desk, session, exchange))
        _record_saved(desk, session, Msg("Reconciliation Report"), exchange, day)
        return save_document(document, path)


def save_original_files(desk: Desk, exchange: str, day: date, number: int, parent: Path) -> Path:
    """Writes one version's files, byte for byte, into a folder of their own."""
    folder = parent / f"{day}-{exchange}-v{number}"
    query = select(DayVersion).join(Day).where(Day.exchange == exchange, Day.trading_day == day)
    with desk.book.reading() as session:
        for source in stored_files(session, session.scalars(query.where(DayVersion.number == number)).one()):
            write_file(folder / source.name, source.content)
    return folder
