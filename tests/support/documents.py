from openpyxl import load_workbook
from pypdf import PdfReader


def pdf_text(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def sheet_rows(path, index=0):
    return [list(row) for row in load_workbook(path, data_only=True).worksheets[index].iter_rows(values_only=True)]
