"""Shows and prints a PDF's own pages, so that the screen, the paper and the file cannot differ."""

from collections.abc import Callable
from functools import partial
from typing import Any

import pypdfium2  # type: ignore[import-untyped]
from PySide6.QtCore import QPoint, QRect, QSize, Qt
from PySide6.QtGui import QImage, QPageLayout, QPageSize, QPainter, QPixmap
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QScrollArea, QSpinBox, QWidget

from desktop_app.domain.problems import InputError
from desktop_app.domain.text import Msg, tr
from desktop_app.gui.widgets.basics import button, label
from desktop_app.gui.widgets.dialogs import show_in_dialog
from desktop_app.gui.workspace import Workspace

_POINTS_AN_INCH, _PRINTER_DPI = 72, 300


def _page_image(page: Any, scale: float) -> QImage:
    bitmap = page.render(scale=scale, rev_byteorder=True, prefer_bgrx=True)
    return QImage(
        bytes(bitmap.buffer), bitmap.width, bitmap.height, bitmap.stride, QImage.Format.Format_RGBX8888
    ).copy()


def print_pdf(content: bytes, printer: QPrinter) -> None:
    pdf, painter = pypdfium2.PdfDocument(content), QPainter()
    width, height = pdf[0].get_size()
    printer.setPageOrientation(
        QPageLayout.Orientation.Landscape if width > height else QPageLayout.Orientation.Portrait
    )
    printer.setFullPage(True)
    if not painter.begin(printer):
        raise InputError(Msg("The printer cannot be used. Save the statement as a PDF instead."))
    try:
        for count, index in enumerate(
            range(max(printer.fromPage(), 1) - 1, min(printer.toPage() or len(pdf), len(pdf)))
        ):
            if count:
                printer.newPage()
            image = _page_image(pdf[index], _PRINTER_DPI / _POINTS_AN_INCH)
            painter.drawImage(
                QRect(QPoint(), image.size().scaled(painter.viewport().size(), Qt.AspectRatioMode.KeepAspectRatio)),
                image,
            )
    finally:
        painter.end()


def choose_printer(parent: QWidget) -> QPrinter | None:
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    return printer if QPrintDialog(printer, parent).exec() else None


def show_preview(workspace: Workspace, title: str, content: bytes, issue: Callable[[], bytes]) -> None:
    """`issue` gives what is to be printed."""
    pdf, picture, area = pypdfium2.PdfDocument(content), label(name="page_image"), QScrollArea(widgetResizable=True)
    area.setWidget(picture)
    picture.setAlignment(Qt.AlignmentFlag.AlignHCenter)
    number = QSpinBox(minimum=1, maximum=len(pdf), suffix=f" / {len(pdf)}")
    number.setObjectName("page_number")

    def show_page() -> None:
        ratio = workspace.window.devicePixelRatioF()
        image = _page_image(pdf[number.value() - 1], 1.25 * ratio)
        image.setDevicePixelRatio(ratio)
        picture.setPixmap(QPixmap.fromImage(image))

    def send(printer: QPrinter, issued: bytes) -> None:
        try:
            print_pdf(issued, printer)
        except InputError as error:
            workspace.worker.failed.emit(error)

    def ask_to_print() -> None:
        if printer := choose_printer(dialog):
            workspace.change(lambda _: issue(), partial(send, printer))

    number.valueChanged.connect(show_page)
    show_page()
    actions = [
        button(tr("Previous page"), "previous_page", number.stepDown),
        number,
        button(tr("Next page"), "next_page", number.stepUp),
        button(tr("Print…"), "print", ask_to_print),
    ]
    dialog = show_in_dialog(workspace.window, title, area, QSize(1120, 900), actions)
