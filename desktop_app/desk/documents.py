"""Statements and reports from the book."""

from collections.abc import Callable, Iterable
from datetime import date
from pathlib import Path

from sqlalchemy import select
from sqlalchemy.orm import Session, selectinload

from desktop_app.book import days
from desktop_app.book.models import Day, DayVersion
from desktop_app.desk.clearing import stored_files
from desktop_app.desk.desk import Desk
from desktop_app.desk.dispute_notes import cause_rows, dispute_notes
from desktop_app.desk.firm import issuer_of
from desktop_app.desk.history import require_version, up_to_date
from desktop_app.desk.output import save_document, write_file
from desktop_app.desk.treasury.view import guarantee_quarters
from desktop_app.domain.calendar import month_start
from desktop_app.domain.problems import InputError, Origin
from desktop_app.domain.text import Msg, language, speaking
from desktop_app.readers.archives import unpacked
from desktop_app.readers.forms.any_form import read_grids
from desktop_app.readers.mapping.guessing import guess_heading_row, headings_at
from desktop_app.reports.document import Document, Table
from desktop_app.reports.reconciliation import reconciliation_report
from desktop_app.reports.statements import StatementDay, daily_statement, monthly_statement
from desktop_app.reports.treasury.guarantee import guarantee_statement
from desktop_app.reports.workings.parts import place


def _statement_day(version: DayVersion) -> StatementDay:
    return StatementDay(version.day.trading_day, version.number, version.verdict, days.ledger_funds(version))


def _record_saved(desk: Desk, session: Session, title: Msg | str, exchange: str, period: object) -> None:
    summary = Msg("Saved: {title}, {exchange} {period}.", title=title, exchange=exchange, period=period)
    desk.record(session, "document", summary)


def save_daily_statement(desk: Desk, exchange: str, day: date, path: Path, language: str) -> Path:
    with desk.book.writing() as session, speaking(language):
        figures = _statement_day(up_to_date(session, exchange, day))
        document = daily_statement(issuer_of(desk, session, exchange), desk.rules(session, exchange, day), figures)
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
        figures = [_statement_day(up_to_date(session, exchange, version.day.trading_day)) for version in versions]
        document = monthly_statement(issuer_of(desk, session, exchange), desk.rules(session, exchange, first), figures)
        _record_saved(desk, session, Msg("Monthly Fund Settlement Statement"), exchange, f"{month:%Y-%m}")
        return save_document(document, path)


def save_reconciliation(desk: Desk, exchange: str, day: date, path: Path, language: str) -> Path:
    with desk.book.writing() as session, speaking(language):
        version = up_to_date(session, exchange, day)
        checked = days.load(session, version)
        decisions = {
            row.cause.subject: row.decision_words for row in cause_rows(checked, dispute_notes(session, exchange))
        }
        document = reconciliation_report(checked, issuer_of(desk, session, exchange), decisions)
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


def source_rows(desk: Desk, exchange: str, day: date, places: Iterable[Origin]) -> list[Table]:
    """Each row as it stands in its stored file, under the file's headings."""
    with desk.book.reading() as session:
        sources = {
            source.name: source for source in unpacked(stored_files(session, require_version(session, exchange, day)))
        }
    tables = []
    for origin in places:
        if origin.file in sources:
            grid = max(read_grids(sources[origin.file]), key=lambda grid: grid.cells.height)
            headings = headings_at(grid, *guess_heading_row(grid))
            for _, *cells in grid.cells.filter(row=origin.row).iter_rows():
                tables.append(
                    Table(headings, [[(cell or "").strip() for cell in cells[: len(headings)]]], place(origin))
                )
    return tables


def guarantee_document(desk: Desk, exchange: str, day: date) -> Document:
    """For the quarter that holds `day`."""
    with desk.book.reading() as session:
        rules = desk.rules(session, exchange, desk.now().date())
        quarter = next((q for q in guarantee_quarters(session, rules) if q.first <= day <= q.last), None)
        if quarter is None:
            raise InputError(Msg("The book has no Guarantee Fund record for {day}.", day=day))
        return guarantee_statement(issuer_of(desk, session, exchange), rules, quarter)


def save_made(desk: Desk, exchange: str, make: Callable[[], Document], path: Path, words: str | None = None) -> Path:
    """Makes a document in one language, saves it, and notes that in the trail."""
    with speaking(words or language()):
        document = make()
        with desk.book.writing() as session:
            _record_saved(desk, session, document.title, exchange, document.parts[0].name)
            return save_document(document, path)
